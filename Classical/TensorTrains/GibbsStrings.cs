using System.Collections.Concurrent;

namespace QuantumShadow.Classical;

/// <summary>
/// Expectation values of strings in the Gibbs state of a chain of any length. Only the segments that strings touch are cooled. The
/// segment of a string depends on nothing but the string, so no value depends on the order of the calls. Any thread may call it.
/// </summary>
internal sealed class GibbsStrings(ChainTerms hamiltonian, ChainLayout layout, double beta, double accuracy)
{
    // A chain of up to this many cells is one segment. Longer ones have segments of 32, 64, ... cells, which overlap by half.
    private const int MostCellsAtOnce = 128;
    private const int ShortestSegment = 32;

    private readonly GibbsChain _chain = new(hamiltonian, beta, accuracy);
    private readonly ConcurrentDictionary<(int First, int Cells), (ChainLayout Window, GibbsSegment State)> _segments = [];
    private readonly Lock _gate = new();
    private (ChainLayout, GibbsSegment)? _folded;

    private bool IsOneSegment => !layout.IsRing && layout.Cells <= MostCellsAtOnce;

    /// <summary>⟨P⟩, from ascending <see cref="Factor"/>s.</summary>
    public double Expectation(ReadOnlySpan<int> factors, RunControl control)
    {
        if (factors.IsEmpty)
        {
            return 1;
        }

        if (IsOneSegment)
        {
            return Read(factors, Segment(0, layout.Cells, control));
        }

        var (start, length, gapAfter, gap) = Extent(factors);
        if (gap > ShortestSegment && Around(gapAfter, 1, control).State is var near && gap > near.Before + near.After && near.After > 0)
        {
            // No correlation crosses a margin, so the two ends of the string are independent.
            var ends = factors.ToArray().ToLookup(factor => Onwards(start, CellOf(factor)) <= Onwards(start, gapAfter));
            return Expectation([.. ends[true]], control) * Expectation([.. ends[false]], control);
        }

        return Read(factors, Around(start, length, control));
    }

    private static double Read(ReadOnlySpan<int> factors, (ChainLayout Window, GibbsSegment State) segment)
    {
        var (first, last) = segment.Window.Span(factors);
        return segment.State.Expectation(first, segment.Window.Codes(factors, first, last));
    }

    private int CellOf(int factor) => layout.CellOf(Factor.Site(factor));

    private int Onwards(int from, int to) => to >= from ? to - from : to - from + layout.Cells;

    /// <summary>The shortest run of cells that holds a string, and the widest gap within that run.</summary>
    private (int Start, int Length, int GapAfter, int Gap) Extent(ReadOnlySpan<int> factors)
    {
        var (first, last) = layout.Span(factors);
        if (last - first < Math.Min(ShortestSegment, layout.Cells / 2))
        {
            return (first, last - first + 1, first, 0);
        }

        int[] cells = [.. factors.ToArray().Select(CellOf).Distinct().Order()];
        var gaps = cells.Select((cell, k) => (After: cell, Width: Onwards(cell, cells[(k + 1) % cells.Length]))).ToList();
        var outside = layout.IsRing ? gaps.MaxBy(gap => gap.Width) : gaps[^1];
        var widest = gaps.Where(gap => gap != outside).MaxBy(gap => gap.Width);
        return ((outside.After + outside.Width) % layout.Cells, layout.Cells - outside.Width + 1, widest.After, widest.Width);
    }

    private (ChainLayout Window, GibbsSegment State) Around(int start, int length, RunControl control)
    {
        for (var cells = ShortestSegment; ; cells *= 2)
        {
            var first = start - (start % (cells / 2));
            if (first + cells >= start + length)
            {
                return Segment(first, layout.IsRing ? cells : Math.Min(cells, layout.Cells - first), control);
            }
        }
    }

    private (ChainLayout Window, GibbsSegment State) Segment(int first, int cells, RunControl control)
    {
        if (_segments.TryGetValue((first, cells), out var known))
        {
            return known;
        }

        lock (_gate)
        {
            var work = new TrainWork(control);
            return _segments.GetOrAdd(
                (first, cells),
                _ => _chain.Segment(layout, first, cells, work) is { } state
                    ? (layout.Window(first, cells), state)
                    : _folded ??= Folded(work));
        }
    }

    private (ChainLayout, GibbsSegment) Folded(TrainWork work) => layout.Folded() is { MostWidth: <= GibbsChain.MostWidth } folded
        ? (folded, _chain.Segment(folded, 0, folded.Cells, work)!)
        : throw Refusal.Limit(
            "state.beta", $"For a thermal state, this ring is too short to be cut open and too wide to be folded. Make it open or longer.");
}

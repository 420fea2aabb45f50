using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>Dissipation on the first strings of a store: a diagonal that damps, and the feeds between strings.</summary>
internal sealed class DissipatorRows
{
    private const int BytesPerRow = 96;

    private readonly List<GeneratorEntry> _feeds = [];

    /// <param name="dissipator">Null for a closed system, whose matrix is zero.</param>
    /// <param name="store">The strings.</param>
    /// <param name="count">How many of them are the basis.</param>
    /// <param name="control">How the machine may be used.</param>
    public DissipatorRows(Dissipator? dissipator, StringStore store, int count, RunControl control)
    {
        control.RequireMemory((double)BytesPerRow * count, $"Evolution on {count} strings", "Raise pruning.threshold.");
        (Damping, Lost) = (new double[count], new double[count]);
        if (dissipator is null)
        {
            return;
        }

        var chunks = new SortedDictionary<int, List<GeneratorEntry>>();
        control.ForEachRange(count, (start, end) =>
        {
            var feeds = Read(dissipator, store, start, end, control);
            lock (chunks)
            {
                chunks[start] = feeds;
            }
        });
        _feeds.AddRange(chunks.Values.SelectMany(feeds => feeds));

        double[] rowSums = new double[count + 1], columnSums = new double[count + 1];
        foreach (var (row, column, rate) in Feeds)
        {
            rowSums[row] += Math.Abs(rate);
            columnSums[column] += Math.Abs(rate);
        }

        FeedBound = Math.Sqrt(rowSums.Max() * columnSums.Max());
    }

    /// <summary>The rate at which each string is damped.</summary>
    public double[] Damping { get; }

    /// <summary>For each string, the sum of the sizes of its feeds from outside the basis.</summary>
    public double[] Lost { get; }

    /// <summary>The entries off the diagonal, which add up at one place. The column after the last is the identity.</summary>
    public ReadOnlySpan<GeneratorEntry> Feeds => CollectionsMarshal.AsSpan(_feeds);

    /// <summary>A bound on the norm of the feeds' matrix.</summary>
    public double FeedBound { get; }

    private List<GeneratorEntry> Read(Dissipator dissipator, StringStore store, int start, int end, RunControl control)
    {
        var (feeds, row) = (new List<GeneratorEntry>(), start);
        Feed? feed = !dissipator.HasFeeds ? null : (factors, rate) =>
        {
            // An orbit's operator is the sum of its strings over the root of their number.
            var root = Math.Sqrt(store.OrbitSize(row));
            if (factors.IsEmpty)
            {
                feeds.Add(new GeneratorEntry(row, Damping.Length, rate * root));
            }
            else if (store.IndexOf(factors) is var column && column >= 0 && column < Damping.Length)
            {
                feeds.Add(new GeneratorEntry(row, column, rate * root / Math.Sqrt(store.OrbitSize(column))));
            }
            else
            {
                Lost[row] += Math.Abs(rate);
            }
        };

        for (int[] buffer = []; row < end; row++)
        {
            control.ThrowIfStopped();
            Damping[row] = dissipator.Act(store.Factors(row, ref buffer), feed);
        }

        return feeds;
    }
}

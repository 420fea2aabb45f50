namespace QuantumShadow.Classical;

/// <summary>
/// exp(-βH)/Z on any segment of a chain, by cooling the identity as a train. The margin round the segment is widened until no
/// correlation crosses it. Then the step, the cutoff and the margin are refined together, until two rounds agree.
/// </summary>
/// <param name="hamiltonian">H, as the only part.</param>
/// <param name="beta">β.</param>
/// <param name="accuracy">The change of an expectation value that counts as agreement.</param>
internal sealed class GibbsChain(ChainTerms hamiltonian, double beta, double accuracy)
{
    /// <summary>The most sites in a cell. The gate on two such cells is a matrix of 256 rows.</summary>
    public const int MostWidth = 2;

    private const int MostBond = 160;
    private const int FirstMargin = 8;
    private const int MostMargin = 2048;
    private const int MostSteps = 10_000;
    private const double GrowthPerRound = 1.5;
    private const double CutoffPerRound = 1.0 / 30;
    private const double LeastCutoff = Truncation.Rounding;
    private const double FinestAccuracy = 1e-8;

    // Segments by the terms that they saw, so that a uniform chain is cooled once; and the margins at which any converged.
    private readonly Dictionary<string, GibbsSegment> _known = [];
    private readonly SortedSet<int> _margins = [];

    /// <summary>The state on some cells; null if they lie on a ring that is too short to be cut open beyond their margins.</summary>
    /// <exception cref="LimitExceededException">The accuracy is out of reach.</exception>
    public GibbsSegment? Segment(ChainLayout layout, int first, int cells, TrainWork work)
    {
        if (_margins.Select(margin => Surroundings(margin) is { } around ? _known.GetValueOrDefault(around.Name) : null)
            .FirstOrDefault(known => known is not null) is { } alike)
        {
            return alike;
        }

        if (accuracy < FinestAccuracy)
        {
            const string Advice = "Raise pruning.tolerance, or take an observable of fewer terms.";
            throw Refusal.Limit(
                "pruning.tolerance",
                $"This needs the thermal state to {accuracy:G2}, and a matrix product holds it to {FinestAccuracy:G2} at best. {Advice}");
        }

        GibbsSegment? last = null;
        var (fineness, margin, cutoff) = (1.0, FirstMargin, Math.Clamp(300 * accuracy * accuracy, LeastCutoff / CutoffPerRound, 1e-7));
        while (cutoff >= LeastCutoff / 2 && margin <= MostMargin)
        {
            if (Surroundings(margin) is not var (window, before, generators, name))
            {
                return null;
            }

            var steps = Math.Ceiling(fineness * Math.Max(2, Math.Abs(beta) * generators.Rates[0]));
            if (steps > MostSteps || Cooled(window, generators, (int)steps, cutoff, work) is not { } train)
            {
                break;
            }

            var segment = new GibbsSegment(train, before, cells);
            var isCutLeft = layout.IsRing || before < first;
            var isCutRight = layout.IsRing || segment.After < layout.Cells - first - cells;
            if ((isCutLeft && Correlation(segment, -before, 0) > accuracy)
                || (isCutRight && Correlation(segment, cells - 1, cells - 1 + segment.After) > accuracy))
            {
                margin *= 2;
                continue;
            }

            if (last is not null && Distance(segment, last, work) <= accuracy)
            {
                _margins.Add(margin);
                return _known[name] = segment;
            }

            (last, fineness, margin, cutoff) = (segment, GrowthPerRound * fineness, margin + (margin / 4), CutoffPerRound * cutoff);
        }

        const string Cure = "Lower state.beta, or raise pruning.tolerance.";
        throw Refusal.Limit(
            "state.beta",
            $"At beta = {beta} the thermal state does not converge to {accuracy:G2} within a bond dimension of {MostBond}. {Cure}");

        (ChainLayout Window, int Before, BondGenerators Generators, string Name)? Surroundings(int margin)
        {
            var (before, after) = layout.IsRing
                ? (margin, margin)
                : (Math.Min(margin, first), Math.Min(margin, layout.Cells - first - cells));
            if (before + cells + after > layout.Cells)
            {
                return null;
            }

            var window = layout.Window(first - before, before + cells + after);
            var generators = new BondGenerators(hamiltonian, window, Motion.Cooling, work.Control);
            return (window, before, generators, $"{margin} {before} {after} {generators.Name}");
        }
    }

    /// <summary>
    /// The largest difference between two states, over the strings of up to four neighbouring sites, and over a letter on each of
    /// two cells at doubling distances.
    /// </summary>
    private static double Distance(GibbsSegment first, GibbsSegment second, TrainWork work)
    {
        var largest = 0.0;
        for (var cell = 0; cell < first.Cells; cell++)
        {
            work.Control.ThrowIfStopped();
            var pairs = Distances(first.Cells - cell).SelectMany(distance => Pairs(first, cell, cell + distance));
            foreach (var codes in Neighbours(first, cell).Concat(pairs))
            {
                largest = Math.Max(largest, Math.Abs(first.Expectation(cell, codes) - second.Expectation(cell, codes)));
            }
        }

        return largest;

        static IEnumerable<int> Distances(int room) => ((int[])[4, 8, 16]).Where(distance => distance < room);
    }

    private static List<int[]> Neighbours(GibbsSegment segment, int cell)
    {
        const int MostStrings = 256;
        List<int[]> strings = [[]];
        for (; cell < segment.Cells && strings.Count * segment.Dimension(cell) <= MostStrings; cell++)
        {
            strings = [.. strings.SelectMany(_ => Enumerable.Range(0, segment.Dimension(cell)), (codes, code) => (int[])[.. codes, code])];
        }

        return strings;
    }

    private static IEnumerable<int[]> Pairs(GibbsSegment segment, int first, int last) =>
        from left in Letters(segment, first)
        from right in Letters(segment, last)
        select (int[])[left, .. new int[last - first - 1], right];

    private static int[] Letters(GibbsSegment segment, int cell) => segment.Dimension(cell) == 4 ? [1, 2, 3] : [1, 2, 3, 4, 8, 12];

    /// <summary>The largest connected correlation of two cells. It is how much of a field on one the other would feel.</summary>
    private static double Correlation(GibbsSegment segment, int first, int last) => Pairs(segment, first, last).Max(codes => Math.Abs(
        segment.Expectation(first, codes) - (segment.Expectation(first, [codes[0]]) * segment.Expectation(last, [codes[^1]]))));

    private TensorTrain? Cooled(ChainLayout window, BondGenerators generators, int steps, double cutoff, TrainWork work)
    {
        var identity = new CellAlgebra(window, isOperator: true).Identity(work);
        var evolver = new TrotterEvolver(identity, generators, new Truncation(MostBond, cutoff), work);
        for (var step = 0; step < steps && !evolver.IsCapped; step++)
        {
            work.Control.Report("Thermal state", step, steps);
            evolver.Advance(new TrotterStep(0, beta / steps, _ => [1]), (0, window.Cells - 2));
        }

        return evolver.IsCapped ? null : evolver.Train;
    }
}

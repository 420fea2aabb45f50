namespace QuantumShadow.Classical;

/// <summary>What the next step of <see cref="MatrixProducts"/> will cost, in the seconds of <see cref="TrainWork"/>.</summary>
internal static class ChainCost
{
    private const double SecondsAtLeast = 1e-3;
    private const double SecondsPerTerm = 3e-7;
    private const double SecondsPerCell = 3e-5;

    // A gate at the smallest bond dimension, and its share for each entry of its matrix.
    private const double SecondsPerGate = 1.5e-5;
    private const double SecondsPerGateEntry = 4e-9;

    // Cooling costs about this many such gates for each cell, at β times a bond's terms of 1. It grows with the square of that.
    private const double GatesToCool = 200;

    /// <summary>Indexing all terms, and listing those of the cells from the first operator's last letter to the last one's.</summary>
    public static double OfLayout(Problem problem, IReadOnlyList<PauliSum> observables)
    {
        var terms = problem.SiteCount + problem.Hamiltonian.Span.Length + problem.Drives.Sum(drive => drive.Operator.Span.Length);
        var ends = observables.Append(problem.Probe ?? 1).SelectMany(sum => sum.Terms, (_, term) => term.Operator.Sites)
            .Where(end => end > 0).DefaultIfEmpty().ToArray();
        return SecondsAtLeast + (SecondsPerTerm * terms) + (SecondsPerCell * (ends.Max() - ends.Min()));
    }

    /// <summary>The initial state, and the two coarsest evolutions. On average they use half of the light cone.</summary>
    public static double OfBeginning(ChainProblem chain, double beta)
    {
        var (cells, entries) = (chain.Window.Cells, Math.Pow(chain.Algebra.Dimension(chain.Window.MostWidth), 4));
        var steps = chain.Steps.Count(0) + chain.Steps.Count(1) + (4 * chain.Forwards.Rates[0] * Math.Abs(chain.At));
        var moving = chain.Cone?.Cells(chain.Steps.End, chain.Faintest) is var (first, last) ? last - first + 1 : 0;
        var cooling = beta == 0 ? 0 : GatesToCool * Math.Pow(1 + (Math.Abs(beta) * chain.Forwards.Rates[0]), 2);
        var gates = (moving * steps * TrotterEvolver.Layers / 4) + (cells * cooling);
        return (SecondsPerCell * cells) + (gates * (SecondsPerGate + (SecondsPerGateEntry * entries)));
    }

    /// <summary>An evolution, from the count of the one before it.</summary>
    public static double OfNext(ChainProblem chain, Evolved last, Resolution next)
    {
        const double PowerOfBond = 2.3;
        const double GrowthPerCutoff = 2;
        const double GrowthOfCone = 1.15;
        var (overhead, arithmetic) = (last.Work.Overhead, last.Work.Seconds - last.Work.Overhead);
        if (next.Grid > last.Resolution.Grid)
        {
            return 2 * last.Work.Seconds;
        }

        var growth = last.Source.IsCapped || last.Observable.IsCapped
            ? Math.Pow((double)next.Truncation.MaxBond / last.Resolution.Truncation.MaxBond, PowerOfBond)
            : GrowthPerCutoff;

        // An evolution that ended early will go a little further.
        var further = last.Curves.Samples[^1].Time < chain.Steps.End ? GrowthOfCone : 1;
        return further * ((GrowthOfCone * overhead) + (growth * arithmetic));
    }
}

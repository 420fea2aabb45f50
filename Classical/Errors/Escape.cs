namespace QuantumShadow.Classical;

/// <summary>
/// Rough measures of how much of an operator leaves its basis, in the Hilbert-Schmidt norm. They need no state, so they stand in
/// where comparing curves shows nothing.
/// </summary>
internal static class Escape
{
    private const int Steps = 16;

    // The first strings of a basis hold most of an operator.
    private const int LeadingStrings = 500;

    /// <summary>
    /// ∫ ‖i[H', O(s)]‖ ds, where H' holds the terms that are lighter than a weight. Lost feeds count too. In a polarised state the
    /// terms on one string act together, as one field, so their sizes add; at infinite temperature their squares do.
    /// </summary>
    public static double[] ThroughWeakTerms(PrunedOperator system, double weight, bool isPolarised, double[] times, RunControl control)
    {
        var terms = system.Basis.Graph.Terms;
        var weak = new TermRange(system.Basis.Graph.TermsOfWeight(weight).To, terms.Count);
        if ((weak.From == weak.To && !system.Basis.Graph.HasFeeds) || system.IsClosed())
        {
            return new double[times.Length];
        }

        var leading = system.Basis.Leading(LeadingStrings);
        var rates = new double[leading.Count];
        int[] factors = [], buffer = [];
        for (var index = 0; index < rates.Length; index++)
        {
            control.ThrowIfStopped();
            foreach (var term in terms.Anticommuting(leading.Factors(index, ref factors), weak, ref buffer))
            {
                rates[index] += isPolarised ? Math.Sqrt(terms.SquaredRate(term)) : terms.SquaredRate(term);
            }

            var lostFeeds = system.Basis.Driven(control)?.Dissipation.Lost[index] ?? 0;
            rates[index] = (isPolarised ? rates[index] : Math.Sqrt(rates[index])) + lostFeeds;
        }

        return Follow(PrunedOperator.OnStrings(leading, control, system.Operator), rates, times, integrate: true, control);
    }

    /// <summary>∫ ‖Γ c(s)‖ ds: what an absorbing edge takes away.</summary>
    public static double[] OverEdge(PrunedOperator system, double[] times, RunControl control) =>
        Follow(system, system.Dimension == 0 ? [] : system.EdgeRates(control), times, integrate: true, control);

    /// <summary>
    /// The norm of the part of O(t) on sites that a smaller basis lacks, since whatever goes further must pass there. Null if
    /// there are no such sites.
    /// </summary>
    public static double[]? ToNewSites(PrunedOperator system, PauliBasis smaller, double[] times, RunControl control)
    {
        var (basis, oldSites) = (system.Basis, smaller.KeptSites());
        if (oldSites.IsSupersetOf(basis.KeptSites()))
        {
            return null;
        }

        var isNew = new double[basis.Count];
        int[] buffer = [];
        for (var index = 0; index < isNew.Length; index++)
        {
            isNew[index] = AreAllOn(new Support(basis.Factors(index, ref buffer)), oldSites) ? 0 : 1;
        }

        return Follow(system, isNew, times, integrate: false, control);
    }

    private static bool AreAllOn(Support support, HashSet<int> sites)
    {
        foreach (var site in support)
        {
            if (!sites.Contains(site))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The norm of the coordinates times some factors: its integral or its peak up to each time, from a few steps.
    /// </summary>
    private static double[] Follow(PrunedOperator system, double[] factors, double[] times, bool integrate, RunControl control)
    {
        var measures = new double[times.Length];
        var step = OverTime.Peak(times) / Steps;
        if (step == 0 || OverTime.Peak(factors) == 0)
        {
            return measures;
        }

        var (coordinates, propagator) = (system.Coordinates(), system.TypicalPropagator(control));
        var reached = new double[Steps + 2];
        var before = Norm(coordinates, factors);
        for (var k = 1; k <= Steps; k++)
        {
            coordinates = propagator.Evolve(coordinates, -Math.CopySign(step, times[^1]), control);
            var after = Norm(coordinates, factors);
            (reached[k], before) =
                (integrate ? reached[k - 1] + (step * (before + after) / 2) : Math.Max(reached[k - 1], after), after);
        }

        reached[^1] = reached[^2];
        for (var point = 0; point < times.Length; point++)
        {
            var place = Math.Abs(times[point]) / step;
            measures[point] = Math.Min(
                2 * system.Observable.Norm, double.Lerp(reached[(int)place], reached[(int)place + 1], place % 1));
        }

        return measures;
    }

    private static double Norm(double[] coordinates, double[] factors)
    {
        var squared = 0.0;
        for (var k = 0; k < coordinates.Length; k++)
        {
            squared += coordinates[k] * factors[k] * coordinates[k] * factors[k];
        }

        return Math.Sqrt(squared);
    }
}

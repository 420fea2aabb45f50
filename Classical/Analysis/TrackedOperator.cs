namespace QuantumShadow.Classical;

/// <summary>The curve of another operator of the basis. The lighter its strings, the less accurate it is.</summary>
/// <param name="Operator">The operator.</param>
/// <param name="Shadow">Its pruned expectation value at each time.</param>
/// <param name="Exact">Its exact one, if that was computed.</param>
/// <param name="EffectiveThreshold">The threshold at which its own run would be about as accurate; 0 in a closed basis.</param>
/// <param name="EffectiveOrder">That threshold as a whole power of the largest edge weight below 1; null if there is none.</param>
public sealed record TrackedOperator(
    PauliSum Operator, IReadOnlyList<double> Shadow, IReadOnlyList<double>? Exact, double EffectiveThreshold, double? EffectiveOrder)
{
    /// <summary>Evolves the shadow state on the strings once, and reads every operator from it.</summary>
    internal static TrackedOperator[] Of(Problem problem, PauliBasis basis, RunControl control)
    {
        var coordinates = problem.Track.Select(sum => Coordinates(sum, basis)).ToList();
        var state = basis.Expectations(problem.State ?? ProductState.Zeros(problem.SiteCount), control);
        var curves = basis.Generator(control).Curves(state, coordinates, [.. problem.Times.Select(time => -time)], control);
        var threshold = basis.IsClosed() ? 0 : basis.Classes[^1].Weight;
        var graph = basis.Graph;
        var small = graph.TermsOfWeight(1).To is var first && first < graph.Terms.Count ? graph.Weight(first) : 0;
        return [.. problem.Track.Select((sum, k) =>
        {
            var last = coordinates[k].Indices.DefaultIfEmpty(-1).Max();
            var effective = last < 0 ? 0 : threshold / basis.Classes.First(weightClass => weightClass.End > last).Weight;
            var constant = sum[PauliString.Identity].Real;
            double? order = effective > 0 && small > 0 ? Math.Floor(Math.Log(effective * GrowthGraph.Slack, small)) : null;
            return new TrackedOperator(sum, Array.ConvertAll(curves[k], value => value + constant), null, effective, order);
        })];
    }

    private static SparseVector Coordinates(PauliSum sum, PauliBasis basis)
    {
        foreach (var term in sum.Span)
        {
            if (term.Operator.Weight > 0 && basis.IndexOf(term.Operator) < 0)
            {
                var cure = "Lower the threshold, or give it a run of its own as the observable.";
                throw Refusal.Invalid("views.track", $"{term.Operator} is not among the {basis.Count} strings of the basis. {cure}");
            }
        }

        return basis.Coordinates(sum);
    }
}

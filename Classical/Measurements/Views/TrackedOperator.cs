namespace QuantumShadow.Classical;

/// <summary>The curve of another operator of the basis. The lighter its strings, the less accurate it is.</summary>
public sealed record TrackedOperator
{
    internal TrackedOperator()
    {
    }

    /// <summary>The operator.</summary>
    public PauliSum Operator { get; internal init; } = PauliSum.Zero;

    /// <summary>Its pruned expectation value at each time.</summary>
    public IReadOnlyList<double> Shadow { get; internal init; } = [];

    /// <summary>Its exact one, if that was computed.</summary>
    public IReadOnlyList<double>? Exact { get; internal init; }

    /// <summary>The threshold at which its own run would be about as accurate; 0 in a closed basis.</summary>
    public double EffectiveThreshold { get; internal init; }

    /// <summary>That threshold as a whole power of the largest edge weight below 1; null if there is none.</summary>
    public double? EffectiveOrder { get; internal init; }

    /// <summary>Evolves the shadow state on the strings once, and reads every operator from it.</summary>
    internal static TrackedOperator[] Of(Problem problem, PauliBasis basis, BasisEdge edge, RunControl control)
    {
        var coordinates = problem.Track.Select(sum => Coordinates(sum, basis)).ToList();
        var state = LinearReadout.Expectations(basis, problem.InitialState, control);
        var propagator = PrunedOperator.OnStrings(basis, control).Propagator(edge, control);
        var curves = propagator.Read(state, coordinates, problem.Times, control);
        var threshold = basis.IsClosed() ? 0 : basis.Reached?.Threshold ?? basis.Classes[^1].Weight;
        var graph = basis.Graph;
        var small = graph.TermsOfWeight(1).To is var first && first < graph.Terms.Count ? graph.Weight(first) : 0;
        return [.. problem.Track.Select((sum, k) =>
        {
            var effective = coordinates[k].Count == 0 ? 0 : threshold / coordinates[k].Indices.Min(basis.Weight);
            var constant = sum[PauliString.Identity].Real;
            return new TrackedOperator
            {
                Operator = sum,
                Shadow = Array.ConvertAll(curves[k], value => value + constant),
                EffectiveThreshold = effective,
                EffectiveOrder = effective > 0 && small > 0 ? Math.Floor(Math.Log(effective * GrowthGraph.Slack, small)) : null,
            };
        })];
    }

    private static SparseVector Coordinates(PauliSum sum, PauliBasis basis)
    {
        foreach (var term in sum.Span)
        {
            if (term.Operator.Weight > 0 && basis.IndexOf(term.Operator) < 0)
            {
                var cure = "Lower the threshold or the tolerance, or give it a run of its own as the observable.";
                throw Refusal.Invalid(
                    "views.track", $"{term.Operator} is not among the {basis.Count} strings of the basis. {cure}");
            }
        }

        return basis.Coordinates(sum);
    }
}

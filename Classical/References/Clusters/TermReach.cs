namespace QuantumShadow.Classical;

/// <summary>How far the terms on some sites reach, beside clusters of one order.</summary>
/// <param name="Stride">The most orders that a cluster needs to take in one more of the short terms. It is 1 for bonds.</param>
/// <param name="Cut">The largest Σ |c| on one site of the long terms: those that span over half of the order.</param>
/// <param name="Speed">The steps that a signal takes in unit time: twice Σ |c| of the strongest bond, as on an XX chain.</param>
internal sealed record TermReach(int Stride, double Cut, double Speed)
{
    public static TermReach None { get; } = new(1, 0, 0);

    public static TermReach Of(ClusterGraph graph, int site, int order)
    {
        var longest = Math.Max(1, order / 2);
        var (stride, cut) = (1, 0.0);
        Dictionary<int, int>? distances = null;
        foreach (var place in graph.Terms.On(site))
        {
            var term = graph.Hamiltonian.Span[place];
            graph.Work.Count(term.Operator.Weight);
            var span = term.Operator.Weight - 1;
            foreach (var other in term.Operator.Support)
            {
                if (other != site && !graph.Adjacent(site).Contains(other))
                {
                    distances ??= graph.Distances([site], longest);
                    span = Math.Max(span, distances.GetValueOrDefault(other, int.MaxValue));
                }
            }

            (stride, cut) = span <= longest ? (Math.Max(stride, span), cut) : (stride, cut + Math.Abs(term.Coefficient.Real));
        }

        return new TermReach(stride, cut, 2 * graph.StrongestCoupling(site));
    }

    /// <summary>Σ |c| of the terms on a site that have more sites than any cluster.</summary>
    public static double BeyondAnyCluster(ClusterGraph graph, int site)
    {
        var size = 0.0;
        graph.Work.Count(graph.Terms.On(site).Length);
        foreach (var place in graph.Terms.On(site))
        {
            var (coefficient, pauli) = graph.Hamiltonian.Span[place];
            size += pauli.Weight > ExactSolver.MaxSites ? Math.Abs(coefficient.Real) : 0;
        }

        return size;
    }

    public TermReach Max(TermReach other) =>
        new(Math.Max(Stride, other.Stride), Math.Max(Cut, other.Cut), Math.Max(Speed, other.Speed));
}

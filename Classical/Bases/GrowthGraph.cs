namespace QuantumShadow.Classical;

/// <summary>The graph that pruning searches: the observable's strings are its roots, and each term of H makes weighted edges.</summary>
internal sealed class GrowthGraph
{
    /// <summary>A weight within this factor of a threshold is kept, and within it of another weight is equal.</summary>
    public const double Slack = 1 - 1e-9;

    public GrowthGraph(TermIndex terms, PauliSum observable, double? scale, SiteGroup? group = null, Dynamics? dynamics = null)
    {
        (Terms, Observable, Group, Dynamics) = (terms, observable, group ?? SiteGroup.Trivial, dynamics);
        Scale = scale ?? (terms.Count == 0 ? 1 : Math.Abs(terms.Coefficient(0)));
        var roots = new List<PauliString>();
        var parities = 0;
        foreach (var (coefficient, pauli) in observable.Span)
        {
            if (pauli.Weight == 0)
            {
                Offset = coefficient.Real;
            }
            else if (coefficient.Real != 0)
            {
                if (Represents(pauli))
                {
                    roots.Add(pauli);
                }

                parities |= 1 << Factor.Parity(pauli.Packed);
            }
        }

        Roots = [.. roots];
        HasSides = terms.AreReal && parities != 3 && dynamics is null or { OnlyDamps: true };
    }

    public TermIndex Terms { get; }

    public PauliSum Observable { get; }

    /// <summary>The drives and the dissipation, if there are any. The terms are then those of their envelope.</summary>
    public Dynamics? Dynamics { get; }

    /// <summary>Whether dissipation makes edges too.</summary>
    public bool HasFeeds => Dynamics?.Dissipator?.HasFeeds ?? false;

    /// <summary>The energy unit of the weights.</summary>
    public double Scale { get; }

    /// <summary>A symmetry of H and the observable, whose orbits are the graph's nodes.</summary>
    public SiteGroup Group { get; }

    /// <summary>The observable's strings, one for each orbit.</summary>
    public PauliString[] Roots { get; }

    /// <summary>The observable's constant.</summary>
    public double Offset { get; }

    /// <summary>Whether each Krylov vector of the observable has one parity of Y, the opposite of the vector before it.</summary>
    public bool HasSides { get; }

    /// <summary>The weight of a term's edges. A cap of 1 keeps a path from gaining weight.</summary>
    public double Weight(int term) => Math.Min(1, Math.Abs(Terms.Coefficient(term)) / Scale);

    /// <summary>The terms whose edges weigh at least this.</summary>
    public TermRange TermsOfWeight(double least) => new(0, least * Slack > 1 ? 0 : Terms.CountAtLeast(least * Slack * Scale));

    /// <summary>
    /// The edges that dissipation makes from a string, the identity aside. A rate γ weighs as a term of size γ/2.
    /// </summary>
    public List<FeedEdge> Feeds(ReadOnlySpan<int> factors)
    {
        var edges = new List<FeedEdge>();
        Dynamics?.Dissipator?.Act(
            factors, (other, rate) => edges.Add(new FeedEdge(other.ToArray(), rate, Math.Min(1, Math.Abs(rate) / (2 * Scale)))));
        edges.RemoveAll(edge => edge.Factors.Length == 0);
        return edges;
    }

    /// <summary>A set of the roots alone.</summary>
    public StringSet NewSet(StringStore? empty = null)
    {
        var strings = empty is null ? new StringSet(Terms, Group) : new StringSet(empty);
        foreach (var root in Roots)
        {
            strings.Add(root.Packed);
        }

        return strings;
    }

    private bool Represents(PauliString pauli)
    {
        if (Group.Order == 1)
        {
            return true;
        }

        var representative = pauli.Packed.ToArray();
        Group.NewNames().Represent(representative);
        return pauli.Packed.SequenceEqual(representative);
    }
}

/// <summary>A string that dissipation makes of another, at a rate.</summary>
internal sealed record FeedEdge(int[] Factors, double Rate, double Weight);

/// <summary>Consecutive strings of a basis that have one weight.</summary>
/// <param name="End">The number of strings in this class and those before it.</param>
/// <param name="Weight">The weight of each string's best path.</param>
internal sealed record WeightClass(int End, double Weight);

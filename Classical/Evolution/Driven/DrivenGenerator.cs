namespace QuantumShadow.Classical;

/// <summary>
/// A(t) = Σ f_p(t) G_p + D on a basis, where G_p is the generator of one part of H(t), and D is the dissipation. The expectation
/// values evolve as dx/dt = A(t) x. Decay feeds Z from the identity, whose value is one more entry of x, after the basis's own.
/// </summary>
internal sealed class DrivenGenerator
{
    private readonly bool _onlyDamps;

    /// <param name="dynamics">What moves the system.</param>
    /// <param name="envelope">The generator of the envelope, which is that of H if there is no drive.</param>
    /// <param name="store">The strings, whose terms are the envelope's.</param>
    /// <param name="control">How the machine may be used.</param>
    public DrivenGenerator(Dynamics dynamics, Generator envelope, StringStore store, RunControl control)
    {
        var count = envelope.Dimension;
        var near = new NearDrives(dynamics, store);
        near.ExtendTo(dynamics.Drives.Length == 0 ? 0 : count);
        (Dynamics, Envelope, _onlyDamps) = (near.Dynamics, envelope, dynamics.OnlyDamps);
        Dissipation = new DissipatorRows(dynamics.Dissipator, store, count, control);
        Parts = dynamics.Drives.Length == 0 ? [envelope] : [.. near.Factors.Select(Part)];

        Generator Part(List<(int Rank, double Factor)> ofPart)
        {
            var factors = new double[store.Terms.Ranks];
            ofPart.ForEach(entry => factors[entry.Rank] = entry.Factor);
            IRowReader Rows() => store.Links is { } links
                ? new OrbitRows(links, count, control, links.ValuesTimes(factors))
                : new PartRows(store.Rows(count), store.Terms, factors);
            IRowReader ByTerm() => store.Group.Order > 1 ? Rows() : new PartRows(store.Rows(count), store.Terms, factors);
            return new Generator(new SparseMatrix(Rows(), Layout, control), ByTerm);
        }
    }

    /// <summary>What moves the system, less the drives that act on none of these strings.</summary>
    public Dynamics Dynamics { get; }

    /// <summary>It has an entry wherever any G_p has one.</summary>
    public Generator Envelope { get; }

    /// <summary>G_p: that of H, and then that of each drive.</summary>
    public Generator[] Parts { get; }

    public DissipatorRows Dissipation { get; }

    /// <summary>Where each string sits in a working vector.</summary>
    public RowLayout Layout => Envelope.Matrix.Layout;

    /// <summary>The evolution, with some more damping of each string if the edge absorbs.</summary>
    public IPropagator Propagator(double[]? edgeRates = null)
    {
        double[] damping = [.. Dissipation.Damping];
        if (edgeRates is not null)
        {
            VectorBlocks.Combine(1, damping, 1, edgeRates);
        }

        return _onlyDamps ? Envelope.Damped(damping) : new DrivenPropagator(this, damping);
    }

    /// <summary>Takes a shadow state of a closed system from one time to a later one.</summary>
    public double[] Evolve(double[] state, double from, double to, RunControl control) =>
        new DrivenPropagator(this, Dissipation.Damping).Evolve(state, from, to, control);
}

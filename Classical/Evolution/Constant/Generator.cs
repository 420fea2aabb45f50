namespace QuantumShadow.Classical;

/// <summary>
/// The real antisymmetric matrix G of i[H, O_j] = Σ G[j,k] O_k on a basis. The shadow Hamiltonian is H_S = iG,
/// and the expectation values x_j = ⟨O_j⟩ evolve as x(t) = exp(Gt) x(0).
/// </summary>
public sealed class Generator : IPropagator
{
    private readonly Func<IRowReader> _rows;

    /// <param name="matrix">The packed entries.</param>
    /// <param name="rows">Lists them again, for the few callers that want them one by one.</param>
    internal Generator(SparseMatrix matrix, Func<IRowReader> rows) => (Matrix, _rows) = (matrix, rows);

    internal Generator(IRowReader rows, RowLayout layout, RunControl control)
        : this(new SparseMatrix(rows, layout, control), () => rows)
    {
    }

    /// <summary>The number of rows.</summary>
    public int Dimension => Matrix.Layout.Dimension;

    /// <summary>The number of entries that are not zero, in both triangles.</summary>
    public long NonZeros => Matrix.NonZeros;

    /// <summary>Whether this is a <see cref="Chain"/>, as for a Krylov or hybrid basis.</summary>
    public bool IsChain { get; private init; }

    internal SparseMatrix Matrix { get; }

    /// <summary>The largest sum of sizes in a row, which no eigenvalue exceeds in size.</summary>
    internal double NormBound => Matrix.NormBound;

    /// <summary>The generator with G[k, k+1] = links[k].</summary>
    public static Generator Chain(ReadOnlySpan<double> links)
    {
        var entries = new GeneratorEntry[links.Length];
        for (var k = 0; k < links.Length; k++)
        {
            entries[k] = new GeneratorEntry(k, k + 1, links[k]);
        }

        var layout = new RowLayout(links.Length + 1, row => row % 2);
        return new Generator(new ListedRows(layout.Dimension, entries), layout, RunControl.Default) { IsChain = true };
    }

    /// <summary>The generator with these entries above its diagonal.</summary>
    /// <exception cref="InvalidProblemException">An entry is not finite, or not above the diagonal.</exception>
    public static Generator FromEntries(int dimension, IEnumerable<GeneratorEntry> entries) =>
        new(new ListedRows(dimension, [.. entries]), new RowLayout(dimension, null), RunControl.Default);

    /// <summary>The entries above the diagonal, by ascending row.</summary>
    public IEnumerable<GeneratorEntry> Entries() => UpperLinks().Select(link => link.Entry);

    /// <summary>
    /// The entries in sets within which no two share an index, so that a set's exponential is a product of plane rotations.
    /// A Pauli basis has one set for each term of H that links two of its strings, strongest first; a chain has two. Entries between
    /// orbits belong to no one term, and each joins the first set that has room for it.
    /// </summary>
    public IReadOnlyList<GeneratorEntry[]> Matchings()
    {
        var sets = UpperLinks().GroupBy(link => link.Term, link => link.Entry).OrderBy(set => set.Key).ToList();
        return sets is [{ Key: Link.NoTerm } all] ? FromEntries(Dimension, all).Matchings() : sets.ConvertAll(set => set.ToArray());
    }

    /// <summary>exp(Gt) · vector, exact to rounding. The time may be negative.</summary>
    public double[] Evolve(ReadOnlySpan<double> vector, double time, RunControl? control = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, Dimension);
        return Chebyshev.Evolve(Matrix, SparseVector.Of(vector), time, control ?? RunControl.Default);
    }

    /// <summary>G · vector.</summary>
    internal double[] Apply(ReadOnlySpan<double> vector, RunControl control)
    {
        var product = new double[Dimension];
        foreach (var part in Recurrence.From(Matrix, SparseVector.Of(vector), control))
        {
            part.Step(part.StartNorm, 0);
            Matrix.Layout.AddTo(product, part.Side, part.Current);
        }

        return product;
    }

    /// <summary>start · exp(Gt) probe, by probe and then time, from one evolution of the start.</summary>
    internal double[][] Curves(SparseVector start, IReadOnlyList<SparseVector> probes, IReadOnlyList<double> times, RunControl control)
    {
        var gathered = new Probes(Matrix.Layout, probes, times);
        var alongChain = LanczosEvolution.Pays(Matrix, gathered.LastTime);
        foreach (var part in gathered.AreAllZero ? [] : Recurrence.From(Matrix, start, control))
        {
            if (alongChain)
            {
                LanczosEvolution.AddCurves(Matrix, part, gathered, control);
            }
            else
            {
                Chebyshev.AddCurves(Matrix, part, gathered, control);
            }
        }

        return gathered.Curves;
    }

    double[][] IPropagator.Curves(
        SparseVector start, IReadOnlyList<SparseVector> probes, IReadOnlyList<double> times, RunControl control) =>
        Curves(start, probes, times, control);

    /// <summary>G - Γ; G itself if every rate is 0.</summary>
    internal IPropagator Damped(double[] rates) =>
        rates.AsSpan().ContainsAnyExcept(0) ? new DampedGenerator(this, rates) : this;

    private IEnumerable<(int Term, GeneratorEntry Entry)> UpperLinks()
    {
        var (rows, links) = (_rows(), new Link[64]);
        for (var row = 0; row < Dimension; row++)
        {
            var count = rows.Read(row, ref links);
            for (var k = 0; k < count; k++)
            {
                if (links[k].Column > row)
                {
                    yield return (links[k].Term, new GeneratorEntry(row, links[k].Column, rows.Values[links[k].Code]));
                }
            }
        }
    }
}

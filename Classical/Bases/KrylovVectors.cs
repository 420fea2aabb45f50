using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>K_m, by position on one side of the strings known when it was made.</summary>
internal sealed class KrylovVector(PauliBasis strings, RowLayout layout, int side, double[] entries)
{
    public PauliBasis Strings => strings;

    public RowLayout Layout => layout;

    public int Side => side;

    public double[] Entries => entries;

    public bool Holds(int index) => layout.Side(index) == side && entries[layout.Position(index)] != 0;
}

/// <summary>The vectors of a <see cref="KrylovBasis"/>, all kept and orthonormal, over strings that may grow.</summary>
/// <param name="first">K_0.</param>
/// <param name="stringsAfter">The strings on which a vector's commutator with H is taken.</param>
/// <param name="control">How the machine may be used.</param>
internal sealed class KrylovVectors(KrylovVector first, Func<KrylovVector, PauliBasis> stringsAfter, RunControl control)
    : ILanczosVectors
{
    // A remainder below this share of G's norm is rounding: the chain has ended.
    private const double Breakdown = 1e-12;

    // Orthogonalising a vector this short at every step costs nothing to speak of.
    private const int ShortVector = 2048;

    private readonly OverlapForecast _overlaps = new();
    private readonly List<KrylovVector> _vectors = [first];
    private KrylovVector? _remainder;

    public double Tolerance { get; private set; }

    public KrylovVector this[int m] => _vectors[m];

    public double FormRemainder(double ofProduct, double ofPrevious)
    {
        var last = _vectors[^1];
        var strings = stringsAfter(last);
        var g = strings.Generator(control).Matrix;
        var side = g.Layout.Opposite(last.Side);
        control.RequireMemory(
            2.0 * sizeof(double) * g.Layout.LongestSide,
            $"Krylov vector {_vectors.Count}, of {strings.Count} strings,",
            "Raise pruning.krylov_threshold, set pruning.max_dimension, or prune the strings harder with the hybrid scheme.");

        // The product is added to K_(m-1) in place. Both vectors are zero on the strings that came after them.
        var remainder = LargeArray.Zeros<double>(g.Layout.Length(side));
        if (_vectors.Count > 1)
        {
            _vectors[^2].Entries.CopyTo(remainder, 0);
        }

        var current = last.Entries;
        Array.Resize(ref current, g.Layout.Length(last.Side));
        var norm = Math.Sqrt(g.Apply(side, current, remainder, product: ofProduct, kept: ofPrevious, control));

        var overlapsHaveGrown = _overlaps.Add(norm, g.NormBound);
        if (overlapsHaveGrown || remainder.Length < ShortVector)
        {
            var onThisSide = _vectors.FindAll(vector => vector.Side == side).ConvertAll(vector => vector.Entries);
            norm = GramSchmidt.Orthogonalise(remainder, norm, onThisSide, control);
        }

        Tolerance = Breakdown * g.NormBound;
        _remainder = new KrylovVector(strings, g.Layout, side, remainder);
        return norm;
    }

    public void AppendRemainder(double norm)
    {
        TensorPrimitives.Multiply(_remainder!.Entries, 1 / norm, _remainder.Entries);
        _vectors.Add(_remainder);
    }
}

namespace QuantumShadow.Classical;

/// <summary>C(q, t) = Σ exp(-iq·(x - x₀)) C(x, t) over the places x of a profile, x₀ being the middle of B.</summary>
internal sealed class PlaneWaves
{
    private readonly Lattice _lattice;
    private readonly int _qubitsPerSite;

    // On a ring, positions are counted the shorter way round from this site of B.
    private readonly int _anchor;
    private readonly (double X, double Y)[] _offsets;

    public PlaneWaves(Problem problem)
    {
        var (profile, source) = (problem.Profile!, problem.Probe!);
        _lattice = profile.Lattice;
        _qubitsPerSite = Math.Max(1, problem.SiteCount / _lattice.Sites);
        _anchor = SiteOf(Math.Max(0, source.Sites - 1));
        (double X, double Y)[] places = [.. profile.Places.Select(Middle)];
        var origin = MiddleOf(source, profile, places);
        _offsets = Array.ConvertAll(places, place => (place.X - origin.X, place.Y - origin.Y));
    }

    /// <summary>C(q, t), from the complex curve of each place.</summary>
    public Curve Sum(IReadOnlyList<double> q, Curve[] curves)
    {
        double[] real = new double[curves[0].Real.Length], imaginary = new double[real.Length];
        foreach (var (curve, (x, y)) in curves.Zip(_offsets))
        {
            var (sine, cosine) = Math.SinCos((q[0] * x) + (q.ElementAtOrDefault(1) * y));
            VectorBlocks.Combine(1, real, cosine, curve.Real);
            VectorBlocks.Combine(1, real, sine, curve.Imaginary!);
            VectorBlocks.Combine(1, imaginary, cosine, curve.Imaginary!);
            VectorBlocks.Combine(1, imaginary, -sine, curve.Real);
        }

        return new([real, imaginary]);
    }

    private static int[] Qubits(PauliSum sum) =>
        [.. sum.Terms.SelectMany(term => term.Operator.Factors, (_, factor) => factor.Site).Distinct().Order()];

    /// <summary>
    /// An operator on the very qubits of a place lies at that place, so a fermion's Jordan-Wigner tail does not count. Any other lies
    /// at the mean of its terms.
    /// </summary>
    private (double X, double Y) MiddleOf(PauliSum source, Profile profile, (double X, double Y)[] places)
    {
        var supports = profile.Operators.Select(Qubits).ToList();
        (double X, double Y)? PlaceOf(int[] qubits) =>
            supports.FindIndex(support => support.SequenceEqual(qubits)) is >= 0 and var place ? places[place] : null;
        (double X, double Y) OfString(PauliString pauli) =>
            PlaceOf(Qubits(pauli)) ?? Mean([.. Qubits(pauli).Select(qubit => (1.0, Position(SiteOf(qubit))))]);

        var varying = source.Terms.Where(term => term.Operator.Weight > 0);
        return PlaceOf(Qubits(source)) ?? Mean([.. varying.Select(term => (term.Coefficient.Magnitude, OfString(term.Operator)))]);
    }

    private static (double X, double Y) Mean((double Weight, (double X, double Y) At)[] points) =>
        points.Sum(point => point.Weight) is > 0 and var total
            ? (points.Sum(point => point.Weight * point.At.X) / total, points.Sum(point => point.Weight * point.At.Y) / total)
            : (0, 0);

    private int SiteOf(int qubit) => Math.Min(qubit / _qubitsPerSite, _lattice.Sites - 1);

    /// <summary>The sites of a graph lie on a line, in the order of their numbers.</summary>
    private (double X, double Y) Step(Bond pair) => _lattice.Position(0) is null ? (pair.To - pair.From, 0) : _lattice.Step(pair);

    private (double X, double Y) Position(int site) => Step(new Bond(_anchor, site));

    private (double X, double Y) Middle(Bond place)
    {
        var (from, (x, y)) = (Position(place.From), Step(place));
        return (from.X + (x / 2), from.Y + (y / 2));
    }
}

using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// ⟨A(t) B(t')⟩. B is evolved to t' in a basis of its own. The numbers ⟨O_j B(t')⟩ then evolve like any shadow state, so their
/// real and imaginary parts are two vectors of length K, where the paper has one of length K².
/// </summary>
internal sealed class TwoPointMeasurement(Problem problem, TwoPointCorrelator correlator, QuantumState state, RunControl control)
    : Measurement
{
    private const int BytesPerString = 300;

    private readonly EvolvedOperator[] _evolved = EvolvedOperator.Of(problem);
    private readonly double _size = problem.Observables.Max(observable => Norms.SumOfSizes(observable));
    private readonly double _norm = problem.Observables.Max(observable => observable.Norm);

    private (IReadOnlyList<PrunedOperator> Partners, BasisEdge Edge, LinearReadout Readout)? _latest;

    public override double Limit => _size * Norms.SumOfSizes(correlator.With);

    public override double Gain => correlator.With.Norm;

    public override Curve[] Curves(Approximation approximation, IReadOnlyList<double> times) =>
        Readout(approximation.Partners, approximation.Edge).Curves(approximation.Systems, approximation.Edge, times);

    public override Curve[] Defects(Approximation approximation, IReadOnlyList<double> times) =>
        Readout(approximation.Partners, approximation.Edge).Defects(approximation.Systems, times);

    public override CurveSignals[] Signals(Approximation approximation) =>
        Readout(approximation.Partners, approximation.Edge).Signals(approximation);

    /// <summary>AB - A'B' = δA B + A' δB. A trace of a product is within the product of the Hilbert-Schmidt norms.</summary>
    public override double Bound(OperatorError a, OperatorError b) => state is InfiniteTemperatureState
        ? (a.HilbertSchmidt * correlator.With.Norm) + (_norm * b.HilbertSchmidt)
        : (a.Spectral * Norms.SumOfSizes(correlator.With)) + ((_size + a.Spectral) * b.Spectral);

    private LinearReadout Readout(IReadOnlyList<PrunedOperator> partners, BasisEdge edge)
    {
        if (_latest is not { } latest || !latest.Partners.SequenceEqual(partners) || (partners.Count > 0 && latest.Edge != edge))
        {
            var right = partners switch
            {
                [] => correlator.With,
                [var hermitian] => Evolved(hermitian, edge),
                _ => Evolved(partners[0], edge) + (Complex.ImaginaryOne * Evolved(partners[1], edge)),
            };
            HashSet<int>? support = partners.Count == 0 ? null : [.. partners.SelectMany(partner => partner.Basis.Sites())];
            var parts = CorrelationPart.Of(state, right, support, control);
            _latest = latest = (partners, edge, new LinearReadout(parts, _evolved, control));
        }

        return latest.Readout;
    }

    private PauliSum Evolved(PrunedOperator partner, BasisEdge edge)
    {
        control.RequireMemory(
            (double)BytesPerString * partner.Basis.Strings,
            "The operator at correlator.at",
            "Raise pruning.threshold, or lower correlator.at.");
        var coordinates = partner.Propagator(edge, control).Heisenberg(partner.Coordinates(), [correlator.At], control).Single();
        var unfolded = new Unfolding(partner.Basis, control);
        var coefficients = unfolded.Spread(partner.ToStrings(coordinates));
        var terms = unfolded.Strings.Select((pauli, index) => new PauliTerm(coefficients[index], pauli));
        return new PauliSum(terms.Append(new PauliTerm(partner.Offset, PauliString.Identity)));
    }
}

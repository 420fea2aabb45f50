namespace QuantumShadow.Classical;

/// <summary>
/// The OTOC of one evolved V with every W of a profile, at infinite temperature. For V(t) = Σ c_j O_j and a single string W, it is
/// Σ ±c_j², with a minus for the O_j that anticommute with W.
/// </summary>
internal sealed class OtocProfileMeasurement(Problem problem, IReadOnlyList<PauliSum> places, RunControl control) : Measurement
{
    private const int BytesPerLetter = 12;

    public override double Limit { get; } = Math.Pow(Norms.SumOfSizes(problem.Observable) * places.Max(w => Norms.SumOfSizes(w)), 2);

    public override double Gain { get; } = 2 * problem.Observable.Norm * Math.Pow(places.Max(w => w.Norm), 2);

    /// <summary>A W of several terms mixes the strings, so each such place is measured on its own, on the same basis.</summary>
    public override Curve[] Curves(Approximation approximation, IReadOnlyList<double> times) => places.All(w => w.Terms.Count == 1)
        ? OfSingleStrings(approximation.Systems[0], approximation.Edge, times)
        : [.. places.SelectMany(w => Alone(w).Curves(approximation, times))];

    public override CurveSignals[] Signals(Approximation approximation) => [.. places.SelectMany(w => Alone(w).Signals(approximation))];

    public override double Bound(OperatorError observable, OperatorError partner) => places.Max(w => Alone(w).Bound(observable, partner));

    private OtocMeasurement Alone(PauliSum w) => new(problem, new OtocCorrelator(w), control);

    /// <summary>
    /// The true Σ c_j² is constant. Weight that an absorbing edge takes is shared out like the rest, so a place that V has not reached
    /// keeps its value.
    /// </summary>
    private Curve[] OfSingleStrings(PrunedOperator system, BasisEdge edge, IReadOnlyList<double> times)
    {
        var unfolded = new Unfolding(system.Basis, control);
        var anticommuting = Anticommuting(unfolded.Strings);
        var propagator = system.Propagator(edge, control);
        var (whole, varying) = (Math.Pow(problem.Observable.Norm, 2), Math.Pow(Norms.OfVaryingPart(problem.Observable), 2));
        var values = Array.ConvertAll(anticommuting, _ => new double[times.Count]);
        foreach (var (point, coordinates) in propagator.Heisenberg(system.Coordinates(), times, control).Index())
        {
            control.Report("Evolving the OTOC", point, times.Count);
            var coefficients = unfolded.Spread(system.ToStrings(coordinates));
            var kept = VectorBlocks.Dot(coefficients, coefficients);
            for (var place = 0; place < values.Length; place++)
            {
                var share = kept > 0 ? SumOfSquares(coefficients, anticommuting[place]) / kept : 0;
                values[place][point] = Math.Pow(places[place].Norm, 2) * (whole - (2 * share * varying));
            }
        }

        return Array.ConvertAll(values, curve => new Curve([curve]));
    }

    /// <summary>For each place, the strings of a basis that anticommute with its W.</summary>
    private List<int>[] Anticommuting(PauliBasis basis)
    {
        PauliString[] strings = [.. places.Select(w => w.Terms[0].Operator)];
        var bySite = new SiteIndex(strings, problem.SiteCount);
        var found = Array.ConvertAll(strings, _ => new List<int>());
        var buffer = Array.Empty<int>();
        var letters = basis.Count == 0 ? 0 : basis[basis.Count - 1].Weight;
        control.RequireMemory((double)BytesPerLetter * letters * basis.Count, "The OTOC at every place", "Raise pruning.threshold.");
        for (var index = 0; index < basis.Count; index++)
        {
            control.ThrowIfStopped();
            var factors = basis.Factors(index, ref buffer);
            foreach (var factor in factors)
            {
                foreach (var place in bySite.On(Factor.Site(factor)))
                {
                    var isListed = found[place] is [.., var last] && last == index;
                    if (!isListed && Factor.Anticommute(factors, strings[place].Packed))
                    {
                        found[place].Add(index);
                    }
                }
            }
        }

        return found;
    }

    private static double SumOfSquares(double[] values, List<int> indices)
    {
        var sum = 0.0;
        foreach (var index in indices)
        {
            sum += values[index] * values[index];
        }

        return sum;
    }
}

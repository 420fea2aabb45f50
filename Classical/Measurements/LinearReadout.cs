namespace QuantumShadow.Classical;

/// <summary>Reads evolved observables against some states. The curves run by observable, and then by pair of states.</summary>
/// <param name="states">One state or, for a correlator, pairs that stand for the real and the imaginary part of ⟨· B⟩.</param>
/// <param name="evolved">What each system is of the observables.</param>
/// <param name="control">How the machine may be used.</param>
internal sealed class LinearReadout(QuantumState[] states, EvolvedOperator[] evolved, RunControl control)
{
    private readonly Range[] _systemsOf = EvolvedOperator.RangesOf(evolved);

    // A hybrid basis is read again with each length of its chain, and the strings' values can be the dearest part.
    private Tuple<PauliBasis, SparseVector[]>? _latest;

    private bool ReadsDefects { get; init; }

    private int PartsInCurve => Math.Min(2, states.Length);

    public Curve[] Curves(IReadOnlyList<PrunedOperator> systems, BasisEdge edge, IReadOnlyList<double> times)
    {
        var bytes = 8.0 * _systemsOf.Length * states.Length * times.Count;
        control.RequireMemory(bytes, "Holding the curves", "Ask for fewer curves, or use a larger time.step.");
        var curves = systems.Count > 1 && systems.All(system => system.IsSharing)
            ? OnOneBasis(systems, edge, times)
            : systems.Curves(system => evolved[system].Observable, Probes, edge, times, control);
        for (var part = 0; part < curves.Length && !ReadsDefects; part++)
        {
            var offset = Offset(systems, part);
            foreach (ref var value in curves[part].AsSpan())
            {
                value += offset;
            }
        }

        return [.. curves.Chunk(PartsInCurve).Select(parts => new Curve(parts))];

        SparseVector[] Probes(int system, RunControl within)
        {
            var values = OverStrings(systems[system], within);
            var sources = values.Select((_, part) => Source(system, part));
            return [.. sources.Select(source => values[source.State].Times(source.Sign))];
        }
    }

    /// <summary>∫ c(s) · <see cref="Defect"/> ds for each curve, on an absorbing basis.</summary>
    public Curve[] Defects(IReadOnlyList<PrunedOperator> systems, IReadOnlyList<double> times) =>
        Array.ConvertAll(
            new LinearReadout(states, evolved, control) { ReadsDefects = true }.Curves(systems, BasisEdge.Absorbing, times),
            rate => rate.Select(part => OverTime.Integral(part, times)));

    public CurveSignals[] Signals(Approximation approximation)
    {
        var (systems, edge) = (approximation.Systems, approximation.Edge);
        var parts = Enumerable.Range(0, _systemsOf.Length * states.Length)
            .Select(part => new ShadowSignal(Offset(systems, part), () => Registers(systems, part), edge));
        return [.. parts.Chunk(PartsInCurve).Select(CurveSignals.Of)];
    }

    /// <summary>Where dissipation can feed a string from the identity, the identity's value follows the basis's own.</summary>
    public static SparseVector Expectations(PauliBasis basis, QuantumState state, RunControl within)
    {
        var values = state is OperatorTrace trace ? basis.Coordinates(trace.Operator) : basis.Expectations(state, within);
        return basis.Graph.HasFeeds ? new([.. values.Indices, basis.Count], [.. values.Values, state.Expectation([])]) : values;
    }

    /// <summary>Operators that share a basis are all read from one forward pass of each shadow state.</summary>
    private double[][] OnOneBasis(IReadOnlyList<PrunedOperator> systems, BasisEdge edge, IReadOnlyList<double> times)
    {
        var propagator = systems[0].Propagator(edge, control);
        SparseVector[] operators = [.. systems.Select(system => system.Observable)];
        var byState = Array.ConvertAll(OverStrings(systems[0], control), state => propagator.Read(state, operators, times, control));
        var parts = Enumerable.Range(0, _systemsOf.Length * states.Length).Select(_ => new double[times.Count]).ToArray();
        for (var system = 0; system < systems.Count; system++)
        {
            for (var part = 0; part < states.Length; part++)
            {
                var (state, sign) = Source(system, part);
                VectorBlocks.Combine(1, parts[(evolved[system].Observable * states.Length) + part], sign, byState[state][system]);
            }
        }

        return parts;
    }

    /// <summary>The state against which a system adds to a part. A factor of i makes i (x + i y) = -y + i x.</summary>
    private (int State, double Sign) Source(int system, int part) => (part % states.Length, evolved[system].IsImaginary) switch
    {
        (var state, false) => (state, 1),
        (var state, true) => state % 2 == 0 ? (state + 1, -1) : (state - 1, 1),
    };

    private IEnumerable<(PrunedOperator System, QuantumState State, double Sign)> Summands(
        IReadOnlyList<PrunedOperator> systems, int part)
    {
        var (first, count) = _systemsOf[part / states.Length].GetOffsetAndLength(systems.Count);
        return from system in Enumerable.Range(first, count)
               let source = Source(system, part)
               select (systems[system], states[source.State], source.Sign);
    }

    private double Offset(IReadOnlyList<PrunedOperator> systems, int part) => Summands(systems, part)
        .Sum(each => each.System.Offset == 0 ? 0 : each.Sign * each.System.Offset * each.State.Expectation([]));

    private SparseVector[] OverStrings(PrunedOperator system, RunControl within)
    {
        var latest = _latest;
        if (latest?.Item1 != system.Basis)
        {
            SparseVector Of(QuantumState state) =>
                ReadsDefects ? Defect.Of(system, state, within) : Expectations(system.Basis, state, within);
            _latest = latest = new(system.Basis, Array.ConvertAll(states, Of));
        }

        return latest.Item2;
    }

    private List<ShadowRegister> Registers(IReadOnlyList<PrunedOperator> systems, int part)
    {
        systems[0].Basis.Graph.Dynamics?.RequireClosed();
        var summands = Summands(systems, part).Where(each => each.System.Dimension > 0).ToList();
        control.RequireMemory(
            16.0 * summands.Sum(each => (long)each.System.Dimension),
            "Listing the registers",
            "Raise pruning.threshold, or set pruning.qubits.");
        return summands.ConvertAll(each =>
        {
            var (system, driven) = (each.System, each.System.Basis.Driven(control));
            var initial = system.ShadowState(each.State, control).Times(each.Sign).ToDense(system.Dimension);
            return new ShadowRegister(driven?.Parts[0] ?? system.Generator, system.Coordinates(), initial) { Driven = driven };
        });
    }
}

namespace QuantumShadow.Classical;

/// <summary>
/// The OTOC as c(t)ᵀ M c(t), c being V's coordinates and M[j,k] = Tr(√ρ W O_j W √ρ O_k). M is the shadow state of the perturbed
/// thermofield double, and only a circuit needs it written out.
/// </summary>
internal sealed class OtocMeasurement(Problem problem, OtocCorrelator correlator, RunControl control) : Measurement
{
    private SquareMatrix? _perturbedRoot;
    private (PauliBasis Basis, IOtocForm Form)? _latest;

    public override double Limit => Math.Pow(Norms.SumOfSizes(problem.Observable) * Norms.SumOfSizes(correlator.W), 2);

    public override double Gain => 2 * problem.Observable.Norm * Math.Pow(correlator.W.Norm, 2);

    public override Curve[] Curves(Approximation approximation, IReadOnlyList<double> times)
    {
        var system = approximation.Systems[0];
        var form = Form(system.Basis);
        var propagator = system.Propagator(approximation.Edge, control);
        var values = new double[times.Count];
        foreach (var (point, coordinates) in propagator.Heisenberg(system.Coordinates(), times, control).Index())
        {
            control.Report("Evolving the OTOC", point, values.Length);
            values[point] = form.Value([.. system.ToStrings(coordinates), system.Offset]);
        }

        return [new([values])];
    }

    public override CurveSignals[] Signals(Approximation approximation)
    {
        var system = approximation.Systems[0];
        var signal = system.Dimension == 0
            ? new ShadowSignal(Curves(approximation, [0])[0].Real[0], () => [])
            : new ShadowSignal(0, () => [Register(system)], approximation.Edge);
        return [new(signal, null)];
    }

    /// <summary>The value is ⟨V ⊗ Vᵀ⟩ in a vector no longer than ‖W‖. At β = 0 it is a trace, and pruning keeps ‖V‖.</summary>
    public override double Bound(OperatorError v, OperatorError partner) => Math.Pow(Norms.SumOfSizes(correlator.W), 2) * (
        correlator.Beta == 0
            ? 2 * v.HilbertSchmidt * problem.Observable.Norm
            : v.Spectral * ((2 * Norms.SumOfSizes(problem.Observable)) + v.Spectral));

    private IOtocForm Form(PauliBasis basis)
    {
        if (_latest is not { } latest || latest.Basis != basis)
        {
            var unfolded = new Unfolding(basis, control);
            IOtocForm form = correlator.Beta == 0
                ? new TraceOtocForm(unfolded.Strings, correlator.W, control)
                : new ThermalOtocForm(
                    unfolded.Strings,
                    _perturbedRoot ??= correlator.PerturbedRoot(problem.Hamiltonian, problem.SiteCount, control),
                    control);
            _latest = latest = (basis, basis.Symmetry == 1 ? form : new OrbitOtocForm(form, unfolded));
        }

        return latest.Form;
    }

    /// <summary>A constant in V mixes with the rest, so it gets an index of its own, which G leaves alone.</summary>
    private ShadowRegister Register(PrunedOperator system)
    {
        OtocCorrelator.RequireCircuit(problem);
        var dimension = system.Dimension + (system.Offset == 0 ? 0 : 1);
        var entries = (double)dimension * dimension;
        const string Cure = "Use the hybrid scheme, or set pruning.qubits.";
        control.RequireMemory(8 * entries, $"The OTOC's register of {dimension}² amplitudes", Cure);
        if (entries > Array.MaxLength)
        {
            throw Refusal.Limit("pruning", $"The OTOC's register of {dimension}² amplitudes is too large to list. {Cure}");
        }

        var form = Form(system.Basis);
        var initial = new double[dimension * dimension];
        for (var row = 0; row < dimension; row++)
        {
            control.Report("Preparing the thermofield double", row, dimension);
            var unit = new double[system.Dimension + 1];
            unit[row] = 1;
            var image = form.Apply([.. system.ToStrings(unit[..^1]), unit[^1]]);
            double[] projected =
                [.. system.FromStrings(SparseVector.Of(image.AsSpan(..^1))).ToDense(system.Dimension), image[^1]];
            Array.Copy(projected, 0, initial, row * dimension, dimension);
        }

        if (system.Offset == 0)
        {
            return new ShadowRegister(system.Generator, system.Coordinates(), initial, Copies: 2);
        }

        var generator = system.Lanczos is { } links
            ? Generator.Chain([.. links, 0])
            : Generator.FromEntries(dimension, system.Generator.Entries());
        return new ShadowRegister(generator, [.. system.Coordinates(), system.Offset], initial, Copies: 2);
    }
}

/// <summary>The matrix M of an OTOC, over the strings of a basis and then the identity.</summary>
internal interface IOtocForm
{
    /// <summary>M v.</summary>
    double[] Apply(double[] coefficients);

    /// <summary>vᵀ M v.</summary>
    double Value(double[] coefficients);
}

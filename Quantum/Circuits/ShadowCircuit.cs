using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>
/// The Q# circuits that give one real value over a list of times: a constant, plus one program for each shadow register.
/// Building and costing them is classical. Running them, and compiling them to QIR, takes the QDK and so Node.js.
/// </summary>
public sealed class ShadowCircuit
{
    // As shares of the largest possible value: what double precision allows, and what the QDK's simulator does.
    private const double FinestPlanned = 1e-12;
    private const double FinestSimulated = 1e-11;

    // The plan leaves the rest of the precision to rounding.
    private const double PlannedShare = 0.95;
    private const double MostEntries = 4e6;
    private const int MostPrograms = 2000;

    private readonly RunControl _control;

    /// <summary>The circuits for <paramref name="offset"/> plus parts that are planned already, and need no register.</summary>
    internal ShadowCircuit(
        CircuitPart[] parts, double offset, double initialValue, double[] times, CircuitOptions options, RunControl control)
        : this([], offset, times, options, control) => (Parts, InitialValue) = (parts, initialValue);

    private ShadowCircuit(ShadowRegister[] registers, double offset, double[] times, CircuitOptions options, RunControl control)
    {
        (Registers, Offset, Times, Options, _control) = (registers, offset, times, options, control);
        InitialValue = offset + registers.Sum(register => register.Initial.Length == 0 ? 0 : register.Values([0], control)[0]);
        Active = [.. registers.Where(register => register.Initial.Length > 0 && register.Scale > 0)];
    }

    /// <summary>The method, the precision and the way of measuring.</summary>
    public CircuitOptions Options { get; }

    /// <summary>The times, in ascending order.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The programs for each time. A register whose value is always zero needs none.</summary>
    public int ProgramCount => Parts.Count;

    /// <summary>The size of all the programs for the last time.</summary>
    public CircuitCost Cost => field ??= CircuitCost.Combine(Programs(Times.Count - 1).Select(program => program.Cost));

    /// <summary>The order and steps, or α, degree and success probability.</summary>
    public CircuitDesign Design => field ??= Parts.MaxBy(part => part.CostAt(Times[^1]).Instructions)?.Design
        ?? new CircuitDesign { Description = "the value is constant, so no circuit is needed" };

    /// <summary>The constant part of the value.</summary>
    internal double Offset { get; }

    /// <summary>The value at t = 0, which needs no circuit.</summary>
    internal double InitialValue { get; }

    internal IReadOnlyList<ShadowRegister> Registers { get; }

    /// <summary>The registers whose value is not always zero.</summary>
    private ShadowRegister[] Active { get; }

    /// <summary>Low guesses at the registers' circuits, from their sizes alone.</summary>
    internal (double Gates, double Amplitudes, int Qubits)[] RoughSizes =>
    [
        .. Active.Where(_ => Options.Method.ListsGenerator()).Select(register => (
            register.RoughGates(Times[^1]),
            register.Initial.Length,
            register.Copies * RegisterLayout.QubitsFor(register.Generator.Dimension))),
    ];

    /// <summary>Planned on first use, so that a hopeless simulation is refused before that work.</summary>
    internal IReadOnlyList<CircuitPart> Parts { get => field ??= Plan(); private init; }

    /// <summary>For each part, its calibrations; none unless the options ask for mitigation.</summary>
    internal IReadOnlyList<Calibration[]> Calibrations =>
        field ??= [.. Parts.Select(part => Options.Mitigate ? Calibration.Plan(part, Times, _control) : [])];

    private double TotalScale => Active.Sum(register => register.Scale);

    /// <summary>The circuits for a curve of a classical result.</summary>
    /// <param name="signal">The curve, such as <see cref="SimulationResult.Real"/>.</param>
    /// <param name="times">Not negative, and ascending. The precision holds at each of them.</param>
    /// <param name="options">Null for a product formula at a precision of 1e-3.</param>
    /// <param name="control">Cancels the planning, which happens on first use.</param>
    /// <exception cref="InvalidProblemException">An option or a time makes no sense.</exception>
    /// <exception cref="LimitExceededException">The precision is below what the arithmetic can give.</exception>
    public static ShadowCircuit Build(
        ShadowSignal signal, IReadOnlyList<double> times, CircuitOptions? options = null, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(signal);
        ArgumentNullException.ThrowIfNull(times);
        if (signal.Edge == BasisEdge.Absorbing)
        {
            throw Refusal.Invalid(
                "pruning.edge", $"An absorbing edge is not unitary, so no circuit runs it. Set pruning.edge = \"reflecting\".");
        }

        return Build(signal.Registers, signal.Offset, times, options, control);
    }

    /// <summary>The circuits for <paramref name="offset"/> plus the sum of the registers' values.</summary>
    internal static ShadowCircuit Build(
        IReadOnlyList<ShadowRegister> registers,
        double offset,
        IReadOnlyList<double> times,
        CircuitOptions? options = null,
        RunControl? control = null)
    {
        options ??= new CircuitOptions();
        options.Validate();
        if (registers.Any(register => register.IsDriven))
        {
            options.Method.RequireDriven();
        }

        var ascend = times.Prepend(0).Zip(times).All(pair => pair.First <= pair.Second);
        if (times.Count == 0 || !ascend || !double.IsFinite(times[^1]))
        {
            throw new InvalidProblemException("A circuit needs one or more finite times, ascending from 0 or later.")
            { Key = "time.end" };
        }

        var circuit = new ShadowCircuit([.. registers], offset, [.. times], options, control ?? RunControl.Default);
        circuit.RequirePrecision(FinestPlanned, "double-precision arithmetic");
        return circuit;
    }

    /// <summary>Throws now what <see cref="Run"/> would throw for too large a circuit, or for want of Node.js.</summary>
    internal void EnsureRunnable()
    {
        RequirePrecision(FinestSimulated, "the QDK's simulator");
        SimulationBudget.RequirePlausible(RoughSizes);
        if (ProgramCount > 0)
        {
            SimulationBudget.Require(Parts, Times, Options, Calibrations.Sum(calibrations => calibrations.Length));
            NodeProcess.EnsureAvailable(NodeProcess.Executable);
        }
    }

    /// <summary>Compiles the circuits and runs them on the QDK's simulator, for every time.</summary>
    /// <exception cref="LimitExceededException">The circuit is too large to simulate.</exception>
    /// <exception cref="ShadowException">Node.js is not installed.</exception>
    public CircuitResult Run(RunControl? control = null)
    {
        EnsureRunnable();
        var measured = Options.Magnitudes ? Parts.OfType<RegisterCircuit>() : [];
        RegisterCircuit[] bare = [.. measured.Select(part => new RegisterCircuit(part.Evolution, isSigned: false))];
        (CircuitPart, double)[] bareStates = [.. bare.Select(part => (part, part.Register.StateNorm))];
        var result = new CircuitRun(Parts, Calibrations, bareStates, Offset, Times, Options, control ?? _control).Execute();

        // A register with no circuit has nothing to measure, and gets zeros.
        double[][] Magnitudes(ShadowRegister register) =>
            result.Magnitudes!.ElementAtOrDefault(Array.FindLastIndex(bare, part => ReferenceEquals(part.Register, register)))
            ?? [.. Times.Select(_ => new double[register.Initial.Length])];
        return result with { Magnitudes = Options.Magnitudes ? [.. Registers.Select(Magnitudes)] : null };
    }

    /// <summary>The programs for the last time, and <c>readout.json</c>, which says how their counts give the value.</summary>
    /// <remarks>A Q# project also holds <c>Curve</c>, the program that <see cref="Run"/> simulates.</remarks>
    /// <exception cref="LimitExceededException">The format is unrolled, and the circuit has too many gates for that.</exception>
    public IReadOnlyList<CircuitFile> Emit(CircuitFormat format, RunControl? control = null) =>
        CircuitExport.Files(this, format, withCurve: true, control ?? _control);

    /// <summary>The shots a program that keep the standard error within this, whatever the value; null past 9e18.</summary>
    public long? ShotsFor(double standardError)
    {
        // A shot's variance is largest where its mean is 0, or where every shot that succeeds gives 1.
        var end = Times[^1];
        double Variance(CircuitPart part, double mean) =>
            Math.Pow(part.ReadoutAt(end).Scale, 2) * (part.MeanSquare(mean, end) - (mean * mean));
        var variance = Parts.Sum(part => Math.Max(Variance(part, 0), Variance(part, part.SuccessProbability(end))));
        return Measured.ShotsFor(variance, standardError);
    }

    /// <summary>What one shot of every program takes on a fault-tolerant machine, by the QDK's resource estimator.</summary>
    public PhysicalEstimate Estimate(EstimateOptions? options = null, RunControl? control = null)
    {
        using var qdk = new Qdk(control ?? _control);
        return ResourceEstimator.Estimate(qdk, Cost, options ?? new EstimateOptions());
    }

    internal IReadOnlyList<CircuitProgram> Programs(int timeIndex) =>
        [.. Parts.Select((part, index) =>
            new CircuitProgram(CalibrationOf(index, timeIndex)?.Measured ?? part, Times[timeIndex]))];

    internal Calibration? CalibrationOf(int part, int timeIndex) => Calibration.Serving(Calibrations[part], timeIndex);

    private void RequirePrecision(double finestShare, string limiter)
    {
        if (Options.Precision < finestShare * TotalScale)
        {
            throw new LimitExceededException(Invariant(
                $"A precision of {Options.Precision:0.#e0} is below what {limiter} can give for this circuit. ") +
                Invariant($"Set circuit.precision to at least {1.05 * FinestSimulated * TotalScale:0.0e0} to run it, ") +
                Invariant($"or {1.05 * FinestPlanned * TotalScale:0.0e0} to emit or estimate it."))
            { Key = "circuit.precision" };
        }
    }

    private RegisterCircuit[] Plan()
    {
        if (Active.Length > MostPrograms)
        {
            throw new LimitExceededException(Invariant(
                $"The split observable needs {Active.Length:N0} programs, and the limit is {MostPrograms:N0}. ") +
                "Choose an observable of fewer terms, or set split = false with scheme = \"hybrid\".")
            { Key = "pruning.split" };
        }

        var entries = Active.Sum(register => Math.Max(register.Links.NonZeros / 2, register.Initial.Length));
        if (entries > MostEntries && Options.Method.ListsGenerator())
        {
            throw new LimitExceededException(Invariant(
                $"The circuit would list {entries:N0} entries of H_S or of the shadow state; the limit is {MostEntries:N0}. ") +
                "Use scheme = \"hybrid\" or method = \"spectral\", or prune harder.")
            { Key = "circuit.method" };
        }

        // Errors of the registers can add up, so each gets a share of the precision.
        var precisionPerScale = PlannedShare * Options.Precision / TotalScale;
        var evolutions = Active.Select((register, index) =>
        {
            _control.Report("Planning the circuit", index, Active.Length);
            return Options.Method.Plan(register, Times, precisionPerScale * register.Scale, _control);
        });
        return [.. evolutions.OfType<Evolution>().Select(evolution => new RegisterCircuit(evolution, isSigned: true))];
    }
}

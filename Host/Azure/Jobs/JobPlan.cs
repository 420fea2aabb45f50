using QuantumShadow.Classical;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>The jobs that a problem needs on a target, each with a new id, before anything is stored or sent.</summary>
internal sealed class JobPlan
{
    private const double CurveRounding = 1e-9;

    private readonly KnownTarget _target;
    private readonly JobSettings _settings;
    private readonly CircuitStage[] _curves;
    private readonly RunControl _control;
    private readonly List<(PlannedJob Job, CircuitProgram Program)> _entries = [];
    private readonly Dictionary<Calibration, int> _calibrationPlaces = [];

    public JobPlan(ProblemSetup setup, KnownTarget target, JobSettings settings, RunControl control)
    {
        (_target, _settings, _control) = (target, settings, control);
        var outcome = ProblemRunner.Classical(setup, control);
        var times = outcome.Simulation.Times;
        _curves = [.. outcome.Simulation.AllCurves.Select(curve => CircuitStage.Plan(setup, curve, control))];
        var unmeasured = _curves.Select(curve => curve.Summarize([.. times.Select(_ => double.NaN)]))
            .Select(circuit => circuit with { Target = target.Id, Shots = settings.Shots });
        Classical = outcome.Result.WithCircuits([.. unmeasured]);

        // At time 0 nothing has evolved, so the value is known and no job is paid for.
        foreach (var (point, _) in times.Index().Where(time => time.Item != 0))
        {
            foreach (var (curve, stage) in _curves.Index())
            {
                Array.ForEach(stage.Circuits, circuit => AddJobs(circuit, curve, point));
            }
        }
    }

    /// <summary>The problem's result with the circuit's design, but none of its values.</summary>
    public RunResult Classical { get; }

    /// <summary>How many copies of the register a program holds.</summary>
    public int Copies => _curves[0].Real.Registers.Select(register => register.Copies).DefaultIfEmpty(1).Max();

    public IReadOnlyList<PlannedJob> Jobs => [.. _entries.Select(entry => entry.Job)];

    /// <summary>The problem's name, without its folder and extension.</summary>
    public string Name => Path.GetFileNameWithoutExtension(Classical.Problem.Name);

    private CircuitOptions Options => _curves[0].Real.Options;

    private bool IsMitigated => Options.Mitigate;

    private NoiseForecast? Forecast => field ??= _target.Processor is { } processor
        ? NoiseForecast.Of(
            _curves.SelectMany(curve => curve.Circuits), _settings.Shots, cost => processor.CleanShare(ProgramSize.Of(cost)), _control)
        : null;

    /// <summary>The quote for some of the jobs.</summary>
    /// <exception cref="LimitExceededException">They do not fit the target.</exception>
    public Quote QuoteFor(IReadOnlyList<PlannedJob> jobs)
    {
        var quote = new Quote(_target, _settings, Method(Classical), jobs)
        {
            Forecast = jobs.Count > 0 ? Forecast : null,
            IsMitigated = IsMitigated,
            ProblemWarnings = [.. ProblemWarnings()],
        };
        quote.RequireFit();
        return quote;
    }

    /// <summary>
    /// The problem on the basis that a folder's jobs have, if a search for the same tolerance found that. A later release may find
    /// another, and must still resume them.
    /// </summary>
    public static ProblemSetup OnStoredBasis(ProblemSetup setup, JobFolder folder)
    {
        var stored = folder.HasRecord ? folder.Classical(folder.Load()) : null;
        var tolerance = stored?.Problem["pruning.tolerance"] is { } given ? ProblemValue.Number(given) : (double?)null;
        if (stored?.Pruning is not { } found || tolerance is null || tolerance != setup.Physics.WithDefaults().Tolerance)
        {
            return setup;
        }

        var options = setup.Physics.Pruning with
        {
            Scheme = SchemeList.Named(found.Scheme).Kind,
            Threshold = setup.Physics.Pruning.Threshold ?? found.Threshold,
            KrylovThreshold = setup.Physics.Pruning.KrylovThreshold ?? found.KrylovThreshold,
            MaxLayers = (int?)found.MaxLayers,
            MaxDimension = (int?)found.MaxDimension,
        };
        var isSameScheme = setup.Physics.Pruning.Scheme == options.Scheme || setup.Physics.Pruning.Scheme == PruningScheme.Auto;
        return isSameScheme ? setup with { Physics = setup.Physics with { Pruning = options, Tolerance = null } } : setup;
    }

    /// <exception cref="LimitExceededException">Some program is too long for QIR, which has no loops.</exception>
    public void RequireCompilable() => _entries.ForEach(entry => entry.Program.EnsureUnrollable());

    /// <summary>Compiles the last program, as proof that the rest would compile.</summary>
    public void Rehearse()
    {
        using var qdk = new Qdk(_control);
        if (_entries.Count > 0)
        {
            _entries[^1].Program.ToQir(qdk);
        }
    }

    /// <summary>Compiles every program into the folder, and then writes the record that makes the folder whole.</summary>
    public void Save(JobFolder folder, Workspace workspace)
    {
        using var qdk = new Qdk(_control);
        foreach (var (index, entry) in _entries.Index())
        {
            _control.Report("Compiling to QIR", index, _entries.Count);
            folder.SaveProgram(index, entry.Program.ToQir(qdk));
            folder.SaveState(entry.Job.Id, JobState.New);
        }

        folder.SaveClassical(Classical);
        var offsets = Array.ConvertAll(
            _curves, curve => new CurveOffsets(Offsets(curve.Real), curve.Imaginary is null ? null : Offsets(curve.Imaginary)));
        var format = Classical.HasManyCurves ? JobRecord.CurrentFormat : JobRecord.FormatOfOneCurve;
        var record = new JobRecord(format, Name, workspace, _settings, offsets[0].Real, offsets[0].Imaginary, Jobs);
        folder.Save(record with { IsMitigated = IsMitigated, LaterCurves = offsets.Length > 1 ? offsets[1..] : null });
    }

    /// <summary>
    /// Refuses to resume a folder that answers another question. Curves are compared, not texts, so that a moved file or an
    /// edited comment changes nothing, and an edited Hamiltonian file does not go unseen.
    /// </summary>
    public void RequireSameAs(Submission submission)
    {
        var (settings, stored) = (submission.Record.Settings, submission.Folder.Classical(submission.Record));
        string? difference =
            !settings.Target.Equals(_settings.Target, StringComparison.OrdinalIgnoreCase) ? $"another target ({settings.Target})"
            : settings.Shots != _settings.Shots ? $"another number of shots ({settings.Shots})"
            : settings.ErrorMitigation != _settings.ErrorMitigation ? "another choice of error mitigation"
            : submission.Record.IsMitigated != IsMitigated ? "another choice of circuit.mitigate"
            : (stored.Sites, stored.Basis) != (Classical.Sites, Classical.Basis) || !Agree(stored.Times, Classical.Times)
                || stored.Curves.Length != Classical.Curves.Length || !stored.Curves.Zip(Classical.Curves).All(Agree) ? "another problem"
            : Method(stored) != Method(Classical) || Precision(stored) != Precision(Classical) ? "another circuit"
            : null;
        if (difference is not null)
        {
            throw new InvalidProblemException(
                $"{submission.Folder.Path} holds jobs for {difference}, and is left as it is. "
                + "To resume them, repeat their command. To submit new jobs, give another --out.");
        }
    }

    private static string Method(RunResult result) => result.Curves[0].Circuit!.Method;

    private static bool Agree((CurveResult Stored, CurveResult Fresh) curve) =>
        Agree(curve.Stored.Shadow, curve.Fresh.Shadow) && Agree(curve.Stored.ShadowImag, curve.Fresh.ShadowImag);

    private static double? Precision(RunResult result) =>
        result.Problem["circuit.precision"] is { } precision ? ProblemValue.Number(precision) : null;

    private static bool Agree(double[]? stored, double[]? fresh) => stored is null || fresh is null
        ? stored == fresh
        : stored.Length == fresh.Length
            && stored.Zip(fresh, (a, b) => Math.Abs(a - b)).Max() <= CurveRounding * Math.Max(1, fresh.Max(Math.Abs));

    private static double[] Offsets(ShadowCircuit circuit) =>
        [.. circuit.Times.Select(time => time == 0 ? circuit.InitialValue : circuit.Offset)];

    /// <summary>A calibration goes just before the first job that needs it, so that a partial result is mitigated too.</summary>
    private void AddJobs(ShadowCircuit circuit, int curve, int point)
    {
        var isImaginary = circuit == _curves[curve].Imaginary;
        PlannedJob Job(CircuitProgram program, int at) =>
            new(Guid.NewGuid(), at, program.Time, isImaginary, program.Readout, ProgramSize.Of(program.Cost)) { Curve = curve };

        foreach (var (part, program) in circuit.Programs(point).Index())
        {
            var calibration = circuit.CalibrationOf(part, point);
            if (calibration is not null && _calibrationPlaces.TryAdd(calibration, _entries.Count))
            {
                var job = Job(calibration.Program, calibration.Points[^1]) with { IsCalibration = true };
                _entries.Add((job, calibration.Program));
            }

            int? place = calibration is null ? null : _calibrationPlaces[calibration];
            _entries.Add((Job(program, point) with { Calibration = place }, program));
        }
    }

    private IEnumerable<string> ProblemWarnings()
    {
        var warnings = Classical.Warnings.Append(Classical.Limit).OfType<string>();
        return Options is { Noise: > 0 } or { Magnitudes: true }
            ? warnings.Append("circuit.noise and circuit.magnitudes apply to local runs, and have no effect on these jobs.")
            : warnings;
    }
}

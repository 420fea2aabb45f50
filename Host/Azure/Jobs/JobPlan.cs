using QuantumShadow.Classical;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>The jobs that a problem needs on a target, each with a new id, before anything is stored or sent.</summary>
internal sealed class JobPlan
{
    private const double CurveRounding = 1e-9;

    private readonly KnownTarget _target;
    private readonly JobSettings _settings;
    private readonly CircuitStage _circuits;
    private readonly RunResult _classical;
    private readonly RunControl _control;
    private readonly List<(PlannedJob Job, CircuitProgram Program)> _entries = [];

    public JobPlan(ProblemSetup setup, KnownTarget target, JobSettings settings, RunControl control)
    {
        (_target, _settings, _control) = (target, settings, control);
        var outcome = ProblemRunner.Classical(setup, control);
        var times = outcome.Simulation.Times;
        _circuits = CircuitStage.Plan(setup, outcome.Simulation, control);
        var unmeasured = _circuits.Summarize([.. times.Select(_ => double.NaN)]);
        _classical = outcome.Result with { Circuit = unmeasured with { Target = target.Id, Shots = settings.Shots } };

        // At time 0 nothing has evolved, so the value is known and no job is paid for.
        foreach (var (point, _) in times.Index().Where(time => time.Item != 0))
        {
            _entries.AddRange(_circuits.Real.Programs(point).Select(program => Entry(program, point, imaginary: false)));
            _entries.AddRange(_circuits.Imaginary?.Programs(point).Select(program => Entry(program, point, imaginary: true)) ?? []);
        }
    }

    public IReadOnlyList<PlannedJob> Jobs => [.. _entries.Select(entry => entry.Job)];

    /// <summary>The problem's name, without its folder and extension.</summary>
    public string Name => Path.GetFileNameWithoutExtension(_classical.Problem.Name);

    /// <summary>The quote for some of the jobs.</summary>
    /// <exception cref="LimitExceededException">They do not fit the target.</exception>
    public Quote QuoteFor(IReadOnlyList<PlannedJob> jobs)
    {
        var quote = new Quote(_target, _settings, _classical.Circuit!.Method, jobs) { ProblemWarnings = [.. ProblemWarnings()] };
        quote.RequireFit();
        return quote;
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
        }

        folder.SaveClassical(_classical);
        var offsetsImag = _circuits.Imaginary is { } imaginary ? Offsets(imaginary) : null;
        folder.Save(new JobRecord(JobRecord.CurrentFormat, Name, workspace, _settings, Offsets(_circuits.Real), offsetsImag, Jobs));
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
            : (stored.Sites, stored.Basis) != (_classical.Sites, _classical.Basis) || !Agree(stored.Times, _classical.Times)
                || !Agree(stored.Shadow, _classical.Shadow) || !Agree(stored.ShadowImag, _classical.ShadowImag) ? "another problem"
            : stored.Circuit!.Method != _classical.Circuit!.Method || Precision(stored) != Precision(_classical) ? "another circuit"
            : null;
        if (difference is not null)
        {
            throw new InvalidProblemException(
                $"{submission.Folder.Path} holds jobs for {difference}, and is left as it is. "
                + "To resume them, repeat their command. To submit new jobs, give another --out.");
        }
    }

    private static double? Precision(RunResult result) =>
        result.Problem["circuit.precision"] is { } precision ? ProblemValue.Number(precision) : null;

    private static bool Agree(double[]? stored, double[]? fresh) => stored is null || fresh is null
        ? stored == fresh
        : stored.Length == fresh.Length
            && stored.Zip(fresh, (a, b) => Math.Abs(a - b)).Max() <= CurveRounding * Math.Max(1, fresh.Max(Math.Abs));

    private static double[] Offsets(ShadowCircuit circuit) =>
        [.. circuit.Times.Select(time => time == 0 ? circuit.InitialValue : circuit.Offset)];

    private static (PlannedJob, CircuitProgram) Entry(CircuitProgram program, int point, bool imaginary)
    {
        var size = new ProgramSize(program.Cost.Qubits, program.Cost.OneQubitGates, program.Cost.TwoQubitGates);
        return (new PlannedJob(Guid.NewGuid(), point, program.Time, imaginary, program.Readout, size), program);
    }

    private IEnumerable<string> ProblemWarnings()
    {
        var warnings = _classical.Warnings.Append(_classical.Limit).OfType<string>();
        return _circuits.Real.Options is { Noise: > 0 } or { Magnitudes: true }
            ? warnings.Append("circuit.noise and circuit.magnitudes apply to local runs, and have no effect on these jobs.")
            : warnings;
    }
}

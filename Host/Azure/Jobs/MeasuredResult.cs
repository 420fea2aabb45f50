using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>Joins a submission's counts to its classical result, in the form of a local run.</summary>
internal sealed class MeasuredResult
{
    private readonly Submission _submission;
    private readonly KnownTarget? _target;
    private readonly long _shots;
    private readonly ILookup<(int Curve, bool Imaginary, int Point), TrackedJob> _jobs;

    private MeasuredResult(Submission submission)
    {
        _submission = submission;
        _target = KnownTarget.Find(submission.Record.Settings.Target);
        _shots = submission.Record.Settings.Shots;
        _jobs = submission.Jobs.Where(job => !job.Plan.IsCalibration).ToLookup(job => (job.Plan.Curve, job.Plan.Imaginary, job.Plan.Point));
    }

    /// <summary>The result so far. A point is NaN until every one of its jobs has counts.</summary>
    public static RunResult Of(Submission submission) => new MeasuredResult(submission).Join();

    private RunResult Join()
    {
        var classical = _submission.Folder.Classical(_submission.Record);
        CircuitSummary[] circuits =
            [.. _submission.Record.Curves().Select((offsets, curve) => Join(classical.Curves[curve].Circuit!, offsets, curve))];
        var doubt = circuits.Select(circuit => circuit.MitigationWarning(classical.Times!)).OfType<string>().FirstOrDefault();
        string?[] warnings = [.. classical.Warnings, Shortfall(), _target?.Caveat, doubt];
        return classical.WithCircuits(circuits) with { Warnings = [.. warnings.OfType<string>()] };
    }

    private CircuitSummary Join(CircuitSummary design, CurveOffsets offsets, int curve)
    {
        var real = Curve(offsets.Real, curve, imaginary: false);
        var imaginary = offsets.Imaginary is null ? null : Curve(offsets.Imaginary, curve, imaginary: true);
        var circuit = design with
        {
            Values = [.. real.Select(point => point.Value)],
            StandardErrors = [.. real.Select(point => point.StandardError)],
            ValuesImag = imaginary?.Select(point => point.Value).ToArray(),
            StandardErrorsImag = imaginary?.Select(point => point.StandardError).ToArray(),
        };
        return _submission.Record.IsMitigated
            ? circuit.WithMitigation(
                Mitigated(offsets.Real, curve, imaginary: false),
                offsets.Imaginary is null ? null : Mitigated(offsets.Imaginary, curve, imaginary: true))
            : circuit;
    }

    private Measured[] Curve(IReadOnlyList<double> offsets, int curve, bool imaginary) =>
        [.. offsets.Select((offset, point) => Measured.Sum(offset, _jobs[(curve, imaginary, point)].Select(Measure)))];

    private MitigatedCurve Mitigated(IReadOnlyList<double> offsets, int curve, bool imaginary)
    {
        Attenuated Share(TrackedJob job) => new(Measure(job), Measure(_submission.Jobs[job.Plan.Calibration!.Value]));
        return MitigatedCurve.Of(
            [.. offsets.Select((offset, point) => (offset, _jobs[(curve, imaginary, point)].Select(Share).ToArray()))]);
    }

    private Measured Measure(TrackedJob job) =>
        job.Phase != JobPhase.Done ? Measured.Unknown
        : IsRounded(job) ? job.Plan.Readout.MeasureRounded(job.State.Histogram!.Counts, _shots)
        : job.Plan.Readout.Measure(job.State.Histogram!.Counts);

    /// <summary>
    /// Whether the counts are an exact distribution, rounded. Rounding moves their sum by less than one for each possible
    /// outcome, so a larger gap means that shots were lost or the number asked for was not used.
    /// </summary>
    private bool IsRounded(TrackedJob job) =>
        _target?.Kind == TargetKind.Rounding
        && job.State.Histogram is { Failed: 0, Lost: 0 } counts
        && Math.Abs(counts.Usable() - _shots) < Math.Pow(2, job.Plan.Size.Qubits);

    private string? Shortfall()
    {
        var done = _submission.Jobs.Where(job => job.Phase == JobPhase.Done).ToList();
        var sampled = done.Where(job => !IsRounded(job)).Select(job => job.State.Histogram!).ToList();
        (long Count, string Fate)[] losses =
        [
            (sampled.Sum(counts => counts.Failed), "failed"),
            (sampled.Sum(counts => counts.Lost), "lost a qubit"),
            (sampled.Sum(counts => Math.Max(0, _shots - counts.Usable() - counts.Failed - counts.Lost)), "were not returned"),
        ];
        string[] fates = [.. losses.Where(loss => loss.Count > 0).Select(loss => $"{Figures.Count(loss.Count)} {loss.Fate}")];
        long asked = _shots * done.Count;
        long unusable = sampled.Sum(counts => Math.Max(0, _shots - counts.Usable()));
        return unusable == 0
            ? null
            : $"Only {Figures.Count(asked - unusable)} of the {Figures.Count(asked, "shot")} asked for "
                + $"are usable: {string.Join(", ", fates)}. The values and their standard errors rest on those alone.";
    }
}

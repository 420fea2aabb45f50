using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>Joins a submission's counts to its classical result, in the form of a local run.</summary>
internal sealed class MeasuredResult
{
    private readonly Submission _submission;
    private readonly KnownTarget? _target;
    private readonly long _shots;

    private MeasuredResult(Submission submission)
    {
        _submission = submission;
        _target = KnownTarget.Find(submission.Record.Settings.Target);
        _shots = submission.Record.Settings.Shots;
    }

    /// <summary>The result so far. A point is NaN until every one of its jobs has counts.</summary>
    public static RunResult Of(Submission submission) => new MeasuredResult(submission).Join();

    private RunResult Join()
    {
        var record = _submission.Record;
        var classical = _submission.Folder.Classical(record);
        var real = Curve(record.Offsets, imaginary: false);
        var imaginary = record.OffsetsImag is null ? null : Curve(record.OffsetsImag, imaginary: true);
        var circuit = classical.Circuit! with
        {
            Values = [.. real.Select(point => point.Value)],
            StandardErrors = [.. real.Select(point => point.StandardError)],
            ValuesImag = imaginary?.Select(point => point.Value).ToArray(),
            StandardErrorsImag = imaginary?.Select(point => point.StandardError).ToArray(),
        };
        if (record.IsMitigated)
        {
            circuit = circuit.WithMitigation(
                Mitigated(record.Offsets, imaginary: false),
                record.OffsetsImag is null ? null : Mitigated(record.OffsetsImag, imaginary: true));
        }

        string?[] warnings = [.. classical.Warnings, Shortfall(), _target?.Caveat, circuit.MitigationWarning(classical.Times!)];
        return classical.WithCircuits(circuit) with { Warnings = [.. warnings.OfType<string>()] };
    }

    private Measured[] Curve(IReadOnlyList<double> offsets, bool imaginary)
    {
        var jobs = JobsByPoint(imaginary);
        return [.. offsets.Select((offset, point) => Measured.Sum(offset, jobs[point].Select(Measure)))];
    }

    private MitigatedCurve Mitigated(IReadOnlyList<double> offsets, bool imaginary)
    {
        var jobs = JobsByPoint(imaginary);
        Attenuated Share(TrackedJob job) => new(Measure(job), Measure(_submission.Jobs[job.Plan.Calibration!.Value]));
        return MitigatedCurve.Of([.. offsets.Select((offset, point) => (offset, jobs[point].Select(Share).ToArray()))]);
    }

    private ILookup<int, TrackedJob> JobsByPoint(bool imaginary) =>
        _submission.Jobs.Where(job => job.Plan.Imaginary == imaginary && !job.Plan.IsCalibration).ToLookup(job => job.Plan.Point);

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

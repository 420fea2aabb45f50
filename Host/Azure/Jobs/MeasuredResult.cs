using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>Joins a submission's counts to its classical result, in the form of a local run.</summary>
internal static class MeasuredResult
{
    private static readonly Measured Unknown = new(double.NaN, double.NaN);

    /// <summary>The result so far. A point is NaN until every one of its jobs has counts.</summary>
    public static RunResult Of(Submission submission)
    {
        var (record, classical) = (submission.Record, submission.Folder.Classical(submission.Record));
        var real = Curve(submission, record.Offsets, imaginary: false);
        var imaginary = record.OffsetsImag is null ? null : Curve(submission, record.OffsetsImag, imaginary: true);
        string?[] warnings = [.. classical.Warnings, Shortfall(submission), KnownTarget.Find(record.Settings.Target)?.Caveat];
        return classical with
        {
            Circuit = classical.Circuit! with
            {
                Values = [.. real.Select(point => point.Value)],
                StandardErrors = [.. real.Select(point => point.StandardError)],
                ValuesImag = imaginary?.Select(point => point.Value).ToArray(),
                StandardErrorsImag = imaginary?.Select(point => point.StandardError).ToArray(),
            },
            Warnings = [.. warnings.OfType<string>()],
        };
    }

    private static Measured[] Curve(Submission submission, IReadOnlyList<double> offsets, bool imaginary)
    {
        var parts = submission.Jobs.Where(job => job.Plan.Imaginary == imaginary).ToLookup(job => job.Plan.Point, Measure);
        return [.. offsets.Select((offset, point) => Measured.Sum(offset, parts[point]))];
    }

    private static Measured Measure(TrackedJob job) =>
        job.Phase == JobPhase.Done ? job.Plan.Readout.Measure(job.State.Histogram!.Counts) : Unknown;

    private static string? Shortfall(Submission submission)
    {
        long asked = submission.Record.Settings.Shots;
        var all = submission.Jobs.Where(job => job.Phase == JobPhase.Done).Select(job => job.State.Histogram!).ToList();
        (long Count, string Fate)[] losses =
        [
            (all.Sum(counts => counts.Failed), "failed"),
            (all.Sum(counts => counts.Lost), "lost a qubit"),
            (all.Sum(counts => Math.Max(0, asked - counts.Usable() - counts.Failed - counts.Lost)), "were not returned"),
        ];
        string[] fates = [.. losses.Where(loss => loss.Count > 0).Select(loss => $"{Figures.Count(loss.Count)} {loss.Fate}")];
        return fates.Length == 0
            ? null
            : $"Only {Figures.Count(all.Sum(counts => counts.Usable()))} of the {Figures.Count(asked * all.Count, "shot")} asked for "
                + $"are usable: {string.Join(", ", fates)}. The values and their standard errors rest on those alone.";
    }
}

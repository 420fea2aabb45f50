using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>The spectrum of a correlator, with the error of its curves carried through.</summary>
/// <param name="problem">A problem that asks for one.</param>
/// <param name="times">The sampled times.</param>
/// <param name="limit">The error within which the curves are trusted.</param>
/// <param name="control">How the machine may be used.</param>
internal sealed class SpectrumStage(Problem problem, double[] times, double limit, RunControl control)
{
    // σ times the trusted time. The window has then fallen to exp(-8) by default, and draws a warning above exp(-4.5).
    private const double DefaultWidths = 4;
    private const double FewestWidths = 3;

    private readonly SpectrumOptions _options = problem.Spectrum!;

    /// <param name="known">The curves, with infinite errors if they have no estimate.</param>
    /// <param name="evidence">What the judge's own basis says of them, if anything.</param>
    public Spectrum Of(KnownCurve[] known, OwnError[]? evidence = null)
    {
        var worst = OverTime.Worst(known.Select(curve => curve.Error));
        var hasError = double.IsFinite(worst[^1]);
        var trusted = hasError ? times[Math.Max(0, OverTime.CountWithin(worst, limit) - 1)] : problem.End;
        var broadening = _options.Broadening ?? (DefaultWidths / (trusted > 0 ? trusted : problem.End));
        var summed = _options.WaveVectors.Count == 0 ? known : ByWaveVector(known, evidence);

        var transform = new WindowedTransform(times, broadening);
        var curves = Array.ConvertAll(summed, curve => new Curve(curve.Parts));
        var frequencies = _options.Frequencies();
        control.RequireMemory(32.0 * frequencies.Length * curves.Length, "The spectrum", "Ask for fewer frequencies or curves.");
        var byFrequency = new (double Value, double StepError)[frequencies.Length][];
        control.ForEach(frequencies.Length, k => byFrequency[k] = transform.At(frequencies[k], curves));
        double[] Errors(Curve curve, int index)
        {
            var carried = transform.Error(curve, summed[index].Error);
            return Array.ConvertAll(byFrequency, each => carried + each[index].StepError);
        }

        return new Spectrum
        {
            Frequencies = frequencies,
            Values = [.. curves.Select((_, index) => Array.ConvertAll(byFrequency, each => each[index].Value))],
            Error = hasError ? [.. curves.Select(Errors)] : null,
            Broadening = broadening,
            Warnings = [.. Warnings(broadening, trusted)],
        };
    }

    /// <summary>The error of C(q, t) is the lesser of the sum of the places' errors, and that of the sum judged as one curve.</summary>
    private KnownCurve[] ByWaveVector(KnownCurve[] known, OwnError[]? evidence)
    {
        var waves = new PlaneWaves(problem);
        var places = Array.ConvertAll(known, curve => new Curve(curve.Parts));
        var sumOfErrors = known.Select(curve => curve.Error).Aggregate((sum, error) => OverTime.Sum(sum, error));
        return [.. _options.WaveVectors.Select(q =>
        {
            control.ThrowIfStopped();
            var sum = waves.Sum(q, places);
            var error = evidence is not null && OwnError.OfDerived(evidence, curves => waves.Sum(q, curves)) is { } judged
                ? [.. OverTime.Sum((sum - judged.Own).Size(), judged.Total()).Zip(sumOfErrors, Math.Min)]
                : sumOfErrors;
            return new KnownCurve(sum.Parts, error);
        })];
    }

    private IEnumerable<string> Warnings(double broadening, double trusted)
    {
        if (trusted == 0)
        {
            yield return "The correlator is trusted at no time after 0, so neither is its spectrum.";
        }
        else if (broadening * trusted < FewestWidths * (1 - Study.Rounding))
        {
            var (reach, cure) = trusted < problem.End
                ? ("is trusted only up to", "let the basis grow further")
                : ("ends at", "raise time.end");
            yield return Invariant($"spectrum.broadening = {broadening:G3} is too fine for a correlator that {reach} t = {trusted:G4}, ")
                + Invariant($"so the spectrum may show false peaks. Give it about {DefaultWidths / trusted:G2}, or {cure}.");
        }

        if (_options.WaveVectors.Count > 0 && problem.Profile!.Lattice.Position(0) is null)
        {
            yield return "The sites have no coordinates, so spectrum.q takes the number of each site as its position.";
        }
    }
}

using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Host;

/// <summary>A much cheaper submission.</summary>
/// <param name="Description">What the user would get.</param>
/// <param name="Options">What to add to the command.</param>
/// <param name="Cost">Its price.</param>
internal sealed record Saving(string Description, string Options, Cost Cost);

/// <summary>Looks for cheaper submissions. Each is planned in full from its own options, so its price is real.</summary>
/// <param name="plan">The submission as it was asked for.</param>
/// <param name="document">Its problem as the user wrote it, with no default filled in.</param>
/// <param name="control">For cancellation.</param>
internal sealed class Savings(JobPlan plan, ProblemDocument document, RunControl control)
{
    private const double MuchCheaper = 0.6;
    private const int FewTimes = 3;

    // As a share of the curve's peak.
    private const double LargestGap = 0.05;

    // Each trial prunes anew, and a quote should not take minutes.
    private const long MostStrings = 100_000;

    private readonly Quote _quote = plan.QuoteFor(plan.Jobs);

    private double[] Times => plan.Classical.Times!;

    /// <summary>The standard error that the money buys, at the curve's full size, unless that would hide its shape.</summary>
    private double AllowedGap
    {
        get
        {
            double expected = _quote.Forecast is not { } forecast ? _quote.StandardError
                : _quote.IsMitigated ? forecast.StandardError
                : forecast.StandardError / forecast.Attenuation;
            return double.MinNumber(expected, LargestGap * plan.Classical.Shadow!.Max(Math.Abs));
        }
    }

    public IReadOnlyList<Saving> Find()
    {
        if (!(_quote.Cost.Amount > 0))
        {
            return [];
        }

        Saving?[] savings = plan.Classical.Basis.Strings > MostStrings
            ? [WithoutDebiasing()]
            : plan.Classical.HasManyCurves ? [FewerTimes(), WithoutDebiasing()]
            : [SmallerRegister(), FewerTimes(), WithoutDebiasing()];
        return [.. savings.OfType<Saving>().Where(saving => saving.Cost.Amount <= MuchCheaper * _quote.Cost.Amount)];
    }

    private static Saving Offer(JobPlan trial, string description, string[] settings) =>
        new(description, string.Join(' ', settings.Select(setting => $"--set {setting}")), trial.QuoteFor(trial.Jobs).Cost);

    /// <summary>The smallest register that gives the whole curve; failing that, one that gives its beginning.</summary>
    private Saving? SmallerRegister()
    {
        Saving? whole = null;
        foreach (var (trial, settings) in MuchSmallerRegisters())
        {
            int agreed = AgreedTimes(trial.Classical);
            int qubits = trial.Classical.Circuit!.Qubits;
            string register = Invariant($"{qubits} qubits give the same curve to within {AllowedGap:G2}");
            if (agreed < Times.Length)
            {
                return whole ?? Until(Times[Math.Max(0, agreed - 1)], register, settings);
            }

            whole = Offer(trial, register, settings);
        }

        return whole;
    }

    /// <summary>Fewer Krylov vectors, by one qubit's worth at a time.</summary>
    private IEnumerable<(JobPlan Trial, string[] Settings)> MuchSmallerRegisters()
    {
        string[] scheme = plan.Classical.Lanczos is null ? ["pruning.scheme=hybrid"] : [];
        int ownQubits = (plan.Classical.Circuit!.RegisterQubits ?? 0) / plan.Copies;
        for (int qubits = ownQubits - 1; qubits >= 2; qubits--)
        {
            string[] settings = [.. scheme, Invariant($"pruning.max_dimension={(1 << qubits) - 1}")];
            if (Try(settings) is not { } trial)
            {
                yield break;
            }

            if (trial.Classical.Circuit!.TwoQubitGates <= MuchCheaper * plan.Classical.Circuit.TwoQubitGates)
            {
                yield return (trial, settings);
            }
        }
    }

    private Saving? Until(double end, string description, string[] settings)
    {
        string[] shortened = [.. settings, Invariant($"time.end={end:G12}")];
        return end > 0 && Try(shortened) is { } trial
            ? Offer(trial, Invariant($"{description}, until t = {end:G12}"), shortened)
            : null;
    }

    private Saving? FewerTimes()
    {
        int steps = Times.Length - 1;
        if (steps <= FewTimes)
        {
            return null;
        }

        int kept = Enumerable.Range(1, FewTimes).Last(count => steps % count == 0);
        string[] settings = [Invariant($"time.step={(Times[^1] - Times[0]) / kept:G12}")];
        return Try(settings) is { } trial
            ? Offer(trial, $"{Figures.Count(trial.Classical.Times!.Count(time => time != 0), "time")} after 0", settings)
            : null;
    }

    private Saving? WithoutDebiasing() => _quote.Settings.IsFor("ionq") && _quote.Settings.ErrorMitigation
        ? new Saving(
            "no debiasing by IonQ",
            "--no-error-mitigation",
            (_quote with { Settings = _quote.Settings with { ErrorMitigation = false } }).Cost)
        : null;

    /// <summary>How many of the first times another basis gives closely enough.</summary>
    private int AgreedTimes(RunResult other)
    {
        var own = plan.Classical;
        double Gap(int point) => double.Hypot(
            own.Shadow![point] - other.Shadow![point], (own.ShadowImag?[point] - other.ShadowImag?[point]) ?? 0);
        return Enumerable.Range(0, Times.Length).TakeWhile(point => Gap(point) <= AllowedGap).Count();
    }

    /// <summary>Null if the problem cannot take these settings.</summary>
    private JobPlan? Try(string[] settings)
    {
        try
        {
            var changed = settings.Aggregate(document, (sofar, setting) => sofar.WithOverride(setting));
            var setup = ProblemSetup.Read(changed, Purpose.Circuit, control.Cancellation);
            var trial = new JobPlan(setup, _quote.Target, _quote.Settings, control);
            trial.QuoteFor(trial.Jobs);
            return trial;
        }
        catch (ShadowException)
        {
            return null;
        }
    }
}

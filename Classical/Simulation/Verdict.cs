using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>What a run tells its user when a curve falls short.</summary>
internal static class Verdict
{
    public const string UntrustedOpening = "The curve cannot be trusted";

    /// <summary>What to say of a search that a limit ended; null if it met the tolerance all the same.</summary>
    public static string? LimitReached(Study study, string obstacle, double[] estimate, bool hasAnswer)
    {
        var tolerance = study.Problem.Tolerance!.Value;
        var reach = study.Times.LastWithin(estimate, tolerance) is { } time ? Invariant($"up to t = {time:G4}") : "at no time";
        var cure = hasAnswer
            ? "Only a circuit or H_S needs a larger basis, since the curve with no pruning meets the tolerance."
            : "A shorter time.end or a larger pruning.tolerance needs less.";
        return estimate[^1] <= tolerance
            ? null
            : Invariant($"The tolerance of {tolerance:G3} was not reached: the estimated error reaches {estimate[^1]:G2}, ")
                + $"and is within the tolerance {reach}. {obstacle} {cure}";
    }

    /// <summary>What to say first when the answer is not the pruned curve, because that fell short.</summary>
    public static string OtherAnswer(Answer answer, double end) => $"The answer is {answer.Name}, which holds "
        + (answer.TrustedUntil == end ? "at every time" : Invariant($"up to t = {answer.TrustedUntil:G4}"))
        + ". The pruned curve fell short.";

    public static List<string> Warnings(Study study, Found found, double[] estimate, TrackedOperator[] tracked)
    {
        var warnings = new List<string>();
        var limit = study.TrustedError(found.Solution);
        if (estimate[^1] > limit && found.Obstacle is null && !study.Problem.IsRegister)
        {
            var hasTolerance = study.Problem.Tolerance is not null;
            warnings.Add(Untrusted(study.Times.LastWithin(estimate, limit), limit, estimate[^1], hasTolerance));
        }

        if (tracked.Length > 0 && !found.Solution.Systems[0].Basis.IsClosed())
        {
            warnings.AddRange(OfTracked(tracked, limit));
        }

        return warnings;
    }

    public static string Untrusted(double? trustedUntil, double limit, double largestError, bool hasTolerance)
    {
        var cure = hasTolerance ? "Lower the threshold that is given" : "Lower the threshold, or set pruning.tolerance";
        var when = trustedUntil is { } until ? Invariant($"after t = {until:G4}") : "from its first time";
        return $"{UntrustedOpening} {when}, "
            + Invariant($"where its estimated error passes {limit:G2}. It reaches {largestError:G2}. ")
            + $"{cure}, and loosen any cap.";
    }

    /// <summary>The basis was grown for the observable, so only an exact curve can vouch for a tracked operator.</summary>
    private static IEnumerable<string> OfTracked(TrackedOperator[] tracked, double limit)
    {
        const string Cure = "For a curve with an error estimate, make the operator an observable.";
        if (tracked[0].Exact is null)
        {
            var names = string.Join(", ", tracked.Select(each => each.Operator));
            yield return
                $"The error estimate does not cover the tracked operators, which may be far less accurate: {names}. {Cure}";
            yield break;
        }

        var wrong = tracked.Select(each => (each.Operator, Error: each.Shadow.Zip(each.Exact!, (a, b) => Math.Abs(a - b)).Max()))
            .Where(each => each.Error > limit)
            .Select(each => Invariant($"{each.Operator} by {each.Error:G2}"))
            .ToList();
        if (wrong.Count > 0)
        {
            yield return $"Tracked operators are off from their exact curves: {string.Join(", ", wrong)}. {Cure}";
        }
    }
}

namespace QuantumShadow.Classical;

/// <summary>Refuses an observable, a list of them or a profile that makes no sense in its problem.</summary>
internal static class ObservableRules
{
    public static void Check(Problem problem)
    {
        if ((problem.HasObservable ? 1 : 0) + (problem.Each.Count > 0 ? 1 : 0) + (problem.Profile is null ? 0 : 1) != 1)
        {
            throw Refusal.Invalid("observable", $"A problem takes exactly one of Observable, Each and Profile. Give one.");
        }

        var key = problem.IsOtocProfile ? "correlator.profile"
            : problem.Profile is not null ? "observable.profile"
            : problem.HasManyCurves ? "observable.each"
            : "observable";
        foreach (var observable in problem.Observables)
        {
            if (problem.Correlator is not TwoPointCorrelator)
            {
                observable.RequireHermitian("observable", key);
            }

            ProblemRules.CheckSites(problem, observable, "observable", key);
        }

        if (problem.HasManyCurves)
        {
            CheckMany(problem, key);
        }
    }

    private static void CheckMany(Problem problem, string key)
    {
        if (problem.Error == ErrorCheck.Bounds)
        {
            throw Refusal.Invalid(
                "checks.error", $"The bounds are worked out for one curve, and {key} has many. Use \"estimate\", or run one.");
        }

        if (problem.Track.Count > 0)
        {
            throw Refusal.Invalid(
                "views.track", $"Operators are tracked in the basis of one observable. List them in observable.each instead.");
        }

        if (problem.Correlator is TwoPointCorrelator { Fit: not null } && !problem.HasSpread)
        {
            const string Needs = "a Hermitian profile at infinite temperature, with a Hermitian B at time 0";
            throw Refusal.Invalid(
                "correlator.fit", $"Of many curves only the spread is fitted, which needs {Needs}. Remove correlator.fit.");
        }
    }
}

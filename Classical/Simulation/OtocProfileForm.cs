namespace QuantumShadow.Classical;

/// <summary>
/// At infinite temperature Tr(W V(t) W V(t)) = Tr(V W(-t) V W(-t)). So an <see cref="OtocProfile"/> is a profile of W under -H, with
/// V for its second operator, which every check can solve. <see cref="SharedProfile"/> swaps the two back, to evolve V alone.
/// Drives cannot be reversed in this way. They stay as they are, and the exact solver, their only check, swaps the two back as well.
/// </summary>
internal static class OtocProfileForm
{
    private const string Key = "correlator.profile";

    /// <summary>An OTOC's profile in that form, and any other problem as it is.</summary>
    public static Problem WithProfileAsObservable(this Problem problem)
    {
        if (problem.Correlator is not OtocProfile { W: var profile })
        {
            return problem;
        }

        if (!problem.HasObservable || problem.HasManyCurves)
        {
            throw Refusal.Invalid(Key, $"{Key} gives the many curves of one operator V. Give one observable, as in terms = \"Z0\".");
        }

        if (problem.IsOpen)
        {
            throw Refusal.Invalid(Key, $"{Key} needs a closed system: dissipation does not keep products of operators. Remove it.");
        }

        ProblemRules.CheckOperator(problem, problem.Observable, "observable", "observable");
        foreach (var w in profile.Operators)
        {
            ProblemRules.CheckOperator(problem, w, "operator W", Key);
        }

        return problem.For([]) with
        {
            Hamiltonian = -problem.Hamiltonian,
            Profile = profile,
            Correlator = new OtocCorrelator(problem.Observable),
            IsOtocProfile = true,
        };
    }
}

namespace QuantumShadow.Classical;

/// <summary>Refuses drives and dissipation that make no sense, and whatever does not hold under them.</summary>
internal static class DynamicsRules
{
    private const double MostSteps = 1e6;

    // The dissipator has a term for each pair of a jump operator's terms.
    private const int MostTermsInJump = 1000;

    public static void CheckValues(Problem problem)
    {
        Refusal.RequireFinite("correlator.at", (problem.Correlator as TwoPointCorrelator)?.At ?? 0);
        for (var number = 0; number < problem.Drives.Count; number++)
        {
            CheckDrive(problem, problem.Drives[number], $"drive.{number}");
        }

        if (problem.Dissipation is { } dissipation)
        {
            CheckDissipation(problem, dissipation);
        }
    }

    public static void CheckCombinations(Problem problem)
    {
        if (!problem.IsStatic)
        {
            CheckCombinations(problem, problem.Drives.Count > 0 ? "a drive" : "dissipation");
        }
    }

    /// <summary>
    /// The same problem with each drive that never changes added to H, where it costs nothing. A warm OTOC keeps its drives, since
    /// they are no part of its Gibbs state.
    /// </summary>
    public static Problem WithoutConstantDrives(this Problem problem) =>
        !problem.Drives.Any(drive => drive.Waveform.IsConstant) || problem.Correlator is OtocCorrelator { Beta: not 0 }
        ? problem
        : problem with
        {
            Hamiltonian = new PauliSum(problem.Hamiltonian.Terms.Concat(
                problem.Drives.Where(drive => drive.Waveform.IsConstant).SelectMany(drive => (drive.At(0) * drive.Operator).Terms))),
            Drives = [.. problem.Drives.Where(drive => !drive.Waveform.IsConstant)],
        };

    private static void CheckDrive(Problem problem, Drive drive, string table)
    {
        ProblemRules.CheckOperator(problem, drive.Operator, "drive", table);
        drive.Waveform.Check(table);
        var end = problem.Horizon;
        if (drive.Waveform.Steps(end) is var steps and > MostSteps)
        {
            var key = $"{table}.{drive.Waveform.PaceKey}";
            const string Cure = "Check its units, shorten time.end, or replace so fast a drive by its average.";
            throw Refusal.Limit(
                key, $"Following {key} up to t = {end} takes {steps:0.#e0} steps, and the limit is {MostSteps:0e0}. {Cure}");
        }
    }

    private static void CheckDissipation(Problem problem, Dissipation dissipation)
    {
        CheckRate("dissipation.dephasing", dissipation.Dephasing);
        CheckRate("dissipation.depolarizing", dissipation.Depolarizing);
        CheckRate("dissipation.decay", dissipation.Decay);
        const string Key = "dissipation.jumps";
        foreach (var jump in dissipation.Jumps)
        {
            ProblemRules.CheckSites(problem, jump, "jump operator", Key);
            if (jump.Terms.Count > MostTermsInJump)
            {
                const string Cure = "Independent noise on each site is one jump operator for each, not their sum.";
                throw Refusal.Limit(
                    Key, $"A jump operator has {jump.Terms.Count} terms, and the limit is {MostTermsInJump}. {Cure}");
            }
        }
    }

    private static void CheckRate(string key, double rate)
    {
        if (Refusal.RequireFinite(key, rate) < 0)
        {
            throw Refusal.Invalid(key, $"{key} is {rate}, and a rate cannot be negative. Give 0 or more.");
        }
    }

    private static void CheckCombinations(Problem problem, string cause)
    {
        Refuse(
            SchemeList.Of(problem.Pruning).HasKrylovVectors,
            "pruning.scheme",
            $"Krylov vectors belong to one constant, Hermitian H_S, and under {cause} there is none. "
            + "Use a scheme of Pauli strings, or remove pruning.scheme.");
        Refuse(
            problem.Error == ErrorCheck.Bounds,
            "checks.error",
            $"The rigorous bounds are proved for a closed system with a constant Hamiltonian, and do not hold under {cause}. "
            + "Set checks.error = \"estimate\".");
        Refuse(
            problem is { IsOpen: true, GoesBackInTime: true },
            problem.Correlator is OtocCorrelator ? "correlator.kind" : "correlator.at",
            "An OTOC, or a second operator at another time, is a product of evolved operators, and dissipation does not keep "
            + "products. Remove [dissipation], or use a two-point correlator with no correlator.at.");
        Refuse(
            problem.Correlator is TwoPointCorrelator { At: < 0 },
            "correlator.at",
            "Drives begin at time 0, so the second operator cannot act before it. Give correlator.at as 0 or more.");
        Refuse(
            problem.Growth,
            "views.growth",
            $"The view of growth describes a constant Hamiltonian alone, and would ignore {cause}. Remove views.growth.");
    }

    private static void Refuse(bool fault, string key, string reason)
    {
        if (fault)
        {
            throw new InvalidProblemException(reason) { Key = key };
        }
    }
}

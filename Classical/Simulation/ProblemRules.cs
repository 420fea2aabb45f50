namespace QuantumShadow.Classical;

/// <summary>Refuses, before any work, a problem that makes no sense.</summary>
internal static class ProblemRules
{
    // Differences between curves below this are rounding, and say nothing about the basis.
    private const double SmallestTolerance = 1e-12;

    // Norms square the coefficients, and sum millions of them.
    private const double LargestEnergy = 1e140;

    /// <param name="problem">A problem with its defaults filled in.</param>
    /// <param name="evolves">Whether a curve is wanted, and not the basis alone.</param>
    public static void Check(Problem problem, bool evolves)
    {
        CheckOperator(problem, problem.Hamiltonian, "Hamiltonian", "hamiltonian");
        ObservableRules.Check(problem);
        if (problem.State is { } state && state.Sites != problem.Sites)
        {
            var key = state is StateVector ? "state.file" : "state";
            throw Refusal.Invalid(key, $"The state has {state.Sites} sites and the system has {problem.Sites}. Make them equal.");
        }

        var scheme = SchemeList.Of(problem.Pruning);
        scheme.Validate(problem.Pruning);
        CheckUnits(problem.Hamiltonian);
        CheckTimes(problem, scheme, evolves);
        DynamicsRules.CheckCombinations(problem);
        CheckTolerance(problem, scheme);
        CheckViews(problem, scheme);
        if (problem.MaxSeconds is { } seconds && Refusal.RequireFinite("pruning.max_seconds", seconds) <= 0)
        {
            throw Refusal.Invalid(
                "pruning.max_seconds", $"pruning.max_seconds is {seconds}. Give a time above 0, or leave it out.");
        }

        if (problem.Correlator is TwoPointCorrelator twoPoint)
        {
            CheckTwoPoint(problem, twoPoint, evolves);
        }
        else if (problem.Correlator is OtocCorrelator otoc)
        {
            CheckOtoc(problem, otoc, evolves || problem.Tolerance is not null);
        }

        if (problem.ConnectedTo is { } second)
        {
            ConnectedRun.Check(problem, second);
        }

        if (problem.Spectrum is { } spectrum)
        {
            SpectrumRules.Check(problem, spectrum);
        }

        var solvesExactly = problem.Exact == true && (evolves || problem.Tolerance is not null);
        if (solvesExactly && (problem.ExactIsDoubled || problem.State is not { IsMixed: true }))
        {
            ExactSolver.RequireSmall(problem.SiteCount, problem.ExactIsDoubled);
        }
    }

    public static void CheckOperator(Problem problem, PauliSum sum, string role, string key)
    {
        sum.RequireHermitian(role, key);
        CheckSites(problem, sum, role, key);
    }

    public static void CheckSites(Problem problem, PauliSum sum, string role, string key)
    {
        if (sum.Sites > problem.SiteCount)
        {
            var cure = $"Sites count from 0: name none above {problem.SiteCount - 1}, or enlarge the system.";
            throw Refusal.Invalid(
                key, $"The {role} acts on site {sum.Sites - 1}, but there are {problem.SiteCount} sites. {cure}");
        }
    }

    private static void CheckUnits(PauliSum hamiltonian)
    {
        var largest = 0.0;
        foreach (var term in hamiltonian.Span)
        {
            largest = term.Operator.Weight > 0 ? Math.Max(largest, Math.Abs(term.Coefficient.Real)) : largest;
        }

        if (largest != 0 && largest is < 1 / LargestEnergy or > LargestEnergy)
        {
            const string Cure = "Choose units in which it is nearer to 1, and scale the times to match.";
            throw Refusal.Invalid(
                "hamiltonian", $"The largest coefficient is {largest:G3}, whose square double precision cannot hold. {Cure}");
        }
    }

    private static void CheckTimes(Problem problem, Scheme scheme, bool evolves)
    {
        if (problem.Times.Count == 0 && evolves)
        {
            throw Refusal.Invalid("time", $"A run needs times. Give time.end and time.step.");
        }

        if (problem.Times.Count == 0 && problem.Tolerance is not null)
        {
            var threshold = scheme.LacksThreshold(problem.Pruning) ? "pruning.threshold" : "pruning.krylov_threshold";
            throw Refusal.Invalid(
                "pruning", $"The basis that meets a tolerance depends on the time. Give [time], or set {threshold}.");
        }

        for (var k = 0; k < problem.Times.Count; k++)
        {
            if (Refusal.RequireFinite("time", problem.Times[k]) < (k == 0 ? 0 : problem.Times[k - 1]))
            {
                throw Refusal.Invalid("time", $"The time {problem.Times[k]} is out of order. Times must ascend from 0 or later.");
            }
        }
    }

    private static void CheckTolerance(Problem problem, Scheme scheme)
    {
        const string Key = "pruning.tolerance";
        if (problem.Tolerance is not { } tolerance)
        {
            return;
        }

        if (Refusal.RequireFinite(Key, tolerance) < SmallestTolerance)
        {
            var cure = "For the unpruned algebra, set the threshold to 0 instead.";
            throw Refusal.Invalid(
                Key, $"A tolerance of {tolerance} cannot be checked: give at least {SmallestTolerance}. {cure}");
        }

        if (!scheme.LacksThreshold(problem.Pruning) && !scheme.LacksKrylovThreshold(problem.Pruning))
        {
            var given = scheme.PrunesStrings ? "pruning.threshold" : "pruning.krylov_threshold";
            throw Refusal.Invalid(Key, $"{Key} finds the threshold itself, but {given} is given too. Remove one of them.");
        }
    }

    private static void CheckViews(Problem problem, Scheme scheme)
    {
        if (problem.KrylovViews && !scheme.HasKrylovVectors)
        {
            throw Refusal.Invalid(
                "views.krylov", $"A Pauli basis has no Krylov vectors. Set pruning.scheme to krylov or hybrid.");
        }

        if (!scheme.PrunesStrings && (problem.Growth || problem.Track.Count > 0))
        {
            var key = problem.Growth ? "views.growth" : "views.track";
            throw Refusal.Invalid(key, $"{key} needs a basis of weighted strings. Set pruning.scheme to pauli or hybrid.");
        }

        if (problem.Track.Count > 0 && (problem.Correlator is not null || problem.Split))
        {
            var other = problem.Split ? "pruning.split" : "[correlator]";
            throw Refusal.Invalid(
                "views.track",
                $"Tracked operators are read from the one register that evolves ⟨O⟩. Remove views.track or {other}.");
        }

        foreach (var tracked in problem.Track)
        {
            CheckOperator(problem, tracked, "tracked operator", "views.track");
        }
    }

    private static void CheckTwoPoint(Problem problem, TwoPointCorrelator correlator, bool evolves)
    {
        CheckSites(problem, correlator.With, "correlator's second operator", "correlator.with");
        if (correlator.Fit is not { } window || !evolves)
        {
            return;
        }

        var end = problem.Times[^1];
        if (problem.Times[0] != 0 || !(window.From >= 0 && window.From <= window.To && window.To <= end))
        {
            throw Refusal.Invalid(
                "correlator.fit",
                $"D(t) cannot be fitted from {window.From} to {window.To}. Give a window within times from 0 to {end}.");
        }
    }

    private static void CheckOtoc(Problem problem, OtocCorrelator correlator, bool evolves)
    {
        CheckOperator(problem, correlator.W, "operator W", "correlator.w");
        if (problem.State is not null)
        {
            throw Refusal.Invalid(
                "state", $"An OTOC starts from the thermofield double that correlator.beta fixes. Remove [state].");
        }

        if (problem.Split)
        {
            throw Refusal.Invalid(
                "pruning.split",
                $"An OTOC is quadratic in the observable, so it is not a sum over its terms. Remove pruning.split.");
        }

        if (problem.Pruning.Qubits < 2)
        {
            throw Refusal.Invalid("pruning.qubits", $"An OTOC has two copies of its register. Give pruning.qubits at least 2.");
        }

        if (Refusal.RequireFinite("correlator.beta", correlator.Beta) != 0 && evolves)
        {
            ThermalState.RequireSmall(problem.SiteCount, "correlator.beta");
        }
    }
}

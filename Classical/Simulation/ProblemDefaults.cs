namespace QuantumShadow.Classical;

/// <summary>What a problem means where it is silent.</summary>
internal static class ProblemDefaults
{
    public const double DefaultTolerance = 1e-2;

    // The most that an exact check may cost, by the model, if nobody asked for it.
    private const double ExactSeconds = 0.75;

    // A mixed state is 2^N state vectors, and an OTOC is one of 2N sites.
    private const int ExactByDefault = 16;
    private const int MixedExactByDefault = 12;
    private const int OtocExactByDefault = 10;

    /// <summary>
    /// The scheme of a problem file that names none: the paper's, where a setting fixes its basis or its weights. The limits
    /// on strings and seconds play no part. <see cref="PruningOptions"/> always names one, which is Pauli unless it is set.
    /// </summary>
    public static PruningScheme ImpliedScheme(PruningOptions options) => options switch
    {
        { Threshold: not null } or { MaxLayers: not null } =>
            options is { KrylovThreshold: null, MaxDimension: null } ? PruningScheme.Pauli : PruningScheme.Hybrid,
        { KrylovThreshold: not null } or { MaxDimension: not null } => PruningScheme.Krylov,
        { Qubits: not null } or { Scale: not null } => PruningScheme.Pauli,
        _ => PruningScheme.Auto,
    };

    /// <summary>The same problem with its sites, its exact check and any default tolerance filled in.</summary>
    public static Problem WithDefaults(this Problem problem)
    {
        // The cost of the exact check is worked out from these values.
        DynamicsRules.CheckValues(problem);
        problem = (problem with { Sites = problem.SiteCount }).WithoutConstantDrives().WithProfileAsObservable();
        var scheme = SchemeList.Of(problem.Pruning);
        var exactUpTo = problem.Correlator is OtocCorrelator ? OtocExactByDefault
            : problem.ExactIsDoubled ? MixedExactByDefault
            : ExactByDefault;
        var exact = problem.Exact ?? (problem.SiteCount <= exactUpTo && ExactSolver.Seconds(problem) <= ExactSeconds);
        var checksAreOpen = problem is { Reference: null, Exact: null, Error: not ErrorCheck.None };
        var tolerance = problem.Tolerance ?? (scheme.HasEnd(problem.Pruning) ? null : DefaultTolerance);
        return problem with
        {
            State = problem.State is ThermalState thermal ? thermal.ForRun(StateAccuracy(problem, tolerance)) : problem.State,
            Exact = exact,
            ExactIfCheap = problem.ExactIfCheap || (exact && problem.Exact is null),
            ReferenceIfCheap = problem.ReferenceIfCheap || (checksAreOpen && !exact),
            Tolerance = tolerance,
        };
    }

    /// <summary>
    /// A problem for each term of the observable but the constant, to be run apart. Each gets a share of the tolerance in
    /// proportion to its coefficient.
    /// </summary>
    public static IEnumerable<Problem> Parts(this Problem problem)
    {
        var whole = problem.WithDefaults();
        var size = Norms.SumOfSizes(problem.Observable, withConstant: false);
        return problem.Observable.Terms.Where(term => term.Operator.Weight > 0).Select(term => whole with
        {
            Observable = term,
            Split = false,
            IsRegister = true,
            Tolerance = whole.Tolerance * term.Coefficient.Magnitude / size,
        });
    }

    /// <summary>The accuracy of a thermal chain's expectation values at which they move no curve by more than its share.</summary>
    private static double? StateAccuracy(Problem problem, double? tolerance)
    {
        const double ShareOfTolerance = 0.02;
        const double Coarsest = 1e-4;
        var size = problem.Observables.Max(observable => Norms.SumOfSizes(observable))
            * ((problem.Probe ?? problem.ConnectedTo)?.Norm ?? 1);
        return tolerance > 0 ? Math.Min(Coarsest, ShareOfTolerance * tolerance.Value / size) : null;
    }
}

namespace QuantumShadow.Classical;

/// <summary>Solves a <see cref="Problem"/> classically: what <c>qshadow prune</c> and <c>qshadow run</c> do.</summary>
public static class Simulation
{
    /// <summary>Finds the basis and H_S. It evolves them only if a tolerance must be met.</summary>
    /// <exception cref="InvalidProblemException">The problem makes no sense.</exception>
    /// <exception cref="LimitExceededException">A basis with fixed thresholds passes the size limit or the memory.</exception>
    public static PruningResult Prune(Problem problem, RunControl? control = null)
    {
        problem = Checked(problem, evolves: false);
        var evolved = problem.ConnectedTo is null ? problem : new ConnectedRun(problem).Parts;
        return new SimulationRun(evolved, control ?? RunControl.Default).Pruned();
    }

    /// <summary>Prunes, evolves, states the error, and compares with the exact solution.</summary>
    /// <exception cref="InvalidProblemException">The problem makes no sense.</exception>
    /// <exception cref="LimitExceededException">A basis with fixed thresholds, or the exact solution, passes a limit.</exception>
    public static SimulationResult Run(Problem problem, RunControl? control = null) => problem is { ConnectedTo: not null }
        ? new ConnectedRun(Checked(problem, evolves: true)).Run(control ?? RunControl.Default)
        : Begin(problem, control).Finish();

    /// <summary>
    /// The curve with no pruning: of the whole system if it is small, and else from linked clusters or a matrix product, to
    /// <see cref="Problem.Tolerance"/> (0.01 if null) and within <see cref="Problem.MaxSeconds"/> (60 if null).
    /// </summary>
    /// <exception cref="InvalidProblemException">The problem makes no sense.</exception>
    /// <exception cref="LimitExceededException">
    /// The system is too large to solve whole, and neither linked clusters nor matrix products apply.
    /// </exception>
    public static ReferenceResult Reference(Problem problem, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(problem);

        // Nothing is pruned, so the settings of the pruning and of its checks and views can be neither at fault nor in the way.
        var tolerance = problem.Tolerance ?? ProblemDefaults.DefaultTolerance;
        var bare = problem with { Pruning = new(), Split = false, Track = [], Growth = false, KrylovViews = false };
        bare = Checked(bare with { Tolerance = tolerance, Exact = false, Error = ErrorCheck.None }, evolves: true);
        control ??= RunControl.Default;
        return bare.ConnectedTo is null ? ReferenceRun.Of(bare, tolerance, control) : new ConnectedRun(bare).Reference(control);
    }

    /// <summary>
    /// Finds the basis, and stops there so that a caller can refuse its circuit before the checks spend their time.
    /// </summary>
    internal static SimulationRun Begin(Problem problem, RunControl? control) => problem is { ConnectedTo: not null }
        ? throw ConnectedRun.NoCircuit()
        : new(Checked(problem, evolves: true), control ?? RunControl.Default);

    private static Problem Checked(Problem problem, bool evolves)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem = problem.WithDefaults();
        ProblemRules.Check(problem, evolves);
        return problem;
    }
}

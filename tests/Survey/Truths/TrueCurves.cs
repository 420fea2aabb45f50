namespace QuantumShadow.Classical.Survey;

/// <summary>The answer to a problem of the survey, by methods that share no evolution with the pruning engine.</summary>
internal static class TrueCurves
{
    private const int MostSitesInVector = 18;
    private const int MostSitesInMatrix = 8;

    // So many strings are cheaper than the whole system.
    private const int FewStrings = 1000;

    /// <summary>For each observable, the parts of its curve: real, and then imaginary for a two-point correlator.</summary>
    public static double[][][] Of(Problem problem) =>
        FreeFermions.Curves(problem)
        ?? GateVector.Curves(problem)
        ?? DickeStates.Of(problem)?.Curves(problem)
        ?? BitStrings.Of(problem)?.Curves(problem)
        ?? StringClosure.Curves(problem, FewStrings)
        ?? (problem.SiteCount <= (problem.ExactIsDoubled ? MostSitesInMatrix : MostSitesInVector) ? Whole(problem) : null)
        ?? StringClosure.Curves(problem)
        ?? throw new NotSupportedException("No method of the survey solves this problem.");

    public static double[][][] Whole(Problem problem) =>
        ExactSolver.Solve(problem, problem.Observables, problem.Times, new RunControl { Threads = 1 });
}

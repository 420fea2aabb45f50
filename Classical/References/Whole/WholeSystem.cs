using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>The exact solver as a method of reference. It has one step.</summary>
internal sealed class WholeSystem : IReferenceMethod
{
    private readonly Func<double[][][]> _solve;
    private readonly int _sites;

    public WholeSystem(Problem problem, IReadOnlyList<PauliSum> observables, double[] times, RunControl control)
    {
        (_solve, _sites) = (() => ExactSolver.Solve(problem, observables, times, control), problem.SiteCount);
        NextSeconds = ExactSolver.Seconds(problem, observables, times);
        var most = problem.ExactIsDoubled ? ExactSolver.MaxSites / 2 : ExactSolver.MaxSites;
        Obstacle = double.IsFinite(NextSeconds) ? null
            : _sites > most ? Invariant($"Its {_sites} sites are more than the {most} that can be solved whole.")
            : "The time is too long for the whole system to be solved.";
    }

    public string Name => "whole";

    public double NextSeconds { get; private set; }

    public bool IsNextExact => true;

    public IReadOnlyList<ReferenceCurve>? Curves { get; private set; }

    public string? Obstacle { get; }

    public void Advance()
    {
        NextSeconds = double.PositiveInfinity;
        Curves = Array.ConvertAll(_solve(), parts => new ReferenceCurve(parts, new double[parts[0].Length], _sites));
    }
}

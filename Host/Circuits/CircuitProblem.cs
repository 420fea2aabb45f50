using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>The classical work that <c>emit</c> and <c>estimate</c> need before there is a circuit.</summary>
internal static class CircuitProblem
{
    /// <summary>Prunes and evolves with no exact solver and no error checks, and passes on the warnings.</summary>
    public static SimulationResult Simulate(Invocation call, ProblemSetup setup)
    {
        var simulation = Simulation.Run(setup.Physics with { Exact = false, Error = ErrorCheck.None }, call.Control);
        foreach (var warning in setup.Warnings.Concat(simulation.Warnings))
        {
            call.Warn(warning);
        }

        // A circuit on a basis that missed its tolerance would look as good as any other.
        return simulation.LimitReached is { } limit
            ? throw new LimitExceededException(limit) { Key = "pruning.tolerance" }
            : simulation;
    }
}

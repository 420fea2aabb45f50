using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>The classical work that <c>emit</c> and <c>estimate</c> need before there is a circuit.</summary>
internal static class CircuitProblem
{
    /// <summary>Prunes and evolves on the basis that <c>run</c> finds, and passes on the warnings.</summary>
    public static SimulationResult Simulate(Invocation call, ProblemSetup setup)
    {
        // The checks steer a search, so they can be spared only where the settings fix the basis.
        var problem = setup.Physics is { Tolerance: null, Pruning.Qubits: null }
            ? setup.Physics with { Exact = false, Error = ErrorCheck.None, Reference = false }
            : setup.Physics;
        var simulation = Simulation.Run(problem, call.Control);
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

using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>Ever longer Krylov chains.</summary>
internal static class ChainLadder
{
    /// <summary>The most vectors that the caps allow in one copy of the register.</summary>
    public static int MostVectors(Problem problem) =>
        (problem.Pruning with { Qubits = problem.Pruning.Qubits / problem.Copies }).MostVectors;

    /// <summary>The chains of each length, until they end by themselves.</summary>
    /// <exception cref="LimitExceededException">The user's caps allow no longer one.</exception>
    public static IEnumerable<Approximation> Rungs(Problem problem, Func<int, Approximation> build)
    {
        var most = MostVectors(problem);
        for (var vectors = 1; ; vectors = Math.Min(Next(vectors), most))
        {
            var found = build(vectors);
            var chains = found.Origins().FindAll(system => system is { Krylov: not null, Dimension: > 0 });
            var weight = chains.Select(chain => chain.Krylov!.Weight(chain.Dimension - 1)).DefaultIfEmpty(1).Min();
            yield return found with { Options = found.Options with { MaxDimension = vectors, KrylovThreshold = weight } };
            if (!chains.Exists(chain => chain.Dimension == vectors))
            {
                yield break;
            }

            if (vectors == most)
            {
                var limit = vectors == problem.Pruning.MaxDimension ? "pruning.max_dimension" : "pruning.qubits";
                throw Refusal.Limit(limit, $"The chain has as many vectors as {limit} allows. Raise it.");
            }
        }
    }

    /// <summary>A step pauses at each full register, so that no qubit is spent on a vector or two.</summary>
    private static int Next(int vectors)
    {
        var fullRegister = (int)BitOperations.RoundUpToPowerOf2((uint)vectors + 2) - 1;
        return Math.Min(vectors + Step(vectors), fullRegister);
    }

    /// <summary>At least two vectors, since every other one often has no expectation value.</summary>
    private static int Step(int dimension) => Math.Max(2, dimension / 10);
}

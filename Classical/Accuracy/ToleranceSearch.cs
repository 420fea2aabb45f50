namespace QuantumShadow.Classical;

/// <summary>
/// An approximation with the estimate of its error, and the limit that stopped it short of its target, if one did.
/// </summary>
internal sealed record Candidate(Approximation Approximation, double[] Estimate, string? Obstacle = null);

/// <summary>Finds the thresholds that a problem leaves open, so that the estimated error is within its tolerance.</summary>
internal sealed class ToleranceSearch(Problem problem, Approximator approximator, ErrorEstimator estimator, RunControl control)
{
    /// <summary>The share of the tolerance that the estimate must reach, since it can be somewhat below the true error.</summary>
    public const double Margin = 0.6;

    // A hybrid chain's distance from its strings' curve is known exactly, so it needs no margin; and more vectors cost little.
    private const double ChainShare = 0.1;

    private readonly PruningOptions _given = problem.Pruning;
    private readonly double _tolerance = problem.Tolerance!.Value;

    private int MostVectors =>
        Math.Min(_given.MaxDimension ?? int.MaxValue, (_given with { Qubits = _given.Qubits / problem.Copies }).Budget);

    public Candidate Run()
    {
        if (_given.Scheme == PruningScheme.Krylov)
        {
            return Lengthen(
                vectors => approximator.Build(_given with { MaxDimension = vectors }), estimator.OfChain, Margin * _tolerance);
        }

        var ladder = new StringLadder(problem, approximator, estimator, control);
        return _given.Scheme == PruningScheme.Pauli ? ladder.Climb(_given, Margin * _tolerance) : Hybrid(ladder);
    }

    private Candidate Hybrid(StringLadder ladder)
    {
        var options = Approximator.FirstStage(_given);
        var strings = problem.LacksThreshold ? ladder.Climb(options, Margin * _tolerance) : ladder.Judge(options);
        var (systems, partner, found) = strings.Approximation;
        var chosen = _given with { Threshold = found.Threshold, MaxLayers = found.MaxLayers };
        var roots = systems.Derive(system => ShadowSystem.OnKrylov(new KrylovBasis(system.Basis, control), 0));

        Approximation Build(int vectors) => new(
            roots.Derive(
                root => ShadowSystem.OnKrylov(root.Krylov!, root.Krylov!.Dimension(_given.KrylovThreshold ?? 0, vectors))),
            partner,
            problem.LacksKrylovThreshold ? chosen with { MaxDimension = vectors } : chosen);

        double[] Distance(Approximation chains) => estimator.Between(chains, strings.Approximation);

        var chain = problem.LacksKrylovThreshold
            ? Lengthen(Build, Distance, ChainShare * _tolerance)
            : Judged(Build(MostVectors), Distance);
        return new Candidate(
            chain.Approximation, Curve.Sum(strings.Estimate, chain.Estimate), strings.Obstacle ?? chain.Obstacle);
    }

    private static List<ShadowSystem> Chains(Candidate candidate) =>
        candidate.Approximation.Origins().FindAll(system => system is { Krylov: not null, Dimension: > 0 });

    private static Candidate Judged(Approximation chains, Func<Approximation, double[]> estimate) =>
        new(chains, estimate(chains));

    private Candidate Lengthen(Func<int, Approximation> build, Func<Approximation, double[]> estimate, double target)
    {
        var (vectors, best) = (1, Judged(build(1), estimate));
        while (best.Estimate[^1] > target && Chains(best).Exists(chain => chain.Dimension == vectors))
        {
            if (vectors == MostVectors)
            {
                var limit = vectors == _given.MaxDimension ? "pruning.max_dimension" : "pruning.qubits";
                return best with { Obstacle = $"The chain has as many vectors as {limit} allows. Raise it." };
            }

            // A step pauses at each full register, so that no qubit is spent on a vector or two.
            var fullRegister = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)vectors + 2) - 1;
            vectors = Math.Min(Math.Min(vectors + Coarsening.VectorStep(vectors), fullRegister), MostVectors);
            try
            {
                best = Judged(build(vectors), estimate);
            }
            catch (LimitExceededException limit)
            {
                return best with { Obstacle = StringLadder.Describe(limit, _given) };
            }
        }

        var weight = Chains(best).Select(chain => chain.Krylov!.Weight(chain.Dimension - 1)).DefaultIfEmpty(1).Min();
        var chosen = best.Approximation.Options with { KrylovThreshold = weight };
        return best with { Approximation = best.Approximation with { Options = chosen } };
    }
}

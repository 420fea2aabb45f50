namespace QuantumShadow.Classical;

/// <summary>The adaptive basis of one operator, under a threshold and a register budget.</summary>
/// <param name="task">The operator.</param>
/// <param name="keeps">Whether the basis of a lower threshold starts from that of the last one. There is then no budget.</param>
internal sealed class AdaptivePruner(PruningTask task, bool keeps = false) : IPruner
{
    // Each halves the gap, in the logarithm, between a threshold that fits a budget and one that does not.
    private const int Bisections = 4;

    private readonly WeightBias _bias = new(task.Graph);
    private AdaptiveGrowth? _kept;

    /// <summary>The weight below which a term of H adds no string even to the operator itself.</summary>
    public static double LeastWeight(PauliBasis basis) =>
        Math.Min(1, basis.Reached!.Threshold / new WeightBias(basis.Graph).PerSite);

    public PrunedOperator Build(PruningOptions options)
    {
        task.RequireRoomForRoots(options);
        var asGiven = options.Threshold is { } threshold ? Grow(threshold) : null;
        return PrunedOperator.OnStrings(asGiven ?? LargestWithinBudget(), task.Control);

        PauliBasis? Grow(double least)
        {
            if (least < _kept?.Threshold)
            {
                return _kept.Resume(least);
            }

            var growth = new AdaptiveGrowth(task, least, _bias);
            _kept ??= keeps ? growth : null;
            return growth.Run(options.Budget);
        }

        PauliBasis LargestWithinBudget()
        {
            // No amplitude passes the root of the number of the operator's terms, so this threshold keeps those alone.
            var fitting = 2 * Math.Sqrt(task.Graph.Observable.Terms.Count + 1);
            var basis = Grow(fitting)!;
            while (fitting > AmplitudeRun<Solution>.LeastThreshold && !basis.IsClosed() && Grow(fitting / 2) is { } larger)
            {
                (fitting, basis) = (fitting / 2, larger);
            }

            // A first stage's budget is only a rough aim.
            var tooLow = fitting / 2;
            for (var step = 0; step < Bisections && options.StringBudget is null && !basis.IsClosed(); step++)
            {
                var middle = Math.Sqrt(fitting * tooLow);
                (basis, fitting, tooLow) = Grow(middle) is { } larger ? (larger, middle, tooLow) : (basis, fitting, middle);
            }

            return basis;
        }
    }
}

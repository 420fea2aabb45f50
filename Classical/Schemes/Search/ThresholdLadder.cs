namespace QuantumShadow.Classical;

/// <summary>Solutions at ever lower thresholds on amplitudes, far enough apart for their curves to be worth comparing.</summary>
/// <param name="solve">The solution at a threshold. It reports a higher one if a budget kept it from that.</param>
internal sealed class ThresholdLadder<T>(Func<double, T> solve)
    where T : Solution
{
    // Single precision tells no smaller amplitudes apart.
    public const double LeastThreshold = 1e-15;

    private const double FirstThreshold = 1.0 / 8;

    // Two bases are worth comparing if their sizes are this far apart or, where sizes have stopped growing, their thresholds.
    private const double SizeRatio = 2.2;
    private const int MostHalvings = 5;

    /// <summary>Each solution, with the two before it.</summary>
    /// <exception cref="LimitExceededException">The budget allows no larger one.</exception>
    public IEnumerable<(T Solution, T[] Coarser)> Rungs()
    {
        var (rung, halvings) = (solve(FirstThreshold), 1);
        T[] coarser = [.. Coarser(rung)];
        while (true)
        {
            yield return (rung, coarser);
            if (rung.FillsBudget)
            {
                throw Refusal.Limit("pruning.qubits", $"The basis is as large as pruning.qubits allows. Raise it.");
            }

            if (rung.Threshold < LeastThreshold)
            {
                throw Refusal.Limit("pruning.tolerance", $"The strings that are left out are too faint to follow.");
            }

            coarser = [rung, .. coarser.Take(1)];
            rung = Apart(rung, direction: -1, ref halvings);
        }
    }

    /// <summary>The two solutions before one, as far as there are any.</summary>
    public IEnumerable<T> Coarser(T rung)
    {
        for (var (count, halvings) = (0, 1); count < 2 && rung.Threshold is > 0 and <= 1; count++)
        {
            rung = Apart(rung, direction: 1, ref halvings);
            yield return rung;
        }
    }

    /// <summary>
    /// The next solution worth comparing with, a number of halvings or doublings of the threshold away. That number is learnt from
    /// how the size has changed.
    /// </summary>
    private T Apart(T rung, int direction, ref int halvings)
    {
        while (true)
        {
            var next = solve(Math.ScaleB(rung.Threshold, direction * halvings));
            var sizeRatio = Math.Max(1.0, next.Strings) / Math.Max(1, rung.Strings);
            var steps = Math.Abs(Math.Log(sizeRatio, SizeRatio));
            var isApart = steps >= 1 || halvings == MostHalvings || next.FillsBudget;
            halvings = (int)Math.Clamp(Math.Ceiling(halvings / steps), 1, Math.Min(MostHalvings, halvings + 2));
            if (isApart)
            {
                return next;
            }
        }
    }
}

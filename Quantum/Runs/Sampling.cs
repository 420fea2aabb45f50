using MathNet.Numerics.Distributions;

namespace QuantumShadow.Quantum;

/// <summary>
/// Draws shots from the probabilities of a state that the QDK has simulated once, in time that grows with log(shots).
/// </summary>
internal static class Sampling
{
    // An outcome that only rounding makes possible must draw no random numbers, or it would shift every later draw.
    private const double Negligible = 1e-24;

    /// <summary>The counts of these outcomes. What their probabilities leave of 1 goes to outcomes not listed.</summary>
    public static long[] Counts(Random random, IReadOnlyList<double> probabilities, long shots)
    {
        var counts = new long[probabilities.Count];
        var rest = 1.0;
        for (var outcome = 0; outcome < counts.Length; outcome++)
        {
            var chance = probabilities[outcome];
            counts[outcome] = chance > Negligible ? Successes(random, shots, chance / Math.Max(rest, chance)) : 0;
            (shots, rest) = (shots - counts[outcome], rest - chance);
        }

        return counts;
    }

    /// <summary>
    /// An exact binomial draw. The median of the trials' uniform numbers is a beta variate, and settles half of them.
    /// </summary>
    private static long Successes(Random random, long trials, double chance)
    {
        var successes = 0L;
        while (trials > 0)
        {
            var rank = (trials + 1) / 2;
            var median = Beta.Sample(random, rank, trials + 1 - rank);
            (successes, trials, chance) = median < chance
                ? (successes + rank, trials - rank, (chance - median) / (1 - median))
                : (successes, rank - 1, chance / median);
        }

        return successes;
    }
}

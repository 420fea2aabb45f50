using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>What is known of the orders that a linked-cluster series leaves out. Each list has one entry for each time.</summary>
/// <param name="Steps">For each order, Σ |weight| of its clusters. Unlike their sum, it does not vanish where two orders cross.</param>
/// <param name="IsRegular">Whether the next orders meet surroundings like those of the last ones.</param>
/// <param name="Signal">How much the curve changes when the spins on the horizon are tilted.</param>
/// <param name="Reach">How far and how fast the terms reach.</param>
internal sealed record SeriesError(double[][] Steps, bool IsRegular, double[] Signal, TermReach Reach)
{
    /// <summary>Below this order there are too few steps to judge by.</summary>
    public const int FirstOrder = 4;

    private const double StepMargin = 1.7;
    private const double SignalMargin = 10;

    // The series diverges abruptly, so beyond this share of the limit nothing is known of the size of the error.
    private const double Breakdown = 0.05;

    // Steps below this share of the limit are a single power of t, whose coefficient can vanish by chance.
    private const double LeastExtrapolated = 1e-6;

    // What the sum of many clusters can lose to rounding, as a share of the limit.
    private const double Rounding = 1e-12;

    private int Order => Steps.Length - 1;

    /// <summary>Whether leaving out terms with this Σ |c| for this long rules out any claim.</summary>
    public static bool IsHopeless(double cut, double span) => 2 * cut * span > Breakdown;

    /// <summary>The ratio of two sizes, but at most 1.</summary>
    public static double Shrinking(double from, double to) => to < from ? to / from : 1;

    /// <summary>The largest error up to each time.</summary>
    /// <param name="values">The sum of the series.</param>
    /// <param name="spans">For each time, how long the system has evolved.</param>
    /// <param name="limit">The size that no true value passes.</param>
    public double[] Of(Complex[] values, double[] spans, double limit)
    {
        var (error, worst) = (new double[values.Length], 0.0);
        for (var time = 0; time < error.Length; time++)
        {
            // A mode that no cluster has can be resonant. While a signal crosses n times, it then gains n times the amplitude.
            var crossings = Math.Max(1, Reach.Speed * spans[time] / Order);
            var omitted = ((StepMargin * NextTwoSteps(time)) + (SignalMargin * Signal[time])) * crossings * crossings;

            // Leaving a term c P out for a time t changes a curve by at most 2 |c| t.
            var cut = 2 * Reach.Cut * spans[time] * limit;
            var estimate = omitted + cut + Math.Min(Step(0, time), LeastExtrapolated * limit) + (Rounding * limit);
            var hasBrokenDown = Math.Max(worst, estimate) > Breakdown * limit;
            error[time] = worst = Math.Max(worst, hasBrokenDown ? limit + values[time].Magnitude : estimate);
        }

        return error;
    }

    /// <summary>Even and odd orders often differ, so the ratio of one step to the last is taken over two orders.</summary>
    private double NextTwoSteps(int time)
    {
        var (last, second) = (Step(0, time), Step(1, time));
        var ratio = Math.Sqrt(Math.Max(Shrinking(Step(2, time), last), Shrinking(Step(3, time), second)));
        var next = Math.Max(IsRegular ? ratio * last : last, ratio * ratio * second);
        return next * (1 + ratio);
    }

    /// <summary>A step, counted back from the last. It spans as many orders as it takes to add one more term.</summary>
    private double Step(int back, int time)
    {
        var (last, size) = (Order - (back * Reach.Stride), 0.0);
        for (var order = Math.Max(1, last - Reach.Stride + 1); order <= last; order++)
        {
            size += Steps[order][time];
        }

        return size;
    }
}

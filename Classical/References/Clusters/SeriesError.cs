using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// The error of a linked-cluster series, from three witnesses: its last steps, the signal that gets through from its farthest
/// sites, and the long terms that it has cut.
/// </summary>
internal static class SeriesError
{
    /// <summary>Below this order there are too few steps to judge by.</summary>
    public const int FirstOrder = 4;

    private const double StepMargin = 2;
    private const double SignalMargin = 6;

    // The series diverges abruptly, so beyond this share of the limit the witnesses say nothing about the size of the error.
    private const double Breakdown = 0.05;

    // What the sum of many clusters can lose to rounding, as a share of the limit.
    private const double Rounding = 1e-12;

    /// <summary>The largest error up to each time.</summary>
    /// <param name="values">The sum of the series.</param>
    /// <param name="steps">What each order added.</param>
    /// <param name="period">The <see cref="ClusterFamily.LoopPeriod"/>.</param>
    /// <param name="signal">How much the curve changes when the farthest spins are tilted.</param>
    /// <param name="reach">How far the terms reach.</param>
    /// <param name="spans">For each time, how long the system has evolved.</param>
    /// <param name="limit">The size that no true value passes.</param>
    public static double[] Of(
        Complex[] values, Complex[][] steps, int period, double[] signal, TermReach reach, double[] spans, double limit)
    {
        var error = new double[values.Length];
        var order = steps.Length - 1;
        if (order < FirstOrder)
        {
            Array.Fill(error, double.PositiveInfinity);
            return error;
        }

        // Peaks over time, since a step passes through zero wherever two orders cross.
        double last = 0, second = 0, third = 0, fourth = 0, worst = 0;
        for (var time = 0; time < error.Length; time++)
        {
            last = Math.Max(last, Size(steps, order, reach.Stride, time));
            second = Math.Max(second, Size(steps, order - reach.Stride, reach.Stride, time));
            third = Math.Max(third, Size(steps, order - (2 * reach.Stride), reach.Stride, time));
            fourth = Math.Max(fourth, Size(steps, order - (3 * reach.Stride), reach.Stride, time));

            // Even and odd orders often differ, so the next step follows the second last, shrunk as two orders have shrunk one.
            var next = second * Math.Max(Shrinking(third, last), Shrinking(fourth, second));
            var recent = Math.Max(last, Size(steps, order, period, time));

            // Leaving a term c P out for a time t changes a curve by at most 2 |c| t.
            var cut = 2 * reach.Cut * spans[time] * limit;
            var witnessed = (StepMargin * Math.Max(recent, next)) + (SignalMargin * signal[time]) + cut + (Rounding * limit);
            var hasBrokenDown = Math.Max(worst, witnessed) > Breakdown * limit;
            error[time] = worst = Math.Max(worst, hasBrokenDown ? limit + values[time].Magnitude : witnessed);
        }

        return error;
    }

    /// <summary>Whether leaving out terms with this Σ |c| for this long rules out any claim.</summary>
    public static bool IsHopeless(double cut, double span) => 2 * cut * span > Breakdown;

    private static double Shrinking(double from, double to) => to < from ? to / from : 1;

    /// <summary>The summed sizes of some steps, up to a last one.</summary>
    private static double Size(Complex[][] steps, int last, int count, int time)
    {
        var size = 0.0;
        for (var order = Math.Max(1, last - count + 1); order <= last; order++)
        {
            size += steps[order][time].Magnitude;
        }

        return size;
    }
}

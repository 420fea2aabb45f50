namespace QuantumShadow.Classical;

/// <summary>The times at which a curve is reported.</summary>
public static class TimeGrid
{
    private const int MaxSteps = 1_000_000;

    // 0.3 / 0.1 is 2.9999999999999996, and must count as three steps.
    private const double Rounding = 1e-9;

    /// <summary>0, step, 2 step and so on, and then <paramref name="end"/> itself, even if the last step is shorter.</summary>
    /// <exception cref="InvalidProblemException">
    /// The end is negative, the step is not positive, or either is not finite.
    /// </exception>
    /// <exception cref="LimitExceededException">There would be more than a million steps.</exception>
    public static double[] Uniform(double end, double step)
    {
        if (Refusal.RequireFinite("time.end", end) < 0)
        {
            throw Refusal.Invalid("time.end", $"time.end is {end}. Times run forward from 0: give 0 or more.");
        }

        if (Refusal.RequireFinite("time.step", step) <= 0)
        {
            throw Refusal.Invalid("time.step", $"time.step is {step}. Give a step above 0.");
        }

        var steps = Math.Ceiling(end / step * (1 - Rounding));
        if (steps > MaxSteps)
        {
            throw Refusal.Limit("time.step", $"Steps of {step} up to {end} make more than {MaxSteps} times. Raise time.step.");
        }

        // Dividing by a power of ten gives 0.3 where multiplying gives 0.30000000000000004.
        var (units, power) = AsDecimalFraction(step);
        var times = new double[(int)steps + 1];
        for (var k = 0; k < steps; k++)
        {
            times[k] = k * units / power;
        }

        times[^1] = end;
        return times;
    }

    internal static void RequireAscending(IReadOnlyList<double> times)
    {
        if (!times.Prepend(0).Zip(times).All(pair => pair.First <= pair.Second && double.IsFinite(pair.Second)))
        {
            throw Refusal.Invalid("time", $"Under a drive or dissipation, times must be finite and ascend from 0 or later.");
        }
    }

    private static (double Units, double PowerOfTen) AsDecimalFraction(double step)
    {
        for (var power = 1.0; power <= 1e9; power *= 10)
        {
            if (Math.Round(step * power) / power == step)
            {
                return (Math.Round(step * power), power);
            }
        }

        return (step, 1);
    }
}

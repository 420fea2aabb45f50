using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>Equal steps of a product formula for a constant G, up to a last time.</summary>
/// <param name="Order">1, 2 or 4.</param>
/// <param name="Steps">The number of steps that reach <paramref name="End"/>.</param>
/// <param name="End">The last time.</param>
internal sealed record ProductFormula(int Order, long Steps, double End) : IProductFormula
{
    public double Step => Steps == 0 ? 0 : End / Steps;

    public CircuitDesign Design => new()
    {
        Order = Order,
        Steps = Steps,
        Description = Steps == 0 ? "no evolution" : Invariant($"{Steps:N0} step{(Steps == 1 ? "" : "s")} of order {Order}"),
    };

    /// <summary>How many of the times fall between two steps.</summary>
    public int ShortSteps(IEnumerable<double> times) => times.Count(time => Divide(time).Remainder > 0);

    /// <summary>The share of a step that each sweep takes. Sweeps run forward and backward in turn.</summary>
    public double[] Shares()
    {
        var outer = 0.5 / (4 - Math.Cbrt(4));
        var inner = 0.5 - (4 * outer);
        return Order switch
        {
            1 => [1],
            2 => [0.5, 0.5],
            _ => [outer, outer, outer, outer, inner, inner, outer, outer, outer, outer],
        };
    }

    public (Sweeps Whole, Sweeps Last) Between(double from, double to)
    {
        var (whole, remainder) = Divide(to);
        return (EqualSteps(Step, whole - Divide(from).Whole), EqualSteps(remainder, remainder > 0 ? 1 : 0));
    }

    public Sweeps EqualSteps(double length, long count) => count == 0 ? Sweeps.None : new(
        [.. Shares().Select((share, number) => new Sweep(number % 2 == 0, [share * length]))],
        count,
        Invariant($"ProductFormulas.EqualSteps({Order}, {QSharp.Of(length)}, {count})"));

    /// <summary>A time as whole steps, and one shorter step or none.</summary>
    private (long Whole, double Remainder) Divide(double time)
    {
        if (Steps == 0)
        {
            return (0, 0);
        }

        var nearest = Math.Round(time / Step);
        var whole = Math.Floor(time / Step);
        return Math.Abs(time - (nearest * Step)) <= 1e-15 * End ? ((long)nearest, 0) : ((long)whole, time - (whole * Step));
    }
}

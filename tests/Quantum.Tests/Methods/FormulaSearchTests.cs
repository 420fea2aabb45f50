using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

public sealed class FormulaSearchTests
{
    // With two equal parts a step costs 2, 2 and 10 at orders 1, 2 and 4. The misfit is constant / steps^order.
    [Theory]
    [InlineData(5, 1e4, 1e8, 1, 5)]
    [InlineData(1e4, 900, 1e4, 2, 30)]
    [InlineData(1e4, 1e4, 1e4, 4, 10)]
    public void The_cheapest_order_wins_with_its_fewest_steps(double first, double second, double fourth, int order, long steps)
    {
        double Misfit(ProductFormula formula) =>
            formula.Order switch { 1 => first, 2 => second, _ => fourth } / Math.Pow(formula.Steps, formula.Order);

        Assert.Equal(
            new ProductFormula(order, steps, 1), new FormulaSearch([1, 1], 1, Misfit).Cheapest(norm: 1, turnsPerCost: 1));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(4)]
    [InlineData(30)]
    public void The_steps_are_within_two_percent_of_the_fewest_whatever_power_the_error_follows(double power)
    {
        double Misfit(ProductFormula formula) => formula.Order == 4 ? Math.Pow(1000.0 / formula.Steps, power) : 2;

        Assert.InRange(new FormulaSearch([1, 1], 1, Misfit).Cheapest(norm: 20_000, turnsPerCost: 1).Steps, 1000, 1020);
    }

    [Fact]
    public void An_error_that_more_steps_do_not_lower_is_refused()
    {
        var search = new FormulaSearch([1, 1], 1, _ => 3);

        Assert.Equal("circuit.precision", Assert.Throws<LimitExceededException>(() => search.Cheapest(1, 1)).Key);
    }

    [Fact]
    public void A_fine_grid_of_times_does_not_force_fine_steps()
    {
        var circuit = ShadowCircuit.Build([Registers.Chain(20)], 0, TimeGrid.Uniform(2, 0.002));

        Assert.InRange(circuit.Design.Steps!.Value, 2, 50);
    }
}

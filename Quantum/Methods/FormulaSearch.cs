using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>Finds the order and the number of steps that meet a precision at least cost.</summary>
/// <param name="partCosts">The cost of each part's exponential.</param>
/// <param name="end">The last time.</param>
/// <param name="misfit">A formula's error, as a multiple of what is allowed.</param>
internal sealed class FormulaSearch(IReadOnlyList<double> partCosts, double end, Func<ProductFormula, double> misfit)
{
    private const double MostSteps = 1e7;
    private const double MostTurnsInTrial = 1e10;
    private const int MostGuesses = 4;

    /// <summary>The cheapest formula of order 1, 2 or 4, to within 2% of its steps.</summary>
    /// <param name="norm">A bound on the generator's norm.</param>
    /// <param name="turnsPerCost">The plane rotations that a trial does for each unit of cost.</param>
    public ProductFormula Cheapest(double norm, double turnsPerCost)
    {
        var (failed, steps, lastMisfit) = (0L, Math.Ceiling(norm * end / 4), double.PositiveInfinity);
        while (true)
        {
            if (steps > MostSteps || steps * StepCost(4) * turnsPerCost > MostTurnsInTrial)
            {
                throw new LimitExceededException(Invariant(
                    $"A product formula needs {steps:0.0e0} steps or more, which is too many to try. Shorten time.end, ") +
                    "loosen circuit.precision, or use method = \"block-encoding\" or \"spectral\".")
                { Key = "circuit.method" };
            }

            var found = misfit(new ProductFormula(4, (long)steps, end));
            if (found <= 1)
            {
                var fourth = Narrow(4, failed, (long)steps, found, 1);
                var second = Within(2, Cost(fourth), 1) ?? fourth;
                return Within(1, Cost(second), 1) ?? second;
            }

            if (failed > 4 * norm * end && found > 0.9 * lastMisfit)
            {
                throw new LimitExceededException(Invariant(
                    $"After {steps:0} steps, rounding keeps the product formula {found:0.#} times too far off. ") +
                    "Loosen circuit.precision, or use method = \"spectral\".")
                { Key = "circuit.precision" };
            }

            (failed, lastMisfit) = ((long)steps, found);
            steps = Math.Ceiling(steps * Math.Clamp(1.02 * Math.Pow(found, 0.25), 1.1, 8));
        }
    }

    /// <summary>The cheapest formula whose steps land on all the times, if they are even and one is within the budget.</summary>
    public ProductFormula? Aligned(IReadOnlyList<double> times, double budget)
    {
        var intervals = times.Count(time => time > 0);
        return new ProductFormula(1, intervals, end).ShortSteps(times) == 0
            ? ((int[])[4, 2, 1]).Aggregate(
                (ProductFormula?)null, (best, order) => Within(order, best is null ? budget : Cost(best), intervals) ?? best)
            : null;
    }

    public double Cost(ProductFormula formula) => formula.Steps * StepCost(formula.Order);

    /// <summary>Past order 1, a step begins with the matching that ended the one before, and they share that factor.</summary>
    private double StepCost(int order) => new ProductFormula(order, 1, 1).EqualSteps(1, 1).Factors(new int[partCosts.Count])
        .Skip(order == 1 ? 0 : 1).Sum(factor => partCosts[factor.Matching]);

    /// <summary>The fewest steps of this order, in multiples of a unit, if any cost no more than the budget.</summary>
    private ProductFormula? Within(int order, double budget, long unit)
    {
        var most = (long)(budget / StepCost(order) / unit);
        return most > 0 && misfit(new ProductFormula(order, most * unit, end)) is <= 1 and var found
            ? Narrow(order, 0, most, found, unit)
            : null;
    }

    /// <summary>
    /// Closes in on the fewest steps between a number that fails and one that holds. A trial is costly and the misfit is near a
    /// power of the steps, so the first tries follow that power. Bisection finishes where they do not.
    /// </summary>
    private ProductFormula Narrow(int order, long fails, long holds, double heldMisfit, long unit)
    {
        var (lastSteps, lastMisfit, power) = (holds, heldMisfit, (double)order);
        for (var tries = 0; Math.Max(1, holds / 50) is var slack && holds - fails > slack; tries++)
        {
            var guess = Math.Ceiling(lastSteps * Math.Pow(lastMisfit, 1 / power));
            var steps = tries < MostGuesses && guess > fails ? Math.Min((long)guess, holds - slack) : (fails + holds) / 2;
            var found = misfit(new ProductFormula(order, steps * unit, end));
            (fails, holds) = found <= 1 ? (fails, steps) : (steps, holds);
            power = Math.Clamp(Math.Log(found / lastMisfit) / Math.Log((double)lastSteps / steps), order, 2 * order);
            (lastSteps, lastMisfit) = (steps, found);
        }

        return new ProductFormula(order, holds * unit, end);
    }
}

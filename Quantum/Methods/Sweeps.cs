namespace QuantumShadow.Quantum;

/// <summary>The sweeps of a product formula, for each stretch of a curve. See ProductFormulas.qs.</summary>
internal interface IProductFormula
{
    CircuitDesign Design { get; }

    /// <summary>The Q# functions that its <see cref="Sweeps.Source"/> calls, beyond the library's.</summary>
    string Tables => "";

    /// <summary>The steps after the last whole one of an earlier time, and the shorter step that ends on the later time.</summary>
    (Sweeps Whole, Sweeps Last) Between(double from, double to);
}

/// <summary>One pass over the matchings.</summary>
/// <param name="IsForward">Whether it takes them from the first to the last.</param>
/// <param name="Areas">The integral of each part's factor over the pass's time.</param>
internal readonly record struct Sweep(bool IsForward, double[] Areas);

/// <summary>A list of sweeps, applied some number of times, and the Q# expression for all of that.</summary>
internal sealed record Sweeps(Sweep[] List, long Repeats, string Source)
{
    public static Sweeps None { get; } = new([], 0, "[]");

    public long Length => Repeats * List.Length;

    /// <summary>The factors of the list, taken once, as the Q# function of this name gives them.</summary>
    /// <param name="parts">The part of G that each matching belongs to.</param>
    public IEnumerable<(int Matching, double Area)> Factors(int[] parts)
    {
        var (current, area) = (-1, 0.0);
        foreach (var (isForward, areas) in List)
        {
            for (var place = 0; place < parts.Length; place++)
            {
                var matching = isForward ? place : parts.Length - 1 - place;
                if (areas[parts[matching]] == 0)
                {
                    continue;
                }

                if (matching != current && current >= 0)
                {
                    yield return (current, area);
                    area = 0;
                }

                (current, area) = (matching, area + areas[parts[matching]]);
            }
        }

        if (current >= 0)
        {
            yield return (current, area);
        }
    }

    /// <summary>The factors of every repeat.</summary>
    public IEnumerable<(int Matching, double Area)> AllFactors(int[] parts) =>
        Repeats > 1 ? Enumerable.Repeat(Factors(parts).ToArray(), (int)Repeats).SelectMany(step => step) : Factors(parts);

    /// <summary>Counts the gates, given how to count exp(area · matching). A step that ends as the next begins shares a factor.</summary>
    public void Count(GateTally tally, int[] parts, Action<int, double> countFactor)
    {
        var factors = Factors(parts);
        if (Repeats > 1 && factors.ToArray() is [var first, ..] all && first.Matching == all[^1].Matching)
        {
            countFactor(first.Matching, first.Area);
            factors = all[1..];
        }

        tally.Repeat(Repeats, () =>
        {
            foreach (var (matching, area) in factors)
            {
                countFactor(matching, area);
            }
        });
    }
}

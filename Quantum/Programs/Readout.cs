using System.Text.Json;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>How a program's counts become a value: Scale times the mean, over all shots, of a sum of terms.</summary>
/// <param name="Terms">
/// A pattern has a letter for each result, in the order returned. <c>0</c> and <c>1</c> must match, or the term is zero;
/// <c>z</c> changes the weight's sign if the result is 1; <c>-</c> takes any result. A shot's sum lies within [-1, 1].
/// </param>
/// <param name="Scale">The largest value that one shot can give.</param>
internal sealed record Readout(IReadOnlyList<(string Pattern, double Weight)> Terms, double Scale)
{
    /// <summary>Scale · (P(plus) - P(minus)).</summary>
    public Readout(string plus, string minus, double scale)
        : this([(plus, 1), (minus, -1)], scale)
    {
    }

    public int Results => Terms[0].Pattern.Length;

    /// <summary>A shot's sum over random outcomes. Its mean square is exact if the terms are exclusive or distinct parities.</summary>
    public (double Mean, double MeanSquare) OfRandomOutcomes => (
        Terms.Where(term => !term.Pattern.Contains('z', StringComparison.Ordinal)).Sum(term => term.Weight * Chance(term.Pattern)),
        Terms.Sum(term => term.Weight * term.Weight * Chance(term.Pattern)));

    /// <summary>Those of the outcomes that match a term, in the order of the terms.</summary>
    public IEnumerable<string> Among(IEnumerable<string> outcomes) => Terms
        .SelectMany(term => outcomes.Where(outcome => Sign(term.Pattern, outcome) != 0).Order(StringComparer.Ordinal))
        .Distinct();

    public double Value(IEnumerable<KeyValuePair<string, double>> probabilities) =>
        Scale * probabilities.Sum(outcome => outcome.Value * Shot(outcome.Key));

    /// <summary>The value from a histogram, which must hold every shot, whatever its outcome.</summary>
    public Measured Measure(IReadOnlyDictionary<string, long> counts) => Measure(counts, counts.Values.Sum());

    /// <summary>The value from the counts of the outcomes that are read, among all the shots.</summary>
    public Measured Measure(IReadOnlyCollection<KeyValuePair<string, long>> counts, long shots)
    {
        if (shots < 1 || counts.Any(count => count.Value < 0) || counts.Sum(count => count.Value) > shots)
        {
            throw new ShadowException($"No value can be read from these counts of {shots} shots.");
        }

        // Half a shot more at +1 and half at -1 keep the error honest when one of them was never seen.
        var sum = Sum(counts);
        var meanSquare = (counts.Sum(count => count.Value * Math.Pow(Shot(count.Key), 2)) + 1) / (shots + 1.0);
        var variance = (meanSquare - Math.Pow(sum / (shots + 1.0), 2)) / shots;
        return new Measured(Scale * sum / shots, Math.Abs(Scale) * Math.Sqrt(variance));
    }

    /// <summary>The value from counts that are not sampled: each is an exact probability times the shots, rounded.</summary>
    public Measured MeasureRounded(IReadOnlyDictionary<string, long> counts, long shots) =>
        new(Scale * Sum(counts) / shots, RoundingError(shots));

    /// <summary>Each count is off by an amount spread evenly over a width of one, whose variance is 1/12.</summary>
    public double RoundingError(long shots) =>
        Math.Abs(Scale) * Math.Sqrt(Math.ScaleB(OfRandomOutcomes.MeanSquare, Results) / 12) / shots;

    /// <summary>Writes its keys into an open object: <c>plus</c> and <c>minus</c> where they say it all, or else <c>terms</c>.</summary>
    public void WriteKeys(Utf8JsonWriter json)
    {
        if (Terms is [(var plus, 1), (var minus, -1)] && !(plus + minus).AsSpan().ContainsAny('z', '-'))
        {
            json.WriteString("plus", plus);
            json.WriteString("minus", minus);
        }
        else
        {
            json.WriteStartObject("terms");
            foreach (var terms in Terms.GroupBy(term => term.Pattern))
            {
                json.WriteNumber(terms.Key, terms.Sum(term => term.Weight));
            }

            json.WriteEndObject();
        }

        json.WriteNumber("scale", Scale);
    }

    private static double Chance(string pattern) => Math.Pow(0.5, pattern.Count(char.IsAsciiDigit));

    private static int Sign(string pattern, string outcome)
    {
        var sign = pattern.Length == outcome.Length ? 1 : 0;
        for (var place = 0; place < pattern.Length && sign != 0; place++)
        {
            sign *= (pattern[place], outcome[place]) switch { ('0', not '0') or ('1', not '1') => 0, ('z', '1') => -1, _ => 1 };
        }

        return sign;
    }

    private double Shot(string outcome) => Terms.Sum(term => term.Weight * Sign(term.Pattern, outcome));

    private double Sum(IEnumerable<KeyValuePair<string, long>> counts) => counts.Sum(count => count.Value * Shot(count.Key));
}

/// <summary>A value estimated from shots.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard deviation from sampling alone.</param>
internal readonly record struct Measured(double Value, double StandardError)
{
    public static Measured Unknown => new(double.NaN, double.NaN);

    /// <summary>A constant plus independent measurements.</summary>
    public static Measured Sum(double offset, IEnumerable<Measured> parts) => parts.Aggregate(
        new Measured(offset, 0),
        (sum, part) => new Measured(sum.Value + part.Value, double.Hypot(sum.StandardError, part.StandardError)));

    /// <summary>The shots whose mean has this standard error, when one shot has this variance; null past 9e18.</summary>
    public static long? ShotsFor(double variance, double standardError)
    {
        if (!(standardError > 0))
        {
            throw new InvalidProblemException("The wanted standard error must be above 0, such as 0.01.");
        }

        return Math.Ceiling(variance / standardError / standardError) is < 9e18 and var shots ? (long)shots : null;
    }
}

namespace QuantumShadow.Classical;

/// <summary>How the errors of values carry over to their least-squares slope.</summary>
internal static class SlopeErrors
{
    /// <summary>The slope is Σ (x - x̄) y / Σ (x - x̄)². The errors are not random, so their sizes add.</summary>
    public static double Of(IReadOnlyList<double> places, IEnumerable<double> errors)
    {
        var mean = places.Average();
        return places.Zip(errors, (place, error) => Math.Abs(place - mean) * error).Sum()
            / places.Sum(place => (place - mean) * (place - mean));
    }
}

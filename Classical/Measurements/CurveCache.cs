namespace QuantumShadow.Classical;

/// <summary>Computes the curves of each approximation once.</summary>
internal sealed class CurveCache(Measurement measurement, SampledTimes times)
{
    private readonly Dictionary<Key, Curve[]> _curves = [];

    public Measurement Measurement => measurement;

    public double[] Times => times.All;

    public Curve[] Of(Approximation approximation)
    {
        var key = new Key(approximation.Sizes(), approximation.Options.Scheme, approximation.Options.MaxLayers, approximation.Edge);
        return _curves.TryGetValue(key, out var known) ? known : _curves[key] = measurement.Curves(approximation, Times);
    }

    /// <summary>Each curve of one approximation less that of another.</summary>
    public Curve[] Difference(Approximation first, Approximation second) => [.. Of(first).Zip(Of(second), (a, b) => a - b)];

    private sealed record Key(BasisSizes Sizes, PruningScheme Scheme, int? MaxLayers, BasisEdge Edge);
}

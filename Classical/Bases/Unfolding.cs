using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>The strings of a basis one by one, for work that needs more than the sums over their orbits.</summary>
internal sealed class Unfolding
{
    private const int BytesPerString = 100;

    private readonly PauliBasis _orbits;

    /// <param name="orbits">The basis.</param>
    /// <param name="control">The memory limit.</param>
    /// <param name="enough">Under a symmetry, orbits are listed only until they hold so many strings.</param>
    public Unfolding(PauliBasis orbits, RunControl control, int enough = int.MaxValue)
    {
        (_orbits, Strings) = (orbits, orbits);
        if (orbits.Symmetry == 1)
        {
            return;
        }

        var bytes = (double)BytesPerString * Math.Min(orbits.Strings, enough);
        control.RequireMemory(bytes, "Listing the strings of every orbit", "Raise pruning.threshold.");
        var graph = new GrowthGraph(orbits.Graph.Terms, orbits.Graph.Observable, scale: null);
        var strings = new StringSet(graph.Terms);
        for (var index = 0; index < orbits.Count && strings.Count < enough; index++)
        {
            control.ThrowIfStopped();
            foreach (var pauli in orbits.Orbit(index))
            {
                strings.Add(pauli.Packed);
            }
        }

        Strings = new PauliBasis(graph, strings, strings.Count == 0 ? [] : [new WeightClass(strings.Count, 1)]);
    }

    /// <summary>The strings, orbit after orbit.</summary>
    public PauliBasis Strings { get; }

    /// <summary>The coefficient of each string, given those of the normalised orbit sums.</summary>
    public double[] Spread(double[] overOrbits)
    {
        if (Strings == _orbits)
        {
            return overOrbits;
        }

        var overStrings = new double[Strings.Count];
        for (int orbit = 0, first = 0; first < overStrings.Length; first += _orbits.OrbitSize(orbit++))
        {
            var size = _orbits.OrbitSize(orbit);
            Array.Fill(overStrings, overOrbits[orbit] / Math.Sqrt(size), first, size);
        }

        return overStrings;
    }

    /// <summary>The transpose of <see cref="Spread"/>.</summary>
    public double[] Gather(ReadOnlySpan<double> overStrings)
    {
        var overOrbits = new double[_orbits.Count];
        for (int orbit = 0, first = 0; first < overStrings.Length; first += _orbits.OrbitSize(orbit++))
        {
            var size = _orbits.OrbitSize(orbit);
            overOrbits[orbit] = TensorPrimitives.Sum(overStrings.Slice(first, size)) / Math.Sqrt(size);
        }

        return overOrbits;
    }
}

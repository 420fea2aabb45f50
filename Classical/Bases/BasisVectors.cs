using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>Operators and states as vectors over a basis of strings or orbits.</summary>
internal static class BasisVectors
{
    private const int StringsInChunk = 1 << 15;

    /// <summary>The real parts of an operator's coordinates: its projection on these strings or orbits.</summary>
    public static SparseVector Coordinates(this PauliBasis basis, PauliSum sum)
    {
        var byIndex = new Dictionary<int, double>();
        foreach (var (coefficient, pauli) in sum.Span)
        {
            if (basis.IndexOf(pauli) is var index and >= 0)
            {
                byIndex[index] = byIndex.GetValueOrDefault(index) + (coefficient.Real / Math.Sqrt(basis.OrbitSize(index)));
            }
        }

        var coordinates = new SparseVector.Builder();
        foreach (var (index, value) in byIndex)
        {
            coordinates.Add(index, value);
        }

        return coordinates.Build();
    }

    /// <summary>Σ |c| over the strings of an operator whose coordinates are given from an index on.</summary>
    public static double SumOfSizes(this PauliBasis basis, ReadOnlySpan<double> coordinates, int first = 0)
    {
        if (basis.Symmetry == 1)
        {
            return TensorPrimitives.SumOfMagnitudes(coordinates);
        }

        var sum = 0.0;
        for (var k = 0; k < coordinates.Length; k++)
        {
            sum += Math.Abs(coordinates[k]) * Math.Sqrt(basis.OrbitSize(first + k));
        }

        return sum;
    }

    /// <summary>The expectation value of each string or orbit. The state need not be symmetric.</summary>
    public static SparseVector Expectations(this PauliBasis basis, QuantumState state, RunControl control)
    {
        var mayCount = basis.Store.Filter(
            (site, letter) => basis.Translation.Of(site) is var at && (at >= state.Sites || state.Admits(at, letter)));
        var parts = new SparseVector[(basis.Count + StringsInChunk - 1) / StringsInChunk];
        control.ForEach(parts.Length, chunk =>
        {
            var part = new SparseVector.Builder();
            int[] buffer = [];
            var end = Math.Min(basis.Count, (chunk + 1) * StringsInChunk);
            for (var index = chunk * StringsInChunk; index < end; index++)
            {
                if (mayCount(index))
                {
                    control.ThrowIfStopped();
                    var value = basis.Symmetry == 1
                        ? Expectation(state, basis.Factors(index, ref buffer))
                        : OfOrbit(basis, state, index, ref buffer);
                    part.Add(index, value);
                }
            }

            parts[chunk] = part.Build();
        });

        var whole = new SparseVector.Builder();
        Array.ForEach(parts, part => whole.Add(part));
        return whole.Build();
    }

    private static double Expectation(QuantumState state, ReadOnlySpan<int> factors)
    {
        state.RequireSites(Factor.Site(factors[^1]) + 1);
        return state.Expectation(factors);
    }

    /// <summary>The sum over the group meets each of the orbit's n strings |G| / n times.</summary>
    private static double OfOrbit(PauliBasis basis, QuantumState state, int index, ref int[] buffer)
    {
        var (group, sum) = (basis.Graph.Group, 0.0);
        var factors = basis.Store.Factors(index, ref buffer);
        Scratch.Reserve(ref buffer, factors.Length);
        for (var translation = 0; translation < group.Translations.Order; translation++)
        {
            var shift = group.Translations[translation];
            foreach (var point in group.Points)
            {
                var firstSite = basis.Translation.Of(group.Translations.Back(point[Factor.Site(factors[0])], shift));
                if (firstSite >= state.Sites || state.Admits(firstSite, Factor.Letter(factors[0])))
                {
                    group.Image(factors, point, shift, buffer);
                    sum += Expectation(state, basis.Translation.Of(buffer.AsSpan(0, factors.Length), ref buffer));
                }
            }
        }

        return sum * Math.Sqrt(basis.OrbitSize(index)) / group.Order;
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Numerics.Tensors;

namespace QuantumShadow.Classical;

/// <summary>
/// The paper's Algorithm 2: orthonormal operators K_0 = O / ‖O‖, K_1, ... with i[H, K_m] = β_(m+1) K_(m+1) - β_m K_(m-1).
/// <see cref="LanczosRecurrence"/> makes them on demand. They are kept, so a tighter threshold resumes the chain.
/// </summary>
internal sealed class KrylovBasis
{
    private const double NegligibleCoefficient = 1e-13;

    private readonly PauliBasis _firstStrings;
    private readonly RunControl _control;

    // Both are null for a constant observable, which has no vectors.
    private readonly KrylovVectors? _vectors;
    private readonly LanczosRecurrence? _lanczos;

    /// <summary>The Krylov vectors within a fixed set of strings: the hybrid scheme.</summary>
    public KrylovBasis(PauliBasis strings, RunControl control)
        : this(strings, _ => strings, control)
    {
    }

    /// <summary>The Krylov vectors on strings that grow by the neighbours of those that each vector holds.</summary>
    public KrylovBasis(PauliBasis roots, Func<Func<int, bool>, PauliBasis> addNeighbours, RunControl control)
    {
        (_firstStrings, _control) = (roots, control);
        var observable = roots.Coordinates(roots.Graph.Observable);
        Norm = observable.Norm;
        if (observable.Count > 0)
        {
            var layout = roots.Generator(control).Matrix.Layout;
            var side = layout.Side(observable.Indices[0]);
            var k0 = layout.Part(observable, side).Times(1 / Norm).ToDense(layout.Length(side));
            _vectors = new KrylovVectors(new KrylovVector(roots, layout, side, k0), last => addNeighbours(last.Holds), control);
            _lanczos = new LanczosRecurrence(_vectors);
        }
    }

    /// <summary>‖O‖, its constant aside.</summary>
    public double Norm { get; }

    /// <summary>The number of vectors whose weight w reaches the threshold ε, up to the cap L_max.</summary>
    public int Dimension(double threshold, int most)
    {
        var count = 0;
        while (count < most && Has(count) && Weight(count) >= threshold * GrowthGraph.Slack)
        {
            count++;
        }

        return count;
    }

    /// <summary>β_m, the link from K_(m-1) to K_m; 0 if the chain ends before K_m. It is computed if need be.</summary>
    public double Link(int m) => Has(m) ? _lanczos.Beta(m) : 0;

    /// <summary>The weight w of K_m, the product of the shares of each step that were new; 0 past the chain's end.</summary>
    public double Weight(int m) => Has(m) ? _lanczos.Weight(m) : 0;

    /// <summary>The strings that the first vectors are made of. Later vectors keep these strings' indices.</summary>
    public PauliBasis Strings(int dimension) => dimension == 0 ? _firstStrings : K(dimension - 1).Strings;

    /// <summary>The overlaps of a vector over strings with the first Krylov vectors.</summary>
    public double[] Project(SparseVector overStrings, int dimension)
    {
        var overlaps = new double[dimension];

        // The even vectors share a side, and so do the odd ones.
        for (var first = 0; first < Math.Min(2, dimension); first++)
        {
            var part = K(dimension - 1).Layout.Part(overStrings, K(first).Side);
            for (var m = first; m < dimension; m += 2)
            {
                overlaps[m] = part.Dot(K(m).Entries);
            }
        }

        return overlaps;
    }

    /// <summary>Σ amplitudes[m] K_m, over <see cref="Strings"/> of that many vectors.</summary>
    public double[] Combine(ReadOnlySpan<double> amplitudes)
    {
        var dimension = amplitudes.Length;
        var overStrings = new double[Strings(dimension).Count];
        for (var first = 0; first < Math.Min(2, dimension); first++)
        {
            var layout = K(dimension - 1).Layout;
            var sum = new double[layout.Length(K(first).Side)];
            for (var m = first; m < dimension; m += 2)
            {
                if (amplitudes[m] != 0)
                {
                    var length = Math.Min(sum.Length, K(m).Entries.Length);
                    TensorPrimitives.MultiplyAdd(K(m).Entries.AsSpan(0, length), amplitudes[m], sum.AsSpan(0, length), sum);
                }
            }

            layout.AddTo(overStrings, K(first).Side, sum);
        }

        return overStrings;
    }

    /// <summary>The number of strings in K_m whose coefficients are above rounding.</summary>
    public int CountStrings(int m) => Has(m) ? K(m).Entries.Count(entry => Math.Abs(entry) > NegligibleCoefficient) : 0;

    /// <summary>K_m, which has been made.</summary>
    private KrylovVector K(int m) => _vectors![m];

    /// <summary>Makes the vectors up to K_m; false if the chain ends before it.</summary>
    [MemberNotNullWhen(true, nameof(_lanczos))]
    private bool Has(int m)
    {
        if (_lanczos is null)
        {
            return false;
        }

        while (m >= _lanczos.Count && !_lanczos.HasEnded)
        {
            _control.Report("Finding Krylov vectors", _lanczos.Count);
            _lanczos.TryStep();
        }

        return m < _lanczos.Count;
    }
}

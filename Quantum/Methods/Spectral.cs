using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>
/// Moves a register into the eigenplanes of G, where G is one matching and so exp(Gt) is one multiplexed rotation.
/// The change of basis goes into the state and the coordinates, at no cost in gates.
/// </summary>
internal static class Spectral
{
    // Up to this dimension all that the observable ever reaches is diagonalised; past it, what it reaches by the last time.
    private const int WholeDimension = 1023;
    private const int MostVectors = 2047;

    /// <summary>The evolution, or null if the state has no part that the observable can see.</summary>
    public static Evolution? Plan(ShadowRegister register, double end, RunControl control)
    {
        var generator = register.Generator;
        var count = generator.Dimension <= WholeDimension
            ? generator.Dimension
            : Math.Min(generator.Dimension, Bessel.Orders(generator.NormBound * end));
        if (count > MostVectors)
        {
            throw new LimitExceededException(Invariant(
                $"The spectral method would diagonalise {count:0} dimensions, and its limit is {MostVectors}. ") +
                "Shorten time.end, prune harder, or use scheme = \"hybrid\" with max_dimension.")
            { Key = "circuit.method" };
        }

        control.RequireMemory(8 * count * generator.Dimension, "Diagonalising H_S", "Prune harder, or shorten time.end.");
        var (vectors, links) = Tridiagonalise(generator, register.Coordinates, (int)count, control);
        var (rotate, entries) = Diagonalise(links);
        double[] Map(double[] vector) => rotate([.. vectors.Select(unit => VectorBlocks.Dot(unit, vector))]);

        // The coordinates are the first Lanczos vector. Saying so keeps their zeros exact, which saves gates in the readout.
        var first = new double[vectors.Count];
        first[0] = VectorBlocks.Norm(register.Coordinates);
        var coordinates = rotate(first);
        var planes = new ShadowRegister(
            Generator.FromEntries(coordinates.Length, entries),
            coordinates,
            register.Transform(register.Initial, Map),
            register.Copies);
        var reach = count < generator.Dimension
            ? Invariant($" on the {vectors.Count} dimensions that the observable reaches by the last time")
            : "";
        var design = new CircuitDesign
        {
            Description = $"H_S is diagonalised classically{reach}, and evolution is one multiplexed rotation",
        };
        return planes.StateNorm == 0
            ? null
            : new TrotterEvolution(
                planes,
                RegisterLayout.InOrder(coordinates.Length),
                entries.Length > 0 ? [entries] : [],
                new ProductFormula(1, end > 0 ? 1 : 0, end))
            { Design = design };
    }

    /// <summary>Orthonormal vectors, from the start on, in which G is the chain with these links.</summary>
    private static (List<double[]> Vectors, List<double> Links) Tridiagonalise(
        Generator generator, double[] start, int count, RunControl control)
    {
        var vectors = new WholeVectors(generator, start, control);
        var lanczos = new LanczosRecurrence(vectors);
        while (lanczos.Count < count && lanczos.TryStep())
        {
            control.Report("Diagonalising", lanczos.Count, count);
        }

        return (vectors.All, [.. lanczos.Links]);
    }

    /// <summary>
    /// A chain links even places to odd ones, so the singular vectors of that block span its eigenplanes. Place 0 of the
    /// result is the vector that does not move, if there is one; places 2k + 1 and 2k + 2 are plane k.
    /// </summary>
    private static (Func<double[], double[]> Rotate, GeneratorEntry[] Entries) Diagonalise(List<double> links)
    {
        var (evens, odds) = ((links.Count / 2) + 1, (links.Count + 1) / 2);
        if (odds == 0)
        {
            return (vector => vector, []);
        }

        var block = Matrix<double>.Build.Dense(evens, odds);
        foreach (var (place, link) in links.Index())
        {
            block[(place + 1) / 2, place / 2] = place % 2 == 0 ? link : -link;
        }

        var svd = block.Svd();
        var (left, right) = (svd.U.ToColumnArrays(), svd.VT.ToRowArrays());
        return (Rotate, [.. svd.S.Select((rate, plane) => new GeneratorEntry((2 * plane) + 1, (2 * plane) + 2, -rate))]);

        double[] Rotate(double[] vector)
        {
            double[] even = [.. vector.Where((_, place) => place % 2 == 0)];
            double[] odd = [.. vector.Where((_, place) => place % 2 == 1)];
            var rotated = new double[(2 * odds) + 1];
            rotated[0] = evens > odds ? VectorBlocks.Dot(left[odds], even) : 0;
            for (var plane = 0; plane < odds; plane++)
            {
                rotated[(2 * plane) + 1] = VectorBlocks.Dot(right[plane], odd);
                rotated[(2 * plane) + 2] = VectorBlocks.Dot(left[plane], even);
            }

            return rotated;
        }
    }

    /// <summary>Lanczos vectors over all of a register's indices, each orthogonalised against all before it.</summary>
    private sealed class WholeVectors : ILanczosVectors
    {
        private readonly Generator _generator;
        private readonly RunControl _control;
        private double[] _remainder;

        public WholeVectors(Generator generator, double[] start, RunControl control)
        {
            (_generator, _control) = (generator, control);
            _remainder = [.. start];
            AppendRemainder(VectorBlocks.Norm(start));
        }

        public List<double[]> All { get; } = [];

        public double Tolerance => 1e-14 * _generator.NormBound;

        public double FormRemainder(double ofProduct, double ofPrevious)
        {
            _remainder = _generator.Apply(All[^1], _control);
            TensorPrimitives.Multiply(_remainder, ofProduct, _remainder);
            if (All.Count > 1)
            {
                TensorPrimitives.MultiplyAdd(All[^2], ofPrevious, _remainder, _remainder);
            }

            return GramSchmidt.Orthogonalise(_remainder, VectorBlocks.Norm(_remainder), All, _control);
        }

        public void AppendRemainder(double norm)
        {
            TensorPrimitives.Divide(_remainder, norm, _remainder);
            All.Add(_remainder);
        }
    }
}

using MathNet.Numerics.LinearAlgebra;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

/// <summary>Seeded registers with no symmetry, and their values from dense matrices.</summary>
internal static class Registers
{
    public static ShadowRegister Chain(int dimension, int copies = 1)
    {
        var random = new Random(dimension);
        return Fill(Generator.Chain([.. Numbers(random, dimension - 1).Select(link => 1.5 + link)]), copies, random);
    }

    /// <summary>About three entries in each row, as in a Pauli basis.</summary>
    public static ShadowRegister Sparse(int dimension, int copies = 1)
    {
        var random = new Random(dimension);
        var entries =
            from row in Enumerable.Range(0, dimension)
            from column in Enumerable.Range(row + 1, dimension - row - 1)
            where random.Next(dimension) < 3
            select new GeneratorEntry(row, column, (2 * random.NextDouble()) - 1);
        return Fill(Generator.FromEntries(dimension, entries), copies, random);
    }

    /// <summary>Registers by name, for theories: "chain 7", "sparse 20", or "chain 3 twice" for two copies.</summary>
    public static ShadowRegister Named(string name)
    {
        var words = name.Split(' ');
        var (dimension, copies) = (int.Parse(words[1], null), words.Length - 1);
        return words[0] == "chain" ? Chain(dimension, copies) : Sparse(dimension, copies);
    }

    public static Matrix<double> Matrix(Generator generator)
    {
        var matrix = Matrix<double>.Build.Dense(generator.Dimension, generator.Dimension);
        foreach (var (row, column, value) in generator.Entries())
        {
            (matrix[row, column], matrix[column, row]) = (value, -value);
        }

        return matrix;
    }

    public static Vector<double> State(ShadowRegister register, double time)
    {
        var evolution = Dense.Exp(time * Matrix(register.Generator));
        return (register.Copies == 1 ? evolution : evolution.KroneckerProduct(evolution)) *
            Vector<double>.Build.Dense(register.Initial);
    }

    public static double Value(ShadowRegister register, double time)
    {
        var c = register.Coordinates;
        var weights = register.Copies == 1 ? c : [.. c.SelectMany(row => c.Select(column => row * column))];
        return Vector<double>.Build.Dense(weights) * State(register, time);
    }

    private static ShadowRegister Fill(Generator generator, int copies, Random random) =>
        new(generator, Numbers(random, generator.Dimension), Numbers(random, (int)Math.Pow(generator.Dimension, copies)), copies);

    private static double[] Numbers(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (2 * random.NextDouble()) - 1)];
}

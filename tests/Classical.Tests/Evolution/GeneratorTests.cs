using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical.Tests;

public class GeneratorTests
{
    private const int Dimension = 9;

    private static readonly Gen<double> Number = Gen.Int[-2000, 2000].Select(thousandths => thousandths / 1000.0);

    private static readonly Gen<GeneratorEntry[]> Entries =
        Gen.Select(Gen.Int[0, Dimension - 1], Gen.Int[0, Dimension - 1], Number, (a, b, v) => new GeneratorEntry(a, b, v))
            .Array[40].Select(drawn => drawn.Where(e => e.Row < e.Column && e.Value != 0).DistinctBy(e => (e.Row, e.Column)).ToArray());

    [Fact]
    public void Evolution_matches_the_dense_exponential_forwards_and_backwards() =>
        Gen.Select(Entries, Number.Array[Dimension], Number).ForAll(drawn =>
        {
            var (entries, vector, time) = drawn;
            var expected = Dense.Exp(3 * time * DenseOf(entries)) * Vector<double>.Build.Dense(vector);
            Close.Equal(expected, Generator.FromEntries(Dimension, entries).Evolve(vector, 3 * time), 1e-11);
        });

    [Fact]
    public void A_product_matches_the_dense_one() => Gen.Select(Entries, Number.Array[Dimension]).ForAll(drawn =>
    {
        var (entries, vector) = drawn;
        var product = Generator.FromEntries(Dimension, entries).Apply(vector, RunControl.Default);
        Close.Equal(DenseOf(entries) * Vector<double>.Build.Dense(vector), product, 1e-13);
    });

    [Fact]
    public void Matchings_hold_every_entry_once_and_share_no_index() => Entries.ForAll(entries =>
    {
        var matchings = Generator.FromEntries(Dimension, entries).Matchings();
        Assert.Equal(entries.ToHashSet(), [.. matchings.SelectMany(set => set)]);
        Assert.All(matchings, set => Assert.Distinct(set.SelectMany(entry => new[] { entry.Row, entry.Column })));
    });

    // 300 sites take the series, and 100,000 the Lanczos chain and entries of two words.
    [Theory]
    [InlineData(300)]
    [InlineData(100_000)]
    public void A_uniform_chain_spreads_as_Bessel_functions(int sites)
    {
        var chain = Generator.Chain([.. Enumerable.Repeat(1.0, sites - 1)]);
        var (start, probe) = (new double[sites], new double[sites]);
        (start[sites / 2], probe[sites / 2], probe[(sites / 2) + 3]) = (2, 1, 1);
        double[] times = [0, 1e-9, 0.1, -2, 7, 30];
        var expected = times.Select(t => 2 * (SpecialFunctions.BesselJ(0, 2 * t) + SpecialFunctions.BesselJ(3, 2 * t)));
        Close.Equal(expected, new ShadowRegister(chain, start, probe).Values(times), 1e-12);
    }

    [Fact]
    public void Two_copies_evolve_as_a_tensor_product() =>
        Gen.Select(Entries, Number.Array[Dimension], Number.Array[Dimension * Dimension]).ForAll(
            drawn =>
            {
                var (entries, coordinates, state) = drawn;
                var row = Matrix<double>.Build.DenseOfRowArrays(coordinates);
                double[] times = [0, 0.4, 1.5];
                var expected = times.Select(time => row * Dense.Exp(time * DenseOf(entries)))
                    .Select(evolved => (evolved.KroneckerProduct(evolved) * Vector<double>.Build.Dense(state))[0]);
                var register = new ShadowRegister(Generator.FromEntries(Dimension, entries), coordinates, state, Copies: 2);
                Close.Equal(expected, register.Values(times), 1e-10);
            },
            count: 10);

    [Fact]
    public void An_empty_generator_keeps_its_value() =>
        Assert.Equal([6, 6], new ShadowRegister(Generator.Chain([]), [2], [3]).Values([0, 5]));

    [Fact]
    public void A_time_out_of_all_reach_is_refused() =>
        Assert.Equal("time.end", Assert.Throws<LimitExceededException>(() => Generator.Chain([1]).Evolve([1, 0], 1e12)).Key);

    private static Matrix<double> DenseOf(GeneratorEntry[] entries)
    {
        var upper = Matrix<double>.Build.DenseOfIndexed(Dimension, Dimension, entries.Select(e => (e.Row, e.Column, e.Value)));
        return upper - upper.Transpose();
    }
}

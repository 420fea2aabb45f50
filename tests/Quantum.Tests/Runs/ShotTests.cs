using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

public sealed class ShotTests
{
    [Theory]
    [InlineData(0.0, 1.0, 400)]
    [InlineData(0.7, 1.0, 400)]
    [InlineData(-0.95, 0.2025, 2000)]
    [InlineData(0.3, 1.0, 1_000_000_000_000)]
    public void Two_standard_errors_cover_the_value_95_times_in_100(double value, double success, long shots)
    {
        var (readout, random) = (new Readout("0", "1", 1 / success), new Random(1));
        double[] chances = [success * Math.Pow(1 + value, 2) / 4, success * Math.Pow(1 - value, 2) / 4];

        var covered = Enumerable.Range(0, 2000)
            .Select(_ => Sampling.Counts(random, chances, shots))
            .Select(counts => readout.Measure([new("0", counts[0]), new("1", counts[1])], shots))
            .Count(measured => Math.Abs(measured.Value - value) <= 1.96 * measured.StandardError);

        Assert.InRange(covered / 2000.0, 0.935, 0.965);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(1_000_000_000)]
    public void A_seed_gives_the_same_counts_however_the_probabilities_were_rounded(long shots)
    {
        double[][] points = [[1, 0], [0, 0.25, 0, 0.25, 0.5, 0], [0.1, 0.2], [0, 1], [0.3, 0.7]];
        long[][] Counts(int seed, Func<double, double> round)
        {
            var random = new Random(seed);
            return Array.ConvertAll(points, point => Sampling.Counts(random, [.. point.Select(round)], shots));
        }

        var rounding = new Random(0);
        double Perturb(double chance) => (chance * (1 + (4e-16 * rounding.Next(-2, 3)))) + (1e-32 * rounding.Next(2));

        Assert.All(Enumerable.Range(0, 200), seed => Assert.Equal(Counts(seed, chance => chance), Counts(seed, Perturb)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void Rounding_of_the_shadow_state_changes_no_raw_or_mitigated_shot(double noise)
    {
        var register = Registers.Chain(7);
        var options = new CircuitOptions { Method = CircuitMethod.Spectral, Shots = 300, Noise = noise, Mitigate = true, Seed = 1 };
        CircuitResult Run(double[] state) => ShadowCircuit.Build([register with { Initial = state }], 0, [0, 0.6], options).Run();

        var first = Run(register.Initial);
        var second = Run([.. register.Initial.Select((value, index) => value * (1 + (4e-16 * ((index % 3) - 1))))]);

        Close.Equal(first.Values, second.Values, 1e-12);
        Close.Equal(first.Mitigated!.Values, second.Mitigated!.Values, 1e-12);
    }

    [Fact]
    public void An_outcome_never_seen_still_has_an_error() =>
        Assert.InRange(new Readout("0", "1", 1).Measure(new Dictionary<string, long> { ["0"] = 100 }).StandardError, 0.01, 0.02);

    [Theory]
    [InlineData(CircuitMethod.Spectral)]
    [InlineData(CircuitMethod.BlockEncoding)]
    public void The_shots_asked_for_reach_the_wanted_error(CircuitMethod method)
    {
        ShadowRegister[] registers = [Registers.Chain(6), Registers.Chain(5)];
        var options = new CircuitOptions { Method = method, Seed = 5 };
        var shots = ShadowCircuit.Build(registers, 0, [1], options).ShotsFor(0.01);

        var result = ShadowCircuit.Build(registers, 0, [1], options with { Shots = shots }).Run();

        Assert.InRange(result.StandardErrors![0], 0.007, 0.0101);
        Assert.Equal(registers.Sum(register => Registers.Value(register, 1)), result.Values[0], 0.04);
    }

    [Theory]
    [InlineData(0, 1_000_000_000, null)]
    [InlineData(0.01, 300, 1L)]
    public void The_reported_seed_repeats_the_shots(double noise, long shots, long? given)
    {
        var options = new CircuitOptions { Method = CircuitMethod.Spectral, Shots = shots, Noise = noise };
        CircuitResult Run(long? seed) =>
            ShadowCircuit.Build([Registers.Chain(3)], 0, [0.5, 2], options with { Seed = seed }).Run();

        var first = Run(given);

        Assert.Equal(first.Values, Run(first.Seed).Values);
        Assert.NotEqual(first.Values, Run(first.Seed + 1).Values);
    }

    [Fact]
    public void Noise_shrinks_a_value_by_its_closed_form()
    {
        // The program is five gates that prepare |+⟩, H, and a measurement. Each shrinks the Bloch vector by 1 - 4p/3.
        var register = new ShadowRegister(Generator.Chain([]), [1], [1]);
        var circuit = ShadowCircuit.Build([register], 0, [0], new CircuitOptions { Noise = 0.06, Shots = 20_000, Seed = 1 });

        var result = circuit.Run();

        Assert.Equal(6, circuit.Cost.OneQubitGates);
        Assert.Equal(Math.Pow(1 - 0.08, 7), result.Values[0], 3 * result.StandardErrors![0]);
        Assert.Null(result.AmplitudeError);
    }

    [Fact]
    public void Noise_may_strike_work_qubits()
    {
        var options = new CircuitOptions { Noise = 0.05, Shots = 20, Seed = 1, Precision = 0.1 };
        var circuit = ShadowCircuit.Build([Registers.Sparse(20)], 0, [0.2], options);

        var result = circuit.Run();

        Assert.True(circuit.Cost.Qubits > circuit.Cost.RegisterQubits);
        Assert.Equal(0, result.Values[0], 4 * result.StandardErrors![0]);
    }

    [Theory]
    [InlineData(CircuitMethod.Trotter, null, 1e-4)]
    [InlineData(CircuitMethod.BlockEncoding, 10_000_000L, 0.01)]
    public void One_histogram_gives_the_size_of_every_expectation_value(CircuitMethod method, long? shots, double within)
    {
        var register = Registers.Sparse(9);
        var options = new CircuitOptions { Method = method, Precision = 1e-5, Shots = shots, Seed = 1, Magnitudes = true };

        var sizes = ShadowCircuit.Build([register], 0, [0, 0.8], options).Run().Magnitudes![0];

        Close.Equal(register.Initial.Select(Math.Abs), sizes[0], within);
        Close.Equal(Registers.State(register, 0.8).Select(Math.Abs), sizes[1], within);
    }
}

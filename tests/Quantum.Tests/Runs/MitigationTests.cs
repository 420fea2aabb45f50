using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

public sealed class MitigationTests
{
    private const double Offset = 2;

    private static readonly ShadowRegister Register = new(Generator.Chain([1, 0.7]), [1, 0, 0], [0.9, 0.3, -0.2]);

    private static readonly CircuitOptions Noisy =
        new() { Method = CircuitMethod.Spectral, Mitigate = true, Noise = 0.01, Shots = 300, Seed = 1 };

    [Fact]
    public void Under_the_QDKs_noise_the_bias_goes_and_the_error_bars_cover_the_value()
    {
        const int Pool = 15_000;
        const int Shots = 300;
        const int Experiments = 4000;
        var circuit = ShadowCircuit.Build([Register], 0, [0.4], Noisy);
        var truth = Registers.Value(Register, 0.4);
        using var qdk = new Qdk(seed: 1);
        var random = new Random(1);

        // Each program is simulated once with many shots, and the experiments draw theirs from those.
        Func<Measured> Experiment(CircuitProgram program)
        {
            var counts = qdk.Shots(program.Sources, QSharpProject.MainEntry, Pool, Noisy.Noise);
            string[] outcomes = [.. program.Readout.Among(counts.Keys)];
            double[] shares = [.. outcomes.Select(outcome => (double)counts[outcome] / Pool)];
            return () => program.Readout.Measure([.. outcomes.Zip(Sampling.Counts(random, shares, Shots), KeyValuePair.Create)], Shots);
        }

        var (raw, factor) = (Experiment(circuit.Programs(0)[0]), Experiment(circuit.CalibrationOf(0, 0)!.Program));
        Attenuated[] runs = [.. Enumerable.Range(0, Experiments).Select(_ => new Attenuated(raw(), factor()))];
        var restored = Array.ConvertAll(runs, run => run.Restored());
        double Coverage(double value) => restored.Average(run => Math.Abs(run.Value - value) <= 1.96 * run.StandardError ? 1 : 0);

        var (rawBias, mean) = (truth - runs.Average(run => run.Raw.Value), restored.Average(run => run.Value));
        Assert.InRange(rawBias, 0.2, 0.5);
        Assert.Equal(truth, mean, rawBias / 10);
        Assert.InRange(Coverage(mean), 0.935, 0.965);

        // What is left of the bias is not in the error bars.
        Assert.InRange(Coverage(truth), 0.9, 0.965);
    }

    [Fact]
    public void A_run_keeps_its_raw_values_and_divides_each_register_by_its_own_factor()
    {
        ShadowRegister[] registers = [Register, new(Generator.Chain([]), [-3], [1])];
        var options = Noisy with { Shots = 2000 };
        CircuitResult Run(CircuitOptions chosen) => ShadowCircuit.Build(registers, Offset, [0.4], chosen).Run();

        var (plain, result) = (Run(options with { Mitigate = false }), Run(options));

        Assert.Null(plain.Mitigated);
        Assert.Equal(plain.Values, result.Values);
        var mitigated = result.Mitigated!;
        Assert.Equal(Offset + Registers.Value(Register, 0.4) - 3, mitigated.Values[0], 3 * mitigated.StandardErrors[0]);
        Assert.InRange(mitigated.StandardErrors[0], 1.3 * result.StandardErrors![0], 0.08);
        Assert.InRange(mitigated.Attenuations[0], 0.5, 0.8);
    }

    [Fact]
    public void A_factor_lost_in_its_own_error_is_not_divided_by()
    {
        var result = ShadowCircuit.Build([Register], Offset, [0.4], Noisy with { Noise = 0.3 }).Run();

        Assert.Equal(Offset, result.Values[0], 0.2);
        Assert.Equal(0, result.Mitigated!.Attenuations[0], 4 * result.Mitigated.AttenuationErrors[0]);
        Assert.Equal([double.NaN], result.Mitigated.Values);
    }

    [Fact]
    public void Without_noise_the_factor_is_1()
    {
        var result = ShadowCircuit.Build([Register], Offset, [0, 0.4], Noisy with { Noise = 0, Shots = null }).Run();

        Close.Equal([1, 1], result.Mitigated!.Attenuations, 1e-9);
        Close.Equal(result.Values, result.Mitigated.Values, 1e-9);
    }
}

using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Classical.Tests;

/// <summary>Each site has a drive of its own, and only those near the observable may cost anything.</summary>
public class ManyDrivesTests
{
    private const int FewSites = 10;

    [Theory]
    [InlineData("cosine", PruningScheme.Adaptive)]
    [InlineData("ramp", PruningScheme.Adaptive)]
    [InlineData("ramp", PruningScheme.Pauli)]
    public void A_long_chain_has_the_curve_of_its_end_and_generators_for_few_drives(string shape, PruningScheme scheme)
    {
        var options = scheme == PruningScheme.Pauli
            ? new PruningOptions { Threshold = 0, MaxLayers = 8 }
            : new() { Scheme = scheme, Threshold = 1e-4 };

        var result = Simulation.Run(Chain(2000, shape) with { Pruning = options });

        Close.Equal(TrueCurves.Whole(Chain(FewSites, shape))[0][0], result.Shadow, 1e-3);
        Assert.InRange(result.Largest.Pruned.Basis.Driven(RunControl.Default)!.Parts.Length, 3, FewSites + 1);
    }

    [Fact]
    public void A_pulse_is_one_gate_however_the_others_are_timed()
    {
        Problem Circuit(int sites) => Chain(sites, "pulse") with
        {
            Hamiltonian = PauliSum.Zero,
            Drives = [.. Chain(sites, "pulse").Drives, Drive.Pulse(Models.Ising(Lattice.Chain(sites), 0), 0.5, 0.3, 0.5)],
            Pruning = new() { Scheme = PruningScheme.Adaptive, Threshold = 0 },
        };
        var circuit = Pulses.Of(Circuit(2000).Dynamics, 1, RunControl.Default)!.Compile([1], RunControl.Default);

        Close.Equal(TrueCurves.Whole(Circuit(FewSites))[0][0], Simulation.Run(Circuit(2000)).Shadow, 1e-7);
        Assert.Equal(4, circuit.Passes[0][0].Layers.Sum(layer => layer.Touching([0]).Count()));
    }

    private static Problem Chain(int sites, string shape) => new()
    {
        Hamiltonian = Models.Ising(Lattice.Chain(sites), hx: 0.3, j: 0.5, hz: 0.2),
        Drives = [.. Enumerable.Range(0, sites).Select(site => DriveOf(PauliString.X(site), shape, (site + 1) * 0.618033988 % 1))],
        Observable = PauliString.Z(0),
        Times = TimeGrid.Uniform(1, 0.25),
        Error = ErrorCheck.None,
        Exact = false,
    };

    private static Drive DriveOf(PauliSum sum, string shape, double share) => shape switch
    {
        "cosine" => Drive.Cosine(sum, 1 + (2 * share), 0.4, share),
        "ramp" => Drive.Ramp(sum, (share / 2, 0), (0.5 + share, 0.6)),
        _ => Drive.Pulse(sum, 0.5, 0.1 * share, 0.3 - (0.05 * share)),
    };
}

using System.Numerics;
using MathNet.Numerics;

namespace QuantumShadow.Classical.Tests;

public sealed class SpectrumTests
{
    private const double Width = 0.5;

    private static readonly Problem Spin = new()
    {
        Hamiltonian = PauliSum.Parse("20 Z0"),
        Observable = PauliString.X(0),
        Correlator = new TwoPointCorrelator(PauliString.X(0)),
        Times = TimeGrid.Uniform(end: 10, step: 3),
        Spectrum = new SpectrumOptions(-42, 42, 85) { Broadening = Width },
    };

    [Fact]
    public void A_fast_line_is_not_aliased_by_a_coarse_step()
    {
        // X takes the spin from the energy 20 down to -20.
        foreach (var spectrum in new[] { Simulation.Run(Spin).Spectrum!, Simulation.Reference(Spin).Spectrum! })
        {
            AssertCovers(spectrum, 0, omega => Line(omega + 40), within: 5e-3);
        }
    }

    [Theory]
    [InlineData(false, 10)]
    [InlineData(true, 1)]
    public void One_fermion_has_a_line_at_its_band_energy(bool isRing, int source)
    {
        // The hop has a phase, so q and -q differ: H = Σ -2 cos(k - φ) n(k). The ring is closed by fermions too.
        const int Sites = 21;
        const double Phase = 0.4;
        var lattice = Lattice.Chain(Sites, isRing);
        PauliSum Lower(int site) => PauliSum.Parse($"c{site}");
        var hops = lattice.Bonds.Select(bond => -Complex.FromPolarCoordinates(1, -Phase) * (Lower(bond.From).Adjoint() * Lower(bond.To)));
        double[] waveNumbers = [-1, 1, 2.5];
        var spectrum = Simulation.Run(new Problem
        {
            Hamiltonian = hops.Aggregate(PauliSum.Zero, (sum, hop) => sum + hop + hop.Adjoint()),
            Profile = Profile.OnSites(lattice, Lower),
            Correlator = new TwoPointCorrelator(Lower(source).Adjoint()),
            Times = TimeGrid.Uniform(end: 3, step: 1),
            Tolerance = 1e-6,
            Spectrum = new SpectrumOptions(-3, 3, 13) { Broadening = 3 * Width, WaveVectors = [.. waveNumbers.Select(q => new[] { q })] },
        }).Spectrum!;

        foreach (var (list, q) in waveNumbers.Index())
        {
            var line = spectrum.Frequencies.Select(omega => Line(omega + (2 * Math.Cos(q - Phase)), 3 * Width));
            Close.Equal(line, spectrum.Values[list], 1e-3);
        }
    }

    [Fact]
    public void A_magnon_on_a_cylinder_has_a_line_at_its_band_energy()
    {
        // A flipped spin hops by 2j, so its energy is 4j (cos qx + cos qy).
        var cylinder = new Lattice([9, 3]).WithPeriodicAxes(false, true);
        double[] q = [2, 2 * Math.PI / 3];
        var spectrum = Simulation.Run(new Problem
        {
            Hamiltonian = Models.Xxz(cylinder, jz: 0, j: 0.25),
            Profile = Profile.OnSites(cylinder, site => PauliString.X(site)),
            Correlator = new TwoPointCorrelator(PauliString.X(4)),
            Times = [0, 0.5],
            Pruning = new PruningOptions { Scheme = PruningScheme.Adaptive },
            Spectrum = new SpectrumOptions(-8, 8, 5) { Broadening = 10, WaveVectors = [q] },
        }).Spectrum!;

        Close.Equal(spectrum.Frequencies.Select(omega => Line(omega - q.Sum(Math.Cos), 10)), spectrum.Values[0], 1e-4);
    }

    [Fact]
    public void The_structure_factor_of_the_XX_chain_is_that_of_a_Bessel_function()
    {
        var chain = Lattice.Chain(41);
        var result = Simulation.Run(new Problem
        {
            Hamiltonian = Models.Xxz(chain, jz: 0, j: 0.25),
            Profile = Profile.OnSites(chain, site => PauliString.Z(site)),
            Correlator = new TwoPointCorrelator(PauliString.Z(20)),
            State = new InfiniteTemperatureState(41),
            Times = TimeGrid.Uniform(end: 8, step: 4),
            Spectrum = new SpectrumOptions(0, 3, 7) { WaveVectors = [[2.0]] },
        });

        Assert.Equal(Width, result.Spectrum!.Broadening, 1e-12);
        AssertCovers(result.Spectrum, 0, omega => 2 * Integrate.GaussLegendre(
            time => Math.Cos(omega * time) * Math.Exp(-Math.Pow(Width * time, 2) / 2) * SpecialFunctions.BesselJ(0, 2 * time * Math.Sin(1)),
            0,
            16), within: 0.1);
    }

    [Fact]
    public void The_broadening_follows_the_trusted_time_and_a_finer_one_draws_a_warning()
    {
        var problem = Spin with
        {
            Hamiltonian = Models.Mfim(Lattice.Chain(40), hz: 0.9),
            Observable = PauliString.Z(20),
            Correlator = new TwoPointCorrelator(PauliString.Z(20)),
            Pruning = new PruningOptions { Scheme = PruningScheme.Adaptive, MaxStrings = 300 },
            Times = [0, 4],
            Exact = false,
            Spectrum = new SpectrumOptions(0, 4, 5),
        };

        var chosen = Simulation.Run(problem);
        var fine = Simulation.Run(problem with { Spectrum = problem.Spectrum with { Broadening = Width } });

        Assert.True(chosen.Spectrum!.Broadening > 1.1);
        Assert.Contains(fine.Warnings, warning => warning.Contains("is trusted only up to", StringComparison.Ordinal));
        Assert.Contains("raise time.end", Simulation.Run(Spin with { Times = [0, 2] }).Warnings.Single(), StringComparison.Ordinal);
    }

    private static double Line(double distance, double width = Width) =>
        Math.Sqrt(2 * Math.PI) / width * Math.Exp(-Math.Pow(distance / width, 2) / 2);

    private static void AssertCovers(Spectrum spectrum, int list, Func<double, double> truth, double within)
    {
        foreach (var (omega, value, error) in spectrum.Frequencies.Zip(spectrum.Values[list], spectrum.Error![list]))
        {
            Assert.InRange(error, Math.Abs(value - truth(omega)), within);
        }
    }
}

using CsCheck;
using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Classical.Tests;

public class FitErrorTests
{
    private static readonly Lattice Chain = Lattice.Chain(15);

    private static readonly Problem Diffusion = new()
    {
        Hamiltonian = Models.Xxz(Chain, 0, hz: Models.RandomField(Chain, 2)),
        Dissipation = new() { Dephasing = 0.2 },
        State = new InfiniteTemperatureState(15),
        Profile = Profile.OnSites(Chain, site => PauliString.Z(site)),
        Correlator = new TwoPointCorrelator(PauliString.Z(7)),
        Times = TimeGrid.Uniform(2, 0.25),
    };

    private static readonly ProfileCurve[] Truth =
        Array.ConvertAll(TrueCurves.Of(Diffusion), parts => new ProfileCurve(parts[0], new double[parts[0].Length]));

    private static readonly double TrueConstant = Fit(Truth).DiffusionConstant!.Value;

    [Fact]
    public void The_error_of_a_diffusion_constant_covers_any_errors_of_the_curves_and_can_be_reached()
    {
        const double Size = 1e-3;
        Gen.Double[-Size, Size].Array[15, 15].Sample(shifts =>
        {
            var spread = Fit(Shifted((place, time) => time * shifts[place] / 2, Size));
            Assert.InRange(Math.Abs(spread.DiffusionConstant!.Value - TrueConstant), 0, spread.DiffusionError!.Value);
        });

        // The worst errors move weight inwards early, and outwards late.
        var shifted = Shifted((place, time) => time == 0 ? 0 : Size * Math.Sign(time - 1.5) * (Math.Abs(place - 7) > 2 ? 1 : -1), Size);
        var worst = Fit(shifted);
        Assert.InRange((worst.DiffusionConstant!.Value - TrueConstant) / ErrorOfCurves(worst, shifted), 0.8, 1);
    }

    [Fact]
    public void Better_curves_give_the_error_as_a_distance_and_a_large_one_is_warned_of()
    {
        var clipped = Shifted((place, time) => Math.Abs(place - 7) > 5 ? -0.006 * time : 0, error: 0.02);

        var spread = Fit(clipped, best: Truth);

        Assert.Equal(TrueConstant - spread.DiffusionConstant!.Value, ErrorOfCurves(spread, clipped), 12);
        Assert.Contains("may be off by", Assert.Single(spread.Warnings));
        Assert.Empty(Fit(Truth).Warnings);
    }

    [Fact]
    public void No_time_is_fitted_after_the_trusted_one()
    {
        var asked = Diffusion with { Correlator = new TwoPointCorrelator(PauliString.Z(7)) { Fit = new(1, 2) } };

        Assert.Equal(new TimeWindow(0.5, 1), Spread.Of(Diffusion, Truth, null, null, trustedUntil: 1)!.Window);
        Assert.Equal(new TimeWindow(1, 1.5), Spread.Of(asked, Truth, null, null, trustedUntil: 1.5)!.Window);
        Assert.Null(Spread.Of(asked, Truth, null, null, trustedUntil: 1)!.DiffusionConstant);
        Assert.Null(Spread.Of(Diffusion, Truth, null, null, trustedUntil: null)!.DiffusionConstant);
    }

    [Theory]
    [InlineData(PruningScheme.Auto, 0.03)]
    [InlineData(PruningScheme.Pauli, 0.005)]
    public void A_run_states_an_error_that_covers_the_true_one(PruningScheme scheme, double tolerance)
    {
        var spread = Simulation.Run(Diffusion with { Pruning = new() { Scheme = scheme }, Tolerance = tolerance }).Spread!;

        Assert.InRange(Math.Abs(spread.DiffusionConstant!.Value - TrueConstant), 0, spread.DiffusionError!.Value + 1e-9);
    }

    [Fact]
    public void The_errors_of_transport_cover_a_correlator_that_is_off()
    {
        double[] times = [0, 1, 2, 3, 4], truth = [2, 1, 0.5, 0.3, 0.2], estimate = [0, 0.01, 0.02, 0.05, 0.1];

        var transport = Transport.Of(new(1, 4), times, 2, OverTime.Sum(truth, estimate), truth, estimate);

        Close.Equal(transport.Diffusion.Zip(transport.ExactDiffusion!, (own, exact) => own - exact), transport.DiffusionError!, 1e-12);
        Assert.InRange((transport.Exponent - transport.ExactExponent) / transport.ExponentError ?? 0, 0.5, 1);
    }

    /// <summary>The stated error, less the standard error of the fit from t = 1 to 2.</summary>
    private static double ErrorOfCurves(Spread spread, ProfileCurve[] curves) =>
        spread.DiffusionError!.Value - (new SecondMoment(Diffusion, curves).StandardErrorOfSlope([4, 5, 6, 7, 8]) / 2);

    private static Spread Fit(ProfileCurve[] curves, ProfileCurve[]? best = null) => Spread.Of(Diffusion, curves, null, best, 2)!;

    private static ProfileCurve[] Shifted(Func<int, double, double> shift, double error) => [.. Truth.Select((curve, place) =>
        new ProfileCurve(
            [.. curve.Values.Zip(Diffusion.Times, (value, time) => value + shift(place, time))], [.. curve.Values.Select(_ => error)]))];
}

namespace QuantumShadow.Classical.Tests;

public class DrivenSolverTests
{
    [Fact]
    public void The_exact_curve_follows_the_master_equation() => DenseLindblad.Any.ForAll(
        sample =>
        {
            var reference = Simulation.Reference(sample.Problem);
            var truth = sample.Curve();
            Close.Equal(truth.Select(value => value.Real), reference.Values, 1e-7);
            Close.Equal(truth.Select(value => value.Imaginary), reference.Imaginary ?? new double[truth.Length], 1e-7);
        },
        count: 16);

    [Fact]
    public void A_resonant_circular_drive_gives_Rabis_oscillation()
    {
        var (x, y, z) = (PauliString.X(0), PauliString.Y(0), PauliString.Z(0));
        var problem = new Problem
        {
            Hamiltonian = 20 * z,
            Drives = [Drive.Cosine(x, 40, 0.3), Drive.Cosine(y, 40, 0.3, -Math.PI / 2)],
            Observable = z,
            Times = TimeGrid.Uniform(10, 2.5),
        };

        Close.Equal(problem.Times.Select(time => Math.Cos(0.6 * time)), Simulation.Reference(problem).Values, 1e-8);
    }

    [Fact]
    public void Linked_clusters_tell_apart_sites_whose_drives_differ_only_in_sign()
    {
        // Uncoupled sites under opposite drives have one envelope, and their curves cancel.
        const int Sites = 40;
        var field = new PauliSum(
            Enumerable.Range(0, Sites).Select(site => new PauliTerm(site < 30 ? 1 : -1, PauliString.X(site))));
        var problem = new Problem
        {
            Hamiltonian = PauliSum.Zero,
            Drives = [Drive.Cosine(field, 2)],
            Observable = new PauliSum(Enumerable.Range(0, Sites).Select(site => new PauliTerm(1, PauliString.Y(site)))),
            Times = [0, 0.5, 1],
        };

        Close.Equal(problem.Times.Select(time => -20 * Math.Sin(Math.Sin(2 * time))), Simulation.Reference(problem).Values, 1e-7);
    }

    [Fact]
    public void Linked_clusters_follow_a_ramp_on_a_long_chain()
    {
        var ramp = FreeFermionRamp.Problem(sites: 40, end: 0.8);

        var reference = Simulation.Reference(ramp with { Tolerance = 1e-3 });

        Assert.InRange(reference.Sites, 3, 20);
        Close.Equal(FreeFermionRamp.Curve(ramp), reference.Values, 1e-3);
    }
}

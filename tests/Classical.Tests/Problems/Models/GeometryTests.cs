namespace QuantumShadow.Classical.Tests;

/// <summary>Cylinders, sites by position, and the models that couple by distance.</summary>
public class GeometryTests
{
    private static readonly double[][] Points = [[0, 0, 0], [1.1, 0, 0.4], [0.3, -0.9, 1], [2, 1, -0.5]];

    [Theory]
    [InlineData(LatticeShape.Square)]
    [InlineData(LatticeShape.Triangular)]
    [InlineData(LatticeShape.Honeycomb)]
    [InlineData(LatticeShape.Kagome)]
    [InlineData(LatticeShape.HeavyHex)]
    public void A_cylinder_has_the_distances_and_bonds_of_the_unrolled_plane(LatticeShape shape)
    {
        var plane = Lattice.Of(shape, [28, 21]);
        foreach (var (alongX, alongY) in ((int, int)[])[(1, 0), (0, 1), (1, 1)])
        {
            var cylinder = Lattice.Of(shape, [4, 3]).WithPeriodicAxes(alongX == 1, alongY == 1);
            var perCell = cylinder.Sites / 12;
            int Image(int site, int turnsX, int turnsY) =>
                plane.Site((site / perCell % 4) + (4 * (3 + turnsX)), (site / perCell / 4) + (3 * (3 + turnsY))) + (site % perCell);
            var turns = (from x in Enumerable.Range(-3, 7)
                         from y in Enumerable.Range(-3, 7)
                         select (X: x * alongX, Y: y * alongY)).ToList();
            for (var site = 0; site < cylinder.Sites; site++)
            {
                double[] distances = [.. Enumerable.Range(0, cylinder.Sites)
                    .Select(other => turns.Min(turn => plane.Distance(Image(site, 0, 0), Image(other, turn.X, turn.Y))))];
                IEnumerable<int> Between(double least, double most) =>
                    distances.Index().Where(each => each.Item > least && each.Item < most).Select(each => each.Index);

                Close.Equal(distances, distances.Select((_, other) => cylinder.Distance(site, other)), 1e-12);
                Assert.Equal(Between(0, 1.01), cylinder.Graph.Neighbours(site).ToArray().Order());
                Assert.Equal(Between(-1, 1.9), cylinder.Within(site, 1.9).Select(near => near.Site).Order());
            }
        }
    }

    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(1.45)]
    public void Rydberg_atoms_and_dipoles_have_the_matrices_of_their_formulas(double range)
    {
        var lattice = Lattice.FromPositions(Points);
        PauliSum N(int site) => 0.5 * (1 - (PauliSum)PauliString.Z(site));
        PauliSum Both(int first, int second, Pauli letter) => new PauliString((first, letter), (second, letter));
        var (rydberg, dipolar) = (PauliSum.Zero, PauliSum.Zero);
        for (var i = 0; i < 4; i++)
        {
            rydberg += (0.65 * PauliString.X(i)) - (0.1 * i * N(i));
            for (var k = 0; k < i; k++)
            {
                var r = Math.Sqrt(Points[i].Zip(Points[k], (a, b) => (a - b) * (a - b)).Sum());
                var (cosine, kept) = ((Points[i][2] - Points[k][2]) / r, r <= range ? 1 : 0);
                rydberg += kept * 5 / Math.Pow(r, 6) * N(i) * N(k);
                dipolar += kept * 2 * (1 - (3 * cosine * cosine)) / (r * r * r)
                    * (Both(i, k, Pauli.Z) - (0.5 * (Both(i, k, Pauli.X) + Both(i, k, Pauli.Y))));
            }
        }

        Close.Equal(Dense.Of(rydberg, 4), Dense.Of(Models.Rydberg(lattice, 1.3, new double[] { 0, 0.1, 0.2, 0.3 }, 5, range), 4), 1e-9);
        Close.Equal(Dense.Of(dipolar, 4), Dense.Of(Models.Dipolar(lattice, j: 2, range: range), 4), 1e-9);
    }

    [Fact]
    public void Dipoles_on_a_cube_have_no_coupling_at_the_magic_angle()
    {
        var cube = Models.Dipolar(new Lattice([2, 2, 2]));
        double Coupling(int site) => cube[new PauliString((0, Pauli.Z), (site, Pauli.Z))].Real;

        Assert.Equal([1, -2, 0], [Coupling(1), Coupling(4), Coupling(7)]);
    }

    [Fact]
    public void A_grid_of_positions_has_the_neighbours_and_the_symmetry_of_its_lattice()
    {
        var grid = Lattice.FromPositions(
            [.. Enumerable.Range(0, 9).Select(double[] (site) => [0.7 + (0.1 * (site % 3)), 0.1 * (site / 3)])]);
        var result = Simulation.Prune(new Problem
        {
            Hamiltonian = Models.Rydberg(grid, omega: 1, delta: 0.3, c6: 1e-6, range: 0.2),
            Observable = PauliString.Z(grid.Centre),
            Pruning = new() { Threshold = 0.1, Symmetry = true },
        });

        Assert.Equal(new Lattice([3, 3]).Bonds, grid.Bonds);
        Assert.Equal((4, 8), (grid.Centre, result.Basis.Symmetry));
    }

    [Fact]
    public void What_a_range_drops_from_a_long_ring_is_the_tail_of_Eulers_sum()
    {
        var dropped = PairCoupling.PowerLaw(Lattice.Chain(20_001, periodic: true), j: -1, alpha: 2).Dropped(range: 2)!;
        var whole = Math.PI * Math.PI / 3;

        Close.Equal([whole - 2.5, 1 - (2.5 / whole), 1.0 / 9], [dropped.Sum, dropped.Share, dropped.Largest], 3e-4);
    }
}

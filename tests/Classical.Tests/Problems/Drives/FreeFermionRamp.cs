namespace QuantumShadow.Classical.Tests;

/// <summary>
/// H(t) = Σ XX + h(t) Σ Z, which is quadratic in the Majorana operators: Z_j = -i γ_2j γ_2j+1, XX = -i γ_2j+1 γ_2j+2.
/// </summary>
internal static class FreeFermionRamp
{
    /// <summary>The central Z, from all zeros, as h falls from 2 to 0.</summary>
    public static Problem Problem(int sites, double end) => new()
    {
        Hamiltonian = Models.Mfim(Lattice.Chain(sites), hz: 0, hx: 0),
        Drives = [Drive.Ramp(Models.Mfim(Lattice.Chain(sites), hz: 1, hx: 0, j: 0), (0, 2), (end, 0))],
        Observable = PauliString.Z(sites / 2),
        Times = TimeGrid.Uniform(end, end / 4),
    };

    /// <summary>Each γ(t) is a combination of the γ(0), and only the pairs of one site have a value at first.</summary>
    public static double[] Curve(Problem problem)
    {
        var sites = problem.Hamiltonian.Sites;
        return [.. problem.Times.Select(time =>
        {
            var (first, second) = (Mode(2 * (sites / 2), time), Mode((2 * (sites / 2)) + 1, time));
            return Enumerable.Range(0, sites)
                .Sum(j => (first[2 * j] * second[(2 * j) + 1]) - (first[(2 * j) + 1] * second[2 * j]));
        })];

        // Symmetric steps of exact rotations, the latest first.
        double[] Mode(int index, double time)
        {
            const int Steps = 4000;
            var (mode, step) = (new double[2 * sites], time / Steps);
            mode[index] = 1;
            for (var k = Steps - 1; k >= 0; k--)
            {
                var field = 2 * (1 - ((k + 0.5) * step / problem.Times[^1]));
                Turn(mode, 0, field * step);
                Turn(mode, 1, 2 * step);
                Turn(mode, 0, field * step);
            }

            return mode;
        }
    }

    private static void Turn(double[] mode, int first, double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        for (var k = first; k + 1 < mode.Length; k += 2)
        {
            (mode[k], mode[k + 1]) = ((cos * mode[k]) + (sin * mode[k + 1]), (cos * mode[k + 1]) - (sin * mode[k]));
        }
    }
}

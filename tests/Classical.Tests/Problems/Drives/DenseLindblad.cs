using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical.Tests;

/// <summary>A drive, and the same f(t) written as plainly as the manual does.</summary>
internal sealed record PlainDrive(Drive Drive, Func<double, double> F);

/// <summary>A random problem whose truth is the master equation itself, on dense matrices in small Runge-Kutta steps.</summary>
internal sealed record DenseLindblad(Problem Problem, PlainDrive[] Drives)
{
    public const int Sites = 3;

    // Every corner and every time is a multiple of this.
    private const double Step = 0.0025;

    private static readonly Gen<double> Size = Gen.Int[-100, 100].Select(size => size / 100.0);

    private static readonly Gen<PlainDrive> AnyDrive = Gen.Select(
        Seeded.Hermitian(Sites, 2), Gen.Int[0, 2], Size, Size, (sum, kind, a, b) => kind switch
        {
            0 => new PlainDrive(Drive.Cosine(sum, 6 * a, 1.5, 3 * b), t => 1.5 * Math.Cos((6 * a * t) + (3 * b))),
            1 => new PlainDrive(
                Drive.Ramp(sum, (0.2, a), (0.7, b), (0.7, 1), (0.9, 0)),
                t => t < 0.2 ? a : t < 0.7 ? a + ((b - a) * (t - 0.2) / 0.5) : t < 0.9 ? (0.9 - t) / 0.2 : 0),
            _ => new PlainDrive(Drive.Pulse(sum, 0.3, 0.1, 0.25), t => t % 0.3 is >= 0.1 and < 0.25 ? 1 : 0),
        });

    private static readonly Gen<Dissipation?> AnyDissipation = Gen.Select(
        Gen.Int[0, 3], Seeded.Hermitian(Sites, 2), Seeded.Hermitian(Sites, 2), (kind, real, imaginary) => kind switch
        {
            0 => null,
            1 => new Dissipation { Dephasing = 0.2, Depolarizing = 0.05, Jumps = [PauliSum.Parse("0.5 X0 Y1")] },
            2 => new Dissipation { Decay = 0.4, Dephasing = 0.1 },
            _ => new Dissipation { Jumps = [0.5 * (real + (Complex.ImaginaryOne * imaginary) + 0.3), 0.4 * real] },
        });

    /// <summary>Complex Hamiltonians with every kind of drive and of noise; some are correlators, and some start mixed.</summary>
    public static Gen<DenseLindblad> Any { get; } = Gen.Select(
        Seeded.Hermitian(Sites, 6),
        Seeded.Hermitian(Sites, 2),
        Seeded.ProductLetters(Sites),
        AnyDrive.Array[0, 3],
        AnyDissipation,
        Gen.Int[0, 4],
        (hamiltonian, observable, letters, drives, dissipation, kind) => new DenseLindblad(
            new Problem
            {
                Hamiltonian = hamiltonian,
                Drives = [.. drives.Select(drive => drive.Drive)],
                Dissipation = dissipation,
                Observable = observable + 0.4,
                State = kind == 0 ? new InfiniteTemperatureState(Sites) : new ProductState(letters),
                Correlator = kind <= 1 ? new TwoPointCorrelator(observable + PauliString.Y(1) + 0.2) : null,
                Times = [0, 0.3, 0.65, 1],
            },
            drives));

    /// <summary>Tr(O ρ(t)), starting from B ρ for a correlator.</summary>
    public Complex[] Curve()
    {
        var (hamiltonian, observable) = (Dense.Of(Problem.Hamiltonian, Sites), Dense.Of(Problem.Observable, Sites));
        var driven = Array.ConvertAll(Drives, drive => Dense.Of(drive.Drive.Operator, Sites));
        var jumps = Jumps();
        var loss = jumps.Aggregate(0 * hamiltonian, (sum, jump) => sum + (jump.ConjugateTranspose() * jump));
        Matrix<Complex> Rate(double time, Matrix<Complex> rho)
        {
            var total = Drives.Zip(driven).Aggregate(hamiltonian, (sum, drive) => sum + (drive.First.F(time) * drive.Second));
            var rate = (-Complex.ImaginaryOne * ((total * rho) - (rho * total))) - (((loss * rho) + (rho * loss)) / 2);
            return jumps.Aggregate(rate, (sum, jump) => sum + (jump * rho * jump.ConjugateTranspose()));
        }

        var density = Problem.State is ProductState product
            ? Dense.Density(product.Letters)
            : Dense.Of(1.0 / (1 << Sites), Sites);
        density = Problem.Correlator is TwoPointCorrelator correlator ? Dense.Of(correlator.With, Sites) * density : density;
        var (values, steps) = (new List<Complex>(), 0);
        foreach (var end in Problem.Times)
        {
            for (; steps < Math.Round(end / Step); steps++)
            {
                // The ends are taken just inside the step, on its own side of any jump.
                var time = steps * Step;
                var k1 = Rate(time + 1e-12, density);
                var k2 = Rate(time + (Step / 2), density + (Step / 2 * k1));
                var k3 = Rate(time + (Step / 2), density + (Step / 2 * k2));
                var k4 = Rate(time + Step - 1e-12, density + (Step * k3));
                density += Step / 6 * (k1 + (2 * k2) + (2 * k3) + k4);
            }

            values.Add((observable * density).Trace());
        }

        return [.. values];
    }

    private List<Matrix<Complex>> Jumps()
    {
        var noise = Problem.Dissipation ?? new Dissipation();
        var jumps = noise.Jumps.Select(jump => Dense.Of(jump, Sites)).ToList();
        for (var site = 0; site < Sites; site++)
        {
            Matrix<Complex> Of(Pauli letter) => Dense.Of(new PauliString((site, letter)), Sites);
            var (x, y, z) = (Of(Pauli.X), Of(Pauli.Y), Of(Pauli.Z));
            var isOne = (Dense.Of(1, Sites) - z) / 2;
            (double Rate, Matrix<Complex> Jump)[] local =
            [
                (noise.Dephasing, z), (noise.Decay, x * isOne),
                (noise.Depolarizing, x), (noise.Depolarizing, y), (noise.Depolarizing, z),
            ];
            jumps.AddRange(local.Where(each => each.Rate > 0).Select(each => Math.Sqrt(each.Rate) * each.Jump));
        }

        return jumps;
    }
}

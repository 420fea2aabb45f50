using System.Numerics;
using CsCheck;

namespace QuantumShadow.Classical.Tests;

public class ErrorBoundsTests
{
    private static readonly Gen<PruningOptions> AnyPruning = Gen.Select(
        Gen.Int[0, 6], Gen.Int[0, 4].Select(power => Math.Pow(0.5, power)), Gen.Int[1, 12], (kind, threshold, size) => kind switch
        {
            0 => new PruningOptions { Threshold = threshold },
            1 => new() { Threshold = threshold, MaxLayers = 1 + (size / 3) },
            2 => new() { Qubits = 4, Scale = 2 * threshold },
            3 => new() { Scheme = PruningScheme.Krylov, MaxDimension = size },
            4 => new() { Scheme = PruningScheme.Krylov, KrylovThreshold = threshold / size },
            _ => new() { Scheme = PruningScheme.Hybrid, Threshold = threshold, MaxDimension = size },
        });

    [Fact]
    public void The_bound_on_the_value_is_never_below_the_true_error() => Gen.Select(Problems.Small, AnyPruning).ForAll(drawn =>
    {
        var result = Simulation.Run(drawn.Item1 with { Pruning = drawn.Item2, Error = ErrorCheck.Bounds });

        Assert.All(result.TrueError().Zip(result.Error.Bound!), pair => Assert.InRange(pair.Second, pair.First - 1e-13, 1e3));
    }, 200);

    [Fact]
    public void The_bounds_on_the_operator_are_never_below_its_true_error() =>
        Gen.Select(Seeded.Hermitian(3, 7), Seeded.Hermitian(3, 2), AnyPruning, Gen.Bool).ForAll(drawn =>
        {
            var (h, o, pruning, split) = drawn;
            var result = Simulation.Run(new Problem
            {
                Hamiltonian = h,
                Observable = o,
                Times = [0.02, 0.3, 2],
                Pruning = pruning,
                Split = split,
                Exact = false,
                Error = ErrorCheck.Bounds,
            });
            foreach (var (point, time) in result.Times.Index())
            {
                var pruned = result.Systems.Aggregate(PauliSum.Zero, (sum, system) => sum + Evolved(system, time));
                var error = (Dense.Heisenberg(h, o, 3, time) - Dense.Of(pruned, 3)).FrobeniusNorm() / Math.Sqrt(8);

                Assert.InRange(result.Error.OperatorBound![point], error - 1e-13, 10);
                Assert.InRange(result.Error.APriori![point], error - 1e-13, double.MaxValue);
            }
        }, 200);

    [Fact]
    public void The_quadrature_stays_just_above_a_closed_form()
    {
        // Z turns into Y at the rate 2, and Y leaks through the Z term at the rate 2 × 0.01: the integral of 0.02 |sin 2s|.
        var result = Simulation.Run(new Problem
        {
            Hamiltonian = PauliSum.Parse("X0 + 0.01 Z0 Z1"),
            Observable = PauliString.Z(0),
            Times = [Math.PI / 4, 5 * Math.PI],
            Pruning = new() { Threshold = 1 },
            Error = ErrorCheck.Bounds,
        });

        Assert.InRange(result.Error.Bound![0], 0.01, 0.01 + 1e-9);
        Assert.InRange(result.Error.Bound[1], 0.2, 0.21);
    }

    [Fact]
    public void The_leak_bounds_are_far_tighter_than_the_Dyson_bound()
    {
        var problem =
            Problems.Chain(14, end: 1) with { Pruning = new() { Threshold = 0.027 }, Exact = false, Error = ErrorCheck.Bounds };
        var error = Simulation.Run(problem).Error;

        Assert.InRange(error.OperatorBound![^1], 0.008, 0.012);
        Assert.InRange(error.Bound![^1], 0.09, 0.14);
        Assert.Equal(Math.Pow(8.4, 4) / 24 * Math.Exp(8.4), error.APriori![^1], 1e-3);
        Assert.Null(error.KrylovResidual);
    }

    [Fact]
    public void A_bound_too_large_for_a_number_stays_finite()
    {
        var error =
            Simulation.Run(Problems.Chain(1000) with { Pruning = new() { Threshold = 0.3 }, Error = ErrorCheck.Bounds }).Error;

        Assert.Equal(double.MaxValue, error.APriori![^1]);
        Assert.InRange(error.Bound![^1], 1, 3);
    }

    private static PauliSum Evolved(ShadowSystem system, double time)
    {
        var coefficients = system.Pruned.ToStrings(system.Generator.Evolve(system.Coordinates(), -time));
        var terms = system.Basis.Select((pauli, index) => new PauliTerm(new Complex(coefficients[index], 0), pauli));
        return new PauliSum(terms) + system.Offset;
    }
}

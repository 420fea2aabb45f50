using System.Numerics;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

public sealed class PhysicalTrotterTests
{
    [Theory]
    [InlineData(PruningScheme.Pauli, 1e-2)]
    [InlineData(PruningScheme.Hybrid, 1e-5)]
    public void Its_steps_meet_the_precision_on_the_physical_state_and_half_as_many_do_not(PruningScheme scheme, double precision)
    {
        var hamiltonian = PauliSum.Parse("1.1 X0 Y1 + 0.9 Z1 Z2 + 0.8 Y2 + 0.6 Z0 + 0.4 X1");
        var problem = new Problem
        {
            Hamiltonian = hamiltonian,
            Observable = PauliString.Z(1),
            State = new ProductState("r1+"),
            Times = TimeGrid.Uniform(2, 1),
            Pruning = new() { Scheme = scheme, Threshold = 0, MaxDimension = scheme == PruningScheme.Hybrid ? 60 : null },
        };
        var design = PhysicalTrotter.Plan(problem, Simulation.Run(problem), precision, RunControl.Default).Design;

        double Error(long steps) => problem.Times.Max(time =>
        {
            var (whole, last) = new ProductFormula(design.Order!.Value, steps, 2).Between(0, time);
            var parts = new int[hamiltonian.Terms.Count];
            var state = Dense.Density("r1+");
            foreach (var (term, area) in whole.AllFactors(parts).Concat(last.AllFactors(parts)))
            {
                var gate = Dense.Exp(new Complex(0, -area) * Dense.Of(hamiltonian.Terms[term], 3));
                state = gate * state * gate.ConjugateTranspose();
            }

            var value = (state * Dense.Of(problem.Observable, 3)).Trace().Real;
            return Math.Abs(value - Dense.Curve(hamiltonian, problem.Observable, "r1+", [time])[0]);
        });

        Assert.InRange(Error(design.Steps!.Value), 0, precision);
        Assert.True(Error(design.Steps.Value / 2) > precision);
    }

    [Fact]
    public void It_takes_only_the_sites_that_the_kept_strings_touch()
    {
        var problem = new Problem
        {
            Hamiltonian = Models.Mfim(Lattice.Chain(100), hz: 0.3),
            Observable = PauliString.Z(50),
            Times = [0, 1],
            Pruning = new PruningOptions { Threshold = 1 },
        };

        var cost = PhysicalTrotter.Plan(problem, Simulation.Run(problem), 1e-3, RunControl.Default).Cost;

        Assert.Equal(3, cost.Qubits);
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(5, false)]
    [InlineData(7, false)]
    [InlineData(5, true)]
    public void Sites_that_the_search_reached_but_a_budget_left_out_are_not_counted(int qubits, bool split)
    {
        var problem = new Problem
        {
            Hamiltonian = Models.Mfim(Lattice.Chain(100), hz: 0.3),
            Observable = PauliSum.Parse(split ? "Z20 + Z50" : "Z50"),
            Times = [0, 1],
            Pruning = new PruningOptions { Qubits = qubits },
            Split = split,
        };
        var simulation = Simulation.Run(problem);

        var cost = PhysicalTrotter.Plan(problem, simulation, 1e-3, RunControl.Default).Cost;

        var factors = simulation.Systems.SelectMany(system => system.Basis).SelectMany(pauli => pauli.Factors);
        Assert.Equal(factors.DistinctBy(factor => factor.Site).Count(), cost.Qubits);
    }
}

using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

/// <summary>Whole matrices read out of the QDK, a column at a time, against dense ones.</summary>
public sealed class EvolutionTests(SharedQdk shared) : IClassFixture<SharedQdk>
{
    [Theory]
    [InlineData("chain 2")]
    [InlineData("chain 7")]
    [InlineData("chain 12")]
    [InlineData("sparse 14")]
    public void The_block_is_the_shadow_Hamiltonian_over_alpha(string name)
    {
        var register = Registers.Named(name);
        var evolution = QubitizedEvolution.Plan(register, [1], 1e-3, RunControl.Default);

        var block = Read(evolution, "BlockEncodings.ApplyBlockEncoding(Encoding(), qubits)");

        var expected = Complex.ImaginaryOne / evolution.Design.Alpha!.Value * Registers.Matrix(register.Generator).ToComplex();
        Close.Equal(expected, block);
    }

    [Fact]
    public void Signal_processing_gives_the_evolution_times_its_amplitude()
    {
        var register = Registers.Sparse(7);
        var evolution = QubitizedEvolution.Plan(register, [1.3], 1e-9, RunControl.Default);

        var block = Read(evolution, $"Evolve({evolution.Argument(1.3)}, qubits)");

        Close.Equal(Dense.Exp(1.3 * Registers.Matrix(register.Generator)).ToComplex(), block / evolution.Amplitude(1.3), 1e-9);
    }

    [Theory]
    [InlineData("chain 15", 1)]
    [InlineData("sparse 18", 1)]
    [InlineData("sparse 18", 2)]
    [InlineData("chain 9", 4)]
    public void Halving_the_step_of_a_product_formula_divides_its_error_as_its_order_says(string name, int order)
    {
        var register = Registers.Named(name);
        var matchings = register.Generator.Matchings();
        var layout = RegisterLayout.For(register.Generator, matchings, RunControl.Default);
        double Error(int steps)
        {
            var formula = new ProductFormula(order, steps, 0.3);
            var evolution = new TrotterEvolution(register, layout, [.. matchings], formula);
            var exact = Dense.Exp(0.3 * Registers.Matrix(register.Generator)).ToComplex();
            return (Read(evolution, $"Evolve({evolution.Argument(0.3)}, qubits)") - exact).FrobeniusNorm();
        }

        Assert.Equal(order, Math.Log2(Error(2) / Error(4)), 0.1);
    }

    /// <summary>The matrix of a Q# statement on the operators' indices, where every other qubit is |0⟩.</summary>
    private Matrix<Complex> Read(Evolution evolution, string statement)
    {
        var circuit = new RegisterCircuit(evolution, isSigned: true);
        var columns = new CircuitFile("src/Columns.qs", $$"""
            import Shadow.*;

            operation Columns() : Unit {
                for index in {{QSharp.Of(circuit.Indices)}} {
                    use qubits = Qubit[{{circuit.Qubits}}];
                    ApplyXorInPlace(index, qubits);
                    {{statement}};
                    Std.Diagnostics.DumpMachine();
                    ResetAll(qubits);
                }
            }
            """);
        var read = new List<Complex[]>();
        shared.Qdk.States(
            [.. QSharpProject.Shared(circuit), columns],
            "Columns.Columns()",
            circuit.RegisterQubits,
            state => read.Add(Array.ConvertAll(circuit.Outcomes, state.GetValueOrDefault)));
        return Matrix<Complex>.Build.DenseOfColumnArrays(read);
    }
}

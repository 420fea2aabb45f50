using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical.Tests;

public class FermionTests
{
    private const int Modes = 4;

    [Fact]
    public void The_library_operators_act_on_occupation_numbers_as_defined()
    {
        for (var mode = 0; mode < Modes; mode++)
        {
            var hop = Fock.Create(mode, Modes) * Fock.Annihilate(1, Modes);

            Close.Equal(Fock.Create(mode, Modes), Dense.Of(Fermion.Create(mode), Modes));
            Close.Equal(Fock.Annihilate(mode, Modes), Dense.Of(Fermion.Annihilate(mode), Modes));
            Close.Equal(Fock.Number(mode, Modes), Dense.Of(Fermion.Number(mode), Modes));
            Close.Equal(hop + hop.Transpose(), Dense.Of(Fermion.Hop(mode, 1), Modes));
            Close.Equal(Fock.Majorana(mode + 3, Modes) * Fock.Majorana(2, Modes), Dense.Of(Fermion.Majorana(mode + 3, 2), Modes));
        }
    }

    [Fact]
    public void Products_keep_their_order() => Gen.Select(Gen.Int[0, 5], Gen.Int[0, Modes - 1]).Array[1, 7].ForAll(
        drawn =>
        {
            var factors = drawn.Select(factor => Spell(factor.Item1, factor.Item2)).ToList();
            var sum = PauliSum.Parse(string.Join(' ', factors.Select(factor => factor.Text)));

            Close.Equal(factors.Select(factor => factor.Matrix).Aggregate((left, right) => left * right), Dense.Of(sum, Modes));
        },
        count: 400);

    [Theory]
    [InlineData("c0^ c2 + h.c.")]
    [InlineData("a0† a2 - a0 a2†")]
    [InlineData("FermionOperator:\n1.0 [0^ 2] +\n1.0 [2^ 0]")]
    [InlineData("{((0, 1), (2, 0)): 1.0, ((2, 1), (0, 0)): 1.0}")]
    [InlineData("{\"0^ 2\": 1.0, \"2^ 0\": 1.0}")]
    [InlineData("0.5j g0 g5 - 0.5 i γ1 γ4")]
    public void A_hop_has_many_spellings(string text) =>
        Assert.Equal(PauliSum.Parse("0.5 X0 Z1 X2 + 0.5 Y0 Z1 Y2"), OperatorReader.ReadText(text).Operator);

    [Fact]
    public void Majorana_strings_map_one_to_one_onto_Pauli_strings()
    {
        for (var subset = 0; subset < 1 << (2 * Modes); subset++)
        {
            int[] indices = [.. Enumerable.Range(0, 2 * Modes).Where(index => ((subset >> index) & 1) == 1)];

            var (phase, pauli) = Assert.Single(Fermion.Majorana(indices).Terms);

            Assert.Equal(1, phase.Magnitude);
            Assert.Equal(indices, Fermion.MajoranaIndices(pauli));
        }
    }

    [Fact]
    public void A_hop_far_along_a_chain_is_short() =>
        Assert.Equal(PauliSum.Parse("0.5 X9000000 X9000001 + 0.5 Y9000000 Y9000001"),
            PauliSum.Parse("c9000000^ c9000001 + h.c."));

    [Fact]
    public void The_Hubbard_ring_matches_its_definition()
    {
        var expected = Matrix<Complex>.Build.Dense(64, 64);
        for (var mode = 0; mode < 6; mode++)
        {
            var hop = Fock.Create(mode, 6) * Fock.Annihilate((mode + 2) % 6, 6);
            expected += (-0.7 * (hop + hop.Transpose())) + (1.5 * Fock.Number(mode, 6) * Fock.Number(mode ^ 1, 6));
        }

        Close.Equal(expected, Dense.Of(Fermion.Hubbard(Lattice.Chain(3, periodic: true), u: 3, t: 0.7), 6));
    }

    [Fact]
    public void Modes_outside_the_limits_are_refused()
    {
        Assert.Throws<InvalidProblemException>(() => Fermion.Create(-1));
        Assert.Throws<LimitExceededException>(() => Fermion.Create(int.MaxValue));
        Assert.Throws<LimitExceededException>(() => Fermion.Hubbard(new Lattice([1000, 1000]), u: 1));
        Assert.Throws<LimitExceededException>(
            () => PauliSum.Parse(string.Join(' ', Enumerable.Range(0, 40).Select(j => $"n{j}"))));
    }

    private static (string Text, Matrix<Complex> Matrix) Spell(int kind, int mode) => kind switch
    {
        0 => ($"c{mode}^", Fock.Create(mode, Modes)),
        1 => ($"c{mode}", Fock.Annihilate(mode, Modes)),
        2 => ($"n{mode}", Fock.Number(mode, Modes)),
        3 => ($"g{2 * mode}", Fock.Majorana(2 * mode, Modes)),
        4 => ($"g{(2 * mode) + 1}", Fock.Majorana((2 * mode) + 1, Modes)),
        _ => ($"Y{mode}", Dense.Of(PauliString.Y(mode), Modes)),
    };
}

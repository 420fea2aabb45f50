using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Classical.Tests;

/// <summary>Each truth of the survey agrees with the solver of whole systems, where both apply.</summary>
public class SurveyTruthTests
{
    private static readonly Lattice Chain = Lattice.Chain(4);

    private static readonly Problem Hopping = new()
    {
        Hamiltonian = Models.Xxz(Chain, 0.3, j: 0.6) + PauliSum.Parse("0.4 Z0 - 0.9 Z2 + 0.2 X1 Y3 - 0.2 Y1 X3"),
        Each = [PauliString.Z(2), PauliSum.Parse("Y1 + 0.5 X0 Y3")],
        State = new ProductState("r010"),
        Times = [0, 0.7, 2],
    };

    private static readonly Drive[] Drives =
        [Drive.Cosine(Models.Xyz(Chain, hz: 0.7), 8, phase: 1), Drive.Ramp(Models.Xyz(Chain, hx: 0.5), (0.33, 0), (1.5, 1))];

    [Fact]
    public void Free_fermions() => Check(
        Hopping.For(PauliString.Z(2)) with
        {
            Hamiltonian = PauliSum.Parse("0.7 X0 X1 + 0.2 Y0 Y1 - 0.4 X1 X2 + 0.9 Y2 Y3 + 0.3 X2 X3 + 0.5 Z0 - 1.1 Z2 + 0.8 Z3"),
            State = new ProductState("0110"),
        },
        FreeFermions.Curves);

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Bit_strings_and_the_closure_of_Pauli_strings(bool isDriven, bool isOpen)
    {
        var noise = new Dissipation { Dephasing = 0.1, Decay = 0.2, Jumps = [0.5 * Fermion.Annihilate(2)] };
        var problem = Hopping with { Drives = isDriven ? Drives : [], Dissipation = isOpen ? noise : null };

        Check(problem, each => BitStrings.Of(each)?.Curves(each));
        Check(problem, each => StringClosure.Curves(each));
        Check(problem with { Correlator = new TwoPointCorrelator(Fermion.Create(1)) }, each => StringClosure.Curves(each));
    }

    [Fact]
    public void Dicke_states() => Check(
        Hopping with
        {
            Hamiltonian = Models.PowerLawIsing(Chain, 0.4, j: 0.3, alpha: 0),
            Drives = Drives,
            Dissipation = new() { Jumps = [PauliSum.Parse("0.3 S+0 + 0.3 S+1 + 0.3 S+2 + 0.3 S+3")] },
            State = new ProductState("llll"),
        },
        problem => DickeStates.Of(problem)?.Curves(problem));

    [Fact]
    public void Gates() => Check(
        Hopping with
        {
            Hamiltonian = PauliSum.Zero,
            Drives = [Drive.Pulse(Models.Xyz(Chain, hy: 0.7), 1, 0, 0.4), Drive.Pulse(Models.Ising(Chain, 0, hz: 0.3), 1, 0.4, 1)],
            State = new ProductState("r-1+"),
        },
        GateVector.Curves);

    private static void Check(Problem problem, Func<Problem, double[][][]?> method)
    {
        var curves = method(problem);

        Assert.NotNull(curves);
        Close.Equal(Values(TrueCurves.Whole(problem)), Values(curves), problem.Drives.Count > 0 ? 1e-5 : 1e-7);

        static double[] Values(double[][][] curves) => [.. curves.SelectMany(parts => parts.SelectMany(part => part))];
    }
}

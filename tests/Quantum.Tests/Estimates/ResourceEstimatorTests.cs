using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

public sealed class ResourceEstimatorTests(SharedQdk shared) : IClassFixture<SharedQdk>
{
    private static readonly EstimateOptions Defaults = new();

    [Theory]
    [InlineData("chain 20", CircuitMethod.Trotter)]
    [InlineData("sparse 12", CircuitMethod.BlockEncoding)]
    [InlineData("chain 20", CircuitMethod.Spectral)]
    public void Counts_give_what_the_estimator_finds_in_the_program_itself(string name, CircuitMethod method)
    {
        var program = ShadowCircuit.Build([Registers.Named(name)], 0, [2], new CircuitOptions { Method = method }).Programs(0)[0];

        var estimate = ResourceEstimator.Estimate(shared.Qdk, program.Cost, Defaults);

        var direct = shared.Qdk.Estimate(program.Sources, QSharpProject.MainEntry, ResourceEstimator.Parameters(Defaults));
        var (logical, physical) = (direct.GetProperty("logicalCounts"), direct.GetProperty("physicalCounts"));
        Assert.Equal(logical.GetProperty("cczCount").GetInt64(), program.Cost.Toffolis);
        Assert.Equal(1, program.Cost.Rotations / logical.GetProperty("rotationCount").GetDouble(), 0.01);
        Assert.Equal(direct.GetProperty("logicalQubit").GetProperty("codeDistance").GetInt32(), estimate.CodeDistance);
        Assert.Equal(1, estimate.PhysicalQubits / physical.GetProperty("physicalQubits").GetDouble(), 0.07);
        Assert.Equal(1, estimate.Seconds * 1e9 / physical.GetProperty("runtime").GetDouble(), 0.05);
    }

    [Fact]
    public void Slicing_a_circuit_does_not_change_its_estimate()
    {
        var whole = ResourceEstimator.Estimate(shared.Qdk, Cost(800_000), Defaults);
        var sliced = ResourceEstimator.Estimate(shared.Qdk, Cost(800_000), Defaults, mostInSlice: 10_000);

        Assert.Equal((1, 80), (whole.Slices, sliced.Slices));
        Assert.Equal((whole.PhysicalQubits, whole.CodeDistance), (sliced.PhysicalQubits, sliced.CodeDistance));
        Assert.Equal(1, sliced.Seconds / whole.Seconds, 1e-3);
    }

    [Fact]
    public void Counts_past_32_bits_do_not_wrap()
    {
        const long Gates = (1L << 33) + 1000;

        var estimate = ResourceEstimator.Estimate(shared.Qdk, Cost(Gates), Defaults);

        // A Toffoli gate takes four T states, and a rotation more than ten.
        Assert.InRange(estimate.TStates, 14.0 * Gates, 50.0 * Gates);
    }

    [Fact]
    public void Every_qubit_model_gives_a_machine() => Assert.All(EstimateOptions.QubitModels, model =>
        Assert.InRange(
            ResourceEstimator.Estimate(shared.Qdk, Cost(1000), Defaults with { QubitModel = model }).PhysicalQubits, 100, 1e7));

    [Fact]
    public void A_budget_that_no_machine_meets_is_a_limit() => Assert.Throws<LimitExceededException>(
        () => ResourceEstimator.Estimate(shared.Qdk, Cost(1000), Defaults with { ErrorBudget = 1e-40 }));

    private static CircuitCost Cost(long gates) =>
        new() { Qubits = 10, Rotations = gates, RotationDepth = gates, Toffolis = gates, Measurements = 10 };
}

using BenchmarkDotNet.Attributes;

namespace QuantumShadow.Benchmarks;

/// <summary>The exact solver on a chain, to t = 1.</summary>
[MemoryDiagnoser]
public class ExactKernels
{
    [Params(12, 16, 20)]
    public int Sites { get; set; }

    [Benchmark]
    public double[] Evolve() => ExactSolver.Expectation(
        Models.Mfim(Lattice.Chain(Sites), hz: 0.3), PauliString.Z(Sites / 2), ProductState.DomainWall(Sites), TimeGrid.Uniform(1, 0.1));
}

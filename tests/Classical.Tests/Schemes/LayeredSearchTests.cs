using CsCheck;

namespace QuantumShadow.Classical.Tests;

public class LayeredSearchTests
{
    private static readonly PauliSum Chain = Models.Mfim(Lattice.Chain(100), hz: 0.3);
    private static readonly PauliSum Z50 = PauliString.Z(50);

    [Theory]
    [InlineData(0.3, 10)]
    [InlineData(1, 6)]
    public void A_budget_ends_the_search_long_before_its_last_layer(double hz, int qubits)
    {
        var chain = Models.Mfim(Lattice.Chain(100), hz);
        var byBudget = new PruningOptions { Qubits = qubits, MaxStrings = 10 << qubits };

        Assert.Equal(
            ShadowSystem.Build(chain, Z50, byBudget).Basis.ToHashSet(),
            [.. ShadowSystem.Build(chain, Z50, byBudget with { MaxLayers = 40 }).Basis]);
    }

    // Couplings in quarters make classes of many strings; those in thousandths make classes of one.
    [Theory]
    [InlineData(4)]
    [InlineData(1000)]
    public void A_budget_keeps_the_heaviest_whole_classes_that_the_papers_algorithm_finds(int steps) =>
        Gen.Select(Seeded.Hermitian(5, 12), Seeded.Hermitian(5, 2), Gen.Int[1, 7], Gen.Int[2, 7]).ForAll(drawn =>
        {
            var (drawnTerms, observable, layers, qubits) = drawn;
            var hamiltonian = new PauliSum(drawnTerms.Terms.Select(
                term => new PauliTerm(Math.Round(term.Coefficient.Real * steps), term.Operator)));
            var budget = (1 << qubits) - 1;
            var weights = PlainPruning.Weights(hamiltonian, observable, 0, layers);
            var firstLeftOut = weights.Values.OrderDescending().ElementAtOrDefault(budget);
            var expected = weights.Keys.Where(pauli => weights[pauli] * GrowthGraph.Slack > firstLeftOut).ToHashSet();
            for (var fewer = layers; expected.Count == 0; fewer--)
            {
                var ofWeightOne = PlainPruning.Weights(hamiltonian, observable, 1, fewer).Keys;
                expected = ofWeightOne.Count <= budget ? [.. ofWeightOne] : [];
            }

            var options = new PruningOptions { MaxLayers = layers, Qubits = qubits };
            Assert.Equal(expected, [.. ShadowSystem.Build(hamiltonian, observable, options).Basis]);
        });

    // These 24,058 strings are too few for the guard to weigh the set itself.
    [Fact]
    public void The_searchs_own_arrays_count_against_the_memory()
    {
        var refusal = Assert.Throws<LimitExceededException>(() => Search(new RunControl { MemoryLimit = 1 }));

        Assert.Contains("memory", refusal.Message);
        Assert.Equal("pruning.max_strings", refusal.Key);
    }

    [Fact]
    public void The_search_stops_between_two_reports_when_it_is_cancelled()
    {
        using var stop = new CancelAt("Pruning");
        Assert.Throws<OperationCanceledException>(() => Search(stop.Control));
    }

    private static PauliBasis Search(RunControl control) => LayeredSearch.Run(
        new GrowthGraph(new TermIndex(Chain), Z50, null), Math.Pow(0.3, 6), 1000, new SizeGuard(null, "", control));
}

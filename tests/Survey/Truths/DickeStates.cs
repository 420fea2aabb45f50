using System.Numerics;
using static MathNet.Numerics.SpecialFunctions;

namespace QuantumShadow.Classical.Survey;

/// <summary>The states that no permutation of the sites changes: one for each number of ones.</summary>
internal sealed class DickeStates(int sites, char letter) : Subspace
{
    protected override Complex[] Start { get; } = [.. Enumerable.Range(0, sites + 1).Select(ones => Enumerable.Range(0, sites)
        .Aggregate((Complex)Math.Sqrt(Binomial(sites, ones)), (product, site) => product * BitAction.Amplitude(letter, site < ones)))];

    /// <summary>Null unless the state, H, each drive and each jump are symmetric.</summary>
    public static DickeStates? Of(Problem problem)
    {
        var sites = problem.SiteCount;
        return problem is { Correlator: null, State: ProductState { Letters: var letters } }
            && letters.All(letter => letter == letters[0])
            && problem.Drives.Select(drive => drive.Operator).Append(problem.Hamiltonian).Concat(Jumps(problem)).All(IsSymmetric)
                ? new(sites, letters[0])
                : null;

        // A swap and a cycle generate every permutation.
        bool IsSymmetric(PauliSum sum) => sum.Terms.All(term =>
            sum[term.Operator.Moved(site => site < 2 ? 1 - site : site)] == term.Coefficient
            && sum[term.Operator.Moved(site => (site + 1) % sites)] == term.Coefficient);
    }

    // A term's entries do not depend on where its letters are. Sum over the bits under them, and count the ways to fill the rest.
    protected override Entry[] Matrix(PauliSum sum) => Merged(
        from term in sum.Terms
        let weight = term.Operator.Weight
        let action = BitAction.Of(term.Operator.Factors.Select((factor, place) => (place, factor.Letter)))
        from bits in Enumerable.Range(0, 1 << weight).Select(bits => (ulong)bits)
        from rest in Enumerable.Range(0, sites - weight + 1)
        let row = rest + BitOperations.PopCount(bits ^ action.Flips)
        let column = rest + BitOperations.PopCount(bits)
        let share = Binomial(sites - weight, rest) / Math.Sqrt(Binomial(sites, row) * Binomial(sites, column))
        select new Entry(row, column, term.Coefficient * action.On(bits) * share));
}

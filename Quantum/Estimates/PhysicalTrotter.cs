using System.Runtime.InteropServices;
using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>
/// The plain alternative to a shadow circuit: a product formula over the terms of H, with one qubit for each site that the
/// kept strings touch. It is only counted, and its state is taken as given.
/// </summary>
/// <param name="Cost">The gates of the evolution.</param>
/// <param name="Design">The order and steps, and how they were chosen.</param>
/// <param name="Variance">A bound on the variance of one shot.</param>
internal sealed record PhysicalTrotter(CircuitCost Cost, CircuitDesign Design, double Variance)
{
    private const int MostStringsInTrial = 20_000;

    public static PhysicalTrotter Plan(Problem problem, SimulationResult simulation, double precision, RunControl control)
    {
        // The OTOC's thermofield double takes every site twice. A two-point correlator takes one qubit for a Hadamard test.
        var copies = problem.Correlator is OtocCorrelator ? 2 : 1;
        var touched = copies == 2
            ? Enumerable.Range(0, simulation.Sites)
            : simulation.Systems.SelectMany(system => system.Basis.KeptSites());
        var places = touched.Distinct().Order().Index().ToDictionary(site => site.Item, site => site.Index);
        PauliTerm[] terms =
        [
            .. problem.Hamiltonian.Terms
                .Where(term => term.Operator.Weight > 0 && term.Operator.Factors.All(factor => places.ContainsKey(factor.Site)))
                .OrderByDescending(term => term.Coefficient.Magnitude),
        ];

        var layers = Layers(terms);
        var (formula, how) = ChooseSteps(problem, simulation, layers, precision / copies, control);
        var qubits = (copies * places.Count) + (problem.Correlator is TwoPointCorrelator ? 1 : 0);
        var tally = new GateTally(qubits);
        for (var copy = 0; copy < copies; copy++)
        {
            tally.On(
                [.. Enumerable.Range(copy * places.Count, places.Count)],
                () => formula.EqualSteps(formula.Step, formula.Steps).Count(tally, new int[layers.Count], CountLayer));
        }

        // Measuring one term a shot, drawn by its weight, has a variance of at most the square of the weights' sum.
        var range = Math.Pow(OneNorm(problem.Observable), copies) *
            (problem.Correlator is TwoPointCorrelator pair ? OneNorm(pair.With) : 1);
        var scope = Invariant($" over {terms.Length:N0} terms of H on {places.Count:N0} of {simulation.Sites:N0} sites");
        var design = formula.Design with { Description = formula.Design.Description + scope + how };
        return new PhysicalTrotter(tally.ToCost(copies * places.Count, qubits), design, range * range);

        void CountLayer(int layer, double time) => Array.ForEach(layers[layer], term => CountTerm(tally, term, time, places));
    }

    /// <summary>
    /// Runs of terms that commute. A run is one factor of the formula, so it merges with itself where a sweep turns round,
    /// and its terms may be laid like bricks. Neither changes the unitary.
    /// </summary>
    private static List<PauliTerm[]> Layers(PauliTerm[] terms)
    {
        var layers = new List<List<(PauliTerm Term, int Course)>>();
        var bySite = new Dictionary<int, List<(PauliTerm Term, int Course)>>();
        foreach (var term in terms)
        {
            var met = term.Operator.Factors.SelectMany(factor => bySite.GetValueOrDefault(factor.Site, [])).ToList();
            if (layers.Count == 0 || met.Exists(other => !other.Term.Operator.CommutesWith(term.Operator)))
            {
                layers.Add([]);
                bySite.Clear();
                met.Clear();
            }

            var brick = (term, Enumerable.Range(0, met.Count + 1).Except(met.Select(other => other.Course)).First());
            layers[^1].Add(brick);
            foreach (var (site, _) in term.Operator.Factors)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(bySite, site, out _) ??= []).Add(brick);
            }
        }

        return layers.ConvertAll(layer => layer.OrderBy(brick => brick.Course).Select(brick => brick.Term).ToArray());
    }

    private static double OneNorm(PauliSum sum) =>
        sum.Terms.Where(term => term.Operator.Weight > 0).Sum(term => term.Coefficient.Magnitude);

    /// <summary>
    /// The exponential of a term of H turns the Pauli strings in pairs, just as that term's matching does. So the physical
    /// formula can be put to the same trial as the shadow circuit's, with no state vector.
    /// </summary>
    private static (ProductFormula Formula, string How) ChooseSteps(
        Problem problem, SimulationResult simulation, List<PauliTerm[]> layers, double precision, RunControl control)
    {
        var unfolded = new Unfolding(simulation.Largest.Basis, control, MostStringsInTrial);
        var (basis, times) = (unfolded.Strings, simulation.Times);
        var count = Math.Min(basis.Count, MostStringsInTrial);
        GeneratorEntry[][] matchings =
        [
            .. basis.Generator(control).Matchings()
                .Select(set => Array.FindAll(set, entry => entry.Column < count))
                .Where(set => set.Length > 0),
        ];
        if (matchings.Length == 0 || layers.Count == 1 || times[^1] == 0)
        {
            var steps = matchings.Length == 0 || times[^1] == 0 ? 0 : 1;
            return (new ProductFormula(1, steps, times[^1]), ", which is exact on the kept strings");
        }

        var coordinates = unfolded.Spread(simulation.Largest.Pruned.ToStrings(simulation.Largest.Coordinates()))[..count];
        var share = Math.Min(1, coordinates.Sum(Math.Abs) / OneNorm(problem.Observable));
        var hasState = problem.Correlator is null;
        var initial = hasState
            ? basis.Expectations(problem.State ?? ProductState.Zeros(simulation.Sites), control).ToDense(basis.Count)[..count]
            : coordinates;
        var register = new ShadowRegister(Generator.FromEntries(count, matchings.SelectMany(set => set)), coordinates, initial);
        var trial = new FormulaTrial(register, matchings, new int[matchings.Length], times, control);
        var costs = layers.ConvertAll(layer => layer.Sum(term => (2.0 * term.Operator.Weight) - 1));
        var formula = new FormulaSearch(costs, times[^1], candidate => trial.Error(candidate) / (share * precision))
            .Cheapest(register.Generator.NormBound, turnsPerCost: matchings.Sum(set => set.Length) / costs.Sum());
        var strings = Invariant($"the {(count < simulation.Largest.Basis.Strings ? "first " : "")}{count:N0} kept strings");
        var target = hasState ? "the value" : "the autocorrelation";
        return (formula, $"; the cheapest that meets the precision for {target} when tried on {strings}");
    }

    /// <summary>A change of basis on each site, a ladder of CNOTs, one rotation, and both undone.</summary>
    private static void CountTerm(GateTally tally, PauliTerm term, double time, Dictionary<int, int> places)
    {
        var factors = term.Operator.Factors.Select(factor => (Qubit: places[factor.Site], factor.Letter)).ToArray();
        var rungs = factors.Zip(factors[1..], (control, target) => new NotGate([control.Qubit], target.Qubit)).ToArray();
        ChangeBasis();
        Array.ForEach(rungs, rung => rung.Count(tally));
        tally.Rotation(factors[^1].Qubit, 2 * term.Coefficient.Real * time);
        Array.ForEach([.. rungs.Reverse()], rung => rung.Count(tally));
        ChangeBasis();

        void ChangeBasis() =>
            Array.ForEach(
                factors, factor => tally.Clifford(factor.Qubit, factor.Letter switch { Pauli.X => 1, Pauli.Y => 2, _ => 0 }));
    }
}

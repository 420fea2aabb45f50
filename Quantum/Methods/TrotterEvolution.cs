using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>A product formula over the matchings of G, whether it is constant or driven.</summary>
internal sealed class TrotterEvolution : Evolution
{
    // Plane rotations times amplitudes: some seconds of the simulator.
    private const double SlowDetours = 2e7;

    private readonly IProductFormula _formula;
    private readonly int[] _parts;
    private readonly GeneratorEntry[][] _entries;
    private readonly Planes[][] _matchings;

    public TrotterEvolution(
        ShadowRegister register, RegisterLayout layout, GeneratorEntry[][] matchings, IProductFormula formula, int[]? parts = null)
        : base(register, layout)
    {
        (_formula, _entries, _parts, Design) = (formula, matchings, parts ?? new int[matchings.Length], formula.Design);
        _matchings = [.. _entries.Select(layout.Rotations)];
        WorkQubits = _matchings.SelectMany(planes => planes).Select(planes => planes.Rotation.WorkQubits).DefaultIfEmpty().Max();
    }

    public override int Ancillas => 0;

    public override int WorkQubits { get; }

    public override string Imports => "import Matchings.*;\nimport ProductFormulas.*;";

    public override string Operation => $$"""
        operation Evolve(sweeps : (Bool, Double[])[], qubits : Qubit[]) : Unit is Adj {
            for copy in Copies(qubits) {
                ApplyProductFormula(Generator(), sweeps, copy);
            }
        }

        function Generator() : (Int, Planes[])[] {
            {{QSharp.Lines(_parts.Zip(_matchings), Row)}}
        }{{_formula.Tables}}
        """;

    /// <summary>Another formula for the times before the last. Only a curve needs it, so it is found on first use.</summary>
    private (double End, Lazy<ProductFormula?> Formula)? Earlier { get; init; }

    public static TrotterEvolution Plan(
        ShadowRegister register, IReadOnlyList<double> times, double precision, RunControl control)
    {
        var (driven, end) = (register.Driven, times[^1]);
        var byPart = (driven?.Parts ?? [register.Generator]).Select(part => part.Matchings()).ToArray();
        GeneratorEntry[][] matchings = [.. byPart.SelectMany(sets => sets)];
        int[] parts = [.. byPart.SelectMany((sets, part) => sets.Select(_ => part))];

        // The search is for equal steps: over all the time, or under a drive over its longest smooth stretch.
        var legs = driven is null
            ? null
            : times.Prepend(0).Zip(times, (from, to) => (to, Stretches: driven.Dynamics.Stretches(from, to).ToArray())).ToArray();
        var span = legs?.SelectMany(leg => leg.Stretches).Select(stretch => stretch.Length).DefaultIfEmpty().Max() ?? end;
        IProductFormula OverCurve(ProductFormula steps) => legs is null ? steps : new DrivenFormula(legs, steps);
        var trial = new Lazy<FormulaTrial>(() => new FormulaTrial(register, matchings, parts, times, control));
        var search = new FormulaSearch(
            [.. matchings.Select(set => (double)set.Length)], span, steps => trial.Value.Error(OverCurve(steps)) / precision);

        var isExact = matchings.Length <= 1 || span == 0;
        var turnsPerCost = driven is not null ? end / span : register.Copies == 1 ? 1 : 2 * register.Generator.Dimension;
        var formula = isExact
            ? new ProductFormula(1, span == 0 ? 0 : driven is null ? matchings.Length : 1, span)
            : search.Cheapest(register.Links.NormBound, turnsPerCost);

        // For a time between two steps, the simulator takes a short step and undoes it. Where that would be slow, the earlier
        // times get steps that land on them. Circuits small enough for hardware keep the cheapest formula throughout.
        var detours = isExact || driven is not null ? 0 : search.Cost(formula) * formula.ShortSteps(times) / formula.Steps;
        var isSlow = detours * turnsPerCost * register.Initial.Length > SlowDetours;
        var layout = RegisterLayout.For(register.Links, matchings, control);
        return new TrotterEvolution(register, layout, matchings, OverCurve(formula), parts)
        {
            Earlier = isSlow ? (end, new(() => search.Aligned(times, detours))) : null,
        };
    }

    public override int Share(int point, double time) => FormulaAt(time).Equals(_formula) ? 0 : 1;

    public override double Amplitude(double time) => 1;

    // The formula itself is undone: its precision holds for the shadow state, and need not for any other.
    public override double[] Rewind(double[] vector, double time, RunControl control)
    {
        var (whole, last) = FormulaAt(time).Between(0, time);
        var backwards = whole.Factors(_parts).Reverse().ToArray();
        var state = vector.ToArray();
        foreach (var step in Enumerable.Repeat(backwards, (int)whole.Repeats).Prepend([.. last.Factors(_parts).Reverse()]))
        {
            control.Cancellation.ThrowIfCancellationRequested();
            Array.ForEach(step, factor => Turn(state, _entries[factor.Matching], -factor.Area));
        }

        return state;
    }

    public override string Argument(double time)
    {
        var (whole, last) = FormulaAt(time).Between(0, time);
        return last.Length > 0 ? $"{whole.Source} + {last.Source}" : whole.Source;
    }

    public override string Curve(IReadOnlyList<double> times, int qubits) => Invariant($$"""
        // Within a walk, each time continues the whole steps of the one before. Its short last step is undone again.
            for legs in {{QSharp.Lines(Walks(times), legs => QSharp.Lines(legs, Row, depth: 2))}} {
                use qubits = Qubit[{{qubits}}];
                Prepare(qubits);
                for (steps, last) in legs {
                    Evolve(steps, qubits);
                    within {
                        Evolve(last, qubits);
                    } apply {
                        Observe(qubits);
                    }
                }
                ResetAll(qubits);
            }
        """);

    public override double CurveWork(IReadOnlyList<double> times)
    {
        double walked = Walks(times).Sum(legs => legs.Sum(leg => leg.Whole.Length + (2 * leg.Last.Length)));
        return _matchings.Length <= 1 ? 1 : Math.Max(1, walked / Math.Max(1, _formula.Between(0, times[^1]).Whole.Length));
    }

    /// <summary>A short last step has the gates of any other.</summary>
    public override void Count(GateTally tally, double time)
    {
        var (whole, last) = FormulaAt(time).Between(0, time);
        var steps = whole.Length > 0 ? whole with { Repeats = whole.Repeats + last.Repeats } : last;
        steps.Count(tally, _parts, (matching, area) => Planes.Count(_matchings[matching], tally, area, []));
    }

    /// <summary>Applies exp(time · M), for one matching M, to a classical state.</summary>
    private static void Turn(double[] state, GeneratorEntry[] matching, double time)
    {
        foreach (var (row, column, rate) in matching)
        {
            var (sin, cos) = Math.SinCos(rate * time);
            var (x, y) = (state[row], state[column]);
            state[row] = (cos * x) + (sin * y);
            state[column] = (cos * y) - (sin * x);
        }
    }

    private static string Row((int Part, Planes[] Planes) matching) =>
        Invariant($"({matching.Part}, {QSharp.Lines(matching.Planes, QSharp.Of, depth: 2)})");

    private static string Row((Sweeps Whole, Sweeps Last) leg) => $"({leg.Whole.Source}, {leg.Last.Source})";

    /// <summary>For the times of each formula, the sweeps from one time to the next.</summary>
    private IEnumerable<IEnumerable<(Sweeps Whole, Sweeps Last)>> Walks(IReadOnlyList<double> times) =>
        times.GroupBy(FormulaAt).Select(walk => walk.Prepend(0).Zip(walk, walk.Key.Between));

    private IProductFormula FormulaAt(double time) => (time < Earlier?.End ? Earlier.Value.Formula.Value : null) ?? _formula;
}

using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>A product formula over the matchings of G.</summary>
internal sealed class TrotterEvolution : Evolution
{
    private readonly ProductFormula _formula;
    private readonly Planes[][] _matchings;

    public TrotterEvolution(
        ShadowRegister register,
        RegisterLayout layout,
        IEnumerable<GeneratorEntry[]> matchings,
        ProductFormula formula,
        CircuitDesign design)
        : base(register, layout)
    {
        (_formula, Design) = (formula, design);
        _matchings = [.. matchings.Select(layout.Rotations)];
        WorkQubits = _matchings.SelectMany(planes => planes).Select(planes => planes.Rotation.WorkQubits).DefaultIfEmpty().Max();
    }

    public override int Ancillas => 0;

    public override int WorkQubits { get; }

    public override CircuitDesign Design { get; }

    public override bool SharesSteps => true;

    public override string Imports => "import Matchings.*;\nimport ProductFormulas.*;";

    public override string Operation => Invariant($$"""
        operation Evolve(steps : Double[], qubits : Qubit[]) : Unit is Adj {
            for copy in Copies(qubits) {
                ApplyProductFormula(Generator(), {{_formula.Order}}, steps, copy);
            }
        }

        function Generator() : Planes[][] {
            {{QSharp.Lines(_matchings, matching => QSharp.Lines(matching, QSharp.Of, depth: 2))}}
        }
        """);

    public static TrotterEvolution Plan(
        ShadowRegister register, IReadOnlyList<double> times, double precision, RunControl control)
    {
        var matchings = register.Generator.Matchings();
        var formula = FormulaSearch.For(register, matchings, times, precision, control);
        var layout = RegisterLayout.For(register.Generator, matchings, control);
        return new TrotterEvolution(register, layout, matchings, formula, formula.Design);
    }

    public override double Amplitude(double time) => 1;

    public override string Argument(double time)
    {
        var (whole, remainder) = _formula.Divide(time);
        return Steps(whole) + (remainder > 0 ? $" + {Last(remainder)}" : "");
    }

    public override string Curve(IReadOnlyList<double> times, int qubits)
    {
        var stops = times.Select(_formula.Divide).ToArray();
        var legs = stops.Select((stop, point) =>
            $"({Steps(stop.Whole - (point > 0 ? stops[point - 1].Whole : 0))}, {Last(stop.Remainder)})");
        return Invariant($$"""
            use qubits = Qubit[{{qubits}}];
                Prepare(qubits);
                // Each time continues the whole steps of the one before. Its short last step is undone again.
                let legs : (Double[], Double[])[] = {{QSharp.Lines(legs, leg => leg)}};
                for (steps, last) in legs {
                    Evolve(steps, qubits);
                    within {
                        Evolve(last, qubits);
                    } apply {
                        Observe(qubits);
                    }
                }
                ResetAll(qubits);
            """);
    }

    public override double CurveWork(IReadOnlyList<double> times) =>
        1 + (2.0 * times.Count(time => _formula.Divide(time).Remainder > 0) / Math.Max(1, _formula.Steps));

    public override void Count(GateTally tally, double time) =>
        _formula.Count(tally, _matchings.Length, time, (part, length) => Planes.Count(_matchings[part], tally, length, []));

    private static string Last(double remainder) => remainder > 0 ? $"[{QSharp.Of(remainder)}]" : "[]";

    private string Steps(long count) => Invariant($"[{QSharp.Of(_formula.Step)}, size = {count}]");
}

using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Quantum;

/// <summary>The steps of a product formula under a drive. They end at each corner of a drive, and at each time of the curve.</summary>
internal sealed class DrivenFormula : IProductFormula
{
    private const int MostSweeps = 1_000_000;

    private readonly List<Sweep> _sweeps = [];
    private readonly Dictionary<double, int> _sweepsBefore = new() { [0] = 0 };

    /// <param name="legs">For each time, the stretches since the time before it.</param>
    /// <param name="longest">The order, and the steps that cross the longest stretch. The others take steps no longer.</param>
    public DrivenFormula((double Time, Stretch[] Stretches)[] legs, ProductFormula longest)
    {
        var shares = longest.Shares();
        double StepsIn(Stretch stretch) => Math.Ceiling((1 - 1e-9) * stretch.Length / longest.Step);
        var steps = legs.Sum(leg => leg.Stretches.Sum(StepsIn));
        if (steps * shares.Length > MostSweeps)
        {
            const string Cure = "Shorten time.end, lengthen time.step, or loosen circuit.precision.";
            throw Refusal.Limit("circuit.precision", $"The driven circuit needs {steps:N0} steps, too many to list. {Cure}");
        }

        foreach (var (time, stretches) in legs)
        {
            foreach (var step in stretches.SelectMany(stretch => stretch.Divided((int)StepsIn(stretch))))
            {
                // Time moves with each sweep, backwards too where its share is negative, and never leaves the step.
                var from = step.From;
                foreach (var (number, share) in shares.Index())
                {
                    var to = from + (share * step.Length);
                    _sweeps.Add(new Sweep(number % 2 == 0, [.. step.Arcs.Select(arc => arc.Area(from, to))]));
                    from = to;
                }
            }

            _sweepsBefore[time] = _sweeps.Count;
        }

        Design = (longest with { Steps = (long)steps }).Design;
    }

    public CircuitDesign Design { get; }

    public string Tables => $"\n\nfunction Sweeps() : (Bool, Double[])[] {{\n    {QSharp.Lines(_sweeps, Row)}\n}}";

    public (Sweeps Whole, Sweeps Last) Between(double from, double to)
    {
        // A range in Q# includes its end.
        var (first, end) = (_sweepsBefore[from], _sweepsBefore[to]);
        return (new Sweeps([.. _sweeps[first..end]], 1, Invariant($"Sweeps()[{first}..{end - 1}]")), Sweeps.None);
    }

    private static string Row(Sweep sweep) => $"({(sweep.IsForward ? "true" : "false")}, {QSharp.List(sweep.Areas, QSharp.Of)})";
}

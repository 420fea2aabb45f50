using static System.FormattableString;

namespace QuantumShadow.Paper;

/// <summary>The figures of the paper's Methods and Supplementary Information.</summary>
internal static class Supplement
{
    private const double Accuracy = 0.01;

    public static Exhibit Thresholds(Runs runs)
    {
        var (pauli, krylov) = (runs.Sweep("threshold-pauli").Results, runs.Sweep("threshold-krylov").Results);
        return new Exhibit(
            new Figure(
                "thresholds",
                "Threshold against time",
                "How long each threshold keeps the error of the central Z below 0.01: in truth, by the paper's a priori bound, "
                    + "and by QuantumShadow's [bound on the value](accuracy.md). Runs end at t = 6, in steps of 0.05. For Krylov "
                    + "vectors the paper plots a tighter form of its bound, with each commutator's own norm in place of 2‖H‖.",
                [
                    Reaches(pauli, "M, for a threshold of 0.3^M", run => Math.Log(run.Pruning!.Threshold!.Value, 0.3))
                        .Titled("Pauli, 12 sites"),
                    Reaches(krylov, "m, for a threshold of 10^−m", run => -Math.Log10(run.Pruning!.KrylovThreshold!.Value))
                        .Titled("Krylov, 8 sites"),
                ]),
            Loose("Dyson bound, at the lowest threshold", pauli[^1]),
            Loose("A priori Krylov bound, at the lowest threshold", krylov[^1]));

        static Claim Loose(string subject, RunResult run)
        {
            var (promised, actual) = (Reach(run, run.Error!.APriori!), Reach(run, Deviation.FromExact(run.Only)!));
            var here = Invariant($"promises t = {promised:0.##}; the curve holds to {actual:0.##}");
            return new Claim(subject, "not tight", here, promised < actual);
        }
    }

    public static Exhibit OtherOperators(Runs runs)
    {
        var results = runs.Sweep("other-operators").Results;
        Trace[] differences =
        [
            .. results[0].Tracked!.Select((tracked, i) => new Trace(
                tracked.Operator,
                results[0].Times!,
                [.. tracked.Shadow.Zip(results[i + 1].Shadow!, (read, own) => Math.Abs(read - own))])
            { Colour = i }),
        ];
        var largest = differences.Max(trace => trace.Y.Max());
        return new Exhibit(
            new Figure(
                "other-operators",
                "Other operators of the basis",
                "Operators of order 1, jz and jz^2 in the basis of Z4 at jz^5, against their own bases at jz^5, jz^4 and jz^3. "
                    + "The XXZ chain has 8 sites here; the paper names neither its length nor its operators.",
                [new Chart(ChartAxis.Time, ChartAxis.Log("absolute difference"), differences)]),
            new Claim(
                "Read from another's basis, or from its own",
                "equally accurate",
                $"differ by at most {Figures.Error(largest)}",
                largest < 1e-10));
    }

    public static Exhibit Sizes(Runs runs)
    {
        SweepOutput[] sweeps =
            [runs.Sweep("observable-middle"), runs.Sweep("observable-three-sites"), runs.Sweep("observable-every-third")];
        var powerLaw = runs.Sweep("power-law");
        var observables = sweeps[0].Registers with
        {
            Traces = [.. sweeps.Select((sweep, i) => sweep.Registers.Traces[0] with { Colour = i })],
        };
        var spread = sweeps[2].Results;
        return new Exhibit(
            new Figure("sizes", "Other observables, and long-range couplings", "The disorder is one draw, and not the paper's.",
            [
                observables.Labelled("middle", "three sites", "every third site").WithState().Titled("Ising chain, 0.3^2"),
                powerLaw.Registers.Labelled("0.2^1", "0.2^3", "0.2^5").WithState().Titled("Power-law Ising chain"),
            ]),
            Claim.Plateau("Register for Z on three sites", sweeps[1].Results),
            new Claim(
                "Register for Z on every third site",
                "flattens, with a crossover expected later",
                Claim.Registers(spread),
                spread[^1].Basis.Qubits - spread[^2].Basis.Qubits < spread[^1].Sites - spread[^2].Sites)
            {
                Remark = "No crossover can come: each further Z multiplies the strings of full weight by 8, "
                    + "which is 3 qubits for 3 sites.",
            },
            Claim.Plateau("Power-law register at 0.2^5", powerLaw.With("pruning.threshold", "0.2^5")));
    }

    public static Exhibit Accuracies(Runs runs)
    {
        var (field, sites) = (runs.Sweep("accuracy-field"), runs.Sweep("accuracy-sites"));
        var strings = runs.Sweep("krylov-strings").Results;
        var (weakest, worst) = (field.Results[0], field.Results.MinBy(run => run.CosineAccuracy)!);
        var cosine = new ChartAxis(Metric.Cosine.Label) { Minimum = 0.8, Maximum = 1 };
        var cosines = sites.Results.Select(run => run.CosineAccuracy!.Value).ToList();
        var (krylov, hybrid) = (strings[0].Krylov!.Strings!.Max(), strings[1].Krylov!.Strings!.Max());
        return new Exhibit(
            new Figure("accuracy", "Accuracy, and the cost of a vector", "Accuracy is the cosine with the exact curve.",
            [
                field.Charts.Along(0, Metric.Cosine, cosine).Titled("8 sites, hz^3"),
                sites.Charts.Along(0, Metric.Cosine, cosine).Titled("hz = 0.3, hz^2"),
                BasisFigures.StringsPerVector([("Krylov", strings[0]), ("hybrid", strings[1])]).Titled("8 sites, 1e-12"),
            ])
            { Columns = 3 },
            new Claim(
                "Accuracy as hz grows",
                "falls",
                $"from {AtField(weakest)} to its lowest, {AtField(worst)}",
                worst.CosineAccuracy < weakest.CosineAccuracy),
            new Claim(
                "Register at 0.3^2, from 5 to 13 sites",
                "8 qubits",
                $"{string.Join(" or ", sites.Results.Select(run => run.Basis.Qubits).Distinct())} qubits",
                sites.Results.All(run => run.Basis.Qubits == 8)),
            new Claim(
                "Accuracy over those sizes",
                "unchanged",
                Invariant($"{cosines.Min():0.000} to {cosines.Max():0.000}"),
                cosines.Max() - cosines.Min() < 0.02),
            new Claim(
                "Strings in a hybrid vector",
                "far fewer than in a Krylov vector",
                $"up to {Figures.Count(hybrid)} against {Figures.Count(krylov)}",
                10 * hybrid < krylov));

        static string AtField(RunResult run) => Invariant($"{run.CosineAccuracy:0.000} at hz = {run.Problem["hamiltonian.hz"]}");
    }

    public static Exhibit Growth(Runs runs)
    {
        var (sweep, everywhere) = (runs.Sweep("operator-growth"), runs.Sweep("observable-all-sites").Results);
        var (smallZ, smallX) = (LastLayers(sweep.Results[0].Growth!), LastLayers(sweep.Results[1].Growth!));
        return new Exhibit(
            sweep.Charts.Growth()! with
            {
                Title = "Where pruning does not pay",
                Caption = "The strings on each of 7 sites, by number and by weight, with a small hz (above) and a small hx "
                    + "(below). Each map has its own logarithmic scale.",
            },
            new Claim("Mean weight in the last five layers, small hz", "negligible", Figures.Error(smallZ), smallZ < 1e-2),
            new Claim("The same, small hx", "comparable with the first layers", Figures.Error(smallX), smallX > 1e-2),
            new Claim(
                "Register for Z on every site, at 0.3^2",
                "larger than the system",
                Claim.Registers(everywhere),
                everywhere.All(run => run.Basis.Qubits > run.Sites)));

        static double LastLayers(GrowthSummary growth) => growth.Weights[^5..].Sum() / growth.Strings[^5..].Sum();
    }

    private static Chart Reaches(RunResult[] runs, string label, Func<RunResult, double> order)
    {
        return new Chart(ChartAxis.Time, ChartAxis.Count(label),
        [
            Line("true error", 0, run => Deviation.FromExact(run.Only)!),
            Line("paper's bound", 1, run => run.Error!.APriori!),
            Line("QuantumShadow's bound", 2, run => run.Error!.Bound!),
        ]);

        Trace Line(string name, int colour, Func<RunResult, double[]> error) =>
            new(name, [.. runs.Select(run => Reach(run, error(run)))], [.. runs.Select(order)])
            {
                Colour = colour,
                Markers = true,
            };
    }

    /// <summary>The last time up to which the error stays within the accuracy.</summary>
    private static double Reach(RunResult run, double[] errors) =>
        run.Times![Math.Max(0, errors.TakeWhile(error => error <= Accuracy).Count() - 1)];
}

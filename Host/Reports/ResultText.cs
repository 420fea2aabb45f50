using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>A result for people: a summary, the tables, and how far the curves lie apart.</summary>
internal static class ResultText
{
    private const int LabelWidth = 13;
    private const int LanczosShown = 8;

    public static void Write(RunResult result, TextWriter output)
    {
        using var text = new StringWriter();
        if (Shortfall(result) is { } shortfall)
        {
            text.WriteLine(shortfall);
            text.WriteLine();
        }

        WriteProblem(text, result);
        if (!result.IsReferenceOnly)
        {
            WriteBasis(text, result);
        }

        if (DescribeReference(result) is { } reference)
        {
            Line(text, "Reference", reference);
        }

        if (result.Curves[0].Circuit is { } first)
        {
            var largest = result.Curves.Select(curve => curve.Circuit!).MaxBy(circuit => circuit.TwoQubitGates)!;
            WriteCircuit(text, largest with { Seed = first.Seed }, result.Problem["circuit.noise"]);
            if (result.HasManyCurves)
            {
                Line(text, "", $"That is the largest of {Figures.Count(result.Curves.Length, "circuit")}, one for each curve.");
            }
        }

        ResultTables.Write(text, result);
        text.WriteLine();
        WriteErrors(text, result);
        WriteFindings(text, result);
        output.Write(text.ToString());
    }

    /// <summary>What to say first if the answer is not the pruned curve, because that fell short.</summary>
    public static string? Shortfall(RunResult result) =>
        result.FellShortOfAnswer ? Verdict.OtherAnswer(result.Answer!, result.Times![^1]) : null;

    /// <summary>A value with its error, if that is known.</summary>
    public static string WithError(double value, double? error) =>
        Figures.Short(value) + (error is { } size ? $" ± {Figures.Error(size)}" : "");

    /// <summary>Where a result's reference comes from, and how far it holds.</summary>
    public static string? DescribeReference(RunResult result)
    {
        if (result.Reference is not { } reference)
        {
            return null;
        }

        var sites = Figures.Count(reference.Sites, "site");
        var trust = reference.TrustedUntil is { } time ? $"trusted until t = {Figures.Short(time)}" : "trusted at no time";
        return reference.MethodIn(result.Sites) switch
        {
            "whole" => "the whole system, solved exactly",
            "clusters" => $"linked clusters of up to {sites}, {trust}",
            _ => $"a matrix product on {sites}, {trust}",
        };
    }

    private static void Line(TextWriter text, string label, string content) => text.WriteLine(label.PadRight(LabelWidth) + content);

    private static void WriteProblem(TextWriter text, RunResult result)
    {
        var problem = result.Problem;
        var model = problem["hamiltonian.model"] is string name
            ? $"{(ModelList.Find(name) is { HasModes: true } ? " (one for each spin orbital)" : "")}, {name} on "
                + LatticeKeys.Describe(problem)
            : "";
        Line(text, "System", Figures.Count(result.Sites, "site") + model);
        if (problem.Drives.Length > 0 || problem.HasTable("dissipation"))
        {
            Line(text, "Dynamics", DynamicsReader.Describe(problem));
        }

        foreach (var input in result.Inputs)
        {
            Line(text, input == result.Inputs[0] ? "Read" : "", $"{input.Key}: {Figures.Count(input.Terms, "term")}; {input.Form}");
        }

        if (result is { State: { } state, Times: not null })
        {
            Line(text, "State", state);
        }

        if (result.Observable is { } observable)
        {
            Line(text, "Observable", observable);
        }

        if ((problem["observable.connected_to"] ?? problem["correlator.profile"]) is not null)
        {
            Line(text, "Curve", Labels.Symbol(problem));
        }
    }

    private static void WriteBasis(TextWriter text, RunResult result)
    {
        if (result.Pruning is { } pruning)
        {
            var goal = result.Problem["pruning.tolerance"] is { } tolerance ? $"; found for tolerance {ProblemValue.Plain(tolerance)}"
                : result.Problem["pruning.qubits"] is { } qubits ? $"; to fit {ProblemValue.Plain(qubits)} qubits"
                : "";
            Line(text, "Pruning", pruning.Scheme + Setting("threshold", pruning.Threshold)
                + Setting("krylov_threshold", pruning.KrylovThreshold) + Setting("max_layers", pruning.MaxLayers)
                + Setting("max_dimension", pruning.MaxDimension)
                + (pruning.Edge == "absorbing" ? ", absorbing edge" : "") + goal);
        }

        var basis = result.Basis;
        var vectors = result.Lanczos is null ? "" : $"{Figures.Count(basis.Dimension, "Krylov vector")} over ";
        var orbits = basis.Symmetry == 1 ? ""
            : $" in {(result.Lanczos is null ? Figures.Count(basis.Dimension, "orbit") : "orbits")} of {basis.Symmetry} symmetries";
        var strings = Figures.Count(basis.Strings, "Pauli string");
        if (basis.Registers == 0)
        {
            Line(text, "Basis", $"at most {strings} at a time, since the pulses are applied as gates");
            return;
        }

        Line(text, "Basis", $"{vectors}{strings}{orbits} ({Figures.Count(basis.Nonzeros, "non-zero")} in H_S)");
        Line(text, "Register", Figures.Count(basis.Qubits, "qubit")
            + (basis.Registers > 1 ? $", the largest of {Figures.Count(basis.Registers, "register")}" : ""));
        if (result is { Times: null, Lanczos: { Length: > 0 } lanczos })
        {
            Line(text, "Lanczos", string.Join(", ", lanczos.Take(LanczosShown).Select(Figures.Short))
                + (lanczos.Length > LanczosShown ? $", ... ({Figures.Count(lanczos.Length)} in all)" : ""));
        }
    }

    private static string Setting(string key, double? value) => value is { } number ? $", {key} {Figures.Short(number)}" : "";

    private static void WriteCircuit(TextWriter text, CircuitSummary circuit, object? noise)
    {
        var machine = circuit.Target
            ?? (noise is double and > 0 ? $"the QDK simulator, with noise {ProblemValue.Plain(noise)}" : "the QDK simulator");
        Line(text, "Circuit", $"{circuit.Method} on {machine}: {Figures.Count(circuit.Qubits, "qubit")}, "
            + Figures.Count(circuit.TwoQubitGates, "two-qubit gate")
            + (circuit.Programs is > 1 and var programs ? $" in {Figures.Count(programs, "program")}" : ""));
        if (circuit.Description is not null)
        {
            Line(text, "", circuit.Description);
        }

        if (circuit.Shots is { } shots)
        {
            Line(text, "Shots", $"{Figures.Count(shots)} for each program and time"
                + (circuit.Seed is { } seed ? $", seed {ProblemValue.Plain(seed)}" : "")
                + (circuit.ShotsNeeded is { } needed ? $"; {Figures.Count(needed)} would give a standard error of circuit.precision" : ""));
        }
    }

    private static void WriteErrors(TextWriter text, RunResult result)
    {
        var label = "Largest";
        void Largest(string what, double? size)
        {
            if (size is { } known)
            {
                Line(text, label, $"{what,-19}{Figures.Error(known)}");
                label = "";
            }
        }

        Largest("circuit - shadow", Deviation.OfCircuit(result.Curves)?.Max());
        Largest("amplitude error", result.Curves.Max(curve => curve.Circuit?.AmplitudeError));
        Largest("shadow - exact", Deviation.FromExact(result.Curves)?.Max());
        Largest("shadow - reference", result.Reference?.TrustedUntil is null ? null : Deviation.FromReference(result.Curves)?.Max());
        Largest("estimated error", result.IsReferenceOnly ? result.Reference!.Error[^1] : result.Error?.Estimate?.Max());
        Largest("error bound", result.Error?.Bound?.Max());
        Largest("operator bound", result.Error?.OperatorBound?.Max());
        Largest("a priori bound", result.Error?.APriori?.Max());
    }

    private static void WriteFindings(TextWriter text, RunResult result)
    {
        if (result is { IsReferenceOnly: false, Answer: { } answer })
        {
            Line(text, "Answer", answer.Name + (answer is { Source: not AnswerSource.Exact, Error: [.., var error] }
                ? $", with an estimated error of up to {Figures.Error(error)}"
                : ""));
        }

        if (result.CosineAccuracy is { } accuracy)
        {
            Line(text, "Accuracy", $"{Figures.Value(accuracy, 1)} (cosine of the shadow and exact curves)");
        }

        if (result.Transport is { } transport)
        {
            Line(text, "Transport", $"D(t) has exponent {WithError(transport.Exponent ?? double.NaN, transport.ExponentError)}"
                + (transport.ExactExponent is { } exact ? $" (exact: {Figures.Short(exact)})" : "")
                + $", fitted for t from {Figures.Short(transport.Window[0])} to {Figures.Short(transport.Window[1])}");
        }

        if (result.Spread is { Window: [var from, var to] } spread)
        {
            Line(text, "Diffusion", spread.DiffusionConstant is { } constant
                ? $"D = {WithError(constant, spread.DiffusionError)}"
                    + (spread.ExactDiffusionConstant is { } exact ? $" (exact: {Figures.Short(exact)})" : "")
                    + $": the slope of the mean square distance from t = {Figures.Short(from)} to {Figures.Short(to)}, "
                    + $"over {2 * spread.Dimensions}"
                : "not fitted: the profile's sum is not conserved, or the window holds under two trusted times");
        }

        if (result.Spectrum is { } spectrum)
        {
            Line(text, "Spectrum", SpectrumViews.Describe(spectrum));
        }

        if (result.Growth is { } growth)
        {
            Line(text, "Verdict", growth.Verdict);
        }

        if (result.Seconds.TryGetValue("total", out var seconds))
        {
            Line(text, "Time", $"{Figures.Short(Math.Round(seconds, 2))} s");
        }
    }
}

using System.CommandLine;
using System.Globalization;
using QuantumShadow.Classical;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary><c>qshadow estimate</c>.</summary>
internal static class EstimateCommand
{
    public static Command Create(Shell shell)
    {
        var defaults = new EstimateOptions();
        var model = new Option<string>("--qubit-model")
        {
            Description = $"The QDK's model of the physical qubits: {string.Join(", ", EstimateOptions.QubitModels)}.",
            HelpName = "NAME",
            DefaultValueFactory = _ => defaults.QubitModel,
        };
        var budget = new Option<string>("--error-budget")
        {
            Description =
                $"The probability that one fault-tolerant shot may fail. [default: {Figures.Short(defaults.ErrorBudget)}]",
            HelpName = "P",
        };
        var error = new Option<string>("--standard-error")
        {
            Description = "The sampling error for which shots are counted. [default: circuit.precision]",
            HelpName = "E",
        };
        var command = new ToolCommand(
            "estimate",
            "Compare the qubits, gates and fault-tolerant resources of each circuit method, and of plain Trotter simulation.",
            shell,
            Takes.Problem | Takes.Out) { model, budget, error };
        command.Handle(call => Estimate(
            call,
            new EstimateOptions
            {
                QubitModel = call.Arguments.GetRequiredValue(model),
                ErrorBudget = Positive(call, budget) ?? defaults.ErrorBudget,
            },
            Positive(call, error)));
        return command;
    }

    private static double? Positive(Invocation call, Option<string> option) => call.Arguments.GetValue(option) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value) && value > 0 => value,
        var text => throw new InvalidProblemException($"{option.Name} needs a number above 0, such as 0.01, not '{text}'."),
    };

    private static int Estimate(Invocation call, EstimateOptions options, double? standardError)
    {
        options.Validate();
        var setup = call.ReadProblem(Purpose.Circuit);
        var circuit = setup.Circuit!;
        circuit.Validate();
        if (call.Out is not null)
        {
            AtomicFile.RequireWritable(call.Out);
        }

        NodeProcess.EnsureAvailable(NodeProcess.Executable);
        var simulation = CircuitProblem.Simulate(call, setup);
        var wanted = standardError ?? circuit.Precision;

        // Of many curves, the one with the most gates stands for all in the comparison.
        CurveCost[] curves = [.. setup.CurveNames.Zip(simulation.Curves, (name, curve) =>
            new CurveCost(name, CircuitStage.Plan(setup, curve, call.Control).Summarize([])))];
        var costliest = curves.Length == 0 ? 0 : curves.Index().MaxBy(curve => curve.Item.Circuit.TwoQubitGates).Index;
        var (problem, compared) = (setup.Physics.For(setup.Physics.Observables[costliest]), simulation.AllCurves[costliest]);
        var counted = CircuitComparison.Count(problem, compared, circuit.Precision, wanted, call.Control);
        var rows = CircuitComparison.Estimate(counted, options, call.Control);
        if (rows.All(row => row.Cost is null || row.Method == CircuitComparison.Plain))
        {
            throw rows[0].Limit!;
        }

        var report = new EstimateReport(compared, circuit, options, wanted, rows) { Curves = curves, Costliest = costliest };
        if (call.Json)
        {
            call.PrintJson(report.WriteJson);
        }
        else
        {
            report.WriteText(call.Output);
        }

        if (call.Out is not null)
        {
            AtomicFile.Write(Path.Combine(call.Out, "estimate.csv"), report.WriteCsv);
            call.Note($"The table is in {Path.Combine(call.Out, "estimate.csv")}");
        }

        // The problem's own method decides the status; a limit on another only leaves a gap in the table.
        return report.Chosen.Limit is { } limit ? throw limit : ExitStatus.Done;
    }
}

using System.CommandLine;
using System.Text.Json;

namespace QuantumShadow.Host;

internal static class TargetsCommand
{
    public static Command Create(Shell shell)
    {
        var command = new ToolCommand("targets", "List the workspace's targets, with availability, queue and qubits.", shell);
        var workspace = new WorkspaceOptions(command);
        command.Handle(call =>
        {
            var targets = workspace.Connect(call).Targets();
            if (call.Json)
            {
                call.PrintJson(json => json.WriteObjects("targets", targets, target => Write(json, target)));
            }
            else
            {
                Print(call, targets);
            }

            return ExitStatus.Done;
        });
        return command;
    }

    private static void Write(Utf8JsonWriter json, TargetStatus target)
    {
        var known = KnownTarget.Of(target);
        json.WriteString("id", target.Id);
        json.WriteString("provider", target.Provider);
        json.WriteString("availability", target.Availability);
        json.WriteNumberOrNull("queue_seconds", target.QueueSeconds);
        json.WriteNumberOrNull("qubits", known.Qubits);
        json.WriteBoolean("paid", known.IsPaid);
        json.WriteBoolean("takes_qir", KnownTarget.TakesQir(target.Id));
    }

    private static void Print(Invocation call, IReadOnlyList<TargetStatus> targets)
    {
        var table = new TextTable("target", "availability", "queue", "qubits", "price");
        foreach (var target in targets)
        {
            var known = KnownTarget.Of(target);
            string price = !KnownTarget.TakesQir(target.Id) ? "takes no circuits"
                : known.Tariff is Tariff.Unpublished ? "unknown"
                : known.IsPaid ? "paid"
                : "free";
            table.Add(target.Id, target.Availability, Duration(target.QueueSeconds), known.Qubits is { } qubits ? $"{qubits}" : "-", price);
        }

        table.Write(call.Output);
        if (targets.Count == 0)
        {
            call.Note("The workspace has no targets. Add a provider on its Providers page in the Azure portal.");
        }
    }

    private static string Duration(double? seconds) => FormattableString.Invariant(seconds switch
    {
        null => (FormattableString)$"-",
        < 120 => $"{seconds:F0} s",
        < 2 * 3600 => $"{seconds / 60:F0} min",
        < 48 * 3600 => $"{seconds / 3600:F0} h",
        _ => $"{seconds / (24 * 3600):F1} days",
    });
}

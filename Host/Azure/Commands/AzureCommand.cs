using System.CommandLine;

namespace QuantumShadow.Host;

internal static class AzureCommand
{
    public static Command Create(Shell shell) => new("azure", "Run a problem's circuits as Azure Quantum jobs.")
    {
        TargetsCommand.Create(shell),
        SubmitCommand.Create(shell),
        FollowCommands.Status(shell),
        FollowCommands.Result(shell),
        FollowCommands.Cancel(shell),
    };
}

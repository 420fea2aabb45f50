using System.CommandLine;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary><c>qshadow reference</c>.</summary>
internal static class ReferenceCommand
{
    public static Command Create(Shell shell)
    {
        var command = new ToolCommand(
            "reference",
            "Compute the curve with no pruning, and its error: from the whole system, linked clusters or a matrix product.",
            shell,
            Takes.Problem | Takes.Out);
        command.Handle(Run);
        return command;
    }

    /// <summary>Ctrl-C ends the series with its best curve, which is then delivered like any other.</summary>
    private static int Run(Invocation call)
    {
        var brake = new SearchBrake();
        call.Shell.Interception = brake.Pull;
        var setup = call.ReadProblem(Purpose.Run);
        call.RequireOutForResult();
        var result = ProblemRunner.Reference(setup, call.Control with { Brake = brake });
        call.Deliver(result);
        return brake.WasPulled ? ExitStatus.Interrupted : result.Status;
    }
}

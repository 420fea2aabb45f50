using System.CommandLine;

namespace QuantumShadow.Host;

/// <summary><c>qshadow reference</c>.</summary>
internal static class ReferenceCommand
{
    public static Command Create(Shell shell)
    {
        var command = new ToolCommand(
            "reference",
            "Compute the curve with no pruning, and its error: from the whole system if it is small, else from linked clusters.",
            shell,
            Takes.Problem | Takes.Out);
        command.Handle(Run);
        return command;
    }

    private static int Run(Invocation call)
    {
        var setup = call.ReadProblem(Purpose.Run);
        call.RequireOutForResult();
        var result = ProblemRunner.Reference(setup, call.Control);
        call.Deliver(result);
        return result.Status;
    }
}

using System.CommandLine;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary><c>qshadow run</c> and <c>qshadow prune</c>.</summary>
internal static class RunCommand
{
    public static Command CreateRun(Shell shell)
    {
        var command = new ToolCommand(
            "run",
            "Prune, evolve, run the circuit if the problem has [circuit], and compare with exact results.",
            shell,
            Takes.Problem | Takes.Out);
        var brief = BriefOption(command);
        var slurm = new SlurmOptions(command, "each register of a split observable, or each batch of many curves");
        command.Handle(call => (slurm.Read(call), IsBrief(call, brief)) switch
        {
            (null, var isBrief) => Solve(call, Purpose.Run, ProblemRunner.Run, isBrief),
            (var request, false) => SplitCommand.Run(call, request),
            _ => throw new InvalidProblemException("--brief does not apply to --slurm, whose tasks keep their files. Remove it."),
        });
        return command;
    }

    public static Command CreatePrune(Shell shell)
    {
        var command = new ToolCommand(
            "prune", "Build the basis and H_S alone, to see their size. Needs no [state] or [time].", shell, Takes.Problem | Takes.Out);
        var brief = BriefOption(command);
        command.Handle(call => Solve(call, Purpose.Prune, ProblemRunner.Prune, IsBrief(call, brief)));
        return command;
    }

    private static Option<bool> BriefOption(Command command)
    {
        var brief = new Option<bool>("--brief")
        {
            Description = "With --out, write only the result, the curves and the report: no basis, H_S or Q# project.",
        };
        command.Add(brief);
        return brief;
    }

    private static bool IsBrief(Invocation call, Option<bool> brief) => call.Arguments.GetValue(brief)
        && (call.Out is not null ? true : throw new InvalidProblemException("--brief limits the files of --out. Add --out DIR."));

    /// <summary>Ctrl-C ends a search for a tolerance with its best result, which is then delivered like any other.</summary>
    private static int Solve(Invocation call, Purpose purpose, Func<ProblemSetup, RunControl, RunOutcome> solve, bool isBrief)
    {
        var brake = new SearchBrake();
        call.Shell.Interception = brake.Pull;
        var setup = call.ReadProblem(purpose);
        call.RequireOutForResult();
        var outcome = solve(setup, call.Control with { Brake = brake });
        call.Deliver(outcome.Result, isBrief ? null : draft => outcome.WriteFiles(draft, call.Control, call.Warn));
        return brake.WasPulled ? ExitStatus.Interrupted : outcome.Result.Status;
    }
}

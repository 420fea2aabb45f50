using System.CommandLine;

namespace QuantumShadow.Host;

/// <summary><c>qshadow report</c>: the page and plots of a stored result, with nothing run again.</summary>
internal static class ReportCommand
{
    public static Command Create(Shell shell)
    {
        var file = new Argument<string>("RESULT") { Description = "What --json printed, a point of a sweep, or - for standard input." };
        var command = new ToolCommand(
            "report", "Draw report.html and its plots from a result, without running it again.", shell, Takes.RequiredOut) { file };
        command.Handle(call => Draw(call, call.Arguments.GetRequiredValue(file)));
        return command;
    }

    private static int Draw(Invocation call, string name)
    {
        var result = name == "-"
            ? ResultReader.Parse(call.Shell.In.ReadToEnd(), ProblemDocument.Piped)
            : ResultJson.Load(call.Shell.FullPath(name));
        var directory = call.Out!;
        call.RequireOutForResult();
        new OutputFolder(directory, "report", HtmlPage.FileName)
            .Replace(draft => RunReport.Write(draft, result), call.Warn, call.Control.Cancellation);

        var page = Path.Combine(directory, HtmlPage.FileName);
        if (call.Json)
        {
            call.PrintJson(json => json.WriteString("report", page));
        }
        else
        {
            call.Output.WriteLine($"The report is {page}");
        }

        return ExitStatus.Done;
    }
}

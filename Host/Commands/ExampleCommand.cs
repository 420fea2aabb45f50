using System.CommandLine;

namespace QuantumShadow.Host;

/// <summary><c>qshadow example</c>.</summary>
internal static class ExampleCommand
{
    public static Command Create(Shell shell)
    {
        var name = new Argument<string?>("NAME") { Description = "The example to print.", Arity = ArgumentArity.ZeroOrOne };
        var command = new ToolCommand("example", "List the bundled problems, or print one.", shell) { name };
        command.Handle(call => call.Arguments.GetValue(name) is { } given ? Print(call, Example.Named(given)) : List(call));
        return command;
    }

    private static int Print(Invocation call, Example example)
    {
        if (call.Json)
        {
            call.PrintJson(json =>
            {
                json.WriteString("name", example.Name);
                json.WriteString("description", example.Description);
                json.WriteString("text", example.Text);
            });
        }
        else
        {
            call.Output.Write(example.Text);
        }

        return ExitStatus.Done;
    }

    private static int List(Invocation call)
    {
        if (call.Json)
        {
            call.PrintJson(json => json.WriteObjects("examples", Example.All(), example =>
            {
                json.WriteString("name", example.Name);
                json.WriteString("description", example.Description);
            }));
            return ExitStatus.Done;
        }

        var examples = Example.All();
        var width = examples.Max(example => example.Name.Length);
        foreach (var example in examples)
        {
            call.Output.WriteLine($"{example.Name.PadRight(width)}  {example.Description}");
        }

        call.Note($"{Environment.NewLine}To run one: qshadow example NAME > problem.toml, then qshadow run problem.toml");
        return ExitStatus.Done;
    }
}

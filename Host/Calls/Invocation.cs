using System.CommandLine;
using System.Text.Json;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>One call of a command: its shared arguments, and where its results and messages go.</summary>
internal sealed class Invocation : IDisposable
{
    private const string DebugVariable = "QSHADOW_DEBUG";

    private readonly CommonArguments _common;
    private readonly ProgressLine _progress;
    private readonly HashSet<string> _warnings = [];
    private ProblemDocument? _document;

    private Invocation(Shell shell, CommonArguments common, ParseResult parsed)
    {
        Shell = shell;
        _common = common;
        Arguments = parsed;
        _progress = new ProgressLine(shell);
    }

    public Shell Shell { get; }

    /// <summary>Holds the command's own options.</summary>
    public ParseResult Arguments { get; }

    public bool Json => _common.Json;

    public bool Quiet => _common.Quiet;

    /// <summary>The full path of --out.</summary>
    public string? Out { get; private set; }

    public RunControl Control { get; private set; } = RunControl.Default;

    /// <summary>The problem with its overrides, read on first use.</summary>
    public ProblemDocument Document => _document ??= ReadDocument();

    /// <summary>Standard output, clear of the progress line.</summary>
    public TextWriter Output
    {
        get
        {
            _progress.Wipe();
            return Shell.Out;
        }
    }

    /// <summary>Runs a handler, and turns whatever it throws into a message and an exit status.</summary>
    public static int Run(Shell shell, CommonArguments common, ParseResult parsed, Func<Invocation, int> handler)
    {
        using var call = new Invocation(shell, common, parsed);
        try
        {
            call.CheckArguments();
            return handler(call);
        }
        catch (Exception failure)
        {
            return call.Report(failure);
        }
    }

    /// <summary>The one problem that the file describes, checked.</summary>
    public ProblemSetup ReadProblem(Purpose purpose)
    {
        if (Document.HasTable(ProblemKeys.SweepTable))
        {
            Note("[sweep] is passed over, and the problem's own values are used. 'qshadow sweep' runs every point.");
        }

        return ProblemSetup.Read(Document, purpose, Control.Cancellation);
    }

    /// <summary>A remark on standard error, unless --quiet.</summary>
    public void Note(string text)
    {
        if (!Quiet)
        {
            _progress.WriteLine(text);
        }
    }

    /// <summary>Prints a warning once: one that reading the problem gave may come again with the result.</summary>
    public void Warn(string text)
    {
        if (_warnings.Add(text))
        {
            _progress.WriteLine($"warning: {text}");
        }
    }

    /// <summary>Prints a result as JSON or as text, then its warnings and the limit that cut it short.</summary>
    public void Print(RunResult result)
    {
        if (Json)
        {
            ResultJson.Write(result, Output);
        }
        else
        {
            ResultText.Write(result, Output);
        }

        foreach (var warning in result.Warnings)
        {
            Warn(warning);
        }

        if (result.Limit is not null)
        {
            _progress.WriteLine($"error: {result.Limit}");
        }
    }

    /// <summary>Refuses an --out that cannot take a result, before any time is spent on one.</summary>
    public void RequireOutForResult()
    {
        if (Out is not null)
        {
            SweepFolder.RequireNone(Out);
            AtomicFile.RequireWritable(Out);
        }
    }

    /// <summary>Prints a result, and only then writes it under --out, so that a full disk does not lose it.</summary>
    /// <param name="result">The result.</param>
    /// <param name="writeMore">Adds further files to the folder that it is given.</param>
    public void Deliver(RunResult result, Action<string>? writeMore = null)
    {
        Print(result);
        if (Out is not null)
        {
            SweepFolder.RequireNone(Out);
            ResultFolder.At(Out).Replace(Write, Warn, Control.Cancellation);
            Note($"The files are in {Out}");
        }

        void Write(string draft)
        {
            // First, while the disk has room.
            ResultFolder.Save(draft, result);
            ResultFolder.WriteBeside(draft, result, Warn);
            writeMore?.Invoke(draft);
        }
    }

    /// <summary>Prints one object: the format's version, then the given properties.</summary>
    public void PrintJson(Action<Utf8JsonWriter> properties) => JsonOutput.Write(Output, properties);

    public void Dispose() => _progress.Dispose();

    private static InvalidProblemException Absent(string name) => new($"The file {name} does not exist. " + (
        Example.All().FirstOrDefault(example => example.Name == Path.GetFileNameWithoutExtension(name)) is { } bundled
            ? $"For the bundled example: qshadow example {bundled.Name} > {bundled.Name}.toml"
            : "Check the path, or start from one of the problems that 'qshadow example' lists."));

    private void CheckArguments()
    {
        Control = new RunControl
        {
            Threads = _common.ThreadCount(),
            MemoryLimit = _common.MemoryBytes(),
            Cancellation = Shell.Cancellation,
            Progress = Quiet ? null : _progress,
        };
        Shell.LimitMemory(Control.MemoryLimit);
        Out = _common.Out is null ? null : Shell.FullPath(_common.Out);
        if (_common.Out is "" || File.Exists(Out))
        {
            throw new InvalidProblemException($"--out needs a folder, and '{_common.Out}' is not one. Give another name.");
        }
    }

    private ProblemDocument ReadDocument()
    {
        var name = _common.Problem ?? throw new InvalidOperationException("This command takes no problem.");
        var document = name == "-"
            ? ProblemDocument.Parse(Shell.In.ReadToEnd().TrimStart('\uFEFF'), ProblemDocument.Piped, Shell.Directory, WithOverrides)
            : Path.Exists(Shell.FullPath(name)) ? ProblemDocument.Load(Shell.FullPath(name), name, WithOverrides)
            : throw Absent(name);
        foreach (var warning in document.Doubt is { } doubt ? [.. document.Warnings, doubt] : document.Warnings)
        {
            Warn(warning);
        }

        return document;
    }

    private ProblemDocument WithOverrides(ProblemDocument document) =>
        _common.Overrides.Aggregate(document, (edited, setting) => edited.WithOverride(setting, Shell.Directory));

    private int Report(Exception failure)
    {
        _progress.Dispose();

        // Ctrl-C reaches child processes too, so it may surface as their failure.
        if (Shell.Cancellation.IsCancellationRequested)
        {
            Shell.Error.WriteLine("Interrupted.");
            return ExitStatus.Interrupted;
        }

        Shell.Error.WriteLine("error: " + failure switch
        {
            ShadowException known => _document?.Explain(known) ?? known.Message,
            OutOfMemoryException => "The memory ran out. Ask for a smaller system or basis, set pruning.max_strings, "
                + "or allow more memory.",
            IOException or UnauthorizedAccessException or OperationCanceledException => failure.Message,
            _ => $"{failure.Message} This is a fault in qshadow ({failure.GetType().Name}). "
                + $"Please report it with the problem file; {DebugVariable}=1 shows where it arose.",
        });
        if (Shell.Variable(DebugVariable) == "1")
        {
            Shell.Error.WriteLine(failure);
        }

        return failure is OperationCanceledException ? ExitStatus.Failed : ExitStatus.Of(failure);
    }
}

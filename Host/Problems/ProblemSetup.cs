using QuantumShadow.Classical;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>What a problem is read for, which decides the tables that it must have.</summary>
internal enum Purpose
{
    Run,

    /// <summary>Needs no [time].</summary>
    Prune,

    /// <summary>A missing [circuit] stands for its defaults.</summary>
    Circuit,
}

/// <summary>The form, and the order of sites, in which the operator under a key was read.</summary>
internal sealed record OperatorInput(string Key, string Form, long Terms);

/// <summary>A problem as the libraries take it: its values checked, its operators read and its state made.</summary>
internal sealed record ProblemSetup
{
    /// <summary>The settings with every default filled in and marked, and without [sweep].</summary>
    public required ProblemDocument Document { get; init; }

    /// <summary>The problem, with the library's defaults filled in.</summary>
    public required Problem Physics { get; init; }

    public required CircuitOptions? Circuit { get; init; }

    /// <summary>The state in a line; null for an OTOC.</summary>
    public string? State { get; init; }

    /// <summary>What a named observable meant.</summary>
    public string? Observable { get; init; }

    /// <summary>The name of each curve, if there are many.</summary>
    public string[] CurveNames { get; init; } = [];

    public required OperatorInput[] Inputs { get; init; }

    public InputFile[] Files { get; init; } = [];

    public required string[] Warnings { get; init; }

    /// <summary>How long the reading took.</summary>
    public required double Seconds { get; init; }

    public static ProblemSetup Read(ProblemDocument document, Purpose purpose, CancellationToken cancellation = default)
    {
        var setup = new ProblemReader(document, cancellation).Read(purpose);
        if (setup.Circuit is { } circuit)
        {
            DynamicsReader.RequireCircuit(setup.Physics, circuit);
        }

        var files = InputFile.Of(setup.Document);
        var changes = files.Where(file => file.HasChangedSince(document.EarlierFiles))
            .Select(file => $"{file.Path} ({file.Key}) has changed since {document.Name} was made, so this is another problem.");
        string[] doubts = document.Doubt is { } doubt ? [doubt] : [];
        return setup with { Files = files, Warnings = [.. doubts, .. changes, .. setup.Warnings] };
    }
}

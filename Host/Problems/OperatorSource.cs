using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Reads the operators that a problem spells out or names a file for, and remembers in which form each was.</summary>
internal sealed class OperatorSource(CancellationToken cancellation)
{
    public List<OperatorInput> Inputs { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The key of an operator from a tool whose state vectors have qubit 0 as their lowest bit, if any.</summary>
    public string? FromLowBitTool { get; private set; }

    /// <summary>The operator under <paramref name="name"/>: a path if that is <c>file</c>, and otherwise text.</summary>
    /// <param name="table">The table that holds the key.</param>
    /// <param name="name">The key.</param>
    /// <param name="system">What the operator acts on; null for the Hamiltonian itself.</param>
    /// <param name="text">The text, if the key holds several.</param>
    public OperatorReading Read(TableReader table, string name, HamiltonianTable? system, string? text = null)
    {
        var source = name == "file" ? table.Path(name) : text ?? table.Text(name)!;
        var options = new ReadOptions
        {
            QubitZero = table.Choice("qubit_zero", ["left", "right"]) switch
            {
                "left" => QubitZero.Left,
                "right" => QubitZero.Right,
                _ => null,
            },
            Dataset = name == "file" ? table.Text("dataset") : null,
            QubitNames = system?.QubitNames,
            Cancellation = cancellation,
        };
        OperatorReading reading;
        try
        {
            reading = name == "file" ? OperatorReader.ReadFile(source, options) : OperatorReader.ReadText(source, options);
        }
        catch (ShadowException fault)
        {
            throw Placed(fault, table, name, source);
        }

        // Labels that are too long were written for another system, even if their extra letters are all I.
        if (system?.Lattice.Sites is { } sites && reading.Sites > sites && reading.Operator.Sites <= sites)
        {
            throw table.Fault(
                name, $"{table.KeyOf(name)} is written for {reading.Sites} sites, and the system has {sites}. Make them equal.");
        }

        if (reading.LabelOrder is not null && reading.Sites < system?.Lattice.Sites)
        {
            Warnings.Add($"The labels of {table.KeyOf(name)} have {Figures.Count(reading.Sites, "letter")}, and the system has "
                + $"{system.Lattice.Sites} sites. They are shorter, and act on the lowest sites alone. Give one letter for each "
                + "site, or number the sites as in Z0.");
        }

        if (reading.LabelOrder == QubitZero.Right || reading.Form.Split(' ')[0] is "Qiskit" or "CUDA-Q")
        {
            FromLowBitTool ??= table.KeyOf(name);
        }

        var earlier = Inputs.Find(input => input.Key == table.KeyOf(name) && input.Form == reading.Form);
        Inputs.Remove(earlier!);
        Inputs.Add(new OperatorInput(table.KeyOf(name), reading.Form, reading.Operator.Terms.Count + (earlier?.Terms ?? 0)));
        Warnings.AddRange(reading.Warnings);
        return reading;
    }

    /// <summary>The observable that a text names, or else the operator that it spells.</summary>
    public PauliSum NamedOrRead(TableReader table, string name, string text, HamiltonianTable system) =>
        Observables.Names.Contains(TableReader.Word(text))
            ? system.Named(table, name, TableReader.Word(text))
            : Read(table, name, system, text).Operator;

    /// <summary>The bonds in the file that a key names.</summary>
    public BondList ReadEdgeList(TableReader table, string name)
    {
        var path = table.Path(name);
        try
        {
            var bonds = EdgeList.ReadFile(path, cancellation);
            Inputs.Add(new OperatorInput(table.KeyOf(name), "edge list, a term being a bond", bonds.Bonds.Count));
            return bonds;
        }
        catch (ShadowException fault)
        {
            throw Placed(fault, table, name, path);
        }
    }

    /// <summary>The coordinates in the file that a key names.</summary>
    public double[][] ReadPositions(TableReader table, string name)
    {
        var path = table.Path(name);
        try
        {
            var read = PositionTable.ReadFile(path, cancellation);
            Inputs.Add(new OperatorInput(table.KeyOf(name), "table of positions, a term being a site", read.Positions.Length));
            Warnings.AddRange(read.Unread.Select(column =>
                $"The column {SourceText.Quote(column)} of {table.KeyOf(name)} is not read. Every row is a site, at its x, y and z."));
            return read.Positions;
        }
        catch (ShadowException fault)
        {
            throw Placed(fault, table, name, path);
        }
    }

    private static ShadowException Placed(ShadowException fault, TableReader table, string name, string source)
    {
        var key = table.KeyOf(fault.Key is { } own && table.Peek(own) is not null ? own : name);
        if (fault is not MalformedTextException { Path: null } text)
        {
            return fault is LimitExceededException
                ? new LimitExceededException(fault.Message, fault) { Key = key }
                : new InvalidProblemException(fault.Message, fault) { Key = key };
        }

        // The reader counts lines within the text, and the user within the file.
        var reason = text.Message[Math.Max(0, text.Message.IndexOf(text.Reason, StringComparison.Ordinal))..];
        var message = $"In {table.KeyOf(name)}, column {text.Column}: {reason}";
        var line = table.Document.Find(table.KeyOf(name)) is { } entry && entry.LastLine > entry.Line
            ? Math.Max(entry.Line, entry.LastLine - (source.AsSpan().Count('\n') + 1 - text.Line))
            : 0;
        return line > 0
            ? new InvalidProblemException($"{table.Document.Name}, line {line}: {message}", fault)
            : new InvalidProblemException(message, fault) { Key = key };
    }
}

using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>What [observable] describes: one operator, a list of them, or a profile.</summary>
internal sealed record ObservableTable
{
    private const int MostTermsShown = 4;
    private const string SomeOperators = "a list of operators, as in [\"Z0\", \"X2 Y3\"]";

    public PauliSum? Operator { get; private init; }

    public PauliSum[] Each { get; private init; } = [];

    public Profile? Profile { get; private init; }

    public PauliSum? ConnectedTo { get; private init; }

    /// <summary>The name of each of many curves.</summary>
    public string[] Names { get; private init; } = [];

    /// <summary>What a name or a profile meant; null if the terms were given.</summary>
    public string? Description { get; private init; }

    public static ObservableTable Read(TableReader table, HamiltonianTable system, OperatorSource operators)
    {
        var source = table.OneOf("terms", "file", "name", "each", "profile") ?? throw table.Fault(
            "terms",
            "The problem has no observable. Under [observable] give one of terms, file, name, each or profile, "
            + "as in terms = \"Z0\".");
        var observable = source switch
        {
            "name" => ReadNamed(table, system),
            "each" => ReadEach(table, system, operators),
            "profile" => ReadProfile(table, system, operators),
            _ => ReadSum(table, source, system, operators),
        };
        if (table.Text("connected_to") is { } second)
        {
            observable = observable with { ConnectedTo = operators.NamedOrRead(table, "connected_to", second, system) };
        }

        table.RefuseTheRest($"to an observable given by {source}");
        return observable;
    }

    private static ObservableTable ReadSum(TableReader table, string source, HamiltonianTable system, OperatorSource operators)
    {
        var given = table.Peek("terms");
        var text = given is object[] list ? ProblemValue.Toml(table.Default("terms", list)) : null;
        var sum = operators.Read(table, source, system, text).Operator;
        var value = given is string typed && typed.TrimStart().StartsWith('[') ? TomlText.ReadValue(typed) : given;
        if (value is object[] { Length: > 1 } items && Array.TrueForAll(items, item => item is string))
        {
            operators.Warnings.Add($"The {items.Length} operators in observable.terms are summed into one curve. "
                + "For one curve each, list them under observable.each.");
        }

        return new() { Operator = sum };
    }

    private static ObservableTable ReadNamed(TableReader table, HamiltonianTable system)
    {
        var name = table.Choice("name", Observables.Names)!;
        var sum = system.Named(table, "name", name);
        return new() { Operator = sum, Description = $"{name}: {Brief(sum)}" };
    }

    private static ObservableTable ReadEach(TableReader table, HamiltonianTable system, OperatorSource operators)
    {
        var list = table.Peek("each") as object[] ?? [table.Peek("each")!];
        var names = list.Length > 0
            ? Array.ConvertAll(
                table.Default("each", list), item => (item as string)?.Trim() ?? throw table.Wrong("each", SomeOperators))
            : throw table.Wrong("each", SomeOperators);
        var each = Array.ConvertAll(names, name => operators.NamedOrRead(table, "each", name, system));
        var meanings = names.Zip(each).Where(pair => Observables.Names.Contains(TableReader.Word(pair.First)))
            .Select(pair => $"{pair.First}: {Brief(pair.Second)}").ToList();
        return new() { Each = each, Names = names, Description = meanings.Count > 0 ? string.Join("; ", meanings) : null };
    }

    private static ObservableTable ReadProfile(TableReader table, HamiltonianTable system, OperatorSource operators)
    {
        var (profile, names) = ProfileKey.Read(table, "profile", system, operators);
        var listed = names.Length > 3 ? $"{names[0]}, {names[1]}, ... {names[^1]}" : string.Join(", ", names);
        var description = $"a profile of {Figures.Count(names.Length, "curve")}: {listed}";
        return new() { Profile = profile, Names = names, Description = description };
    }

    /// <summary>The first terms, with short coefficients.</summary>
    private static string Brief(PauliSum sum)
    {
        var first = new PauliSum(sum.Terms.Take(MostTermsShown).Select(term =>
            term with { Coefficient = ProblemValue.Number(Figures.Short(term.Coefficient.Real))!.Value }));
        return sum.Terms.Count > MostTermsShown ? $"{first} ... ({Figures.Count(sum.Terms.Count, "term")})" : first.ToString();
    }
}

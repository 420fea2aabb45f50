using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>
/// Reads one table's values by type. It notes each value and default that it gives out: these make the result's
/// <c>problem</c>, and a key that was never asked for does not apply.
/// </summary>
internal sealed class TableReader(ProblemDocument document, string table, List<ProblemEntry> used)
{
    private const int LongestQuote = 60;

    public ProblemDocument Document => document;

    public bool IsPresent => document.HasTable(table);

    public string KeyOf(string name) => $"{table}.{name}";

    public object? Peek(string name) => document[KeyOf(name)];

    public InvalidProblemException Fault(string name, string message) => new(message) { Key = KeyOf(name) };

    public InvalidProblemException Missing(string name, string example) =>
        Fault(name, $"{KeyOf(name)} is missing. Add it under {ProblemKeys.Heading(table)}, as in {name} = {example}.");

    /// <summary>The fault of a value that is not what <paramref name="wanted"/> describes.</summary>
    public InvalidProblemException Wrong(string name, string wanted)
    {
        var given = ProblemValue.Toml(Peek(name)!);
        var shown = given.Length > LongestQuote ? $"{given[..LongestQuote]}..." : given;
        return Fault(name, $"{KeyOf(name)} must be {wanted}, not {shown}.");
    }

    /// <summary>Notes the value that a key has in this run, and whether it is a default.</summary>
    public void Use(string name, object value)
    {
        var given = document.Find(KeyOf(name));
        used.Add(new ProblemEntry(KeyOf(name), value, given?.Line ?? 0));
        if (given is null)
        {
            used.Add(StoredDefaults.Mark(KeyOf(name), value));
        }
    }

    /// <summary>Which of some alternatives is given, if any.</summary>
    public string? OneOf(params string[] names)
    {
        var given = Array.FindAll(names, name => Peek(name) is not null);
        return given.Length < 2
            ? given.Length == 0 ? null : given[0]
            : throw Fault(
                given[1],
                $"{ProblemKeys.Heading(table)} has both {given[0]} and {given[1]}, "
                + $"and takes only one of {string.Join(", ", names)}. Remove one.");
    }

    public double? Number(string name)
    {
        if (Peek(name) is not { } value)
        {
            return null;
        }

        var number = Finite(name, value, name.EndsWith("threshold", StringComparison.Ordinal)
            ? "a finite number, or a power such as \"0.3^3\""
            : "a finite number");
        Use(name, value is string ? value : number);
        return number;
    }

    public double Number(string name, double fallback) => Number(name) ?? Default(name, fallback);

    /// <summary>A list of numbers; null if the key is absent or holds no list.</summary>
    public double[]? Numbers(string name)
    {
        if (Peek(name) is not object[] list)
        {
            return null;
        }

        var numbers = new double[list.Length];
        for (var index = 0; index < list.Length; index++)
        {
            numbers[index] = Finite(name, list[index], "a list of finite numbers");
        }

        Use(name, list);
        return numbers;
    }

    public long? Whole(string name)
    {
        if (Peek(name) is not { } value)
        {
            return null;
        }

        var whole = WholeOf(name, value, "a whole number");
        Use(name, whole);
        return whole;
    }

    /// <summary>A whole number that serves as a cap, for which one too large to hold is as good as the largest that is.</summary>
    public int? Cap(string name) => Whole(name) is { } whole ? (int)Math.Clamp(whole, int.MinValue, int.MaxValue) : null;

    /// <summary>The value as a whole number, which may be written as 1e6 or 100.0.</summary>
    public long WholeOf(string name, object value, string wanted) => value switch
    {
        long whole => whole,
        _ when ProblemValue.Number(value) is { } number && double.IsInteger(number) => (long)number,
        _ => throw Wrong(name, wanted),
    };

    public bool? Flag(string name) => Peek(name) switch
    {
        null => null,
        bool flag => Default(name, flag),
        _ => throw Wrong(name, "true or false, without quotes"),
    };

    public bool Flag(string name, bool fallback) => Flag(name) ?? Default(name, fallback);

    public string? Text(string name)
    {
        var text = Peek(name) switch
        {
            null => null,
            string given => given,
            long or double when ProblemKeys.HoldsText(name) => ProblemValue.Toml(Peek(name)!),
            _ => throw Wrong(name, "text in quotes"),
        };
        return text is null ? null : Default(name, text);
    }

    /// <summary>The full path of the file that a key names.</summary>
    public string Path(string name) => Peek(name) is string { Length: > 0 } file && !file.Contains('\0')
        ? Default(name, document.PathOf(file))
        : throw Wrong(name, "a file's path, in quotes");

    /// <summary>One of some words, in any case; null if the key is absent and there is no fallback.</summary>
    public string? Choice(string name, IReadOnlyList<string> choices, string? fallback = null)
    {
        if (Peek(name) is not { } value)
        {
            return fallback is null ? null : Default(name, fallback);
        }

        var typed = ProblemValue.Plain(value);
        var word = Word(typed);
        foreach (var choice in choices)
        {
            if (choice == word)
            {
                return Default(name, choice);
            }
        }

        var guess = Spelling.Nearest(word, choices) is { } nearest ? $" Did you mean \"{nearest}\"?" : "";
        throw Fault(name, Wrong(name, $"one of {string.Join(", ", choices)}").Message + guess);
    }

    /// <summary>Refuses the first key that was not asked for.</summary>
    /// <param name="context">What it does not apply to, such as "to the mfim model".</param>
    public void RefuseTheRest(string context)
    {
        foreach (var entry in document.InTable(table))
        {
            if (used.FindLast(each => each.Key == entry.Key) is null)
            {
                throw Fault(entry.Name, $"{entry.Key} does not apply {context}. Remove it.");
            }
        }
    }

    /// <summary>A name as the manual spells it: in lower case, with hyphens.</summary>
    public static string Word(string typed) => TextFile.Plain(typed).Trim().ToLowerInvariant().Replace('_', '-').Replace(' ', '-');

    public T Default<T>(string name, T value)
        where T : notnull
    {
        Use(name, value);
        return value;
    }

    private double Finite(string name, object value, string wanted) =>
        ProblemValue.Number(value) is { } number && double.IsFinite(number) ? number : throw Wrong(name, wanted);
}

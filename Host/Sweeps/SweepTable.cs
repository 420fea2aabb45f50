using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Reads and checks the [sweep] table of a problem file.</summary>
internal static class SweepTable
{
    private const int MostPoints = 100_000;
    private const string Cases = "cases";
    private const string SizesOnly = "sizes_only";
    private const string Average = "average";

    public static SweepPlan Read(ProblemDocument document)
    {
        var entries = document.Entries.Where(entry => entry.Table == ProblemKeys.SweepTable).ToList();
        var axes = entries.Where(entry => entry.Name is not (SizesOnly or Average)).Select(AxisOf).ToList();
        if (axes.Count == 0)
        {
            throw Fault(
                ProblemKeys.SweepTable,
                "There is nothing to sweep. Under [sweep], list values as in \"hamiltonian.hz\" = [0.1, 0.2].");
        }

        RequireDisjoint(axes);
        var points = axes.Aggregate(1.0, (product, axis) => product * axis.Choices.Count);
        if (points > MostPoints)
        {
            throw new LimitExceededException(
                $"The sweep has {Figures.Short(points)} points, and the limit is {Figures.Count(MostPoints)}. "
                + "Split it into several.")
            { Key = ProblemKeys.SweepTable };
        }

        return new SweepPlan(document, axes)
        {
            SizesOnly = document[$"sweep.{SizesOnly}"] switch
            {
                null or false => false,
                true => true,
                _ => throw Fault($"sweep.{SizesOnly}", $"{SizesOnly} must be true or false."),
            },
            Averaged = AveragedAxes(document[$"sweep.{Average}"], axes),
        };
    }

    private static SweepAxis AxisOf(ProblemEntry entry)
    {
        if (entry.Name != Cases)
        {
            RequireSweepable(entry.Name, entry.Key);
        }

        if (entry.Value is not object[] { Length: > 0 } values || values is ProblemEntry[])
        {
            throw Fault(entry.Key, $"{entry.Name} needs a list of one or more values in square brackets, one for each point.");
        }

        return new SweepAxis(
            entry.Name, [.. values.Select(value => entry.Name == Cases ? CaseOf(value) : [new ProblemEntry(entry.Name, value)])]);
    }

    private static ProblemEntry[] CaseOf(object value)
    {
        var settings = value as ProblemEntry[] ?? throw Fault(
            $"sweep.{Cases}",
            "Each case is a table of settings, such as { \"hamiltonian.hz\" = 0.2, \"pruning.threshold\" = \"0.2^3\" }.");
        foreach (var setting in settings)
        {
            RequireSweepable(setting.Key, $"sweep.{Cases}");
        }

        return settings;
    }

    private static void RequireSweepable(string key, string blamed)
    {
        if (!key.Contains('.') || key.StartsWith("sweep.", StringComparison.Ordinal))
        {
            var homes = ProblemKeys.Tables.Where(table => ProblemKeys.Of(table).Contains(key))
                .Select(table => $"\"{table}.{key}\"").ToList();
            throw Fault(blamed, $"Unknown key '{key}' in [sweep]. " + (homes.Count > 0
                ? $"Name its table too: {string.Join(" or ", homes)}."
                : Spelling.Offer(key, [Average, Cases, SizesOnly], "Beside lists under \"table.key\", it takes")));
        }

        ProblemKeys.Require(key, blamed);
    }

    private static void RequireDisjoint(List<SweepAxis> axes)
    {
        var inCases = axes.Where(axis => axis.Name == Cases).SelectMany(axis => axis.Choices).SelectMany(settings => settings);
        if (inCases.FirstOrDefault(setting => axes.Exists(axis => axis.Name == setting.Key)) is { } twice)
        {
            throw Fault($"sweep.{twice.Key}", $"{twice.Key} is swept here and also set by a case. Remove one of the two.");
        }
    }

    private static int[] AveragedAxes(object? value, List<SweepAxis> axes)
    {
        const string Key = $"sweep.{Average}";
        var names = value is null ? [] : value as object[] ?? [value];
        return [.. names.Select(name => ProblemValue.Plain(name).ToLowerInvariant()).Distinct().Select(name =>
            axes.FindIndex(axis => axis.Name == name) switch
            {
                < 0 => throw Fault(
                    Key,
                    $"'{name}' is not swept. {Spelling.Offer(name, [.. axes.Select(axis => axis.Name)], "The swept keys are")}"),
                var place when axes[place].Choices.Any(choice => choice.Any(setting => setting.Table == "time")) =>
                    throw Fault(Key, $"Curves with different times cannot be averaged. Sweep the times apart from '{name}'."),
                var place => place,
            })];
    }

    private static InvalidProblemException Fault(string key, string message) => new(message) { Key = key };
}

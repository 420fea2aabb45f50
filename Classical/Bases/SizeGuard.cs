namespace QuantumShadow.Classical;

/// <summary>Watches a growing set of strings: reports progress, and refuses once it, or the run to come, would not fit.</summary>
/// <param name="maxStrings">The user's limit.</param>
/// <param name="cure">What to change, as a sentence.</param>
/// <param name="control">The memory limit, and who hears of progress.</param>
internal sealed class SizeGuard(long? maxStrings, string cure, RunControl control)
{
    public const string PauliCure =
        "Raise pruning.threshold, or set pruning.max_layers or pruning.qubits. A threshold prunes only through terms that are "
        + "weaker than the strongest; scheme = \"adaptive\" needs no such small parameter.";

    public const string AdaptiveCure = "Raise pruning.threshold, set pruning.qubits, or shorten time.end.";

    public const string KrylovCure =
        "Raise pruning.krylov_threshold, set pruning.max_dimension, or use the hybrid scheme, which prunes the strings first.";

    private const string Key = "pruning.max_strings";
    private const int MostIndexable = 1 << 29;
    private const int StringsBetweenChecks = 1 << 16;

    // A row's place in its block and in a vector, and its share of the two working vectors.
    private const int BytesForRow = 2 + 4 + 8;

    private readonly int _limit = (int)Math.Min(maxStrings ?? MostIndexable, MostIndexable);
    private int _checkedUpTo;

    /// <summary>Also stops a search that is cancelled. It is cheap enough to call for every string.</summary>
    public void Check(StringSet strings)
    {
        control.ThrowIfStopped();
        if (strings.Count > _checkedUpTo)
        {
            CheckNow(strings);
        }
    }

    /// <summary>Refuses bytes that are about to be allocated for these strings, unless they fit.</summary>
    public void Reserve(StringSet strings, double bytes)
    {
        if (!MemoryBudget.Fits(bytes, control.MemoryLimit))
        {
            throw Refusal(
                $"At {strings.Count} strings the basis outgrows the memory, which is the default of max_strings: it needs "
                + $"{MemoryBudget.Shortfall(bytes, control.MemoryLimit)}.");
        }
    }

    /// <summary>Refuses a basis that is known to reach the given size.</summary>
    public void Foresee(double strings)
    {
        var passesMemory = strings * BytesForRow > MemoryBudget.Free(control.MemoryLimit);
        if (passesMemory || strings > _limit)
        {
            var limit = maxStrings is null && passesMemory ? "max_strings (by default, what fits in memory)"
                : strings > _limit ? LimitName
                : "what fits in memory, whatever max_strings allows";
            throw Refusal($"The basis would hold more than {strings:0} strings, which passes {limit}.");
        }
    }

    private string LimitName => maxStrings <= MostIndexable
        ? $"max_strings = {maxStrings}"
        : $"the {MostIndexable} strings that a basis can index, whatever max_strings allows";

    private void CheckNow(StringSet strings)
    {
        control.Report("Pruning", strings.Count);
        if (strings.Count > _limit)
        {
            throw Refusal($"The basis passes {LimitName}.");
        }

        if (strings.Count > StringsBetweenChecks)
        {
            var (store, count) = (strings.Store, strings.Count);
            var entries = SparseMatrix.Entries(store.Rows(count), count, store.Cosets?.RowsBelow(count) ?? 0);
            var bytesOfRun = ((double)BytesForRow * count) + (sizeof(uint) * entries);
            Reserve(strings, Math.Max(store.GrowthBytes, bytesOfRun));
        }

        _checkedUpTo = Math.Min(_limit, strings.Count + Math.Max(StringsBetweenChecks, strings.Count / 16));
    }

    private LimitExceededException Refusal(string cause) => new($"{cause} {cure}") { Key = Key };
}

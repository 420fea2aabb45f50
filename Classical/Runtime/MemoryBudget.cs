using System.Globalization;

namespace QuantumShadow.Classical;

/// <summary>Turns a coming allocation that cannot fit into a refusal, before the system kills the process for it.</summary>
internal static class MemoryBudget
{
    // Asking the runtime costs more than an allocation this small, and asking the system more than one of the next size.
    private const long NegligibleBytes = 1 << 20;
    private const long ModestBytes = 1 << 26;

    // What the process holds outside its heap.
    private const long RuntimeBytes = 48 << 20;

    /// <summary>The bytes that the managed heap may reach. The runtime's figure respects container limits.</summary>
    public static long Capacity { get; } = (long)(0.9 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    public static long Free(long? limit) => Math.Min(FreeInHeap(limit), FreeInSystem());

    public static bool Fits(double bytes, long? limit)
    {
        if (bytes < NegligibleBytes || bytes <= (bytes < ModestBytes ? FreeInHeap(limit) : Free(limit)))
        {
            return true;
        }

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return bytes <= Free(limit);
    }

    public static void Require(double bytes, long? limit, string purpose, string cure)
    {
        if (!Fits(bytes, limit))
        {
            throw new LimitExceededException($"{purpose} does not fit in memory: it needs {Shortfall(bytes, limit)}. {cure}");
        }
    }

    /// <summary>A need beside what is free, in words that differ even where the rounded sizes do not.</summary>
    public static string Shortfall(double bytes, long? limit) => Describe(Free(limit)) is var free && free == Describe(bytes)
        ? $"a little more than the {free} that is free"
        : $"{Describe(bytes)}, and {free} is free";

    public static string Describe(double bytes) => bytes < 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:0} MB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:0.0} GB");

    private static long FreeInHeap(long? limit) =>
        Math.Max(0, Math.Min(limit - RuntimeBytes ?? long.MaxValue, Capacity) - GC.GetTotalMemory(false));

    /// <summary>What other programs have left, where the system tells.</summary>
    private static long FreeInSystem()
    {
        const string Report = "/proc/meminfo";
        foreach (var line in File.Exists(Report) ? File.ReadLines(Report) : [])
        {
            if (line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["MemAvailable:", var kilobytes, "kB"])
            {
                return (long)(0.95 * 1024 * long.Parse(kilobytes, CultureInfo.InvariantCulture));
            }
        }

        return long.MaxValue;
    }
}

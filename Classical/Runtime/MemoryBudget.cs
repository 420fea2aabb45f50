using System.Globalization;

namespace QuantumShadow.Classical;

/// <summary>Turns a coming allocation that cannot fit into a refusal, before the system kills the process for it.</summary>
internal static class MemoryBudget
{
    // Asking the system costs more than an allocation this small.
    private const long NegligibleBytes = 1 << 20;

    /// <summary>The bytes that the managed heap may reach. The runtime's figure respects container limits.</summary>
    public static long Capacity { get; } = (long)(0.9 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    public static long Free(long? limit) => Math.Max(0, Math.Min(limit ?? long.MaxValue, Capacity) - GC.GetTotalMemory(false));

    public static bool Fits(double bytes, long? limit)
    {
        if (bytes < NegligibleBytes || bytes <= Free(limit))
        {
            return true;
        }

        GC.Collect();
        return bytes <= Free(limit);
    }

    public static void Require(double bytes, long? limit, string purpose, string cure)
    {
        if (!Fits(bytes, limit))
        {
            throw new LimitExceededException($"{purpose} needs {Describe(bytes)} of memory, and {Describe(Free(limit))} is free. {cure}");
        }
    }

    public static string Describe(double bytes) => bytes < 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:0} MB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:0.0} GB");
}

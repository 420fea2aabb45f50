namespace QuantumShadow.Classical.Tests;

public class SizeGuardTests
{
    [Theory]
    [InlineData(1000L, 2e3, null, "passes max_strings = 1000.")]
    [InlineData(4_000_000_000L, 1e9, null, "passes the 536870912 strings that a basis can index")]
    [InlineData(100_000_000L, 1e7, 1L, "passes what fits in memory")]
    [InlineData(null, 1e7, 1L, "passes max_strings (by default, what fits in memory)")]
    public void A_refusal_names_the_limit_that_was_met(long? maxStrings, double strings, long? memory, string cause)
    {
        var guard = new SizeGuard(maxStrings, "Prune harder.", new RunControl { MemoryLimit = memory });
        Assert.Contains(cause, Assert.Throws<LimitExceededException>(() => guard.Foresee(strings)).Message);
    }
}

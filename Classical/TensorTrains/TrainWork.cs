namespace QuantumShadow.Classical;

/// <summary>
/// Counts the work done on tensor trains, in seconds of the machine that the other cost models describe. It reads no clock, so
/// the count is the same on every machine.
/// </summary>
internal sealed class TrainWork(RunControl control)
{
    private const double SecondsPerCall = 2e-6;
    private const double SecondsPerMultiplication = 1e-10;
    private const double SecondsPerRealCube = 3e-9;
    private const double SecondsPerComplexCube = 1e-8;
    private const double SecondsPerEigenvectorEntry = 6e-8;

    public RunControl Control => control;

    /// <summary>The part that does not depend on the sizes of the matrices.</summary>
    public double Overhead { get; private set; }

    public double Seconds { get; private set; }

    /// <summary>Counts a few products with this many multiplications in all, and throws if the run is stopped.</summary>
    public void AddProducts(double multiplications, bool isComplex)
    {
        control.ThrowIfStopped();
        Overhead += SecondsPerCall;
        Seconds += SecondsPerCall + ((isComplex ? 4 : 1) * SecondsPerMultiplication * multiplications);
    }

    public void AddEigenvectors(int size, bool isComplex) =>
        Seconds += size * size * (SecondsPerEigenvectorEntry + ((isComplex ? SecondsPerComplexCube : SecondsPerRealCube) * size));

    /// <summary>Refuses complex entries that would not fit in memory, or in one array.</summary>
    public void RequireEntries(double entries) => control.RequireMemory(
        entries > Array.MaxLength ? double.MaxValue : 2 * sizeof(double) * entries,
        "The matrix product",
        "Allow more memory, or a larger pruning.tolerance.");
}

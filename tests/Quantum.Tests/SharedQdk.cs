namespace QuantumShadow.Quantum.Tests;

/// <summary>One Node process for all the tests of a class.</summary>
public sealed class SharedQdk : IDisposable
{
    internal Qdk Qdk { get; } = new();

    public void Dispose() => Qdk.Dispose();
}

using System.Text;

namespace QuantumShadow.Classical.Tests;

/// <summary>A temporary file, whose name has a space and an accent, and no extension to go by.</summary>
internal sealed class ScratchFile : IDisposable
{
    public ScratchFile(byte[] bytes) => File.WriteAllBytes(Path, bytes);

    public string Path { get; } = System.IO.Path.Combine(System.IO.Path.GetTempPath(), $"modèle {Guid.NewGuid():N}");

    public static OperatorReading Read(string text, QubitZero? order = null) => Read(Encoding.UTF8.GetBytes(text), order);

    public static OperatorReading Read(byte[] bytes, QubitZero? order = null)
    {
        using var file = new ScratchFile(bytes);
        return OperatorReader.ReadFile(file.Path, new ReadOptions { QubitZero = order });
    }

    public void Dispose() => File.Delete(Path);
}

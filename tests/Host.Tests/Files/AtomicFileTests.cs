using QuantumShadow.Classical;

namespace QuantumShadow.Host.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void A_failed_write_keeps_the_old_file_and_leaves_no_draft()
    {
        var path = _tool.PathOf(_tool.Write("deep/a.txt", "old"));

        var failure = Assert.Throws<ShadowException>(() => AtomicFile.Write(path, writer =>
        {
            writer.Write(new string('x', 100_000));
            throw new IOException("No space left on device");
        }));

        Assert.Contains($"Cannot write {path}: No space left", failure.Message, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_tool.PathOf("deep")));
    }

    [Fact]
    public void Text_is_UTF8_with_no_byte_order_mark()
    {
        AtomicFile.Write(_tool.PathOf("a.txt"), writer => writer.WriteLine("é"));

        Assert.Equal("é\n"u8.ToArray(), File.ReadAllBytes(_tool.PathOf("a.txt")));
    }
}

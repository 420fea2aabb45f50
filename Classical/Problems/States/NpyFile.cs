using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace QuantumShadow.Classical;

/// <summary>Reads a vector of numbers in NumPy's <c>.npy</c> format, versions 1 to 3.</summary>
internal static partial class NpyFile
{
    private const int MaxHeaderBytes = 1 << 16;
    private const int NumbersPerRead = 1 << 12;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>The entries of a vector, a row or a column. Messages call the stream <paramref name="source"/>.</summary>
    public static Complex[] Read(Stream stream, string source)
    {
        try
        {
            var header = ReadHeader(stream, source);
            var type = TypeField().Match(header);
            if (!type.Success)
            {
                throw Fault(source, "does not hold plain numbers. Save an array of dtype float64 or complex128.");
            }

            var width = int.Parse(type.Groups["width"].ValueSpan, CultureInfo.InvariantCulture);
            var count = Length(header, source);
            if (stream.CanSeek && count * width > stream.Length - stream.Position)
            {
                throw new EndOfStreamException();
            }

            RunControl.Default.RequireMemory(32 * count, $"Reading {source}", "Use a shorter vector.");
            return count <= Array.MaxLength
                ? ReadNumbers(stream, (int)count, type.Groups["kind"].Value[0], width, type.Groups["order"].Value == ">")
                : throw Fault(source, "holds more numbers than an array can. Use a shorter vector.");
        }
        catch (EndOfStreamException)
        {
            throw Fault(source, "ends too early. Save it again with numpy.save.");
        }
    }

    private static string ReadHeader(Stream stream, string source)
    {
        Span<byte> start = stackalloc byte[8];
        if (stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) < start.Length || !start.StartsWith(Magic))
        {
            throw Fault(source, "is not a .npy file. Write it with numpy.save, not numpy.savez or numpy.savetxt.");
        }

        if (start[6] is < 1 or > 3)
        {
            throw Fault(source, $"has .npy version {start[6]}, and versions 1 to 3 can be read. Save it again with numpy.save.");
        }

        Span<byte> size = [0, 0, 0, 0];
        stream.ReadExactly(size[..(start[6] == 1 ? 2 : 4)]);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(size);
        var header = length <= MaxHeaderBytes ? new byte[length] : throw Fault(source, "has a damaged header. Save it again.");
        stream.ReadExactly(header);
        return Encoding.UTF8.GetString(header);
    }

    private static double Length(string header, string source)
    {
        var shape = ShapeField().Match(header);
        if (!shape.Success)
        {
            throw Fault(source, "has no shape in its header. Save it again with numpy.save.");
        }

        var extents = shape.Groups["extent"].Captures.Select(
            extent => double.Parse(extent.ValueSpan, CultureInfo.InvariantCulture));
        return extents.Where(extent => extent != 1).ToList() switch
        {
            [] => 1,
            [var length] => length,
            _ => throw Fault(source, $"has the shape {shape.Groups["shape"].Value}, which is not a vector's. Save a vector."),
        };
    }

    private static Complex[] ReadNumbers(Stream stream, int count, char kind, int width, bool bigEndian)
    {
        var numbers = new Complex[count];
        var buffer = new byte[NumbersPerRead * width];
        for (var first = 0; first < count; first += NumbersPerRead)
        {
            var batch = Math.Min(NumbersPerRead, count - first);
            stream.ReadExactly(buffer, 0, batch * width);
            for (var k = 0; k < batch; k++)
            {
                var bytes = buffer.AsSpan(k * width, width);
                numbers[first + k] = kind == 'c'
                    ? new Complex(Number(bytes[..(width / 2)], 'f', bigEndian), Number(bytes[(width / 2)..], 'f', bigEndian))
                    : Number(bytes, kind, bigEndian);
            }
        }

        return numbers;
    }

    private static double Number(Span<byte> bytes, char kind, bool bigEndian)
    {
        if (bigEndian)
        {
            bytes.Reverse();
        }

        return (kind, bytes.Length) switch
        {
            ('f', 8) => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            ('f', _) => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            _ => (double)new BigInteger(bytes, isUnsigned: kind == 'u'),
        };
    }

    private static InvalidProblemException Fault(string source, string fault) => new($"{source} {fault}");

    [GeneratedRegex(
        """['"]descr['"]\s*:\s*['"](?<order>[<>|=])"""
        + """((?<kind>f)(?<width>4|8)|(?<kind>c)(?<width>8|16)|(?<kind>[iu])(?<width>[1248]))['"]""")]
    private static partial Regex TypeField();

    [GeneratedRegex("""['"]shape['"]\s*:\s*(?<shape>\(\s*((?<extent>(?>[0-9]+))L?\s*(,\s*)?)*\))""")]
    private static partial Regex ShapeField();
}

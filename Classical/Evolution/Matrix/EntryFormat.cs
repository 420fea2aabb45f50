using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>How an entry of G is stored: the position of its column, and the code of its value.</summary>
internal unsafe interface IEntryFormat
{
    int Words { get; }

    void Write(Span<uint> words, int at, int position, int code);

    nuint Position(uint* entry);

    nuint Code(uint* entry);
}

/// <summary>The position, shifted over the code.</summary>
internal readonly unsafe struct OneWord(int codeBits) : IEntryFormat
{
    private readonly uint _codeMask = (1u << codeBits) - 1;

    public int Words => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Span<uint> words, int at, int position, int code) =>
        words[at] = (uint)((position << codeBits) | code);

    public nuint Position(uint* entry) => *entry >> codeBits;

    public nuint Code(uint* entry) => *entry & _codeMask;
}

/// <summary>For a large matrix with many distinct values.</summary>
internal readonly unsafe struct TwoWords : IEntryFormat
{
    public int Words => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Span<uint> words, int at, int position, int code)
    {
        words[at] = (uint)position;
        words[at + 1] = (uint)code;
    }

    public nuint Position(uint* entry) => entry[0];

    public nuint Code(uint* entry) => entry[1];
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace QuantumShadow.Classical;

/// <summary>
/// The slots of an open-addressed hash table whose keys live elsewhere. A slot holds an index plus one, and in its spare bits
/// a piece of the hash, so that most wrong keys are passed without being read.
/// </summary>
internal readonly struct SlotTable
{
    private const double FullestLoad = 0.55;

    private readonly uint[] _slots;
    private readonly uint _mask;
    private readonly int _shift;

    /// <summary>An empty table with room for the given number of keys.</summary>
    public SlotTable(int keys)
    {
        var bits = 4;
        while (FullestLoad * (1L << bits) < keys)
        {
            bits++;
        }

        _slots = new uint[1 << bits];
        (_mask, _shift) = ((1u << bits) - 1, 64 - bits);
        Capacity = (int)(FullestLoad * (1 << bits));
    }

    public int Capacity { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 29)) * 0xBF58476D1CE4E5B9;
        return (bits ^ (bits >> 32)) * 0x94D049BB133111EB;
    }

    public uint FirstSlot(ulong hash) => (uint)(hash >> _shift);

    /// <summary>The next index that may have this hash, or -1 when the slot has come to rest on an empty one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextCandidate(ulong hash, ref uint slot)
    {
        for (uint content; (content = _slots[slot]) != 0;)
        {
            slot = (slot + 1) & _mask;
            if ((content ^ (uint)hash) <= _mask)
            {
                return (int)(content & _mask) - 1;
            }
        }

        return -1;
    }

    /// <summary>Records an index whose key is known to be absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(ulong hash, int index)
    {
        var slot = FirstSlot(hash);
        while (_slots[slot] != 0)
        {
            slot = (slot + 1) & _mask;
        }

        _slots[slot] = ((uint)hash & ~_mask) | (uint)(index + 1);
    }

    /// <summary>Starts fetching a hash's slot, so that a batch of look-ups waits for memory once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(ulong hash)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref _slots[FirstSlot(hash)]));
        }
    }
}

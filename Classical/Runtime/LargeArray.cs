using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>
/// Arrays that ask Linux for huge pages. On a virtual machine, the faults of small pages can cost more than the work that fills them.
/// </summary>
internal static unsafe class LargeArray
{
    private const int HugePageBytes = 2 << 20;
    private const int AdviseHugePages = 14;

    private static readonly delegate* unmanaged<nuint, nuint, int, int> Advise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out var address)
            ? (delegate* unmanaged<nuint, nuint, int, int>)address
            : null;

    public static T[] Zeros<T>(int length)
        where T : unmanaged
    {
        if (!IsLarge<T>(length))
        {
            return new T[length];
        }

        var array = Uncleared<T>(length);
        Array.Clear(array);
        return array;
    }

    /// <summary>An array whose contents are arbitrary.</summary>
    public static T[] Uncleared<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length, pinned: IsLarge<T>(length));
        if (IsLarge<T>(length) && Advise is not null)
        {
            // It is only advice, so a refusal changes nothing.
            var start = (nuint)Unsafe.AsPointer(ref array[0]);
            var firstPage = start & ~(nuint)(Environment.SystemPageSize - 1);
            _ = Advise(firstPage, start - firstPage + ((nuint)length * (nuint)sizeof(T)), AdviseHugePages);
        }

        return array;
    }

    private static bool IsLarge<T>(int length)
        where T : unmanaged => (long)length * sizeof(T) >= HugePageBytes;
}

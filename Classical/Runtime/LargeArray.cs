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
        if ((long)length * sizeof(T) < 2 * HugePageBytes)
        {
            return new T[length];
        }

        var array = Advised<T>(length);
        Array.Clear(array);
        return array;
    }

    /// <summary>Memory with arbitrary contents. If it is large, it lies on whole huge pages, inside a longer array.</summary>
    public static ArraySegment<T> Uncleared<T>(int length)
        where T : unmanaged
    {
        if ((long)length * sizeof(T) < HugePageBytes / 4)
        {
            return GC.AllocateUninitializedArray<T>(length);
        }

        var page = HugePageBytes / sizeof(T);
        var array = Advised<T>((((length - 1) / page) + 2) * page);
        return new ArraySegment<T>(array, (int)(-(nint)Unsafe.AsPointer(ref array[0]) & (HugePageBytes - 1)) / sizeof(T), length);
    }

    private static T[] Advised<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length, pinned: true);
        if (Advise is not null)
        {
            // It is only advice, so a refusal changes nothing.
            var start = (nuint)Unsafe.AsPointer(ref array[0]);
            var firstPage = start & ~(nuint)(Environment.SystemPageSize - 1);
            _ = Advise(firstPage, start - firstPage + ((nuint)length * (nuint)sizeof(T)), AdviseHugePages);
        }

        return array;
    }
}

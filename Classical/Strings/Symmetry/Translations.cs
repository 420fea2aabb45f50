using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>
/// The cyclic shifts of a periodic lattice. A site's number is written in mixed radix, and each axis is one digit of it. A shift
/// is named by the number whose digits are its distances.
/// </summary>
internal sealed class Translations
{
    private readonly (int Stride, int Length)[] _axes;

    // By site and axis, the digit times its stride.
    private readonly int[] _digits;

    public Translations(int sites, (int Stride, int Length)[] axes)
    {
        _axes = axes;
        _digits = new int[sites * axes.Length];
        for (var axis = 0; axis < axes.Length; axis++)
        {
            var (stride, length) = axes[axis];
            Order *= length;
            for (var site = 0; site < sites; site++)
            {
                _digits[(site * axes.Length) + axis] = site / stride % length * stride;
            }
        }
    }

    public static Translations None { get; } = new(0, []);

    /// <summary>The number of shifts.</summary>
    public int Order { get; } = 1;

    /// <summary>The shifts by one step along each axis.</summary>
    public int[] Steps => Array.ConvertAll(_axes, axis => axis.Stride);

    /// <summary>One of the <see cref="Order"/> shifts.</summary>
    public int this[int index]
    {
        get
        {
            var shift = 0;
            foreach (var (stride, length) in _axes)
            {
                shift += index % length * stride;
                index /= length;
            }

            return shift;
        }
    }

    /// <summary>The shift that <see cref="Back"/> undoes to bring a site into the first unit cell.</summary>
    public int Offset(int site)
    {
        var offset = 0;
        for (var axis = 0; axis < _axes.Length; axis++)
        {
            offset += _digits[(site * _axes.Length) + axis];
        }

        return offset;
    }

    /// <summary>A site, moved back by a shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Back(int site, int shift)
    {
        var moved = site - shift;
        for (var axis = 0; axis < _axes.Length; axis++)
        {
            var wraps = _digits[(site * _axes.Length) + axis] < _digits[(shift * _axes.Length) + axis];
            moved += wraps ? _axes[axis].Stride * _axes[axis].Length : 0;
        }

        return moved;
    }
}

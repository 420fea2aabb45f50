using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>An operator that is taken through rotations one at a time, on a basis that gains and drops strings.</summary>
internal abstract class RotatedSum
{
    public int Count { get; protected set; }

    /// <summary>The sum of the sizes of all that was dropped. No expectation value is further off than this.</summary>
    public double Dropped { get; set; }

    /// <summary>
    /// The sum of the squares of what was dropped from heavy strings, by angles too small to give them partners.
    /// </summary>
    public double SquaredMissed { get; set; }

    /// <summary>The bytes that the next growth may allocate.</summary>
    public abstract double GrowthBytes { get; }

    /// <summary>The sites on which the strings have acted so far.</summary>
    public abstract int[] Sites();

    /// <summary>Adds a string that is not there yet; false, with nothing changed, if it is too wide.</summary>
    public abstract bool TryAdd(ReadOnlySpan<int> factors, double coefficient);

    /// <summary>O → exp(iθT/2) O exp(-iθT/2); false, with nothing changed, if the result is too wide.</summary>
    public abstract bool TryRotate(PauliString axis, double angle, Cutoff cutoff);

    /// <summary>The same sum in keys for more sites.</summary>
    public abstract RotatedSum Wider();

    public abstract double Expectation(QuantumState state);

    /// <summary>The sum of the squares of the coefficients.</summary>
    public abstract double SquaredNorm();

    public abstract ReadOnlySpan<int> Factors(int index, ref int[] buffer);
}

/// <summary>A <see cref="RotatedSum"/> of strings that are bits over the sites reached.</summary>
internal sealed class RotatedSum<TKey> : RotatedSum
    where TKey : unmanaged, IPackedKey<TKey>
{
    // A sine or cosine this far below the cutoff is the rounding of a Clifford angle.
    private const double CliffordSlack = 1e-4;

    private readonly SiteFrame<TKey> _frame = new();
    private readonly Random _lots = new(1);
    private TKey[] _keys = [];
    private double[] _coefficients = [];

    // The strings that anticommute with the axis, and for each of those its partner, or -1.
    private int[] _turning = [];
    private int[] _partners = [];

    public override double GrowthBytes => 4.0 * Count * (Unsafe.SizeOf<TKey>() + sizeof(double) + (2 * sizeof(int)));

    public override int[] Sites() => _frame.Sites.ToArray();

    public override ReadOnlySpan<int> Factors(int index, ref int[] buffer) => _frame.Unpack(_keys[index], ref buffer);

    public override double SquaredNorm() => VectorBlocks.Dot(_coefficients.AsSpan(0, Count), _coefficients);

    public override bool TryAdd(ReadOnlySpan<int> factors, double coefficient)
    {
        if (!_frame.TryReach(factors))
        {
            return false;
        }

        _frame.TryPack(factors, out var key);
        Append(key, coefficient);
        return true;
    }

    /// <summary>A string P that anticommutes with T turns in a plane with one partner: P → cos θ P + sin θ iTP.</summary>
    public override bool TryRotate(PauliString axis, double angle, Cutoff cutoff)
    {
        _frame.TryPack(axis.Packed, out var key);
        var turning = Anticommuting(key);
        if (turning.IsEmpty)
        {
            return true;
        }

        if (!_frame.TryReach(axis.Packed))
        {
            return false;
        }

        _frame.TryPack(axis.Packed, out key);
        var (sin, cos) = Math.SinCos(angle);
        if (Math.Min(Math.Abs(sin), Math.Abs(cos)) <= CliffordSlack * cutoff.Share)
        {
            Relabel(turning, key, sin, cos, cutoff);
        }
        else
        {
            Turn(turning, key, sin, cos, cutoff);
        }

        return true;
    }

    public override double Expectation(QuantumState state)
    {
        var filter = _frame.Filter(state.Admits);
        var total = 0.0;
        int[] buffer = [];
        for (var index = 0; index < Count; index++)
        {
            total += filter.Admits(_keys[index]) ? _coefficients[index] * state.Expectation(Factors(index, ref buffer)) : 0;
        }

        return total;
    }

    public override RotatedSum Wider()
    {
        RotatedSum wider = SiteFrame<TKey>.Capacity switch
        {
            32 => new RotatedSum<DoubleKey<WordKey>>(),
            64 => new RotatedSum<DoubleKey<DoubleKey<WordKey>>>(),
            128 => new RotatedSum<DoubleKey<DoubleKey<DoubleKey<WordKey>>>>(),
            256 => new RotatedSum<DoubleKey<DoubleKey<DoubleKey<DoubleKey<DoubleKey<WordKey>>>>>>(),
            var most => throw Refusal.Limit(
                "time.end", $"The pulses spread the observable past the limit of {most} sites. Shorten time.end."),
        };
        int[] buffer = [];
        for (var index = 0; index < Count; index++)
        {
            wider.TryAdd(Factors(index, ref buffer), _coefficients[index]);
        }

        (wider.Dropped, wider.SquaredMissed) = (Dropped, SquaredMissed);
        return wider;
    }

    /// <summary>The sign in iTP = ± (their product without its phase).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sign(TKey axis, TKey key) => 1 - (2 * StringAlgebra.SignBit(StringAlgebra.PowerOfI(axis, key)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Anticommuting(TKey axis)
    {
        Scratch.Reserve(ref _turning, Count + 1);
        var (keys, turning, found) = (_keys, _turning, 0);
        for (var index = 0; index < Count; index++)
        {
            turning[found] = index;
            found += StringAlgebra.Anticommute(axis, keys[index]) ? 1 : 0;
        }

        return turning.AsSpan(0, found);
    }

    /// <summary>A Clifford angle takes each string to one string, so nothing is looked up and the sum does not grow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relabel(ReadOnlySpan<int> turning, TKey axis, double sin, double cos, Cutoff cutoff)
    {
        foreach (var index in turning)
        {
            var (key, own) = (_keys[index], _coefficients[index]);
            KeepLarger(index, key.Times(axis), cos * own, Sign(axis, key) * sin * own, cutoff);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turn(ReadOnlySpan<int> turning, TKey axis, double sin, double cos, Cutoff cutoff)
    {
        FindPartners(turning, axis);
        for (var k = 0; k < turning.Length; k++)
        {
            var (index, partner) = (turning[k], _partners[k]);
            var (key, own) = (_keys[index], _coefficients[index]);
            if (partner < 0)
            {
                TurnAlone(index, key.Times(axis), cos * own, Sign(axis, key) * sin * own, cutoff);
            }
            else if (partner > index)
            {
                var (other, signedSin) = (_coefficients[partner], Sign(axis, key) * sin);
                _coefficients[index] = (cos * own) - (signedSin * other);
                _coefficients[partner] = (cos * other) + (signedSin * own);
            }
        }

        // From the back, so that the string that fills a gap has had its turn.
        for (var k = turning.Length - 1; k >= 0; k--)
        {
            if (Math.Abs(_coefficients[turning[k]]) is var size && size <= cutoff.Amplitude)
            {
                Dropped += size;
                Count--;
                (_keys[turning[k]], _coefficients[turning[k]]) = (_keys[Count], _coefficients[Count]);
            }
        }
    }

    /// <summary>Turns a string whose partner is not in the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TurnAlone(int index, TKey partner, double stays, double leaves, Cutoff cutoff)
    {
        if (Math.Abs(stays) > cutoff.Amplitude && Math.Abs(leaves) > cutoff.Amplitude)
        {
            _coefficients[index] = stays;
            Append(partner, leaves);
        }
        else if (cutoff.Reflects && Math.Abs(_coefficients[index]) > cutoff.Drawn)
        {
            // The string that stays is dropped later if it has lost its lot.
            _coefficients[index] = ByLot(stays, cutoff);
            if (ByLot(leaves, cutoff) is var coefficient and not 0)
            {
                Append(partner, coefficient);
            }
        }
        else
        {
            KeepLarger(index, partner, stays, leaves, cutoff);
        }
    }

    private double ByLot(double coefficient, Cutoff cutoff) => Math.Abs(coefficient) > cutoff.Amplitude ? coefficient
        : _lots.NextDouble() * cutoff.Drawn < Math.Abs(coefficient) ? Math.CopySign(cutoff.Drawn, coefficient)
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepLarger(int index, TKey partner, double stays, double leaves, Cutoff cutoff)
    {
        var (own, moves) = (_coefficients[index], Math.Abs(leaves) > Math.Abs(stays));
        var (larger, smaller) = moves ? (leaves, stays) : (stays, leaves);
        Dropped += Math.Abs(smaller);
        SquaredMissed += Math.Abs(own) >= cutoff.Heavy ? smaller * smaller : 0;
        _coefficients[index] = cutoff.Reflects ? Math.CopySign(own, larger) : larger;
        if (moves)
        {
            _keys[index] = partner;
        }
    }

    /// <summary>A partner anticommutes with the axis too, so the table holds those strings alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindPartners(ReadOnlySpan<int> turning, TKey axis)
    {
        Scratch.Reserve(ref _partners, turning.Length);
        var slots = new SlotTable(turning.Length);
        for (var k = 0; k < turning.Length; k++)
        {
            // Both strings of a pair have this hash, so the second meets the first.
            var (key, partner) = (_keys[turning[k]], _keys[turning[k]].Times(axis));
            var hash = key.Hash(0) + partner.Hash(0);
            var first = slots.Find(hash, new Wanted(_keys, _turning, partner));
            _partners[k] = first < 0 ? -1 : turning[first];
            if (first < 0)
            {
                slots.Insert(hash, k);
            }
            else
            {
                _partners[first] = turning[k];
            }
        }
    }

    private void Append(TKey key, double coefficient)
    {
        Scratch.Reserve(ref _keys, Count + 1);
        Scratch.Reserve(ref _coefficients, Count + 1);
        (_keys[Count], _coefficients[Count]) = (key, coefficient);
        Count++;
    }

    private readonly struct Wanted(TKey[] keys, int[] turning, TKey key) : IWantedKey
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsAt(int index) => keys[turning[index]].Same(key);
    }
}

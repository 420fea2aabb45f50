using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>A letter on a site, packed as <c>site * 4 + letter</c>, and the algebra of ascending lists of them.</summary>
internal static class Factor
{
    public const int MaxSite = (1 << 29) - 1;

    public static int Of(int site, Pauli letter) => (site << 2) | (int)letter;

    public static int Site(int factor) => factor >> 2;

    public static Pauli Letter(int factor) => (Pauli)(factor & 3);

    /// <summary>The same letter on another site.</summary>
    public static int Moved(int factor, int site) => Of(site, Letter(factor));

    /// <summary>The two factors that anticommute with this one: the other letters on its site, in the cycle 1, 2, 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int First, int Second) Anticommuting(int factor)
    {
        var next = ((factor & 3) % 3) + 1;
        return ((factor & ~3) | next, factor ^ next);
    }

    /// <summary>A string's <see cref="IMonomial{TSelf}.Phase"/>, modulo 2. It is 0 for a real matrix.</summary>
    public static int Parity(ReadOnlySpan<int> factors)
    {
        var parity = 0;
        foreach (var factor in factors)
        {
            parity ^= new OneSite(factor & 3).Phase();
        }

        return parity;
    }

    /// <summary>The k in <c>left · right = i^k (left XOR right)</c>: 1 along the cycle X, Y, Z and 3 against it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PowerOfI(Pauli left, Pauli right) => StringAlgebra.PowerOfI(new OneSite((int)left), new OneSite((int)right));

    /// <summary>Whether two strings anticommute. The time grows with the first, and hardly with the second.</summary>
    public static bool Anticommute(ReadOnlySpan<int> few, ReadOnlySpan<int> many)
    {
        var powerOfI = 0;
        foreach (var factor in few)
        {
            powerOfI += PowerOfI(Letter(factor), LetterOn(Site(factor), many));
        }

        return powerOfI % 2 == 1;
    }

    public static Pauli LetterOn(int site, ReadOnlySpan<int> factors)
    {
        var next = ~factors.BinarySearch(Of(site, Pauli.I));
        return next < factors.Length && Site(factors[next]) == site ? Letter(factors[next]) : Pauli.I;
    }

    /// <summary>Writes the factors of <c>left · right / i^powerOfI</c>, and returns how many there are.</summary>
    public static int Multiply(ReadOnlySpan<int> left, ReadOnlySpan<int> right, Span<int> product, out int powerOfI)
    {
        int l = 0, r = 0, length = 0, power = 0;
        while (l < left.Length && r < right.Length)
        {
            int a = left[l], b = right[r];
            if (Site(a) < Site(b))
            {
                product[length++] = left[l++];
            }
            else if (Site(a) > Site(b))
            {
                product[length++] = right[r++];
            }
            else
            {
                (l, r) = (l + 1, r + 1);
                if (a != b)
                {
                    power += PowerOfI(Letter(a), Letter(b));
                    product[length++] = a ^ (b & 3);
                }
            }
        }

        var rest = l < left.Length ? left[l..] : right[r..];
        rest.CopyTo(product[length..]);
        powerOfI = power & 3;
        return length + rest.Length;
    }

    /// <summary>A letter, as the bits of <see cref="Pauli"/>. Sites commute, so the powers of i of a string's letters add.</summary>
    private readonly record struct OneSite(int Bits) : IMonomial<OneSite>
    {
        public OneSite Times(OneSite other) => new(Bits ^ other.Bits);

        public int Phase() => Crossings(this);

        public int Crossings(OneSite right) => (Bits >> 1) & right.Bits;
    }
}

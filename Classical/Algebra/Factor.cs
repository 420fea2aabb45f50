namespace QuantumShadow.Classical;

/// <summary>A letter on a site, packed as <c>site * 4 + letter</c>, and the algebra of ascending lists of them.</summary>
internal static class Factor
{
    public const int MaxSite = (1 << 29) - 1;

    public static int Of(int site, Pauli letter) => (site << 2) | (int)letter;

    public static int Site(int factor) => factor >> 2;

    public static Pauli Letter(int factor) => (Pauli)(factor & 3);

    public static int CountY(ReadOnlySpan<int> factors)
    {
        var count = 0;
        foreach (var factor in factors)
        {
            count += Letter(factor) == Pauli.Y ? 1 : 0;
        }

        return count;
    }

    /// <summary>The k in <c>left · right = i^k (left XOR right)</c>: 1 along the cycle X, Y, Z and 3 against it.</summary>
    public static int PowerOfI(Pauli left, Pauli right) => (left, right) switch
    {
        (Pauli.X, Pauli.Y) or (Pauli.Y, Pauli.Z) or (Pauli.Z, Pauli.X) => 1,
        (Pauli.Y, Pauli.X) or (Pauli.Z, Pauli.Y) or (Pauli.X, Pauli.Z) => 3,
        _ => 0,
    };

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
}

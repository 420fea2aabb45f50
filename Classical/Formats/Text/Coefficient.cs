using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// Complex numbers in every spelling: <c>0.5</c>, <c>0.25j</c>, <c>(0.5+0j)</c>, NumPy's <c>1.  +0.j</c> and
/// <c>np.complex128(0.5+0j)</c>, Julia's <c>(1.0 - 0.0im)</c>, and C++'s <c>(0.5+0i)</c> and <c>(0.5,0)</c>.
/// </summary>
internal static class Coefficient
{
    /// <summary>Reads a number with its sign. Without one, returns false and stays in place.</summary>
    /// <param name="scanner">The text.</param>
    /// <param name="pairs">Whether <c>(0.5,0)</c> is a number; in Python it is a tuple.</param>
    /// <param name="value">The number.</param>
    public static bool TryRead(Scanner scanner, bool pairs, out Complex value)
    {
        var start = scanner.Current;
        var sign = scanner.TakeSigns() < 0 ? -1 : 1;
        if (TryReadEnclosed(scanner, pairs, out value))
        {
            value *= sign;
            return true;
        }

        scanner.Current = start;
        return TryReadBare(scanner, out value);
    }

    /// <summary>Reads a stretch that holds one number and nothing else.</summary>
    public static bool TryReadAll(Scanner scanner, Extent extent, out Complex value)
    {
        scanner.Open(extent);
        return TryRead(scanner, pairs: true, out value) && scanner.Kind == TokenKind.End;
    }

    /// <summary>Reads a number in round brackets, which the name of a numeric type may precede.</summary>
    public static bool TryReadEnclosed(Scanner scanner, bool pairs, out Complex value)
    {
        var start = scanner.Current;
        if (scanner.Following == '(' && IsNumericType(scanner.Name))
        {
            scanner.Advance();
            pairs = true;
        }

        value = 0;
        if (scanner.Take('(') && TryReadBare(scanner, out value))
        {
            if (pairs && value.Imaginary == 0 && scanner.Take(',') && TryReadBare(scanner, out var imaginary))
            {
                value = new Complex(value.Real, imaginary.Real);
            }

            if (scanner.Take(')'))
            {
                return true;
            }
        }

        scanner.Current = start;
        return false;
    }

    /// <summary>Reads <c>±a</c>, <c>±bj</c> or <c>±a ± bj</c>, as Python does.</summary>
    public static bool TryReadBare(Scanner scanner, out Complex value)
    {
        var start = scanner.Current;
        var sign = scanner.TakeSigns() < 0 ? -1 : 1;
        if (scanner.Kind is not (TokenKind.Number or TokenKind.Imaginary))
        {
            (scanner.Current, value) = (start, 0);
            return false;
        }

        var isReal = scanner.Kind == TokenKind.Number;
        value = sign * Take(scanner);
        var after = scanner.Current;
        if (isReal && scanner.TakeSigns() is not 0 and var second && scanner.Kind == TokenKind.Imaginary)
        {
            value += second * Take(scanner);
        }
        else
        {
            scanner.Current = after;
        }

        return true;
    }

    /// <summary>Takes the real or imaginary number at hand.</summary>
    public static Complex Take(Scanner scanner)
    {
        var token = scanner.Current;
        if (!double.IsFinite(token.Value))
        {
            throw scanner.Fault($"{SourceText.Quote(scanner.Text)} is too large to be a finite number. Use other units.");
        }

        scanner.Advance();
        return token.Kind == TokenKind.Imaginary ? new Complex(0, token.Value) : token.Value;
    }

    private static bool IsNumericType(ReadOnlySpan<char> name) =>
        name.TrimEnd("0123456789") is "float" or "complex" or "int" or "array" or "tensor";
}

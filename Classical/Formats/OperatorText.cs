using System.Globalization;

namespace QuantumShadow.Classical;

/// <summary>The text form, such as <c>0.5 X0 Z2 - Y1 + 3</c>. What is written reads back bit for bit.</summary>
internal static class OperatorText
{
    public static PauliSum Read(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var input = new OperatorInput(new SourceText(text), new ReadOptions());
        input.Run(ExpressionForms.Read);
        return input.Terms.ToSum();
    }

    public static string Write(ReadOnlySpan<PauliTerm> terms)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Write(terms, ' ', text);
        return text.ToString();
    }

    public static void Write(ReadOnlySpan<PauliTerm> terms, char separator, TextWriter output)
    {
        if (terms.IsEmpty)
        {
            output.Write('0');
        }

        for (var k = 0; k < terms.Length; k++)
        {
            var (coefficient, pauli) = terms[k];
            var negative = coefficient is { Real: < 0, Imaginary: 0 } or { Real: 0, Imaginary: < 0 };
            var size = negative ? -coefficient : coefficient;
            output.Write(k == 0 ? (negative ? "-" : "") : $"{separator}{(negative ? '-' : '+')} ");

            // After a constant, a bare imaginary number could be taken for the constant's second part.
            var needsBrackets = size.Real == 0 && k > 0 && terms[k - 1].Operator.Weight == 0;
            var number = needsBrackets ? $"({NumberText.Format(size)})" : NumberText.Format(size);
            output.Write(pauli.Weight == 0 ? number : size == 1 ? pauli.ToString() : $"{number} {pauli}");
        }
    }
}

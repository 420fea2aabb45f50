using System.Globalization;
using System.Text.RegularExpressions;

namespace QuantumShadow.Classical;

/// <summary>The operator text form, for real coefficients.</summary>
internal static partial class OperatorText
{
    public static PauliSum Read(string text) => new(Term().Matches(text).Where(match => match.Value.Trim().Length > 0).Select(match =>
    {
        var size = match.Groups["size"].Success ? double.Parse(match.Groups["size"].Value, CultureInfo.InvariantCulture) : 1;
        var factors = match.Groups["factor"].Captures
            .Select(factor => (int.Parse(factor.Value[1..], CultureInfo.InvariantCulture), Enum.Parse<Pauli>(factor.Value[..1])));
        return new PauliTerm(match.Groups["sign"].Value == "-" ? -size : size, new PauliString([.. factors]));
    }));

    public static string Write(IEnumerable<PauliTerm> terms) =>
        string.Join(" ", terms.Select(term => string.Create(CultureInfo.InvariantCulture, $"{term.Coefficient.Real:+0.################;-0.################} {term.Operator}")));

    [GeneratedRegex(@"\s*(?<sign>[+-])?\s*(?<size>[\d.]+(e[+-]?\d+)?)?(\s*(?<factor>[XYZ]\d+))*")]
    private static partial Regex Term();
}

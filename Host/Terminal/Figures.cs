using System.Globalization;

namespace QuantumShadow.Host;

/// <summary>Numbers as people read them. Files and JSON keep every digit instead.</summary>
internal static class Figures
{
    private const string Missing = "-";

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"1 qubit", "7 qubits".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Up to six significant digits.</summary>
    public static string Short(double value) =>
        double.IsFinite(value) ? value.ToString("g6", CultureInfo.InvariantCulture) : Missing;

    /// <summary>The size of an error, as in 1.2e-4.</summary>
    public static string Error(double value) =>
        !double.IsFinite(value) ? Missing : value == 0 ? "0" : value.ToString("0.0e0", CultureInfo.InvariantCulture);

    /// <summary>A value of a curve, aligned with the others: <paramref name="largest"/> is the curve's greatest size.</summary>
    public static string Value(double value, double largest) =>
        !double.IsFinite(value) ? Missing
        : largest is 0 or (>= 1e-2 and < 1e6) ? (Math.Round(value, 6) + 0.0).ToString("F6", CultureInfo.InvariantCulture)
        : value.ToString("0.00000e+00", CultureInfo.InvariantCulture);
}

using System.Numerics;
using System.Text.RegularExpressions;
using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Host;

/// <summary>Reads observable.profile, or a drive's everywhere: an operator of one site or bond, which is put on each.</summary>
internal static partial class ProfileKey
{
    /// <summary>The profile, and a name for each of its curves.</summary>
    public static (Profile Profile, string[] Names) Read(
        TableReader table, string name, HamiltonianTable system, OperatorSource operators)
    {
        var typed = TextFile.Plain(table.Text(name)!);
        var text = BareLetter().Replace(BarePair().Replace(typed, "${1}0 ${2}1"), "${0}0");
        var reading = operators.Read(table, name, system, text);
        var (pattern, modes) = (reading.Operator, system.FermionLattice is null ? 1 : 2);
        var isBare = text != typed;
        if (pattern.Sites == 0 || pattern.Sites > 2 * modes || (isBare && pattern.Sites > modes && modes > 1))
        {
            var forOthers = table.KeyOf(name) switch
            {
                "observable.profile" => "observable.each",
                "correlator.profile" => "w",
                _ => "terms",
            };
            throw table.Wrong(name, modes == 1
                ? $"an operator of a site or a bond, such as \"Z\" or \"XX + YY\"; for any others, use {forOthers}"
                : "an operator of a site (\"n0 + n1\") or a bond (\"c0^ c2 + h.c.\"), or \"n\" for every mode");
        }

        PauliSum On(params int[] qubits) => new(pattern.Terms.Select(term =>
            reading.HasFermions ? FermionsOn(term, qubits) : SpinsOn(term, qubits)));
        int[] Qubits(int site) => [.. Enumerable.Range(modes * site, modes)];

        var isOfEachMode = system.FermionLattice is not null && isBare && pattern.Sites == 1;
        var lattice = system.Reading is not null && pattern.Sites > 1
            ? CouplingGraph.Of(system.Operator, system.Lattice.Sites)
            : system.Neighbours;
        int[][] qubits = isOfEachMode ? [.. Enumerable.Range(0, system.Lattice.Sites).Select(int[] (mode) => [mode])]
            : pattern.Sites <= modes ? [.. Enumerable.Range(0, lattice.Sites).Select(Qubits)]
            : [.. lattice.Bonds.Select(int[] (bond) => [.. Qubits(bond.From), .. Qubits(bond.To)])];
        Bond[] places = [.. qubits.Select(each => new Bond(each[0] / modes, each[^1] / modes))];
        return (new Profile(lattice, places, index => On(qubits[index])),
            Array.ConvertAll(qubits, each => Renumbered(text, each)));
    }

    private static string Renumbered(string text, int[] qubits) => SiteNumber().Replace(text.Trim(), number =>
        int.TryParse(number.Value, out var site) && site < qubits.Length ? Invariant($"{qubits[site]}") : number.Value);

    private static PauliTerm SpinsOn(PauliTerm term, int[] qubits) =>
        term with { Operator = new([.. term.Operator.Factors.Select(factor => (qubits[factor.Site], factor.Letter))]) };

    // A string is a product of Majorana operators, and moving those gives it the Jordan-Wigner tails of its new modes.
    private static PauliTerm FermionsOn(PauliTerm term, int[] modes)
    {
        int[] indices = [.. Fermion.MajoranaIndices(term.Operator)];
        var here = Fermion.Majorana(indices).Terms[0];
        var there = Fermion.Majorana([.. indices.Select(index => (2 * modes[index / 2]) + (index % 2))]).Terms[0];
        return there with { Coefficient = term.Coefficient * there.Coefficient * Complex.Conjugate(here.Coefficient) };
    }

    [GeneratedRegex(@"(?<![a-z_])([XYZ])([XYZ])(?![\w(])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BarePair();

    // The c of h.c. is no operator.
    [GeneratedRegex(@"(?<![a-z_.])([XYZnc]|S[+-])(?![\w(.])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BareLetter();

    [GeneratedRegex(@"(?<=([XYZncagγ]|S[+-])[_(]?)[0-9]+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SiteNumber();
}

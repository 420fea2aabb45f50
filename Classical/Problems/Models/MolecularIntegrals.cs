using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// Real integrals over spatial orbitals, in chemists' order, and the Hamiltonian that they define:
/// constant + Σ h(ij) a†(iσ) a(jσ) + ½ Σ (ij|kl) a†(iσ) a†(kτ) a(lτ) a(jσ). Mode 2i is spin up and 2i + 1 spin down.
/// An integral stands for all that equal it by symmetry, so setting one twice does not add.
/// </summary>
internal sealed class MolecularIntegrals
{
    private readonly Dictionary<(int I, int J), double> _oneBody = [];
    private readonly Dictionary<((int I, int J) Left, (int I, int J) Right), double> _twoBody = [];
    private readonly Dictionary<int, double> _constant = [];

    /// <summary>Returns how far the value lies from one given earlier, and keeps their mean; so do the other setters.</summary>
    public double SetConstant(double value) => Set(_constant, 0, value);

    public double SetOneBody(int i, int j, double value) => Set(_oneBody, Pair(i, j), value);

    public double SetTwoBody(int i, int j, int k, int l, double value)
    {
        var (left, right) = (Pair(i, j), Pair(k, l));
        InputLimits.RequireTerms(_twoBody.Count);
        return Set(_twoBody, left.CompareTo(right) <= 0 ? (left, right) : (right, left), value);
    }

    /// <summary>
    /// With E(ij) = Σ a†(iσ) a(jσ), the two-body part is ½ Σ (ij|kl) (E(ij) E(kl) - δ(jk) E(il)). Summing over the symmetric
    /// positions first leaves one anticommutator of at most sixteen real strings for each distinct integral.
    /// </summary>
    public void AddHamiltonian(TermBuffer terms)
    {
        terms.Add(_constant.GetValueOrDefault(0), PauliString.Identity);
        var excitations = new Dictionary<(int I, int J), PauliTerm[]>();
        var oneBody = new Dictionary<(int I, int J), double>(_oneBody);
        foreach (var ((left, right), value) in _twoBody)
        {
            SubtractContractions(left, right, value, oneBody);
        }

        foreach (var (pair, value) in oneBody)
        {
            foreach (var (coefficient, pauli) in Excitation(pair))
            {
                terms.Add(value * coefficient, pauli);
            }
        }

        foreach (var ((left, right), value) in _twoBody)
        {
            AddSymmetrisedProduct(left == right ? value / 2 : value, Excitation(left), Excitation(right), terms);
        }

        PauliTerm[] Excitation((int I, int J) pair) =>
            excitations.TryGetValue(pair, out var known) ? known : excitations[pair] = SymmetricExcitation(pair, terms);
    }

    private static (int I, int J) Pair(int i, int j) => (Math.Min(i, j), Math.Max(i, j));

    private static double Set<TKey>(Dictionary<TKey, double> table, TKey key, double value)
        where TKey : notnull
    {
        var earlier = table.GetValueOrDefault(key, value);
        table[key] = (earlier + value) / 2;
        return Math.Abs(earlier - value);
    }

    private static (int I, int J)[] Orders((int I, int J) pair) => pair.I == pair.J ? [pair] : [pair, (pair.J, pair.I)];

    // h(il) -= ½ (ij|jl), over the distinct positions of this integral. Its mirror (lj|ji) gives h(li) the same.
    private static void SubtractContractions(
        (int I, int J) left, (int I, int J) right, double value, Dictionary<(int I, int J), double> oneBody)
    {
        foreach (var (i, j) in Orders(left))
        {
            foreach (var (k, l) in Orders(right))
            {
                if (j == k)
                {
                    oneBody[Pair(i, l)] = oneBody.GetValueOrDefault(Pair(i, l)) - (value / 2);
                }
            }
        }
    }

    // E(ij) + E(ji), or E(ii) alone.
    private static PauliTerm[] SymmetricExcitation((int I, int J) pair, TermBuffer scratch)
    {
        var first = scratch.Count;
        for (var spin = 0; spin < 2; spin++)
        {
            JordanWigner.AddHop(pair.I == pair.J ? 0.5 : 1, (2 * pair.I) + spin, (2 * pair.J) + spin, scratch);
        }

        return scratch.TakeFrom(first);
    }

    // value · (AB + BA)/2, in which the strings that anticommute cancel.
    private static void AddSymmetrisedProduct(Complex value, PauliTerm[] left, PauliTerm[] right, TermBuffer terms)
    {
        foreach (var a in left)
        {
            foreach (var b in right)
            {
                if (a.Operator * b.Operator is { Coefficient.Imaginary: 0 } product)
                {
                    terms.Add(value * a.Coefficient * b.Coefficient * product.Coefficient, product.Operator);
                }
            }
        }
    }
}

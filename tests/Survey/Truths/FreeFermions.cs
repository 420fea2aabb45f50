using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical.Survey;

/// <summary>
/// Open chains of XX, YY and Z terms, by Majorana operators: a_j = Z…Z X_j and b_j = Z…Z Y_j, so that Z_j = -i a_j b_j,
/// X_j X_(j+1) = -i b_j a_(j+1) and Y_j Y_(j+1) = i a_j b_(j+1). With H = -i Σ M[j,k] a_j b_k, da/dt = -2 M b and db/dt = 2 Mᵀ a.
/// </summary>
internal static class FreeFermions
{
    /// <summary>Null unless the problem asks for one ⟨Z(t)⟩ on such a chain, from a state of 0s and 1s.</summary>
    public static double[][][]? Curves(Problem problem)
    {
        var site = problem.Observable.Sites - 1;
        return problem is { IsStatic: true, HasManyCurves: false, Correlator: null, State: ProductState { Letters: var bits } }
            && bits.All(bit => bit is '0' or '1')
            && (problem.Observable - PauliString.Z(site)).Terms.Count == 0
            && problem.Hamiltonian.Terms.All(term => IsOfChain([.. term.Operator.Factors]))
                ? [[MeanZ(problem.Hamiltonian, site, bits, problem.Times)]]
                : null;
    }

    private static bool IsOfChain((int Site, Pauli Letter)[] factors) => factors is [(_, Pauli.Z)]
        || (factors is [var left, var right] && left.Letter != Pauli.Z && right == (left.Site + 1, left.Letter));

    /// <summary>⟨Z(t)⟩ on a site, from a state of 0s and 1s.</summary>
    public static double[] MeanZ(PauliSum hamiltonian, int site, string bits, IReadOnlyList<double> times)
    {
        var m = Matrix<double>.Build.Dense(bits.Length, bits.Length);
        foreach (var (coefficient, pauli) in hamiltonian.Terms)
        {
            var (j, letter) = pauli.Factors.First();
            var (row, column, sign) = letter switch { Pauli.Z => (j, j, 1), Pauli.X => (j + 1, j, -1), _ => (j, j + 1, -1) };
            m[row, column] = sign * coefficient.Real;
        }

        // Each singular value is a mode in which a and b turn into each other.
        var svd = m.Svd();
        var (u, v) = (svd.U, svd.VT.Transpose());
        var spins = Vector<double>.Build.Dense(bits.Length, k => bits[k] == '0' ? 1 : -1);
        return [.. times.Select(time =>
        {
            var (cos, sin) = ((2 * time * svd.S).PointwiseCos(), (2 * time * svd.S).PointwiseSin());
            var (aFromA, aFromB) = (u * cos.PointwiseMultiply(u.Row(site)), -(v * sin.PointwiseMultiply(u.Row(site))));
            var (bFromA, bFromB) = (u * sin.PointwiseMultiply(v.Row(site)), v * cos.PointwiseMultiply(v.Row(site)));
            return spins * (aFromA.PointwiseMultiply(bFromB) - aFromB.PointwiseMultiply(bFromA));
        })];
    }
}

using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Classical;

/// <summary>
/// Correlators of a state in equilibrium, from the eigenvectors of H: ⟨A(t) B⟩ = Σ p_m A_mn B_nm exp(i (E_m - E_n) t). A long
/// time costs no more than a short one. H is diagonalised sector by sector, a sector being basis states that it connects.
/// </summary>
internal static class SpectralSolver
{
    private const string Stage = "Exact solution";

    /// <summary>The inverse temperature of a state that is in equilibrium under H; null for any other.</summary>
    public static double? Beta(QuantumState? state, PauliSum hamiltonian) => state switch
    {
        InfiniteTemperatureState => 0,
        ThermalState thermal when thermal.IsStationary(hamiltonian) => thermal.Beta,
        _ => null,
    };

    /// <summary>The basis states of each sector.</summary>
    public static List<List<int>> Sectors(PauliSum hamiltonian, int sites)
    {
        var byFlips = hamiltonian.Terms
            .Select(term => (Pauli: new BitPauli(term.Operator.Packed), term.Coefficient.Real))
            .GroupBy(term => term.Pauli.Flips, (_, terms) => terms.ToArray())
            .ToArray();
        var (sectors, isPlaced) = (new List<List<int>>(), new bool[1 << sites]);
        for (var first = 0; first >= 0; first = Array.IndexOf(isPlaced, false, first))
        {
            List<int> sector = [first];
            isPlaced[first] = true;
            for (var next = 0; next < sector.Count; next++)
            {
                foreach (var terms in byFlips)
                {
                    var linked = sector[next] ^ terms[0].Pauli.Flips;
                    if (!isPlaced[linked] && Amplitude(terms, sector[next]) != 0)
                    {
                        isPlaced[linked] = true;
                        sector.Add(linked);
                    }
                }
            }

            sectors.Add(sector);
        }

        return sectors;
    }

    /// <summary>⟨A(t) B(at)⟩ for each observable A and each time t.</summary>
    public static Complex[][] Curves(
        PauliSum hamiltonian,
        IReadOnlyList<PauliSum> observables,
        TwoPointCorrelator correlator,
        (double Beta, int Sites) state,
        IReadOnlyList<double> times,
        RunControl control)
    {
        var (energies, vectors) = Diagonalise(hamiltonian, state.Sites, control);
        var likeliest = state.Beta < 0 ? energies.Max() : energies.Min();
        var populations = Array.ConvertAll(energies, energy => Math.Exp(-state.Beta * (energy - likeliest)));
        VectorBlocks.Combine(1 / populations.Sum(), populations, 0, populations);

        var with = InEigenbasis(correlator.With);
        return [.. observables.Select(observable => Curve(observable.Equals(correlator.With) ? with : InEigenbasis(observable)))];

        // V† A V is (A V)† V, which keeps V, with its many zeros, on the right.
        SquareMatrix InEigenbasis(PauliSum sum) =>
            SquareMatrix.Of(sum, state.Sites, control).Times(vectors, control).Adjoint(control).Times(vectors, control);

        Complex[] Curve(SquareMatrix measured)
        {
            var lines = new SquareMatrix(state.Sites, control);
            for (var n = 0; n < lines.Size; n++)
            {
                for (var m = 0; m < lines.Size; m++)
                {
                    lines[m, n] = populations[m] * measured[m, n] * Complex.Conjugate(with[m, n]);
                }
            }

            var curve = new Complex[times.Count];
            control.ForEach(times.Count, point => curve[point] = Sum(lines, energies, times[point] - correlator.At));
            return curve;
        }
    }

    private static Complex Amplitude((BitPauli Pauli, double Coefficient)[] terms, int index)
    {
        var amplitude = Complex.Zero;
        foreach (var (pauli, coefficient) in terms)
        {
            amplitude += coefficient * pauli.Sign(index) * pauli.Phase;
        }

        return amplitude;
    }

    /// <summary>Σ L_mn exp(i (E_m - E_n) t).</summary>
    private static Complex Sum(SquareMatrix lines, double[] energies, double time)
    {
        var cosines = Array.ConvertAll(energies, energy => Math.Cos(energy * time));
        var sines = Array.ConvertAll(energies, energy => Math.Sin(energy * time));
        var total = Complex.Zero;
        for (var n = 0; n < lines.Size; n++)
        {
            ReadOnlySpan<double> real = lines.Column(n)[..lines.Size], imaginary = lines.Column(n)[lines.Size..];
            var overM = new Complex(
                VectorBlocks.Dot(real, cosines) - VectorBlocks.Dot(imaginary, sines),
                VectorBlocks.Dot(real, sines) + VectorBlocks.Dot(imaginary, cosines));
            total += overM * new Complex(cosines[n], -sines[n]);
        }

        return total;
    }

    /// <summary>The energies, less any constant, and the eigenvectors as columns.</summary>
    private static (double[] Energies, SquareMatrix Vectors) Diagonalise(PauliSum hamiltonian, int sites, RunControl control)
    {
        // In these units no square of an entry underflows.
        var unit = Norms.SumOfSizes(hamiltonian, withConstant: false);
        var varying = new PauliSum(hamiltonian.Terms
            .Where(term => term.Operator.Weight > 0)
            .Select(term => term with { Coefficient = term.Coefficient.Real }));
        var matrix = SquareMatrix.Of(varying, sites, control);
        matrix.Scale(unit > 0 ? 1 / unit : 1);

        var (energies, vectors) = (new double[matrix.Size], new SquareMatrix(sites, control));
        var (sectors, isReal, done) = (Sectors(hamiltonian, sites), ScaledHamiltonian.HasRealEntries(hamiltonian), 0);
        control.ForEach(sectors.Count, k =>
        {
            var sector = sectors[k];
            var (values, columns) = isReal
                ? Eigensystem(sector, (row, column) => matrix[row, column].Real, entry => entry)
                : Eigensystem(sector, (row, column) => matrix[row, column], entry => entry);
            for (var column = 0; column < sector.Count; column++)
            {
                energies[sector[column]] = unit * values[column];
                for (var row = 0; row < sector.Count; row++)
                {
                    vectors[sector[row], sector[column]] = columns(row, column);
                }
            }

            control.Report(Stage, Interlocked.Add(ref done, sector.Count), matrix.Size);
        });
        return (energies, vectors);
    }

    private static (double[] Values, Func<int, int, Complex> Vectors) Eigensystem<T>(
        List<int> sector, Func<int, int, T> entry, Func<T, Complex> widen)
        where T : struct, IEquatable<T>, IFormattable
    {
        var block = Matrix<T>.Build.Dense(sector.Count, sector.Count, (row, column) => entry(sector[row], sector[column]));
        var system = block.Evd(Symmetricity.Hermitian);
        return ([.. system.EigenValues.Select(value => value.Real)], (row, column) => widen(system.EigenVectors[row, column]));
    }
}

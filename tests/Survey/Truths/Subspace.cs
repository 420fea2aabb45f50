using System.Numerics;

namespace QuantumShadow.Classical.Survey;

/// <summary>An orthonormal basis of states that holds the initial one, and that the dynamics never leave.</summary>
internal abstract class Subspace
{
    protected abstract Complex[] Start { get; }

    /// <summary>⟨O(t)⟩ for each observable, from a state vector or, with dissipation, from a density matrix.</summary>
    public double[][][] Curves(Problem problem)
    {
        var size = Start.Length;
        PauliSum[] parts = [problem.Hamiltonian, .. problem.Drives.Select(drive => drive.Operator)];
        var flow = problem.IsOpen
            ? new LinearFlow(problem, [.. parts.Select((part, index) => Lindblad(part, index == 0 ? Jumps(problem) : []))])
            : new LinearFlow(problem, Array.ConvertAll(parts, Schrodinger));
        var states = flow.From(problem.IsOpen ? [.. Start.SelectMany(ket => Start.Select(bra => ket * Complex.Conjugate(bra)))] : Start)
            .ToList();
        return [.. problem.Observables.Select(Matrix).Select(matrix => new[] { states.Select(state => Mean(matrix, state)).ToArray() })];

        double Mean(Entry[] matrix, Complex[] state) => matrix.Sum(entry => (entry.Value * (problem.IsOpen
            ? state[(entry.Column * size) + entry.Row]
            : state[entry.Column] * Complex.Conjugate(state[entry.Row]))).Real);
    }

    protected static PauliSum[] Jumps(Problem problem) => [.. problem.Dissipation?.AllJumps(problem.SiteCount) ?? []];

    /// <summary>The entries at each place, added up.</summary>
    protected static Entry[] Merged(IEnumerable<Entry> entries) => [.. entries
        .AggregateBy(entry => (entry.Row, entry.Column), Complex.Zero, (sum, entry) => sum + entry.Value)
        .Where(place => place.Value.Magnitude > 1e-14)
        .Select(place => new Entry(place.Key.Row, place.Key.Column, place.Value))];

    /// <summary>An operator, projected onto the subspace.</summary>
    protected abstract Entry[] Matrix(PauliSum sum);

    // -iH, less the energy of the first state: that is a global phase, and may be large.
    private Entry[] Schrodinger(PauliSum hamiltonian)
    {
        var matrix = Matrix(hamiltonian);
        var energy = Array.Find(matrix, entry => entry is { Row: 0, Column: 0 }).Value;
        var shifted = matrix.Concat(Enumerable.Range(0, Start.Length).Select(index => new Entry(index, index, -energy)));
        return Merged(shifted.Select(entry => entry with { Value = -Complex.ImaginaryOne * entry.Value }));
    }

    // dρ/dt = Kρ + ρK† + Σ LρL†, with K = -iH - Σ L†L/2.
    private Entry[] Lindblad(PauliSum hamiltonian, PauliSum[] jumps)
    {
        var drift = Matrix(jumps.Aggregate(-Complex.ImaginaryOne * hamiltonian, (sum, jump) => sum - (0.5 * (jump.Adjoint() * jump))));
        var identity = Matrix(1);
        var gains = jumps.Select(Matrix).SelectMany(jump => Sandwich(jump, jump));
        return Merged(Sandwich(drift, identity).Concat(Sandwich(identity, drift)).Concat(gains));
    }

    // ρ → A ρ B†, with ρ stored row by row.
    private IEnumerable<Entry> Sandwich(Entry[] left, Entry[] right) =>
        from a in left
        from b in right
        select new Entry((a.Row * Start.Length) + b.Row, (a.Column * Start.Length) + b.Column, a.Value * Complex.Conjugate(b.Value));
}

namespace QuantumShadow.Classical;

/// <summary>
/// Proves that a curve cannot move, because the state is stationary or a parity forbids it. Letters that have no expectation
/// value in the state are charges, which add modulo 2. Every string that evolution reaches is the observable times terms of H, so
/// if no such product can cancel the observable's charges, all of them have expectation zero.
/// </summary>
internal sealed class SelectionRule
{
    // The proof only saves work, so it is given up when it takes long.
    private const int MostSteps = 5_000_000;

    private readonly QuantumState _state;

    // A basis of the charges of H's products, each listed under its highest charge.
    private readonly Dictionary<int, int[]> _rows = [];
    private int _steps;

    private SelectionRule(QuantumState state) => _state = state;

    /// <summary>Whether a parity keeps the curve where it starts.</summary>
    public static bool Freezes(Problem problem)
    {
        if (problem.Correlator is OtocCorrelator)
        {
            return false;
        }

        var rule = new SelectionRule(problem.InitialState);

        // Jumps that only damp keep every charge. The others are not followed.
        if (problem.Dynamics?.Dissipator is { HasFeeds: true })
        {
            return false;
        }

        foreach (var term in problem.Envelope.Span)
        {
            if (rule.Remainder(term.Operator, whole: false) is [.., var highest] row)
            {
                rule._rows[highest] = row;
            }
        }

        var partners = (problem.Probe ?? 1).Terms.Select(term => string.Join(' ', rule.Remainder(term.Operator, whole: true)))
            .ToHashSet();
        var moving = problem.Observable.Terms.Where(term => term.Operator.Weight > 0 || problem.Correlator is not null);
        return !moving.Any(term => partners.Contains(string.Join(' ', rule.Remainder(term.Operator, whole: true))))
            && rule._steps < MostSteps;
    }

    /// <summary>
    /// Whether no expectation value can change. A pure state is left alone by a jump L if it is an eigenvector of L and of L†L.
    /// </summary>
    public static bool IsStationary(Problem problem) => problem.Correlator is null && IsStationary(problem, problem.InitialState);

    private static bool IsStationary(Problem problem, QuantumState state)
    {
        if (problem.Dynamics is not { } dynamics)
        {
            return state.IsStationary(problem.Hamiltonian);
        }

        bool IsDark(PauliSum jump) => state.IsStationary(jump) && state.IsStationary(jump.Adjoint() * jump);
        return Array.TrueForAll(dynamics.Parts, state.IsStationary) && (dynamics.Dissipation is not { } noise || state switch
        {
            InfiniteTemperatureState => !dynamics.Dissipator!.HasFeeds,
            ProductState => noise.AllJumps(state.Sites).All(IsDark),
            _ => false,
        });
    }

    /// <summary>
    /// The charges, ascending, that the rows leave uncancelled: all that they can, or just until the highest is new.
    /// </summary>
    private int[] Remainder(PauliString pauli, bool whole)
    {
        var charges = new SortedSet<int>(_steps < MostSteps ? pauli.Factors.SelectMany(Charges) : []);
        var left = new List<int>();
        while (charges.Count > 0 && _steps++ < MostSteps)
        {
            if ((whole || left.Count == 0) && _rows.TryGetValue(charges.Max, out var row))
            {
                charges.SymmetricExceptWith(row);
                _steps += row.Length;
            }
            else
            {
                left.Add(charges.Max);
                charges.Remove(charges.Max);
            }
        }

        left.Reverse();
        return [.. left];
    }

    /// <summary>
    /// One charge for a letter off a product state's axis; at infinite temperature, one each for its X and its Z.
    /// </summary>
    private int[] Charges((int Site, Pauli Letter) factor) => (_state, factor.Letter) switch
    {
        (InfiniteTemperatureState, Pauli.Y) => [2 * factor.Site, (2 * factor.Site) + 1],
        (InfiniteTemperatureState, Pauli.Z) => [(2 * factor.Site) + 1],
        _ => _state.Admits(factor.Site, factor.Letter) ? [] : [2 * factor.Site],
    };
}

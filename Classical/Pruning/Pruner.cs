namespace QuantumShadow.Classical;

/// <summary>Prunes one observable under any scheme. Each call reuses the strings and vectors that earlier calls found.</summary>
internal sealed class Pruner
{
    // Under a budget alone, a hybrid basis starts from this many strings for each vector; more would hardly change the vectors.
    private const int StringsForVector = 1024;
    private const int MostStringsUnderBudget = 1 << 20;

    private readonly GrowthGraph _graph;
    private readonly long? _maxStrings;
    private readonly RunControl _control;
    private PauliBasis? _strings;
    private KrylovBasis? _krylov;

    /// <param name="terms">The Hamiltonian, from <see cref="Prepare"/>.</param>
    /// <param name="observable">A Hermitian operator.</param>
    /// <param name="options">Only its scale and size limit are used here; they hold for every call.</param>
    /// <param name="control">How the machine may be used.</param>
    public Pruner(TermIndex terms, PauliSum observable, PruningOptions options, RunControl control)
    {
        (_graph, _maxStrings, _control) = (new GrowthGraph(terms, observable, options.Scale), options.MaxStrings, control);
        Search = new BestFirstSearch(_graph, NewGuard(SizeGuard.PauliCure));
    }

    public BestFirstSearch Search { get; }

    /// <summary>Checks the inputs of pruning, and indexes the Hamiltonian.</summary>
    public static TermIndex Prepare(PauliSum hamiltonian, PauliSum observable, PruningOptions options, RunControl control)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(observable);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        hamiltonian.RequireHermitian("Hamiltonian", "hamiltonian");
        observable.RequireHermitian("observable", "observable");
        control.RequireMemory(16.0 * hamiltonian.Sites, $"An index of {hamiltonian.Sites} sites", "Number the sites from 0, without gaps.");
        return new TermIndex(hamiltonian);
    }

    /// <summary>The system for these options. Every call must name the same scheme.</summary>
    public ShadowSystem Build(PruningOptions options)
    {
        options.RequireEnds();
        if (options.Scheme == PruningScheme.Pauli)
        {
            return ShadowSystem.OnStrings(Strings(options, options.Budget), _control);
        }

        var most = Math.Min(options.Budget, options.MaxDimension ?? int.MaxValue);
        if (options.Scheme == PruningScheme.Krylov)
        {
            _krylov ??= new KrylovBasis(new KrylovStrings(_graph, NewGuard(SizeGuard.KrylovCure)), _control);
        }
        else
        {
            var unlimited = options.Threshold is not null || options.MaxLayers is not null;
            var budget = Math.Min(Math.Min((long)StringsForVector * most, MostStringsUnderBudget), (_maxStrings ?? long.MaxValue) / 2);
            var strings = Strings(options, unlimited ? int.MaxValue : (int)Math.Max(budget, _graph.Roots.Length));
            _krylov = _krylov?.Strings(0) == strings ? _krylov : new KrylovBasis(strings, _control);
        }

        return ShadowSystem.OnKrylov(_krylov, _krylov.Dimension(options.KrylovThreshold ?? 0, most));
    }

    private PauliBasis Strings(PruningOptions options, int budget)
    {
        if (_graph.Roots.Length > budget)
        {
            throw new LimitExceededException(
                $"The observable has {_graph.Roots.Length} strings, and {options.Qubits} qubits hold {budget} operators. "
                + "Raise pruning.qubits, set pruning.split, or use the hybrid scheme, in which the observable is one vector.")
            { Key = "pruning.qubits" };
        }

        var threshold = options.Threshold ?? 0;
        var strings = options.MaxLayers is { } layers
            ? LayeredSearch.Run(_graph, threshold, layers, NewGuard(SizeGuard.PauliCure))
            : Search.To(threshold, budget);
        if (strings.Count > budget)
        {
            strings = strings.FirstClasses(strings.Classes.Count(weightClass => weightClass.End <= budget));
        }

        if (strings.Count < _graph.Roots.Length)
        {
            // Not even the class of weight 1 fits, so it is cut between layers.
            strings = LayeredSearch.Run(_graph, 1, options.MaxLayers ?? int.MaxValue, NewGuard(SizeGuard.PauliCure), budget);
        }

        return _strings = _strings is not null && _strings.HasSameStrings(strings) ? _strings : strings;
    }

    private SizeGuard NewGuard(string cure) => new(_maxStrings, cure, _control);
}

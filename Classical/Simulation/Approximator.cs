namespace QuantumShadow.Classical;

/// <summary>Prunes a problem's operators under any options. Each call reuses what earlier calls found.</summary>
internal sealed class Approximator
{
    private readonly Problem _problem;
    private readonly TermIndex _terms;
    private readonly RunControl _control;
    private readonly Pruner? _joint;
    private readonly SplitPruner? _split;
    private readonly Pruner? _partner;

    public Approximator(Problem problem, RunControl control)
    {
        (_problem, _control) = (problem, control);
        _terms = Pruner.Prepare(problem.Hamiltonian, problem.Observable, problem.Pruning, control);
        if (problem.Split)
        {
            _split = new SplitPruner(_terms, problem.Observable, control);
        }
        else
        {
            _joint = NewPruner(problem.Observable);
        }

        if (problem.Correlator is TwoPointCorrelator { At: not 0 } correlator)
        {
            _partner = NewPruner(correlator.With);
        }
    }

    /// <summary>The energy unit of the weights.</summary>
    public double Scale => _problem.Pruning.Scale ?? (_terms.Count == 0 ? 1 : Math.Abs(_terms.Coefficient(0)));

    /// <summary>A search that shows how the basis grows: the observable's, or that of its middle term if it is split.</summary>
    public BestFirstSearch Scout => field ??= (_joint ?? NewPruner(MiddleTerm())).Search;

    /// <summary>The options of a hybrid scheme's strings.</summary>
    public static PruningOptions FirstStage(PruningOptions hybrid) =>
        hybrid with { Scheme = PruningScheme.Pauli, KrylovThreshold = null, MaxDimension = null, Qubits = null };

    public Approximation Build(PruningOptions options)
    {
        var ofOneCopy = options with { Qubits = options.Qubits / _problem.Copies };
        var systems = _joint is null ? _split!.Build(ofOneCopy) : [_joint.Build(ofOneCopy)];
        return new Approximation(systems, _partner is null ? null : Partner(_partner, ofOneCopy), options);
    }

    /// <summary>B is evolved classically, so a hybrid scheme's second stage would only add to its error.</summary>
    private ShadowSystem Partner(Pruner pruner, PruningOptions options) => options switch
    {
        { Scheme: not PruningScheme.Hybrid } => pruner.Build(options),
        { Threshold: null, MaxLayers: null } => ShadowSystem.OnStrings(pruner.Build(options).Basis, _control),
        _ => pruner.Build(FirstStage(options)),
    };

    private Pruner NewPruner(PauliSum observable) => new(_terms, observable, _problem.Pruning, _control);

    private PauliSum MiddleTerm() =>
        _problem.Observable.Terms.Where(term => term.Operator.Weight > 0).ToList() is { Count: > 0 } terms
            ? terms[terms.Count / 2]
            : _problem.Observable;
}

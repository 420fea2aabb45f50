namespace QuantumShadow.Classical;

/// <summary>Prunes every operator that a problem evolves, with the pruners of one scheme.</summary>
internal sealed class ProblemPruner
{
    private readonly int _copies;
    private readonly SplitPruner? _split;
    private readonly IPruner[] _pruners = [];
    private readonly IPruner[] _partners = [];

    public ProblemPruner(Study study, PruningOptions options, Func<PruningTask, IPruner> newPruner)
    {
        var (problem, control) = (study.Problem, study.Control);
        var operators = Array.ConvertAll(study.Evolved, evolved => evolved.Operator);
        _copies = problem.Copies;

        // Under a drive an adaptive basis gains more from being resumed from round to round, which a shared search is not.
        var resumes = options.Scheme == PruningScheme.Adaptive && problem is { Drives.Count: > 0, WantsCurvesAlone: true, Split: false };
        if (operators.Length > 1 && study.TermsShowSymmetry && !resumes)
        {
            var (quiet, tasks) = (control with { Progress = null }, new Dictionary<PauliSum, PruningTask>());
            _split = new SplitPruner(study.Terms, operators, sum => newPruner(TaskFor(sum)), control);

            PruningTask TaskFor(PauliSum sum) => tasks.TryGetValue(sum, out var task)
                ? task
                : tasks[sum] = study.TaskFor(sum, options, problem.End) with { Control = quiet };
        }
        else
        {
            _pruners = Array.ConvertAll(operators, sum => newPruner(study.TaskFor(sum, options, problem.End)));
        }

        if (problem.Correlator is TwoPointCorrelator { At: not 0 } correlator)
        {
            _partners = Array.ConvertAll(
                EvolvedOperator.HermitianParts(correlator.With), part => newPruner(study.TaskFor(part, options, correlator.At)));
        }
    }

    /// <summary>The observable's pruner, if it is the one operator that is evolved.</summary>
    public IPruner? Joint => _pruners is [var only] ? only : null;

    public Approximation Build(PruningOptions options)
    {
        var ofOneCopy = options with { Qubits = options.Qubits / _copies };
        var systems = _split?.Build(ofOneCopy) ?? Array.ConvertAll(_pruners, pruner => pruner.Build(ofOneCopy));
        return new Approximation(systems, Array.ConvertAll(_partners, partner => partner.Build(ofOneCopy)), options);
    }
}

using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Copies the library's results into the stored form.</summary>
internal static class ResultBuilder
{
    public static RunResult Of(ProblemSetup setup, PruningResult pruning)
    {
        var (basis, used) = (pruning.Basis, pruning.Pruning);
        return new RunResult
        {
            Problem = used.Scale is { } scale ? setup.Document.WithFound("pruning.scale", scale) : setup.Document,
            Sites = pruning.Sites,
            Inputs = setup.Inputs,
            Files = setup.Files,
            State = setup.State,
            Observable = setup.Observable,
            Basis = new BasisSize(basis.Strings, basis.NonZeros, basis.Dimension, basis.Qubits, basis.Registers, basis.Symmetry),
            Pruning = new PruningSummary(
                SchemeList.Of(used).Name,
                used.Threshold,
                used.KrylovThreshold,
                used.MaxLayers,
                used.MaxDimension,
                used.Symmetry == true,
                PruningTable.NameOf(used.Edge!.Value)),
            Lanczos = Copy(pruning.Lanczos),
            Growth = pruning.Growth is { } growth ? Of(growth) : null,
            Krylov = pruning.KrylovStrings is { } strings ? new KrylovSummary(Widen(strings), null) : null,
            Warnings = [.. setup.Warnings, .. pruning.Warnings],
            Limit = pruning.LimitReached,
        };
    }

    public static RunResult Of(ProblemSetup setup, SimulationResult run)
    {
        var result = Of(setup, (PruningResult)run);
        return result with
        {
            Times = Copy(run.Times),
            Curves = CurveSet.Of(setup, run.Reference) is { } many ? WithValues(many, run.Curves) : null,
            Spread = SpreadSummary.Of(run.Spread),
            Shadow = run.Curves.Count == 0 ? Copy(run.Shadow) : null,
            ShadowImag = Copy(run.ShadowImaginary),
            Exact = Copy(run.Exact),
            ExactImag = Copy(run.ExactImaginary),
            Reference = ReferenceSummary.Of(run.Reference),
            CosineAccuracy = run.CosineAccuracy,
            Error = Of(run.Error),
            Transport = run.Transport is { } transport ? Of(transport) : null,
            Tracked = run.Tracked.Count > 0 ? Of(run.Tracked) : null,
            Krylov = run.KrylovComplexity is { } complexity ? new KrylovSummary(result.Krylov?.Strings, Copy(complexity)) : result.Krylov,
        };
    }

    public static ErrorSummary Of(ErrorReport error) => new()
    {
        Estimate = Copy(error.Estimate),
        Bound = Copy(error.Bound),
        OperatorBound = Copy(error.OperatorBound),
        APriori = Copy(error.APriori),
        KrylovResidual = Copy(error.KrylovResidual),
        TrustedUntil = error.TrustedUntil,
    };

    public static TransportSummary Of(Transport transport) => new(
        [transport.Window.From, transport.Window.To],
        [.. transport.Diffusion],
        transport.Exponent,
        Copy(transport.ExactDiffusion),
        transport.ExactExponent);

    private static CurveSet WithValues(CurveSet many, IReadOnlyList<SimulationResult> curves)
    {
        double[][]? Each(Func<SimulationResult, IReadOnlyList<double>?> part) =>
            part(curves[0]) is null ? null : [.. curves.Select(curve => Copy(part(curve))!)];

        return many with
        {
            Shadow = Each(curve => curve.Shadow),
            ShadowImag = Each(curve => curve.ShadowImaginary),
            Exact = Each(curve => curve.Exact),
            ExactImag = Each(curve => curve.ExactImaginary),
            Estimate = Each(curve => curve.Error.Estimate),
        };
    }

    private static TrackedCurve[] Of(IReadOnlyList<TrackedOperator> tracked) =>
    [
        .. tracked.Select(each => new TrackedCurve(
            each.Operator.ToString(), [.. each.Shadow], Copy(each.Exact), each.EffectiveThreshold, each.EffectiveOrder)),
    ];

    private static GrowthSummary Of(OperatorGrowth growth) => new(
        Widen(growth.Sites),
        [.. growth.Strings],
        [.. growth.Weights],
        [.. growth.CountsBySite.Select(layer => layer.ToArray())],
        [.. growth.WeightsBySite.Select(layer => layer.ToArray())],
        growth.Pays,
        growth.Verdict);

    private static long[] Widen(IReadOnlyList<int> counts) => [.. counts.Select(count => (long)count)];

    private static double[]? Copy(IReadOnlyList<double>? values)
    {
        if (values is null or double[])
        {
            return (double[]?)values;
        }

        var copy = new double[values.Count];
        for (var index = 0; index < copy.Length; index++)
        {
            copy[index] = values[index];
        }

        return copy;
    }
}

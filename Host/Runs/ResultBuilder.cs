using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Copies the library's results into the stored form.</summary>
internal static class ResultBuilder
{
    public static RunResult Of(ProblemSetup setup, PruningResult pruning)
    {
        var (basis, used) = (pruning.Basis, pruning.Pruning);
        return Of(setup) with
        {
            Problem = used.Scale is { } scale ? setup.Document.WithFound("pruning.scale", scale) : setup.Document,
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
            Curves = [.. run.Curves.DefaultIfEmpty(run).Select((curve, index) => Of(setup, index, curve))],
            Positions = Positions(setup.Physics.Profile),
            Spread = run.Spread is { } spread ? Of(spread) : null,
            Spectrum = Of(setup, run.Spectrum),
            Reference = Of(run.Reference),
            CosineAccuracy = run.CosineAccuracy,
            Error = Of(run.Error),
            Transport = run.Transport is { } transport ? Of(transport) : null,
            Tracked = run.Tracked.Count > 0 ? Of(run.Tracked) : null,
            Krylov = run.KrylovComplexity is { } complexity ? new KrylovSummary(result.Krylov?.Strings, Copy(complexity)) : result.Krylov,
        };
    }

    public static RunResult Of(ProblemSetup setup, ReferenceResult reference) => Of(setup) with
    {
        Times = Copy(reference.Times),
        Curves =
        [
            .. reference.Curves.DefaultIfEmpty(reference).Select((curve, index) => new CurveResult
            {
                Name = setup.CurveNames.ElementAtOrDefault(index),
                Times = Copy(curve.Times),
                Reference = Of(curve),
            }),
        ],
        Positions = Positions(setup.Physics.Profile),
        Spectrum = Of(setup, reference.Spectrum),
        Reference = Of(reference),
        Warnings = [.. setup.Warnings, .. reference.Spectrum?.Warnings ?? []],
        Limit = reference.LimitReached,
    };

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
        transport.ExactExponent,
        Copy(transport.DiffusionError),
        transport.ExponentError);

    /// <summary>What the problem alone says.</summary>
    private static RunResult Of(ProblemSetup setup) => new()
    {
        Problem = setup.Document,
        Sites = setup.Physics.SiteCount,
        Inputs = setup.Inputs,
        Files = setup.Files,
        State = setup.State,
        Observable = setup.Observable,
        Basis = new BasisSize(0, 0, 0, 0, 0),
        Warnings = setup.Warnings,
    };

    private static CurveResult Of(ProblemSetup setup, int index, SimulationResult curve) => new()
    {
        Name = setup.CurveNames.ElementAtOrDefault(index),
        Times = Copy(curve.Times),
        Shadow = Copy(curve.Shadow),
        ShadowImag = Copy(curve.ShadowImaginary),
        Exact = Copy(curve.Exact),
        ExactImag = Copy(curve.ExactImaginary),
        Error = Of(curve.Error),
        Reference = Of(curve.Reference),
    };

    private static ReferenceSummary? Of(ReferenceResult? reference) => reference is null
        ? null
        : new([.. reference.Values], Copy(reference.Imaginary), [.. reference.Error], reference.TrustedUntil, reference.Sites)
        {
            Method = reference.Method,
        };

    private static SpectrumSummary? Of(ProblemSetup setup, Spectrum? spectrum) => spectrum is null ? null : new(
        [.. spectrum.Frequencies],
        setup.Physics.Spectrum!.WaveVectors is { Count: > 0 } vectors ? CopyEach(vectors) : null,
        CopyEach(spectrum.Values),
        spectrum.Error is { } error ? CopyEach(error) : null,
        spectrum.Broadening);

    private static double[][] CopyEach(IReadOnlyList<IReadOnlyList<double>> lists) => [.. lists.Select(list => Copy(list)!)];

    public static SpreadSummary Of(Spread spread) => new(
        [spread.Window.From, spread.Window.To],
        spread.Dimensions,
        [.. spread.MeanSquareDistance],
        spread.DiffusionConstant,
        Copy(spread.ExactMeanSquareDistance),
        spread.ExactDiffusionConstant,
        spread.DiffusionError);

    public static double[][]? Positions(Profile? profile) =>
        profile?.Lattice.Position(0) is null ? null : [.. profile.Places.Select(place => Middle(profile.Lattice, place))];

    /// <summary>The middle of a bond. One that closes a ring lies half a step beyond its first site.</summary>
    private static double[] Middle(Lattice lattice, Bond place)
    {
        var (from, (x, y)) = (lattice.Position(place.From)!.Value, lattice.Step(place));
        return [Math.Round(from.X + (x / 2), 9), Math.Round(from.Y + (y / 2), 9)];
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

    private static double[]? Copy(IReadOnlyList<double>? values) => values as double[] ?? values?.ToArray();
}

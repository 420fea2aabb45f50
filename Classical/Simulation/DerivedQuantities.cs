namespace QuantumShadow.Classical;

/// <summary>What is computed from a run's curves, with errors that follow from the best curves that the run knows.</summary>
internal sealed class DerivedQuantities(Study study, Judge judge)
{
    private bool HasKnownErrors => Array.TrueForAll(judge.Best, curve => double.IsFinite(curve.Error[^1]));

    /// <summary>The mean square distance and the diffusion constant of a profile; null if it has none.</summary>
    /// <param name="places">The result of each place.</param>
    /// <param name="error">The error of them all.</param>
    public Spread? Spread(SimulationResult[] places, ErrorReport error) => Classical.Spread.Of(
        study.Asked,
        Array.ConvertAll(places, place => new ProfileCurve(place.Shadow, place.Error.Estimate)),
        places[0].Exact is null ? null : [.. places.Select(place => place.Exact!)],
        error.Estimate is not null && HasKnownErrors ? Array.ConvertAll(judge.Best, AsAsked) : null,
        error.Estimate is null ? study.Asked.End : error.TrustedUntil,
        JudgedMoment);

    /// <summary>The spectrum of the best known curves or, where those have no error of their own, of the pruned ones.</summary>
    public Spectrum Spectrum(Solution solution, double[][]? estimates, double limit)
    {
        var curves = estimates is null || HasKnownErrors
            ? judge.Best
            : [.. solution.Curves.Zip(estimates, (curve, estimate) => new KnownCurve(curve.Parts, estimate))];
        return new SpectrumStage(study.Asked, study.Times.All, limit, study.Control).Of(curves, judge.Evidence);
    }

    private ProfileCurve AsAsked(KnownCurve curve) => new(study.Times.AsAsked(curve.Parts[0]), study.Times.AsAsked(curve.Error));

    /// <summary>A quantity that is made of a whole profile, as the judge's own basis gives it.</summary>
    private ProfileCurve? JudgedMoment(Func<ProfileCurve[], double[]> moment)
    {
        Curve Derive(Curve[] curves) => new([moment(Array.ConvertAll(curves, curve => new ProfileCurve(study.Times.AsAsked(curve.Real))))]);
        var derived = judge.Evidence is { } each ? OwnError.OfDerived(each, Derive) : null;
        return derived is null ? null : new(derived.Own.Real, derived.Total());
    }
}

namespace QuantumShadow.Classical;

/// <summary>Refuses a spectrum that makes no sense in its problem.</summary>
internal static class SpectrumRules
{
    private const int MostFrequencies = 100_000;
    private const double MostTimes = 1e6;

    public static void Check(Problem problem, SpectrumOptions options)
    {
        if (problem.Correlator is not TwoPointCorrelator { At: 0 })
        {
            throw Refusal.Invalid(
                "spectrum", $"A spectrum is the transform of ⟨A(t) B(0)⟩. Give a [correlator] of kind \"two-point\", with no 'at'.");
        }

        if (problem.Drives.Count > 0)
        {
            throw Refusal.Invalid("spectrum", $"Under a drive ⟨A(t) B(t')⟩ is no function of t - t'. Remove [spectrum] or the drive.");
        }

        if (!(double.IsFinite(options.To - options.From) && options.From <= options.To && options.Count is >= 1 and <= MostFrequencies))
        {
            throw Refusal.Invalid(
                "spectrum.omega", $"spectrum.omega must be [from, to, count], ascending, with a count from 1 to {MostFrequencies}.");
        }

        if (options.Broadening is { } broadening && Refusal.RequireFinite("spectrum.broadening", broadening) <= 0)
        {
            throw Refusal.Invalid("spectrum.broadening", $"spectrum.broadening is {broadening}. Give a width above 0, or leave it out.");
        }

        CheckWaveVectors(problem.Profile?.Lattice, options.WaveVectors);
        CheckTimes(problem, options);
    }

    private static void CheckTimes(Problem problem, SpectrumOptions options)
    {
        if (problem.Times is not ([] or [0, .., > 0]))
        {
            throw Refusal.Invalid("time", $"A spectrum is an integral from t = 0. Give times from 0 to an end above 0.");
        }

        var longest = problem.Times.Zip(problem.Times.Skip(1), (time, next) => next - time).DefaultIfEmpty().Max();
        if (problem.Times.Count * longest / options.LongestStep(problem) is > MostTimes and var count)
        {
            const string Cure = "Narrow spectrum.omega, or shorten time.end.";
            throw Refusal.Limit("spectrum.omega", $"This spectrum needs {count:0.#e0} times, and the limit is {MostTimes:0e0}. {Cure}");
        }
    }

    private static void CheckWaveVectors(Lattice? lattice, IReadOnlyList<IReadOnlyList<double>> vectors)
    {
        const string Key = "spectrum.q";
        if (vectors.Count == 0)
        {
            return;
        }

        if (lattice is null)
        {
            throw Refusal.Invalid(Key, $"{Key} sums over the places of a profile. Give observable.profile, or remove {Key}.");
        }

        var sites = Enumerable.Range(0, lattice.Sites).ToList();
        if (sites.Exists(site => lattice.Rise(new Bond(0, site)) != 0))
        {
            throw Refusal.Invalid(Key, $"{Key} is for a chain or a plane. Remove it, for the spectrum of each place.");
        }

        var isPlane = sites.Exists(site => lattice.Position(site)?.Y != lattice.Position(0)?.Y);
        if (!vectors.All(q => (q.Count == 2 || (q.Count == 1 && !isPlane)) && q.All(double.IsFinite)))
        {
            var wanted = isPlane
                ? "two finite components, as in q = [[3.14, 0], [3.14, 3.14]]"
                : "one finite component, as in q = [1.0, 3.14]";
            throw Refusal.Invalid(Key, $"On this lattice each entry of {Key} has {wanted}.");
        }
    }
}

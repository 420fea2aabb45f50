namespace QuantumShadow.Classical;

/// <summary>
/// What exact solutions cost, in seconds of one two-core machine. It is a model, not a clock, so that choices made by it are the
/// same on every machine.
/// </summary>
internal static class ExactCost
{
    // For each amplitude: one term's share of a product with H, and the passes that a product or a measurement needs anyway.
    private const double SecondsPerPass = 4e-10;
    private const double PassesPerProduct = 10;
    private const double PassesPerMeasurement = 5;
    private const double SecondsPerSystem = 1e-4;

    /// <summary>The cost of <see cref="ExactEvolution.Curves"/>; infinite if it would refuse so long a time.</summary>
    /// <param name="hamiltonian">H.</param>
    /// <param name="sites">The sites of one state vector.</param>
    /// <param name="members">The number of state vectors.</param>
    /// <param name="measured">The number of terms in all observables.</param>
    /// <param name="times">The times.</param>
    /// <param name="correlator">The correlator, if there is one.</param>
    public static double OfVectors(
        PauliSum hamiltonian,
        int sites,
        double members,
        double measured,
        IReadOnlyList<double> times,
        TwoPointCorrelator? correlator)
    {
        int notOnlyX = 0, notOnlyZ = 0;
        foreach (var term in hamiltonian.Span)
        {
            var pauli = new BitPauli(term.Operator.Packed);
            (notOnlyX, notOnlyZ) = (notOnlyX + (pauli.Signs == 0 ? 0 : 1), notOnlyZ + (pauli.Flips == 0 ? 0 : 1));
        }

        var span = (times.Count == 0 ? 0 : times[^1]) + (2 * Math.Abs(correlator?.At ?? 0));
        var phase = Norms.SumOfSizes(hamiltonian, withConstant: false) * span;
        if (phase > ExactEvolution.MaxPhase)
        {
            return double.PositiveInfinity;
        }

        // A Chebyshev series over the phase x has about x + 10 x^(1/3) terms.
        var series = Math.Max(1, Math.Ceiling((double)times.Count / ExactEvolution.MostTimesPerSeries));
        var products = (correlator is null ? 1 : 2) * (phase + (series * (4 + (10 * Math.Cbrt(phase / series)))));
        var passes = (products * (Math.Min(notOnlyX, notOnlyZ) + PassesPerProduct))
            + (times.Count * measured * PassesPerMeasurement);
        return SecondsPerSystem + (SecondsPerPass * members * passes * Math.Pow(2, Math.Max(sites, VectorOperator.MinSites + 2)));
    }

    /// <summary>The cost of <see cref="SpectralSolver.Curves"/>.</summary>
    public static double OfSpectrum(PauliSum hamiltonian, int sites, int observables, int times)
    {
        const double SecondsToLoad = 0.03;
        const double SecondsPerRealCube = 8e-9;
        const double SecondsPerComplexCube = 4e-8;
        const double PassesPerEntry = 400;
        const double PassesPerTime = 1;
        var (sectors, size) = (SpectralSolver.Sectors(hamiltonian, sites), Math.Pow(2, sites));
        var cubes = sectors.Sum(sector => Math.Pow(sector.Count, 3)) / Math.Min(2, sectors.Count);
        var products = 2 * size * sectors.Sum(sector => Math.Pow(sector.Count, 2));
        var passes = ((observables + 1) * (products + (PassesPerEntry * size * size)))
            + (PassesPerTime * observables * times * size * size);
        var perCube = ScaledHamiltonian.HasRealEntries(hamiltonian) ? SecondsPerRealCube : SecondsPerComplexCube;
        return SecondsToLoad + (perCube * cubes) + (SecondsPerPass * passes);
    }

    /// <summary>The cost of <see cref="DrivenSolver.Curves"/>, on a state vector or a density matrix.</summary>
    public static double OfDriven(
        Dynamics dynamics, int sites, bool isDensity, double measured, IReadOnlyList<double> times, bool isCorrelator)
    {
        const double ProductsPerRadian = 12;
        const double ProductsPerStretch = 25;
        var end = times.Count == 0 ? 0 : times[^1];
        var envelope = dynamics.Envelope(end);
        var jumps = dynamics.Dissipation?.AllJumps(sites).ToArray() ?? [];
        var rate = Norms.SumOfSizes(envelope, withConstant: false) + jumps.Sum(jump => jump.Norm * jump.Norm);
        var stretches = times.Count + dynamics.Drives.Sum(drive => drive.Waveform.Steps(end));
        var products = (ProductsPerRadian * rate * end) + (ProductsPerStretch * stretches);
        var terms = dynamics.Parts.Sum(part => part.Terms.Count) + jumps.Sum(jump => jump.Terms.Count * jump.Terms.Count);
        var passes = ((isDensity || isCorrelator ? 2 : 1) * products * (terms + PassesPerProduct))
            + (times.Count * measured * PassesPerMeasurement);
        var qubits = Math.Max((isDensity ? 2 : 1) * sites, VectorOperator.MinSites + 2);
        return SecondsPerSystem + (SecondsPerPass * passes * Math.Pow(2, qubits));
    }
}

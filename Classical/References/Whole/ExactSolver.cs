using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>Exact curves of small systems from a state vector, with no matrix for H and no pruning.</summary>
public static class ExactSolver
{
    /// <summary>
    /// The most sites in a pure state. A mixed state or an OTOC costs as much as twice its sites, so it may have half.
    /// </summary>
    public static int MaxSites => 26;

    /// <summary>⟨O(t)⟩ at each time.</summary>
    /// <exception cref="LimitExceededException">The system has too many sites, or does not fit in memory.</exception>
    public static double[] Expectation(
        PauliSum hamiltonian, PauliSum observable, QuantumState state, IReadOnlyList<double> times, RunControl? control = null) =>
        Array.ConvertAll(
            Curves(hamiltonian, [observable], state, times, null, control ?? RunControl.Default)[0], value => value.Real);

    /// <summary>⟨A(t) B(t')⟩ at each time t, A being the observable.</summary>
    /// <exception cref="LimitExceededException">The system has too many sites, or does not fit in memory.</exception>
    public static Complex[] TwoPoint(
        PauliSum hamiltonian,
        PauliSum observable,
        TwoPointCorrelator correlator,
        QuantumState state,
        IReadOnlyList<double> times,
        RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(correlator);
        return Curves(hamiltonian, [observable], state, times, correlator, control ?? RunControl.Default)[0];
    }

    /// <summary>Tr(√ρ W V(t) W √ρ V(t)) at each time, V being the observable, by evolving the thermofield double.</summary>
    /// <exception cref="LimitExceededException">The system has too many sites, or does not fit in memory.</exception>
    public static double[] Otoc(
        PauliSum hamiltonian,
        PauliSum observable,
        OtocCorrelator correlator,
        IReadOnlyList<double> times,
        RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(correlator);
        RequireSound(hamiltonian, [observable], times, areHermitian: true);
        control ??= RunControl.Default;
        var sites = Math.Max(correlator.W.Sites, Math.Max(hamiltonian.Sites, observable.Sites));
        RequireSmall(sites, doubled: true);
        var thermofield = Thermofield(hamiltonian, correlator, sites, control);
        var evolution = new ExactEvolution(hamiltonian - TransposedCopy(hamiltonian, sites), 2 * sites, control);
        var curves = evolution.Curves([observable * TransposedCopy(observable, sites)], thermofield, times, null);
        return Array.ConvertAll(curves[0], value => value.Real);
    }

    /// <summary>For each observable, the parts of its curve in a problem: real, and then imaginary if there is one.</summary>
    internal static double[][][] Solve(
        Problem problem, IReadOnlyList<PauliSum> observables, IReadOnlyList<double> times, RunControl control)
    {
        if (problem is { IsOtocProfile: true, IsStatic: false })
        {
            // As it was posed: V is evolved under H and the drives, against each W in turn.
            var posed = problem with { Hamiltonian = -problem.Hamiltonian };
            return [.. observables.SelectMany(w => DrivenOtocs(posed, new OtocCorrelator(w), [problem.Probe!], times, control))];
        }

        if (problem.Correlator is OtocCorrelator otoc)
        {
            return problem.IsStatic
                ? [.. observables.Select(observable => new[] { Otoc(problem.Hamiltonian, observable, otoc, times, control) })]
                : DrivenOtocs(problem, otoc, observables, times, control);
        }

        var twoPoint = problem.Correlator as TwoPointCorrelator;
        var size = observables.Max(observable => Norms.SumOfSizes(observable)) * Norms.SumOfSizes(problem.Probe ?? 1);
        var error = Math.Min(DrivenSolver.ExactError, 0.01 * (problem.Tolerance ?? 1) / size);
        var curves = problem.Dynamics is { } dynamics
            ? DrivenSolver.For(dynamics, problem.InitialState, control).Curves(observables, times, twoPoint?.With, error, twoPoint?.At ?? 0)
            : Curves(problem.Hamiltonian, observables, problem.InitialState, times, twoPoint, control);
        return Array.ConvertAll(curves, curve => Parts(curve, twoPoint));
    }

    /// <summary>
    /// The modelled cost of a problem's exact check; infinite if it would be refused. See <see cref="ExactCost"/>.
    /// </summary>
    internal static double Seconds(Problem problem) =>
        Seconds(problem, [.. problem.Observables, .. problem.Track], problem.Times);

    /// <summary>The modelled cost of <see cref="Solve"/>.</summary>
    internal static double Seconds(Problem problem, IReadOnlyList<PauliSum> observables, IReadOnlyList<double> times)
    {
        var (sites, doubled) = (Math.Max(problem.SiteCount, problem.Hamiltonian.Sites), problem.ExactIsDoubled);
        if (!doubled && problem.State is { IsMixed: true })
        {
            return 0;
        }

        if (sites > (doubled ? MaxSites / 2 : MaxSites))
        {
            return double.PositiveInfinity;
        }

        var (measured, passes) = (Terms(observables), problem.Correlator is OtocCorrelator ? observables.Count : 1);
        if (problem.Dynamics is { } dynamics)
        {
            var thereAndBack = problem.Correlator is TwoPointCorrelator { At: > 0 and var at }
                ? ExactCost.OfDriven(dynamics, sites, doubled, 0, [at], isCorrelator: true)
                : 0;
            var forwards = ExactCost.OfDriven(dynamics, sites, doubled, measured, times, problem.Correlator is not null);
            return thereAndBack + (passes * forwards);
        }

        var twoPoint = problem.Correlator as TwoPointCorrelator;
        var evolution = ExactCost.OfVectors(problem.Hamiltonian, sites, doubled ? 1 << sites : 1, measured, times, twoPoint);

        // The two copies of an OTOC have twice the terms and twice the range of energies. Each of its curves is evolved anew.
        return twoPoint is not null && SpectralSolver.Beta(problem.State, problem.Hamiltonian) is not null
            ? Math.Min(evolution, ExactCost.OfSpectrum(problem.Hamiltonian, sites, observables.Count, times.Count))
            : problem.Copies * problem.Copies * passes * evolution;
    }

    /// <summary>The real part of a curve, and the imaginary part too if it is a correlator's.</summary>
    internal static double[][] Parts(Complex[] curve, TwoPointCorrelator? correlator)
    {
        var real = Array.ConvertAll(curve, value => value.Real);
        return correlator is null ? [real] : [real, Array.ConvertAll(curve, value => value.Imaginary)];
    }

    /// <summary>The curves of several observables from one evolution.</summary>
    internal static Complex[][] Curves(
        PauliSum hamiltonian,
        IReadOnlyList<PauliSum> observables,
        QuantumState state,
        IReadOnlyList<double> times,
        TwoPointCorrelator? correlator,
        RunControl control)
    {
        ArgumentNullException.ThrowIfNull(state);
        RequireSound(hamiltonian, observables, times, areHermitian: correlator is null);
        state.RequireSites(observables.Append(hamiltonian).Append(correlator?.With ?? PauliSum.Zero).Max(sum => sum.Sites));
        if (correlator is null && state is { IsMixed: true, IsExact: true } && state.IsStationary(hamiltonian))
        {
            state.Prepare(control);
            return [.. observables.Select(observable => Constant(observable, state, times.Count))];
        }

        RequireSmall(state.Sites, doubled: state.IsMixed);
        if (correlator is not null && SpectralSolver.Beta(state, hamiltonian) is { } beta && IsSpectralCheaper())
        {
            return SpectralSolver.Curves(hamiltonian, observables, correlator, (beta, state.Sites), times, control);
        }

        return new ExactEvolution(hamiltonian, state.Sites, control)
            .Curves(observables, state.Ensemble(control), times, correlator);

        bool IsSpectralCheaper() => correlator.With.IsHermitian
            && ExactCost.OfSpectrum(hamiltonian, state.Sites, observables.Count, times.Count)
                < ExactCost.OfVectors(hamiltonian, state.Sites, 1 << state.Sites, Terms(observables), times, correlator);
    }

    internal static void RequireSmall(int sites, bool doubled)
    {
        var (most, kind) = doubled ? (MaxSites / 2, " in a mixed state or an OTOC") : (MaxSites, "");
        if (sites > most)
        {
            throw Refusal.Limit(
                "checks.exact",
                $"The exact solver holds at most {most} sites{kind}, and this has {sites}. Set checks.exact = false.");
        }
    }

    /// <summary>W √ρ as a state of twice the sites.</summary>
    private static Ensemble Thermofield(PauliSum hamiltonian, OtocCorrelator correlator, int sites, RunControl control)
    {
        var start = correlator.PerturbedRoot(hamiltonian, sites, control).Columns();
        return new Ensemble(1, (_, real, imaginary) =>
        {
            for (var column = 0; column < start.Members; column++)
            {
                start.Write(column, real[(column << sites)..], imaginary[(column << sites)..]);
            }
        });
    }

    /// <summary>The thermofield double of H, evolved under H(t) on one copy and -H(t)ᵀ on the other.</summary>
    private static double[][][] DrivenOtocs(
        Problem problem, OtocCorrelator correlator, IReadOnlyList<PauliSum> observables, IReadOnlyList<double> times, RunControl control)
    {
        var sites = problem.SiteCount;
        RequireSmall(sites, doubled: true);
        PauliSum OnBoth(PauliSum sum) => sum - TransposedCopy(sum, sites);
        Drive[] drives = [.. problem.Drives.Select(drive => new Drive(OnBoth(drive.Operator), drive.Waveform))];
        var thermofield = Thermofield(problem.Hamiltonian, correlator, sites, control);
        var solver = new DrivenSolver(new Dynamics(OnBoth(problem.Hamiltonian), drives, null), thermofield, 2 * sites, control);
        var curves = solver.Curves([.. observables.Select(observable => observable * TransposedCopy(observable, sites))], times);
        return Array.ConvertAll(curves, curve => Parts(curve, correlator: null));
    }

    private static int Terms(IReadOnlyList<PauliSum> observables) => observables.Sum(observable => observable.Span.Length);

    private static Complex[] Constant(PauliSum observable, QuantumState state, int length) =>
        [.. Enumerable.Repeat(observable.Terms.Sum(term => term.Coefficient.Real * state.Expectation(term.Operator)), length)];

    private static void RequireSound(
        PauliSum hamiltonian, IReadOnlyList<PauliSum> observables, IReadOnlyList<double> times, bool areHermitian)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(times);
        hamiltonian.RequireHermitian("Hamiltonian", "hamiltonian");
        foreach (var observable in observables)
        {
            ArgumentNullException.ThrowIfNull(observable);
            if (areHermitian)
            {
                observable.RequireHermitian("observable", "observable");
            }
        }

        foreach (var time in times)
        {
            Refusal.RequireFinite("time", time);
        }
    }

    /// <summary>The transpose, moved onto the second half of a doubled system.</summary>
    internal static PauliSum TransposedCopy(PauliSum sum, int sites) => new(sum.Terms.Select(term => new PauliTerm(
        Factor.Parity(term.Operator.Packed) == 0 ? term.Coefficient : -term.Coefficient,
        term.Operator.Moved(site => site + sites))));
}

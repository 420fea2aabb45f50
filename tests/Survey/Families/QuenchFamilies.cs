namespace QuantumShadow.Classical.Survey;

/// <summary>Quenches of closed spin systems: expectation values, split sums, two-point correlators and OTOCs.</summary>
internal sealed class QuenchFamilies(Draws draws, string family) : Family(draws)
{
    public static string[] Names { get; } =
    [
        "mfim", "disordered", "xxz", "power-law", "square", "complex", "two-scales", "heisenberg",
        "strong-field", "detuned", "distant", "localised", "tilted", "long-time", "critical-square", "free-fermions",
    ];

    public Problem Draw(PruningScheme scheme)
    {
        var isPlain = family is "distant" or "free-fermions";

        // An OTOC that is too large for the default exact check is too large for the survey's truth.
        var kind = isPlain ? "value"
            : Pick("value", "value", "value", "value", "split", "two-point", "two-point", IsLarge ? "value" : "otoc");
        var lattice = DrawLattice(small: scheme == PruningScheme.Krylov || kind == "otoc", tiny: kind == "otoc");
        var sites = lattice.Sites;
        var end = DrawEnd();
        var problem = new Problem
        {
            Hamiltonian = Hamiltonian(lattice),
            Observable = kind == "split" ? Observables.Magnetization(lattice) : Local(sites / 2),
            Sites = sites,
            State = kind == "otoc" ? null : DrawState(sites, mayBeHot: kind == "two-point" && sites <= 8),
            Correlator = kind switch
            {
                "two-point" => new TwoPointCorrelator(Local(Pick(0, 1, sites / 2)), Pick(0, Between(0, end / 2))),
                "otoc" => new OtocCorrelator(Local(Pick(0, sites / 2)), Pick(0, 1.0)),
                _ => null,
            },
            Split = kind == "split",
            Times = TimeGrid.Uniform(end, end / 40),
            Tolerance = Tolerance(),
        };
        return isPlain ? WithDistantSignal(problem, sites) : problem;
    }

    /// <summary>The state is uniform round the observable, so nothing moves until a signal has come from afar.</summary>
    private Problem WithDistantSignal(Problem problem, int sites)
    {
        var site = sites > 20 ? (sites / 2) - Pick(0, 1, 3, 6, 10) : Pick(sites - 1, sites - 3);
        var letters = sites > 20
            ? Pick(ProductState.DomainWall(sites), ProductState.DomainWall(sites), ProductState.Neel(sites)).Letters
            : Pick("1", "11", "0110", "+1").PadRight(sites, '0');
        var isCorrelator = sites <= 20 && Pick(false, false, true);
        return problem with
        {
            Observable = isCorrelator ? PauliString.X(site) : PauliString.Z(site),
            State = new ProductState(letters),
            Correlator = isCorrelator ? new TwoPointCorrelator(PauliString.X(Pick(0, 2))) : null,
        };
    }

    private Lattice DrawLattice(bool small, bool tiny) => family switch
    {
        "free-fermions" => Lattice.Chain(Pick(40, 60, 100)),
        "square" or "critical-square" when IsLarge => new Lattice([6, 3]),
        _ when IsLarge => Lattice.Chain(17, periodic: Pick(false, false, family != "distant")),
        "square" or "critical-square" => new Lattice(small ? [3, 2] : Pick<int[]>([3, 3], [3, 4], [4, 4])),
        "long-time" => Lattice.Chain(tiny ? 5 : Pick(6, 7, 8)),
        _ => Lattice.Chain(small ? Pick(6, tiny ? 5 : 7) : Pick(8, 10, 12), periodic: Pick(false, false, family != "distant")),
    };

    private double DrawEnd() => family switch
    {
        "heisenberg" or "xxz" => Between(0.3, 1.5),
        "critical-square" => Between(0.1, 0.6),
        "strong-field" or "detuned" or "distant" or "free-fermions" => Between(1, 7),
        "localised" or "tilted" or "long-time" => Between(4, 20),
        _ => Between(0.5, 4),
    };

    private QuantumState DrawState(int sites, bool mayBeHot)
    {
        var any = new ProductState(string.Concat(Enumerable.Range(0, sites).Select(_ => Pick('0', '1', '+', '-', 'r', 'l'))));
        var bits = new ProductState(string.Concat(Enumerable.Range(0, sites).Select(_ => Pick('0', '1'))));
        QuantumState last = mayBeHot ? new InfiniteTemperatureState(sites) : any;
        return Pick(ProductState.DomainWall(sites), ProductState.Neel(sites), ProductState.Zeros(sites), bits, any, last);
    }

    private PauliSum Hamiltonian(Lattice lattice) => family switch
    {
        "mfim" or "long-time" => Models.Mfim(lattice, Between(0.05, 0.5), hx: Pick(1, Between(0.5, 1))),
        "disordered" => Jittered(Models.Mfim(lattice, Between(0.1, 0.4))),
        "xxz" => Models.Xxz(lattice, Between(0.02, 0.4), hz: Pick(0, Between(0, 1))),
        "power-law" => Models.PowerLawIsing(lattice, Between(0.05, 0.3), alpha: Between(1.5, 4), disorder: 0.1, seed: Seed),
        "square" => Models.Mfim(lattice, Between(0.05, 0.25)),
        "complex" => new PauliSum(Enumerable.Range(0, lattice.Sites - 1).SelectMany(site => new PauliTerm[]
        {
            new(Between(0.7, 1.3), PauliString.Z(site + 1)),
            new(Between(-0.4, 0.4), PauliString.Y(site)),
            new(Between(-0.4, 0.4), new PauliString((site, Letter()), (site + 1, Letter()))),
        })),
        "two-scales" => Models.Mfim(lattice, Between(0.1, 0.3)) + (Between(0.002, 0.02) * Jittered(Models.Xxz(lattice, 1))),
        "strong-field" => Models.Mfim(lattice, Between(3, 20), hx: Pick(0, 0, 0.3)) + (Pick(0, 0.2) * Ising(lattice)),
        "detuned" => Models.Xxz(lattice, Pick(0, 0.3), j: 0.25) + Field(lattice, Between(1, 5), site => site % 2 == 0 ? 1 : Pick(-1, 1.1)),
        "distant" => Pick(
            Models.Mfim(lattice, Between(2, 20), hx: 0),
            Models.Xxz(lattice, Between(0, 0.1), j: 0.3),
            Models.PowerLawIsing(lattice, Between(3, 8), alpha: 3, hx: 0)),
        "localised" => Models.Xxz(lattice, Pick(0, 0.05, 0.25), j: 0.25) + Field(lattice, Between(1.5, 5), _ => Between(-1, 1)),
        "tilted" => Models.Xxz(lattice, Pick(0, 0.05, 0.25), j: 0.25) + Field(lattice, Between(0.5, 2.5), site => site),
        "critical-square" => Pick(Models.Mfim(lattice, Between(2, 4), j: -1, hx: 0), Models.Xxz(lattice, jz: 0.5, j: 0.5)),
        "free-fermions" => Pick(
            Models.Mfim(lattice, Pick(Between(0.3, 2), Between(4, 15)), hx: 0),
            Jittered(Models.Xxz(lattice, 0, j: 0.3)) + Field(lattice, Pick(0, 0.2, 1), _ => Between(-1, 1)),
            Models.Xxz(lattice, 0, j: 0.4) + Field(lattice, Pick(0, 0.05), site => site - (lattice.Sites / 2))),
        _ => Models.Xxz(lattice, jz: 1),
    };

    private static PauliSum Ising(Lattice lattice) => Models.Xxz(lattice, jz: 1, j: 0);
}

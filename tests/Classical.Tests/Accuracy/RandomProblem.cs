using CsCheck;

namespace QuantumShadow.Classical.Tests;

/// <summary>A seeded random problem that is small enough to solve exactly, and large enough to need pruning.</summary>
internal sealed class RandomProblem(int seed)
{
    private readonly PCG _stream = new(7, (ulong)seed * 0x9E3779B97F4A7C15);

    public string Family => Families[seed % Families.Length];

    private static string[] Families { get; } =
        ["mfim", "disordered", "xxz", "power-law", "square", "complex", "two-scales", "heisenberg"];

    public Problem Draw(int maxStrings)
    {
        var scheme = Pick(
            PruningScheme.Pauli, PruningScheme.Pauli, PruningScheme.Hybrid, PruningScheme.Hybrid, PruningScheme.Krylov);
        var kind = Pick("value", "value", "value", "value", "split", "two-point", "two-point", "otoc");
        var small = scheme == PruningScheme.Krylov || kind == "otoc";
        var lattice = Family == "square"
            ? new Lattice(small ? [3, 2] : [3, Pick(3, 4)])
            : Lattice.Chain(small ? Pick(6, kind == "otoc" ? 5 : 7) : Pick(8, 10, 12), periodic: Pick(false, false, true));
        var sites = lattice.Sites;
        var letters = string.Concat(Enumerable.Range(0, sites).Select(_ => Pick('0', '1', '+', '-', 'r', 'l')));
        var end = Family is "heisenberg" or "xxz" && !small ? Between(0.3, 1.5) : Between(0.5, 4);
        return new Problem
        {
            Hamiltonian = Hamiltonian(lattice),
            Observable = kind == "split" ? Observables.Magnetization(lattice) : Local(sites / 2),
            Sites = sites,
            State = kind == "otoc" ? null : States.Named(Pick("domain-wall", "neel", "zeros", letters, letters), sites),
            Correlator = kind switch
            {
                "two-point" => new TwoPointCorrelator(Local(Pick(1, sites / 2)), Pick(0, Between(0, end / 2))),
                "otoc" => new OtocCorrelator(Local(Pick(0, sites / 2)), Pick(0, 1.0)),
                _ => null,
            },
            Split = kind == "split",
            Times = TimeGrid.Uniform(end, end / 24),
            Pruning = new() { Scheme = scheme, MaxStrings = maxStrings },
            Tolerance = Math.Pow(10, Between(-3.5, -1.3)),
        };
    }

    private PauliSum Hamiltonian(Lattice lattice) => Family switch
    {
        "mfim" => Models.Mfim(lattice, Between(0.05, 0.5), hx: Pick(1, Between(0.5, 1))),
        "disordered" => Jittered(Models.Mfim(lattice, Between(0.1, 0.4))),
        "xxz" => Models.Xxz(lattice, Between(0.02, 0.4), hz: Pick(0, Between(0, 1))),
        "power-law" => Models.PowerLawIsing(lattice, Between(0.05, 0.3), alpha: Between(1.5, 4), disorder: 0.1, seed: seed),
        "square" => Models.Mfim(lattice, Between(0.05, 0.25)),
        "complex" => new PauliSum(Enumerable.Range(0, lattice.Sites - 1).SelectMany(site => new PauliTerm[]
        {
            new(Between(0.7, 1.3), PauliString.Z(site + 1)),
            new(Between(-0.4, 0.4), PauliString.Y(site)),
            new(Between(-0.4, 0.4), new PauliString((site, Letter()), (site + 1, Letter()))),
        })),
        "two-scales" => Models.Mfim(lattice, Between(0.1, 0.3)) + (Between(0.002, 0.02) * Jittered(Models.Xxz(lattice, 1))),
        _ => Models.Xxz(lattice, jz: 1),
    };

    private PauliSum Jittered(PauliSum sum) =>
        new(sum.Terms.Select(term => term with { Coefficient = term.Coefficient * Between(0.6, 1.4) }));

    private PauliSum Local(int site) => Pick<PauliSum>(
        PauliString.Z(site),
        new PauliString((site, Letter())),
        new PauliString((site, Letter()), (site + 1, Letter())),
        (0.6 * PauliString.Z(site)) - (0.8 * PauliString.X(site + 1)));

    private Pauli Letter() => Pick(Pauli.X, Pauli.Y, Pauli.Z);

    private T Pick<T>(params T[] choices) => choices[_stream.Next((uint)choices.Length)];

    private double Between(double low, double high) => low + ((high - low) * _stream.Next() / uint.MaxValue);
}

using System.Numerics;

namespace QuantumShadow.Classical.Survey;

/// <summary>Seeded problems on chains, with complex terms, whose truth is a whole system or free fermions.</summary>
internal sealed class ChainFamilies(Draws draws) : Family(draws)
{
    private static readonly (string Name, Func<ChainFamilies, Problem> Draw)[] Table =
    [
        ("quench", families => families.Pure(Lattice.Chain(16))),
        ("ring", families => families.Pure(Lattice.Chain(12, periodic: true))),
        ("ladder", families => families.Pure(families.Pick(new Lattice([7, 2]), new Lattice([2, 7])))),
        ("hubbard", families => families.Hubbard()),
        ("two-point", families => families.TwoPoint(families.Pure(Lattice.Chain(14)))),
        ("profile", families => families.Profile()),
        ("driven", families => families.Driven(families.Pure(Lattice.Chain(12)))),
        ("pulses", families => families.Pulses()),
        ("hot", families => families.TwoPoint(families.Mixed(8, new InfiniteTemperatureState(8)))),
        ("otoc", families => families.Otoc()),
        ("thermal", families => families.Thermal()),
        ("open", families => families.Open()),
        ("weak-link", families => families.WeakLink()),
        ("strong-field", families => families.StrongField()),
        ("from-afar", families => families.FromAfar()),
        ("free", families => families.Free()),
    ];

    public static string[] Names { get; } = Array.ConvertAll(Table, row => row.Name);

    public static string NameOf(int seed) => Names[seed % Names.Length];

    public static Problem Draw(int seed) => Table[seed % Table.Length].Draw(new(new Draws(seed, SurveyMode.Default)));

    private static PauliString Two(int first, Pauli a, int second, Pauli b) => new((first, a), (second, b));

    private static PauliSum Sum(IEnumerable<PauliSum> sums) => new(sums.SelectMany(sum => sum.Terms));

    private PauliSum AnyHamiltonian(Lattice lattice)
    {
        var bonds = Models.Xxz(lattice, jz: 1).Terms.Select(term => term.Operator.Factors.Select(factor => factor.Site).ToArray())
            .Where(sites => sites.Length == 2).Select(sites => (sites[0], sites[1])).Distinct();
        (Pauli, Pauli)[] letters = [(Letter(), Letter()), (Pauli.X, Pauli.Y), (Pauli.Z, Letter())];
        var general = Sum(bonds.SelectMany(
                _ => letters, (bond, pair) => Between(-1, 1) * (PauliSum)Two(bond.Item1, pair.Item1, bond.Item2, pair.Item2)))
            + Sum(Enumerable.Range(0, lattice.Sites).Select(site => Between(-1, 1) * (PauliSum)new PauliString((site, Letter()))));
        return Pick(
            general,
            general,
            Models.Mfim(lattice, hz: Between(0.1, 1.2)),
            (0.5 * Models.Xxz(lattice, jz: Between(0, 2))) + Field(lattice, Pick(0, 0.5, 3), _ => Between(-1, 1)));
    }

    private Problem Pure(Lattice lattice) => Quench(
        AnyHamiltonian(lattice),
        AnyProduct(lattice.Sites),
        lattice.Sites == 16 ? Scale(1.5, 8) : Scale(1, 4),
        Local((lattice.Sites / 2) - Pick(0, 1, 4)));

    private Problem Mixed(int sites, QuantumState state) =>
        Quench(AnyHamiltonian(Lattice.Chain(sites)), state, Scale(0.8, 4), Local((sites / 2) - 1));

    private Problem TwoPoint(Problem problem)
    {
        var site = (problem.SiteCount / 2) - Pick(0, 1, 2);
        var at = problem.IsStatic ? Pick(0, 0, Between(-1, 1)) : 0;
        var observable = problem.Observable + (Pick(0, 0.5) * Lowering(site));
        return problem with { Observable = observable, Correlator = new TwoPointCorrelator(Pick(Local(site), Lowering(site)), at) };
    }

    private Problem Hubbard()
    {
        var lattice = Lattice.Chain(7);
        var problem = Quench(Fermion.Hubbard(lattice, u: Between(0, 8)), ProductState.HubbardAntiferromagnet(lattice), Scale(1, 4));
        var tail = (PauliSum)new PauliString([.. Enumerable.Range(0, 7).Select(site => (site, Pauli.Z))]);
        var mode = tail * Lowering(7);
        return Pick(
            problem with { Observable = 0.5 - (0.5 * (PauliSum)PauliString.Z(6)) },
            problem with { Observable = mode.Adjoint(), Correlator = new TwoPointCorrelator(mode) });
    }

    private Problem Profile()
    {
        var problem = Pick(Pure(Lattice.Chain(14)), Open(), TwoPoint(Mixed(7, new InfiniteTemperatureState(7))));
        var letter = Letter();
        return Quench(problem.Hamiltonian, problem.State!, problem.End) with
        {
            Each = [.. Enumerable.Range(0, problem.SiteCount).Select(site => (PauliSum)new PauliString((site, letter)))],
            Correlator = problem.Correlator,
            Drives = problem.Drives,
            Dissipation = problem.Dissipation,
        };
    }

    private Problem Driven(Problem problem)
    {
        var (letter, end) = (Letter(), problem.End);
        var field = Sum(Enumerable.Range(0, problem.SiteCount).Select(site => (PauliSum)new PauliString((site, letter))));
        return problem with
        {
            Drives =
            [
                Pick(
                    Drive.Cosine(field, Scale(1, 20), Between(0.2, 2), Between(0, 6)),
                    Drive.Ramp(field, (0, 2), (Between(0.3, 0.9) * end, -1)),
                    Drive.Pulse(field, end / Between(2, 6), 0, end / 10)),
            ],
        };
    }

    private Problem Pulses()
    {
        const int Sites = 14;
        var bonds = Sum(Enumerable.Range(1, Sites - 1).Select(site => (PauliSum)Two(site - 1, Pauli.Z, site, Pauli.Z)));
        var kick = Sum(Enumerable.Range(0, Sites).Select(site => (PauliSum)PauliString.X(site) + (0.4 * (PauliSum)PauliString.Y(site))));
        return Quench(PauliSum.Zero, AnyProduct(Sites), Pick(5, 10, 20), Local(6)) with
        {
            Drives = [Drive.Pulse(Between(0.3, 1.6) * bonds, 1, 0, 0.5), Drive.Pulse(Between(0.3, 1.6) * kick, 1, 0.5, 1)],
        };
    }

    private Problem Otoc() =>
        Mixed(8, new InfiniteTemperatureState(8)) with { State = null, Correlator = new OtocCorrelator(Local(Pick(1, 3, 6))) };

    private Problem Thermal()
    {
        var problem = Mixed(7, ProductState.Zeros(7));
        var prepared = Pick(problem.Hamiltonian, problem.Hamiltonian, AnyHamiltonian(Lattice.Chain(7)));
        problem = problem with { State = new ThermalState(prepared, Scale(0.1, 1.5), 7) };
        return Pick(TwoPoint(problem), TwoPoint(problem), Driven(problem));
    }

    private Problem Open()
    {
        var collective = 0.6 * (Lowering(2) + (Complex.ImaginaryOne * Lowering(3)));
        var problem = Mixed(7, AnyProduct(7)) with
        {
            Dissipation = Pick(
                new Dissipation { Dephasing = Scale(0.02, 1) },
                new Dissipation { Decay = Scale(0.02, 1), Depolarizing = Scale(0.01, 0.1) },
                new Dissipation { Jumps = [Lowering(0), Lowering(6).Adjoint(), collective] }),
        };
        return Pick(problem, problem, TwoPoint(problem), Driven(problem));
    }

    /// <summary>Two equal halves, whose levels are all in resonance, with a weak coupling and a time to match.</summary>
    private Problem WeakLink()
    {
        var (half, weak) = (Pick(4, 5), Scale(0.01, 0.1));
        var left = AnyHamiltonian(Lattice.Chain(half));
        var right = new PauliSum(left.Terms.Select(term => term with { Operator = term.Operator.Moved(site => (2 * half) - 1 - site) }));
        var link = weak * (Two(half - 1, Pauli.X, half, Pauli.X) + Two(half - 1, Pauli.Y, half, Pauli.Y));
        return Quench(left + right + link, AnyProduct(2 * half), Between(0.1, 0.5) / weak, Local(half - Pick(1, 3)));
    }

    private Problem StrongField()
    {
        var (lattice, staggered) = (Lattice.Chain(12), Pick(1, -1));
        var problem = Pure(lattice);
        return problem with { Hamiltonian = problem.Hamiltonian + Field(lattice, Scale(5, 30), site => Math.Pow(staggered, site)) };
    }

    /// <summary>A flipped spin whose front reaches the observable late, through a chain in which nothing else moves.</summary>
    private Problem FromAfar()
    {
        var distance = Pick(10, 20, 30);
        var hamiltonian = 0.25 * Models.Xxz(Lattice.Chain(100), jz: 0);
        return Quench(hamiltonian, Excited(100, '1', 50 - distance), distance * Between(0.7, 1.3), PauliString.Z(50));
    }

    private Problem Free()
    {
        var lattice = Lattice.Chain(80);
        var hamiltonian = Jittered(0.25 * Models.Xxz(lattice, jz: 0)) + Field(lattice, Pick(0.1, 1), _ => Between(-1, 1));
        return Quench(hamiltonian, Pick(ProductState.Neel(80), ProductState.DomainWall(80)), Scale(3, 12), PauliString.Z(Pick(38, 40)));
    }
}

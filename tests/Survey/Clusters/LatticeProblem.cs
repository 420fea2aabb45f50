namespace QuantumShadow.Classical.Survey;

/// <summary>
/// Seeded problems on lattices that can just be solved whole, made to fool a series of clusters: strong and tilted fields, weak
/// bonds, long-range terms, and states that are still near the observable and move far from it.
/// </summary>
internal sealed class LatticeProblem(int seed, int sites)
{
    private static readonly string[] Lattices = ["chain", "chain", "ring", "ladder", "square", "triangular", "honeycomb", "long"];
    private static readonly string[] Couplings = ["xxz", "ising", "strong", "tilted", "disordered", "weak bonds", "three-body"];

    private readonly Random _random = new(seed);

    public string Lattice => Lattices[seed % Lattices.Length];

    public string Coupling => Couplings[seed / Lattices.Length % Couplings.Length];

    public Problem Draw()
    {
        var site = _random.Next(2) > 0 ? _random.Next(3) : _random.Next(sites / 3, 2 * sites / 3);
        var slowness = Coupling is "strong" or "ising" or "tilted" ? 3 : 1;
        var end = slowness * Between(0.3, Lattice is "chain" or "ring" ? 3 : 1) * (_random.Next(6) == 0 ? 8 : 1);
        return new Problem
        {
            Hamiltonian = new PauliSum(Terms()),
            Observable = _random.Next(4) > 0
                ? Letter(site, "ZZZX")
                : Letter(site, "XZ") * Letter(site + _random.Next(1, 4), "XYZ"),
            Correlator = _random.Next(6) > 0 ? null : new TwoPointCorrelator(Letter(site + _random.Next(3), "XZ"), At: end / 5),
            State = new ProductState(State(site)),
            Times = TimeGrid.Uniform(end, end / 24),
        };
    }

    public override string ToString() => $"{seed}: {Coupling} on {Lattice}";

    private IEnumerable<PauliTerm> Terms()
    {
        var (anisotropy, field, skew) = (Between(-1, 3), Between(0.2, 3), _random.Next(2) * Between(0, 1));
        foreach (var (from, to, bond) in Bonds())
        {
            var strength = bond * (Coupling == "weak bonds" ? Math.Pow(Between(0.05, 1), 2) : 1);
            var (xx, yy, zz) = Coupling switch
            {
                "ising" => (1.0, 0.0, 0.0),
                "strong" => (1, 0, skew),
                _ => (0.5, 0.5, anisotropy / 2),
            };
            yield return new PauliTerm(strength * xx, new PauliString((from, Pauli.X), (to, Pauli.X)));
            yield return new PauliTerm(strength * yy, new PauliString((from, Pauli.Y), (to, Pauli.Y)));
            yield return new PauliTerm(strength * zz, new PauliString((from, Pauli.Z), (to, Pauli.Z)));
        }

        for (var site = 0; site < sites; site++)
        {
            var z = Coupling switch
            {
                "ising" => field,
                "strong" => 4 + (3 * field),
                "tilted" => field * (site - (sites / 2)) / 2,
                "disordered" => 2 * Between(-field, field),
                _ => 0,
            };
            yield return new PauliTerm(z, PauliString.Z(site));
            yield return new PauliTerm(Coupling == "ising" ? skew : 0, PauliString.X(site));
            if (Coupling == "three-body" && site + 2 < sites)
            {
                yield return new PauliTerm(field / 3, new PauliString((site, Pauli.X), (site + 1, Pauli.Z), (site + 2, Pauli.X)));
            }
        }
    }

    private IEnumerable<(int From, int To, double Strength)> Bonds()
    {
        var power = Between(2, 8);
        var width = Lattice switch { "ladder" => 2, "square" or "triangular" or "honeycomb" => _random.Next(3, 5), _ => sites };
        for (var from = 0; from < sites; from++)
        {
            for (var to = from + 1; to < sites; to++)
            {
                var (across, down) = ((to % width) - (from % width), (to / width) - (from / width));
                var isBond = (across, down) switch
                {
                    (1, 0) => Lattice != "honeycomb" || ((from % width) + (from / width)) % 2 == 0,
                    (0, 1) => true,
                    (1, 1) => Lattice == "triangular",
                    _ => Lattice == "long" || (Lattice == "ring" && across == sites - 1),
                };
                if (isBond)
                {
                    yield return (from, to, Lattice == "long" ? Math.Pow(across, -power) : 1);
                }
            }
        }
    }

    private string State(int observed)
    {
        var (kind, far, other) = (_random.Next(8), _random.Next(sites / 3, sites), "11+"[_random.Next(3)]);
        var (left, right) = (observed - _random.Next(2, 7), observed + _random.Next(2, 7));
        return string.Concat(Enumerable.Range(0, sites).Select(site => kind switch
        {
            0 => "01"[site % 2],
            1 => "01+-rl"[_random.Next(6)],
            2 => other == '+' ? '+' : '0',
            3 => site == far ? other : '0',
            4 => site >= far ? other : '0',
            5 => site == left || site == right ? other : '0',
            6 => site <= left || site >= right ? other : '0',
            _ => site >= far ? '0' : '+',
        }));
    }

    private PauliSum Letter(int site, string letters) => PauliSum.Parse($"{letters[_random.Next(letters.Length)]}{site}");

    private double Between(double low, double high) => low + ((high - low) * _random.NextDouble());
}

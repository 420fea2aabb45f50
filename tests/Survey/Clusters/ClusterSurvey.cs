namespace QuantumShadow.Classical.Survey;

/// <summary>The error that one order of linked clusters states up to one time, and its true error.</summary>
internal readonly record struct ClusterClaim(double Stated, double True);

/// <summary>Holds the stated error of every order of linked clusters to the truth, on seeded problems.</summary>
internal static class ClusterSurvey
{
    // A larger stated error claims nothing, and a smaller true one may be the truth's own.
    private const double LargestClaim = 0.5;
    private const double LeastError = 1e-9;

    private static readonly RunControl OneThread = new() { Threads = 1 };

    public static string[] Families { get; } = ["regular", "disordered", "hard", "slow"];

    /// <summary>The claims of one problem, from clusters of up to some size.</summary>
    public static ClusterClaim[] Claims(string family, int seed, int mostSites)
    {
        var problem = family switch
        {
            "hard" => new LatticeProblem(seed, mostSites + 4).Draw(),
            "slow" => Slow(new Random(seed)),
            _ => Quench(new Random(seed), mostSites + 6, family == "disordered"),
        };
        var truth = new Lazy<double[][]>(() => (family == "slow" ? TrueCurves.Of(problem) : TrueCurves.Whole(problem))[0]);
        return
        [
            .. Orders(problem, mostSites).Where(curve => curve.Error.Min() < LargestClaim)
                .SelectMany(curve => curve.Error.Zip(Errors(curve.Parts, truth.Value), (stated, error) => new ClusterClaim(stated, error)))
                .Where(claim => claim is { Stated: < LargestClaim, True: > LeastError }),
        ];
    }

    /// <summary>The curve of each order up to a size of cluster, however small the whole system is.</summary>
    public static IEnumerable<ReferenceCurve> Orders(Problem problem, int mostSites)
    {
        var clusters = new LinkedClusters(problem, [problem.Observable], [.. problem.Times], OneThread);
        while (double.IsFinite(clusters.NextSeconds) && clusters.PlannedSites <= mostSites)
        {
            var before = clusters.Curves;
            clusters.Advance();
            if (clusters.Curves != before)
            {
                yield return clusters.Curves![0];
            }
        }
    }

    /// <summary>The largest distance between two curves up to each time.</summary>
    public static double[] Errors(double[][] first, double[][] second)
    {
        var largest = 0.0;
        return [.. first[0].Select((_, time) => largest = Math.Max(largest, Distance(time)))];

        double Distance(int time) => Math.Sqrt(first.Zip(second, (one, other) => Math.Pow(one[time] - other[time], 2)).Sum());
    }

    /// <summary>The middle of a chain or a ladder: XXZ from the antiferromagnet, or Ising from all zeros.</summary>
    private static Problem Quench(Random random, int sites, bool isDisordered)
    {
        var (isLadder, isIsing) = (random.Next(3) == 0, random.Next(2) == 0);
        var lattice = isLadder ? new Lattice([2, sites / 2]) : Lattice.Chain(sites);
        var width = isDisordered ? Between(random, 0.3, 3) : 0;
        var fields = Enumerable.Range(0, sites).Select(site => new PauliTerm(Between(random, -width, width), PauliString.Z(site)));
        var end = Between(random, 0.5, 1.5) * (isIsing ? 2 : 1) / (isLadder ? 2 : 1);
        var clean = isIsing
            ? Models.Mfim(lattice, hz: Between(random, 0.3, 3), hx: Between(random, 0, 1))
            : Models.Xxz(lattice, jz: Between(random, -1, 2));
        return new Problem
        {
            Hamiltonian = clean + new PauliSum(fields),
            Observable = PauliString.Z(sites / 2),
            State = isIsing ? ProductState.Zeros(sites) : ProductState.Antiferromagnet(lattice),
            Times = TimeGrid.Uniform(end, end / 16),
        };
    }

    /// <summary>
    /// Long times on an XX chain, whose modes have the energies 2 cos k. Site 0 is weakly coupled, and is resonant with one mode, or
    /// with a twin at the far end; or it is an ordinary site that waits for a distant domain wall.
    /// </summary>
    private static Problem Slow(Random random)
    {
        var (kind, sites) = (random.Next(3), random.Next(14, 40));
        var (coupling, end) = kind == 2
            ? (1, sites * Between(random, 0.3, 1))
            : (Math.Pow(10, Between(random, -2.5, -0.7)), Between(random, 30, 500));
        var field = kind switch { 0 => Math.Cos(Math.PI * random.Next(1, sites) / sites), 1 => Between(random, 1, 1.05), _ => 0 };
        var hamiltonian = (field * (PauliSum)PauliString.Z(0)) + ((kind == 1 ? field : 0) * (PauliSum)PauliString.Z(sites - 1));
        for (var site = 0; site + 1 < sites; site++)
        {
            var isWeak = site == 0 || (kind == 1 && site == sites - 2);
            hamiltonian += (isWeak ? coupling : 1) / 2 * PauliSum.Parse($"X{site} X{site + 1} + Y{site} Y{site + 1}");
        }

        return new Problem
        {
            Hamiltonian = hamiltonian,
            Observable = PauliString.Z(0),
            State = new ProductState(kind == 2 ? "111".PadLeft(sites, '0') : "1".PadRight(sites, '0')),
            Times = TimeGrid.Uniform(end, end / 16),
        };
    }

    private static double Between(Random random, double low, double high) => low + ((high - low) * random.NextDouble());
}

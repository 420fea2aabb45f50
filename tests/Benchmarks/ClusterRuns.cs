using QuantumShadow.Classical.Survey;

namespace QuantumShadow.Benchmarks;

/// <summary>How often the linked clusters' stated error is too small, and by how much it is usually too large.</summary>
internal static class ClusterRuns
{
    private const int MostSites = 12;

    // Users seldom ask for less.
    private const double ErrorThatMatters = 1e-5;

    public static void Print(string family, int first, int count)
    {
        var problems = Enumerable.Range(first, count)
            .Select(seed => (Seed: seed, Claims: ClusterSurvey.Claims(family, seed, MostSites)))
            .Where(problem => problem.Claims.Length > 0)
            .ToArray();
        var claims = problems.SelectMany(problem => problem.Claims).ToArray();
        var worst = problems.Select(problem => (problem.Seed, Claim: problem.Claims.MaxBy(claim => claim.True / claim.Stated)));
        var failures = worst.Where(problem => problem.Claim.True > problem.Claim.Stated).ToArray();
        Console.WriteLine($"{family}: {claims.Length} claims in {problems.Length} problems, of which {failures.Length} have a false one.");
        Console.WriteLine($"Stated over true error: median {Median(claims):F1}, and "
            + $"{Median(claims.Where(claim => claim.True > ErrorThatMatters)):F1} where the true one is above {ErrorThatMatters:0e0}.");
        foreach (var (seed, claim) in failures)
        {
            Console.WriteLine($"Seed {seed} states {claim.Stated:0.0e0} for {claim.True:0.0e0}.");
        }
    }

    private static double Median(IEnumerable<ClusterClaim> claims) =>
        MathNet.Numerics.Statistics.Statistics.Median(claims.Select(claim => claim.Stated / claim.True));
}

namespace QuantumShadow.Classical;

/// <summary>
/// Follows how rounding errors grow into overlaps between Lanczos vectors, from the coefficients alone (Simon's recurrence),
/// so that long vectors are orthogonalised only when they need it. With ω(m, j) for the overlap of K_m and K_j,
/// <code>β_(m+1) ω(m+1, j) = β_m ω(m-1, j) - β_(j+1) ω(m, j+1) + β_j ω(m, j-1) ± rounding · ‖G‖</code>
/// </summary>
internal sealed class OverlapForecast
{
    private const double Rounding = 2.2e-16;
    private const double LargestOverlap = 1e-12;

    // β_0 = 0, β_1, ..., and the overlaps of the last two vectors with each earlier one and themselves.
    private readonly List<double> _beta = [0];
    private double[] _last = [1];
    private double[] _beforeLast = [];
    private bool _owed;

    /// <summary>Takes in the next vector, and says whether it must be orthogonalised. If so, the caller does that.</summary>
    public bool Add(double link, double normBound)
    {
        var m = _last.Length - 1;
        var next = new double[m + 2];
        var largest = 0.0;
        for (var j = 0; j <= m; j++)
        {
            var carried = j == m ? 0 : Carried(m, j);

            // At worst, new rounding adds to what is carried.
            next[j] = (carried + Math.CopySign(Rounding * normBound, carried)) / link;
            largest = Math.Max(largest, Math.Abs(next[j]));
        }

        // Each vector inherits from the two before it, so they are cleaned in pairs.
        var needed = _owed || !(largest < LargestOverlap);
        _owed = needed && !_owed;
        if (needed)
        {
            Array.Fill(next, Rounding);
        }

        next[^1] = 1;
        _beta.Add(link);
        _beforeLast = _last;
        _last = next;
        return needed;
    }

    private double Carried(int m, int j)
    {
        var fromAbove = _beta[j + 1] * _last[j + 1];
        var fromBelow = j == 0 ? 0 : _beta[j] * _last[j - 1];
        return (_beta[m] * _beforeLast[j]) - fromAbove + fromBelow;
    }
}

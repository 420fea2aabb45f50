namespace QuantumShadow.Classical;

/// <summary>
/// Follows how rounding errors grow into overlaps between Lanczos vectors, from the coefficients alone (Simon's recurrence),
/// so that long vectors are orthogonalised only when they need it.
/// </summary>
internal sealed class OverlapForecast
{
    private const double Rounding = 2.2e-16;
    private const double LargestOverlap = 1e-12;

    // b_0 = 0, b_1, ..., and the overlaps of the last two vectors with each earlier one and themselves.
    private readonly List<double> _links = [0];
    private double[] _last = [1];
    private double[] _beforeLast = [];
    private bool _owed;

    /// <summary>Takes in the next vector, and says whether it must be orthogonalised. If so, the caller does that.</summary>
    public bool Add(double link, double normBound)
    {
        var k = _last.Length - 1;
        var next = new double[k + 2];
        var largest = 0.0;
        for (var j = 0; j <= k; j++)
        {
            var carried = j == k
                ? 0
                : (_links[k] * _beforeLast[j]) - (_links[j + 1] * _last[j + 1]) + (j == 0 ? 0 : _links[j] * _last[j - 1]);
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
        _links.Add(link);
        (_beforeLast, _last) = (_last, next);
        return needed;
    }
}

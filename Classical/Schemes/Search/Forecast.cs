namespace QuantumShadow.Classical;

/// <summary>Spares the user a search that would fill the memory and still miss its target.</summary>
internal sealed class Forecast(double target, int sites, RunControl control)
{
    // Smaller bases are quick to try, and too few to show a trend.
    private const int FewestStrings = 1_000_000;
    private const int TrendSpan = 30;
    private const int BytesPerString = 120;

    // The benefit of the doubt: convergence often quickens.
    private const double Optimism = 1.5;

    private readonly List<Round> _rounds = [];

    /// <summary>Notes the size of a round's basis, and the best estimate so far.</summary>
    public void Add(int strings, double[] estimate) =>
        _rounds.Add(new Round(Math.Max(strings, _rounds.Count == 0 ? 0 : _rounds[^1].Strings), estimate));

    /// <summary>
    /// Whether neither the error nor the time for which it is small would get there, at their pace in the logarithm of the size.
    /// </summary>
    public bool IsHopeless()
    {
        var last = _rounds[^1];
        if (last.Strings < FewestStrings || _rounds.FindLast(round => round.Strings <= last.Strings / TrendSpan) is not { } earlier)
        {
            return false;
        }

        var capacity = (double)Math.Min(control.MemoryLimit ?? long.MaxValue, MemoryBudget.Capacity) / BytesPerString;
        var wholeAlgebraFits = Math.Pow(4, sites) <= capacity;
        var spansLeft = Optimism * Math.Log(capacity / last.Strings) / Math.Log((double)last.Strings / earlier.Strings);
        var finalError = last.Estimate[^1] * Math.Pow(last.Estimate[^1] / earlier.Estimate[^1], spansLeft);
        var timesNow = OverTime.CountWithin(last.Estimate, target);
        var timesGained = timesNow - OverTime.CountWithin(earlier.Estimate, target) + 1;
        var finalTimes = timesNow + (spansLeft * timesGained);
        return !wholeAlgebraFits && finalError > target && finalTimes < last.Estimate.Length;
    }

    private sealed record Round(int Strings, double[] Estimate);
}

namespace QuantumShadow.Classical;

/// <summary>
/// The times at which curves are computed. Where errors are wanted, times are added between sparse ones, at which two different
/// curves could meet by chance. A spectrum adds as many as its integral needs.
/// </summary>
internal sealed class SampledTimes
{
    private const int FewestTimes = 24;

    private readonly IReadOnlyList<double> _asked;
    private readonly int _stride;

    /// <param name="asked">The problem's own times.</param>
    /// <param name="addsTimes">False to keep to those.</param>
    /// <param name="longestStep">If it is given, each step is cut into a multiple of four, none longer than this.</param>
    public SampledTimes(IReadOnlyList<double> asked, bool addsTimes, double? longestStep = null)
    {
        _asked = asked;
        _stride = addsTimes && asked.Count > 0 ? (FewestTimes + asked.Count - 1) / asked.Count : 1;
        if (longestStep is { } longest)
        {
            var needed = asked.Zip(asked.Skip(1), (time, next) => (next - time) / longest).Append(_stride).Max();
            _stride = 4 * (int)Math.Ceiling(needed / 4);
        }

        All = new double[asked.Count * _stride];
        for (var point = 0; point < All.Length; point++)
        {
            var (next, before) = (point / _stride, _stride - 1 - (point % _stride));
            All[point] = asked[next] - ((asked[next] - (next == 0 ? 0 : asked[next - 1])) * before / _stride);
        }
    }

    /// <summary>The problem's times, and any that were added.</summary>
    public double[] All { get; }

    /// <summary>The entries at the problem's own times.</summary>
    public double[] AsAsked(double[] sampled)
    {
        var asked = new double[_asked.Count];
        for (var point = 0; point < asked.Length; point++)
        {
            asked[point] = sampled[((point + 1) * _stride) - 1];
        }

        return asked;
    }

    /// <summary>The last of the problem's times at which an error is within a limit; null if there is none.</summary>
    public double? LastWithin(double[] error, double limit) => OverTime.LastWithin(AsAsked(error), limit, _asked);
}

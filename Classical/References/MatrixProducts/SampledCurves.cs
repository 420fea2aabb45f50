using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The value of each curve at one time of an evolution, and what its truncations have discarded by then.</summary>
/// <param name="Time">The time.</param>
/// <param name="Values">The values.</param>
/// <param name="Source">The losses of the state, or of what stands for it.</param>
/// <param name="Observable">The losses of the observable.</param>
internal sealed record Sample(double Time, Complex[] Values, Losses Source, Losses Observable)
{
    public double WeightLost => Source.Weight + Observable.Weight;
}

/// <summary>The curves of one evolution. They begin at time 0, and end early if the truncations have lost too much.</summary>
internal sealed class SampledCurves(List<Sample> samples)
{
    /// <summary>The number of samples through which a value between them is interpolated.</summary>
    public const int Stencil = 8;

    private readonly double[] _times = [.. samples.Select(sample => sample.Time)];

    public IReadOnlyList<Sample> Samples => samples;

    /// <summary>The place of the first sample at or after a time; the number of samples if there is none.</summary>
    public int PlaceOf(double time) => Array.BinarySearch(_times, time * (1 - 1e-13)) is var place && place < 0 ? ~place : place;

    /// <summary>The first sample at or after a time, or else the last.</summary>
    public Sample Until(double time) => samples[Math.Min(PlaceOf(time), samples.Count - 1)];

    /// <summary>A curve's value, and the error of its interpolation. After the last sample, that error is infinite.</summary>
    public (Complex Value, double Error) At(int curve, double time)
    {
        var next = PlaceOf(time);
        if (next < samples.Count && _times[next] <= time * (1 + 1e-13))
        {
            return (samples[next].Values[curve], 0);
        }

        if (next == samples.Count || samples.Count < Stencil)
        {
            return (samples[next - 1].Values[curve], double.PositiveInfinity);
        }

        // The last two orders both count, since either may vanish by chance.
        var (full, shorter, shortest) = (Through(Stencil), Through(Stencil - 1), Through(Stencil - 2));
        return (full, Math.Max((full - shorter).Magnitude, (shorter - shortest).Magnitude / 2));

        Complex Through(int count)
        {
            var first = Math.Clamp(next - (count / 2), 0, samples.Count - count);
            var sum = Complex.Zero;
            for (var node = first; node < first + count; node++)
            {
                var lagrange = 1.0;
                for (var other = first; other < first + count; other++)
                {
                    lagrange *= other == node ? 1 : (time - _times[other]) / (_times[node] - _times[other]);
                }

                sum += lagrange * samples[node].Values[curve];
            }

            return sum;
        }
    }

    /// <summary>The largest distance of a curve from another evolution's, over these samples, up to each time or just after.</summary>
    public double[] Distance(SampledCurves other, int curve, double[] times)
    {
        var distances = samples.Select(sample => other.At(curve, sample.Time) is { Error: < double.PositiveInfinity } at
            ? (at.Value - sample.Values[curve]).Magnitude
            : double.PositiveInfinity);
        var largest = OverTime.Worst([[.. distances, double.PositiveInfinity]]);
        return Array.ConvertAll(times, time => largest[PlaceOf(time)]);
    }
}

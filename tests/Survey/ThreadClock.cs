using System.Diagnostics;
using System.Globalization;

namespace QuantumShadow.Classical.Survey;

/// <summary>The processor time of the calling thread where Linux tells it, and elsewhere the time that passes.</summary>
internal static class ThreadClock
{
    // Its first field is the thread's time on a processor, in nanoseconds.
    private const string Statistics = "/proc/thread-self/schedstat";

    private static double Seconds => File.Exists(Statistics)
        ? 1e-9 * double.Parse(File.ReadAllText(Statistics).Split(' ')[0], CultureInfo.InvariantCulture)
        : (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    public static (T Value, double Seconds) Time<T>(Func<T> work)
    {
        var start = Seconds;
        return (work(), Seconds - start);
    }
}

using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Talks to the cluster through Slurm's own commands.</summary>
internal static partial class SlurmClient
{
    // Keeps the list of indices within what one command-line argument can hold.
    private const int LargestArray = 10_000;

    /// <summary>How many tasks one job array may have, with indices from 0.</summary>
    public static int ArrayLimit(CancellationToken cancellation) =>
        ArrayLimit(Call("scontrol", ["show", "config"], cancellation));

    public static int ArrayLimit(string configuration)
    {
        var limit = ArraySetting().Matches(configuration)
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
            .Append(LargestArray)
            .Min();
        return limit > 0 ? limit : throw new ShadowException(
            "This cluster allows no job arrays (MaxArraySize is 0). Run the command without --slurm, inside one batch job.");
    }

    /// <summary>This user's waiting and running array tasks. One that is being cleared away has done all it will.</summary>
    public static IEnumerable<(string Job, int Index)> Queue(CancellationToken cancellation)
    {
        var lines = Call("squeue", ["--me", "--all", "--array", "--noheader", "--format=%T %K %j"], cancellation);
        foreach (var line in lines.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line.Split(' ', 3) is [not "COMPLETING", var index, var job]
                && int.TryParse(index, CultureInfo.InvariantCulture, out var number))
            {
                yield return (job, number);
            }
        }
    }

    /// <summary>Submits a script, and returns the job's number.</summary>
    public static string Submit(IEnumerable<string> arguments, CancellationToken cancellation) =>
        Call("sbatch", arguments.Prepend("--parsable"), cancellation).Trim().Split('\n')[^1].Split(';')[0];

    private static string Call(string program, IEnumerable<string> arguments, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // A filter from the user's profile could hide queued tasks, which would then be submitted twice.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        using var process = Start(start);
        using var stop = cancellation.Register(process.Kill);
        var complaint = process.StandardError.ReadToEndAsync(CancellationToken.None);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode == 0
            ? output
            : throw new ShadowException($"Slurm's {program} failed: {(complaint.Result + output).Trim()}");
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception missing)
        {
            throw new ShadowException(
                $"Slurm's {start.FileName} was not found. Run this on the cluster's login node, or leave out --slurm.", missing);
        }
    }

    [GeneratedRegex(@"\b(?:MaxArraySize|max_array_tasks)\s*=\s*([0-9]{1,9})", RegexOptions.IgnoreCase)]
    private static partial Regex ArraySetting();
}

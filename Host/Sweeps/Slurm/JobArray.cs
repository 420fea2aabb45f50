using System.Globalization;

namespace QuantumShadow.Host;

/// <summary>One job array, whose task i computes point <c>Offset</c> + i.</summary>
/// <remarks>
/// The job's name holds the folder's identity and the offset. So the queue alone says which points are under way,
/// and no kill can fall between a submission and its record.
/// </remarks>
internal sealed record JobArray(int Offset, IReadOnlyList<int> Indices)
{
    /// <summary>The indices as sbatch takes them, such as <c>0-3,7</c>.</summary>
    public string Ranges => string.Join(',', Indices.Index()
        .GroupBy(task => task.Item - task.Index, task => task.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    /// <summary>The fewest arrays that hold the points with every index below the limit.</summary>
    public static List<JobArray> Covering(IEnumerable<int> points, int limit)
    {
        var arrays = new List<JobArray>();
        for (var left = points.Order().ToList(); left.Count > 0; left.RemoveRange(0, arrays[^1].Indices.Count))
        {
            var offset = left[0];
            arrays.Add(new JobArray(offset, [.. left.Select(point => point - offset).TakeWhile(index => index < limit)]));
        }

        return arrays;
    }

    /// <summary>The points of a folder that the queue holds.</summary>
    public static HashSet<int> PointsIn(IEnumerable<(string Job, int Index)> queue, string folderId)
    {
        var prefix = Prefix(folderId);
        return [.. queue.Where(task => task.Job.StartsWith(prefix, StringComparison.Ordinal))
            .Select(task => int.Parse(task.Job.AsSpan(prefix.Length), CultureInfo.InvariantCulture) + task.Index)];
    }

    public string Name(string folderId) => $"{Prefix(folderId)}{Offset}";

    private static string Prefix(string folderId) => $"qshadow-{folderId}-";
}

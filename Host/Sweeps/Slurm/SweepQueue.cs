using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>One folder's tasks in Slurm's queues, and the points that this command has yet to submit.</summary>
internal sealed class SweepQueue(Invocation call, SweepFolder folder, SlurmRequest request)
{
    private readonly CancellationToken _cancellation = call.Control.Cancellation;

    private string[] _clusters = [];
    private int _arrayLimit;
    private HashSet<int> _queued = [];
    private HashSet<string> _jobs = [];

    // Chosen once, so that a task that is lost, perhaps for want of time, is not submitted again without end.
    private List<int> _heldBack = [];

    public string Noun => folder.Plan.Noun;

    public string LogFolder => Path.Combine(folder.Directory, "slurm");

    public int HeldBack => _heldBack.Count;

    /// <summary>Whether, at the last look, nothing was queued or left to submit.</summary>
    public bool IsEmpty => _queued.Count + HeldBack == 0;

    private string Script => Path.Combine(LogFolder, "task.sh");

    private string ClustersFile => Path.Combine(LogFolder, "clusters.json");

    private int Room => (request.MostQueued ?? int.MaxValue) - _queued.Count;

    /// <summary>Submits as many as may be queued of the points that are neither done nor in a queue.</summary>
    public void Start()
    {
        // Earlier commands may have submitted to other clusters, whose tasks are in no other queue.
        var earlier = StoredJson.Load<UsedClusters>(ClustersFile)?.Names ?? [];
        _clusters = [.. earlier.Union(request.Clusters is { } named ? [named] : [])];
        _heldBack = [.. folder.Plan.Points.Select(point => point.Index)];
        var missing = Look();
        _arrayLimit = SlurmClient.ArrayLimit(request.Clusters, _cancellation);
        call.Note($"Of {Figures.Count(folder.Plan.Points.Count, Noun)}, {folder.Plan.Points.Count - missing.Count} already ran "
            + $"and {missing.Count(_queued.Contains)} are in the queue.");

        AtomicFile.Write(Script, BatchScript.For(folder.Directory, folder.Id));
        if (_clusters.Length > earlier.Length)
        {
            StoredJson.Save(ClustersFile, new UsedClusters(_clusters));
        }

        Submit();
    }

    /// <summary>Looks again, and submits more once half the room is free: a few large arrays burden Slurm least.</summary>
    public void Refill()
    {
        Look();
        if (HeldBack == 0 || Room < Math.Min(HeldBack, (request.MostQueued + 1) / 2 ?? 0))
        {
            return;
        }

        try
        {
            Submit();
        }
        catch (ShadowException) when (_queued.Count > 0)
        {
            // The user's other jobs count against the same limit. A refusal that lasts is reported once this queue is empty.
        }
    }

    /// <summary>Reads the queues, and returns the points that have no result.</summary>
    private HashSet<int> Look()
    {
        // The queues first: a task that ends between the two looks is then seen in one of them.
        var tasks = _clusters.Prepend(null)
            .SelectMany(clusters => SlurmClient.Queue(clusters, _cancellation))
            .Where(task => JobArray.PointOf(task, folder.Id) is not null)
            .ToList();
        _queued = [.. tasks.Select(task => JobArray.PointOf(task, folder.Id)!.Value)];
        _jobs = [.. tasks.Where(task => task.Clusters == request.Clusters).Select(task => task.JobId)];

        HashSet<int> missing = [.. folder.Missing().Select(point => point.Index)];
        _heldBack.RemoveAll(point => _queued.Contains(point) || !missing.Contains(point));
        return missing;
    }

    private void Submit()
    {
        foreach (var array in JobArray.Covering(_heldBack.Take(Room), _arrayLimit))
        {
            var throttle = request.MostRunning is { } most ? $"%{most}" : "";
            string[] own =
                [$"--job-name={array.Name(folder.Id)}", $"--array={array.Ranges}{throttle}", "--ntasks=1", .. LogOptions()];
            var job = SlurmClient.Submit(
                [.. request.Arguments, .. Dependency(), .. own, Script, $"{array.Offset}"], _cancellation);
            _jobs.Add(job);
            _queued.UnionWith(array.Indices.Select(index => array.Offset + index));
            _heldBack.RemoveAll(_queued.Contains);
            call.Note($"Submitted job {job} with {Figures.Count(array.Indices.Count, Noun)}.");
        }
    }

    // Slurm throttles each array by itself, so under a throttle each waits for those before it.
    private string[] Dependency()
    {
        var turn = request.MostRunning is not null && _jobs.Count > 0 ? $"afterany:{string.Join(':', _jobs)}" : null;
        string?[] conditions = [request.Dependency, turn];
        return conditions is [null, null] ? [] : [$"--dependency={string.Join(',', conditions.OfType<string>())}"];
    }

    // In a log's path Slurm reads % as a pattern, unless there is a backslash, which turns all patterns off.
    private string[] LogOptions() => LogFolder.Contains('\\')
        ? [$"--output={LogFolder.Replace(@"\", @"\\", StringComparison.Ordinal)}/tasks.log", "--open-mode=append"]
        : [$"--output={LogFolder.Replace("%", "%%", StringComparison.Ordinal)}/%A_%a.log"];

    /// <param name="Names">Each as it was given to sbatch: one cluster, or several with commas between.</param>
    private sealed record UsedClusters(string[] Names);
}

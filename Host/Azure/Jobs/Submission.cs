using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>A job of the record, with the latest news of it.</summary>
internal sealed record TrackedJob(PlannedJob Plan, JobState State)
{
    public JobPhase Phase => State.Phase();
}

/// <summary>Keeps a job folder in step with its workspace. Whatever is learnt is on disk before the next request.</summary>
internal sealed class Submission
{
    private readonly TrackedJob[] _jobs;
    private readonly Lazy<WorkspaceClient> _client;

    /// <param name="folder">A folder that has a record.</param>
    /// <param name="connect">Called only when the service is needed: finished jobs are read without signing in.</param>
    public Submission(JobFolder folder, Func<WorkspaceClient> connect)
    {
        Folder = folder;
        Record = folder.Load();
        _jobs = [.. Record.Jobs.Select(job => new TrackedJob(job, folder.StateOf(job.Id)))];
        _client = new(() => RequireOwnWorkspace(connect()));
    }

    public JobFolder Folder { get; }

    public JobRecord Record { get; private set; }

    public IReadOnlyList<TrackedJob> Jobs => _jobs;

    public int Count(JobPhase phase) => _jobs.Count(job => job.Phase == phase);

    /// <summary>Asks after every job that is not settled, and stores the counts of those that have finished.</summary>
    public void Refresh()
    {
        foreach (int index in Where(job => !job.State.IsSettled() && !job.State.NeverSent))
        {
            if (_client.Value.Find(_jobs[index].Plan.Id) is { } remote)
            {
                Store(index, WithOutput(_jobs[index].Plan, remote));
            }
            else if (_jobs[index].Phase != JobPhase.Unsent)
            {
                _jobs[index] = _jobs[index] with { State = JobState.Missing };
            }
        }
    }

    /// <summary>Creates the jobs that the service lacks, under their stored ids. The caller holds the folder's lock.</summary>
    public void Send(RunControl control)
    {
        int[] unsent = Where(job => job.Phase == JobPhase.Unsent);
        foreach (var (done, index) in unsent.Index())
        {
            control.Report("Submitting", done, unsent.Length);
            var plan = _jobs[index].Plan;
            string role = plan.IsCalibration ? "calibration" : FormattableString.Invariant($"t={plan.Time:G6}");
            string name = $"qshadow {Record.Name} {role} ({index + 1} of {_jobs.Length})";
            var order = new JobOrder(plan.Id, name, Record.Settings, Folder.Program(index));
            var remote = _jobs[index].State.NeverSent
                ? _client.Value.Create(order, beforeSending: () => Store(index, JobState.Unsent))
                : _client.Value.Submit(order);
            Store(index, StateOf(remote));
        }
    }

    /// <summary>Stores new ids for the jobs that ended without counts, which makes them unsent. The caller holds the lock.</summary>
    public void RenewFailed()
    {
        foreach (int index in Where(job => job.Phase == JobPhase.Failed))
        {
            var plan = _jobs[index].Plan;
            _jobs[index] = new TrackedJob(plan with { Id = Guid.NewGuid(), EarlierIds = [.. plan.EarlierIds, plan.Id] }, JobState.Unsent);
            Store(index, JobState.New);
        }

        Record = Record with { Jobs = [.. _jobs.Select(job => job.Plan)] };
        Folder.Save(Record);
    }

    /// <summary>Cancels whatever may still run, and gives the reasons where that failed. The caller holds the lock.</summary>
    public IReadOnlyList<string> Cancel()
    {
        var refusals = new Dictionary<int, string>();

        // Last first, so that freeing the head of the queue starts no other job. An unsent job may have lost only its reply.
        foreach (int index in Where(job => job.Phase is JobPhase.Pending or JobPhase.Unsent && !job.State.NeverSent).Reverse())
        {
            try
            {
                _client.Value.Cancel(_jobs[index].Plan.Id);
            }
            catch (ServiceException refusal) when (refusal.Status is not (0 or 401 or 403))
            {
                refusals[index] = refusal.Message;
            }
        }

        Refresh();
        return [.. refusals.Where(refusal => _jobs[refusal.Key].Phase == JobPhase.Pending).Select(refusal => refusal.Value)];
    }

    private static JobState StateOf(RemoteJob remote) => new(remote.Status, remote.Error, remote.Charge);

    private JobState WithOutput(PlannedJob plan, RemoteJob remote)
    {
        var state = StateOf(remote);
        if (state.Phase() != JobPhase.Unread)
        {
            return state;
        }

        if (remote.Output is null)
        {
            return state with { Error = "the service names no output for it" };
        }

        string? copy = null;
        try
        {
            byte[] output = _client.Value.DownloadOutput(plan.Id, remote.Output);
            copy = Folder.SaveOutput(plan.Id, output);
            return state with { Histogram = Histogram.Read(output, plan.Readout.Results, remote.Shots ?? Record.Settings.Shots) };
        }
        catch (ServiceException failure) when (!failure.IsTransient)
        {
            return state with { Error = failure.Message };
        }
        catch (FormatException failure)
        {
            return state with { Error = $"its output, kept in {copy}, cannot be read: {failure.Message}" };
        }
    }

    private void Store(int index, JobState state)
    {
        if (state != _jobs[index].State)
        {
            Folder.SaveState(_jobs[index].Plan.Id, state);
            _jobs[index] = _jobs[index] with { State = state };
        }
    }

    private int[] Where(Func<TrackedJob, bool> test) => [.. Enumerable.Range(0, _jobs.Length).Where(index => test(_jobs[index]))];

    // Another workspace would know none of the ids, and so would run every job again.
    private WorkspaceClient RequireOwnWorkspace(WorkspaceClient connected) => connected.Workspace.IsSameAs(Record.Workspace)
        ? connected
        : throw new InvalidProblemException(
            $"The jobs in {Folder.Path} belong to workspace {Record.Workspace}, but the sign-in is for {connected.Workspace}. "
            + $"Set {SignIn.ConnectionStringVariable}, or the workspace's identifiers, to the first.");
}

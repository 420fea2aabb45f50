using System.Text.Json;
using System.Text.Json.Serialization;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>
/// A submission on disk. <c>jobs.json</c> holds the ids, and is written last, so a folder that has it is whole.
/// What is learnt of each job goes to a file of its own, so processes that only watch need no lock.
/// </summary>
/// <param name="path">The folder's full path.</param>
internal sealed class JobFolder(string path)
{
    public const string RecordName = "jobs.json";

    private const string ClassicalName = "classical.json";

    public string Path => path;

    public bool HasRecord => File.Exists(At(RecordName));

    /// <summary>The folder that a user names, by itself or by its record.</summary>
    public static JobFolder Open(string path)
    {
        var folder = new JobFolder(System.IO.Path.GetFileName(path) == RecordName ? System.IO.Path.GetDirectoryName(path)! : path);
        return folder.HasRecord
            ? folder
            : throw new InvalidProblemException(
                $"{path} is not a job folder: there is no {RecordName} in it. Give the folder that `qshadow azure submit` named.");
    }

    public JobRecord Load()
    {
        var json = LooseJson.Parse(File.ReadAllBytes(At(RecordName)));
        if (json.Member("format").Number() is > JobRecord.CurrentFormat and var format)
        {
            throw new InvalidProblemException(
                $"{At(RecordName)} has format {format}, from a newer qshadow; this one reads {JobRecord.CurrentFormat}. Update the tool.");
        }

        try
        {
            if (json.ValueKind == JsonValueKind.Object && json.Deserialize(JobJson.Default.JobRecord) is { } record && IsSound(record))
            {
                return record;
            }
        }
        catch (JsonException)
        {
            // Reported below, like any other damage.
        }

        throw Damaged(RecordName);
    }

    public void Save(JobRecord record) => AtomicFile.Write(At(RecordName), JsonSerializer.Serialize(record, JobJson.Default.JobRecord));

    /// <summary>The problem's result with the circuit's design, but none of its values.</summary>
    public RunResult Classical(JobRecord record)
    {
        try
        {
            var result = ResultJson.Load(At(ClassicalName));
            var fits = result.Curves.Length == record.Curves().Length && result.Times?.Length == record.Offsets.Count;
            return fits && Array.TrueForAll(result.Curves, curve => curve.Circuit is not null) ? result : throw Damaged(ClassicalName);
        }
        catch (InvalidProblemException)
        {
            // The reader's own advice, to run the problem again, would cost money here.
            throw Damaged(ClassicalName);
        }
    }

    public void SaveClassical(RunResult result) => ResultJson.Save(result, At(ClassicalName));

    /// <summary>What was last heard of a job. A file that is absent or damaged costs only a question to the service.</summary>
    public JobState StateOf(Guid id)
    {
        try
        {
            return JsonSerializer.Deserialize(File.ReadAllText(At("jobs", $"{id}.json")), JobJson.Default.JobState) ?? JobState.Unsent;
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or JsonException)
        {
            return JobState.Unsent;
        }
    }

    public void SaveState(Guid id, JobState state) =>
        AtomicFile.Write(At("jobs", $"{id}.json"), JsonSerializer.Serialize(state, JobJson.Default.JobState));

    /// <summary>Keeps a job's output as the service gave it, and says where.</summary>
    public string SaveOutput(Guid id, byte[] output)
    {
        string file = At("jobs", $"{id}.output.json");
        AtomicFile.WriteBytes(file, stream => stream.Write(output));
        return file;
    }

    public void SaveProgram(int job, string qir) => AtomicFile.Write(At("programs", $"{job}.ll"), qir);

    public string Program(int job) =>
        File.Exists(At("programs", $"{job}.ll")) ? File.ReadAllText(At("programs", $"{job}.ll")) : throw Damaged($"programs/{job}.ll");

    private InvalidProblemException Damaged(string file) => new(
        $"{At(file)} is missing or damaged. Restore it from a copy. The jobs themselves are safe in the workspace, "
        + "where the Azure portal lists them; submitting to another folder would pay for them again.");

    private static bool IsSound(JobRecord record) =>
        record is { Format: >= 1 and <= JobRecord.CurrentFormat, Settings.Shots: > 0 }
        && record.Curves() is var curves
        && curves.All(curve => curve?.Real.Count == record.Offsets.Count && (curve.Imaginary ?? curve.Real).Count == curve.Real.Count)
        && record.Jobs.All(job => job is { Point: >= 0, Curve: >= 0 } && job.Point < record.Offsets.Count && job.Curve < curves.Length)
        && (!record.IsMitigated || record.Jobs.All(job => job.IsCalibration || HasCalibration(record, job)));

    private static bool HasCalibration(JobRecord record, PlannedJob job) =>
        job.Calibration is { } place && record.Jobs.ElementAtOrDefault(place) is { IsCalibration: true };

    private string At(params ReadOnlySpan<string> names) => System.IO.Path.Join([path, .. names]);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    WriteIndented = true,
    Converters = [typeof(ReadoutJson)],
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(JobRecord))]
[JsonSerializable(typeof(JobState))]
internal sealed partial class JobJson : JsonSerializerContext;

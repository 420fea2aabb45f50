using System.Globalization;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>A sweep whose points are the registers of one split observable, or batches of many curves.</summary>
internal static class SplitRun
{
    private const string TermKey = "observable.terms";
    private const string CurvesKey = "observable.each";

    public static SweepPlan Plan(ProblemDocument document)
    {
        var whole = ProblemSetup.Read(document, Purpose.Run);
        var problem = whole.Physics;
        ProblemRules.Check(problem, evolves: true);
        if (problem.Spectrum is not null)
        {
            throw new InvalidProblemException("A spectrum needs all its curves in one run. Remove [spectrum], or --slurm.")
            { Key = "spectrum" };
        }

        if (whole.CurveNames.Length > 0)
        {
            var names = CurveBatches.Of(whole).Select(curves => CurveBatches.Describe(whole.CurveNames[curves]));
            ProblemEntry[][] batches = [.. names.Select(name => new[] { new ProblemEntry(CurvesKey, name) })];
            return new SweepPlan(document, [new SweepAxis(CurvesKey, batches)]) { IsSplit = true, Noun = "part" };
        }

        ProblemEntry[][] terms =
            [.. problem.Parts().Select(part => new[] { new ProblemEntry(TermKey, part.Observable.ToString()) })];
        return problem.Split && terms.Length > 0
            ? new SweepPlan(document, [new SweepAxis(TermKey, terms)]) { IsSplit = true, Noun = "register" }
            : throw new InvalidProblemException(
                "With 'run', --slurm gives each term of the observable a task. Set pruning.split = true, or use 'qshadow sweep'.")
            { Key = "pruning.split" };
    }

    /// <summary>Runs one register or one batch of curves, and writes its files.</summary>
    public static RunResult RunPart(SweepFolder folder, int index, RunControl control)
    {
        var whole = ProblemSetup.Read(folder.Plan.Document, Purpose.Run, control.Cancellation);
        var outcome = ProblemRunner.Run(whole.CurveNames.Length > 0 ? CurveBatches.Setup(whole, index) : Register(whole, index), control);
        List<string> warnings = [.. outcome.Result.Warnings];
        outcome.WriteFiles(PartFolder(folder, index), control, warnings.Add);
        return RegisterSum.WithEvidence(outcome.Result with { Warnings = [.. warnings] }, outcome.Simulation.Evidence);
    }

    /// <summary>Joins the parts and writes a run's files, or throws the failure of the first without a result.</summary>
    public static RunResult Gather(SweepFolder folder, Action<string> warn)
    {
        var (outcomes, noun) = (folder.ReadAll(), folder.Plan.Noun);
        if (Array.Find(outcomes, outcome => outcome.Result is null) is { } failed)
        {
            var message = $"{char.ToUpperInvariant(noun[0])}{noun[1..]} {failed.Point.Index} ({failed.Point[folder.Plan.Keys[0]]}) failed: "
                + $"{failed.Message} The same command runs only the {noun}s that have no result.";
            throw failed.Status switch
            {
                ExitStatus.BadInput => new InvalidProblemException(message),
                ExitStatus.LimitReached => new LimitExceededException(message),
                _ => new ShadowException(message),
            };
        }

        var parts = Array.ConvertAll(outcomes, outcome => outcome.Result!);
        var whole = ProblemSetup.Read(folder.Plan.Document, Purpose.Run).Physics;
        var result = parts[0].HasManyCurves ? CurveBatches.Join(whole, parts) : RegisterSum.Of(whole, parts);
        var largest = Array.FindIndex(parts, part => part.Basis.Dimension == result.Basis.Dimension);
        SideFiles.Try("the basis", () => CopyFiles(PartFolder(folder, largest), folder.Directory), warn);
        ResultFolder.WriteBeside(folder.Directory, result, warn);
        ResultFolder.Save(folder.Directory, result);
        return result;
    }

    /// <summary>The problem of one register, with its share of the tolerance and the precision.</summary>
    private static ProblemSetup Register(ProblemSetup whole, int index)
    {
        var parts = whole.Physics.Parts().ToList();
        var share = parts[index].Observable.Norm / parts.Sum(part => part.Observable.Norm);
        var constant = index == 0 ? whole.Physics.Observable[PauliString.Identity] : 0;
        return whole with
        {
            Physics = parts[index] with { Observable = parts[index].Observable + new PauliTerm(constant, PauliString.Identity) },
            Circuit = whole.Circuit is { } circuit
                ? circuit with { Precision = circuit.Precision * share, Seed = (circuit.Seed + index) & long.MaxValue }
                : null,
        };
    }

    private static void CopyFiles(string from, string to)
    {
        // A run of gates has no basis to write.
        foreach (var path in Directory.Exists(from) ? Directory.GetFiles(from) : [])
        {
            using var source = File.OpenRead(path);
            AtomicFile.WriteBytes(Path.Combine(to, Path.GetFileName(path)), source.CopyTo);
        }
    }

    private static string PartFolder(SweepFolder folder, int index) =>
        Path.Combine(folder.Directory, $"{folder.Plan.Noun}s", index.ToString(CultureInfo.InvariantCulture));
}

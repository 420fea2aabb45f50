using System.Globalization;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>A sweep whose points are the registers of one split observable.</summary>
internal static class SplitRun
{
    private const string TermKey = "observable.terms";

    public static SweepPlan Plan(ProblemDocument document)
    {
        var problem = ProblemSetup.Read(document, Purpose.Run).Physics;
        ProblemRules.Check(problem, evolves: true);
        if (problem.HasManyCurves)
        {
            throw new InvalidProblemException(
                "With 'run', --slurm shares out the terms of one observable. For many, sweep observable.terms over them.")
            { Key = "observable" };
        }

        ProblemEntry[][] terms =
            [.. problem.Parts().Select(part => new[] { new ProblemEntry(TermKey, part.Observable.ToString()) })];
        return problem.Split && terms.Length > 0
            ? new SweepPlan(document, [new SweepAxis(TermKey, terms)]) { IsSplit = true }
            : throw new InvalidProblemException(
                "With 'run', --slurm gives each term of the observable a task. Set pruning.split = true, or use 'qshadow sweep'.")
            { Key = "pruning.split" };
    }

    /// <summary>Runs one register with its share of the tolerance and the precision, and writes its files.</summary>
    public static RunResult RunRegister(SweepFolder folder, int index, RunControl control)
    {
        var whole = ProblemSetup.Read(folder.Plan.Document, Purpose.Run, control.Cancellation);
        var parts = whole.Physics.Parts().ToList();
        var share = parts[index].Observable.Norm / parts.Sum(part => part.Observable.Norm);
        var constant = index == 0 ? whole.Physics.Observable[PauliString.Identity] : 0;
        var setup = whole with
        {
            Physics = parts[index] with { Observable = parts[index].Observable + new PauliTerm(constant, PauliString.Identity) },
            Circuit = whole.Circuit is { } circuit
                ? circuit with { Precision = circuit.Precision * share, Seed = (circuit.Seed + index) & long.MaxValue }
                : null,
        };
        var outcome = ProblemRunner.Run(setup, control);
        List<string> warnings = [.. outcome.Result.Warnings];
        outcome.WriteFiles(RegisterFolder(folder, index), control, warnings.Add);
        return RegisterSum.WithEvidence(outcome.Result with { Warnings = [.. warnings] }, outcome.Simulation.Evidence);
    }

    /// <summary>Adds the registers up and writes a run's files, or throws the failure of the first without a result.</summary>
    public static RunResult Gather(SweepFolder folder, Action<string> warn)
    {
        var outcomes = folder.ReadAll();
        if (Array.Find(outcomes, outcome => outcome.Result is null) is { } failed)
        {
            var message = $"Register {failed.Point.Index} ({failed.Point[TermKey]}) failed: {failed.Message} "
                + "The same command runs only the registers that have no result.";
            throw failed.Status switch
            {
                ExitStatus.BadInput => new InvalidProblemException(message),
                ExitStatus.LimitReached => new LimitExceededException(message),
                _ => new ShadowException(message),
            };
        }

        var registers = Array.ConvertAll(outcomes, outcome => outcome.Result!);
        var result = RegisterSum.Of(ProblemSetup.Read(folder.Plan.Document, Purpose.Run).Physics, registers);
        var largest = Array.FindIndex(registers, register => register.Basis.Dimension == result.Basis.Dimension);
        SideFiles.Try("the basis", () => CopyFiles(RegisterFolder(folder, largest), folder.Directory), warn);
        ResultFolder.WriteBeside(folder.Directory, result, warn);
        ResultFolder.Save(folder.Directory, result);
        return result;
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

    private static string RegisterFolder(SweepFolder folder, int index) =>
        Path.Combine(folder.Directory, "registers", index.ToString(CultureInfo.InvariantCulture));
}

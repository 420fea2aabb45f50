using System.Diagnostics;

namespace QuantumShadow.Benchmarks;

/// <summary>Reading is linear: ten times the terms should take at most twelve times the time and the memory.</summary>
internal static class ReadingRuns
{
    private const int Small = 100_000;
    private const int Large = 1_000_000;
    private const int LabelLength = 12;

    private static readonly ReadOptions Options = new() { QubitZero = QubitZero.Left };

    private static readonly Form[] Forms =
    [
        new("Text form", "", " + ", "", k => $"{Size(k)} X{From(k)} Z{To(k)}"),
        new("OpenFermion", "QubitOperator:\n", " +\n", "", k => $"({Size(k)}+0j) [X{From(k)} Z{To(k)}]"),
        new("OpenFermion, fermions", "FermionOperator:\n", " +\n", "", k => $"{Size(k)} [{k}^ {k}]"),
        new("PennyLane", "", " + ", "", k => $"{Size(k)} * (X({From(k)}) @ Z({To(k)}))"),
        new("Qiskit list", "[", ", ", "]", k => $"('{Label(k)}', ({Size(k)}+0j))"),
        new("JSON map", "{", ", ", "}", k => $"\"{Label(k)}\": [{Size(k)}, 0.0]"),
        new("CSV", "label,coefficient\n", "\n", "", k => $"{Label(k)},{Size(k)}"),
    ];

    public static void Print(int repeats)
    {
        Console.WriteLine("| Form | 100,000 terms | 1,000,000 terms | Time ratio | Memory ratio |\n|---|--:|--:|--:|--:|");
        foreach (var form in Forms)
        {
            // The large file comes first, so that the small one is not timed on code that is still being compiled.
            var large = Measure(form, Large, repeats);
            var small = Measure(form, Small, repeats);
            var (time, memory) = (large.Seconds / small.Seconds, large.Bytes / small.Bytes);
            Console.WriteLine($"| {form.Name} | {small} | {large} | {time:F1} | {memory:F1} |");
        }
    }

    private static Cost Measure(Form form, int terms, int repeats)
    {
        var path = Path.GetTempFileName();
        try
        {
            var body = string.Join(form.Between, Enumerable.Range(0, terms).Select(form.Term));
            File.WriteAllText(path, form.Start + body + form.End);
            var costs = Enumerable.Range(0, repeats).Select(_ => Read(path, terms));
            return costs.OrderBy(cost => cost.Seconds).ElementAt(repeats / 2);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static Cost Read(string path, int terms)
    {
        // Each read starts with no memory in hand, as a new process does.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var (start, allocated) = (Stopwatch.GetTimestamp(), GC.GetTotalAllocatedBytes(precise: true));
        var read = OperatorReader.ReadFile(path, Options).Operator.Terms.Count;
        var cost = new Cost(Stopwatch.GetElapsedTime(start).TotalSeconds, GC.GetTotalAllocatedBytes(precise: true) - allocated);
        return read >= terms ? cost : throw new InvalidOperationException($"Only {read} of {terms} terms were read.");
    }

    private static double Size(int term) => Math.Sin(term + 1);

    private static int From(int term) => term % Small;

    private static int To(int term) => From(term) + 1 + (term / Small);

    private static string Label(int term) =>
        string.Concat(Enumerable.Range(0, LabelLength).Select(site => "IXYZ"[(term >> (2 * site)) & 3]));

    private sealed record Form(string Name, string Start, string Between, string End, Func<int, string> Term);

    /// <summary>The time, and all the bytes allocated, which bound the memory in use at once.</summary>
    private readonly record struct Cost(double Seconds, double Bytes)
    {
        public override string ToString() => $"{Seconds:F2} s, {Bytes / 1e6:F0} MB";
    }
}

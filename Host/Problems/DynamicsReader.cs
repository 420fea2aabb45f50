using QuantumShadow.Classical;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>What [[drive]] and [dissipation] describe.</summary>
internal static class DynamicsReader
{
    public static Drive ReadDrive(TableReader table, HamiltonianTable system, OperatorSource operators)
    {
        var source = table.OneOf("terms", "file", "everywhere") ?? throw table.Fault(
            "terms", "This drive has no operator. Give it terms, file or everywhere, as in terms = \"X0 + X1\".");
        var shape = table.OneOf("frequency", "points", "period") ?? (table.Peek("during") is null ? null : "period");
        var sum = source == "everywhere"
            ? new PauliSum(ProfileKey.Read(table, source, system, operators).Profile.Operators.SelectMany(each => each.Terms))
            : operators.Read(table, source, system).Operator;
        var amplitude = table.Number("amplitude", 1);
        var drive = shape switch
        {
            "frequency" => Drive.Cosine(sum, table.Number("frequency")!.Value, amplitude, table.Number("phase", 0)),
            "points" => Drive.Ramp(amplitude * sum, ReadPoints(table)),
            "period" => ReadPulse(table, amplitude * sum),
            _ => throw table.Fault(
                "frequency",
                "This drive does not say how it changes in time. Give it frequency for a cosine, points for a ramp, "
                + "or period and during for pulses."),
        };
        table.RefuseTheRest($"to a drive given by {source} and {shape}");
        return drive;
    }

    public static Dissipation? ReadDissipation(TableReader table, HamiltonianTable system, OperatorSource operators)
    {
        if (!table.IsPresent)
        {
            return null;
        }

        const string Wanted = "a list of operators, as in [\"0.3 Z0 Z1\", \"0.2 X0 + 0.2i Y0\"]";
        var jumps = table.Peek("jumps") is { } value ? table.Default("jumps", value as object[] ?? [value]) : [];
        string Text(object jump) => jump as string ?? throw table.Wrong("jumps", Wanted);
        var dissipation = new Dissipation
        {
            Dephasing = table.Number("dephasing", 0),
            Depolarizing = table.Number("depolarizing", 0),
            Decay = table.Number("decay", 0),
            Jumps = Array.ConvertAll(jumps, jump => operators.Read(table, "jumps", system, Text(jump)).Operator),
        };
        table.RefuseTheRest("without jumps");
        return dissipation;
    }

    /// <summary>The drives and the noise in a few words.</summary>
    public static string Describe(ProblemDocument problem)
    {
        var drives = problem.Drives.Select(drive =>
            problem[$"{drive}.points"] is not null ? "ramp" : problem[$"{drive}.period"] is not null ? "pulse" : "cosine");
        var rates = problem.EntriesOf("dissipation").Where(entry => ProblemValue.Number(entry.Value) > 0);
        string[] jumps = problem["dissipation.jumps"] is object[] list ? [Figures.Count(list.Length, "jump operator")] : [];
        return string.Join(", ", drives.CountBy(shape => shape).Select(alike => Figures.Count(alike.Value, alike.Key))
            .Concat(rates.Select(rate => $"{rate.Name} {ProblemValue.Plain(rate.Value)}"))
            .Concat(jumps)
            .DefaultIfEmpty("no noise"));
    }

    /// <summary>Refuses a circuit that cannot follow the problem, before a search spends its time.</summary>
    public static void RequireCircuit(Problem problem, CircuitOptions circuit)
    {
        problem.Dynamics?.RequireClosed();
        OtocCorrelator.RequireCircuit(problem);
        if (problem.Drives.Any(drive => !drive.Waveform.IsConstant))
        {
            circuit.Method.RequireDriven();
        }
    }

    private static Drive ReadPulse(TableReader table, PauliSum sum)
    {
        var period = table.Number("period") ?? throw table.Missing("period", "1.0");
        _ = table.Peek("during") ?? throw table.Missing("during", "[0.0, 0.5]");
        return table.Numbers("during") is [var from, var to]
            ? Drive.Pulse(sum, period, from, to)
            : throw table.Wrong("during", "the times at which the pulse begins and ends, as in [0.0, 0.5]");
    }

    private static (double Time, double Value)[] ReadPoints(TableReader table)
    {
        InvalidProblemException Wrong() => table.Wrong("points", "a list of [time, value], as in [[0.0, 1.0], [4.0, 0.0]]");
        double Number(object value) =>
            ProblemValue.Number(value) is { } number && double.IsFinite(number) ? number : throw Wrong();

        var points = table.Default("points", table.Peek("points") as object[] ?? throw Wrong());
        return Array.ConvertAll(
            points, point => point is object[] and [var time, var value] ? (Number(time), Number(value)) : throw Wrong());
    }
}

using System.Diagnostics;
using QuantumShadow.Classical;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>Gives each table of a problem its meaning. Defaults, ranges and combinations are for the libraries to judge.</summary>
internal sealed class ProblemReader(ProblemDocument document, CancellationToken cancellation)
{
    private const string WhereCheap = "auto";

    // In the order of ErrorCheck.
    private static readonly string[] ErrorChecks = ["none", "estimate", "bounds"];

    private readonly List<ProblemEntry> _used = [];
    private readonly OperatorSource _operators = new(cancellation);

    public ProblemSetup Read(Purpose purpose)
    {
        var start = Stopwatch.GetTimestamp();
        var system = HamiltonianTable.Read(Table("hamiltonian"), _operators);
        var observable = ObservableTable.Read(Table("observable"), system, _operators);
        var times = ReadTimes(Table("time"), purpose);
        var (correlator, namesOfW) = ReadCorrelator(Table("correlator"), system, times);
        var state = correlator is OtocCorrelator or OtocProfile && !document.HasTable("state")
            ? null
            : StateTable.Read(
                Table("state"), system, purpose == Purpose.Prune ? [] : _operators.Warnings, _operators.FromLowBitTool);
        TableReader pruning = Table("pruning"), checks = Table("checks"), views = Table("views");
        var hasCircuit = purpose == Purpose.Circuit || document.HasTable("circuit");
        var isReferenceOpen = checks.Peek("reference") is WhereCheap;
        var asked = new Problem
        {
            Hamiltonian = system.Operator,
            Drives = Array.ConvertAll(document.Drives, drive => DynamicsReader.ReadDrive(Table(drive), system, _operators)),
            Dissipation = DynamicsReader.ReadDissipation(Table("dissipation"), system, _operators),
            Sites = system.Lattice.Sites,
            Each = observable.Each,
            Profile = observable.Profile,
            ConnectedTo = observable.ConnectedTo,
            Spectrum = SpectrumTable.Read(Table("spectrum")),
            Times = times,
            Correlator = correlator,
            State = state?.State,
            Pruning = PruningTable.Read(pruning, hasCircuit),
            Tolerance = pruning.Number("tolerance"),
            MaxSeconds = pruning.Number("max_seconds"),
            Exact = checks.Flag("exact"),
            Reference = isReferenceOpen ? null : checks.Flag("reference"),
            ReferenceIfCheap = isReferenceOpen,
            Track = ReadTracked(views, system),
        };
        asked = asked with
        {
            Observable = observable.Operator ?? asked.Observable,
            Split = pruning.Flag("split", asked.Split),
            Error = (ErrorCheck)Array.IndexOf(ErrorChecks, checks.Choice("error", ErrorChecks, ErrorChecks[(int)asked.Error])),
            Growth = views.Flag("growth", asked.Growth),
            KrylovViews = views.Flag("krylov", asked.KrylovViews),
        };
        if (hasCircuit && asked.ConnectedTo is not null)
        {
            throw ConnectedRun.NoCircuit();
        }

        var problem = asked.WithDefaults();
        if (asked.Tolerance is null && problem.Tolerance is { } tolerance)
        {
            pruning.Use("tolerance", tolerance);
        }

        if (asked.Exact is null && problem.Exact is { } exact)
        {
            checks.Use("exact", exact);
        }

        if (problem.ReferenceIfCheap)
        {
            checks.Use("reference", WhereCheap);
        }

        return new ProblemSetup
        {
            Physics = problem,
            Circuit = hasCircuit ? ReadCircuit(Table("circuit")) : null,
            Document = new ProblemDocument(document.Name, document.Directory, [new(StoredDefaults.Table, "")], [.. _used]),
            State = state?.Description,
            Observable = observable.Description,
            CurveNames = namesOfW ?? observable.Names,
            Inputs = [.. _operators.Inputs],
            Warnings = [.. _operators.Warnings],
            Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds,
        };
    }

    private static double[] ReadTimes(TableReader table, Purpose purpose)
    {
        if (!table.IsPresent)
        {
            return purpose == Purpose.Prune
                ? []
                : throw table.Fault(
                    "end", "The problem has no [time]. Add it, with end and step; or use 'qshadow prune' for the basis alone.");
        }

        return TimeGrid.Uniform(
            table.Number("end") ?? throw table.Missing("end", "6.0"), table.Number("step") ?? throw table.Missing("step", "0.1"));
    }

    private CircuitOptions ReadCircuit(TableReader table)
    {
        var defaults = new CircuitOptions();
        var methods = Enum.GetValues<CircuitMethod>();
        var names = methods.Select(CircuitNames.Of).ToArray();
        var options = new CircuitOptions
        {
            Method = methods[Array.IndexOf(names, table.Choice("method", names, CircuitNames.Of(defaults.Method)))],
            Precision = table.Number("precision", defaults.Precision),
            Shots = table.Whole("shots"),
            Seed = table.Whole("seed"),
            Noise = table.Number("noise", defaults.Noise),
            Magnitudes = table.Flag("magnitudes", defaults.Magnitudes),
            Mitigate = table.Flag("mitigate", defaults.Mitigate),
        };
        if (options is { Seed: not null, Shots: null, Noise: 0, Magnitudes: false })
        {
            _operators.Warnings.Add("circuit.seed has no effect: without circuit.shots the values come from amplitudes.");
        }

        return options;
    }

    private TableReader Table(string name) => new(document, name, _used);

    /// <summary>The correlator, and for the profile of an OTOC the name of each W.</summary>
    private (Correlator? Correlator, string[]? Names) ReadCorrelator(TableReader table, HamiltonianTable system, double[] times)
    {
        if (!table.IsPresent)
        {
            return (null, null);
        }

        PauliSum Operator(string name) =>
            _operators.NamedOrRead(table, name, table.Text(name) ?? throw table.Missing(name, "\"Z0\""), system);

        var kind = table.Choice("kind", ["two-point", "otoc"]) ?? throw table.Missing("kind", "\"two-point\", or kind = \"otoc\"");
        foreach (var name in kind == "otoc" ? (string[])["with", "at", "fit"] : ["w", "profile", "beta"])
        {
            if (table.Peek(name) is not null)
            {
                throw table.Fault(name, $"{table.KeyOf(name)} does not apply to " + (kind == "otoc"
                    ? "an OTOC, which takes w or profile, and beta. Remove it."
                    : "a two-point correlator, which takes with, at and fit, and has its temperature under [state]. Remove it."));
            }
        }

        if (table.OneOf("w", "profile") == "profile")
        {
            var (profile, names) = ProfileKey.Read(table, "profile", system, _operators);
            return table.Number("beta", 0) == 0
                ? (new OtocProfile(profile), names)
                : throw table.Fault("beta", "One evolved operator gives a profile at infinite temperature only. Remove beta, or sweep w.");
        }

        Correlator correlator = kind == "otoc"
            ? new OtocCorrelator(Operator("w"), table.Number("beta", 0))
            : new TwoPointCorrelator(Operator("with"), table.Number("at", 0)) { Fit = ReadFit(table, times) };
        table.RefuseTheRest("to an operator given by name");
        return (correlator, null);
    }

    private TimeWindow? ReadFit(TableReader table, double[] times)
    {
        if (table.Peek("fit") is not null)
        {
            return table.Numbers("fit") is [var from, var to]
                ? new TimeWindow(from, to)
                : throw table.Wrong("fit", "the first and last time of the fit, as in [1.0, 6.0]");
        }

        if (times.Length < 3 || !_used.Exists(entry => entry is { Key: "observable.name", Value: "spin-current" }))
        {
            return null;
        }

        table.Use("fit", (object[])[0.0, times[^1]]);
        return new TimeWindow(0, times[^1]);
    }

    private PauliSum[] ReadTracked(TableReader table, HamiltonianTable system)
    {
        if (table.Peek("track") is not { } value)
        {
            return [];
        }

        var list = table.Default("track", value as object[] ?? [value]);
        return Array.ConvertAll(list, item => _operators.NamedOrRead(
            table, "track", item as string ?? throw table.Wrong("track", "a list of operators, as in [\"X3\", \"Z3 Z4\"]"), system));
    }
}

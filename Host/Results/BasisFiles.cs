using System.Globalization;
using QuantumShadow.Classical;
using static System.FormattableString;

namespace QuantumShadow.Host;

/// <summary>The basis, H_S and the two vectors on it, as files. They are streamed, since a basis may have millions of strings.</summary>
internal static class BasisFiles
{
    // A list of every register on a huge lattice would help nobody.
    private const int MostRegisters = 1000;

    // Registers that share a basis each get a copy of it only while those are small.
    private const long MostCopiedRows = 5_000_000;

    // Krylov vectors are nearly dense, so their file grows as strings times vectors.
    private const long MostVectorEntries = 2_000_000;
    private const int RowsBetweenReports = 1 << 16;

    public static void Write(string directory, PruningResult pruning, bool withState, RunControl control)
    {
        var systems = pruning.Systems;
        if (systems.Count == 0)
        {
            return;
        }

        var simulation = pruning as SimulationResult;
        var isClosed = systems[0].Basis.Graph.Dynamics?.Dissipation is null;
        var registers = withState && isClosed && simulation?.AllCurves[0].Real.HasRegisters == true ? RegistersOf(simulation) : [];
        double[]? StateOf(int index) => registers.Length == systems.Count ? registers[index]()?.Initial : null;

        var largest = pruning.Largest;
        Write(directory, largest, StateOf(systems.Index().First(each => each.Item == largest).Index), control);
        if (largest.Pruned.IsSharing)
        {
            var entries = from system in systems.Index()
                          let coordinates = system.Item.Pruned.Observable
                          from entry in coordinates.Indices.Zip(coordinates.Values)
                          select Invariant($"{system.Index},{entry.First},{entry.Second}");
            WriteRows(directory, "observables.csv", "register,index,observable", systems.Count, control, entries);
        }

        var copiedRows = largest.Pruned.IsSharing ? systems.Count * (largest.Dimension + largest.Generator.NonZeros) : 0;
        if (systems.Count is > 1 and <= MostRegisters && copiedRows <= MostCopiedRows)
        {
            WriteRegisters(Path.Combine(directory, "registers"), systems, StateOf, control);
        }
    }

    /// <summary>The register of each system of each curve, made when it is asked for. A constant has none.</summary>
    private static Func<ShadowRegister?>[] RegistersOf(SimulationResult? result) =>
    [
        .. from curve in result is null ? [] : result.Curves.DefaultIfEmpty(result)
           let varying = curve.Systems.Where(system => system.Dimension > 0).ToList()
           from system in curve.Systems
           select (Func<ShadowRegister?>)(() => curve.Real.Registers.ElementAtOrDefault(varying.IndexOf(system))),
    ];

    /// <summary>A folder for the first register of each family of translates, and two lists that cover every register.</summary>
    private static void WriteRegisters(
        string directory, IReadOnlyList<ShadowSystem> systems, Func<int, double[]?> stateOf, RunControl control)
    {
        var firsts = new Dictionary<PrunedOperator, int>();
        var index = new List<string>();
        foreach (var (register, system) in systems.Index())
        {
            if (firsts.TryAdd(system.Pruned.Origin, register))
            {
                Write(
                    Path.Combine(directory, register.ToString(CultureInfo.InvariantCulture)), system, stateOf(register), control);
            }

            var folder = firsts[system.Pruned.Origin];
            var (own, first) = (system.Pruned, systems[folder].Pruned);
            index.Add(Invariant($"{register},{folder},{own.Shift - first.Shift},{own.Factor / first.Factor}"));
        }

        WriteRows(directory, "index.csv", "register,folder,shift,factor", index.Count, control, index);
        if (Enumerable.Range(0, systems.Count).Any(register => stateOf(register) is not null))
        {
            var entries = from register in Enumerable.Range(0, systems.Count)
                          from entry in (stateOf(register) ?? []).Index()
                          where entry.Item != 0
                          select Invariant($"{register},{entry.Index},{entry.Item}");
            WriteRows(
                directory, "states.csv", "register,index,state", systems.Sum(system => (long)system.Dimension), control, entries);
        }
    }

    private static void Write(string directory, ShadowSystem system, double[]? state, RunControl control)
    {
        var (basis, coordinates) = (system.Basis, system.Coordinates());
        var hasOrbits = basis.Symmetry > 1;
        WriteRows(directory, "basis.csv", hasOrbits ? "index,string,size" : "index,string", basis.Count, control,
            Enumerable.Range(0, basis.Count).Select(index => hasOrbits
                ? Invariant($"{index},{basis[index]},{basis.OrbitSize(index)}")
                : Invariant($"{index},{basis[index]}")));

        // Under a drive or dissipation no one matrix evolves the vectors.
        if (basis.Graph.Dynamics is null)
        {
            WriteShadowHamiltonian(directory, system.Generator, control);
        }

        WriteRows(directory, "vectors.csv", state is null ? "index,observable" : "index,observable,state", coordinates.Length, control,
            coordinates.Select((value, index) => state is null
                ? Invariant($"{index},{value}")
                : Invariant($"{index},{value},{state[index]}")));
        if (system.Lanczos is not null && (long)basis.Count * system.Dimension <= MostVectorEntries)
        {
            WriteKrylovVectors(directory, system, control);
        }
    }

    private static void WriteShadowHamiltonian(string directory, Generator generator, RunControl control)
    {
        // H_S = iG, and the format lists the lower triangle of a Hermitian matrix, counting from 1.
        var entries = generator.NonZeros / 2;
        WriteRows(
            directory,
            "h_s.mtx",
            Invariant(
                $"%%MatrixMarket matrix coordinate complex hermitian\n{generator.Dimension} {generator.Dimension} {entries}"),
            entries,
            control,
            generator.Entries().Select(entry => Invariant($"{entry.Column + 1} {entry.Row + 1} 0 {-entry.Value}")));
    }

    private static void WriteKrylovVectors(string directory, ShadowSystem system, RunControl control)
    {
        var (strings, dimension) = (system.Basis.Count, system.Dimension);
        double[] Vector(int index) => system.Pruned.ToStrings([.. Enumerable.Range(0, dimension).Select(each => each == index ? 1.0 : 0)]);
        WriteRows(
            directory,
            "krylov_vectors.mtx",
            Invariant($"%%MatrixMarket matrix array real general\n{strings} {dimension}"),
            strings * dimension,
            control,
            Enumerable.Range(0, dimension).SelectMany(Vector).Select(value => Invariant($"{value}")));
    }

    private static void WriteRows(
        string directory, string name, string heading, long count, RunControl control, IEnumerable<string> rows) =>
        AtomicFile.Write(Path.Combine(directory, name), writer =>
        {
            writer.WriteLine(heading);
            var done = 0L;
            foreach (var row in rows)
            {
                if (done++ % RowsBetweenReports == 0)
                {
                    control.Report($"Writing {name}", done, count);
                }

                writer.WriteLine(row);
            }
        });
}

using System.Text;
using PureHDF;

namespace QuantumShadow.Classical;

/// <summary>HamLib's HDF5 files: each operator is one string dataset that holds OpenFermion text.</summary>
internal static class Hdf5Reader
{
    public static OperatorReading Read(string path, ReadOptions options)
    {
        var (name, text, sites) = Extract(path, options);
        if (text.Contains("mat2qubit", StringComparison.Ordinal) || text.Contains("++", StringComparison.Ordinal))
        {
            throw new InvalidProblemException($"The dataset {SourceText.Quote(name)} of {path} is mat2qubit text for d-level " +
                "systems, which is not read. Choose a dataset that is encoded on qubits.")
            { Key = "dataset" };
        }

        var reading = TextForms.Read(new SourceText(text, $"{path}, dataset {name}"), options with { Dataset = null });
        InputLimits.RequireSites(sites);
        return reading with { Sites = Math.Max(reading.Sites, (int)sites), Form = $"HDF5 dataset {name}, {reading.Form}" };
    }

    private static (string Name, string Text, long Sites) Extract(string path, ReadOptions options)
    {
        try
        {
            using var file = H5File.OpenRead(path);
            if (file.LinkExists("two_body_integrals") || file.LinkExists("one_body_integrals"))
            {
                throw new InvalidProblemException($"{path} is an OpenFermion MolecularData file, which holds integrals and no " +
                    "operator. Export one with save_operator(get_fermion_operator(molecule.get_molecular_hamiltonian()), " +
                    "name, plain_text=True).");
            }

            var name = options.Dataset?.Trim('/');
            if (string.IsNullOrEmpty(name) || !Exists(file, name) || file.Get(name) is not IH5Dataset)
            {
                var names = new List<string>();
                List(file, "", 0, names, options.Cancellation);
                names.Sort(StringComparer.Ordinal);
                name = Datasets.Choose(names, name, path);
            }

            var dataset = file.Dataset(name);
            if (!IsText(dataset))
            {
                throw new InvalidProblemException($"The dataset {SourceText.Quote(name)} of {path} is an array, not " +
                    "the text of an operator. Leave out dataset to list the ones that are text.")
                { Key = "dataset" };
            }

            InputLimits.RequireFileBytes(dataset.Type.Size, path);
            var text = dataset.Read<string[]>()[0] ?? "";
            InputLimits.RequireFileBytes(Encoding.UTF8.GetByteCount(text), path);
            return (name, text, StatedQubits(dataset));
        }
        catch (Exception failure) when (failure is not (ShadowException or OperationCanceledException))
        {
            // PureHDF reports damage with exceptions of many types, the base type among them.
            throw new InvalidProblemException(
                $"{path} is a damaged or unsupported HDF5 file ({failure.Message}). Download or write it again.", failure);
        }
    }

    // PureHDF throws for a path that leads through something other than a group.
    private static bool Exists(IH5Group group, string path) => path.Split('/', 2) is [var first, var rest]
        ? group.LinkExists(first) && group.Get(first) is IH5Group inner && Exists(inner, rest)
        : group.LinkExists(path);

    private static void List(IH5Group group, string prefix, int depth, List<string> names, CancellationToken cancellation)
    {
        InputLimits.RequireNesting(depth);
        foreach (var child in group.Children())
        {
            cancellation.ThrowIfCancellationRequested();
            if (child is IH5Group inner)
            {
                List(inner, $"{prefix}{child.Name}/", depth + 1, names, cancellation);
            }
            else if (child is IH5Dataset dataset && IsText(dataset))
            {
                names.Add(prefix + child.Name);
            }
        }
    }

    private static bool IsText(IH5Dataset dataset) =>
        dataset.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength && dataset.Space.Dimensions is [] or [1];

    private static long StatedQubits(IH5Dataset dataset) =>
        dataset.AttributeExists("nqubits") && dataset.Attribute("nqubits") is { Space.Dimensions: [] or [1] } count
            ? (count.Type.Class, count.Type.Size) switch
            {
                (H5DataTypeClass.FixedPoint, sizeof(long)) => count.Read<long>(),
                (H5DataTypeClass.FixedPoint, sizeof(int)) => count.Read<int>(),
                (H5DataTypeClass.FloatingPoint, sizeof(double)) => (long)count.Read<double>(),
                _ => 0,
            }
            : 0;
}

using PureHDF;
using static QuantumShadow.Classical.PauliString;

namespace QuantumShadow.Classical.Tests;

public class Hdf5ReaderTests
{
    private static readonly int[] Edges = [0, 1, 1, 2];

    [Theory]
    [InlineData("chain_h-0.5", "-X0 X1 + 1e-05 Z0", 5)]
    [InlineData("/molecules/ham_molec-2", "0.5 - 0.5 Z1", 2)]
    public void A_named_dataset_is_read(string dataset, string expected, int sites)
    {
        using var file = new ScratchFile(Library());

        var reading = OperatorReader.ReadFile(file.Path, new ReadOptions { Dataset = dataset });

        Assert.Equal((expected, sites), (reading.Operator.ToString(), reading.Sites));
        Assert.Contains(dataset.Trim('/'), reading.Form);
    }

    [Theory]
    [InlineData(null, "chain_h-0.5\n    molecules/ham_molec-2")]
    [InlineData("molec", "one of:\n    molecules/ham_molec-2")]
    [InlineData("molecules", "one of:\n    molecules/ham_molec-2")]
    [InlineData("chain_h-0.5/below", "one of:\n    chain_h-0.5")]
    [InlineData("edges", "array")]
    public void Otherwise_the_datasets_are_listed(string? dataset, string listed)
    {
        using var file = new ScratchFile(Library());

        var fault = Assert.Throws<InvalidProblemException>(() => OperatorReader.ReadFile(file.Path, new() { Dataset = dataset }));

        Assert.Contains(listed, fault.Message);
        Assert.Equal("dataset", fault.Key);
    }

    [Fact]
    public void The_only_operator_needs_no_name() =>
        Assert.Equal(Z(3), ScratchFile.Read(Bytes(new H5File { ["only"] = "1.0 [Z3]", ["edges"] = Edges })).Operator);

    [Fact]
    public void MolecularData_is_refused_by_name() => Assert.Contains(
        "MolecularData",
        Assert.Throws<InvalidProblemException>(
            () => ScratchFile.Read(Bytes(new H5File { ["two_body_integrals"] = Edges }))).Message);

    [Fact]
    public void A_file_cut_short_is_called_damaged() =>
        Assert.Contains("damaged", Assert.Throws<InvalidProblemException>(() => ScratchFile.Read(Library()[..60])).Message);

    private static byte[] Library() => Bytes(new H5File
    {
        ["chain_h-0.5"] = new H5Dataset("-1.0 [X0 X1] +\n1e-05 [Z0]") { Attributes = { ["nqubits"] = 5L } },
        ["molecules"] = new H5Group { ["ham_molec-2"] = "1.0 [1^ 1]" },
        ["edges"] = Edges,
    });

    private static byte[] Bytes(H5File file)
    {
        using var stream = new MemoryStream();
        file.Write(stream);
        return stream.ToArray();
    }
}

using System.Globalization;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumShadow.Host.Tests;

public sealed class BasisFilesTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("pruning.scheme=pauli", "pruning.threshold=0.3")]
    [InlineData("pruning.scheme=krylov", "pruning.max_dimension=9")]
    public void The_files_alone_give_the_curve(string scheme, string size)
    {
        var result = _tool.Solve(Samples.Chain, scheme, size, "state.initial=1-+r0l", "observable.terms=Y2 - 0.5 Z3", "--out", "out");
        var matrix = Rows("out/h_s.mtx", ' ');
        var hs = Matrix<Complex>.Build.Dense((int)matrix[0][0], (int)matrix[0][1]);
        foreach (var entry in matrix.Skip(1))
        {
            Assert.True(entry[0] > entry[1], "A Hermitian matrix lists its lower triangle.");
            hs[(int)entry[0] - 1, (int)entry[1] - 1] = new Complex(entry[2], entry[3]);
        }

        var evd = (hs + hs.ConjugateTranspose()).Evd(Symmetricity.Hermitian);
        var vectors = Rows("out/vectors.csv", ',');
        Complex[] InEigenbasis(int column) =>
            [.. evd.EigenVectors.ConjugateTransposeThisAndMultiply(
                CreateVector.DenseOfEnumerable(vectors.Select(row => (Complex)row[column])))];
        var (c, x) = (InEigenbasis(1), InEigenbasis(2));
        var curve = result.Times!.Select(time => c.Select((_, k) =>
            (Complex.Conjugate(c[k]) * Complex.Exp(-Complex.ImaginaryOne * evd.EigenValues[k] * time) * x[k]).Real).Sum());

        Assert.Equal(matrix.Length - 1, matrix[0][2]);
        Close.Equal(result.Shadow!, curve, 1e-10);
        Assert.Equal(result.Shadow!, Rows("out/curves.csv", ',').Select(row => row[1]));
        Assert.Equal(result.Basis.Strings + 1, File.ReadAllLines(_tool.PathOf("out/basis.csv")).Length);
    }

    [Fact]
    public void Krylov_vectors_are_columns_over_the_strings()
    {
        // Under X0 + X1, each Z turns into its Y.
        _tool.On("prune", Samples.Spin, "hamiltonian.terms=X0 + X1", "observable.terms=3 Z0 + 4 Z1", "pruning.scheme=krylov",
            "pruning.max_dimension=2", "--out", "out");
        var strings = File.ReadLines(_tool.PathOf("out/basis.csv")).Skip(1).Select(line => line.Split(',')[1]).ToList();
        var rows = Rows("out/krylov_vectors.mtx", ' ');
        double Entry(string pauli, int vector) => rows[1 + (4 * vector) + strings.IndexOf(pauli)][0];

        Assert.Equal([4, 2], rows[0]);
        Close.Equal([0.6, 0.8, 0, 0.6, 0.8], [Entry("Z0", 0), Entry("Z1", 0), Entry("Y0", 0), Entry("Y0", 1), Entry("Y1", 1)], 1e-12);
    }

    [Fact]
    public void Each_register_of_a_split_has_its_own_folder()
    {
        _tool.On("prune", Samples.Spin, "observable.terms=Z0 + X0", "pruning.split=true", "--out", "out");

        Assert.Equal("index,string\n0,Z0\n1,Y0\n", _tool.Read("out/registers/0/basis.csv"));
        Assert.Equal("index,string\n0,X0\n", _tool.Read("out/registers/1/basis.csv"));
        Assert.Equal(_tool.Read("out/registers/0/h_s.mtx"), _tool.Read("out/h_s.mtx"));
    }

    [Fact]
    public void Translates_are_written_once_and_can_be_made_again()
    {
        // Under X on every site, each Z turns into its Y, and at time 0 only the Z has a value.
        _tool.On("run", Samples.Spin, "hamiltonian.terms=X0 + X1 + X2", "observable.terms=2 Z0 + Z1 - 4 Z2", "state.initial=01+",
            "pruning.split=true", "--out", "out");

        Assert.Equal([_tool.PathOf("out/registers/0")], Directory.GetDirectories(_tool.PathOf("out/registers")));
        Assert.Equal("index,observable,state\n0,2,1\n1,0,0\n", _tool.Read("out/registers/0/vectors.csv"));
        Assert.Equal("register,folder,shift,factor\n0,0,0,1\n1,0,1,0.5\n2,0,2,-2\n", _tool.Read("out/registers/index.csv"));
        Assert.Equal("register,index,state\n0,0,1\n1,0,-1\n", _tool.Read("out/registers/states.csv"));
    }

    [Fact]
    public void Curves_that_share_a_basis_list_their_coordinates_in_it()
    {
        _tool.Write("p.toml", """
            hamiltonian = { model = "xxz", lattice = 8, jz = 0, disorder = 1, seed = 1 }
            state.initial = "domain-wall"
            observable.profile = "Z"
            time = { end = 1, step = 1 }
            """);

        _tool.Run("run", "p.toml", "--out", "out").Succeeded();

        var strings = _tool.Read("out/basis.csv").Split('\n')[1..];
        var entries = _tool.Read("out/observables.csv").Split('\n')[1..^1].Select(line => line.Split(','));
        Assert.Equal(
            Enumerable.Range(0, 8).Select(site => $"{site} Z{site} 1"),
            entries.Select(entry => $"{entry[0]} {strings[int.Parse(entry[1], null)].Split(',')[1]} {entry[2]}"));
        Assert.Equal(_tool.Read("out/h_s.mtx"), _tool.Read("out/registers/7/h_s.mtx"));
    }

    [Fact]
    public void A_curve_from_the_rotating_frame_is_stored_with_no_state_and_no_warning()
    {
        _tool.Write("p.toml", """
            hamiltonian = { model = "xxz", lattice = 3, j = 0.1, jz = 0, hz = 5 }
            state.initial = "+00"
            observable.terms = "X0"
            time = { end = 1, step = 1 }
            """);

        var result = _tool.Run("run", "p.toml", "--out", "out", "--json").Succeeded().Result;

        Assert.Empty(result.Warnings);
        Assert.StartsWith("index,observable\n", _tool.Read("out/vectors.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void Brief_leaves_only_the_result_the_curves_and_the_report()
    {
        _tool.On("run", Samples.Spin, "--out", "out");
        _tool.On("run", Samples.Spin, "--out", "out", "--brief");

        Assert.Equal(
            ["curves.csv", "curves.svg", "report.html", "result.json", "result.problem.toml"],
            Directory.GetFileSystemEntries(_tool.PathOf("out")).Select(Path.GetFileName).Where(name => name![0] != '.').Order());
        _tool.On("run", Samples.Spin, "--brief").AssertRefused(ExitStatus.BadInput, "Add --out");
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_refused_before_the_work() =>
        _tool.On("run", Samples.Spin, "--out", "p.toml/out").AssertRefused(ExitStatus.Failed, "Cannot write");

    private double[][] Rows(string name, char separator) =>
    [
        .. File.ReadLines(_tool.PathOf(name)).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(separator), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
    ];
}

using System.Numerics;
using System.Text;

namespace QuantumShadow.Classical.Tests;

public class NpyFileTests
{
    [Theory]
    [InlineData("<f8", "(2,)", 1, "000000000000F03F 00000000000000C0", 1, -2, 0)]
    [InlineData(">f4", "(2, 1)", 2, "3F800000 C0000000", 1, -2, 0)]
    [InlineData("<c8", "(1, 2)", 3, "0000803F 00000000 000000C0 0000003F", 1, -2, 0.5)]
    [InlineData(">c16", "(2L,)", 1, "3FF0000000000000 0000000000000000 0000000000000000 C000000000000000", 1, 0, -2)]
    [InlineData("<i2", "(2,)", 1, "0100 FEFF", 1, -2, 0)]
    [InlineData("|u1", "(2,)", 1, "01 FE", 1, 254, 0)]
    public void Reads_each_type_and_version(
        string type, string shape, int version, string data, double first, double re, double im) =>
        Assert.Equal([first, new Complex(re, im)], NpyFile.Read(new MemoryStream(Npy(type, shape, version, data)), "psi.npy"));

    [Theory]
    [InlineData("|O", "(2,)", 1, "plain numbers")]
    [InlineData("<f8", "(2, 2)", 1, "(2, 2)")]
    [InlineData("<f8", "(99999999999999999999,)", 1, "ends too early")]
    [InlineData("<f8", "(-2,)", 1, "shape")]
    [InlineData("<f8", "(2,)", 4, "version 4")]
    public void Says_what_is_wrong(string type, string shape, int version, string hint) => Assert.Contains(
        hint,
        Assert.Throws<InvalidProblemException>(() => NpyFile.Read(new MemoryStream(Npy(type, shape, version, "")), "f"))
            .Message);

    [Fact]
    public void A_file_cut_anywhere_is_refused()
    {
        var whole = Npy("<i2", "(2,)", 1, "0100 0000");

        Assert.All(Enumerable.Range(0, whole.Length), length =>
            Assert.Throws<InvalidProblemException>(() => NpyFile.Read(new MemoryStream(whole[..length]), "psi.npy")));
    }

    [Fact]
    public void A_state_loads_from_a_path_that_exists()
    {
        var path = Path.GetTempFileName();
        File.WriteAllBytes(path, Npy("|u1", "(4,)", 1, "00 00 01 00"));
        var state = StateVector.Load(path);
        File.Delete(path);

        Assert.Equal(-1, state.Expectation(PauliString.Z(0)));
        Assert.Equal("state.file", Assert.Throws<InvalidProblemException>(() => StateVector.Load(path)).Key);
    }

    private static byte[] Npy(string type, string shape, int version, string hex)
    {
        var header = Encoding.ASCII.GetBytes($"{{'descr': '{type}', 'fortran_order': False, 'shape': {shape}, }}\n");
        byte[] length = version == 1 ? [(byte)header.Length, 0] : [(byte)header.Length, 0, 0, 0];
        return [0x93, .. "NUMPY"u8, (byte)version, 0, .. length, .. header, .. Convert.FromHexString(hex.Replace(" ", ""))];
    }
}

namespace QuantumShadow.Quantum.Tests;

public sealed class ShiftRegisterTests
{
    [Fact]
    public void A_full_chain_fits_every_register_up_to_fourteen_qubits() => Assert.All(Enumerable.Range(2, 13), qubits =>
    {
        var dimension = (1 << qubits) - 1;
        var shift = ShiftRegister.Find(qubits, dimension)!;
        var (indices, gates) = (shift.Indices(dimension), shift.Gates(0));

        Assert.Equal(Enumerable.Range(1, dimension), indices.Order());
        Assert.InRange(gates.Length, 0, qubits);
        for (var link = 0; link < dimension - 2; link++)
        {
            var routing = link % 2 == 0 ? [] : gates;
            Assert.Equal(1, NotGate.Route(routing, indices[link]) ^ NotGate.Route(routing, indices[link + 1]));
        }
    });
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>
/// The OTOC's matrix at infinite temperature, on a lattice of any size. The normalised trace of (WV)² is the sum of the squares
/// of the Pauli coefficients of WV, so each string of WV gets a slot.
/// </summary>
internal sealed class TraceOtocForm : IOtocForm
{
    private const int BytesPerProduct = 40;
    private const int BytesPerNamedSlot = 160;

    private readonly int _strings;
    private readonly int _slotCount;

    // For each term of W and each string in turn: where their product goes, and with which factor.
    private readonly int[] _slots;
    private readonly Complex[] _factors;

    public TraceOtocForm(PauliBasis basis, PauliSum w, RunControl control)
    {
        _strings = basis.Count + 1;
        var products = (double)_strings * w.Terms.Count;

        // One string times distinct strings gives distinct strings, whose slots need no table.
        var names = w.Terms.Count > 1 ? new Dictionary<PauliString, int>() : null;
        control.RequireMemory(
            products * (BytesPerProduct + (names is null ? 0 : BytesPerNamedSlot)),
            $"The product of W's {w.Terms.Count} terms with {basis.Count} strings",
            "Give W fewer terms, or raise pruning.threshold.");
        (_slots, _factors) = (new int[checked((int)products)], new Complex[(int)products]);
        var next = 0;
        foreach (var term in w.Terms)
        {
            control.ThrowIfStopped();
            foreach (var pauli in basis.Append(PauliString.Identity))
            {
                var product = term.Operator * pauli;
                _slots[next] = names is null ? next : SlotOf(product.Operator, names);
                _factors[next++] = term.Coefficient.Real * product.Coefficient;
            }
        }

        _slotCount = names?.Count ?? next;
    }

    public double[] Apply(double[] coefficients)
    {
        var product = new Complex[_slotCount];
        for (var k = 0; k < _slots.Length; k++)
        {
            product[_slots[k]] += _factors[k] * coefficients[k % _strings];
        }

        var image = new double[_strings];
        for (var k = 0; k < _slots.Length; k++)
        {
            image[k % _strings] += (_factors[k] * product[_slots[k]]).Real;
        }

        return image;
    }

    public double Value(double[] coefficients) => VectorBlocks.Dot(coefficients, Apply(coefficients));

    private static int SlotOf(PauliString pauli, Dictionary<PauliString, int> names)
    {
        ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(names, pauli, out var known);
        return slot = known ? slot : names.Count - 1;
    }
}

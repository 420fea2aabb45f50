using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>Sums the terms that have equal strings, in place, with one flat table and no allocation for each term.</summary>
internal static class TermMerger
{
    // What is left of a sum below this share of its largest part is rounding, as in 0.1 + 0.2 - 0.3.
    private const double CancellationResidue = 1e-15;

    // Hashing a batch ahead lets the processor wait for several slots of a large table at once.
    private const int Batch = 64;

    /// <summary>Moves the sums that do not cancel to the front, in order of first appearance, and counts them.</summary>
    public static int Merge(Span<PauliTerm> terms)
    {
        // A slot holds a place plus one in its low bits, and the rest of the hash above them.
        var slots = new int[BitOperations.RoundUpToPowerOf2((uint)(terms.Length + (terms.Length / 2) + 1))];
        var mask = slots.Length - 1;
        var hashes = new int[Math.Min(Batch, terms.Length)];
        var count = 0;
        for (var first = 0; first < terms.Length; first += Batch)
        {
            var batch = terms.Slice(first, Math.Min(Batch, terms.Length - first));
            for (var k = 0; k < batch.Length; k++)
            {
                hashes[k] = batch[k].Operator.GetHashCode();
            }

            for (var k = 0; k < batch.Length; k++)
            {
                var (term, slot, tag) = (batch[k], hashes[k] & mask, hashes[k] & ~mask);
                while (slots[slot] != 0
                    && ((slots[slot] & ~mask) != tag || terms[(slots[slot] & mask) - 1].Operator != term.Operator))
                {
                    slot = (slot + 1) & mask;
                }

                if (slots[slot] == 0)
                {
                    terms[count++] = term;
                    slots[slot] = tag | count;
                }
                else
                {
                    ref var earlier = ref terms[(slots[slot] & mask) - 1];
                    earlier = earlier with { Coefficient = Add(earlier.Coefficient, term.Coefficient) };
                }
            }
        }

        return DropZeros(terms[..count]);
    }

    private static int DropZeros(Span<PauliTerm> terms)
    {
        var count = 0;
        foreach (var term in terms)
        {
            if (!Complex.IsFinite(term.Coefficient))
            {
                throw new InvalidProblemException($"The coefficient of {term.Operator} is not finite. Give a finite number.");
            }

            if (term.Coefficient != Complex.Zero)
            {
                terms[count++] = term;
            }
        }

        return count;
    }

    private static Complex Add(Complex a, Complex b) => new(Add(a.Real, b.Real), Add(a.Imaginary, b.Imaginary));

    private static double Add(double a, double b) => Math.Abs(a + b) < CancellationResidue * Math.Abs(a) ? 0 : a + b;
}

namespace QuantumShadow.Classical;

/// <summary>Consecutive strings of one weight, waiting for a search to try their next weaker terms.</summary>
/// <param name="Start">The first string.</param>
/// <param name="End">The string after the last.</param>
/// <param name="Term">The first term not yet tried.</param>
/// <param name="Weight">The strings' weight.</param>
/// <param name="Reach">The weight of the strings that this term would add.</param>
internal readonly record struct Batch(int Start, int End, int Term, double Weight, double Reach);

/// <summary>
/// A binary heap of batches: the greatest reach first, and among equals the oldest. The framework's queue cannot be
/// precompiled for this type, and compiling it would be a large share of a short run.
/// </summary>
internal sealed class BatchQueue
{
    private Batch[] _heap = [];

    public int Count { get; private set; }

    public ref readonly Batch Heaviest => ref _heap[0];

    public void Add(Batch batch)
    {
        Scratch.Reserve(ref _heap, Count + 1);
        var place = Count++;
        for (; place > 0 && Precedes(batch, _heap[(place - 1) / 2]); place = (place - 1) / 2)
        {
            _heap[place] = _heap[(place - 1) / 2];
        }

        _heap[place] = batch;
    }

    public Batch TakeHeaviest()
    {
        var (heaviest, last) = (_heap[0], _heap[--Count]);
        var place = 0;
        for (var child = 1; child < Count; child = (2 * place) + 1)
        {
            child += child + 1 < Count && Precedes(_heap[child + 1], _heap[child]) ? 1 : 0;
            if (!Precedes(_heap[child], last))
            {
                break;
            }

            (_heap[place], place) = (_heap[child], child);
        }

        _heap[place] = last;
        return heaviest;
    }

    private static bool Precedes(in Batch a, in Batch b) => a.Reach > b.Reach || (a.Reach == b.Reach && a.Start < b.Start);
}

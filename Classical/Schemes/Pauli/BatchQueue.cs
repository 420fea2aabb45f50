using System.Runtime.CompilerServices;

namespace QuantumShadow.Classical;

/// <summary>Consecutive strings of one weight, waiting for a search to try their next weaker terms.</summary>
/// <param name="Start">The first string.</param>
/// <param name="End">The string after the last.</param>
/// <param name="Term">The first term not yet tried.</param>
/// <param name="Weight">The strings' weight, Ω.</param>
/// <param name="Reach">Ω |c|, the weight of the strings that this term would add.</param>
internal readonly record struct Batch(int Start, int End, int Term, double Weight, double Reach);

/// <summary>
/// Batches by greatest reach, and among equals the oldest. Only the heaviest band of reaches is kept as a binary heap, which so
/// stays in the cache; the others wait unsorted.
/// </summary>
internal sealed class BatchQueue
{
    // Dropping these bits of a double leaves 64 bands in each factor of two.
    private const int BitsWithinBand = 46;

    private Batch[] _heap = [];
    private int _inHeap;
    private Batch[]?[] _bands = [];
    private int[] _inBand = [];
    private int _lastBandInHeap;

    public int Count { get; private set; }

    public ref readonly Batch Heaviest
    {
        get
        {
            while (_inHeap == 0)
            {
                var band = ++_lastBandInHeap;
                foreach (var batch in _bands[band].AsSpan(0, _inBand[band]))
                {
                    AddToHeap(batch);
                }

                _bands[band] = null;
            }

            return ref _heap[0];
        }
    }

    public void Add(Batch batch)
    {
        Count++;

        // Positive doubles are ordered as their bits are, so the bands count down from a reach of 1.
        var belowOne = BitConverter.DoubleToInt64Bits(1) - BitConverter.DoubleToInt64Bits(batch.Reach);
        var band = (int)(belowOne >> BitsWithinBand);
        if (band <= _lastBandInHeap)
        {
            AddToHeap(batch);
            return;
        }

        Scratch.Reserve(ref _bands, band + 1);
        Scratch.Reserve(ref _inBand, band + 1);
        var waiting = _bands[band] ?? [];
        Scratch.Reserve(ref waiting, _inBand[band] + 1);
        waiting[_inBand[band]] = batch;
        _inBand[band]++;
        _bands[band] = waiting;
    }

    public Batch TakeHeaviest()
    {
        var heaviest = Heaviest;
        Count--;
        _inHeap--;

        // The last batch sinks from the top to its place.
        var last = _heap[_inHeap];
        var place = 0;
        for (var child = 1; child < _inHeap; child = (2 * place) + 1)
        {
            var siblingLeads = child + 1 < _inHeap && Precedes(_heap[child + 1], _heap[child]);
            child += siblingLeads ? 1 : 0;
            if (!Precedes(_heap[child], last))
            {
                break;
            }

            _heap[place] = _heap[child];
            place = child;
        }

        _heap[place] = last;
        return heaviest;
    }

    private void AddToHeap(Batch batch)
    {
        Scratch.Reserve(ref _heap, _inHeap + 1);
        var place = _inHeap++;
        while (place > 0)
        {
            var parent = (place - 1) / 2;
            if (!Precedes(batch, _heap[parent]))
            {
                break;
            }

            _heap[place] = _heap[parent];
            place = parent;
        }

        _heap[place] = batch;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Precedes(in Batch a, in Batch b) => a.Reach > b.Reach || (a.Reach == b.Reach && a.Start < b.Start);
}

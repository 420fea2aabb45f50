using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QuantumShadow.Classical;

/// <summary>
/// Carries an operator's coordinates through time, loosely, on a basis that grows: dc/dt = -(G + Γ) c, where Γ damps its edge.
/// It only chooses strings, so single precision and a short Taylor series serve. Energies are in units of the scale.
/// </summary>
internal sealed class AmplitudeMarch(OrbitLinks links, double scale, RunControl control)
{
    // A string on the edge gathers amplitude that would have left. Damping it harder than the edge will keeps it from bringing more
    // strings on that account.
    private const double Overdamping = 2.5;

    // Fewer links are not worth sharing between threads.
    private const int FewestLinksToShare = 1 << 14;

    // The longest step, times the largest rate of any string. The series' terms then stay small.
    private const double LongestPhase = 2;
    private const int MostOrders = 40;

    // Smaller terms are dropped, since their squares would be subnormal, and slow.
    private const float Tiny = 1e-18f;

    private float[] _coordinates = [];
    private float[] _term = [];
    private float[] _damping = [];
    private float[] _values = [];
    private double[] _squaredOutside = [];
    private double _largestSquaredRate;

    // What drives and dissipation add.
    private readonly List<float> _noise = [];
    private readonly List<(int From, int To, float Rate)> _feeds = [];
    private double _largestFactor = 1;
    private double _largestNoise;

    // The rows are worked in two fixed halves, each of which adds to a product of its own.
    private float[] _ofFirstHalf = [];
    private float[] _ofSecondHalf = [];

    public int Count { get; private set; }

    public Span<float> Coordinates => _coordinates.AsSpan(0, Count);

    /// <summary>Whether no term leads out of the basis.</summary>
    public bool IsClosed { get; private set; }

    private double FastestRate => (_largestFactor * Math.Sqrt(_largestSquaredRate)) + _largestNoise;

    /// <summary>Takes in the rows that the links have gained. Their coordinates start at zero.</summary>
    public void Extend()
    {
        var count = links.Count;
        if (count == Count)
        {
            return;
        }

        Scratch.Reserve(ref _coordinates, count);
        Scratch.Reserve(ref _term, count);
        Scratch.Reserve(ref _damping, count);
        Scratch.Reserve(ref _ofFirstHalf, count);
        Scratch.Reserve(ref _ofSecondHalf, count);
        Scratch.Reserve(ref _squaredOutside, count);
        links.UpdateOutside(_squaredOutside, Count, count);
        if (_values.Length != links.Values.Length)
        {
            _values = Array.ConvertAll(links.Values, value => (float)(value / scale));
        }

        for (var row = Count; row < count; row++)
        {
            _largestSquaredRate = Math.Max(_largestSquaredRate, links.SquaredInAll(row));
        }

        (Count, IsClosed) = (count, true);
        control.ForEachRange(count, (start, end) =>
        {
            var largest = 0.0;
            for (var row = start; row < end; row++)
            {
                var rate = AbsorbingEdge.Rate(_squaredOutside[row], links.SquaredInAll(row));
                _damping[row] = (float)(Overdamping * rate / scale) + (row < _noise.Count ? _noise[row] : 0);
                largest = rate > largest ? rate : largest;
            }

            if (largest > 0)
            {
                IsClosed = false;
            }
        });
    }

    /// <summary>From now on, the terms of each rank are multiplied by a factor.</summary>
    public void Rescale(double[] factorsByRank)
    {
        _values = Array.ConvertAll(links.ValuesTimes(factorsByRank), value => (float)(value / scale));
        _largestFactor = OverTime.Peak(factorsByRank);
    }

    /// <summary>Takes in the damping of the next string by dissipation.</summary>
    public void AddNoise(double rate)
    {
        _noise.Add((float)(rate / scale));
        _largestNoise = Math.Max(_largestNoise, rate);
    }

    /// <summary>From now on, a string passes amplitude to another at a rate.</summary>
    public void AddFeed(int from, int to, double rate) => _feeds.Add((from, to, (float)(rate / scale)));

    /// <summary>Advances by a time, which may be negative, until a term of the series has at most the given norm.</summary>
    public void Advance(double time, double negligible)
    {
        var steps = Math.Max(1, Math.Ceiling(Math.Abs(time) * FastestRate / LongestPhase));
        var (length, direction) = (Math.Abs(time) * scale / steps, (float)Math.Sign(time));
        var allLinks = links.Starts[Count];
        var middle = allLinks < FewestLinksToShare ? 0 : Sorted.CountBelow(links.Starts.AsSpan(0, Count), allLinks / 2);
        for (var step = 0; step < steps; step++)
        {
            Coordinates.CopyTo(_term);
            var norm = double.PositiveInfinity;
            for (var order = 1; order <= MostOrders && norm > negligible; order++)
            {
                control.ForEach(middle == 0 ? 1 : 2, half =>
                {
                    if (half == 0)
                    {
                        Multiply(middle, Count, direction, _ofSecondHalf);
                    }
                    else
                    {
                        Multiply(0, middle, direction, _ofFirstHalf);
                    }
                });
                foreach (var (from, to, rate) in _feeds)
                {
                    _ofSecondHalf[to] += rate * _term[from];
                }

                norm = AddTerm(middle, (float)(length / order));
            }
        }
    }

    /// <summary>What some rows, and their mirror images above the diagonal, add to -(direction · G + Γ) term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Multiply(int firstRow, int endRow, float direction, float[] product)
    {
        Array.Clear(product, 0, firstRow);
        fixed (float* term = _term, result = product, values = _values, damping = _damping)
        fixed (LowerLink* allLinks = links.Links)
        fixed (int* starts = links.Starts)
        {
            var link = allLinks + starts[firstRow];
            for (var row = firstRow; row < endRow; row++)
            {
                var (own, sum) = (direction * term[row], 0f);
                for (var end = allLinks + starts[row + 1]; link < end; link++)
                {
                    var entry = values[link->Code];
                    sum += entry * term[link->Column];
                    result[link->Column] += entry * own;
                }

                result[row] = -((direction * sum) + (damping[row] * term[row]));
            }
        }
    }

    /// <summary>
    /// Makes the next term of the series from the two products, adds it to the coordinates, and returns its norm.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddTerm(int middle, float factor)
    {
        var (squares, row) = (Vector128<float>.Zero, 0);
        _ofFirstHalf.AsSpan(middle, Count - middle).Clear();
        for (; row <= Count - Vector128<float>.Count; row += Vector128<float>.Count)
        {
            var term = factor * (Vector128.LoadUnsafe(ref _ofFirstHalf[row]) + Vector128.LoadUnsafe(ref _ofSecondHalf[row]));
            term = Vector128.ConditionalSelect(Vector128.GreaterThan(Vector128.Abs(term), Vector128.Create(Tiny)), term, default);
            term.StoreUnsafe(ref _term[row]);
            (Vector128.LoadUnsafe(ref _coordinates[row]) + term).StoreUnsafe(ref _coordinates[row]);
            squares += term * term;
        }

        var squaredNorm = Vector128.Sum(squares);
        for (; row < Count; row++)
        {
            _term[row] = factor * (_ofFirstHalf[row] + _ofSecondHalf[row]);
            _coordinates[row] += _term[row];
            squaredNorm += _term[row] * _term[row];
        }

        return Math.Sqrt(squaredNorm);
    }
}

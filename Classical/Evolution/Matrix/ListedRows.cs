namespace QuantumShadow.Classical;

/// <summary>The rows of a generator given entry by entry. Each entry joins the first matching with room for it.</summary>
internal sealed class ListedRows : IRowReader
{
    private readonly Link[][] _rows;

    public ListedRows(int dimension, GeneratorEntry[] entries)
    {
        var lengths = new int[dimension];
        foreach (var (row, column, value) in entries)
        {
            if (row < 0 || row >= column || column >= dimension || !double.IsFinite(value))
            {
                throw new InvalidProblemException(
                    $"The entry at ({row}, {column}) is not valid. Give finite entries with 0 ≤ row < column < {dimension}.");
            }

            lengths[row] += value == 0 ? 0 : 1;
            lengths[column] += value == 0 ? 0 : 1;
        }

        _rows = new Link[dimension][];
        for (var row = 0; row < dimension; row++)
        {
            _rows[row] = new Link[lengths[row]];
        }

        Array.Clear(lengths);
        Values = new double[2 * entries.Length];
        for (var k = 0; k < entries.Length; k++)
        {
            var (row, column, value) = entries[k];
            if (value != 0)
            {
                var (plus, minus) = (2 * k, (2 * k) + 1);
                Values[plus] = value;
                Values[minus] = -value;
                var matching = FirstFreeMatching(_rows[row].AsSpan(0, lengths[row]), _rows[column].AsSpan(0, lengths[column]));
                _rows[row][lengths[row]++] = new Link(column, plus, matching);
                _rows[column][lengths[column]++] = new Link(row, minus, matching);
            }
        }
    }

    public double[] Values { get; }

    public void Read(int firstRow, Span<int> ends, ref Link[] links)
    {
        for (int row = 0, written = 0; row < ends.Length; row++)
        {
            var own = _rows[firstRow + row];
            Scratch.Reserve(ref links, written + own.Length);
            own.CopyTo(links, written);
            written += own.Length;
            ends[row] = written;
        }
    }

    private static int FirstFreeMatching(ReadOnlySpan<Link> first, ReadOnlySpan<Link> second)
    {
        var taken = new bool[first.Length + second.Length + 1];
        for (var k = 0; k < taken.Length - 1; k++)
        {
            var matching = k < first.Length ? first[k].Term : second[k - first.Length].Term;
            if (matching < taken.Length)
            {
                taken[matching] = true;
            }
        }

        return Array.IndexOf(taken, false);
    }
}

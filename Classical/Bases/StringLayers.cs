namespace QuantumShadow.Classical;

/// <summary>How many commutators with H lie between the observable and each string.</summary>
internal static class StringLayers
{
    /// <summary>The length of the shortest path to each string that stays within the basis.</summary>
    public static int[] Of(PauliBasis basis, RunControl control)
    {
        control.RequireMemory(8.0 * basis.Count, "Finding the layers of the basis", "Raise pruning.threshold.");
        var layers = new int[basis.Count];
        Array.Fill(layers, -1);
        var queue = new Queue<int>();
        foreach (var root in basis.Coordinates(basis.Graph.Observable).Indices)
        {
            layers[root] = 0;
            queue.Enqueue(root);
        }

        var rows = basis.Rows();
        Link[] links = [];
        while (queue.TryDequeue(out var row))
        {
            control.ThrowIfStopped();
            var count = rows.Read(row, ref links);
            foreach (var link in links.AsSpan(0, count))
            {
                Reach(link.Column, layers[row] + 1);
            }

            foreach (var column in basis.FedFrom(row))
            {
                Reach(column, layers[row] + 1);
            }
        }

        return layers;

        void Reach(int index, int layer)
        {
            if (index >= 0 && layers[index] < 0)
            {
                layers[index] = layer;
                queue.Enqueue(index);
            }
        }
    }

    /// <summary>
    /// The cap on layers that was given, or else the one that a register budget sets if it has room for one class at most.
    /// </summary>
    public static int? Cap(PauliBasis basis, PruningOptions options, RunControl control) =>
        options.MaxLayers ?? (options.HasBudget && basis.Classes.Count == 1 ? Of(basis, control).Max() + 1 : null);
}

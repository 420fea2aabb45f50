using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>Sorts strings into classes of falling weight. As a rule few weights differ, so this is a counting sort.</summary>
internal static class WeightOrder
{
    // An entry in the table, its key once more, and a class.
    private const int BytesForWeight = 28 + 8 + 40;

    /// <summary>The indices by falling weight, equal weights keeping their order, and the classes that they form.</summary>
    public static (int[] Order, List<WeightClass> Classes) Of(ReadOnlySpan<double> weights, StringSet strings, SizeGuard guard)
    {
        // For each weight, first the number of its strings, and then the place of the next one.
        var table = new Dictionary<double, int>();
        foreach (var weight in weights)
        {
            if (table.Count == table.Capacity)
            {
                guard.Reserve(strings, 2.0 * BytesForWeight * table.Count);
                table.EnsureCapacity((2 * table.Count) + 1);
            }

            CollectionsMarshal.GetValueRefOrAddDefault(table, weight, out _)++;
        }

        var classes = new List<WeightClass>();
        var end = 0;
        foreach (var weight in table.Keys.OrderDescending().ToArray())
        {
            var count = table[weight];
            table[weight] = end;
            end += count;
            if (classes.Count > 0 && weight >= classes[^1].Weight * GrowthGraph.Slack)
            {
                classes[^1] = classes[^1] with { End = end };
            }
            else
            {
                classes.Add(new WeightClass(end, weight));
            }
        }

        var order = new int[weights.Length];
        for (var index = 0; index < order.Length; index++)
        {
            ref var place = ref CollectionsMarshal.GetValueRefOrNullRef(table, weights[index]);
            order[place] = index;
            place++;
        }

        return (order, classes);
    }
}

namespace QuantumShadow.Classical;

/// <summary>The paper's Algorithm 1 under a layer cap: a string is kept if a short enough path to it reaches the threshold.</summary>
internal static class LayeredSearch
{
    /// <summary>The strings in order of falling weight. The search stops at the last whole layer that fits the budget.</summary>
    public static PauliBasis Run(GrowthGraph graph, double threshold, int layers, SizeGuard guard, int budget = int.MaxValue)
    {
        var strings = graph.NewSet();
        guard.Check(strings);
        List<double> weights = [.. Enumerable.Repeat(1.0, strings.Count)];
        List<(int Index, double Weight)> frontier = [.. weights.Index()];
        for (var layer = 1; layer < layers && frontier.Count > 0; layer++)
        {
            foreach (var (index, weight) in frontier.TakeWhile(_ => strings.Count <= budget))
            {
                strings.Expand(index, TermsFrom(weight));
                guard.Check(strings);
            }

            if (strings.Count > budget)
            {
                break;
            }

            weights.AddRange(Enumerable.Repeat(-1.0, strings.Count - weights.Count));
            frontier = Improve(frontier);
        }

        return SortedByWeight(graph, strings, weights);

        TermRange TermsFrom(double weight) => graph.TermsOfWeight(threshold == 0 ? 0 : threshold / weight);

        // A string whose weight rises joins the next layer again, since its neighbours may now pass.
        List<(int, double)> Improve(List<(int Index, double Weight)> sources)
        {
            var rows = strings.Store.Rows(strings.Count);
            var improved = new HashSet<int>();
            Link[] links = [];
            foreach (var (index, weight) in sources)
            {
                var (count, end) = (rows.Read(index, ref links), TermsFrom(weight).To);
                foreach (var (column, _, term) in links.AsSpan(0, count))
                {
                    if (term < end && weight * graph.Weight(term) * GrowthGraph.Slack > weights[column])
                    {
                        weights[column] = weight * graph.Weight(term);
                        improved.Add(column);
                    }
                }
            }

            return [.. improved.Order().Select(index => (index, weights[index]))];
        }
    }

    private static PauliBasis SortedByWeight(GrowthGraph graph, StringSet strings, List<double> weights)
    {
        int[] order = [.. Enumerable.Range(0, weights.Count).OrderByDescending(index => weights[index])];
        var classes = new List<WeightClass>();
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            while (end < order.Length && weights[order[end]] >= weights[order[start]] * GrowthGraph.Slack)
            {
                end++;
            }

            classes.Add(new WeightClass(end, weights[order[start]]));
        }

        return new PauliBasis(graph, strings.Select(order), [.. classes]);
    }
}

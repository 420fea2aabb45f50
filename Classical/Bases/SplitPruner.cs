namespace QuantumShadow.Classical;

/// <summary>
/// Prunes several operators, each on its own. One that is a shifted multiple of an earlier one, in surroundings that are a
/// shifted copy too, gets that one's system, shifted: the bulk of a uniform lattice takes one search.
/// </summary>
internal sealed class SplitPruner(TermIndex terms, PauliSum[] operators, Func<PauliSum, IPruner> newPruner, RunControl control)
{
    private readonly int _period = Math.Max(terms.Sites, operators.Max(sum => sum.Sites));

    private Translates Translates => field ??= TranslatesOf(terms, _period);

    /// <summary>About how many searches some operators would take, if each reached the same sites around it as one of them does.</summary>
    public static int CountSurroundings(TermIndex terms, PauliSum[] operators, PauliSum sample, int[] reached)
    {
        var period = Math.Max(terms.Sites, operators.Max(sum => sum.Sites));
        var translates = TranslatesOf(terms, period);
        return operators.Select(sum => new Translation(Anchor(sum) - Anchor(sample), period))
            .Select(shift => reached.Aggregate(0UL, (hash, site) => Bits.Mix(hash + (ulong)translates.Kind(shift.Of(site)) + 1)))
            .Distinct()
            .Count();
    }

    /// <summary>One system for each operator.</summary>
    public IReadOnlyList<PrunedOperator> Build(PruningOptions options)
    {
        var systems = new List<PrunedOperator>(operators.Length);
        var origins = new Dictionary<(PauliSum Shape, int Kind), List<Origin>>();
        foreach (var sum in operators)
        {
            control.Report("Pruning each term", systems.Count, operators.Length);
            PauliTerm[] varying = [.. sum.Terms.Where(term => term.Operator.Weight > 0 && term.Coefficient.Real != 0)];
            if (varying.Length == 0)
            {
                systems.Add(newPruner(sum).Build(options));
                continue;
            }

            var (factor, anchor) = (varying[0].Coefficient.Real, Anchor(sum));
            var unit = Array.ConvertAll(varying, term => term with { Coefficient = term.Coefficient.Real / factor });
            var toZero = new Translation(-anchor, _period);
            var shape = new PauliSum(unit.Select(term => term with { Operator = toZero.Of(term.Operator) }));
            var key = (shape, Translates.Kind(anchor));
            var candidates = origins.TryGetValue(key, out var known) ? known : origins[key] = [];
            var origin = candidates.FindLast(candidate => Fits(candidate, anchor));
            if (origin is null)
            {
                var system = newPruner(new PauliSum(unit)).Build(options);
                candidates.Add(origin = new Origin(system, anchor, system.Basis.Sites()));
            }

            var translation = new Translation(anchor - origin.Anchor, _period);
            systems.Add(origin.System.Translated(translation, factor, offset: sum[PauliString.Identity].Real));
        }

        return systems;
    }

    private static Translates TranslatesOf(TermIndex terms, int period) =>
        new(terms.BySite, period, term => BitConverter.DoubleToInt64Bits(terms.Coefficient(term)));

    /// <summary>The first site of an operator.</summary>
    private static int Anchor(PauliSum sum) =>
        sum.Terms.Where(term => term.Operator.Weight > 0).Select(term => term.Operator.Support[0]).DefaultIfEmpty().Min();

    private bool Fits(Origin origin, int anchor)
    {
        var translation = new Translation(anchor - origin.Anchor, _period);
        return Array.TrueForAll(origin.Sites, site => Translates.Kind(site) == Translates.Kind(translation.Of(site)));
    }

    private sealed record Origin(PrunedOperator System, int Anchor, int[] Sites);
}

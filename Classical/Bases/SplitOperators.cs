namespace QuantumShadow.Classical;

/// <summary>Work on the systems of a split observable, or of many observables, done once for each family of translates.</summary>
internal static class SplitOperators
{
    /// <summary>
    /// For each observable, the sum over its systems of c · exp(Gt) x, without their offsets: by observable, probe and then time.
    /// Translates share c and G, so one evolution serves the probes x of a whole family.
    /// </summary>
    /// <param name="systems">The systems, in the order of their observables.</param>
    /// <param name="observableOf">The observable of a system.</param>
    /// <param name="probes">The probes of a system, over its strings. Each system gives the same number.</param>
    /// <param name="edge">What the edge of each basis does.</param>
    /// <param name="times">The times.</param>
    /// <param name="control">How the machine may be used.</param>
    public static double[][] Curves(
        this IReadOnlyList<PrunedOperator> systems,
        Func<int, int> observableOf,
        Func<int, RunControl, SparseVector[]> probes,
        BasisEdge edge,
        IReadOnlyList<double> times,
        RunControl control)
    {
        if (systems is [var only])
        {
            var projected = Array.ConvertAll(probes(0, control), only.FromStrings);
            return only.Propagator(edge, control).Curves(only.Observable, projected, times, control);
        }

        var families = Enumerable.Range(0, systems.Count).GroupBy(system => systems[system].Origin).ToArray();
        var curves = new (int Part, double[] Values)[families.Length][];
        var quiet = control with { Progress = null };

        // Built here, one after another, each G has all the threads.
        var propagators = Array.ConvertAll(families, family => family.Key.Propagator(edge, control));
        var begun = 0;
        control.ForEach(families.Length, index =>
        {
            control.Report("Evolving each term", Interlocked.Increment(ref begun) - 1, families.Length);
            var origin = families[index].Key;
            var joint = families[index].GroupBy(observableOf).SelectMany(members =>
            {
                // Under decay a probe has one more entry, for the identity.
                var length = origin.Basis.Count + (origin.Basis.Graph.HasFeeds ? 1 : 0);
                var sums = Sums(members.Select(system => (probes(system, quiet), systems[system].Factor)), length);
                return sums.Select((sum, probe) => (Part: (members.Key * sums.Length) + probe, Probe: origin.FromStrings(sum)));
            }).ToList();
            var values = propagators[index].Curves(origin.Observable, joint.ConvertAll(each => each.Probe), times, quiet);
            curves[index] = [.. joint.Select(each => each.Part).Zip(values)];
        });
        return
        [
            .. curves.SelectMany(family => family).GroupBy(each => each.Part, each => each.Values).OrderBy(part => part.Key)
                .Select(part => Enumerable.Range(0, times.Count).Select(time => part.Sum(values => values[time])).ToArray()),
        ];
    }

    /// <summary>Makes a new system from each one, such as a smaller one. The work is done on the origins alone.</summary>
    public static IReadOnlyList<PrunedOperator> Derive(
        this IReadOnlyList<PrunedOperator> systems, Func<PrunedOperator, PrunedOperator> derive)
    {
        var derived = new Dictionary<PrunedOperator, PrunedOperator>();
        var results = new PrunedOperator[systems.Count];
        for (var k = 0; k < results.Length; k++)
        {
            var origin = systems[k].Origin;
            if (!derived.TryGetValue(origin, out var fromOrigin))
            {
                fromOrigin = derive(origin);
                derived.Add(origin, fromOrigin);
            }

            results[k] = systems[k].Alike(fromOrigin);
        }

        return results;
    }

    /// <summary>Adds up the first probes of some systems, each times its factor, and the second probes, and so on.</summary>
    private static SparseVector[] Sums(IEnumerable<(SparseVector[] Probes, double Factor)> members, int strings)
    {
        SparseVector[]? first = null;
        double[][]? sums = null;
        foreach (var (probes, factor) in members)
        {
            if (first is null)
            {
                first = Array.ConvertAll(probes, probe => probe.Times(factor));
                continue;
            }

            sums ??= Array.ConvertAll(first, probe => probe.ToDense(strings));
            for (var probe = 0; probe < probes.Length; probe++)
            {
                probes[probe].AddTo(sums[probe], factor);
            }
        }

        return sums is null ? first! : Array.ConvertAll(sums, sum => SparseVector.Of(sum));
    }
}

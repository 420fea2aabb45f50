namespace QuantumShadow.Classical;

/// <summary>
/// A field F = Σ h_i A_i along one axis that commutes with the rest of the dynamics. The terms couple sites into groups, and where
/// a group conserves its Σ A_i, the median of its fields can be taken out.
/// </summary>
/// <param name="Axis">A.</param>
/// <param name="Strengths">h_i, on the sites where it is not 0.</param>
internal sealed record CommonField(Pauli Axis, Dictionary<int, double> Strengths)
{
    // What is left of coefficients that cancel, as a share of them.
    private const double Rounding = 1e-13;

    public PauliSum Operator => new(Strengths.Select(each => new PauliTerm(each.Value, new PauliString((each.Key, Axis)))));

    /// <summary>Null unless there is such a field, and it is stronger than all that it leaves of H.</summary>
    public static CommonField? Of(Problem problem)
    {
        if (Strongest(problem.Hamiltonian).Operator is not { Weight: 1 } strongest)
        {
            return null;
        }

        var axis = strongest.Factors.First().Letter;
        if (axis != Pauli.Z && problem.Dissipation is { Dephasing: > 0 } or { Decay: > 0 })
        {
            return null;
        }

        PauliSum[] parts = [problem.Hamiltonian, .. problem.Drives.Select(drive => drive.Operator)];
        var jumps = problem.Dissipation?.Jumps ?? [];
        var groupOf = Groups(problem.SiteCount, axis, parts, jumps);
        var broken = parts.SelectMany(part => Unconserved(part, axis)).Select(site => groupOf[site]).ToHashSet();
        var fields = new double[problem.SiteCount];
        foreach (var term in problem.Hamiltonian.Terms.Where(term => term.Operator.Weight == 1 && !Across(term.Operator, axis).Any()))
        {
            fields[term.Operator.Support[0]] = term.Coefficient.Real;
        }

        var strengths = new Dictionary<int, double>();
        var conserving = Enumerable.Range(0, fields.Length).Where(site => !broken.Contains(groupOf[site]));
        foreach (var group in conserving.GroupBy(site => groupOf[site]))
        {
            var median = group.Select(site => fields[site]).Order().ElementAt(group.Count() / 2);
            foreach (var site in median == 0 ? [] : group.AsEnumerable())
            {
                strengths[site] = median;
            }
        }

        var field = new CommonField(axis, strengths);
        var isStrong = strengths.Count > 0
            && strengths.Values.Max(Math.Abs) > Strongest(problem.Hamiltonian - field.Operator).Coefficient.Magnitude;
        return isStrong && jumps.All(jump => field.ByFrequency(jump) is { Count: <= 1 }) ? field : null;
    }

    /// <summary>
    /// The parts O_ω of an operator, with exp(iFt) O exp(-iFt) = Σ exp(iωt) O_ω; null if they are too many. On each site a letter
    /// P across the axis is the sum of (P ± A P) / 2, which turn at ±2h.
    /// </summary>
    public Dictionary<double, PauliSum>? ByFrequency(PauliSum sum)
    {
        const int MostTurningLetters = 6;
        var parts = new List<(double Frequency, PauliTerm Term)>();
        foreach (var term in sum.Terms)
        {
            int[] turning = [.. Across(term.Operator, Axis).Where(Strengths.ContainsKey)];
            if (turning.Length > MostTurningLetters)
            {
                return null;
            }

            for (var signs = 0; signs < 1 << turning.Length; signs++)
            {
                var signed = turning.Select((site, k) => (Site: site, Sign: 1 - (2 * ((signs >> k) & 1)))).ToArray();
                PauliSum part = term;
                foreach (var (site, sign) in signed)
                {
                    part = 0.5 * (part + (sign * new PauliString((site, Axis)) * part));
                }

                // Equal fields are counted first, so that they cancel exactly.
                var signsByField = signed.GroupBy(each => Strengths[each.Site], each => each.Sign).OrderBy(equal => equal.Key);
                var frequency = signsByField.Sum(equal => 2 * equal.Key * equal.Sum());
                parts.AddRange(part.Terms.Select(each => (frequency + 0, each)));
            }
        }

        return parts.GroupBy(each => each.Frequency, each => each.Term).Select(alike => (alike.Key, Sum: new PauliSum(alike)))
            .Where(each => each.Sum.Terms.Count > 0).ToDictionary(each => each.Key, each => each.Sum);
    }

    private static PauliTerm Strongest(PauliSum sum)
    {
        var strongest = default(PauliTerm);
        foreach (var term in sum.Span)
        {
            if (term.Operator.Weight > 0 && Math.Abs(term.Coefficient.Real) > Math.Abs(strongest.Coefficient.Real))
            {
                strongest = term;
            }
        }

        return strongest;
    }

    /// <summary>The sites on which a string does not commute with the axis.</summary>
    private static IEnumerable<int> Across(PauliString pauli, Pauli axis) =>
        pauli.Factors.Where(factor => factor.Letter != axis).Select(factor => factor.Site);

    /// <summary>For each site, one site of its group: those that a term or a jump turns together.</summary>
    private static int[] Groups(int sites, Pauli axis, PauliSum[] parts, IReadOnlyList<PauliSum> jumps)
    {
        var groups = new SiteGroups(sites);
        var together = parts.SelectMany(part => part.Terms, (_, term) => Across(term.Operator, axis))
            .Concat(jumps.Select(jump => jump.Terms.SelectMany(term => Across(term.Operator, axis))));
        foreach (var joined in together.Select(each => each.ToArray()))
        {
            Array.ForEach(joined, site => groups.Join(site, joined[0]));
        }

        return [.. Enumerable.Range(0, sites).Select(groups.Leader)];
    }

    /// <summary>A site of each term of [Σ A_i, part] that does not cancel.</summary>
    private static IEnumerable<int> Unconserved(PauliSum part, Pauli axis)
    {
        var commutator = new PauliSum(
            from term in part.Terms
            from site in Across(term.Operator, axis)
            let product = new PauliString((site, axis)) * term.Operator
            select product with { Coefficient = product.Coefficient * term.Coefficient });
        var smallest = part.Terms.Select(term => term.Coefficient.Magnitude).DefaultIfEmpty().Min();
        var uncancelled = commutator.Terms.Where(term => term.Coefficient.Magnitude > Rounding * smallest);
        return uncancelled.Select(term => Across(term.Operator, axis).First());
    }
}

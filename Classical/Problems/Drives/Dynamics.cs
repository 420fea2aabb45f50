namespace QuantumShadow.Classical;

/// <summary>A span of time in which no drive has a corner.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="Arcs">The factor of each of <see cref="Dynamics.Parts"/>.</param>
internal sealed record Stretch(double From, double To, Arc[] Arcs)
{
    // Three periods of 0.1 end at 0.30000000000000004. Corners this close, as a share of the time, are one.
    private const double Rounding = 1e-14;

    public double Length => To - From;

    /// <summary>That of the fastest cosine.</summary>
    public double Frequency => Arcs.Max(arc => arc.Oscillates ? Math.Abs(arc.Frequency) : 0);

    /// <summary>The time from one moment to a later one, cut at every corner of some drives.</summary>
    public static IEnumerable<Stretch> Between(double from, double to, params Waveform[] drives)
    {
        while (from < to)
        {
            var end = to;
            foreach (var drive in drives)
            {
                var corner = drive.CornerAfter(from * (1 + Rounding));
                end = corner * (1 + Rounding) < to ? Math.Min(end, corner) : end;
            }

            var middle = (from + end) / 2;
            yield return new Stretch(from, end, [new() { Level = 1 }, .. drives.Select(drive => drive.ArcAt(middle))]);
            from = end;
        }
    }

    /// <summary>The stretch as a function of -t.</summary>
    public Stretch Mirrored() => new(-To, -From, Array.ConvertAll(Arcs, arc => arc.Mirrored()));

    /// <summary>The stretch in equal steps.</summary>
    public IEnumerable<Stretch> Divided(int steps)
    {
        double Time(int step) => step == steps ? To : From + (Length * step / steps);
        return Enumerable.Range(0, steps).Select(step => this with { From = Time(step), To = Time(step + 1) });
    }
}

/// <summary>All that moves a system: H(t) = H + Σ f_k(t) V_k, and the jump operators.</summary>
internal sealed class Dynamics : IEquatable<Dynamics>
{
    public Dynamics(PauliSum hamiltonian, IReadOnlyList<Drive> drives, Dissipation? dissipation)
    {
        Drives =
        [
            .. drives.GroupBy(drive => drive.Waveform)
                .Select(alike => new Drive(new PauliSum(alike.SelectMany(drive => drive.Operator.Terms)), alike.Key)),
        ];
        Parts = [hamiltonian, .. Drives.Select(drive => drive.Operator)];
        Dissipation = dissipation is { IsZero: false } ? dissipation : null;
    }

    /// <summary>The drives, with those of one waveform added up.</summary>
    public Drive[] Drives { get; }

    /// <summary>H, and then each V_k.</summary>
    public PauliSum[] Parts { get; }

    /// <summary>Null for a closed system.</summary>
    public Dissipation? Dissipation { get; }

    /// <summary>The dissipation as it acts on strings; null for a closed system.</summary>
    public Dissipator? Dissipator => Dissipation is null ? null : field ??= new Dissipator(Dissipation);

    /// <summary>Whether all that it adds to a constant G is a diagonal.</summary>
    public bool OnlyDamps => Drives.Length == 0 && Dissipator is not { HasFeeds: true };

    /// <summary>The length of the error that the steps of one evolution may bring to a shadow state.</summary>
    public double StepError { get; init; }

    /// <summary>For each string, the parts that have it, with its coefficient in each.</summary>
    public ILookup<PauliString, (int Part, double Coefficient)> Shares => field ??= Parts
        .SelectMany((sum, part) => sum.Terms.Select(term => (term.Operator, Share: (part, term.Coefficient.Real))))
        .Where(entry => entry.Share.Real != 0)
        .ToLookup(entry => entry.Operator, entry => entry.Share);

    /// <summary>The same with only some of its <see cref="Drives"/>, in their order.</summary>
    public Dynamics WithDrives(Drive[] some) =>
        some.Length == Drives.Length ? this : new(Parts[0], some, Dissipation) { StepError = StepError };

    /// <summary>The closed system of some of the strings alone, each perhaps moved to other sites, with only their drives.</summary>
    public Dynamics Select(IEnumerable<PauliString> strings, Func<PauliString, PauliString> move)
    {
        var terms = strings.SelectMany(pauli => Shares[pauli], (pauli, share) => (share, Moved: move(pauli)))
            .ToLookup(entry => entry.share.Part, entry => new PauliTerm(entry.share.Coefficient, entry.Moved));
        var driven = terms.Where(part => part.Key > 0).OrderBy(part => part.Key);
        return new(new(terms[0]), [.. driven.Select(part => new Drive(new(part), Drives[part.Key - 1].Waveform))], null);
    }

    /// <summary>
    /// Every term that H(t) ever has, at its usual size up to a time. Bases are searched on it. Sizes are added, so that no term
    /// can cancel. Two terms get the very same size only if their coefficients are equal, or opposite, at all times: the engine
    /// codes entries by size, and a symmetry of the envelope is then one of H(t).
    /// </summary>
    public PauliSum Envelope(double end)
    {
        if (Drives.Length == 0)
        {
            return Parts[0];
        }

        double[] strengths = [1, .. Drives.Select(drive => drive.Waveform.Strength(end))];
        var terms = Shares.Select(shares => (String: shares.Key, Sign: Math.Sign(shares.First().Coefficient), Shares: shares));
        var histories = terms
            .GroupBy(term => string.Join(' ', term.Shares.Select(share => (share.Part, Bits(term.Sign * share.Coefficient)))))
            .Select(alike => (Size: Shares[alike.First().String].Sum(SizeOf), Terms: alike));
        var (envelope, size) = (new List<PauliTerm>(), double.PositiveInfinity);
        foreach (var history in histories.Where(history => history.Size > 0).OrderByDescending(history => history.Size))
        {
            size = Math.Min(history.Size, Math.BitDecrement(size));
            envelope.AddRange(history.Terms.Select(term => new PauliTerm(term.Sign * size, term.String)));
        }

        return new PauliSum(envelope);

        double SizeOf((int Part, double Coefficient) share) => strengths[share.Part] * Math.Abs(share.Coefficient);
        static long Bits(double value) => BitConverter.DoubleToInt64Bits(value);
    }

    /// <summary>Refuses to make a circuit of an open system.</summary>
    public void RequireClosed()
    {
        if (Dissipation is not null)
        {
            const string Cure = "Remove [dissipation], or run without a circuit. For noisy gates, see circuit.noise.";
            throw Refusal.Invalid("dissipation", $"Dissipation is not unitary, so no circuit can run it. {Cure}");
        }
    }

    /// <summary>The time from one moment to a later one, cut at every corner.</summary>
    public IEnumerable<Stretch> Stretches(double from, double to) =>
        Stretch.Between(from, to, Array.ConvertAll(Drives, drive => drive.Waveform));

    public bool Equals(Dynamics? other) =>
        other is not null && Dissipation == other.Dissipation && Parts.SequenceEqual(other.Parts)
        && Drives.Select(drive => drive.Waveform).SequenceEqual(other.Drives.Select(drive => drive.Waveform));

    public override bool Equals(object? obj) => Equals(obj as Dynamics);

    public override int GetHashCode() => Parts.Aggregate(0, HashCode.Combine);
}

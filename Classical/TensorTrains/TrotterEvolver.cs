namespace QuantumShadow.Classical;

/// <summary>One step of time.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end, which may be earlier.</param>
/// <param name="Factors">The factor of each part of the Hamiltonian at a time, also a little outside the step.</param>
internal sealed record TrotterStep(double From, double To, Func<double, double[]> Factors)
{
    /// <summary>Whether the factors are the same at all times.</summary>
    public bool IsConstant { get; init; } = true;

    /// <summary>Whether the gates of all bonds commute, so that one layer of each is exact.</summary>
    public bool Commutes { get; init; }
}

/// <summary>Evolves one train by layers of gates on the even and the odd bonds, and keeps account of what it discards.</summary>
internal sealed class TrotterEvolver(TensorTrain train, BondGenerators generators, Truncation truncation, TrainWork work)
{
    /// <summary>The layers in a step.</summary>
    public const int Layers = 9;

    // The fourth-order splitting of Omelyan, Mryglod and Folk (Comput. Phys. Commun. 146, 188): each layer's share of the step.
    private const double Xi = 0.1786178958448091;
    private const double Lambda = -0.2123418310626054;
    private const double Chi = -0.06626458266981849;
    private static readonly double[] FourthOrder = [Xi, 0.5 - Lambda, Chi, Lambda, 1 - (2 * (Chi + Xi)), Lambda, Chi, 0.5 - Lambda, Xi];

    // Gates by their areas, rounded, since steps of one length differ in their last digits; and then by their kind of bond.
    private readonly Dictionary<string, (double[] Areas, PlanarMatrix?[] ByKind)> _gates = [];
    private readonly double[] _amplitudeLost = new double[train.Cells];
    private readonly double[] _amplitudeCut = new double[train.Cells];
    private readonly double _logNormAtFirst = train.LogNorm;

    public TensorTrain Train { get; set; } = train;

    /// <summary>Whether the exact motion keeps the norm, and the train is to be scaled back to it after each truncation.</summary>
    public bool KeepsNorm { get; init; }

    /// <summary>Whether losses count as shares of the first norm, so that they matter less once the train has decayed.</summary>
    public bool Decays { get; init; }

    /// <summary>The sum of all discarded weights.</summary>
    public double WeightLost { get; private set; }

    /// <summary>The most that one bond has lost if its discarded amplitudes all add up, as they do for a resonant coupling.</summary>
    public double AmplitudeLost { get; private set; }

    /// <summary>The same for what the cutoff alone has discarded. Another cutoff may well discard the very same vectors.</summary>
    public double AmplitudeCut { get; private set; }

    /// <summary>Whether any truncation has had to discard more than the cutoff.</summary>
    public bool IsCapped { get; private set; }

    /// <summary>Takes a step with the gates of some bonds only. Bond b joins the cells b and b + 1.</summary>
    public void Advance(TrotterStep step, (int First, int Last) bonds)
    {
        // A long train is many arrays that are each too small to be checked. A step replaces them all.
        work.RequireEntries(Train.Entries);

        // Each parity has a clock of its own, which keeps the order of the splitting under a drive.
        double[] clocks = [step.From, step.From];
        foreach (var (layer, share) in (step.Commutes ? [1, 1] : FourthOrder).Index())
        {
            var length = share * (step.To - step.From);
            ApplyLayer(Gates(step, clocks[layer % 2], length), layer % 2, bonds);
            clocks[layer % 2] += length;
        }
    }

    private void ApplyLayer(Func<int, PlanarMatrix> gateOfKind, int parity, (int First, int Last) bonds)
    {
        var (first, last) = (bonds.First + ((bonds.First + parity) & 1), bonds.Last - ((bonds.Last + parity) & 1));
        var movesRight = Train.IsCentreNearer(first, last + 1);
        for (var offset = 0; first + offset <= last; offset += 2)
        {
            var (bond, logNorm) = (movesRight ? first + offset : last - offset, Train.LogNorm);
            var discarded = Train.Apply(gateOfKind(generators.KindOf(bond)), bond, truncation, movesRight, work);
            var isCapped = discarded > truncation.Cutoff && Train[bond].Columns == truncation.MaxBond;
            IsCapped |= isCapped;
            Train.LogNorm = KeepsNorm ? logNorm : Train.LogNorm;
            discarded *= Decays && logNorm < _logNormAtFirst ? Math.Exp(2 * (logNorm - _logNormAtFirst)) : 1;
            WeightLost += discarded;
            AmplitudeLost = Math.Max(AmplitudeLost, _amplitudeLost[bond] += Math.Sqrt(discarded));
            AmplitudeCut = Math.Max(AmplitudeCut, _amplitudeCut[bond] += isCapped ? 0 : Math.Sqrt(discarded));
        }
    }

    private Func<int, PlanarMatrix> Gates(TrotterStep step, double from, double length)
    {
        if (step.IsConstant)
        {
            return ConstantGates(Array.ConvertAll(step.Factors(from), factor => factor * length));
        }

        // The commutator-free Magnus integrator of fourth order, on the two Gauss nodes.
        var spread = Math.Sqrt(3) / 6;
        var (early, late) = (step.Factors(from + ((0.5 - spread) * length)), step.Factors(from + ((0.5 + spread) * length)));
        var gates = new PlanarMatrix?[generators.Kinds];
        return kind => gates[kind] ??= generators.Gate(kind, Areas(late, early), work) * generators.Gate(kind, Areas(early, late), work);

        double[] Areas(double[] near, double[] far) =>
            [.. near.Zip(far, (nearer, farther) => length * (((0.25 + spread) * nearer) + ((0.25 - spread) * farther)))];
    }

    private Func<int, PlanarMatrix> ConstantGates(double[] areas)
    {
        const double Rounding = 1e-11;
        const int MostLayersKept = 24;
        var name = string.Join(' ', areas.Select(area => (float)area));
        if (!_gates.TryGetValue(name, out var known)
            || known.Areas.Zip(areas).Any(pair => Math.Abs(pair.First - pair.Second) > Rounding * Math.Abs(pair.First)))
        {
            if (_gates.Count == MostLayersKept)
            {
                _gates.Clear();
            }

            _gates[name] = known = (areas, new PlanarMatrix?[generators.Kinds]);
        }

        return kind => known.ByKind[kind] ??= generators.Gate(kind, known.Areas, work);
    }
}

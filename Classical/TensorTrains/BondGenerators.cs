using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The equation of motion that a train follows.</summary>
internal enum Motion
{
    /// <summary>dψ/dt = -iHψ.</summary>
    State,

    /// <summary>dρ/dt = -i[H, ρ] + Σ (L ρ L† - {L†L, ρ}/2).</summary>
    Density,

    /// <summary>The adjoint of that, for an observable.</summary>
    Heisenberg,

    /// <summary>dρ/dβ = -{H, ρ}/2.</summary>
    Cooling,
}

/// <summary>
/// An equation of motion as a sum over the bonds of a chain. A cell's own terms are shared between its two bonds. Bonds with equal
/// terms are of one kind, and share their gates.
/// </summary>
internal sealed class BondGenerators
{
    private readonly CellAlgebra _algebra;
    private readonly Motion _motion;
    private readonly int[] _kindOf;
    private readonly List<Bond> _kinds = [];
    private readonly Dictionary<(int Kind, int Part), PlanarMatrix> _matrices = [];

    public BondGenerators(ChainTerms terms, ChainLayout layout, Motion motion, RunControl control)
    {
        (_algebra, _motion, _kindOf) = (new CellAlgebra(layout, motion != Motion.State), motion, new int[layout.Cells - 1]);
        var known = new Dictionary<string, int>();
        var within = terms.Within(layout, 0);
        for (var cell = 0; cell < _kindOf.Length; cell++)
        {
            control.ThrowIfStopped();
            var (next, low) = (terms.Within(layout, cell + 1), layout.Width(cell + 1));
            var bond = new Bond(layout.Width(cell), low,
            [
                .. within.Select(term => (cell == 0 ? 1 : 0.5, term.Shifted(low))),
                .. terms.Across(layout, cell).Select(term => (1.0, term)),
                .. next.Select(term => (cell == _kindOf.Length - 1 ? 1 : 0.5, term)),
            ]);
            if (known.TryAdd(bond.Name, _kinds.Count))
            {
                _kinds.Add(bond);
            }

            (_kindOf[cell], within) = (known[bond.Name], next);
        }

        Rates = [.. Enumerable.Range(0, terms.Parts).Select(part => _kinds.Max(bond => bond.Size(part)))];
    }

    /// <summary>For each part of the Hamiltonian, the largest sum of the sizes of its terms on one bond.</summary>
    public double[] Rates { get; }

    public int Kinds => _kinds.Count;

    /// <summary>A text that is the same for two chains only if their terms are.</summary>
    public string Name => string.Join('|', _kinds.Select(bond => bond.Name)) + string.Join(' ', _kindOf);

    public int KindOf(int bond) => _kindOf[bond];

    /// <summary>Whether the gates of all bonds commute while only some parts act.</summary>
    public bool Commute(Func<int, bool> acts) => _kindOf.Zip(_kindOf.Skip(1)).Distinct().All(pair =>
    {
        var (first, second) = (_kinds[pair.First], _kinds[pair.Second]);
        return ChainTerms.Commute(Acting(first).Select(term => term.Shifted(second.LowSites)), Acting(second));

        IEnumerable<LocalTerm> Acting(Bond bond) => bond.Terms.Select(each => each.Term).Where(term => acts(term.Part));
    });

    /// <summary>exp(Σ area_p G_p), where G_p is the generator of part p on a kind of bond.</summary>
    public PlanarMatrix Gate(int kind, double[] areas, TrainWork work)
    {
        const int ProductsPerExponential = 12;
        var dimension = _algebra.Dimension(_kinds[kind].Sites);
        work.RequireEntries((areas.Length + 4.0) * dimension * dimension);
        var exponent = new PlanarMatrix(dimension, dimension, isComplex: _motion == Motion.State);
        for (var part = 0; part < areas.Length; part++)
        {
            exponent.Add(areas[part], _matrices.GetValueOrDefault((kind, part)) ?? (_matrices[(kind, part)] = Generator(kind, part)));
        }

        for (var product = 0; product < ProductsPerExponential / 4; product++)
        {
            work.AddProducts(4 * Math.Pow(dimension, 3), exponent.IsComplex);
        }

        return exponent.Exponential();
    }

    private PlanarMatrix Generator(int kind, int part)
    {
        var terms = _kinds[kind].Of(part)
            .SelectMany(each => Motions(each.Term), (each, term) => term with { Coefficient = each.Share * term.Coefficient });
        var matrix = _algebra.Matrix(_kinds[kind].Sites, terms);
        var real = new PlanarMatrix(matrix.Rows, matrix.Columns, matrix.Real, null);
        return _motion == Motion.State ? matrix : _motion == Motion.Heisenberg ? real.Transpose() : real;
    }

    private IEnumerable<CellTerm> Motions(LocalTerm term)
    {
        if (term.IsJump)
        {
            return term.Strings.SelectMany(_ => term.Strings, Dissipator).SelectMany(terms => terms);
        }

        var (size, code) = term.Strings[0];
        return _motion switch
        {
            Motion.State => [new(-Complex.ImaginaryOne * size, code, 0)],
            Motion.Cooling => [new(-size / 2, code, 0), new(-size / 2, 0, code)],
            _ => [new(-Complex.ImaginaryOne * size, code, 0), new(Complex.ImaginaryOne * size, 0, code)],
        };
    }

    /// <summary>With L = Σ a_m Q_m, the pair m, n gives a_m a_n* (Q_m ρ Q_n - {Q_n Q_m, ρ}/2).</summary>
    private static CellTerm[] Dissipator((Complex Coefficient, int Code) m, (Complex Coefficient, int Code) n)
    {
        var gain = m.Coefficient * Complex.Conjugate(n.Coefficient);
        var loss = -gain / 2 * BitPauli.PowerOfI(CellAlgebra.PowerOfI(n.Code, m.Code));
        return [new(gain, m.Code, n.Code), new(loss, m.Code ^ n.Code, 0), new(loss, 0, m.Code ^ n.Code)];
    }

    private sealed record Bond(int HighSites, int LowSites, (double Share, LocalTerm Term)[] Terms)
    {
        public int Sites => HighSites + LowSites;

        public string Name => field ??= $"{HighSites} {LowSites} " + string.Join(
            ';', Terms.Select(each => $"{each.Share} {each.Term.Part} {each.Term.IsJump} {string.Join(' ', each.Term.Strings)}"));

        public double Size(int part) => Of(part).Sum(each => each.Share * each.Term.Size);

        public IEnumerable<(double Share, LocalTerm Term)> Of(int part) => Terms.Where(each => each.Term.Part == part);
    }
}

using static System.FormattableString;

namespace QuantumShadow.Classical;

/// <summary>Collects the bonds of a graph, and says what is wrong with one that makes no sense.</summary>
internal sealed class BondList
{
    public const string Key = "hamiltonian.bonds";

    private readonly List<Bond> _bonds = [];

    // In each direction in which a pair was listed.
    private readonly Dictionary<Bond, double> _strengths = [];

    public IReadOnlyList<Bond> Bonds => _bonds.AsReadOnly();

    /// <summary>The highest site named, plus one.</summary>
    public int Sites { get; private set; }

    public double? Strength(Bond bond) =>
        _strengths.TryGetValue(bond, out var strength) || _strengths.TryGetValue(new Bond(bond.To, bond.From), out strength)
            ? strength
            : null;

    /// <summary>Adds a bond and returns null, or returns the cause and the cure of its refusal.</summary>
    public string? Add(double from, double to, double strength)
    {
        if (!double.IsInteger(from) || !double.IsInteger(to) || from < 0 || to < 0)
        {
            return Invariant($"A bond joins {from} and {to}. Its first two numbers are sites: whole numbers that count from 0.");
        }

        InputLimits.RequireSites(Math.Max(from, to) + 1, Key);
        InputLimits.RequireTerms(_bonds.Count, Key);
        var bond = new Bond((int)from, (int)to);
        var earlier = Strength(bond);
        var name = Invariant($"The bond [{from}, {to}]");
        var fault = bond switch
        {
            _ when from == to => $"{name} joins a site to itself. Remove it: a term on one site is a field, such as hz.",
            _ when !double.IsFinite(strength) => Invariant($"{name} has the strength {strength}. Give a finite number."),
            _ when _strengths.ContainsKey(bond) => $"{name} is listed twice. List it once, with its whole strength.",
            _ when earlier is not null && earlier != strength =>
                Invariant($"{name} has the strength {strength}, and {earlier} in the other direction. List it once."),
            _ => null,
        };
        if (fault is null)
        {
            _strengths[bond] = strength;
            Sites = Math.Max(Sites, Math.Max(bond.From, bond.To) + 1);
            if (earlier is null)
            {
                _bonds.Add(bond);
            }
        }

        return fault;
    }

    /// <summary>The graph, on as many sites as are given, or else as are named.</summary>
    public Lattice ToLattice(int? sites = null) => (sites ?? Sites) switch
    {
        0 when Sites == 0 => throw Refusal.Invalid(Key, $"There are no bonds. List some, as in [[0, 1], [1, 2]]."),
        var count when count >= Sites => new Lattice(this, count),
        var count => throw Refusal.Invalid(
            "hamiltonian.sites", $"A bond reaches site {Sites - 1}, but there are {count} sites. Give at least {Sites}."),
    };
}

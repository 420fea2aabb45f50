using System.Numerics;
using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>A state in which each site points along X, Y or Z. It costs a letter a site, so any lattice can have one.</summary>
public sealed class ProductState : QuantumState
{
    internal const string Alphabet = "01+-rl";

    // For each site, the letter of its axis, plus Negative if it points against the axis.
    private const byte Negative = 4;
    private readonly byte[] _directions;

    /// <summary>
    /// One letter a site, site 0 first: <c>0 1</c> for Z = ±1, <c>+ -</c> for X = ±1 and <c>r l</c> for Y = ±1.
    /// </summary>
    /// <exception cref="InvalidProblemException">There is some other character.</exception>
    public ProductState(string letters)
        : base(letters?.Length ?? throw new ArgumentNullException(nameof(letters)))
    {
        Letters = letters;
        _directions = new byte[Sites];
        ReadOnlySpan<byte> directions = [2, 2 + Negative, 1, 1 + Negative, 3, 3 + Negative];
        for (var site = 0; site < Sites; site++)
        {
            var known = Alphabet.IndexOf(letters[site], StringComparison.Ordinal);
            _directions[site] = known >= 0
                ? directions[known]
                : throw Refusal.Invalid(
                    "state.initial", $"Site {site} of the state is '{letters[site]}'. Use one of 0 1 + - r l.");
        }
    }

    /// <summary>The letter of each site, site 0 first.</summary>
    public string Letters { get; }

    /// <summary>Z = +1 on every site.</summary>
    public static ProductState Zeros(int sites) => new(new string('0', sites));

    /// <summary>X = +1 on every site.</summary>
    public static ProductState Plus(int sites) => new(new string('+', sites));

    /// <summary>0 on the first half of the sites, rounded down, and 1 on the rest.</summary>
    public static ProductState DomainWall(int sites) => new(new string('0', sites / 2).PadRight(sites, '1'));

    /// <summary>0101..., by site number. Unlike <see cref="Antiferromagnet"/>, it is stripes where the width is even.</summary>
    public static ProductState Neel(int sites) => Repeat("01", sites);

    /// <summary>Some letters, repeated along the sites from site 0. The last copy is cut short if need be.</summary>
    /// <exception cref="InvalidProblemException">There are no letters, or there is some other character.</exception>
    public static ProductState Repeat(string letters, int sites) => letters is { Length: > 0 }
        ? new(string.Concat(Enumerable.Repeat(letters, (sites + letters.Length - 1) / letters.Length))[..sites])
        : throw Refusal.Invalid("state.repeat", $"There are no letters to repeat. Give some of 0 1 + - r l, as in \"0011\".");

    /// <summary>0 on site 0, and opposite letters on neighbours. In each connected piece the lowest site has 0.</summary>
    /// <exception cref="InvalidProblemException">The lattice has a loop of odd length.</exception>
    public static ProductState Antiferromagnet(Lattice lattice) => Alternating(lattice, "0", "1");

    /// <summary>
    /// One fermion on each site of a <see cref="Fermion.Hubbard"/> model: up on site 0, and neighbours opposite.
    /// </summary>
    /// <exception cref="InvalidProblemException">The lattice has a loop of odd length.</exception>
    public static ProductState HubbardAntiferromagnet(Lattice lattice) => Alternating(lattice, "10", "01");

    /// <summary>The lowest orbitals filled for each spin, site 2i being spin up in orbital i and 2i + 1 spin down.</summary>
    /// <exception cref="InvalidProblemException">The electrons do not fit.</exception>
    public static ProductState HartreeFock(int sites, int up, int down) =>
        up >= 0 && down >= 0 && up <= (sites + 1) / 2 && down <= sites / 2
            ? new(string.Concat(Enumerable.Range(0, sites).Select(mode => mode / 2 < (mode % 2 == 0 ? up : down) ? '1' : '0')))
            : throw Refusal.Invalid(
                "state.electrons", $"{up} electrons of spin up and {down} of spin down do not fit in {sites} spin orbitals.");

    /// <summary>The letters.</summary>
    public override string ToString() => Letters;

    internal override double Expectation(ReadOnlySpan<int> factors)
    {
        var sign = 0;
        foreach (var factor in factors)
        {
            var direction = _directions[Factor.Site(factor)];
            if (((direction ^ factor) & 3) != 0)
            {
                return 0;
            }

            sign ^= direction;
        }

        return (sign & Negative) == 0 ? 1 : -1;
    }

    internal override bool Admits(int site, Pauli letter) => letter == Pauli.I || letter == Axis(site);

    internal override bool IsStationary(PauliSum hamiltonian) =>
        Image(hamiltonian).All(part => part.Key.Weight == 0 || part.Value == 0);

    /// <summary>
    /// A string maps the state to one with some sites flipped, so only strings that flip the same sites overlap.
    /// </summary>
    internal override StringFunctional CorrelationWith(PauliSum right, RunControl control)
    {
        var amplitudes = Image(right);
        return factors => Complex.Conjugate(Apply(factors, out var flips)) * amplitudes.GetValueOrDefault(flips);
    }

    internal override Ensemble Ensemble(RunControl control) =>
        Classical.Ensemble.Product(Array.ConvertAll(Letters.ToCharArray(), Amplitudes));

    private static ProductState Alternating(Lattice lattice, string even, string odd)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        var sides = lattice.Sublattices(
            "state.initial", "antiferromagnet", "Give one letter for each site, or use state.repeat.");
        return new(string.Concat(sides.Select(side => side == 0 ? even : odd)));
    }

    internal static (double Zero, Complex One) Amplitudes(char letter) => letter switch
    {
        '0' => (1, 0),
        '1' => (0, 1),
        '+' => (Math.Sqrt(0.5), Math.Sqrt(0.5)),
        '-' => (Math.Sqrt(0.5), -Math.Sqrt(0.5)),
        'r' => (Math.Sqrt(0.5), new Complex(0, Math.Sqrt(0.5))),
        _ => (Math.Sqrt(0.5), new Complex(0, -Math.Sqrt(0.5))),
    };

    internal Pauli Axis(int site) => (Pauli)(_directions[site] & 3);

    /// <summary>The amplitudes of an operator times the state, by the sites that are flipped.</summary>
    private Dictionary<PauliString, Complex> Image(PauliSum sum)
    {
        var amplitudes = new Dictionary<PauliString, Complex>();
        foreach (var term in sum.Span)
        {
            var phase = Apply(term.Operator.Packed, out var flips);
            CollectionsMarshal.GetValueRefOrAddDefault(amplitudes, flips, out _) += term.Coefficient * phase;
        }

        return amplitudes;
    }

    /// <summary>
    /// The phase in P|ψ⟩ = phase · flips|ψ⟩, where <paramref name="flips"/> has one fixed letter for each site.
    /// </summary>
    private Complex Apply(ReadOnlySpan<int> factors, out PauliString flips)
    {
        var flipped = factors.Length <= 256 ? stackalloc int[factors.Length] : new int[factors.Length];
        int count = 0, powerOfI = 0;
        foreach (var factor in factors)
        {
            var site = Factor.Site(factor);
            var (letter, axis) = (Factor.Letter(factor), Axis(site));
            var flip = axis == Pauli.X ? Pauli.Z : Pauli.X;
            if (letter != axis)
            {
                flipped[count++] = Factor.Of(site, flip);
            }

            // The letter is the axis, or the flip, or their product up to a phase; the axis acts as its eigenvalue.
            if (letter != flip)
            {
                powerOfI += (_directions[site] >= Negative ? 2 : 0) - (letter == axis ? 0 : Factor.PowerOfI(flip, axis));
            }
        }

        flips = PauliString.FromPacked(flipped[..count]);
        return BitPauli.PowerOfI(powerOfI);
    }
}

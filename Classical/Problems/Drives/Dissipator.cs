using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>Takes one of the other strings in the time derivative of a string, with its coefficient.</summary>
internal delegate void Feed(ReadOnlySpan<int> factors, double rate);

/// <summary>
/// What dissipation does to a Pauli string P in the Heisenberg picture: Σ (L† P L - {L†L, P}/2) = -damping · P + Σ rate · (other
/// strings). Jumps that are single strings only damp. The others also feed P from other strings, or from the identity.
/// </summary>
internal sealed class Dissipator
{
    private readonly double _dampingOfXOrY;
    private readonly double _dampingOfZ;
    private readonly double _decay;
    private readonly IReadOnlyList<PauliSum> _jumps;
    private readonly Dictionary<int, List<int>> _jumpsOnSite = [];

    public Dissipator(Dissipation dissipation)
    {
        (_decay, _jumps) = (dissipation.Decay, dissipation.Jumps);
        _dampingOfXOrY = (2 * dissipation.Dephasing) + (4 * dissipation.Depolarizing) + (_decay / 2);
        _dampingOfZ = (4 * dissipation.Depolarizing) + _decay;
        HasFeeds = _decay > 0 || _jumps.Any(jump => jump.Terms.Count > 1);
        foreach (var (number, jump) in _jumps.Index())
        {
            foreach (var site in jump.Terms.SelectMany(term => term.Operator.Factors, (_, factor) => factor.Site).Distinct())
            {
                _jumpsOnSite.TryAdd(site, []);
                _jumpsOnSite[site].Add(number);
            }
        }
    }

    /// <summary>Whether any string can be fed from another.</summary>
    public bool HasFeeds { get; }

    /// <summary>Returns a string's damping, and passes on what feeds it. One string may be passed more than once.</summary>
    public double Act(ReadOnlySpan<int> factors, Feed? feed = null)
    {
        var damping = 0.0;
        for (var k = 0; k < factors.Length; k++)
        {
            var isZ = Factor.Letter(factors[k]) == Pauli.Z;
            damping += isZ ? _dampingOfZ : _dampingOfXOrY;
            if (isZ && _decay > 0)
            {
                // dZ/dt = γ (1 - Z)
                feed?.Invoke([.. factors[..k], .. factors[(k + 1)..]], _decay);
            }
        }

        foreach (var number in _jumps.Count == 0 ? [] : JumpsTouching(factors))
        {
            damping += Act(_jumps[number].Span, factors, feed);
        }

        return damping;
    }

    /// <summary>
    /// With L = Σ a_m Q_m, each Q_m that anticommutes with P damps it by 2 |a_m|². With W = a_m* a_n Q_m Q_n for any other term
    /// n, it adds (W - W†) P if Q_n commutes with P, and otherwise -(W + W†) P, which the turn of Q_n adds once more.
    /// </summary>
    private static double Act(ReadOnlySpan<PauliTerm> jump, ReadOnlySpan<int> factors, Feed? feed)
    {
        var damping = 0.0;
        for (var m = 0; m < jump.Length; m++)
        {
            if (!Factor.Anticommute(jump[m].Operator.Packed, factors))
            {
                continue;
            }

            damping += 2 * Math.Pow(jump[m].Coefficient.Magnitude, 2);
            for (var n = 0; feed is not null && n < jump.Length; n++)
            {
                var (phase, pair) = jump[m].Operator * jump[n].Operator;
                var w = Complex.Conjugate(jump[m].Coefficient) * jump[n].Coefficient * phase;
                var factor = Factor.Anticommute(jump[n].Operator.Packed, factors) ? -2 * w.Real : new Complex(0, 2 * w.Imaginary);
                if (n != m && factor != 0)
                {
                    var product = new int[pair.Weight + factors.Length];
                    var length = Factor.Multiply(pair.Packed, factors, product, out var powerOfI);
                    feed(product.AsSpan(0, length), (factor * BitPauli.PowerOfI(powerOfI)).Real);
                }
            }
        }

        return damping;
    }

    private List<int> JumpsTouching(ReadOnlySpan<int> factors)
    {
        List<int> touching = [];
        foreach (var factor in factors)
        {
            foreach (var number in _jumpsOnSite.GetValueOrDefault(Factor.Site(factor)) ?? [])
            {
                if (!touching.Contains(number))
                {
                    touching.Add(number);
                }
            }
        }

        return touching;
    }
}

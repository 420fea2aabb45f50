using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>
/// An operator as a sum of Pauli strings. It is immutable. Equal strings are summed, terms that cancel are dropped,
/// and the rest keep the order in which they first appeared.
/// </summary>
public sealed class PauliSum : IEquatable<PauliSum>
{
    // An imaginary part below this share of the largest coefficient is the rounding of whatever wrote the operator.
    // A constant sets the scale for itself alone.
    private const double ImaginaryRounding = 1e-10;

    private readonly PauliTerm[] _terms;

    /// <summary>The sum of the terms.</summary>
    /// <exception cref="InvalidProblemException">A coefficient is infinite or not a number.</exception>
    public PauliSum(IEnumerable<PauliTerm> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        _terms = [.. terms];
        Array.Resize(ref _terms, TermMerger.Merge(_terms));
        Terms = _terms.AsReadOnly();
        foreach (var term in _terms)
        {
            Sites = Math.Max(Sites, term.Operator.Sites);
        }
    }

    /// <summary>The sum of no terms.</summary>
    public static PauliSum Zero { get; } = new([]);

    /// <summary>The terms, each with its own string and a coefficient that is not zero.</summary>
    public IReadOnlyList<PauliTerm> Terms { get; }

    /// <summary>The highest site acted on, plus one.</summary>
    public int Sites { get; }

    /// <summary>The normalised Hilbert-Schmidt norm, √(Tr A†A / Tr 1), in which each string has length 1.</summary>
    public double Norm => Math.Sqrt(_terms.Sum(term => Math.Pow(term.Coefficient.Magnitude, 2)));

    /// <summary>Whether every coefficient is real, up to rounding.</summary>
    public bool IsHermitian => FirstNonHermitianTerm() is null;

    internal ReadOnlySpan<PauliTerm> Span => _terms;

    /// <summary>The coefficient of a string; zero if it is absent. This searches the terms.</summary>
    public Complex this[PauliString pauli] => Array.Find(_terms, term => term.Operator == pauli).Coefficient;

    /// <summary>The string alone, with coefficient 1.</summary>
    public static implicit operator PauliSum(PauliString pauli) => new([new PauliTerm(1, pauli)]);

    /// <summary>The term alone.</summary>
    public static implicit operator PauliSum(PauliTerm term) => new([term]);

    /// <summary>A multiple of the identity.</summary>
    public static implicit operator PauliSum(double constant) => new([new PauliTerm(constant, PauliString.Identity)]);

    /// <summary>The sum. To add many terms, pass them all to the constructor.</summary>
    public static PauliSum operator +(PauliSum left, PauliSum right) => new([.. left._terms, .. right._terms]);

    /// <summary>The difference.</summary>
    public static PauliSum operator -(PauliSum left, PauliSum right) => left + -right;

    /// <summary>The negative.</summary>
    public static PauliSum operator -(PauliSum sum) => -1 * sum;

    /// <summary>The operator times a number.</summary>
    public static PauliSum operator *(Complex factor, PauliSum sum) =>
        new(sum._terms.Select(term => term with { Coefficient = factor * term.Coefficient }));

    /// <summary>The operator times a real number.</summary>
    public static PauliSum operator *(double factor, PauliSum sum) => new Complex(factor, 0) * sum;

    /// <summary>The operator product.</summary>
    public static PauliSum operator *(PauliSum left, PauliSum right) => Products(left, right, _ => 1);

    /// <summary>[left, right] = left · right - right · left.</summary>
    public static PauliSum Commutator(PauliSum left, PauliSum right) => Products(left, right, commute => commute ? 0 : 2);

    /// <summary>Reads the text form, such as <c>0.5 X0 Z2 - Y1 + 3</c>.</summary>
    /// <exception cref="InvalidProblemException">The text is not an operator; the message gives the place.</exception>
    public static PauliSum Parse(string text) => TextForm.Read(text);

    /// <summary>The Hermitian conjugate.</summary>
    public PauliSum Adjoint() => new(_terms.Select(term => term with { Coefficient = Complex.Conjugate(term.Coefficient) }));

    /// <summary>Whether the two have exactly the same terms, in any order.</summary>
    public bool Equals(PauliSum? other) => other?._terms.Length == _terms.Length && _terms.ToHashSet().SetEquals(other._terms);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as PauliSum);

    /// <inheritdoc/>
    public override int GetHashCode() => _terms.Aggregate(0, (hash, term) => hash ^ term.GetHashCode());

    /// <summary>The text form, which <see cref="Parse"/> reads back exactly.</summary>
    public override string ToString() => OperatorText.Write(_terms);

    /// <summary>The strings of the terms, in their order.</summary>
    internal PauliString[] Strings() => Array.ConvertAll(_terms, term => term.Operator);

    /// <summary>Refuses an operator that is not Hermitian, naming a term that makes it so.</summary>
    /// <param name="role">What the operator is, such as "Hamiltonian".</param>
    /// <param name="key">Its problem-file key.</param>
    internal void RequireHermitian(string role, string key)
    {
        if (FirstNonHermitianTerm() is { } term)
        {
            throw new InvalidProblemException(
                $"The {role} is not Hermitian: the term {term} has a complex coefficient. Make it real, or add the Hermitian conjugate.")
            { Key = key };
        }
    }

    private static PauliSum Products(PauliSum left, PauliSum right, Func<bool, double> factorIfCommuting) => new(
        from a in left._terms
        from b in right._terms
        let product = a.Operator * b.Operator
        let factor = factorIfCommuting(product.Coefficient.Imaginary == 0)
        where factor != 0
        select product with { Coefficient = factor * a.Coefficient * b.Coefficient * product.Coefficient });

    private PauliTerm? FirstNonHermitianTerm()
    {
        var largest = 0.0;
        foreach (var term in _terms)
        {
            largest = Math.Max(largest, term.Operator.Weight == 0 ? 0 : Math.Abs(term.Coefficient.Real));
        }

        var index = Array.FindIndex(_terms, term =>
            Math.Abs(term.Coefficient.Imaginary) > ImaginaryRounding * Math.Max(largest, Math.Abs(term.Coefficient.Real)));
        return index < 0 ? null : _terms[index];
    }
}

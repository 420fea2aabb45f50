using System.Numerics;
using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>
/// One term while it is being read: a number times Pauli letters, fermion operators and bracketed sums, in the order
/// written. <see cref="Finish"/> multiplies it out into the list, and leaves it ready for the next term.
/// </summary>
internal sealed class Product(TermBuffer terms)
{
    private readonly List<int> _letters = [];
    private readonly List<FermionFactor> _fermions = [];
    private readonly List<PauliTerm[]> _sums = [];
    private Complex _coefficient = 1;
    private bool _ascending = true;

    /// <summary>Whether the term holds anything but numbers.</summary>
    public bool HasOperator { get; private set; }

    /// <summary>Whether the term holds a dense label, which leaves no room for a second.</summary>
    public bool HasLabel { get; set; }

    public void Times(Complex number) => _coefficient *= number;

    public void Over(Complex number) => _coefficient /= number;

    public void Times(int site, Pauli letter)
    {
        HasOperator = true;
        if (letter != Pauli.I)
        {
            CloseFermions();
            _ascending &= _letters.Count == 0 || Factor.Site(_letters[^1]) < site;
            _letters.Add(Factor.Of(site, letter));
        }
    }

    public void TimesIdentity() => HasOperator = true;

    public void Times(FermionFactor factor)
    {
        HasOperator = true;
        CloseLetters();
        _fermions.Add(factor);
    }

    public void Times(PauliTerm[] sum)
    {
        HasOperator = true;
        CloseLetters();
        CloseFermions();
        _sums.Add(sum);
    }

    public void Finish()
    {
        if (_sums.Count > 0)
        {
            CloseLetters();
            CloseFermions();
            MultiplyOut();
        }
        else if (_fermions.Count > 0)
        {
            JordanWigner.Expand(_coefficient, CollectionsMarshal.AsSpan(_fermions), terms);
        }
        else
        {
            var pauli = TakeString();
            terms.Add(_coefficient, pauli);
        }

        _fermions.Clear();
        _sums.Clear();
        (_coefficient, HasOperator, HasLabel) = (1, false, false);
    }

    private void CloseLetters()
    {
        if (_letters.Count > 0)
        {
            _sums.Add([new PauliTerm(1, TakeString())]);
        }
    }

    private void CloseFermions()
    {
        if (_fermions.Count > 0)
        {
            var first = terms.Count;
            JordanWigner.Expand(1, CollectionsMarshal.AsSpan(_fermions), terms);
            _sums.Add(terms.TakeFrom(first));
            _fermions.Clear();
        }
    }

    private PauliString TakeString()
    {
        var letters = CollectionsMarshal.AsSpan(_letters);
        var pauli = PauliString.FromPacked(_ascending ? letters : SortAndMerge(letters));
        _letters.Clear();
        _ascending = true;
        return pauli;
    }

    // Letters on different sites commute, and those on one site multiply in the order written: X0 Y0 is i Z0.
    private Span<int> SortAndMerge(Span<int> letters)
    {
        var order = letters.Length <= 64 ? stackalloc long[letters.Length] : new long[letters.Length];
        for (var k = 0; k < letters.Length; k++)
        {
            order[k] = ((long)Factor.Site(letters[k]) << 32) | (uint)k;
        }

        order.Sort(letters);
        var length = 0;
        foreach (var next in letters)
        {
            if (length == 0 || Factor.Site(letters[length - 1]) != Factor.Site(next))
            {
                letters[length++] = next;
                continue;
            }

            ref var last = ref letters[length - 1];
            var power = Factor.PowerOfI(Factor.Letter(last), Factor.Letter(next));
            _coefficient *= power == 0 ? Complex.One : new Complex(0, 2 - power);
            last ^= (int)Factor.Letter(next);
            length -= Factor.Letter(last) == Pauli.I ? 1 : 0;
        }

        return letters[..length];
    }

    private void MultiplyOut()
    {
        double count = 1, weight = 0, letters = 0;
        foreach (var sum in _sums)
        {
            count *= sum.Length;
            weight += sum.Length == 0 ? 0 : sum.Average(term => term.Operator.Weight);
            letters += count * weight;
            terms.Expect(count, letters);
        }

        var first = terms.Count;
        terms.Add(_coefficient, PauliString.Identity);
        foreach (var sum in _sums)
        {
            foreach (var left in terms.TakeFrom(first))
            {
                foreach (var right in sum)
                {
                    var (phase, pauli) = left.Operator.Weight == 0 ? new(1, right.Operator) : left.Operator * right.Operator;
                    terms.Add(left.Coefficient * right.Coefficient * phase, pauli);
                }
            }
        }
    }
}

using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The ways in which JSON and Python literals hold one term: a string of factors, and a coefficient.</summary>
internal sealed class LiteralTerms(OperatorInput input)
{
    private const string TermExample = "a term such as [\"XIZ\", 0.5]";

    /// <summary>The tool that the shape of the terms points to, if any.</summary>
    public string? Dialect { get; private set; }

    public static Complex Number(Literal value) => value.AsNumber() ?? throw value.Unexpected("a coefficient");

    /// <summary>Whether a value could be a string of factors: a label, {site: letter}, or pairs of site and letter.</summary>
    public static bool IsString(Literal value) => value.Kind switch
    {
        LiteralKind.Text => value.Text.IsEmpty || Labels.Resembles(value.Text.Trim()),
        LiteralKind.Map => value.Count == 0 || IsLetter(value.First.Next),
        LiteralKind.List => value.Count == 0 || value.First is { IsList: true, Count: 2 },
        _ => false,
    };

    public static bool IsTerm(Literal value) => value.Kind switch
    {
        LiteralKind.List when value.Count is 2 or 3 =>
            (IsString(value.First) && value.Children.Last().AsNumber() is not null)
            || (value.First.AsNumber() is not null && IsString(value.First.Next)),
        LiteralKind.Map =>
            value.Find(ColumnNames.Label) is { } label && IsString(label) && value.Find(ColumnNames.Real) is not null,
        _ => false,
    };

    /// <summary>The parallel lists of a map such as {"labels": […], "coeffs": […]}, whatever their keys.</summary>
    public static (Literal Labels, Literal Coefficients)? Columns(Literal map)
    {
        var labels = map.Members.Select(member => member.Value)
            .Where(list => list is { IsList: true, Count: > 0, First.Kind: LiteralKind.Text } && IsString(list.First)).ToList();
        if (labels is not [var only] || map.Find(ColumnNames.Sites) is { IsList: true })
        {
            return null;
        }

        var numbers = map.Members
            .Where(member => member.Value is { IsList: true, Count: > 0 } list && list.Extent != only.Extent).ToList();
        var named = numbers.FindAll(member => TableColumns.Matches(member.Key.Unescaped(), ColumnNames.Real));
        var hasParts = numbers.Exists(member => TableColumns.Matches(member.Key.Unescaped(), ColumnNames.Imaginary));
        return !hasParts && (named.Count > 0 ? named : numbers) is [var coefficients] ? (only, coefficients.Value) : null;
    }

    public void ReadList(Literal list)
    {
        if (!list.IsList || list.Count == 0)
        {
            throw list.Unexpected("a list of terms");
        }

        if (IsTerm(list) && !list.Children.Any(IsTerm))
        {
            ReadTerm(list);
            return;
        }

        foreach (var item in list.Children)
        {
            ReadTerm(item);
        }
    }

    /// <summary>Reads parallel lists, or one label. Without coefficients, each is 1.</summary>
    public void ReadColumns(Literal labels, Literal? coefficients)
    {
        var numbers = coefficients is { Kind: LiteralKind.Call, Count: > 0 } array && array.Text.EndsWith("array")
            ? array.First : coefficients;
        var (count, label) = labels.IsList ? (labels.Count, labels.First) : (1, labels);
        if (numbers is { } given && (given.IsList ? given.Count : 1) is var length && length != count)
        {
            throw given.Fault($"The labels number {count} and the coefficients {length}. Give one coefficient for each label.");
        }

        var number = numbers is { IsList: true } list ? list.First : numbers;
        for (var k = 0; k < count; k++, label = label.Next, number = number?.Next)
        {
            Add(label, number);
        }
    }

    public void ReadTerm(Literal term)
    {
        switch (term)
        {
            case { Kind: LiteralKind.Text }:
                Add(term, null);
                break;
            case { Kind: LiteralKind.Map }:
                ReadRecord(term);
                break;
            case { IsList: true, Count: 2, First: var first } when first.AsNumber() is null:
                Add(first, first.Next);
                break;
            case { IsList: true, Count: 2, First: var first }:
                Add(first.Next, first);
                break;
            case { IsList: true, Count: 3, First: { Next.IsList: true } letters }:
                Dialect = "Qiskit sparse list";
                AddSparse(letters, letters.Next, Number(letters.Next.Next));
                break;
            case { IsList: true, Count: 3, First: var label }:
                input.Term.Times(Number(label.Next) + (Complex.ImaginaryOne * Number(label.Next.Next)));
                Add(label, null);
                break;
            default:
                throw term.Unexpected(TermExample);
        }
    }

    public void Add(Literal factors, Literal? coefficient)
    {
        switch (factors.Kind)
        {
            case LiteralKind.Text:
                input.Factors.ReadLabel(factors.Extent, input.Term);
                break;
            case LiteralKind.Map:
                Dialect = "HamLib JSON";
                foreach (var (site, letter) in factors.Members)
                {
                    AddFactor(site, letter);
                }

                break;
            case LiteralKind.List:
                foreach (var pair in factors.Children)
                {
                    var first = pair is { IsList: true, Count: 2 } ? pair.First : throw pair.Unexpected("a pair like (0, 'X')");
                    AddFactor(IsLetter(first) ? first.Next : first, IsLetter(first) ? first : first.Next);
                }

                break;
            default:
                throw factors.Unexpected("a label such as \"XIZ\"");
        }

        input.Term.Times(coefficient is { } number ? Number(number) : 1);
        input.Term.Finish();
    }

    private static bool IsLetter(Literal value) =>
        value is { Kind: LiteralKind.Text, Text: [var letter] } && Labels.IsLetter(letter);

    // {"label": "XIZ", "coeff": 0.5}, with the imaginary part or the sites perhaps under keys of their own.
    private void ReadRecord(Literal record)
    {
        if (record.Find(ColumnNames.Label) is not { } label || record.Find(ColumnNames.Real) is not { } real)
        {
            throw record.Fault("Expected a term such as {\"label\": \"XIZ\", \"coeff\": 0.5}, with both keys.");
        }

        var imaginary = record.Find(ColumnNames.Imaginary) is { } part ? Number(part) : 0;
        var coefficient = Number(real) + (Complex.ImaginaryOne * imaginary);
        if (record.Find(ColumnNames.Sites) is { } sites)
        {
            AddSparse(label, sites, coefficient);
            return;
        }

        input.Term.Times(coefficient);
        Add(label, null);
    }

    // Letter k acts on site k of the list, with no reversal.
    private void AddSparse(Literal letters, Literal sites, Complex coefficient)
    {
        if (letters.Kind != LiteralKind.Text || !sites.IsList || letters.Text.Length != sites.Count
            || (sites.Count > 0 && !Labels.IsDense(letters.Text)))
        {
            throw letters.Fault("Expected letters and one site for each, as in ('XZ', [0, 2], 0.5).");
        }

        var site = sites.First;
        foreach (var letter in letters.Text)
        {
            input.Term.Times(input.Layout.Site(site.ExpectWholeNumber("a site"), site.Extent.Start), Labels.Letter(letter));
            site = site.Next;
        }

        input.Term.Times(coefficient);
        input.Term.Finish();
    }

    // OpenFermion's dictionaries pair a site with a letter, or a mode with 1 to create and 0 to annihilate.
    private void AddFactor(Literal site, Literal action)
    {
        var number = site.ExpectWholeNumber("a site, counted from 0");
        if (IsLetter(action))
        {
            input.Term.Times(input.Layout.Site(number, site.Extent.Start), Labels.Letter(action.Text[0]));
            return;
        }

        var creates = action is { Kind: LiteralKind.Number } && action.Text.Trim() is ['0' or '1']
            ? action.Text[0] == '1'
            : throw action.Unexpected("one of the letters X, Y, Z and I");
        var mode = input.Layout.Mode(number, site.Extent.Start);
        input.Term.Times(creates ? FermionFactor.Create(mode) : FermionFactor.Annihilate(mode));
    }
}

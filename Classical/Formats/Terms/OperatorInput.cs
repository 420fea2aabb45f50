using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>What the reader of any text form works on: the tokens, the terms so far, and the layout of their qubits.</summary>
internal sealed class OperatorInput
{
    // Jordan-Wigner images of conjugate terms cancel only as well as their printed coefficients agree.
    private const double CancellationResidue = 1e-14;
    private const int NamesShown = 8;

    public OperatorInput(SourceText source, ReadOptions options)
    {
        (Source, Options) = (source, options);
        Scanner = new Scanner(source);
        Terms = new TermList(options.Cancellation);
        Term = new Product(Terms);
        Layout = new QubitLayout(source, options);
        Factors = new FactorReader(Scanner, Layout);
    }

    public SourceText Source { get; }

    public ReadOptions Options { get; }

    public Scanner Scanner { get; }

    public TermList Terms { get; }

    /// <summary>The term being read.</summary>
    public Product Term { get; }

    public QubitLayout Layout { get; }

    public FactorReader Factors { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Runs a reader, which returns the name of the form, and adds the place to any limit that it passes.</summary>
    public string Run(Func<OperatorInput, string> reader)
    {
        try
        {
            var form = reader(this);
            Layout.RequireOrder();
            return form;
        }
        catch (LimitExceededException limit)
        {
            throw new LimitExceededException($"{Source.Place(Scanner.Current.Start)}: {limit.Message}", limit);
        }
    }

    public void Warn(string warning) => Warnings.Add(Source.Path is null ? warning : $"{Source.Path}: {warning}");

    public OperatorReading ToReading(string form)
    {
        var names = Layout.Names;
        if (names.Count > 0 && Options.QubitNames is null)
        {
            Warn(DescribeNames(names));
        }

        if (Options.QubitZero is not null && Layout.LabelLength == 0)
        {
            Warn("qubit_zero has no effect, because the operator has no dense labels.");
        }

        return new OperatorReading(WithoutRounding(Terms.ToSum()), Layout.Sites, $"{form}, {Layout.Description}", Warnings)
        {
            QubitNames = names,
        };
    }

    public static string DescribeNames(IReadOnlyList<string> names) => "Named qubits are numbered from 0 in this order: " +
        string.Join(", ", names.Take(NamesShown).Select(name => SourceText.Quote(name))) + (names.Count > NamesShown ? ", …" : ".");

    private PauliSum WithoutRounding(PauliSum sum)
    {
        double largest = 0, smallest = double.MaxValue;
        var complex = false;
        foreach (var (coefficient, pauli) in sum.Span)
        {
            largest = Math.Max(largest, pauli.Weight == 0 ? 0 : Math.Abs(coefficient.Real));
            smallest = Math.Min(smallest, Math.Abs(coefficient.Real));
            complex |= coefficient.Imaginary != 0;
        }

        var floor = Layout.HasFermions ? CancellationResidue * largest : 0;
        if ((!complex && smallest >= floor) || !sum.IsHermitian)
        {
            return sum;
        }

        return new PauliSum(sum.Terms
            .Where(term => Math.Abs(term.Coefficient.Real) >= floor)
            .Select(term => term with { Coefficient = new Complex(term.Coefficient.Real, 0) }));
    }
}

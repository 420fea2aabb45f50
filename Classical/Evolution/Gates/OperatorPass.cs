namespace QuantumShadow.Classical;

/// <summary>Takes an operator back through a circuit, gate by gate.</summary>
internal sealed class OperatorPass
{
    private const string Cure = "Raise pruning.threshold or pruning.tolerance, or shorten time.end.";
    private const int StringsBetweenChecks = 1 << 16;

    private readonly Cutoff _cutoff;
    private readonly long? _maxStrings;
    private readonly RunControl _control;
    private int _checkedUpTo = StringsBetweenChecks;

    public OperatorPass(IEnumerable<PauliTerm> terms, Cutoff cutoff, long? maxStrings, RunControl control)
    {
        (_cutoff, _maxStrings, _control) = (cutoff, maxStrings, control);
        foreach (var (coefficient, pauli) in terms)
        {
            while (!Sum.TryAdd(pauli.Packed, coefficient.Real))
            {
                Sum = Sum.Wider();
            }
        }

        MostStrings = Sum.Count;
    }

    /// <summary>The operator as it stands.</summary>
    public RotatedSum Sum { get; private set; } = new RotatedSum<WordKey>();

    /// <summary>The most strings that it has had.</summary>
    public int MostStrings { get; private set; }

    /// <summary>
    /// The norm of what heavy strings missed, summed over the layers, since a faint turn that is repeated adds up.
    /// </summary>
    public double Missed { get; private set; }

    /// <summary>The strings that were held against a gate, in all.</summary>
    public double Work { get; private set; }

    /// <summary>O → U† O U, for the product U of some layers.</summary>
    public void Rewind(GateLayer[] layers)
    {
        foreach (var layer in layers.Reverse())
        {
            _control.ThrowIfStopped();
            foreach (var (axis, angle) in layer.Touching(Sum.Sites()))
            {
                while (!Sum.TryRotate(axis, angle, _cutoff))
                {
                    Sum = Sum.Wider();
                }

                Check();
            }

            Missed += Math.Sqrt(Sum.SquaredMissed);
            Sum.SquaredMissed = 0;
        }
    }

    private void Check()
    {
        _control.Report("Rotating", Sum.Count);
        (MostStrings, Work) = (Math.Max(MostStrings, Sum.Count), Work + Sum.Count);
        if (Sum.Count > _maxStrings)
        {
            throw Refusal.Limit("pruning.max_strings", $"The basis passes max_strings = {_maxStrings}. {Cure}");
        }

        if (Sum.Count > _checkedUpTo)
        {
            _control.RequireMemory(Sum.GrowthBytes, $"An operator of more than {Sum.Count} strings", Cure);
            _checkedUpTo = Sum.Count + (Sum.Count / 4);
        }
    }
}

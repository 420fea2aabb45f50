namespace QuantumShadow.Classical;

/// <summary>What the passes of an operator through a circuit left out, at each time.</summary>
/// <param name="Dropped">The sum of the sizes of all that was dropped, which bounds the error of any expectation value.</param>
/// <param name="Lost">The share of the operator's squared norm that is gone.</param>
/// <param name="Missed">See <see cref="OperatorPass.Missed"/>.</param>
internal sealed record Losses(double[] Dropped, double[] Lost, double[] Missed);

/// <summary>
/// An operator under a <see cref="GateCircuit"/>. It has no fixed basis, only a threshold that its strings must pass.
/// </summary>
/// <param name="circuit">The gates.</param>
/// <param name="sum">The operator.</param>
/// <param name="threshold">The least coefficient that is kept, as a share of the operator's largest.</param>
/// <param name="maxStrings">The user's limit on size.</param>
internal sealed class RotatedOperator(GateCircuit circuit, PauliSum sum, double threshold, long? maxStrings)
{
    // Each gate is held against every string of a pass, so an operator that covers a lattice goes through in pieces.
    private const int TermsInPass = 64;
    private const double SecondsPerGateAndString = 5e-9;

    // A coefficient below this share is what rounding leaves of a sum that cancels.
    private const double Rounding = 1e-15;

    private readonly PauliTerm[] _terms = [.. sum.Terms.Where(term => term.Operator.Weight > 0)];

    /// <summary>The least coefficient that is kept.</summary>
    public double Amplitude => Math.Max(threshold, Rounding) * Size;

    /// <summary>The most strings that a pass has held so far.</summary>
    public int MostStrings { get; private set; }

    /// <summary>About how long the latest curves took, by a model.</summary>
    public double Seconds { get; private set; }

    /// <summary>Those of the latest curves whose edge did not reflect.</summary>
    public Losses? Losses { get; private set; }

    private double Size => _terms.Select(term => Math.Abs(term.Coefficient.Real)).DefaultIfEmpty().Max();

    /// <summary>The operator's value in each state at each time, without its constant.</summary>
    public double[][] Curves(IReadOnlyList<QuantumState> states, bool reflects, IReadOnlyList<double> times, RunControl control)
    {
        var cutoff = new Cutoff(Math.Max(threshold, Rounding), Size, reflects);
        var squaredNorm = Math.Pow(Norms.OfVaryingPart(sum), 2);
        var curves = states.Select(_ => new double[times.Count]).ToArray();
        var losses = new Losses(new double[times.Count], new double[times.Count], new double[times.Count]);
        var groups = circuit.Passes(times).ToArray();
        var (most, work) = (new int[groups.Length], new double[groups.Length]);
        control.ForEach(groups.Length, group =>
        {
            foreach (var terms in _terms.Chunk(TermsInPass))
            {
                var pass = new OperatorPass(circuit, terms, cutoff, maxStrings, control);
                var whole = pass.Sum.SquaredNorm();
                foreach (var (point, span) in groups[group])
                {
                    pass.Rewind(span);
                    for (var state = 0; state < curves.Length; state++)
                    {
                        curves[state][point] += pass.Sum.Expectation(states[state]);
                    }

                    losses.Dropped[point] += pass.Sum.Dropped;
                    losses.Lost[point] += Math.Max(0, whole - pass.Sum.SquaredNorm()) / squaredNorm;
                    losses.Missed[point] += pass.Missed;
                }

                (most[group], work[group]) = (Math.Max(most[group], pass.MostStrings), work[group] + pass.Work);
            }
        });

        Seconds = SecondsPerGateAndString * work.Sum();
        (MostStrings, Losses) = reflects ? (MostStrings, Losses) : (most.Max(), losses);
        return curves;
    }
}

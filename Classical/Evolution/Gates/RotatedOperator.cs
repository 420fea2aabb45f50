namespace QuantumShadow.Classical;

/// <summary>What came of taking one operator through a circuit. Each list has an entry for each time.</summary>
/// <param name="Values">Its value in each state.</param>
/// <param name="Dropped">The sum of the sizes of all that was dropped, which bounds the error of any expectation value.</param>
/// <param name="Lost">The share of the operator's squared norm that is gone.</param>
/// <param name="Missed">See <see cref="OperatorPass.Missed"/>.</param>
/// <param name="MostStrings">The most strings that were held at once.</param>
/// <param name="Work">See <see cref="OperatorPass.Work"/>.</param>
internal sealed record RotatedOperator(
    double[][] Values, double[] Dropped, double[] Lost, double[] Missed, int MostStrings, double Work)
{
    // Each gate is held against every string of a pass, so an operator that covers a lattice goes through in pieces.
    private const int TermsInPass = 64;

    public static RotatedOperator Of(
        PauliSum sum, GateCircuit circuit, Cutoff cutoff, IReadOnlyList<QuantumState> states, long? maxStrings, RunControl control)
    {
        var (points, squaredNorm) = (circuit.Points, Math.Pow(Norms.OfVaryingPart(sum), 2));
        var constant = sum[PauliString.Identity].Real;
        var values = states.Select(state => Enumerable.Repeat(constant * state.Expectation([]), points).ToArray()).ToArray();
        double[] dropped = new double[points], lost = new double[points], missed = new double[points];
        var (most, work) = (new int[circuit.Passes.Length], new double[circuit.Passes.Length]);
        control.ForEach(circuit.Passes.Length, number =>
        {
            foreach (var terms in sum.Terms.Where(term => term.Operator.Weight > 0).Chunk(TermsInPass))
            {
                var pass = new OperatorPass(terms, cutoff, maxStrings, control);
                var whole = pass.Sum.SquaredNorm();
                foreach (var (point, layers) in circuit.Passes[number])
                {
                    pass.Rewind(layers);
                    for (var state = 0; state < values.Length; state++)
                    {
                        values[state][point] += pass.Sum.Expectation(states[state]);
                    }

                    dropped[point] += pass.Sum.Dropped;
                    lost[point] += Math.Max(0, whole - pass.Sum.SquaredNorm()) / squaredNorm;
                    missed[point] += pass.Missed;
                }

                most[number] = Math.Max(most[number], pass.MostStrings);
                work[number] += pass.Work;
            }
        });
        return new RotatedOperator(values, dropped, lost, missed, most.Max(), work.Sum());
    }
}

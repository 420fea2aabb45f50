namespace QuantumShadow.Classical;

/// <summary>
/// The bonds that can matter to an operator within a time, by a Lieb-Robinson bound that holds in any state. A signal passes n
/// terms in turn, of sizes h_1 ... h_n, with an amplitude of at most Π 2h · tⁿ/n! (Chen and Lucas, arXiv:1905.03682). It must pass
/// every bond on its way; and between two bonds that commute, it must also pass the cell's own terms.
/// </summary>
internal sealed class LightCone
{
    private readonly (int First, int Last) _core;
    private readonly List<Arrival> _leftwards;
    private readonly List<Arrival> _rightwards;

    /// <summary>Follows the cone as far as it will be needed.</summary>
    /// <param name="terms">The terms.</param>
    /// <param name="layout">An open chain.</param>
    /// <param name="peaks">The largest factor of each part of the Hamiltonian.</param>
    /// <param name="core">The cells from which the operator spreads.</param>
    /// <param name="extent">The longest time, and the smallest amplitude that counts.</param>
    public LightCone(
        ChainTerms terms, ChainLayout layout, double[] peaks, (int First, int Last) core, (double Time, double Amplitude) extent)
    {
        _core = core;
        (_leftwards, _rightwards) = (Follow(core.First, -1), Follow(core.Last, 1));

        List<Arrival> Follow(int cell, int direction)
        {
            List<Arrival> arrivals = [];
            List<LocalTerm>? behind = null;
            Path overBonds = default, overCells = default;
            for (; cell + direction >= 0 && cell + direction < layout.Cells; cell += direction)
            {
                var ahead = terms.Across(layout, Math.Min(cell, cell + direction));
                if (behind is not null && (direction > 0 ? Commute(behind, ahead, cell) : Commute(ahead, behind, cell)))
                {
                    overCells = overCells.Through(Size(terms.Within(layout, cell)));
                }

                (overBonds, overCells, behind) = (overBonds.Through(Size(ahead)), overCells.Through(Size(ahead)), ahead);
                arrivals.Add(new Arrival(overBonds, overCells));
                if (!arrivals[^1].IsWithin(extent.Time, extent.Amplitude))
                {
                    break;
                }
            }

            return arrivals;
        }

        double Size(List<LocalTerm> local) => local.Sum(term => peaks[term.Part] * term.Size);

        bool Commute(List<LocalTerm> left, List<LocalTerm> right, int cell) =>
            ChainTerms.Commute(left.Select(term => term.Shifted(layout.Width(cell + 1))), right);
    }

    /// <summary>
    /// The cells that a signal reaches in a time with more than an amplitude, and one more on either side: a cell's own terms are
    /// whole only if both of its bonds have gates.
    /// </summary>
    public (int First, int Last) Cells(double time, double amplitude)
    {
        return (_core.First - Reached(_leftwards), _core.Last + Reached(_rightwards));

        int Reached(List<Arrival> arrivals) =>
            arrivals.FindIndex(arrival => !arrival.IsWithin(time, amplitude)) is >= 0 and var beyond ? beyond + 1 : arrivals.Count;
    }

    /// <summary>A bound on what an operator of norm 1 loses when each bond has gates only while it is in <see cref="Cells"/>.</summary>
    public double Error(double amplitude) => 2 * amplitude * (_leftwards.Count + _rightwards.Count);

    /// <summary>The terms on a signal's way: their number n, and the logarithm of Π 2h / n!.</summary>
    private readonly record struct Path(int Terms, double LogFactor)
    {
        public Path Through(double size) => new(Terms + 1, LogFactor + Math.Log(2 * size / (Terms + 1)));

        public double LogAmplitude(double time) => LogFactor + (Terms * Math.Log(time));
    }

    private readonly record struct Arrival(Path OverBonds, Path OverCells)
    {
        public bool IsWithin(double time, double amplitude) =>
            Math.Min(OverBonds.LogAmplitude(time), OverCells.LogAmplitude(time)) > Math.Log(amplitude);
    }
}

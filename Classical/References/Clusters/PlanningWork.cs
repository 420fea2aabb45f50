namespace QuantumShadow.Classical;

/// <summary>
/// Counts the work and the memory of planning clusters, which no formula foresees on an arbitrary graph. A step stops once it has
/// done the work that it announced. Nothing reads a clock, so it stops at the same place on every machine.
/// </summary>
internal sealed class PlanningWork(RunControl control)
{
    // One look-up of a site or a term, as measured on one machine; see ExactCost.
    public const double SecondsPerLookUp = 1e-8;

    private const double MostBytes = 1e9;

    private double _allowed = double.PositiveInfinity;
    private double _bytes;

    /// <summary>The modelled cost of all the work so far.</summary>
    public double Seconds { get; private set; }

    /// <summary>Lets this much more be done.</summary>
    public void Allow(double seconds) => _allowed = Seconds + seconds;

    /// <summary>Call it before the work, at a point from which planning can begin again.</summary>
    /// <exception cref="AllowanceSpentException">The work would pass what was allowed.</exception>
    public void Count(double lookUps)
    {
        control.ThrowIfStopped();
        var total = Seconds + (SecondsPerLookUp * lookUps);
        Seconds = total <= _allowed ? total : throw new AllowanceSpentException();
    }

    /// <summary>Counts memory that is held until the series ends.</summary>
    /// <exception cref="LimitExceededException">The plans are too large.</exception>
    public void Keep(double bytes)
    {
        _bytes += bytes;
        if (_bytes > Math.Min(MostBytes, control.MemoryLimit ?? MostBytes))
        {
            throw new LimitExceededException("The next order has too many clusters to hold in memory.");
        }
    }
}

/// <summary>Ends a step of planning. What it has found is kept for the next.</summary>
internal sealed class AllowanceSpentException : Exception;

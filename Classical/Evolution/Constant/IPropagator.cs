namespace QuantumShadow.Classical;

/// <summary>exp(Gt), or exp(Gt - Γ|t|) with a diagonal Γ that damps.</summary>
internal interface IPropagator
{
    /// <summary>The propagator times a vector. The time may be negative.</summary>
    double[] Evolve(ReadOnlySpan<double> vector, double time, RunControl control);

    /// <summary>start · propagator · probe, by probe and then time, from one evolution of the start.</summary>
    double[][] Curves(SparseVector start, IReadOnlyList<SparseVector> probes, IReadOnlyList<double> times, RunControl control);

    /// <summary>operator · propagator · state, by operator and then time, from one evolution of the shadow state.</summary>
    double[][] Read(SparseVector state, IReadOnlyList<SparseVector> operators, IReadOnlyList<double> times, RunControl control) =>
        Curves(state, operators, [.. times.Select(time => -time)], control);

    /// <summary>The coordinates of O(t) at each time in turn, from those of O. Under a constant G each follows from the last.</summary>
    IEnumerable<double[]> Heisenberg(double[] coordinates, IReadOnlyList<double> times, RunControl control)
    {
        var now = 0.0;
        foreach (var time in times)
        {
            (coordinates, now) = (Evolve(coordinates, now - time, control), time);
            yield return coordinates;
        }
    }
}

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
}

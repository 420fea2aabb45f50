namespace QuantumShadow.Classical;

/// <summary>exp(-βH), column by column in imaginary time, which is far cheaper than diagonalising H.</summary>
internal static class GibbsMatrix
{
    // A series over the phase x can lose a factor exp(x) of precision, so the columns are normalised between such steps.
    private const double LongestPhase = 6;
    private const double MaxSteps = 1e5;
    private const int ColumnsPerChunk = 16;

    /// <summary>ρ = exp(-βH)/Z.</summary>
    public static SquareMatrix Density(PauliSum hamiltonian, double beta, int sites, RunControl control)
    {
        var density = Exponential(hamiltonian, beta, sites, control);
        density.Scale(1 / density.TraceWith(default).Real);
        return density;
    }

    /// <summary>√ρ.</summary>
    public static SquareMatrix Root(PauliSum hamiltonian, double beta, int sites, RunControl control)
    {
        var root = Exponential(hamiltonian, beta / 2, sites, control);
        root.Scale(1 / Math.Sqrt(root.Overlap(root)));
        return root;
    }

    private static SquareMatrix Exponential(PauliSum hamiltonian, double beta, int sites, RunControl control)
    {
        var matrix = new SquareMatrix(sites, control);
        var scaled = new ScaledHamiltonian(hamiltonian, Math.Max(sites, VectorOperator.MinSites), realTime: false);
        var steps = Math.Ceiling(Math.Abs(beta) * scaled.HalfWidth / LongestPhase);
        if (steps > MaxSteps)
        {
            throw new LimitExceededException(
                "The thermal state is too cold to reach in imaginary time. Lower beta, or give the ground state as a .npy file.");
        }

        var logNorms = new double[matrix.Size];
        var done = 0;
        control.ForEach(Math.Max(1, matrix.Size / ColumnsPerChunk), chunk =>
        {
            var propagator = new VectorPropagator(scaled, control);
            var vector = new double[scaled.Length];
            for (var column = chunk * ColumnsPerChunk; column < Math.Min(matrix.Size, (chunk + 1) * ColumnsPerChunk); column++)
            {
                Array.Clear(vector);
                vector[column] = 1;
                for (var step = 0; step < steps; step++)
                {
                    propagator.Advance(vector, beta / steps);
                    var norm = Math.Sqrt(VectorBlocks.Dot(vector, vector));
                    VectorBlocks.Combine(1 / norm, vector, 0, vector);
                    logNorms[column] += Math.Log(norm);
                }

                vector.AsSpan(0, matrix.Size).CopyTo(matrix.Column(column));
                vector.AsSpan(vector.Length / 2, matrix.Size).CopyTo(matrix.Column(column)[matrix.Size..]);
                control.Report("Thermal state", Interlocked.Increment(ref done), matrix.Size);
            }
        });

        var largest = logNorms.Max();
        for (var column = 0; column < matrix.Size; column++)
        {
            VectorBlocks.Combine(Math.Exp(logNorms[column] - largest), matrix.Column(column), 0, matrix.Column(column));
        }

        return matrix;
    }
}

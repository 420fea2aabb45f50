namespace QuantumShadow.Classical;

/// <summary>
/// Steps of dx/dt = A(t) x, each a power series in time. Over a step of length h write x = Σ x_n s^n and h A = Σ A_m s^m, for
/// s from 0 to 1. Then (n + 1) x_(n+1) = Σ A_m x_(n-m).
/// </summary>
/// <remarks>
/// The series that ends at x_N misses the equation by Σ A_m x_j s^(m+j) over m + j ≥ N. Evolution does not lengthen an error, so
/// the step is off by at most the integral of that defect, Σ ‖A_m‖ ‖x_j‖ / (m + j + 1). The series ends once this is small
/// enough. It has no fixed order, and it gives x at every time within the step.
/// </remarks>
internal sealed class TimeSeries(DrivenPropagator equation, RunControl control)
{
    // Longer steps need fewer products for each radian, but their terms grow to e^radians before they fall, and so does rounding.
    private const double Radians = 8;
    private const double Rounding = 1e-16;

    // Each order of a cosine's own series keeps one more vector.
    private const double RadiansOfDrive = 2;
    private const int ChunkLength = 1 << 13;
    private const double MostSteps = 4e6;

    // By this order the terms of the longest step are far below rounding, whatever the vector.
    private const int MostOrders = 100;

    // The latest terms, x_n at place n modulo their number.
    private readonly List<double[]> _terms = [];
    private readonly double[] _norms = new double[MostOrders + 1];
    private double[]? _mixture;
    private int _length;

    public static void RequireFew(double steps, double time)
    {
        if (!(steps <= MostSteps))
        {
            const string Cure = "Shorten time.end, or check the units of the drives, the rates and the Hamiltonian.";
            throw Refusal.Limit(
                "time.end", $"Evolving to t = {time:G6} takes {steps:0.#e0} steps, and the limit is {MostSteps:0e0}. {Cure}");
        }
    }

    /// <summary>The number of equal steps that a stretch needs.</summary>
    public int Steps(Stretch stretch)
    {
        var rate = 0.0;
        foreach (var (part, arc) in stretch.Arcs.Index())
        {
            rate += equation.NormBound(part) * arc.Peak(stretch.From, stretch.To);
        }

        var steps = Math.Ceiling(stretch.Length * ((rate / Radians) + (stretch.Frequency / RadiansOfDrive)));
        RequireFew(steps, stretch.To);
        return Math.Max(1, (int)steps);
    }

    /// <summary>Advances x in place by one step.</summary>
    /// <param name="x">The vector.</param>
    /// <param name="step">The time.</param>
    /// <param name="allowed">The error at which the series may end.</param>
    /// <param name="onTerm">Sees each x_n in turn.</param>
    public void Step(double[] x, Stretch step, double allowed, Action<double[]>? onTerm = null)
    {
        // For each part, the power series in s of h f_p.
        var factors = Array.ConvertAll(
            step.Arcs, arc => Array.ConvertAll(arc.Series(step.From, step.Length), term => step.Length * term));
        _length = x.Length;
        var sizes = Sizes(factors);
        x.CopyTo(Term(0, sizes.Length), 0);
        _norms[0] = Math.Sqrt(VectorBlocks.Dot(x, x));
        onTerm?.Invoke(x);
        for (var n = 0; n < MostOrders; n++)
        {
            control.ThrowIfStopped();
            var next = Term(n + 1, sizes.Length);
            control.ForEachRange(next.Length, (start, end) => next.AsSpan(start..end).Clear());
            for (var part = 0; part < factors.Length; part++)
            {
                AddPart(part, factors[part], n, sizes.Length, next);
            }

            _norms[n + 1] = AddTerm(x, next);
            onTerm?.Invoke(next);
            if (Defect(sizes, n + 1) <= Math.Max(allowed, Rounding * _norms[0]))
            {
                return;
            }
        }
    }

    /// <summary>Adds a term to x, and returns its norm.</summary>
    private double AddTerm(double[] x, double[] term)
    {
        var squares = new double[(x.Length + ChunkLength - 1) / ChunkLength];
        control.ForEach(squares.Length, chunk =>
        {
            var range = (chunk * ChunkLength)..Math.Min(x.Length, (chunk + 1) * ChunkLength);
            VectorBlocks.Combine(1, x.AsSpan(range), 1, term.AsSpan(range));
            squares[chunk] = VectorBlocks.Dot(term.AsSpan(range), term.AsSpan(range));
        });
        return Math.Sqrt(squares.Sum());
    }

    /// <summary>A bound on each ‖A_m‖.</summary>
    private double[] Sizes(double[][] factors)
    {
        var sizes = new double[factors.Max(series => series.Length)];
        foreach (var (part, series) in factors.Index())
        {
            for (var m = 0; m < series.Length; m++)
            {
                sizes[m] += equation.NormBound(part) * Math.Abs(series[m]);
            }
        }

        return sizes;
    }

    /// <summary>Adds A_p Σ f_m x_(n-m) / (n + 1). The vectors are mixed first, so that a part costs one product.</summary>
    private void AddPart(int part, double[] series, int n, int depth, double[] next)
    {
        var count = Math.Min(series.Length, n + 1);
        if (count == 1)
        {
            if (series[0] != 0)
            {
                equation.AddProduct(part, series[0] / (n + 1), Term(n, depth), next, control);
            }

            return;
        }

        var mixture = _mixture ??= NewVector();
        control.ForEachRange(mixture.Length, (start, end) =>
        {
            for (var m = 0; m < count; m++)
            {
                VectorBlocks.Combine(m == 0 ? 0 : 1, mixture.AsSpan(start..end), series[m], Term(n - m, depth).AsSpan(start));
            }
        });
        equation.AddProduct(part, 1.0 / (n + 1), mixture, next, control);
    }

    private double Defect(double[] sizes, int last)
    {
        var defect = 0.0;
        for (var m = 0; m < sizes.Length; m++)
        {
            for (var j = Math.Max(0, last - m); j <= last; j++)
            {
                defect += sizes[m] * _norms[j] / (m + j + 1);
            }
        }

        return defect;
    }

    /// <summary>The place of x_n, when each new term needs this many before it.</summary>
    private double[] Term(int n, int depth)
    {
        var place = n % (depth + 1);
        if (place == _terms.Count)
        {
            _terms.Add(NewVector());
        }

        return _terms[place];
    }

    private double[] NewVector()
    {
        control.RequireMemory(8.0 * _length, "Evolution", "Raise pruning.threshold or pruning.tolerance.");
        return new double[_length];
    }
}

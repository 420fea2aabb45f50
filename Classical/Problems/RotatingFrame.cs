using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>One curve of a rotating frame, and its factor at each time in a curve of the laboratory.</summary>
internal sealed record FramePart(int Curve, Func<double, double> Factor);

/// <summary>
/// The frame that turns with a <see cref="CommonField"/> F. Since F commutes with the rest, O(t) under H is exp(iFt) O exp(-iFt),
/// evolved under H - F. That is a sum of a few fixed operators, each times a cosine or a sine, so the field costs no steps and
/// cannot make the other terms look weak.
/// </summary>
internal sealed class RotatingFrame
{
    private readonly Wave[] _waves;
    private readonly Range[] _componentsOf;

    private RotatingFrame(Problem problem, CommonField field, Wave[][] waves)
    {
        _waves = [.. waves.SelectMany(each => each)];
        var start = 0;
        _componentsOf = Array.ConvertAll(waves, each => start..(start += each.Length));
        Turns = Array.Exists(_waves, wave => wave.Frequency != 0);
        problem = problem with { Hamiltonian = problem.Hamiltonian - field.Operator };
        Problem = Turns ? problem.For([.. _waves.Select(wave => wave.Operator)]) : problem;
    }

    /// <summary>The problem under H - F, with a curve for each of the fixed operators.</summary>
    public Problem Problem { get; private set; }

    /// <summary>Whether any observable fails to commute with the field.</summary>
    public bool Turns { get; }

    /// <summary>The most fixed operators that one observable has.</summary>
    public int MostComponents => _componentsOf.Max(range => range.End.Value - range.Start.Value);

    /// <summary>Null if the problem has no strong field that can be taken out.</summary>
    public static RotatingFrame? Of(Problem problem)
    {
        if (problem.Correlator is OtocCorrelator { Beta: not 0 } || CommonField.Of(problem) is not { } field)
        {
            return null;
        }

        var parts = problem.Observables.Select(field.ByFrequency).ToList();
        if (parts.Contains(null))
        {
            return null;
        }

        var frame = new RotatingFrame(problem, field, [.. parts.Select(each => Waves(each!))]);
        if (problem.Correlator is TwoPointCorrelator { At: not 0 } pair)
        {
            if (field.ByFrequency(pair.With) is not { } ofPartner)
            {
                return null;
            }

            var turned = Waves(ofPartner).Aggregate(PauliSum.Zero, (sum, wave) => sum + (wave.At(pair.At) * wave.Operator));
            frame.Problem = frame.Problem with { Correlator = pair with { With = turned } };
        }

        // An OTOC is not linear in its observable.
        return frame.Turns && problem.Correlator is OtocCorrelator ? null : frame;
    }

    /// <summary>Where an observable's fixed operators lie among those of the frame's problem.</summary>
    public Range ComponentsOf(int observable) => _componentsOf[observable];

    /// <summary>For each curve in the laboratory, the frame's curves that it is a sum of.</summary>
    /// <param name="curves">The number of curves in the frame: one for each fixed operator, or as many as a profile has places.</param>
    public IEnumerable<FramePart[]> Sums(int curves)
    {
        var places = curves / _waves.Length;
        return from components in _componentsOf
               from place in Enumerable.Range(0, places)
               select Enumerable.Range(0, _waves.Length).Take(components)
                   .Select(k => new FramePart((k * places) + place, _waves[k].At)).ToArray();
    }

    /// <summary>exp(iωt) O_ω + exp(-iωt) O_-ω = cos ωt (O_ω + O_-ω) + sin ωt · i (O_ω - O_-ω).</summary>
    private static Wave[] Waves(Dictionary<double, PauliSum> parts)
    {
        PauliSum Part(double frequency) => parts.GetValueOrDefault(frequency, PauliSum.Zero);
        Wave[] turning =
        [
            .. parts.Keys.Select(Math.Abs).Where(frequency => frequency > 0).Distinct().Order().SelectMany(frequency => new Wave[]
            {
                new(Part(frequency) + Part(-frequency), frequency, IsSine: false),
                new(Complex.ImaginaryOne * (Part(frequency) - Part(-frequency)), frequency, IsSine: true),
            }),
        ];
        return turning.Length > 0 && !parts.ContainsKey(0) ? turning : [new(Part(0), 0, IsSine: false), .. turning];
    }

    private sealed record Wave(PauliSum Operator, double Frequency, bool IsSine)
    {
        public double At(double time) => IsSine ? Math.Sin(Frequency * time) : Math.Cos(Frequency * time);
    }
}

namespace QuantumShadow.Classical;

/// <summary>A term f(t) V of the Hamiltonian that changes in time.</summary>
public sealed class Drive
{
    internal Drive(PauliSum sum, Waveform waveform)
    {
        ArgumentNullException.ThrowIfNull(sum);
        (Operator, Waveform) = (sum, waveform);
    }

    /// <summary>V, which must be Hermitian.</summary>
    public PauliSum Operator { get; }

    internal Waveform Waveform { get; }

    /// <summary>f(t) = amplitude · cos(frequency · t + phase). The frequency is angular.</summary>
    public static Drive Cosine(PauliSum sum, double frequency, double amplitude = 1, double phase = 0) =>
        new(sum, new CosineWave(frequency, amplitude, phase));

    /// <summary>f(t) joins the points by lines, and is held beyond the first and the last. Two at one time make a jump.</summary>
    public static Drive Ramp(PauliSum sum, params ReadOnlySpan<(double Time, double Value)> points) =>
        new(sum, new RampWave(points.ToArray()));

    /// <summary>f(t) is 1 from one time of each period to another, and otherwise 0.</summary>
    public static Drive Pulse(PauliSum sum, double period, double from, double to) => new(sum, new PulseWave(period, from, to));

    /// <summary>f(t). At a jump, it is the value after it.</summary>
    public double At(double time) => Waveform.ArcAt(time).At(time);
}

using CsCheck;

namespace QuantumShadow.Classical.Survey;

/// <summary>The random numbers of one seed, the same on any machine.</summary>
internal sealed record Draws(int Seed, SurveyMode Mode)
{
    private readonly PCG _stream = new(7, (ulong)Seed * 0x9E3779B97F4A7C15);

    public T Pick<T>(params T[] choices) => choices[_stream.Next((uint)choices.Length)];

    public double Between(double low, double high) => low + ((high - low) * _stream.Next() / uint.MaxValue);
}

namespace QuantumShadow.Classical.Tests;

/// <summary>Hears the rounds of a search.</summary>
internal sealed class AtMilestone(Action<string> hear) : IProgress<StageProgress>
{
    public void Report(StageProgress value)
    {
        if (value.IsMilestone)
        {
            hear(value.Stage);
        }
    }
}

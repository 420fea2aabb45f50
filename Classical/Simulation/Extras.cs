namespace QuantumShadow.Classical;

/// <summary>The checks, bounds and views of a run, which are left out rather than let it pass its deadline.</summary>
internal sealed class Extras(SearchBrake brake)
{
    private readonly List<string> _leftOut = [];

    public string[] Warnings => _leftOut.Count == 0 ? []
        : [$"The run was interrupted or reached pruning.max_seconds, so it has left out {string.Join(" and ", _leftOut)}."];

    /// <summary>The result of some work; null if the time runs out.</summary>
    /// <param name="name">What it is, such as "the bounds".</param>
    /// <param name="work">It must check the brake.</param>
    public T? Try<T>(string name, Func<T> work)
        where T : class
    {
        try
        {
            brake.ArmForExtras();
            return work();
        }
        catch (OutOfTimeException)
        {
            _leftOut.Add(name);
            return null;
        }
        finally
        {
            brake.Disarm();
        }
    }
}

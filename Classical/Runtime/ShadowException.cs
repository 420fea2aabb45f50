namespace QuantumShadow.Classical;

/// <summary>A failure whose message is written for the user: it names the cause and the cure.</summary>
/// <param name="message">The cause and the cure.</param>
/// <param name="cause">The failure behind this one, if any.</param>
public class ShadowException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The problem-file key at fault, such as <c>pruning.threshold</c>, when one is.</summary>
    public string? Key { get; init; }
}

/// <summary>The input is malformed or makes no physical sense.</summary>
/// <param name="message">The place, the cause and the cure.</param>
/// <param name="cause">The failure behind this one, if any.</param>
public class InvalidProblemException(string message, Exception? cause = null) : ShadowException(message, cause);

/// <summary>The request is sound, but passes a limit on size, memory or precision.</summary>
/// <param name="message">The size, the limit and what to change.</param>
/// <param name="cause">The failure behind this one, if any.</param>
public class LimitExceededException(string message, Exception? cause = null) : ShadowException(message, cause);

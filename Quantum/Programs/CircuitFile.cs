namespace QuantumShadow.Quantum;

/// <summary>One file of an emitted circuit.</summary>
/// <param name="Path">Relative, with <c>/</c> between folders.</param>
/// <param name="Text">The whole file.</param>
public sealed record CircuitFile(string Path, string Text);

/// <summary>The languages in which a circuit can be emitted.</summary>
public enum CircuitFormat
{
    /// <summary>A Q# project whose <c>Main</c> returns <c>Result[]</c>. It keeps its loops, so it suits any size.</summary>
    QSharp,

    /// <summary>Base-profile QIR text, made by the QDK.</summary>
    Qir,

    /// <summary>OpenQASM 3, with the same gates as the QIR.</summary>
    OpenQasm,
}

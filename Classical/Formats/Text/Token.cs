namespace QuantumShadow.Classical;

internal enum TokenKind
{
    End,

    /// <summary>An unsigned real number.</summary>
    Number,

    /// <summary>An unsigned number with the suffix j, i or im.</summary>
    Imaginary,

    /// <summary>Letters, digits and underscores, with the dots of a qualified name such as np.float64.</summary>
    Word,

    /// <summary>Text in single or double quotes, the quotes included.</summary>
    Quoted,

    /// <summary>The dots that stand for what a printout left out.</summary>
    Ellipsis,

    /// <summary>Any other character.</summary>
    Symbol,
}

/// <summary>One token, and what separates it from the one before.</summary>
internal readonly record struct Token(TokenKind Kind, Extent Extent, double Value, bool Spaced, bool StartsLine)
{
    public int Start => Extent.Start;
}

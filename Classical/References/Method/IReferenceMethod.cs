namespace QuantumShadow.Classical;

/// <summary>
/// One way to get a problem's curves with no pruning, in ever better steps. Making one is cheap: the work is in its steps.
/// </summary>
internal interface IReferenceMethod
{
    /// <summary>What a result calls it.</summary>
    string Name { get; }

    /// <summary>The modelled cost of <see cref="Advance"/>; infinite if there is no next step. See <see cref="ExactCost"/>.</summary>
    double NextSeconds { get; }

    /// <summary>Whether the next step is known to give the exact curves.</summary>
    bool IsNextExact { get; }

    /// <summary>Its best curve of each observable. The first few steps may give none.</summary>
    IReadOnlyList<ReferenceCurve>? Curves { get; }

    /// <summary>Why it does not apply or cannot go on, as a sentence. Null while it can, and once its curves are exact.</summary>
    string? Obstacle { get; }

    /// <summary>Takes the next step. After an exception there is no other, and <see cref="Curves"/> still holds.</summary>
    void Advance();
}

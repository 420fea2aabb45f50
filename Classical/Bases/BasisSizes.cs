namespace QuantumShadow.Classical;

/// <summary>
/// What tells the bases of one scheme apart: each operator's numbers of strings and of Krylov vectors, since the bases are
/// nested; and the threshold of an adaptive one, since those are not.
/// </summary>
internal sealed class BasisSizes(List<PrunedOperator> operators) : IEquatable<BasisSizes>
{
    private readonly List<Size> _sizes = operators.ConvertAll(
        each => new Size(each.Basis.Count, each.Dimension, each.Krylov is not null, each.Basis.Reached?.Threshold ?? 0));

    public bool Equals(BasisSizes? other) => other is not null && _sizes.SequenceEqual(other._sizes);

    public override bool Equals(object? obj) => Equals(obj as BasisSizes);

    public override int GetHashCode() => _sizes[0].Dimension;

    private sealed record Size(int Strings, int Dimension, bool IsChain, double Threshold);
}

using System.Runtime.InteropServices;

namespace QuantumShadow.Classical;

/// <summary>Where a <see cref="LanczosRecurrence"/> has its vectors: all of them, or only the last two.</summary>
internal interface ILanczosVectors
{
    /// <summary>The paper's tol: a remainder no longer than this ends the chain. It is read after each is formed.</summary>
    double Tolerance { get; }

    /// <summary>
    /// Forms the remainder ofProduct · G K_m + ofPrevious · K_(m-1), and returns its norm. Where the earlier vectors are kept,
    /// it also clears the overlaps with them that rounding has left.
    /// </summary>
    double FormRemainder(double ofProduct, double ofPrevious);

    /// <summary>Takes the remainder, divided by its norm, as the next vector.</summary>
    void AppendRemainder(double norm);
}

/// <summary>
/// The loop of the paper's Algorithm 2. On an operator's coordinates i[H, ·] is -G, which is antisymmetric, so of the overlaps
/// that the paper subtracts only the one with K_(m-1) is not zero. From K_0 = O / ‖O‖, β_0 = 0 and w = 1:
/// <code>
/// O⊥      = -G K_m + β_m K_(m-1)
/// n_post  = ‖O⊥‖                              stop if it is within tol of 0
/// n_pre   = ‖G K_m‖ = √(n_post² + β_m²)
/// w       = w n_post / n_pre
/// K_(m+1) = O⊥ / n_post,   β_(m+1) = n_post
/// </code>
/// The paper's [H, K_m] / i has the other sign, which only flips every second vector.
/// </summary>
/// <param name="vectors">K_0, and room for those to come.</param>
internal sealed class LanczosRecurrence(ILanczosVectors vectors)
{
    private readonly List<double> _beta = [0];
    private readonly List<double> _w = [1];

    /// <summary>The number of vectors so far.</summary>
    public int Count => _beta.Count;

    /// <summary>Whether a step has found nothing new, so that the vectors span all that O ever reaches.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>β_1, β_2, ...: in the basis of the vectors so far, G is the chain with these links.</summary>
    public ReadOnlySpan<double> Links => CollectionsMarshal.AsSpan(_beta)[1..];

    /// <summary>β_m, the link from K_(m-1) to K_m.</summary>
    public double Beta(int m) => _beta[m];

    /// <summary>w, as it was when K_m was made.</summary>
    public double Weight(int m) => _w[m];

    /// <summary>Makes the next vector; false if the chain ends instead.</summary>
    public bool TryStep()
    {
        var beta = _beta[^1];
        var nPost = vectors.FormRemainder(ofProduct: -1, ofPrevious: beta);
        if (nPost <= vectors.Tolerance)
        {
            HasEnded = true;
            return false;
        }

        var nPre = double.Hypot(nPost, beta);
        _w.Add(_w[^1] * nPost / nPre);
        vectors.AppendRemainder(nPost);
        _beta.Add(nPost);
        return true;
    }
}

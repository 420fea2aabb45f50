using System.Numerics;

namespace QuantumShadow.Classical;

/// <summary>The jump operators L of dρ/dt = -i[H, ρ] + Σ (L ρ L† - {L†L, ρ}/2). Each rate γ applies to every site.</summary>
public sealed record Dissipation
{
    /// <summary>L = √γ Z.</summary>
    public double Dephasing { get; init; }

    /// <summary>L = √γ X, √γ Y and √γ Z.</summary>
    public double Depolarizing { get; init; }

    /// <summary>L = √γ |0⟩⟨1|.</summary>
    public double Decay { get; init; }

    /// <summary>Any other L, each with the root of its rate. They need not be Hermitian.</summary>
    public IReadOnlyList<PauliSum> Jumps { get; init; } = [];

    internal bool IsZero => Dephasing == 0 && Depolarizing == 0 && Decay == 0 && Jumps.Count == 0;

    /// <summary>Every L written out, for a system of this many sites.</summary>
    internal IEnumerable<PauliSum> AllJumps(int sites) => Enumerable.Range(0, sites)
        .SelectMany(site => (PauliSum[])
        [
            Math.Sqrt(Dephasing + Depolarizing) * PauliString.Z(site),
            Math.Sqrt(Depolarizing) * PauliString.X(site),
            Math.Sqrt(Depolarizing) * PauliString.Y(site),
            Math.Sqrt(Decay) / 2 * (PauliString.X(site) + (Complex.ImaginaryOne * PauliString.Y(site))),
        ])
        .Concat(Jumps)
        .Where(jump => jump.Terms.Count > 0);
}

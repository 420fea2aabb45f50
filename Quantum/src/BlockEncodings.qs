import Amplitudes.*;
import Matchings.*;
import Multiplexors.*;

export BlockEncoding, ApplyBlockEncoding, BlockQubits;

/// # Summary
/// H_S = iG as a linear combination of unitaries, one for each matching G_m of G.
/// With w_m the largest entry of G_m, the normalisation is α = Σ w_m.
///
/// # Remarks
/// The qubits are the register, then the selector, then one sign qubit. Work qubits come last.
struct BlockEncoding {
    RegisterQubits : Int,
    SelectorQubits : Int,
    /// Prepares Σ √(w_m / α) |m⟩ on the selector.
    Weights : Multiplexor[],
    /// Θ = Σ |m⟩⟨m| ⊗ arcsin(G_m / w_m), entry by entry: one matching on the register and the selector together.
    Angles : Planes[],
}

/// # Summary
/// The selector and the sign qubit. The block of H_S / α is the one where they are all |0⟩.
function BlockQubits(encoding : BlockEncoding, qubits : Qubit[]) : Qubit[] {
    qubits[encoding.RegisterQubits..encoding.RegisterQubits + encoding.SelectorQubits]
}

/// # Summary
/// Applies a Hermitian unitary U with ⟨0|U|0⟩ = H_S / α on the block qubits.
///
/// # Remarks
/// With the sign qubit in |-i⟩, X exp(Z ⊗ Θ) has the block i sin Θ. It equals exp(-Z ⊗ Θ/2) X exp(Z ⊗ Θ/2),
/// so the controlled version controls the X alone.
operation ApplyBlockEncoding(encoding : BlockEncoding, qubits : Qubit[]) : Unit is Adj + Ctl {
    body ... {
        let sign = qubits[encoding.RegisterQubits + encoding.SelectorQubits];
        within {
            PrepareBlockQubits(encoding, qubits);
        } apply {
            ApplyMatching(encoding.Angles, 1.0, [sign], qubits);
            X(sign);
        }
    }
    adjoint self;
    controlled (controls, ...) {
        let sign = qubits[encoding.RegisterQubits + encoding.SelectorQubits];
        within {
            PrepareBlockQubits(encoding, qubits);
            ApplyMatching(encoding.Angles, 0.5, [sign], qubits);
        } apply {
            Controlled X(controls, sign);
        }
    }
}

internal operation PrepareBlockQubits(encoding : BlockEncoding, qubits : Qubit[]) : Unit is Adj {
    let block = BlockQubits(encoding, qubits);
    PrepareAmplitudes(encoding.Weights, block);
    H(block[encoding.SelectorQubits]);
    Adjoint S(block[encoding.SelectorQubits]);
}

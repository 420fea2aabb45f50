import Multiplexors.*;

export Planes, ApplyMatching;

/// # Summary
/// Rotations in disjoint planes, each spanned by two basis states.
struct Planes {
    /// NOT gates, as (one or two controls, target), after which the two states of each plane differ in one qubit.
    Routing : (Int[], Int)[],
    /// The rotation of that qubit.
    Rotation : Multiplexor,
}

/// # Summary
/// Applies exp(time · M), where M is a matching: a real antisymmetric matrix with at most one entry in each row.
///
/// # Input
/// ## signs
/// Each of these qubits that is |1⟩ reverses the time. With one, the operation is exp(time · Z ⊗ M).
operation ApplyMatching(matching : Planes[], time : Double, signs : Qubit[], qubits : Qubit[]) : Unit is Adj {
    for planes in matching {
        within {
            for (controls, target) in planes.Routing {
                if Length(controls) == 1 {
                    CNOT(qubits[controls[0]], qubits[target]);
                } else {
                    CCNOT(qubits[controls[0]], qubits[controls[1]], qubits[target]);
                }
            }
            for sign in signs {
                CNOT(sign, qubits[planes.Rotation.Target]);
            }
        } apply {
            ApplyMultiplexor(planes.Rotation, time, qubits);
        }
    }
}

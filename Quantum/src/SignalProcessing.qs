import BlockEncodings.*;

export ApplySignalProcessing;

/// # Summary
/// Applies (C - iS) / 2 to the register, where C and S are an even and an odd real polynomial of H_S / α.
/// For a cosine and a sine, that is exp(-i H_S t) / 2. The result is in the block where every ancilla is |0⟩.
///
/// # Input
/// ## phases
/// The phases of (C, S) before each use of the block encoding. Their number is the degree of S; C has one degree less.
/// With none, nothing is applied.
/// ## qubits
/// The register, the block qubits, two more ancillas, and then the work qubits.
///
/// # Remarks
/// Each phase turns the state about the block, which makes the block encoding a qubitized walk. The first ancilla runs
/// the phases with both signs, which keeps the real part of the polynomial. The second runs C and S side by side.
operation ApplySignalProcessing(encoding : BlockEncoding, phases : (Double, Double)[], qubits : Qubit[]) : Unit is Adj {
    let block = BlockQubits(encoding, qubits);
    let first = encoding.RegisterQubits + Length(block);
    let (real, odd, work) = (qubits[first], qubits[first + 1], qubits[first + 2...]);
    let encoded = qubits[...first - 1] + work;
    if Length(phases) > 0 {
        within {
            H(real);
            H(odd);
        } apply {
            Adjoint S(odd);
            for index in 0..Length(phases) - 1 {
                let (evenPhase, oddPhase) = phases[index];
                within {
                    FlipIfZero(block, work, real);
                } apply {
                    Rz(evenPhase + oddPhase, real);
                    within {
                        CNOT(odd, real);
                    } apply {
                        Rz(evenPhase - oddPhase, real);
                    }
                }
                if index < Length(phases) - 1 {
                    ApplyBlockEncoding(encoding, encoded);
                } else {
                    Controlled ApplyBlockEncoding([odd], (encoding, encoded));
                }
            }
        }
    }
}

/// Flips the target if every control is |0⟩. The controls stay inverted and the work qubits set, for the adjoint to undo.
internal operation FlipIfZero(controls : Qubit[], work : Qubit[], target : Qubit) : Unit is Adj {
    ApplyToEachA(X, controls);
    if Length(controls) == 1 {
        CNOT(controls[0], target);
    } else {
        let flags = [controls[0]] + work[...Length(controls) - 3] + [target];
        for level in 1..Length(controls) - 1 {
            CCNOT(flags[level - 1], controls[level], flags[level]);
        }
    }
}

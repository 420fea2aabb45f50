import Std.Arrays.Subarray;
import Std.Math.TrailingZeroCountI;

export Multiplexor, ApplyMultiplexor;

/// # Summary
/// A rotation about Y whose angle depends on the other qubits. The angle is the sum of two tables.
/// Qubits are named by their places in one array.
struct Multiplexor {
    /// The qubit that turns.
    Target : Int,
    /// Angles whose sign is a parity of qubits. Each entry lists the qubits that join or leave the parity.
    Parities : (Int[], Double)[],
    /// The qubits still in the parity after the last entry.
    Closing : Int[],
    /// The qubits that `Patterns` tests: none, or at least two.
    Controls : Int[],
    /// Angles that are subtracted where `Controls` holds the pattern, and added elsewhere. Bit k is `Controls[k]`.
    Patterns : (Int, Double)[],
}

/// # Summary
/// Applies Ry(scale · θ) to the target, θ being the multiplexor's angle for the state of the other qubits.
///
/// # Input
/// ## qubits
/// Every qubit that the tables name. With patterns, the last `Length(Controls) - 2` are work qubits in |0⟩.
///
/// # Remarks
/// Ry(θ) is exp(-iθY/2). One pattern with angle -θ/2, and θ/2 as a parity of no qubits, make a two-level rotation by θ.
operation ApplyMultiplexor(rotation : Multiplexor, scale : Double, qubits : Qubit[]) : Unit is Adj {
    body ... {
        let target = qubits[rotation.Target];
        // Rotations about Z cost the simulator half as much as those about Y, and most hardware nothing.
        within {
            Adjoint S(target);
            H(target);
        } apply {
            for (controls, angle) in rotation.Parities {
                for control in controls {
                    CNOT(qubits[control], target);
                }
                Rz(scale * angle, target);
            }
            for control in rotation.Closing {
                CNOT(qubits[control], target);
            }
            if Length(rotation.Patterns) > 0 {
                let work = qubits[Length(qubits) + 2 - Length(rotation.Controls)...];
                RotateByPatterns(rotation.Patterns, scale, Subarray(rotation.Controls, qubits), work, target);
            }
        }
    }
    adjoint ... {
        ApplyMultiplexor(rotation, -scale, qubits);
    }
}

/// Flag k tells whether the controls up to k hold the pattern. Consecutive patterns share the flags before their first
/// difference, so a sorted table needs few Toffoli gates.
internal operation RotateByPatterns(
    patterns : (Int, Double)[],
    scale : Double,
    controls : Qubit[],
    work : Qubit[],
    target : Qubit
) : Unit {
    let last = Length(controls) - 1;
    let ones = (1 <<< Length(controls)) - 1;
    let flags = [controls[0]] + work;
    mutable held = ones;
    for index in 0..Length(patterns) - 1 {
        let (pattern, angle) = patterns[index];
        let fork = index == 0 ? 0 | TrailingZeroCountI(held ^^^ pattern);
        if index > 0 {
            Adjoint RaiseFlags(fork + 1, controls, flags);
        }
        if 0 < fork and fork < last {
            CNOT(flags[fork - 1], flags[fork]);
        }
        FlipBits(held ^^^ pattern, fork, controls);
        RaiseFlags(fork + 1, controls, flags);
        within {
            CCNOT(flags[last - 1], controls[last], target);
        } apply {
            Rz(scale * angle, target);
        }
        held = pattern;
    }
    Adjoint RaiseFlags(1, controls, flags);
    FlipBits(held ^^^ ones, 0, controls);
}

internal operation RaiseFlags(first : Int, controls : Qubit[], flags : Qubit[]) : Unit is Adj {
    for level in first..Length(flags) - 1 {
        CCNOT(flags[level - 1], controls[level], flags[level]);
    }
}

internal operation FlipBits(bits : Int, first : Int, qubits : Qubit[]) : Unit {
    for bit in first..Length(qubits) - 1 {
        let value = bits >>> bit &&& 1;
        if value == 1 {
            X(qubits[bit]);
        }
    }
}

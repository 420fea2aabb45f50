import Amplitudes.*;
import Multiplexors.*;

export InterfereWithSpare;

/// # Summary
/// Turns a sign, which no measurement of the register shows, into a difference of two probabilities.
///
/// # Input
/// ## fold
/// Gathers the observable's coordinates c into the state where only the qubit `pivot` is |1⟩, and keeps |0…0⟩ in place.
/// ## registers
/// One register, or two for the coordinates c ⊗ c.
///
/// # Remarks
/// Index 0 is the spare: it stands for the identity, which does not evolve. For the state (|0⟩ + |x⟩) / √2 and unit
/// vectors c and x, P(all Zero) - P(only the first register's pivot is One) = c · x.
operation InterfereWithSpare(fold : Multiplexor[], pivot : Int, registers : Qubit[][]) : Unit is Adj {
    for register in registers {
        FoldAmplitudes(fold, register);
    }
    for register in registers[1...] {
        CNOT(registers[0][pivot], register[pivot]);
    }
    H(registers[0][pivot]);
}

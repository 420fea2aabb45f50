import Multiplexors.*;

export FoldAmplitudes, PrepareAmplitudes;

/// # Summary
/// Gathers a real vector into one basis state. Each rotation of `fold` clears one qubit.
operation FoldAmplitudes(fold : Multiplexor[], qubits : Qubit[]) : Unit is Adj {
    for rotation in fold {
        ApplyMultiplexor(rotation, 1.0, qubits);
    }
}

/// # Summary
/// Turns |0…0⟩ into the real vector that `fold` gathers there, up to a global sign. Qubit 0 is the lowest bit of an index.
operation PrepareAmplitudes(fold : Multiplexor[], qubits : Qubit[]) : Unit is Adj {
    Adjoint FoldAmplitudes(fold, qubits);
}

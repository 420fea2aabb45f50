namespace QuantumShadow.Classical;

/// <summary>
/// Reads operators as other tools write them: OpenFermion, HamLib, Qiskit, PennyLane, Cirq, Stim, CUDA-Q, PauliStrings.jl,
/// JSON, tables and FCIDUMP. The form is told by content. Fermions are mapped by Jordan-Wigner.
/// </summary>
public static class OperatorReader
{
    /// <summary>Reads a file in any of the forms.</summary>
    /// <exception cref="InvalidProblemException">The file is missing, malformed, ambiguous or of another form.</exception>
    /// <exception cref="LimitExceededException">The file passes a limit on size.</exception>
    public static OperatorReading ReadFile(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new ReadOptions();
        if (BinaryForms.IsHdf5(path))
        {
            return Hdf5Reader.Read(path, options);
        }

        return TextForms.Read(new SourceText(TextFile.Read(path), path), options);
    }

    /// <summary>Reads text in any of the text forms.</summary>
    /// <exception cref="InvalidProblemException">The text is malformed, ambiguous or of a form that is not read.</exception>
    /// <exception cref="LimitExceededException">The text passes a limit on size.</exception>
    public static OperatorReading ReadText(string text, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return TextForms.Read(new SourceText(text), options ?? new ReadOptions());
    }
}

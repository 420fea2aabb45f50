namespace QuantumShadow.Classical;

/// <summary>What people call the parts of a term, in the header of a table or the keys of a JSON record.</summary>
internal static class ColumnNames
{
    public static readonly string[] Label =
        ["label", "pauli", "paulis", "pauli_string", "paulistring", "pauli_word", "string", "word", "term", "op", "operator"];

    public static readonly string[] Real =
        ["coeff", "coeffs", "coef", "coefs", "coefficient", "coefficients", "c", "weight", "weights", "value", "values",
            "real", "re", "coeff_real"];

    public static readonly string[] Imaginary = ["imag", "im", "imaginary", "coeff_imag"];

    public static readonly string[] Sites = ["qubits", "qubit", "sites", "site", "indices", "wires", "targets"];

    public static readonly string[] Counter = ["", "index", "id", "idx", "no", "n", "k", "row", "unnamed"];
}

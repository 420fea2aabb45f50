namespace QuantumShadow.Classical;

/// <summary>Knows binary files by their first bytes.</summary>
internal static class BinaryForms
{
    private const int MarshalHeaderBytes = 40;

    private static ReadOnlySpan<byte> Hdf5Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    public static bool IsHdf5(string path)
    {
        // A pipe reports no length, and must be opened only once.
        if (!File.Exists(path)
            || (File.ResolveLinkTarget(path, true) ?? new FileInfo(path)) is not FileInfo { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var file = TextFile.Open(path);
        var head = new byte[Hdf5Signature.Length];
        return file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) > 0 && Hdf5Signature.SequenceEqual(head);
    }

    /// <summary>Throws, with how to export the content instead, if the bytes are of a known binary form.</summary>
    public static void RefuseByName(ReadOnlySpan<byte> bytes, string name)
    {
        var what = bytes switch
        {
            _ when IsMarshalledOperator(bytes) =>
                "a binary OpenFermion file, which is not read. Export it with save_operator(op, name, plain_text=True)",
            _ when bytes.StartsWith(Hdf5Signature) => "an HDF5 file. Name it by its path, as the file of an operator",
            [(byte)'P', (byte)'K', 3, 4, ..] when bytes.IndexOf("xl/workbook"u8) >= 0 || bytes.IndexOf("opendocument"u8) >= 0 =>
                "a spreadsheet workbook, which is not read. Save the sheet as CSV",
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "an Office document, which is not read. Save it as CSV or plain text",
            [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive. Unzip it, and name the file inside",
            [0x1F, 0x8B, ..] => "compressed with gzip. Unpack it with gunzip",
            [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..] =>
                "a NumPy array, which is not read as an operator. For a matrix, export SparsePauliOp.from_operator(m).to_list()",
            [0x80, >= 2 and <= 5, ..] => "a Python pickle, which is not read. Load it in Python, and write str(op) to a file",
            [(byte)'Q', (byte)'I', (byte)'S', (byte)'K', (byte)'I', (byte)'T', < 32 and not (9 or 10 or 13), ..] =>
                "a Qiskit QPY file, which is not read. Export the operator with str(op.to_list())",
            _ => null,
        };
        if (what is not null)
        {
            throw new InvalidProblemException($"{name} is {what}.");
        }
    }

    // Python's marshal of (type name, dictionary of terms). It opens with a tuple of two; bit 7 marks a shared object.
    private static bool IsMarshalledOperator(ReadOnlySpan<byte> bytes) =>
        bytes is [0x28 or 0x29 or 0xA8 or 0xA9, 2, ..]
            && bytes[..Math.Min(bytes.Length, MarshalHeaderBytes)].IndexOf("Operator"u8) >= 0;
}

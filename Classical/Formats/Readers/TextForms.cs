namespace QuantumShadow.Classical;

/// <summary>Tells the form of a text by its content, and hands it to that form's reader.</summary>
internal static class TextForms
{
    public static OperatorReading Read(SourceText source, ReadOptions options)
    {
        var input = new OperatorInput(source, options);
        return input.ToReading(input.Run(ExpressionForms.Read));
    }
}

namespace QuantumShadow.Paper;

/// <summary>Keeps a command's tables off the screen, since they are in its files. Warnings and errors pass.</summary>
internal sealed class QuietShell(Shell shell) : Shell
{
    public override TextWriter Out => TextWriter.Null;

    public override TextWriter Error => shell.Error;

    public override TextReader In => TextReader.Null;

    public override bool IsTerminal => false;

    public override bool IsInteractive => false;

    public override string Directory => shell.Directory;

    public override CancellationToken Cancellation => shell.Cancellation;

    public override string? Variable(string name) => shell.Variable(name);
}

using QuantumShadow.Host;

using var shell = new SystemShell();
return Cli.Run(args, shell);

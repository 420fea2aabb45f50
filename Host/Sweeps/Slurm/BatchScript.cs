namespace QuantumShadow.Host;

/// <summary>What each task runs. Of the user's text it holds only paths, quoted; the problem stays in the folder.</summary>
internal static class BatchScript
{
    // sbatch looks for #SBATCH lines only until the first command, so no path below can be taken for one.
    public static string For(string directory, string folderId) => $$"""
        #!/bin/sh
        # Written by qshadow. Runs the point whose number is the first argument plus the task's index.
        export DOTNET_PROCESSOR_COUNT="${SLURM_CPUS_PER_TASK:-1}"
        exec {{string.Join(' ', ThisProgram().Select(Quote))}} {{TaskCommand.Name}} {{Quote(directory)}} {{Quote(folderId)}} \
            "$(($1 + SLURM_ARRAY_TASK_ID))"

        """;

    private static string Quote(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string[] ThisProgram() => Path.GetFileName(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(BatchScript).Assembly.Location]
        : [Environment.ProcessPath!];
}

using System.CommandLine;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>What the user asks of the cluster.</summary>
/// <param name="Arguments">For sbatch, which checks them.</param>
/// <param name="Wait">Whether to stay until the tasks have ended.</param>
internal sealed record SlurmRequest(IReadOnlyList<string> Arguments, bool Wait);

/// <summary>--slurm and the options that go with it, named as sbatch names them.</summary>
internal sealed class SlurmOptions
{
    private const long Mebibyte = 1 << 20;

    private readonly Option<bool> _slurm = new("--slurm");

    private readonly Option<string>[] _passed =
    [
        new("--partition") { Description = "With --slurm: the partition.", HelpName = "NAME" },
        new("--time") { Description = "With --slurm: the time limit of each task, as in 30 or 2:00:00.", HelpName = "TIME" },
        new("--mem") { Description = "With --slurm: the memory of each task, as in 4G (default: --memory).", HelpName = "SIZE" },
        new("--cpus-per-task") { Description = "With --slurm: each task's cores (default: --threads, or 1).", HelpName = "N" },
        new("--account") { Description = "With --slurm: the account to charge.", HelpName = "NAME" },
    ];

    private readonly Option<string[]> _further = new("--sbatch")
    {
        Description = "With --slurm: one more option for sbatch, as in --sbatch qos=long. Repeatable.",
        HelpName = "option=value",
    };

    private readonly Option<bool> _noWait = new("--no-wait")
    {
        Description = "With --slurm: return once the tasks are queued. The last of them writes the files.",
    };

    /// <summary>Adds the options to a command, one of whose tasks is <paramref name="task"/>.</summary>
    public SlurmOptions(Command command, string task)
    {
        _slurm.Description =
            $"Run {task} as a task of a Slurm job array. Run it again to submit what is neither done nor queued.";
        foreach (var option in Dependents.Prepend(_slurm))
        {
            command.Add(option);
        }
    }

    private IEnumerable<Option> Dependents => [.. _passed, _further, _noWait];

    /// <summary>Null without --slurm.</summary>
    public SlurmRequest? Read(Invocation call)
    {
        var parsed = call.Arguments;
        if (!parsed.GetValue(_slurm))
        {
            return Dependents.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray
                ? throw new InvalidProblemException($"{stray.Name} is for the cluster. Add --slurm, or leave it out.")
                : null;
        }

        // Of two values for one option, sbatch takes the later.
        var arguments = new List<string>();
        if (parsed.GetValue<string>(CommonArguments.ThreadsName) is not null)
        {
            arguments.Add($"--cpus-per-task={call.Control.Threads}");
        }

        if (call.Control.MemoryLimit is { } bytes)
        {
            arguments.Add($"--mem={(bytes + Mebibyte - 1) / Mebibyte}M");
        }

        arguments.AddRange(_passed.Where(option => parsed.GetValue(option) is not null)
            .Select(option => $"{option.Name}={parsed.GetValue(option)}"));
        arguments.AddRange((parsed.GetValue(_further) ?? []).Select(option => $"--{option.TrimStart('-')}"));
        return new SlurmRequest(arguments, !parsed.GetValue(_noWait));
    }
}

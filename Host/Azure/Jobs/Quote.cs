using QuantumShadow.Classical;
using QuantumShadow.Quantum;
using static System.FormattableString;

namespace QuantumShadow.Host;

/// <summary>What the user should know of some jobs before they are sent.</summary>
internal sealed record Quote(KnownTarget Target, JobSettings Settings, string Method, IReadOnlyList<PlannedJob> Jobs)
{
    // For a target with no rates on file: even at one error in a thousand gates, a longer circuit seldom runs clean.
    private const int MostUsefulTwoQubitGates = 1000;
    private const double LeastUsefulAttenuation = 0.1;
    private const double LargeBill = 1000;

    // Quantinuum's smaller plan is USD 125,000 for 10,000 credits.
    private const double DollarsPerCredit = 12.5;

    public Cost Cost => Target.Tariff.Price([.. Jobs.Select(job => job.Size)], Settings.Shots, Settings.ErrorMitigation);

    /// <summary>The most qubits and gates of any one job.</summary>
    public ProgramSize Largest => Jobs.Count == 0
        ? default
        : new(Jobs.Max(job => job.Size.Qubits), Jobs.Max(job => job.Size.OneQubitGates), Jobs.Max(job => job.Size.TwoQubitGates));

    /// <summary>The most that any raw value can have: a shot counts +1, -1 or 0, so its variance is at most 1.</summary>
    public double StandardError => Jobs
        .Where(job => !job.IsCalibration)
        .GroupBy(job => (job.Curve, job.Point, job.Imaginary))
        .Select(point => Measured.Sum(0, point.Select(job => new Measured(0, LargestError(job.Readout)))).StandardError)
        .DefaultIfEmpty()
        .Max();

    /// <summary>What the target's published errors would do to the whole curve; null if it has none.</summary>
    public NoiseForecast? Forecast { get; init; }

    /// <summary>Whether the curve has calibration jobs.</summary>
    public bool IsMitigated { get; init; }

    public IReadOnlyList<Saving> Savings { get; init; } = [];

    /// <summary>Warnings about the problem itself, which are better read before paying than after.</summary>
    public IReadOnlyList<string> ProblemWarnings { get; init; } = [];

    public void RequireFit()
    {
        if (Largest.Qubits > Target.Qubits)
        {
            throw new LimitExceededException(
                $"The circuit needs {Largest.Qubits} qubits, and {Target.Id} has {Target.Qubits}. "
                + "Choose a wider target, or a smaller register with pruning.qubits.");
        }
    }

    public IEnumerable<string> Warnings()
    {
        string?[] warnings =
        [
            NoiseWarning(),
            BillWarning(),
            Target.Caveat,
            Target.Successor is { } successor && Target.Availability != "Available"
                ? $"{Target.Id} appears to be retired. Use {successor}."
                : null,
            Settings.Shots > Target.MostShots
                ? $"{Target.Id} is documented to take {Figures.Count(Target.MostShots.Value, "shot")} a job, and may refuse more."
                : null,
            Target.Availability is { } availability && !availability.Equals("Available", StringComparison.OrdinalIgnoreCase)
                ? $"{Target.Id} is listed as {availability}, so its jobs may wait long or be refused."
                : null,
        ];
        return warnings.OfType<string>().Concat(ProblemWarnings);
    }

    private double LargestError(Readout readout) => Target.Kind == TargetKind.Rounding
        ? readout.RoundingError(Settings.Shots)
        : Math.Abs(readout.Scale) / Math.Sqrt(Settings.Shots);

    private string? NoiseWarning()
    {
        bool isNoise = Forecast is null
            ? Target.Kind == TargetKind.Noisy && Largest.TwoQubitGates > MostUsefulTwoQubitGates
            : Forecast.Attenuation < LeastUsefulAttenuation;
        if (isNoise)
        {
            string cure = Method == "spectral"
                ? "The spectral method is already the shallowest, so use a smaller register: pruning.scheme = \"hybrid\", "
                    + "or pruning.qubits."
                : "The spectral method is far shallower, at any time: add --set circuit.method=spectral.";
            return $"With {Figures.Count(Largest.TwoQubitGates, "two-qubit gate")}, expect {Target.Id} to return noise. {cure}";
        }

        return Forecast switch
        {
            { StandardError: double.NaN } =>
                "With so few shots, expect the attenuation to be too uncertain to divide by. Give more --shots.",
            { Attenuation: < Mitigation.WeakSignal } when IsMitigated =>
                "Dividing by so small a factor leaves a bias that the standard errors do not show. Use a smaller register.",
            { } expected when !IsMitigated && expected.Bias > expected.StandardError =>
                Invariant($"Expect noise to move values by up to {expected.Bias:G2}, which is more than their standard error. ")
                + "Add --set circuit.mitigate=true to measure that and divide it out.",
            _ => null,
        };
    }

    private string? BillWarning()
    {
        double? dollars = Cost.Unit switch
        {
            "USD" => Cost.Amount,
            "HQC" => Cost.Amount * DollarsPerCredit,
            _ => null,
        };
        string plan = Cost.Unit == "HQC" ? Invariant($", at a monthly plan's {DollarsPerCredit:N2} USD a credit") : "";
        return dollars > LargeBill
            ? Invariant($"These jobs may cost {dollars:N0} USD{plan}. Fewer --shots, fewer times and a smaller register ")
                + "each cost less: 'qshadow example first-hardware' is a problem for a few hundred."
            : null;
    }
}

using System.Text.Json.Serialization;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>What was decided before anything was sent: the jobs' ids, and how their counts become the curve.</summary>
/// <param name="Format">The version of the job folder's layout.</param>
/// <param name="Name">The problem's name.</param>
/// <param name="Workspace">The only workspace in which the ids mean anything.</param>
/// <param name="Settings">The target and the shots.</param>
/// <param name="Offsets">The part of each value that no job measures, over the times.</param>
/// <param name="OffsetsImag">The same for the imaginary part, if there is one.</param>
/// <param name="Jobs">One for each program and time point, and any calibrations.</param>
internal sealed record JobRecord(
    int Format,
    string Name,
    Workspace Workspace,
    JobSettings Settings,
    IReadOnlyList<double> Offsets,
    IReadOnlyList<double>? OffsetsImag,
    IReadOnlyList<PlannedJob> Jobs)
{
    /// <summary>Format 2 adds calibration jobs, which a reader of format 1 would add to the curve.</summary>
    public const int FormatOfOneCurve = 2;

    /// <summary>Format 3 adds the jobs of many curves, which a reader of format 2 would add up.</summary>
    public const int CurrentFormat = 3;

    /// <summary>The offsets of the curves after the first; null if there is one curve.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<CurveOffsets>? LaterCurves { get; init; }

    /// <summary>The offsets of every curve.</summary>
    public CurveOffsets[] Curves() => [new(Offsets, OffsetsImag), .. LaterCurves ?? []];

    /// <summary>Whether the values are to be divided by what calibration jobs measure.</summary>
    public bool IsMitigated { get; init; }
}

/// <summary>The part of each value of one curve that no job measures, and the same for any imaginary part.</summary>
internal sealed record CurveOffsets(IReadOnlyList<double> Real, IReadOnlyList<double>? Imaginary);

/// <summary>One program at one time.</summary>
/// <param name="Id">Its id at the service, stored before it is ever sent.</param>
/// <param name="Point">Its time's place among the times; for a calibration, that of the last time that it serves.</param>
/// <param name="Time">The time.</param>
/// <param name="Imaginary">Whether it belongs to the imaginary part.</param>
/// <param name="Readout">How its counts give its share of the value there.</param>
/// <param name="Size">Its qubits and gates.</param>
internal sealed record PlannedJob(Guid Id, int Point, double Time, bool Imaginary, Readout Readout, ProgramSize Size)
{
    /// <summary>The place of its curve among many.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Curve { get; init; }

    /// <summary>Whether its value is the attenuation of other jobs, and no share of the curve.</summary>
    public bool IsCalibration { get; init; }

    /// <summary>The place of its calibration among the jobs, if it has one.</summary>
    public int? Calibration { get; init; }

    /// <summary>The ids of its failed or cancelled attempts, which may still appear on a bill.</summary>
    public IReadOnlyList<Guid> EarlierIds { get; set; } = [];
}

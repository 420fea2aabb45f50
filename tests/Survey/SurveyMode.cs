namespace QuantumShadow.Classical.Survey;

/// <summary>What a run of the survey may use.</summary>
internal enum SurveyMode
{
    /// <summary>Only a tolerance is given. Most systems are too large for the default exact check.</summary>
    Default,

    /// <summary>Any scheme, with the exact and the reference checks off.</summary>
    Unaided,
}

using System.Text.Json;
using System.Text.Json.Serialization;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Reads back what <see cref="ResultJson"/> writes.</summary>
internal static class ResultReader
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        Converters = { new MissingAsNaN() },
    };

    public static RunResult Parse(string text, string name)
    {
        try
        {
            using var json = JsonDocument.Parse(text);
            JsonFormat.RequireReadable(json.RootElement, name);
            var result = json.Deserialize<RunResult>(Options)!;
            result.Extras?.Remove("format");
            result.Extras?.Remove(StoredDefaults.Table);
            var many = json.RootElement.TryGetProperty("curves", out var curves) ? curves.Deserialize<StoredCurves>(Options) : null;
            return result with
            {
                // A result's paths are absolute, so the folder does not matter.
                Problem = ProblemJson.Read(json.RootElement, "result.json", AppContext.BaseDirectory) is { IsFromResult: true } problem
                    ? problem
                    : throw new JsonException("A result has a problem."),
                Curves = many?.Apart(result.Times) ?? [json.Deserialize<CurveResult>(Options)! with { Name = null }],
                Positions = many?.Positions,
                Extras = result.Extras is { Count: > 0 } ? result.Extras : null,
            };
        }
        catch (JsonException fault)
        {
            throw new InvalidProblemException($"{name} is damaged, or is not a result of qshadow. Run the problem again.", fault);
        }
    }

    /// <summary>Many curves are stored as a list for each key, where one curve has its keys at the top level.</summary>
    private sealed record StoredCurves(
        string[] Names,
        double[][]? Positions,
        double[][]? Shadow,
        double[][]? ShadowImag,
        double[][]? Exact,
        double[][]? ExactImag,
        double[][]? Estimate,
        ReferenceSummary[]? Reference,
        CircuitSummary[]? Circuit)
    {
        public CurveResult[] Apart(double[]? times)
        {
            Array?[] lists = [Positions, Shadow, ShadowImag, Exact, ExactImag, Estimate, Reference, Circuit];
            if (Names is not [not null, ..] || Array.Exists(lists, list => list is not null && list.Length != Names.Length))
            {
                throw new JsonException("Each list has an entry for each curve.");
            }

            return
            [
                .. Names.Select((name, curve) => new CurveResult
                {
                    Name = name,
                    Times = times,
                    Shadow = Shadow?[curve],
                    ShadowImag = ShadowImag?[curve],
                    Exact = Exact?[curve],
                    ExactImag = ExactImag?[curve],
                    Error = new ErrorSummary { Estimate = Estimate?[curve] },
                    Reference = Reference?[curve],
                    Circuit = Circuit?[curve],
                }),
            ];
        }
    }

    private sealed class MissingAsNaN : JsonConverter<double>
    {
        public override bool HandleNull => true;

        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Null ? double.NaN : reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            throw new NotSupportedException();
    }
}

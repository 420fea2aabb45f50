using System.Text.Json;
using System.Text.Json.Nodes;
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
            var many = json.RootElement.TryGetProperty("curves", out var curves) ? curves.Deserialize<JsonObject>() : null;
            return result with
            {
                // A result's paths are absolute, so the folder does not matter.
                Problem = ProblemJson.Read(json.RootElement, "result.json", AppContext.BaseDirectory) is { IsFromResult: true } problem
                    ? problem
                    : throw new JsonException("A result has a problem."),
                Curves = many is null ? [json.Deserialize<CurveResult>(Options)! with { Name = null }] : Apart(many, result.Times),
                Positions = many?["positions"].Deserialize<double[][]>(Options),
                Extras = result.Extras is { Count: > 0 } ? result.Extras : null,
            };
        }
        catch (JsonException fault)
        {
            throw new InvalidProblemException($"{name} is damaged, or is not a result of qshadow. Run the problem again.", fault);
        }
    }

    /// <summary>Many curves are stored as a list for each key, where one curve has its keys at the top level.</summary>
    private static CurveResult[] Apart(JsonObject many, double[]? times)
    {
        var names = many["names"].Deserialize<string[]>() is [not null, ..] listed ? listed : throw new JsonException("No curves.");
        T? Entry<T>(string key, int curve) => many[key] switch
        {
            null => default,
            JsonArray list when list.Count == names.Length => list[curve].Deserialize<T>(Options),
            _ => throw new JsonException($"curves.{key} needs an entry for each curve."),
        };

        return [.. names.Select((name, curve) => new CurveResult
        {
            Name = name,
            Times = times,
            Shadow = Entry<double[]>("shadow", curve),
            ShadowImag = Entry<double[]>("shadow_imag", curve),
            Exact = Entry<double[]>("exact", curve),
            ExactImag = Entry<double[]>("exact_imag", curve),
            Error = new ErrorSummary { Estimate = Entry<double[]>("estimate", curve) },
            Reference = Entry<ReferenceSummary>("reference", curve),
            Circuit = Entry<CircuitSummary>("circuit", curve),
        })];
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

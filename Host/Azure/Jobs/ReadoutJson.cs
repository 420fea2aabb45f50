using System.Text.Json;
using System.Text.Json.Serialization;
using QuantumShadow.Quantum;

namespace QuantumShadow.Host;

/// <summary>A job's readout, with the keys that it has in <c>readout.json</c>.</summary>
internal sealed class ReadoutJson : JsonConverter<Readout>
{
    public override Readout Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var json = JsonElement.ParseValue(ref reader);
        (string Pattern, double Weight)[] terms = json.Member("terms") is { ValueKind: JsonValueKind.Object } listed
            ? [.. listed.EnumerateObject().Select(term => (term.Name, term.Value.Number() ?? throw new JsonException()))]
            : [(json.Member("plus").Text() ?? "", 1), (json.Member("minus").Text() ?? "", -1)];
        bool IsPattern(string pattern) => pattern.Length == terms[0].Pattern.Length && !pattern.AsSpan().ContainsAnyExcept("01z-");
        bool isSound = terms is [({ Length: > 0 }, _), ..] && terms.All(term => IsPattern(term.Pattern));
        return isSound && json.Member("scale").Number() is { } scale ? new Readout(terms, scale) : throw new JsonException();
    }

    public override void Write(Utf8JsonWriter writer, Readout value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        value.WriteKeys(writer);
        writer.WriteEndObject();
    }
}

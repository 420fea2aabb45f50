using System.Text.Json;

namespace QuantumShadow.Host;

/// <summary>Numbers that are null where they do not apply.</summary>
internal static class OptionalJson
{
    public static void WriteOptional(this Utf8JsonWriter json, string name, long? value) =>
        json.WriteOptional(name, value, json.WriteNumberValue);

    public static void WriteOptional(this Utf8JsonWriter json, string name, double? value) =>
        json.WriteOptional(name, value, json.WriteNumberValue);

    private static void WriteOptional<T>(this Utf8JsonWriter json, string name, T? value, Action<T> write)
        where T : struct
    {
        json.WritePropertyName(name);
        if (value is { } present)
        {
            write(present);
        }
        else
        {
            json.WriteNullValue();
        }
    }
}

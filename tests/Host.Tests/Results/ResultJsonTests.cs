using System.Text.Json;
using QuantumShadow.Classical;

namespace QuantumShadow.Host.Tests;

public sealed class ResultJsonTests
{
    private static readonly RunResult Least = new()
    {
        Problem = ProblemDocument.Parse("[circuit]\n[time]\nend = 1.0", "p.toml", Path.GetTempPath()),
        Sites = 1,
        Basis = new BasisSize(1, 2, 3, 4, 5),
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_property_is_written_under_its_own_name_and_read_back(bool hasManyCurves)
    {
        var next = 0;
        object Filled(Type type) => (Nullable.GetUnderlyingType(type) ?? type) switch
        {
            var text when text == typeof(string) => $"\"é\\\n\u0001{next++}",
            { IsPrimitive: true } number => Convert.ChangeType(++next, number, null),
            { IsArray: true } list => ListOf(list, Filled(list.GetElementType()!)),
            var problem when problem == typeof(ProblemDocument) => Least.Problem,
            { IsInterface: true } => new Dictionary<string, double> { ["total"] = 0.5 },
            var record => WithMembers(record, Filled),
        };
        var full = (RunResult)Filled(typeof(RunResult));
        var curve = full.Curves[0] with { Times = full.Times };
        full = hasManyCurves
            ? full with { Curves = [curve with { Error = new() { Estimate = curve.Error!.Estimate } }] }
            : full with { Curves = [curve with { Name = null, Error = full.Error, Reference = full.Reference }], Positions = null };

        var read = ResultJson.Parse(Text(full));

        Assert.Equal(full.Problem.ToToml(), read.Problem.ToToml());
        Assert.Equivalent(full, read with { Problem = full.Problem }, strict: true);
    }

    [Fact]
    public void Missing_values_and_further_keys_survive()
    {
        var curve = new CurveResult { Shadow = [double.NaN, 0.1 + 0.2] };
        var stored = Text(Least with { Curves = [curve], Extras = new() { ["azure"] = JsonElement.Parse("[1]") } });

        Assert.Contains("\"shadow\": [null, 0.30000000000000004]", stored, StringComparison.Ordinal);
        Assert.Contains("\"azure\": [1]", stored, StringComparison.Ordinal);
        Assert.Equal(stored, Text(ResultJson.Parse(stored)));
    }

    [Theory]
    [InlineData("{\"format\": 2}", "Update qshadow")]
    [InlineData("{\"format\": 1}", "damaged")]
    [InlineData("{\"format\": 1, \"pro", "damaged")]
    [InlineData("null", "damaged")]
    public void What_is_not_a_result_of_this_release_is_refused(string text, string word) =>
        Assert.Contains(word, Assert.Throws<InvalidProblemException>(() => ResultJson.Parse(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("{\"names\": []}")]
    [InlineData("{\"names\": [\"Z0\", \"Z1\"], \"shadow\": [[1]]}")]
    public void Curves_that_do_not_match_their_names_are_refused(string curves)
    {
        var text = Text(Least).Replace("\"curves\": null", $"\"curves\": {curves}", StringComparison.Ordinal);

        Assert.Contains("damaged", Assert.Throws<InvalidProblemException>(() => ResultJson.Parse(text)).Message, StringComparison.Ordinal);
    }

    private static object WithMembers(Type type, Func<Type, object> value)
    {
        var record = System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type);
        foreach (var property in type.GetProperties().Where(each => each.CanWrite && each.Name != nameof(RunResult.Extras)))
        {
            property.SetValue(record, value(property.PropertyType));
        }

        return record;
    }

    private static Array ListOf(Type type, object item)
    {
        var list = Array.CreateInstanceFromArrayType(type, 1);
        list.SetValue(item, 0);
        return list;
    }

    private static string Text(RunResult result)
    {
        using var text = new StringWriter();
        ResultJson.Write(result, text);
        return text.ToString();
    }
}

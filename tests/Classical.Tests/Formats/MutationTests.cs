using System.Text;
using CsCheck;

namespace QuantumShadow.Classical.Tests;

/// <summary>Damaged inputs give an operator or a message for the user, and nothing else.</summary>
public class MutationTests
{
    private static readonly string[] Pieces =
    [
        .. "()[]{}<>,;:\"'\\+-*/@^#=&_. \t\n\r0129ijXYZI†γ−".Select(c => c.ToString()),
        "...", "1e999", "2000000000", "nan", "h.c.", "[]", "{}", "()", "null", "\"\"", "\\u", "\uD800",
    ];

    public static TheoryData<string> Originals =>
        [.. Specimens.All.Values.Select(specimen => specimen.Text), FcidumpReaderTests.Dimer,
            "-(c0^ c2 + h.c.) + n0 n1 + i g0 g3 X1", "1 [1^ 0]"];

    [Theory]
    [MemberData(nameof(Originals))]
    public void Mutated_text_never_crashes_a_reader(string original) =>
        Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 4], Gen.Int[1, 12], Gen.OneOf(Pieces)).Array[1, 4].ForAll(
            edits =>
            {
                var text = edits.Aggregate(original, Mutate);
                var options = new ReadOptions { QubitZero = text.Length % 2 == 0 ? QubitZero.Left : null };

                var failure = Record.Exception(() => TextForms.Read(new SourceText(text, "mutant"), options));

                Assert.True(failure is null or ShadowException, $"{text}\n{failure}");
            },
            count: 600);

    [Theory]
    [MemberData(nameof(Specimens.Names), MemberType = typeof(Specimens))]
    public void A_stray_character_never_loses_a_term_in_silence(string name)
    {
        var (text, _, order) = Specimens.All[name];
        var mutants = Enumerable.Range(0, text.Length + 1)
            .SelectMany(at => "[(\"q?;".Select(stray => text.Insert(at, $"{stray}")));

        Assert.All(mutants, mutant =>
        {
            OperatorReading? reading = null;
            Record.Exception(() => reading = TextForms.Read(new SourceText(mutant, "mutant"), new ReadOptions { QubitZero = order }));
            Assert.True(reading is not { Warnings: [], Operator.Terms.Count: < 4 }, $"{reading?.Operator}");
        });
    }

    [Fact]
    public void Random_bytes_never_crash_the_decoder() =>
        Gen.OneOf<byte>(0, 0xFF, 0xFE, 0xEF, 0xD8, 0x80, 65, 13).Array[0, 12].ForAll(
            bytes => Assert.True(Record.Exception(() => TextFile.Decode(bytes, "mutant")) is null or InvalidProblemException),
            count: 2000);

    private static string Mutate(string text, (int Place, int Kind, int Length, string Piece) edit)
    {
        var at = edit.Place % (text.Length + 1);
        var length = Math.Min(edit.Length, text.Length - at);
        return edit.Kind switch
        {
            0 => text.Insert(at, edit.Piece),
            1 => text.Remove(at, Math.Min(1, length)).Insert(at, edit.Piece),
            2 => text.Remove(at, length),
            3 => new StringBuilder(text).Insert(at, text.AsSpan(at, length)).ToString(),
            _ => edit.Length > 9 ? text[..at] : text.Remove(at, Math.Min(1, length)),
        };
    }
}

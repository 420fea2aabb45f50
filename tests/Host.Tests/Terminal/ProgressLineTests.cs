using QuantumShadow.Classical;

namespace QuantumShadow.Host.Tests;

public sealed class ProgressLineTests
{
    [Theory]
    [InlineData(1234, null, "Pruning 1,234  3 s")]
    [InlineData(1, 4L, "Pruning [#####...............] 25%  3 s")]
    [InlineData(0, 0L, "Pruning  3 s")]
    public void A_stage_shows_a_bar_if_its_end_is_known(long done, long? total, string line) =>
        Assert.Equal(line, ProgressLine.Describe(new StageProgress("Pruning", done, total), TimeSpan.FromSeconds(3.5)));

    [Fact]
    public void The_line_is_drawn_on_a_terminal_alone_and_wiped_at_the_end()
    {
        using var tool = new Tool();
        TestShell file = new(tool), terminal = new(tool, isTerminal: true);
        using (ProgressLine unseen = new(file), seen = new(terminal))
        {
            unseen.Report(new StageProgress("Pruning", 1, null));
            seen.Report(new StageProgress("Pruning", 1, null));
            Assert.True(SpinWait.SpinUntil(() => terminal.Error.GetStringBuilder().Length > 0, TimeSpan.FromMinutes(1)));
        }

        Assert.Matches(@"^(\rPruning 1  \d+ s)+\r +\r$", terminal.Error.ToString());
        Assert.Empty(file.Error.ToString());
    }
}

namespace QuantumShadow.Classical.Tests;

public class SplitErrorsTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Registers_that_are_run_apart_have_the_estimate_of_those_run_together(bool exact)
    {
        var whole = Problems.Chain(6, end: 3) with
        {
            Observable = PauliSum.Parse("0.5 Z2 - 2 Z3 + Z4"),
            Split = true,
            Pruning = new() { Threshold = 0.027 },
            Exact = exact,
        };
        var registers = whole.Parts().Select(part => Simulation.Run(part))
            .Select(result => new SplitRegister([[.. result.Shadow]], result.Error, result.Evidence)).ToList();

        var (together, apart) = (Simulation.Run(whole), SplitErrors.Of(whole, registers));

        // With no exact curve, each register stops improving its best curve once that shows its own error.
        Close.Equal(together.Error.Estimate!, apart.Report.Estimate!, exact ? 1e-10 : together.Error.Estimate![^1] / 3);
        var truth = Simulation.Run(whole with { Exact = true }).TrueError();
        Assert.All(truth.Zip(apart.Report.Estimate!), each => Assert.InRange(each.First, 0, each.Second + 1e-10));
        Assert.Equal(together.Error.TrustedUntil!.Value, apart.Report.TrustedUntil!.Value, exact ? 0 : 0.25);
        Assert.Equal(together.Warnings.Any(), apart.Warning is not null);

        var stored = SplitErrors.Of(whole, registers.ConvertAll(register => register with { Evidence = null }));
        Assert.Equal(registers.Sum(register => register.Error.Estimate![^1]), stored.Report.Estimate![^1], 1e-12);
    }
}

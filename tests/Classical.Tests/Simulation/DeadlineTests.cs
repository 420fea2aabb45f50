namespace QuantumShadow.Classical.Tests;

/// <summary>Stages heed the brake as well as a cancellation. It is pulled at a count of reports, never by a clock.</summary>
public class DeadlineTests
{
    private static readonly Problem Fixed = Problems.Chain(8, end: 2) with { Exact = false, Error = ErrorCheck.None };

    private static Problem Adaptive => Fixed with { Pruning = new() { Scheme = PruningScheme.Adaptive, Threshold = 1e-3 } };

    private static Problem Kicked => Adaptive with
    {
        Hamiltonian = PauliSum.Zero,
        Drives = [Drive.Pulse(PauliString.X(4), 1, 0, 0.5), Drive.Pulse(Models.Ising(Lattice.Chain(8), 0), 1, 0.5, 1)],
    };

    [Theory]
    [InlineData("Finding symmetries", false)]
    [InlineData("Following the amplitudes", false)]
    [InlineData("Evolving", false)]
    [InlineData("Listing the gates", true)]
    [InlineData("Rotating", true)]
    public void A_stage_ends_at_its_next_check(string stage, bool isCircuit)
    {
        var pull = new PullAt(stage);
        var problem = isCircuit ? Kicked : Adaptive with { Dissipation = new() { Decay = 100 } };

        Assert.Throws<OutOfTimeException>(() => Simulation.Run(problem, pull.Control));
        Assert.Equal(0, pull.LateReports);
    }

    [Fact]
    public void Bounds_and_views_are_left_out_when_the_time_is_over()
    {
        var brake = new SearchBrake();
        var extras = new Extras(brake);
        var control = new RunControl { Brake = brake };
        string Work()
        {
            control.ThrowIfStopped();
            return "done";
        }

        Assert.Equal("done", extras.Try("the view", Work));
        brake.SetDeadline(-10);

        Assert.Null(extras.Try("the bounds", Work));
        Assert.EndsWith("left out the bounds.", Assert.Single(extras.Warnings));
        Assert.Equal("done", Work());
    }

    private sealed class PullAt(string stage) : IProgress<StageProgress>
    {
        private readonly SearchBrake _brake = new();

        public RunControl Control => new() { Threads = 1, Brake = _brake, Progress = this };

        public int LateReports { get; private set; }

        public void Report(StageProgress value)
        {
            LateReports += _brake.WasPulled ? 1 : 0;
            if (value.Stage == stage)
            {
                _brake.Arm();
                _brake.Pull();
            }
        }
    }
}

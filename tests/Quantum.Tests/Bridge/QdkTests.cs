using System.Diagnostics;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum.Tests;

public sealed class QdkTests
{
    [Fact]
    public void Cancelling_ends_a_simulation_that_never_would()
    {
        using var cancellation = new CancellationTokenSource();
        using var qdk = new Qdk(new RunControl { Cancellation = cancellation.Token });
        var id = 0;

        var endless = MainOf("Std.Diagnostics.DumpMachine(); while true { H(q); }");
        Assert.Throws<OperationCanceledException>(() => qdk.States(endless, "", 1, _ =>
        {
            id = qdk.ProcessId!.Value;
            cancellation.Cancel();
        }));

        Assert.Throws<ArgumentException>(() => Process.GetProcessById(id));
    }

    [Fact]
    public void Failures_carry_the_reason_and_leave_the_QDK_usable()
    {
        using var qdk = new Qdk();
        string Failure(string body) => Assert.Throws<ShadowException>(() => qdk.Shots(MainOf(body), "", 1)).Message;

        Assert.Contains("`Missing` not found", Failure("Missing(q);"), StringComparison.Ordinal);
        Assert.Contains("on purpose", Failure("fail \"on purpose\";"), StringComparison.Ordinal);
        Assert.Equal(3, qdk.Shots(MainOf("X(q);"), "", 3)["1"]);
    }

    [Fact]
    public void Without_Node_the_message_says_what_to_install()
    {
        var failure = Assert.Throws<ShadowException>(() => NodeProcess.EnsureAvailable("no-such-node"));

        Assert.Contains("Install Node.js", failure.Message, StringComparison.Ordinal);
    }

    private static CircuitFile[] MainOf(string body) =>
        [new("Main.qs", $"operation Main() : Result[] {{ use q = Qubit(); {body} [MResetZ(q)] }}")];
}

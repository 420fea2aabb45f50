using System.CommandLine;

namespace QuantumShadow.Host;

/// <summary>The options that name a workspace. There is none for a key, which would show in the list of processes.</summary>
internal sealed class WorkspaceOptions
{
    private readonly Option<string> _subscription = new("--subscription") { Description = "For Entra sign-in: the subscription's id." };
    private readonly Option<string> _group = new("--resource-group") { Description = "For Entra sign-in: the resource group." };
    private readonly Option<string> _name = new("--workspace") { Description = "For Entra sign-in: the workspace's name." };

    public WorkspaceOptions(Command command)
    {
        command.Add(_subscription);
        command.Add(_group);
        command.Add(_name);
    }

    public static AzureSurroundings SurroundingsOf(Invocation call) => call.Shell.Find<AzureSurroundings>() ?? new();

    public WorkspaceClient Connect(Invocation call)
    {
        var given = call.Arguments;
        var signIn = SignIn.Read(call.Shell.Variable, given.GetValue(_subscription), given.GetValue(_group), given.GetValue(_name));
        return new WorkspaceClient(signIn, SurroundingsOf(call), call.Control.Cancellation);
    }
}

using Azure.Identity;
using QuantumShadow.Classical;

namespace QuantumShadow.Host.Tests;

/// <summary>Tokens go only to Azure's own hosts, so these tests answer in memory, not on loopback.</summary>
public class EntraTests
{
    private const string Service = "bench.eastus-v2.quantum.azure.com";

    private static readonly SignIn Identifiers = SignIn.Read(_ => null, "sub-1", "lab", "bench");

    [Fact]
    public void The_endpoint_is_looked_up_and_each_host_gets_its_own_token()
    {
        using var network = Network($"https://{Service}", Reply.Json(new { value = Array.Empty<object>() }));

        Assert.Empty(Connect(Identifiers, network).Targets());

        Assert.Equal(
            [
                ("management.azure.com", StandInService.WorkspacePath, "Bearer fake-token-for-management.azure.com"),
                (Service, StandInService.WorkspacePath + "/providerStatus", "Bearer fake-token-for-quantum.microsoft.com"),
            ],
            network.Requests.Select(request => (request.Address.Host, request.Address.AbsolutePath, request.Headers["Authorization"])));
    }

    [Fact]
    public void A_connection_string_with_a_tenant_needs_no_lookup()
    {
        using var network = Network("unused", Reply.Json(new { value = Array.Empty<object>() }));
        var signIn = Fakes.SignInWith(
            $"SubscriptionId=s;ResourceGroupName=g;WorkspaceName=w;TenantId=t-1;QuantumEndpoint=https://{Service}");
        var tenants = new List<string?>();
        FakeCredential Credential(string? tenant)
        {
            tenants.Add(tenant);
            return new FakeCredential();
        }

        new WorkspaceClient(signIn, Fakes.Surroundings with { Network = network, Credential = Credential }, default).Targets();

        Assert.Equal(["t-1"], tenants);
        Assert.Equal(Service, Assert.Single(network.Requests).Address.Host);
    }

    [Fact]
    public void A_token_goes_to_no_endpoint_outside_the_service()
    {
        using var network = Network("https://elsewhere.test", new Reply(200));

        Assert.Throws<ShadowException>(() => Connect(Identifiers, network));

        Assert.Single(network.Requests);
    }

    [Fact]
    public void Storage_gets_its_signed_link_and_no_token()
    {
        using var network = Network($"https://{Service}", Reply.Json(new { sasUri = "https://storage.test/c/b?sig=fake" }));

        Connect(Identifiers, network).DownloadOutput(Guid.Empty, new BlobName("c", "b"));

        Assert.Equal("storage.test", network.Requests[^1].Address.Host);
        Assert.DoesNotContain("Authorization", network.Requests[^1].Headers);
    }

    [Fact]
    public void A_refusal_names_the_role_and_hides_the_token_that_it_quotes()
    {
        using var network = Network($"https://{Service}", Reply.Error(403, "Forbidden", "fake-token-for-quantum.microsoft.com is bad"));

        string message = Assert.Throws<ServiceException>(Connect(Identifiers, network).Targets).Message;

        Assert.Contains("Quantum Workspace Data Contributor", message);
        Assert.DoesNotContain("fake-token", message);
    }

    [Fact]
    public void A_failed_sign_in_says_what_to_do()
    {
        using var network = Network("unused", new Reply(200));
        var credential = new FakeCredential { Failure = new CredentialUnavailableException("Nobody is signed in.") };

        string message = Assert.Throws<ServiceException>(() => Connect(Identifiers, network, credential)).Message;

        Assert.Contains("az login", message);
        Assert.Contains(SignIn.ConnectionStringVariable, message);
        Assert.Empty(network.Requests);
    }

    private static FakeNetwork Network(string endpointUri, Reply otherwise) =>
        new(request => request.Address.Host == "management.azure.com" ? Reply.Json(new { properties = new { endpointUri } }) : otherwise);

    private static WorkspaceClient Connect(SignIn signIn, FakeNetwork network, FakeCredential? credential = null) =>
        new(signIn, Fakes.Surroundings with { Network = network, Credential = _ => credential ?? new FakeCredential() }, default);
}

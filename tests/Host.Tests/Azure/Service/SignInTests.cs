using QuantumShadow.Classical;

namespace QuantumShadow.Host.Tests;

public class SignInTests
{
    private const string Names = "SubscriptionId=s;ResourceGroupName=g;WorkspaceName=w;";

    [Theory]
    [InlineData(Names + "ApiKey=secret==;QuantumEndpoint=https://service.test/;")]
    [InlineData("quantumendpoint=https://service.test; APIKEY = secret== ;" + Names)]
    [InlineData("\"" + Names + "ApiKey=secret==;QuantumEndpoint=https://service.test/\"\r\n")]
    public void A_connection_string_is_read_in_any_order_case_and_quoting(string text)
    {
        var signIn = Fakes.SignInWith(text);

        Assert.Equal(new Workspace("s", "g", "w"), signIn.Workspace);
        Assert.Equal(("secret==", new Uri("https://service.test")), (signIn.Key, signIn.Endpoint));
        Assert.DoesNotContain("secret", signIn.ToString());
    }

    [Theory]
    [InlineData("secret", "has no SubscriptionId")]
    [InlineData("SubscriptionId=secret", "has no ResourceGroupName")]
    [InlineData(Names + "ApiKey=secret", "has no QuantumEndpoint")]
    [InlineData(Names + "ApiKey=k;QuantumEndpoint=secret", "not an https:// address")]
    [InlineData(Names + "ApiKey=secret;QuantumEndpoint=http://service.test", "not an https:// address")]
    [InlineData(Names + "ApiKey=secret\nmore;QuantumEndpoint=https://service.test", "stray character")]
    [InlineData(Names + "Key=secret;QuantumEndpoint=https://service.test", "neither an ApiKey")]
    [InlineData(Names + "TenantId=secret=;QuantumEndpoint=https://service.test", "TenantId")]
    [InlineData(Names + "TenantId=t;QuantumEndpoint=https://quantum.azure.com.test", "Entra")]
    public void A_bad_connection_string_is_explained_and_never_quoted(string text, string fault)
    {
        string message = Assert.Throws<InvalidProblemException>(() => Fakes.SignInWith(text)).Message;

        Assert.StartsWith(SignIn.ConnectionStringVariable, message);
        Assert.Contains(fault, message);
        Assert.DoesNotContain("secret", message);
    }

    [Fact]
    public void A_key_is_never_combined_with_another_workspaces_names()
    {
        var variables = new Dictionary<string, string>
        {
            [SignIn.ConnectionStringVariable] = Names + "ApiKey=secret;QuantumEndpoint=https://service.test",
            ["SUBSCRIPTION_ID"] = "general",
            ["AZURE_QUANTUM_SUBSCRIPTION_ID"] = "s2",
            ["RESOURCE_GROUP"] = "g2",
            ["AZURE_QUANTUM_WORKSPACE_NAME"] = "w2",
        };

        var fromOptions = SignIn.Read(variables.GetValueOrDefault, name: "w3");

        Assert.Equal(new Workspace("s", "g", "w"), SignIn.Read(variables.GetValueOrDefault).Workspace);
        Assert.Equal(new Workspace("s2", "g2", "w3"), fromOptions.Workspace);
        Assert.Null(fromOptions.Key);
    }

    [Fact]
    public void Blank_variables_and_incomplete_identifiers_are_no_sign_in()
    {
        var refusal = Assert.Throws<InvalidProblemException>(() => SignIn.Read(_ => " ", subscription: "s"));

        Assert.Contains(SignIn.ConnectionStringVariable, refusal.Message);
    }
}

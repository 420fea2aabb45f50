namespace QuantumShadow.Host.Tests;

public class RedactorTests
{
    [Theory]
    [InlineData("No blob at https://a.test/c/b?sv=1&sig=abc%2B.", "No blob at https://a.test/c/b")]
    [InlineData("bad sv=1&sig=abc&se=2", "bad sv=1&sig=[hidden]&se=2")]
    [InlineData("Authorization: Bearer ey.J.x was refused", "Authorization: Bearer [hidden] was refused")]
    [InlineData("key k+e/y= or k%2be%2fy%3d", "key [hidden] or [hidden]")]
    [InlineData("one\r\n  two\u001b[2J", "one two [2J")]
    public void Secrets_and_control_characters_go_and_the_rest_stays(string text, string expected)
    {
        var redactor = new Redactor();
        redactor.Hide("k+e/y=");

        Assert.Equal(expected, redactor.Clean(text));
    }
}

namespace QuantumShadow.Host;

/// <summary>The rules for where a secret may travel.</summary>
internal static class Addresses
{
    /// <summary>Whether a request there is encrypted, or never leaves this machine.</summary>
    public static bool IsPrivateInTransit(Uri address) =>
        address.Scheme == Uri.UriSchemeHttps || (address.Scheme == Uri.UriSchemeHttp && address.IsLoopback);

    /// <summary>The scheme, host and port alone.</summary>
    public static Uri Origin(Uri address) => new(address.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped));
}

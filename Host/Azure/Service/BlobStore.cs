using System.Web;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace QuantumShadow.Host;

/// <summary>
/// Moves programs and results through the workspace's storage. Each transfer gets a fresh signed link from
/// <paramref name="sign"/>, since those in a job may be expired or unsigned, and that link is its only credential.
/// </summary>
internal sealed class BlobStore(Func<BlobName, Uri> sign, AzureSurroundings surroundings, Redactor redactor, CancellationToken cancellation)
{
    private const int LinksToTry = 3;

    /// <summary>The blob that a link points to; null when it points to none.</summary>
    public static BlobName? NameOf(string? link) =>
        Uri.TryCreate(link, UriKind.Absolute, out var address)
        && new BlobUriBuilder(new Uri(address.GetLeftPart(UriPartial.Path))) is { BlobName.Length: > 0 } parts
            ? new BlobName(parts.BlobContainerName, parts.BlobName)
            : null;

    /// <summary>Stores a job's QIR, and gives the links to its container and to it.</summary>
    public (Uri Container, Uri Input) UploadProgram(Guid id, string qir) =>
        Transfer($"upload the program of job {id}", new BlobName($"job-{id}"), (link, options) =>
        {
            var container = new BlobContainerClient(link, options);
            var input = container.GetBlobClient("inputData");
            var upload = new BlobUploadOptions { HttpHeaders = new BlobHttpHeaders { ContentType = "qir.v1" } };
            try
            {
                input.Upload(BinaryData.FromString(qir), upload, cancellation);
            }
            catch (RequestFailedException failure) when (failure.ErrorCode == BlobErrorCode.ContainerNotFound)
            {
                // Earlier versions of the service left this to the client.
                container.CreateIfNotExists(cancellationToken: cancellation);
                input.Upload(BinaryData.FromString(qir), upload, cancellation);
            }

            return (link, input.Uri);
        });

    public byte[] Download(Guid id, BlobName name) =>
        Transfer($"download the result of job {id}", name, (link, options) =>
            new BlobClient(link, options).DownloadContent(cancellation).Value.Content.ToArray());

    private T Transfer<T>(string purpose, BlobName name, Func<Uri, BlobClientOptions, T> transfer)
    {
        for (int attempt = 1; ; attempt++)
        {
            var link = sign(name);
            string signature = HttpUtility.ParseQueryString(link.Query)["sig"] ?? "";
            redactor.Hide(signature);
            try
            {
                // Nothing newer is needed, and every storage account and emulator knows this version.
                return transfer(link, surroundings.Configure(new BlobClientOptions(BlobClientOptions.ServiceVersion.V2023_11_03), link));
            }
            catch (RequestFailedException failure) when (failure.Status != 0)
            {
                // Storage answers a request without a signature in several ways, "not found" among them.
                bool linkRefused = failure.Status is 401 or 403 || signature.Length == 0;
                if (!linkRefused || attempt == LinksToTry)
                {
                    string cure = linkRefused
                        ? "Check that the storage account allows public network access, and that the workspace has its roles on it."
                        : "Repeat the command later.";
                    string detail = redactor.Clean($"HTTP {failure.Status} {failure.ErrorCode}");
                    throw new ServiceException($"Could not {purpose} (storage says {detail}). {cure}", failure.Status);
                }
            }
            catch (Exception failure) when (ServiceException.IsLostReply(failure, cancellation))
            {
                throw new ServiceException(
                    $"Could not {purpose}: no reply from {link.Authority} ({redactor.Clean(failure.GetBaseException().Message)}). "
                    + "Check the network, then repeat the command.", 0);
            }
        }
    }
}

using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MotionStream.Server.Settings;
using MotionStream.Signals;

namespace MotionStream.Server.Access;

/// <summary>Where and how the service listens for HTTP.</summary>
internal static class HttpHosting
{
    // Routes that take files raise this for themselves.
    private const int MaximumBodyBytes = 1 << 20;
    private const int MaximumConnections = 1024;

    public static void UseHttp(this WebApplicationBuilder builder, ServiceSettings settings)
    {
        if (settings.Token is null && (settings.ReadToken is not null || !IPAddress.IsLoopback(settings.Http.Address)))
        {
            var reason = settings.ReadToken is null ? $"HTTP on {settings.Http} would show patients' data to the network" : "a read token alone protects nothing";
            throw new InvalidInputException($"{reason}: set MOTIONSTREAM_TOKEN, or \"token\" in the settings file, to 16 or more random characters");
        }

        var chain = settings.CertificatePath is null ? null : LoadChain(settings.CertificatePath, settings.CertificateKeyPath);
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = MaximumBodyBytes;
            kestrel.Limits.MaxConcurrentConnections = MaximumConnections;
            kestrel.Listen(settings.Http, listener =>
            {
                if (chain is not null)
                {
                    listener.UseHttps(chain[0], https => https.ServerCertificateChain = chain);
                }
            });
        });
    }

    /// <summary>The certificates in a PEM file, the first with its private key.</summary>
    private static X509Certificate2Collection LoadChain(string path, string? keyPath)
    {
        try
        {
            using var leaf = X509Certificate2.CreateFromPemFile(path, keyPath);
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(path);

            // Windows cannot use a key for TLS until it has been through PKCS #12.
            chain[0] = X509CertificateLoader.LoadPkcs12(leaf.Export(X509ContentType.Pkcs12), password: null);
            return chain;
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"{path}: not a PEM certificate with its private key: {error.Message}", error);
        }
    }
}

using System.Net;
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
            var reason = settings.ReadToken is null
                ? $"HTTP on {settings.Http} would show patients' data to the network"
                : "a read token alone protects nothing";
            throw new InvalidInputException(
                $"{reason}: set MOTIONSTREAM_TOKEN, or \"token\" in the settings file, to 16 or more random characters");
        }

        var chain = settings.CertificatePath is null
            ? null
            : PemFiles.LoadChain(settings.CertificatePath, settings.CertificateKeyPath);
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
}

using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace MotionStream.Pipeline.Cluster.Links;

/// <summary>The TLS handshake in which two nodes check each other's certificates.</summary>
internal sealed class MutualTls
{
    private readonly SslStreamCertificateContext _own;
    private readonly X509Certificate2? _authority;
    private readonly LinkLog _log;

    /// <param name="authority">Without it, a peer must have this node's own certificate.</param>
    public MutualTls(X509Certificate2 certificate, X509Certificate2? authority, LinkLog log)
    {
        (_own, _authority, _log) = (SslStreamCertificateContext.Create(certificate, null, offline: true), authority, log);
        if (FaultOf(certificate) is { } fault)
        {
            log.OwnCertificateWrong(fault);
        }
    }

    public async Task<Stream> AsClientAsync(Stream connection, IPEndPoint peer)
    {
        using var deadline = new CancellationTokenSource(LinkTransport.HandshakeDeadline);
        var tls = new SslStream(connection);
        try
        {
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions
                {
                    TargetHost = peer.Address.ToString(),
                    ClientCertificateContext = _own,
                    CertificateChainPolicy = ChainPolicy(),
                    AllowTlsResume = false,
                    RemoteCertificateValidationCallback = (_, offered, _, _) => Accepts(offered, peer.ToString()),
                },
                deadline.Token);
            return tls;
        }
        catch
        {
            await tls.DisposeAsync();
            throw;
        }
    }

    /// <returns>Null if the peer's certificate is not accepted.</returns>
    public async Task<Stream?> AsServerAsync(Stream connection, IPEndPoint peer)
    {
        using var deadline = new CancellationTokenSource(LinkTransport.HandshakeDeadline);
        var tls = new SslStream(connection);
        var isAccepted = false;
        try
        {
            // The certificate is judged after the handshake. Failing the handshake would only close the connection, and the
            // peer could not tell that from a node that has stopped.
            await tls.AuthenticateAsServerAsync(
                new SslServerAuthenticationOptions
                {
                    ServerCertificateContext = _own,
                    ClientCertificateRequired = true,
                    CertificateChainPolicy = ChainPolicy(),
                    AllowTlsResume = false,
                    RemoteCertificateValidationCallback = (_, offered, _, _) => offered is not null,
                },
                deadline.Token);
            isAccepted = Accepts(tls.RemoteCertificate, peer.Address.ToString());
            if (!isAccepted)
            {
                await Link.RefuseAsync(tls, deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            return isAccepted ? tls : null;
        }
        finally
        {
            if (!isAccepted)
            {
                await tls.DisposeAsync();
            }
        }
    }

    private bool Accepts(X509Certificate? offered, string peer)
    {
        var fault = offered is X509Certificate2 certificate ? FaultOf(certificate) : "is missing";
        if (fault is not null)
        {
            _log.PeerCertificateRefused(peer, fault);
        }

        return fault is null;
    }

    /// <returns>What is wrong, worded to follow "the certificate", or null.</returns>
    private string? FaultOf(X509Certificate2 certificate)
    {
        if (_authority is null)
        {
            return certificate.RawDataMemory.Span.SequenceEqual(_own.TargetCertificate.RawDataMemory.Span)
                ? null
                : "differs from this node's --cluster-certificate, and there is no --cluster-authority";
        }

        using var chain = new X509Chain { ChainPolicy = ChainPolicy() };
        if (chain.Build(certificate))
        {
            return null;
        }

        return chain.ChainStatus.All(status => status.Status == X509ChainStatusFlags.NotTimeValid)
            ? "or its authority has expired, or is not valid yet"
            : "was not issued by this node's --cluster-authority";
    }

    private X509ChainPolicy ChainPolicy() => new()
    {
        TrustMode = X509ChainTrustMode.CustomRootTrust,
        CustomTrustStore = { _authority ?? _own.TargetCertificate },
        RevocationMode = X509RevocationMode.NoCheck,
        DisableCertificateDownloads = true,
    };
}

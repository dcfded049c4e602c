using System.Net;

namespace MotionStream.Simulation.Sending;

/// <summary>Where one glove sends: one of the addresses that it was given, or wherever it has been redirected.</summary>
internal sealed class Route(IReadOnlyList<SocketAddress> services, int first, bool followsRedirects)
{
    private int _index = first % services.Count;
    private SocketAddress? _redirected;

    public SocketAddress Target => _redirected ?? services[_index];

    /// <param name="source">It is copied.</param>
    public void Redirect(SocketAddress source)
    {
        if (followsRedirects && !source.Equals(Target))
        {
            _redirected = new SocketAddress(source.Family, source.Size);
            source.Buffer[..source.Size].CopyTo(_redirected.Buffer);
        }
    }

    /// <summary>Gives up a target that has gone quiet. False when there is no other.</summary>
    public bool FallBack()
    {
        var quiet = Target;
        _redirected = null;
        _index = quiet.Equals(Target) ? (_index + 1) % services.Count : _index;
        return !quiet.Equals(Target);
    }
}

using System.Collections.Concurrent;
using System.Collections.Immutable;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Events;
using MotionStream.Signals.Inertial;

namespace MotionStream.Server.Gloves;

/// <param name="Cause">A fixed word: <c>turned_sensor</c> or <c>other_hand</c>.</param>
internal sealed record FitWarning(string Cause, string Message);

/// <summary>
/// Recognition says only once, in an event, that a glove is not worn as its model was taught. This keeps that standing until the
/// glove gets another model, side or re-fit, is checked afresh, or retires.
/// </summary>
internal sealed class FitWarnings(Lab lab, GloveSetups setups, TimeProvider time) : IHostedService
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<string, ImmutableList<Raised>> _raised = new(StringComparer.Ordinal);
    private IDisposable? _listening;
    private ITimer? _sweeping;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _listening = lab.Events.Listen(OnEvent);
        _sweeping = time.CreateTimer(_ => ForgetRetired(), null, SweepInterval, SweepInterval);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        _listening?.Dispose();
        _sweeping?.Dispose();
        return Task.CompletedTask;
    }

    public IReadOnlyList<FitWarning> Of(string gloveId) =>
    [
        .. from raised in _raised.GetValueOrDefault(gloveId, [])
           where raised.Settings.Model == setups.SettingsOf(gloveId).Model && raised.Settings.IsWornAs(setups.SettingsOf(gloveId))
           select raised.Warning,
    ];

    /// <summary>For when the glove has been put right by hand: a warning that is still true comes back.</summary>
    public void CheckAfresh(string gloveId)
    {
        if (_raised.TryRemove(gloveId, out _))
        {
            setups.RestartRecognition(gloveId);
        }
    }

    private void OnEvent(GloveEvent found)
    {
        var warning = found.Event switch
        {
            NoticeEvent notice => new FitWarning(notice.Cause, notice.Message),
            RelayedEvent { Kind: "notice", Fields: var fields } => new FitWarning($"{fields["cause"]}", $"{fields["message"]}"),
            _ => null,
        };
        if (warning?.Cause is Notices.TurnedSensor or Notices.OtherHand)
        {
            var others = _raised.GetValueOrDefault(found.GloveId, []).RemoveAll(raised => raised.Warning.Cause == warning.Cause);
            _raised[found.GloveId] = others.Add(new Raised(warning, setups.SettingsOf(found.GloveId)));
        }
    }

    private void ForgetRetired()
    {
        foreach (var gloveId in _raised.Keys.Where(gloveId => lab.Glove(gloveId) is null))
        {
            _raised.TryRemove(gloveId, out _);
        }
    }

    private sealed record Raised(FitWarning Warning, GloveSettings Settings);
}

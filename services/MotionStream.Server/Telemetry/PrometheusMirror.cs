using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Prometheus;

namespace MotionStream.Server.Telemetry;

/// <summary>The Prometheus family of one instrument. An instrument has at most one tag, which becomes the label.</summary>
internal sealed class PrometheusMirror
{
    private readonly Instrument _instrument;
    private readonly IMetricFactory _factory;
    private readonly string _name;
    private readonly ConcurrentDictionary<string, Series> _series = new(StringComparer.Ordinal);

    public PrometheusMirror(Instrument instrument, IMetricFactory factory)
    {
        (_instrument, _factory) = (instrument, factory);
        _name = instrument.Name.Replace('.', '_') + instrument.Unit switch { "s" => "_seconds", "By" => "_bytes", _ => "" };
    }

    public void Record(double value, ReadOnlySpan<KeyValuePair<string, object?>> tags)
    {
        var label = tags.IsEmpty ? "" : (string)tags[0].Value!;
        if (!_series.TryGetValue(label, out var series))
        {
            series = _series.GetOrAdd(label, tags.IsEmpty ? Create([], []) : Create([tags[0].Key], [label]));
        }

        series.Record(value);
        series.WasObserved = true;
    }

    /// <summary>
    /// Removes the series that an observable gauge has stopped reporting, such as those of a glove that has gone.
    /// </summary>
    public void RemoveUnobserved()
    {
        foreach (var (label, series) in _series)
        {
            if (_instrument.IsObservable && !series.WasObserved && _series.TryRemove(label, out _))
            {
                series.Child.Remove();
            }

            series.WasObserved = false;
        }
    }

    private Series Create(string[] names, string[] values)
    {
        var help = _instrument.Description ?? _name;
        switch (_instrument)
        {
            case Histogram<double> { Advice.HistogramBucketBoundaries: { } buckets }:
                var histogram = _factory.CreateHistogram(
                    _name, help, names, new HistogramConfiguration { Buckets = [.. buckets] }).WithLabels(values);
                return new Series(histogram, value => histogram.Observe(value, Exemplar.None));
            case Counter<long> or ObservableCounter<long>:
                var counter = _factory.CreateCounter($"{_name}_total", help, names).WithLabels(values);
                return new Series(counter, _instrument.IsObservable ? counter.IncTo : value => counter.Inc(value, Exemplar.None));
            default:
                var gauge = _factory.CreateGauge(_name, help, names).WithLabels(values);
                return new Series(gauge, gauge.Set);
        }
    }

    private sealed record Series(ChildBase Child, Action<double> Record)
    {
        public bool WasObserved { get; set; }
    }
}

using Microsoft.Data.Sqlite;
using MotionStream.Recognition.Training;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Models;
using MotionStream.Signals;

namespace MotionStream.Server.Teaching;

/// <param name="Name">Of the model to be.</param>
/// <param name="Movements">Absent for every movement that has takes.</param>
/// <param name="BetweenLabels">False when recordings hold performances that nobody marked, which are no other motion.</param>
/// <param name="Quick">As <c>train --quick</c>.</param>
internal sealed record TrainingRequest(
    string Name, IReadOnlyList<string>? Movements = null, bool BetweenLabels = true, bool Quick = false);

internal enum TrainingState
{
    Idle,
    Running,
    Done,
    Failed,
    Cancelled,
}

/// <param name="Fraction">From 0 to 1.</param>
/// <param name="Model">The id of the new model, when it is done.</param>
internal sealed record TrainingStatus(
    TrainingState State, string? Step = null, double Fraction = 0, string? Error = null, string? Model = null);

/// <summary>
/// Trains one model at a time from the stored takes, on a thread of its own so that frames never wait behind it.
/// </summary>
internal sealed partial class Trainer(TakeStore takes, ExampleLoader loader, ModelLibrary models, ILogger<Trainer> logger)
    : IProgress<TrainingProgress>, IAsyncDisposable
{
    private readonly Lock _lock = new();
    private CancellationTokenSource _cancellation = new();
    private Task _training = Task.CompletedTask;

    /// <summary>Of the running training, or else of the last.</summary>
    public TrainingStatus Status { get; private set; } = new(TrainingState.Idle);

    public TrainingStatus Start(TrainingRequest request)
    {
        request = request with { Name = models.Admit(request.Name) };
        var examples = Choose(request.Movements);
        lock (_lock)
        {
            if (Status.State == TrainingState.Running)
            {
                throw Problems.Conflict("Another model is being trained.");
            }

            _cancellation.Dispose();
            var cancellation = (_cancellation = new CancellationTokenSource()).Token;
            var started = Status = new TrainingStatus(TrainingState.Running, "reading the takes");
            _training = Task.Factory.StartNew(
                () => Status = Run(request, examples, cancellation),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
            return started;
        }
    }

    /// <summary>Completes when the training has ended.</summary>
    public Task CancelAsync()
    {
        lock (_lock)
        {
            _cancellation.Cancel();
            return _training;
        }
    }

    public void Report(TrainingProgress value) =>
        Status = new TrainingStatus(TrainingState.Running, value.Step, Math.Round(value.Fraction, 3));

    public async ValueTask DisposeAsync()
    {
        await CancelAsync();
        _cancellation.Dispose();
    }

    private List<TakeEntry> Choose(IReadOnlyList<string>? movements)
    {
        var examples = takes.List().Where(take => take.Label is null || movements?.Contains(take.Label) != false).ToList();
        if (movements?.Except(examples.Select(take => take.Label)).ToList() is [var missing, ..])
        {
            throw new InvalidInputException($"there is no take of the movement '{missing}'");
        }

        if (examples.TrueForAll(take => take.Label is null))
        {
            throw new InvalidInputException("nothing to learn: choose at least one movement that has takes");
        }

        return examples.Sum(take => take.End - take.Start) <= ExampleLoader.MostSeconds
            ? examples
            : throw new InvalidInputException(
                $"the service trains on at most {ExampleLoader.MostSeconds / 60} minutes of takes and other motion; "
                + "discard some, or use motionstream train");
    }

    private TrainingStatus Run(TrainingRequest request, List<TakeEntry> examples, CancellationToken cancellation)
    {
        try
        {
            return new TrainingStatus(TrainingState.Done, Fraction: 1, Model: Train(request, examples, cancellation).Id);
        }
        catch (OperationCanceledException)
        {
            return new TrainingStatus(TrainingState.Cancelled);
        }
        catch (Exception error) when (error is InvalidInputException or SqliteException)
        {
            return new TrainingStatus(TrainingState.Failed, Error: error.Message);
        }
        catch (Exception error)
        {
            LogFailure(error);
            return new TrainingStatus(TrainingState.Failed, Error: "Training failed; the service's log has the cause.");
        }
    }

    private StoredModel Train(TrainingRequest request, List<TakeEntry> chosen, CancellationToken cancellation)
    {
        var examples = loader.Load(chosen, request.BetweenLabels, cancellation);
        var options = new TrainingOptions { Quick = request.Quick, Side = examples.Side, Progress = this };
        var result = MovementTrainer.Train(examples.Set, options, cancellation);
        var report = ModelReport.Of(result, examples.TakeIds, examples.Omissions);
        return models.Add(request.Name, result.Model.Save, report, examples.People);
    }

    [LoggerMessage(LogLevel.Error, "Training failed")]
    private partial void LogFailure(Exception error);
}

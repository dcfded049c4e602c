using System.Collections.Concurrent;
using Akka.Streams;
using Akka.Streams.Dsl;
using MotionStream.Signals.Analysis;

namespace MotionStream.Pipeline.Streams;

/// <summary>
/// Runs a glove's graph: admit, each stage of each analyser, publish. Building and fusing one is most of what a new glove would
/// cost, so gloves with the same stages share a blueprint, and each block says whose it is.
/// </summary>
internal sealed class AnalysisGraphs(IMaterializer materializer)
{
    private readonly ConcurrentDictionary<string, IRunnableGraph<Ends>> _blueprints = new();

    /// <summary>Completes once the queue has ended, and fails when a stage does.</summary>
    public Task RunAsync(BlockQueue blocks, AnalyserStage[] stages)
    {
        var names = Array.ConvertAll(stages, stage => stage.Name);
        var (queue, completion) = _blueprints.GetOrAdd(string.Join('\n', names), _ => Build(names)).Run(materializer);
        queue.SetResult(blocks);
        return completion;
    }

    private static RunnableGraph<Ends> Build(string[] stageNames)
    {
        var source = Source.FromGraph(new BlockSource()).Select(block => block.Stream!.Admit(block));
        foreach (var (index, name) in stageNames.Index())
        {
            source = source.Select(block => block.Stream!.RunStage(index, block)).Named(name);
        }

        var graph = source.ToMaterialized(
            Sink.ForEach<FrameBlock>(block => block.Stream!.Publish(block)), (queue, completion) => new Ends(queue, completion));
        return new RunnableGraph<Ends>(Fusing.Aggressive(graph).Module);
    }

    private sealed record Ends(TaskCompletionSource<BlockQueue> Queue, Task Completion);
}

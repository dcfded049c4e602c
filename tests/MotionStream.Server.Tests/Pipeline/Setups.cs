using Microsoft.Extensions.DependencyInjection;
using MotionStream.Pipeline;
using MotionStream.Signals.Analysis;

namespace MotionStream.Server.Tests.Pipeline;

/// <summary>Gives gloves a test's own analysers.</summary>
internal sealed class Setups(Func<string, GloveSetup> setupFor) : IGloveSetups
{
    public GloveSetup For(string gloveId) => setupFor(gloveId);

    public static Action<IServiceCollection> Of(params IAnalyserFactory[] analysers) => Of(_ => new GloveSetup(analysers));

    public static Action<IServiceCollection> Of(Func<string, GloveSetup> setupFor) =>
        services => services.AddSingleton<IGloveSetups>(new Setups(setupFor));
}

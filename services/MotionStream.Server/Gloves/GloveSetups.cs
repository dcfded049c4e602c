using MotionStream.Pipeline;
using MotionStream.Recognition;
using MotionStream.Server.Settings;

namespace MotionStream.Server.Gloves;

/// <summary>Gives every glove the model that the service was started with.</summary>
internal sealed class GloveSetups(ServiceSettings settings) : IGloveSetups
{
    private readonly GloveSetup _setup = new(settings.ModelPath is null ? [] : [MovementModels.Load(settings.ModelPath)]);

    public GloveSetup For(string gloveId) => _setup;
}

namespace MotionStream.Pipeline.Cluster.Peers;

public enum NodeState
{
    Up,
    Joining,
    Leaving,

    /// <summary>A member that does not answer, and has not yet been given up.</summary>
    Unreachable,

    /// <summary>A seed that is not a member.</summary>
    Absent,
}

/// <param name="Name">Its cluster address.</param>
public sealed record NodeStatus(string Name, NodeState State, bool IsSelf);

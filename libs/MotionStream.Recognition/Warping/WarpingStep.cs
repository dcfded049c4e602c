namespace MotionStream.Recognition.Warping;

/// <summary>One point of a warping path.</summary>
public readonly record struct WarpingStep(int Row, int ReferenceRow);

namespace MotionStream.Biomechanics.Legs;

/// <summary>The form of a leg model.</summary>
public enum LegMethod
{
    /// <summary>With further causal features, and other changes that helped on new people.</summary>
    Extended,

    /// <summary>The features, window and loss of the RapidHARe and GaIn papers.</summary>
    Paper,
}

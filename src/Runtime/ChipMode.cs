namespace Recompiler;

/// <summary>What a chip's CPU is doing.</summary>
public enum ChipMode
{
    /// <summary>It executes instructions.</summary>
    Running,

    /// <summary>It waits for a timer or a pin.</summary>
    Sleeping,

    /// <summary>The crystal is stopped.</summary>
    Halted,
}

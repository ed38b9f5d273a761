namespace Recompiler;

/// <summary>A way to run firmware. All end in the same state, to the bit and the clock.</summary>
public enum Engine
{
    /// <summary>Skips stretches of time that it has seen before, and uses the JIT elsewhere. The fastest.</summary>
    Warp,

    /// <summary>Runs every instruction, the frequent ones as native code.</summary>
    Jit,

    /// <summary>The reference core.</summary>
    Interpreter,
}

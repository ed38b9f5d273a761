using Recompiler.IR;

namespace Recompiler.Chips.Boards;

/// <summary>What the wires between the two chips remember.</summary>
internal struct BoardState
{
    /// <summary>
    /// Ticks since the last edge of /WR and of /RD in a frame, counted no further than the shortest pulse allowed.
    /// While the peripherals lag they may stand below zero, and wrap.
    /// </summary>
    public ulong SinceWrite, SinceRead;

    /// <summary>The levels that the host's inputs were last given.</summary>
    [Max(1)] public byte Irq, Data;
}

using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>A way out of compiled code, with the constants that it leaves to be stored.</summary>
internal sealed class Exit(Leave leave, List<Write> constants)
{
    public LeaveReason Reason { get; } = leave.Reason;
    public int Site { get; } = leave.Site;
    public StateBits Constants { get; } = new(constants.Select(write => (write.Cell, write.Value.Known)));
}

using Recompiler.IR;

namespace Recompiler.Frontend.Instructions;

internal static class UnmappedAccess
{
    /// <summary>Raises the fault for an address that holds nothing, and gives the 0 that a read of it finds.</summary>
    public static Value Unmapped(this IrBuilder ir, int pc)
    {
        ir.Raise(FaultKind.UnmappedAccess, pc);
        return 0;
    }
}

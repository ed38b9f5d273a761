using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.Em78;

/// <summary>Other EM78 parts. None is emulated, but their programs assemble and disassemble.</summary>
internal static class Em78Relatives
{
    // The first of these takes the code of INT.
    const string LowBank = "1 1110 0000 0ppp";
    const string HighBank = "1 1110 1001 pppp";

    /// <summary>By the names that Elan's tools give them.</summary>
    public static IReadOnlyDictionary<string, Em78Dialect> ByName { get; } = new Em78Dialect[]
    {
        new("EM78F644N", 0x1000, WithLongJumps(HighBank)),
        new("EM78M611E", 0x1800, Em78Instructions.P153.Forms),
        new("EM78P173N", 0x400, WithLongJumps(HighBank)),
        new("EM78P301N", 0x400, WithLongJumps(HighBank)),
        new("EM78P372N", 0x800, WithLongJumps(HighBank)),
        new("EM78P510N", 0x2000, WithLongJumps(LowBank)),
        new("EM78P520N", 0x2000, WithLongJumps(LowBank)),
    }.ToDictionary(dialect => dialect.Shape.ElanName!, StringComparer.OrdinalIgnoreCase);

    static InstructionForm[] WithLongJumps(string bank) =>
    [
        .. Em78Instructions.P153.Forms.Where(form => bank != LowBank || form.Operation != Em78Operation.Trap),
        new InstructionForm(bank, "BANK {p}", cycles: 1),
        new InstructionForm("1 1110 1010 0000  x xxxx xxxx xxxx", "LCALL {x}", cycles: 2),
        new InstructionForm("1 1110 1011 0000  x xxxx xxxx xxxx", "LJMP {x}", cycles: 2),
    ];
}

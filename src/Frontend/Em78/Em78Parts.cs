using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.Em78;

/// <summary>An emulated chip. Every part whose name has this start, such as EM78P153B48, is a variant of it.</summary>
internal sealed record Em78Family(string Start, string Chip, Em78Dialect Dialect);

/// <summary>The EM78 parts, by the names that Elan's tools give them.</summary>
internal static class Em78Parts
{
    // The first of these takes the code of INT.
    private const string LowBank = "1 1110 0000 0ppp";
    private const string HighBank = "1 1110 1001 pppp";

    /// <summary>Smallest first.</summary>
    public static IReadOnlyList<Em78Family> Families { get; } =
        [new("EM78P153", "em78p153", Em78Dialect.P153), new("EM78P862", "em78p862a", Em78Dialect.P862A)];

    /// <summary>These are not emulated, but their programs assemble and disassemble.</summary>
    public static IReadOnlyList<Em78Dialect> Relatives { get; } =
    [
        new("EM78F644N", 0x1000, WithLongJumps(HighBank)),
        new("EM78M611E", 0x1800, Em78Instructions.P153.Forms),
        new("EM78P173N", 0x400, WithLongJumps(HighBank)),
        new("EM78P301N", 0x400, WithLongJumps(HighBank)),
        new("EM78P372N", 0x800, WithLongJumps(HighBank)),
        new("EM78P510N", 0x2000, WithLongJumps(LowBank)),
        new("EM78P520N", 0x2000, WithLongJumps(LowBank)),
    ];

    public static Em78Family? FamilyOf(string? part) =>
        Families.FirstOrDefault(family => part?.StartsWith(family.Start, StringComparison.OrdinalIgnoreCase) == true);

    public static Em78Dialect? Relative(string? part) =>
        Relatives.FirstOrDefault(dialect => string.Equals(dialect.Shape.ElanName, part?.Trim(), StringComparison.OrdinalIgnoreCase));

    private static InstructionForm[] WithLongJumps(string bank) =>
    [
        .. Em78Instructions.P153.Forms.Where(form => bank != LowBank || form.Operation != Em78Operation.Trap),
        new InstructionForm(bank, "BANK {p}", cycles: 1),
        new InstructionForm("1 1110 1010 0000  x xxxx xxxx xxxx", "LCALL {x}", cycles: 2),
        new InstructionForm("1 1110 1011 0000  x xxxx xxxx xxxx", "LJMP {x}", cycles: 2),
    ];
}

using Recompiler.Files;

namespace Recompiler.Frontend.He84770;

/// <summary>Reads the TOML of docs/isa-tables.md.</summary>
internal static class IsaTableReader
{
    public const int Format = 1;

    private const int LastVector = 0xFFFE;

    public static IsaTable Read(string text, string file)
    {
        var root = TomlNode.Parse(text, file);
        if (root.Required("format") is var format && format.Number(0, int.MaxValue) != Format)
            throw format.Error($"this table has format {format.Scalar}, and this version reads format {Format}");
        root.Only("format", "byte-order", "borrow", "cycles", "instructions", "memory", "vectors", "registers");

        var highByteFirst = root["byte-order"]?.Choice("low-first", "high-first") == 1;
        var cycles = root["cycles"]?.Number(1, IsaRowReader.MaxCycles) ?? 3;
        var (rows, opcodes) = ReadRows(root.Required("instructions"), cycles, highByteFirst);
        var (registerAt, addresses) = ReadRegisters(root["registers"]);
        var memory = root["memory"]?.Only("stack-bytes", "stack-top", "variables", "data-rom-origin");
        var stackBytes = memory?["stack-bytes"]?.Number(2, He84770State.MaxStackBytes) ?? 32;
        var vectors = root.Required("vectors").Only("hold", "reset", "cycles", "saves", "interrupts");
        return new IsaTable
        {
            Rows = rows,
            Opcodes = opcodes,
            HighByteFirst = highByteFirst,
            BorrowClearsCarry = root["borrow"]?.Choice("sets-carry", "clears-carry") == 1,
            StackBytes = stackBytes,
            StackTop = ReadStackTop(memory?["stack-top"], stackBytes, addresses),
            Variables = memory?["variables"]?.Number(0, He84770State.RamBytes - 1) ?? Math.Max(0x40, addresses.Values.Max() + 1),
            DataRomOrigin = memory?["data-rom-origin"]?.Number(0, He84770Program.RomBytes - 1) ?? 0,
            VectorKind = vectors["hold"]?.Word<VectorKind>() ?? VectorKind.Code,
            ResetVector = vectors.Required("reset").Number(0, LastVector),
            Interrupts = ReadInterrupts(vectors["interrupts"]?.Items ?? []),
            InterruptCycles = vectors["cycles"]?.Number(1, IsaRowReader.MaxCycles) ?? cycles,
            InterruptSavesFlags = vectors["saves"]?.Choice("address", "address-and-flags") == 1,
            RegisterAt = registerAt,
            Addresses = addresses,
        };
    }

    private static (List<IsaRow>, Opcode?[]) ReadRows(TomlNode list, int cycles, bool highByteFirst)
    {
        List<IsaRow> rows = [];
        var (opcodes, lines) = (new Opcode?[0x100], new int[0x100]);
        foreach (var node in list.Items)
        {
            var row = IsaRowReader.Read(node, cycles, highByteFirst);
            var shift = 8 * (row.Length - 1);
            for (var first = 0; first < opcodes.Length; first++)
            {
                var code = (uint)first << shift;
                if ((code & row.Form.Mask) != row.Form.Match) continue;
                if (opcodes[first] is { } taken)
                    throw node.Error(
                        $"opcode 0x{first:X2} of '{row.Form.Mnemonic}' overlaps '{taken.Row.Form.Mnemonic}' on line {lines[first]}");
                opcodes[first] = new Opcode(row, row.Form.Field(code, IsaRow.OperandField) >> shift, row.Form.Field(code, IsaRow.BitField));
                lines[first] = node.Line;
            }
            rows.Add(row);
        }
        return rows.Count > 0 ? (rows, opcodes) : throw list.Error("the table has no instructions");
    }

    private static (He84770Register?[], Dictionary<He84770Register, int>) ReadRegisters(TomlNode? table)
    {
        var registerAt = new He84770Register?[IsaTable.RegisterSpace];
        Dictionary<He84770Register, int> addresses = [];
        foreach (var address in He84770Registers.DocumentedAddresses)
        {
            var register = (He84770Register)addresses.Count;
            (registerAt[address], addresses[register]) = (register, address);
        }

        table?.Only([.. He84770Registers.All.Select(register => register.Name())]);
        foreach (var entry in table?.Entries ?? [])
        {
            var (register, address) =
                (Enum.Parse<He84770Register>(entry.Key, ignoreCase: true), entry.Number(0, IsaTable.RegisterSpace - 1));
            if (addresses.TryGetValue(register, out var documented) && documented != address)
                throw entry.Error($"the datasheet puts '{register.Name()}' at 0x{documented:X2}");
            var isAlias = register == He84770Register.Ps1 && registerAt[address] is He84770Register.R1b or He84770Register.R1c;
            if ((registerAt[address] ??= register) is var owner && owner != register && !isAlias)
                throw entry.Error($"the address 0x{address:X2} of '{register.Name()}' is taken by '{owner.Name()}'");
            addresses[register] = address;
        }
        return (registerAt, addresses);
    }

    private static int? ReadStackTop(TomlNode? node, int stackBytes, Dictionary<He84770Register, int> addresses)
    {
        if (node?.Number(stackBytes - 1, He84770State.RamBytes - 1) is not { } top) return null;
        foreach (var (register, address) in addresses)
            if (address <= top && address > top - stackBytes) throw node.Error($"the stack would cover the register '{register.Name()}'");
        return top;
    }

    private static Interrupt[] ReadInterrupts(IReadOnlyList<TomlNode> rows)
    {
        List<Interrupt> interrupts = [];
        foreach (var row in rows)
        {
            var source = row.Only("source", "vector", "enable-bit").Required("source").Word<InterruptSource>();
            if (interrupts.Exists(other => other.Source == source))
                throw row.Error($"the source '{TomlWords.Spell(source)}' is given twice");
            int? documented = source switch { InterruptSource.Timer1 => 2, InterruptSource.Timer2 => 1, _ => null };
            var bit = row["enable-bit"]?.Number(0, 7) ?? documented;
            if (documented is not null && bit != documented)
                throw row.Error($"the datasheet enables '{TomlWords.Spell(source)}' with bit {documented} of IER");
            interrupts.Add(new Interrupt(source, row.Required("vector").Number(0, LastVector), bit));
        }
        return [.. interrupts];
    }
}

using Recompiler.Frontend;
using Recompiler.Frontend.He84770;
using static Recompiler.Frontend.He84770.He84770Registers;

namespace Recompiler.Chips.He84770;

/// <summary>Random rows of any ISA table, biased so that jumps land on instructions and the registers get sensible values.</summary>
internal sealed class He84770RandomProgram(IsaTable isa, Random random)
{
    private const int Start = 0x40;

    private static readonly He84770Register[] Switches = [He84770Register.Op1, He84770Register.Op2, He84770Register.Ier];

    private readonly IsaRow? _load =
        isa.Rows.FirstOrDefault(row => row is { Operation: Operation.Load, Mode: AddressingMode.Immediate, WorksOnX: false });
    private readonly IsaRow? _store =
        isa.Rows.FirstOrDefault(row => row is { Operation: Operation.Store, Mode: AddressingMode.Direct, WorksOnX: false });
    private readonly IsaRow? _jump = isa.LongestJump;
    private readonly KeyValuePair<He84770Register, int>[] _registers = [.. isa.Addresses];
    private readonly List<(int Address, IsaRow Row, int? Operand)> _lines = [];
    private int _end = Start;

    public Image Create(int instructions)
    {
        // Most programs first give the indirect mode somewhere to point, and the timers something to do.
        for (var cell = 0; cell < 4; cell++) Set(isa.Variables + cell, cell % 2 == 0 == isa.HighByteFirst ? random.Next(2) : DataAddress());
        while (_lines.Count < Math.Min(instructions + 8, 4000))
        {
            var row = isa.Rows[random.Next(isa.Rows.Count)];
            var goesAnywhere = row is { Operation: Operation.Return or Operation.ReturnFromInterrupt }
                or { Operation: Operation.Jump or Operation.Call, Mode: not (AddressingMode.Direct or AddressingMode.Relative) };
            if (random.Next(4) == 0) SetRegister();
            else if (!goesAnywhere || random.Next(3) == 0) Add(row, Operand(row));
        }
        if (_jump is not null) Add(_jump, Start);

        var rom = new ushort[Math.Max(_end, isa.Vectors.Max() + 3)];
        Array.Fill(rom, isa.Rows.FirstOrDefault(row => row.Operation == Operation.Nop)?.Bytes(0).First() ?? 0);
        foreach (var (address, row, operand) in _lines) Place(rom, address, row, operand);
        foreach (var vector in isa.Vectors) PlaceVector(rom, vector, vector == isa.ResetVector ? Start : Target());
        if (random.Next(8) == 0) rom[random.Next(Start, _end)] = (ushort)random.Next(0x100);
        return new Image(rom);
    }

    private int Target() => _lines[random.Next(_lines.Count)].Address;

    private int DataAddress() => random.Next(20) switch
    {
        0 => random.Next(0x5000),
        1 or 2 => _registers[random.Next(_registers.Length)].Value,
        3 => 0x7E0 + random.Next(4),
        _ => isa.Variables + random.Next(8),
    };

    // Null leaves it to be filled with a jump's target.
    private int? Operand(IsaRow row) => row switch
    {
        { Mode: AddressingMode.Immediate } => random.Next(4) == 0 ? random.Next(-1, 2) : random.Next(0x100),
        { Mode: AddressingMode.Indirect } => isa.Variables + random.Next(2) * 2,
        { Operation: Operation.Jump or Operation.Call } => null,
        _ => DataAddress(),
    };

    private void SetRegister()
    {
        var (register, address) = _registers[random.Next(_registers.Length)];
        if (random.Next(2) == 0) register = Switches[random.Next(Switches.Length)];
        var unlikely = register switch
        {
            He84770Register.Op1 => Stop | Slow,
            He84770Register.Op2 => 0x0C,
            He84770Register.T1h or He84770Register.T2h => 0xFF,
            He84770Register.T1l => 0xF0,
            _ => 0,
        };
        var value = random.Next(0x100) & (random.Next(8) == 0 ? 0xFF : ~unlikely);

        // The program lies in segment 0, and should mostly stay there.
        if (register is He84770Register.R1b or He84770Register.R1c or He84770Register.Ps1 && random.Next(8) > 0) value |= 0x20;
        Set(isa.Addresses.GetValueOrDefault(register, address), value);
    }

    private void Set(int address, int value)
    {
        if (_load is not null) Add(_load, value);
        if (_store is not null) Add(_store, address);
    }

    private void Add(IsaRow row, int? operand)
    {
        _lines.Add((_end, row, operand));
        _end += row.Length;
    }

    private void Place(ushort[] rom, int address, IsaRow row, int? operand)
    {
        var value = operand ?? Target() - (row.Mode == AddressingMode.Relative ? address + row.Length : 0);
        foreach (var code in row.Bytes(row.InRomOrder(value), random.Next(8))) rom[address++] = code;
    }

    private void PlaceVector(ushort[] rom, int vector, int handler)
    {
        if (isa.VectorKind == VectorKind.Pointer) isa.BytesOf(handler).CopyTo(rom, vector);
        else if (_jump is not null) Place(rom, vector, _jump, handler);
    }
}

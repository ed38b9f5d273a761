using Recompiler.Backend;
using Recompiler.IR;
using static Recompiler.Chips.Iz602.Iz602State;

namespace Recompiler.Chips.Iz602;

/// <summary>The IZ602's serial link and commands as IR. Faults are raised at the address in <paramref name="pc"/>.</summary>
internal sealed class Iz602Lifter(IrBuilder ir, Iz602Cells cells, Cell pc)
{
    private const int ForUsers = 0x100;

    private static readonly Table Commands = new("iz602.commands", [.. Enumerable.Range(0, 256).Select(Row)]);

    public Value AwaitsLastCommandBit => ir.Get(cells.Field).Is(Command) & ir.Get(cells.Count).Is(8);

    /// <summary>Whether these levels clock in a bit.</summary>
    public Value ClocksIn(Value lines)
    {
        var before = ir.Get(cells.Lines);
        return Has(lines & ~before, Wr) & !Has(lines & before, Cs);
    }

    /// <summary>
    /// Takes new levels. Commands need the time base up to date and would bloat every write to a port, so they are left out
    /// unless asked for: the caller then sees to it that no command ends here.
    /// </summary>
    public void SetPins(Value lines, Observation data, bool withCommands, bool withReads)
    {
        var before = ir.Get(cells.Lines);
        Value rose = lines & ~before, fell = before & ~lines;
        ir.Set(cells.Lines, lines);
        ir.If(!Has(lines & before, Cs), () =>
        {
            ir.If(Has(fell, Wr), () => ir.Set(cells.Answer, Released));
            ir.If(Has(rose, Wr), () => ir.If(ir.Get(cells.Field) < Reading, () => Receive(data.Lift(ir), withCommands)));
            if (withReads) ir.If(Has(fell, Rd), () => ir.If((ir.Get(cells.Field) & ~1).Is(Writing), Send));
            ir.If(Has(rose, Cs), () =>
            {
                foreach (var cell in (Cell[])[cells.Field, cells.Count, cells.Shift, cells.Address, cells.ReadBit]) ir.Set(cell, 0);
                ir.Set(cells.Answer, Released);
            });
        });
    }

    private static ushort Row(int code) => (ushort)((int)Iz602Commands.Decode(code) | (Iz602Commands.IsForUsers(code) ? ForUsers : 0));

    private static Value Has(Value lines, int line) => lines >> int.Log2(line) & 1;

    private void Receive(Value bit, bool withCommands)
    {
        Value bits = ir.Get(cells.Shift) << 1 | bit, count = ir.Get(cells.Count), field = ir.Get(cells.Field);

        // A hex digit for each field, from the right: the number of its bits.
        ir.If(count + 1 < ((Value)0x46693 >> field * 4 & 15), () =>
        {
            ir.Set(cells.Shift, bits);
            ir.Set(cells.Count, count + 1);
        }, () =>
        {
            ir.Set(cells.Shift, 0);
            ir.Set(cells.Count, 0);
            ir.If(field.Is(Writing), () => Store(bits), () => ir.If(field.Is(Id), () => Identify(bits & 7), () =>
                ir.If(withCommands ? field.Is(Command) : 0, () => Obey(bits >> 1), () =>
                {
                    ir.Set(cells.Address, bits);
                    ir.Set(cells.Field, field + (Writing - WriteAddress));
                })));
        });
    }

    private void Identify(Value id)
    {
        // The three IDs are in the order of their fields.
        var index = id - Iz602Driver.CommandId & 7;
        ir.Set(cells.Field, (index < 3).Pick(index + Command, Ignored));
    }

    private void Store(Value bits)
    {
        var address = Access();
        ir.Set(cells.Ram, address, bits.Bit(3) | bits.Bit(2) << 1 | bits.Bit(1) << 2 | bits.Bit(0) << 3);
        ir.Set(cells.Address, address + 1);
        ir.Set(cells.ReadBit, 0);
    }

    private void Send()
    {
        Value address = Access(), bit = ir.Get(cells.ReadBit);
        ir.Set(cells.Answer, ir.Get(cells.Ram, address) >> bit & 1);
        ir.Set(cells.ReadBit, bit + 1);
        ir.Set(cells.Address, address + (bit.Is(3) & ir.Get(cells.Field).Is(Reading)));
    }

    private Value Access()
    {
        var address = ir.Get(cells.Address);
        ir.If(address >= RamCells, () => ir.Raise(Iz602Faults.Address, ir.Get(pc)));
        return address & RamCells - 1;
    }

    private void Obey(Value code)
    {
        var row = Value.Lookup(Commands, code);
        ir.If(!(row & ForUsers), () => ir.Raise(Iz602Faults.Command, ir.Get(pc)));
        On(Iz602Operation.SysDis, cells.SystemOn, 0);
        On(Iz602Operation.SysEn, cells.SystemOn, 1);
        On(Iz602Operation.LcdOff, cells.LcdOn, 0);
        On(Iz602Operation.LcdOn, cells.LcdOn, 1);
        On(Iz602Operation.TimerDis, cells.Route, ir.Get(cells.Route) & Watchdog);
        On(Iz602Operation.WdtDis, cells.Route, Nothing);
        On(Iz602Operation.TimerEn, cells.Route, Iz602State.Timer);
        On(Iz602Operation.WdtEn, cells.Route, Watchdog);
        On(Iz602Operation.ToneOff, cells.ToneOn, 0);
        On(Iz602Operation.ToneOn, cells.ToneOn, 1);
        On(Iz602Operation.ClrTimer, cells.TimeBase, 0);
        On(Iz602Operation.ClrWdt, cells.TimeBase, 0);
        On(Iz602Operation.ClrWdt, cells.Periods, 0);
        On(Iz602Operation.Xtal32K, cells.Source, Crystal);
        On(Iz602Operation.Rc256K, cells.Source, Rc);
        On(Iz602Operation.Ext256K, cells.Source, External);
        On(Iz602Operation.Bias, cells.ThirdBias, code & 1);
        On(Iz602Operation.Bias, cells.Commons, Value.Min(code.Bits(2, 2) + 2, 4));
        On(Iz602Operation.Tone4K, cells.LowTone, 0);
        On(Iz602Operation.Tone2K, cells.LowTone, 1);
        On(Iz602Operation.IrqDis, cells.IrqOn, 0);
        On(Iz602Operation.IrqEn, cells.IrqOn, 1);
        On(Iz602Operation.Rate, cells.Rate, code & 7);
        On(Iz602Operation.Test, cells.Test, 1);
        On(Iz602Operation.Normal, cells.Test, 0);

        void On(Iz602Operation operation, Cell cell, Value value) => ir.If((row & 0xFF).Is((int)operation), () => ir.Set(cell, value));
    }
}

using Recompiler.Frontend.He84770;
using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Cells;
using static Recompiler.Frontend.He84770.He84770Registers;

namespace Recompiler.Chips.He84770;

/// <summary>The state after a reset, as data for power-on, the reset pin and the watchdog of both cores.</summary>
internal sealed class He84770Reset(He84770Program program)
{
    private static readonly CellArray[] Kept = [Ram, Stack, Keys, PulledLow, Layout.Array(Opip.Name), Layout.Array(Opin.Name)];

    private readonly Dictionary<Cell, long> _values = ListValues(program.Entry(program.Isa.ResetVector));

    public void Apply(StateBlock state)
    {
        foreach (var (cell, value) in _values) state[cell] = value;
    }

    public void Lift(IrBuilder ir)
    {
        foreach (var (cell, value) in _values) ir.Set(cell, value);
    }

    private static Dictionary<Cell, long> ListValues(int entry)
    {
        var values = Layout.Fields.Except(Kept).SelectMany(field => field.Cells).ToDictionary(cell => cell, _ => 0L);
        (values[Op1], values[Lcdc], values[Key0], values[Key1]) = (Drdy, Blank, NoKey, NoKey);
        (values[Pc], values[CodeSegment]) = (entry, entry >> He84770Program.PageBits);
        for (var segment = 0; segment < Pages.Length; segment++) values[Pages[segment]] = segment;
        foreach (var port in All.Where(register => register.IsPort())) values[Latch(port)] = 0xFF;
        return values;
    }
}

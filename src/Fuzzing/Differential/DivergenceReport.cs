using Recompiler.Engines;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Differential;

/// <summary>Puts a narrowed divergence into words: whose fault it is, the instruction, the program and both states.</summary>
internal sealed class DivergenceReport(Divergence divergence)
{
    private const int MostCells = 24;

    private readonly Scenario _scenario = divergence.Scenario;
    private readonly Duel _duel = divergence.Duel;

    public ScenarioText Text { get; } = new(divergence.Scenario);

    public string Cause => (_duel.Subject, divergence.NeededPasses) switch
    {
        ({ RunsIr: true }, _) => "the lifter and the interpreter disagree, with no pass and no compiler",
        ({ Engine: Engine.Interpreter }, _) when _duel.Reference.Engine == Engine.Interpreter =>
            "a pause changes what the interpreter does",
        ({ Engine: Engine.Jit }, []) => "compiled code differs, with every pass off",
        ({ Engine: Engine.Jit }, var passes) => $"compiled code differs, and needs these passes for it: {string.Join(", ", passes)}",
        _ => $"{_duel.Subject.Name} differs from {_duel.Reference.Name}",
    };

    public override string ToString()
    {
        var before = _scenario.Boot(Engine.Interpreter);
        var place = Place(before);
        return $"cause: {Cause}\n{place}\n\n{Text.Describe()}\n\n{(_duel.Crashed ? _duel.Differences[0] : States(before))}";
    }

    private static string Faults(Simulation simulation) =>
        string.Join(',', simulation.Faults.Raised.Select(fault => $"{fault.Kind}:{fault.Pc:X}@{fault.Tick}").DefaultIfEmpty("none"));

    // Also brings the simulation to the start of that instruction.
    private string Place(Simulation before)
    {
        if (Text.Route.LastStep is not var (tick, pc))
            return "the states differ before any instruction: in a sleep, a reset or an interrupt";
        before.Run(tick);
        var isExact = _duel.Subject.Engine == Engine.Interpreter
            || _duel.Subject.Engine == Engine.Jit && !divergence.NeededPasses.Contains(Optimizations.GuardMerging);
        return isExact && _scenario.End == tick + 1
            ? $"first differing instruction: {Text.Instruction(pc)}"
            : $"last instruction before the states are seen to differ: {Text.Instruction(pc)}";
    }

    private string States(Simulation before)
    {
        var registers = before.Chip.Registers;
        var others = before.State.Layout.Fields.SelectMany(field => field.Cells)
            .Except(registers.Select(register => register.Cell).OfType<Cell>())
            .Where(cell => _duel.Expected.State[cell] != _duel.Actual.State[cell]).Take(MostCells);
        string[][] rows =
        [
            ["", "before", _duel.Reference.Name, _duel.Subject.Name, ""],
            Row("tick", simulation => $"{simulation.Now}"),
            Row("instructions", simulation => $"{simulation.Instructions}"),
            .. registers.Select(register => Row(register.Name, simulation => $"{register.Value.Evaluate(simulation.State):X}")),
            .. others.Select(cell => Row(cell.Name.ToLowerInvariant(), simulation => $"{simulation.State[cell]:X}")),
            Row("faults", Faults),
        ];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return string.Join('\n', rows.Select(row => string.Join("  ", row.Select(Pad)).TrimEnd()));

        string Pad(string text, int column) => column == 0 ? text.PadRight(widths[0]) : text.PadLeft(widths[column]);

        string[] Row(string name, Func<Simulation, string> read) =>
            [name, read(before), read(_duel.Expected), read(_duel.Actual), read(_duel.Expected) == read(_duel.Actual) ? "" : "<"];
    }
}

using Recompiler.Cli.Drawing;
using Recompiler.Conditions;
using Recompiler.Files;

namespace Recompiler.Cli.Running;

/// <summary>What <c>run</c> prints for people.</summary>
internal static class StateReport
{
    private const int MostFaults = 10, MostObstacles = 6, LabelColumns = 10;

    public static void Write(Terminal terminal, RunJob job)
    {
        var (machine, screen) = (job.Machine, terminal.Screen);
        var lcd = Lcd(machine, screen);
        foreach (var line in lcd) terminal.Out.WriteLine(TextFile.Printable(line));
        if (lcd.Count > 0) terminal.Out.WriteLine();
        if (job.Plan.Until is { } until) Row("until", $"{until.Text}: {(job.IsMet ? "met" : "not met")} at {machine.Time.Readable()}");
        if (job is { IsMet: true, Plan.Until.ReadsText: true } && machine.Mode == ChipMode.Running)
            Row("", "the firmware may be partway through a redraw; add `and mode != running` to let it finish");
        Row("time", $"{machine.Time.Readable()} ({machine.Time.Clocks:N0} clocks, {machine.Instructions:N0} instructions)");
        var (registers, state) = (machine.Firmware.Chip.Registers, machine.Simulation.State);
        var place = machine.Firmware.PlaceOf((int)registers[0].Value.Evaluate(state)) + (machine.IsSounding ? ", sounding" : "");
        Row("chip", $"{machine.Firmware.ChipName}, {Vocabulary.Modes[(int)machine.Mode]} at {place}");
        var values = registers.Skip(1).Select(register => $"{register.Name}={Number(register.Value.Evaluate(state))}");
        Rows("registers", Wording.Wrap(values, screen.Columns - LabelColumns - 1));

        var faults = machine.Faults;
        Rows("faults", faults.Take(MostFaults).Select(fault => Describe(fault, machine.Firmware)));
        if (faults.Count > MostFaults) Row("", $"and {faults.Count - MostFaults} more, which --json lists");

        var statistics = machine.Statistics;
        Row("engine", $"{machine.Engine.Name()}, {statistics.HostTime.TotalSeconds:F3} s: {statistics.Skipped:N0} instructions skipped, "
            + $"{statistics.Compiled:N0} compiled, {statistics.Interpreted:N0} interpreted");
        if (statistics.Obstacles.Count > 0)
            Rows("", statistics.Obstacles.Take(MostObstacles).Prepend("warp could not skip while these kept changing and steering:"));

        void Row(string label, string value) => terminal.Out.WriteLine($"{label,-LabelColumns} {TextFile.Printable(value)}".TrimEnd());

        void Rows(string label, IEnumerable<string> values)
        {
            foreach (var value in values)
            {
                Row(label, value);
                label = "";
            }
        }
    }

    /// <summary>The LCD as lines of plain text.</summary>
    public static List<string> Lcd(Machine machine, Screen screen) =>
        new LcdDrawing(segment => segment.IsVisible(machine.Simulation.State), screen.Columns, screen.Unicode).Draw(machine.Firmware);

    public static string Describe(Fault fault, Firmware firmware) =>
        $"{fault.Kind} at {firmware.PlaceOf(fault.Pc)}, first at {fault.Time.Readable()}";

    private static string Number(long value) => value < 10 ? $"{value}" : $"0x{value:X2}";
}

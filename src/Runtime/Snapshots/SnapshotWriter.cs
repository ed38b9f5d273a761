using System.Globalization;
using System.Text;
using Recompiler.Files;
using Recompiler.IR;

namespace Recompiler.Snapshots;

internal static class SnapshotWriter
{
    public static byte[] Write(Machine machine)
    {
        var (simulation, chip) = (machine.Simulation, machine.Firmware.Chip);
        List<string> lines =
        [
            $"{SnapshotFormat.Title} {SnapshotFormat.Version}",
            $"chip {chip.Model.Name}",
            $"rom {machine.Firmware.Hash}",
            string.Join(' ', ["options", .. SnapshotFormat.Options(chip.Options)]),
            .. SnapshotFormat.Wiring(chip) is [_, ..] wires ? [$"wiring {string.Join(' ', wires)}"] : Array.Empty<string>(),
            $"ticks-per-second {chip.TicksPerSecond}",
            $"tick {simulation.Now}",
            $"requested {machine.Requested}",
            $"instructions {simulation.Instructions}",
            .. simulation.Faults.Raised.Select(fault => $"fault {fault.Kind.Name} {fault.Pc} {fault.Tick}"),
            .. simulation.Inputs.ToArray().Select(change => $"pin {change.Pin.Name} {(change.High ? 1 : 0)} {change.Tick}"),
            .. simulation.State.Layout.Fields.Select(field => Field(simulation.State, field)),
        ];
        var bytes = Encoding.UTF8.GetBytes($"{string.Join('\n', lines)}\nsha256 {SnapshotFormat.Checksum(lines)}\n");
        return bytes.Length <= Limits.SnapshotBytes
            ? bytes
            : throw new InputException($"too many pin changes are still to come: a snapshot is at most {Limits.SnapshotBytes >> 20} MB");
    }

    private static string Field(StateBlock state, CellArray field)
    {
        var line = new StringBuilder("field ").Append(field.Name);
        for (var index = 0; index < field.Length; index++)
            line.Append(CultureInfo.InvariantCulture, $" {state.Load(field.Offset + index * field.ElementSize, field.ElementSize):x}");
        return line.ToString();
    }
}

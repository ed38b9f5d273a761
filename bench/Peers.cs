using System.Globalization;
using System.Runtime.InteropServices;

namespace Recompiler.Bench;

/// <summary>Other emulators, as whole processes. Each gives simulated seconds a second, or null where it is absent.</summary>
internal static class Peers
{
    private static readonly Lazy<string?> Model = new(() =>
    {
        var (source, program) = (Folders.Shared("oracle/iz7013-model.c"), Path.Combine(Folders.Scratch, "iz7013-model"));
        return File.Exists(source) && ChildProcess.Run("gcc", ["-O3", "-march=native", "-o", program, source]) is not null ? program : null;
    });

    public static double? CModel(Firmware firmware)
    {
        if (Model.Value is not { } program) return null;
        var rom = Path.Combine(Folders.Scratch, "rom.bin");
        File.WriteAllBytes(rom, MemoryMarshal.AsBytes(firmware.Chip.Image.ToRom(firmware.Chip.Dialect.Shape.RomWords).AsSpan()));
        double Time(long seconds) => ChildProcess.Run(program, [rom, $"{seconds * 32_768}"])!.Seconds;

        long span = 1000;
        while (Time(span) < 0.25) span *= 2;
        return span / (Enumerable.Range(0, 3).Min(_ => Time(span)) - Time(1));
    }

    public static double? Mame(string chip, string rom) =>
        ChildProcess.Run("python3", [Folders.Shared("oracle/mame-speed"), chip, rom, "200", "--repeat", "1"]) is { } run
            ? double.Parse(run.Output.Split(' ')[0], CultureInfo.InvariantCulture)
            : null;
}

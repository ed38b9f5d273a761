using Recompiler.Chips.Iz602;
using Recompiler.Files;
using Recompiler.Waveforms;

namespace Recompiler.Cli.Replaying;

/// <summary>What <c>replay</c> prints for people.</summary>
internal static class ReplayText
{
    private const int Group = 8;

    public static void RunAndWrite(TextWriter output, Iz602Replay replay, bool withFrames)
    {
        replay.Run(withFrames ? frame => output.WriteLine($"{Femtoseconds.Format(frame.Time),12}  {frame}") : null);
        if (withFrames) output.WriteLine();

        var chip = replay.Summary;
        Line("SEG",
            string.Concat(Enumerable.Range(0, Iz602State.RamCells / Group).Select(group => $"{group * Group,-(Group + 1)}")).TrimEnd());
        for (var common = 0; common < Iz602State.MostCommons; common++)
            Row($"COM{common}", segment => chip.IsVisible(common, segment) ? '#' : chip.IsStored(common, segment) ? 'o' : '.');
        Row("ram", segment => chip.Ram[segment]);
        output.WriteLine();

        Line("sys", $"{chip.Sys}, {chip.Clock} clock{(chip.Test == "on" ? ", test mode" : "")}");
        Line("lcd", $"{chip.Lcd}, bias {chip.Bias}, {chip.Commons} commons");
        Line("tone", chip.Tone);
        Line("irq", $"{chip.Irq}, source {chip.IrqSource}, time base {chip.TimeBaseHertz} Hz");
        Line("frames", $"{replay.Frames} in {Femtoseconds.Format(replay.Length)}");
        if (replay.ReadBits > 0) Line("reads", $"{replay.ReadBits - replay.WrongReadBits} of {replay.ReadBits} bits match the capture");
        Line("signals", TextFile.Printable(string.Join(", ", replay.Signals.Select(signal => $"{signal.Pin}={signal.Path}"))));

        void Line(string name, string value) => output.WriteLine($"{name,-9}{value}");

        void Row(string name, Func<int, char> at) =>
            Line(name,
                string.Join(' ', Enumerable.Range(0, Iz602State.RamCells).Select(at).Chunk(Group).Select(group => new string(group))));
    }
}

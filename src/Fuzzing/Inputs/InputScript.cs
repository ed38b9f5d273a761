using System.Text;
using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Scripts;

namespace Recompiler.Fuzzing.Inputs;

/// <summary>Writes an input as a script, and reads one back with the same moves.</summary>
internal sealed class InputScript(Target target)
{
    private const int FewestRepeats = 3, LongestRepeatedPart = 8;

    public string Write(Input input, IEnumerable<string> comments, string? expectation = null)
    {
        var text = new StringBuilder();
        foreach (var comment in comments) text.Append("# ").Append(TextFile.Printable(comment)).Append('\n');
        foreach (var line in Header(input.RamSeed).Concat(WithRepeats(Steps(input.Moves)))) text.Append(line).Append('\n');
        if (expectation is not null) text.Append("expect ").Append(expectation).Append('\n');
        return text.ToString();
    }

    /// <summary>Takes the presses and waits of any script. Its checks and pictures are left out.</summary>
    public Input Read(string path)
    {
        var script = Script.Read(path);
        List<Move> moves = [];
        var (held, time, tick) = (0UL, Duration.Zero, 0L);
        foreach (var step in Scripts.Step.Unroll(script.Steps(target.Firmware)))
        {
            switch (step)
            {
                case DrivePin drive when target.Keypad.MaskOf(drive.Pin) is not 0 and var mask:
                    held = drive.High == drive.Pin.ActiveLevel ? held | mask : held & ~mask;
                    break;
                case DrivePin drive:
                    throw new InputException(path, step.Line, $"the campaign does not drive {drive.Pin.Name}; add it with --keys");
                case Wait wait:
                    var end = (time += wait.Duration).ToTicks(target.Second);
                    if (end > target.LastTime || moves.Count == Limits.FuzzedMoves) throw TooLong(path, step.Line);
                    if (end > tick) moves.Add(new(held, (long)end - tick));
                    tick = (long)end;
                    break;
                case not (Expect or Picture):
                    throw new InputException(path, step.Line, "a fuzzer's input can only press keys and wait for fixed times");
            }
        }
        return new(RamSeed(script), moves);
    }

    private static int RamSeed(Script script) => script.Option(ChipOption.RamSeed.Name) is not var (line, text) ? 0
        : int.TryParse(ChipOption.RamSeed.Normalize(text), out var seed) ? seed
        : throw new InputException(script.Path, line, $"option {ChipOption.RamSeed.Name} takes {ChipOption.RamSeed.Expected}");

    private static IEnumerable<string> WithRepeats(List<string> lines)
    {
        for (var start = 0; start < lines.Count;)
        {
            var (length, times) = Enumerable.Range(1, LongestRepeatedPart).Select(length => (length, times: Repeats(start, length)))
                .MaxBy(part => part.times < FewestRepeats ? 0 : (part.times - 1) * part.length);
            if (times < FewestRepeats)
            {
                yield return lines[start++];
                continue;
            }
            yield return $"repeat {times}";
            foreach (var line in lines.GetRange(start, length)) yield return $"  {line}";
            yield return "end";
            start += length * times;
        }

        int Repeats(int start, int length)
        {
            var end = start + length;
            while (end < lines.Count && lines[end] == lines[end - length]) end++;
            return (end - start) / length;
        }
    }

    private InputException TooLong(string path, int line) =>
        new(path, line, $"the input is too long: the limits are {Limits.FuzzedMoves} waits and {target.ToDuration(target.LastTime)}");

    private IEnumerable<string> Header(int ramSeed)
    {
        foreach (var line in target.Settings.Header.Lines(target.Firmware)) yield return line;

        // Of two values for one option, the later counts.
        if (ramSeed != 0) yield return $"option {ChipOption.RamSeed.Name}={ramSeed}";
    }

    private List<string> Steps(IReadOnlyList<Move> moves)
    {
        List<string> lines = [];
        var (held, time) = (0UL, 0L);
        for (var index = 0; index < moves.Count; index++)
        {
            var move = moves[index];
            var length = target.ToDuration(time + move.Ticks) - target.ToDuration(time);
            var (pressed, released) = (move.Held & ~held, held & ~move.Held);
            var isTap = pressed != 0 && index + 1 < moves.Count && (moves[index + 1].Held & pressed) == 0;
            if (released != 0) lines.Add($"release {target.Keypad.Chord(released)}");
            if (pressed != 0 && !isTap) lines.Add($"hold {target.Keypad.Chord(pressed)}");
            lines.Add(isTap ? $"press {target.Keypad.Chord(pressed)} {Written(length)}" : $"wait {Written(length)}");
            (held, time) = (isTap ? move.Held & ~pressed : move.Held, time + move.Ticks);
        }
        return lines;
    }

    // In days, since a script's year has a quarter of a day that no calendar has.
    private static string Written(Duration length)
    {
        var days = length.Clocks / Chip.ClocksPerSecond / 86_400;
        var rest = length - Duration.FromSeconds(days * 86_400);
        return days == 0 ? $"{rest}" : rest == Duration.Zero ? $"{days}d" : $"{days}d{rest}";
    }
}

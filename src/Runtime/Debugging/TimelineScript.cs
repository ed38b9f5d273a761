using System.Text;
using Recompiler.Files;
using Recompiler.Scripts;

namespace Recompiler.Debugging;

/// <summary>Writes what was pressed as a script that ends in the state of the present moment.</summary>
internal static class TimelineScript
{
    public static string Write(Timeline timeline, ScriptHeader header)
    {
        var machine = timeline.Machine;
        List<string> lines = [.. header.Lines(machine.Firmware), ""];
        var touches = timeline.Touches.TakeWhile(touch => machine.TickAt(touch.Time) <= timeline.LastTickSeen).ToList();
        var time = timeline.Origin;
        for (var index = 0; index < touches.Count; index++)
        {
            var touch = touches[index];
            WaitFor(touch.Time);
            if (touch.Down && touches.ElementAtOrDefault(index + 1) is { } next && next.Button == touch.Button)
            {
                lines.Add($"press {touch.Button} {next.Time - time}");
                (time, index) = (next.Time, index + 1);
            }
            else lines.Add($"{(touch.Down ? "hold" : "release")} {touch.Button}");
        }

        // A chip that sees its pins early may have seen a touch that lies just beyond the end.
        var overshoots = time > machine.Time;
        WaitFor(machine.Time);
        if (!overshoots && time != touches.LastOrDefault()?.Time && machine.Text is { } text && !text.AsSpan().ContainsAny('"', '\\'))
            lines.Add($"expect text \"{text}\"");

        var flags = (timeline.Start > 0 ? " --load SNAPSHOT" : "") + (overshoots ? $" --for {machine.Time - timeline.Origin}" : "");
        var script = new StringBuilder($"# Replay with: recompiler run --script FILE{flags}\n");
        if (timeline.Start > 0) script.Append("# SNAPSHOT is the one that was loaded before these steps.\n");
        return script.AppendJoin('\n', lines.Select(TextFile.Printable)).Append('\n').ToString();

        void WaitFor(Duration then)
        {
            if (then <= time) return;
            lines.Add($"wait {then - time}");
            time = then;
        }
    }
}

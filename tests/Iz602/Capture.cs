using System.Text;
using Recompiler.Chips;
using Recompiler.Chips.Iz602;
using Recompiler.Files;
using Recompiler.Scripts;
using Recompiler.Waveforms;

namespace Recompiler.Tests.Iz602;

/// <summary>A host that writes what it does to the pins as VCD, within the timing limits.</summary>
internal sealed class Capture
{
    public const string Header = """
        $timescale 1 ns $end
        $scope module top $end
        $var wire 1 c CS $end
        $var wire 1 w WR $end
        $var wire 1 r RD $end
        $var wire 1 d DATA $end
        $upscope $end
        $enddefinitions $end

        """;

    private const int Step = 10_000;

    private readonly StringBuilder _changes = new("#0\n1c\n1w\n1r\n1d\n");
    private long _now;

    public string Changes => $"{_changes}#{_now}\n";

    public static Iz602Replay Play(string vcd, string map = "", string options = "", Action<Iz602Frame> onFrame = null) =>
        Play(new MemoryStream(Encoding.UTF8.GetBytes(vcd)), map, options, onFrame);

    public static Iz602Replay Play(Stream vcd, string map = "", string options = "", Action<Iz602Frame> onFrame = null)
    {
        using var text = TextStream.Open(vcd, "capture.vcd");
        var replay =
            new Iz602Replay(new VcdReader(text, "capture.vcd"), Pairs(map), ChipOptions.Parse("iz602", Iz602Options.All, Pairs(options)));
        replay.Run(onFrame);
        return replay;
    }

    /// <summary>Changes such as "0c 1d", which happen together after a pause.</summary>
    public Capture Set(string changes, long after = Step)
    {
        _changes.Append('#').Append(_now += after).Append('\n').Append(changes.Replace(' ', '\n')).Append('\n');
        return this;
    }

    public Capture Wait(double seconds)
    {
        _now += (long)(seconds * 1e9);
        return this;
    }

    /// <summary>0 and 1 are written; L and H are read, and are what the capture shows; [ and ] move /CS.</summary>
    public Capture Send(string bits)
    {
        foreach (var bit in bits)
        {
            if (bit is '[' or ']') Set(bit == '[' ? "0c" : "1c");
            if (bit is '0' or '1') Set("0w").Set($"{bit}d").Set("1w");
            if (bit is 'L' or 'H') Set("0r").Set(bit == 'L' ? "0d" : "1d").Set("1r");
        }
        return this;
    }

    public Capture Commands(params int[] codes) => Send($"[100{string.Concat(codes.Select(code => $"{code:B8}0"))}]");

    public Iz602Replay Play(string options = "") => Play(ToString(), options: options);

    public override string ToString() => Header + Changes;

    private static IEnumerable<KeyValuePair<string, string>> Pairs(string text) =>
        text.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Script.ParseOption);
}

using System.Text;
using Recompiler.Chips;
using Recompiler.Chips.Boards;
using Recompiler.Frontend.Assembly;
using Recompiler.Tests.Engines;

namespace Recompiler.Tests.Boards;

internal enum Line { Cs, Wr, Data, Rd }

/// <summary>Writes random programs that talk to an IZ602, well and badly, between sleeps and other work.</summary>
internal abstract class BoardHost
{
    // Those that start the clock and route it come up most.
    private static readonly int[] Commands =
        [0x01, 0x01, 0x03, 0x06, 0x06, 0x07, 0x09, 0x0C, 0x0E, 0x14, 0x18, 0x1C, 0x29, 0x88, 0xA5, 0xA6, 0xA7];

    public static BoardHost For(string chip) => chip == "iz7013" ? new Iz7013Host() : new Em78Host();

    protected abstract string Chip { get; }

    /// <summary>
    /// Runs from reset into the code that follows, and holds the interrupt handler and the routine behind <see cref="Send"/>.
    /// </summary>
    protected abstract string Prologue { get; }

    /// <summary>It lasts as long as that many instructions would; 0 picks a short length.</summary>
    public Scenario Scenario(int seed, int instructions)
    {
        var random = new Random(seed);
        var model = new BoardModel(Catalogue.Find(Chip), Wiring(random));
        var oscillator = random.Next(2) == 0 ? 262_144 : random.Next(100_000, 500_000);
        var options = ChipOptions.Parse(
            model, Options(random).Append(("iz602-oscillator", $"{oscillator}")).Select(o => KeyValuePair.Create(o.Item1, o.Item2)));

        var source = new StringBuilder(Prologue);
        if (random.Next(4) > 0) source.Append(Frame(Command(0x01, random.Next(2) == 0 ? 0x06 : 0x07, 0x88)));
        source.Append("\nagain:\n").Append(Frame(Write(random)));
        for (var steps = 2 + random.Next(8); steps > 0; steps--) source.Append(Step(random)).Append('\n');
        var image = Assembler.AssembleText(model.DialectFor(options), source + "JMP again\n").Image;

        var chip = model.Create(image, options);
        var end = chip.ShortestInstruction * (instructions > 0 ? instructions : random.Next(1000, 2000 << random.Next(5)));
        return new(model, options, image, random.Next(3) == 0 ? random.Next() : 0,
            Engines.Scenario.RandomInputs(chip, random, end), Engines.Scenario.RandomPauses(random, end), end);
    }

    protected abstract Wiring Wiring(Random random);

    protected abstract IEnumerable<(string, string)> Options(Random random);

    protected abstract string Set(Line line, bool high);

    /// <summary>Clocks out the top bits of a byte.</summary>
    protected abstract string Send(int bits, int count);

    /// <summary>Clocks in one bit, and lets it change the host's state.</summary>
    protected abstract string Receive();

    /// <summary>Sleeps, waits, sets timers or interrupts, or writes the whole port.</summary>
    protected abstract string Other(Random random);

    private static string Command(params int[] codes) => "100" + string.Concat(codes.Select(code => $"{code:B8}1"));

    private static string Bits(Random random, int count) => string.Concat(Enumerable.Range(0, count).Select(_ => random.Next(2)));

    private static string Write(Random random) => "101" + Bits(random, random.Next(10, 24));

    private string Step(Random random) => random.Next(12) switch
    {
        0 => Frame(Command(random.Next(256))),
        1 or 2 => Frame(Command(random.GetItems(Commands, 1 + random.Next(2)))),
        3 => Frame(Write(random)),
        4 => Frame(random.GetItems(["101", "110"], 1)[0] + Bits(random, 6),
            string.Concat(Enumerable.Repeat(Receive(), random.Next(1, 6))) + Send(random.Next(256), 4)),
        5 => Frame(Bits(random, random.Next(1, 16))),
        6 => Set((Line)random.Next(4), random.Next(2) == 0),
        _ => Other(random),
    };

    private string Frame(string bits, string then = "") => Set(Line.Cs, true) + Set(Line.Cs, false)
        + string.Concat(bits.Chunk(8).Select(part => Send(Convert.ToInt32(new string(part).PadRight(8, '0'), 2), part.Length)))
        + then + Set(Line.Cs, true);
}

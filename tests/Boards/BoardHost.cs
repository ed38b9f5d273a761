using System.Text;
using Recompiler.Chips;
using Recompiler.Chips.Boards;
using Recompiler.Frontend.Assembly;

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

    protected abstract string IrqPin { get; }

    /// <summary>Sleeps until <see cref="IrqPin"/> wakes the host.</summary>
    protected abstract string AwaitIrq { get; }

    /// <summary>Clocks out a nibble that takes four values in turn.</summary>
    protected abstract string SendCount { get; }

    /// <summary>It lasts as long as that many instructions would; 0 picks a short length.</summary>
    public Scenario Scenario(int seed, int instructions)
    {
        var random = new Random(seed);
        var source = new StringBuilder();
        if (random.Next(4) > 0) source.Append(Frame(Command(0x01, random.Next(2) == 0 ? 0x06 : 0x07, 0x88)));
        source.Append("\nagain:\n").Append(Frame(Write(random)));
        for (var steps = 2 + random.Next(8); steps > 0; steps--) source.Append(Step(random)).Append('\n');

        var length = instructions > 0 ? instructions : random.Next(1000, 2000 << random.Next(5));
        var oscillator = random.Next(2) == 0 ? 262_144 : random.Next(100_000, 500_000);
        var scenario = Build(random, Wiring(random), oscillator, $"{source}", chip => chip.ShortestInstruction * length);
        return scenario with { StateSeed = random.Next(3) == 0 ? random.Next() : 0 };
    }

    /// <summary>A program that /IRQ paces, so that it repeats itself as a clock does and warp has something to skip.</summary>
    public Scenario Paced(int seed)
    {
        var random = new Random(seed);
        var source = Frame(Command(0xA2 + random.Next(3), 0x06, 0x88, 0x01)) + $"again:\n{AwaitIrq}\n" + Frame(Write(random))
            + Frame($"1010{Bits(random, 5)}", SendCount) + Frame(Command(random.GetItems([0x02, 0x03, 0x09, 0x0E, 0x25, 0xFF], 1)));
        var seconds = 4 + random.NextDouble() * 4;
        return Build(random, Wiring(random) with { Irq = IrqPin }, 262_144, source, chip => (long)(chip.TicksPerSecond * seconds));
    }

    protected abstract Wiring Wiring(Random random);

    protected abstract IEnumerable<(string Name, string Value)> Options(Random random);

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

    private Scenario Build(Random random, Wiring wiring, int oscillator, string source, Func<Chip, long> length)
    {
        var model = new BoardModel(Catalogue.Find(Chip), wiring);
        var given = Options(random).Append((Name: "iz602-oscillator", Value: $"{oscillator}"));
        var options = ChipOptions.Parse(model, given.Select(option => KeyValuePair.Create(option.Name, option.Value)));
        var image = Assembler.AssembleText(model.DialectFor(options), $"{Prologue}{source}JMP again\n").Image;
        var chip = model.Create(image, options);
        var end = length(chip);
        var inputs = Fuzzing.Differential.Scenario.RandomInputs(chip, random, end);
        return new(model, options, image, 0, inputs, Fuzzing.Differential.Scenario.RandomPauses(random, end), end);
    }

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

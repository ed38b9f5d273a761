using Recompiler.Chips;
using Recompiler.Chips.Boards;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Boards;

public sealed class BoardTests : IDisposable
{
    private const string Wires = "cs = 'P50'\nwr = 'P51'\ndata = 'P52'\n";

    // At 100 kHz an instruction is longer than any pulse must be.
    private const string Slow = "[options]\nclock = 100000\n";

    private const string Start = "MOV A, @15\nMOV 5, A\nCLRA\nIOW 5\n", Stop = "JMP $\n";

    private readonly TempFolder _folder = new();

    public static TheoryData<Engine> Engines => Support.Boot.Engines;

    public void Dispose() => _folder.Dispose();

    [Theory, MemberData(nameof(Engines))]
    public void What_the_host_writes_shows_once_the_lcd_is_on(Engine engine)
    {
        var machine =
            Boot(Wires + Slow, Send("[101 000011 1011]") + Commands(0x01, 0x24) + "JBC 6, 0\nJMP $ - 1\n" + Commands(0x03) + Stop, engine);
        machine.Run(Duration.Parse("1s"));
        Assert.Empty(machine.Segments);
        machine.SetPin("P60", false);
        Assert.True(machine.RunUntil("segment \"iz602.2.3\"", Duration.Parse("1s")));
        Assert.Equal(["iz602.0.3", "iz602.2.3"], machine.Segments);

        // The run ends with the instruction that clocks in the command's last bit.
        Assert.Equal((1, 0), (machine.Outputs["P51"], machine.Outputs["P50"]));
        Assert.Empty(machine.Faults);
    }

    [Theory, MemberData(nameof(Engines))]
    public void The_host_reads_back_what_it_wrote(Engine engine)
    {
        var read = string.Concat(Enumerable.Range(0, 8).Select(bit => $"BC 5, 3\nBS 5, 3\nJBC 5, 2\nBS 0x10, {bit}\n"));
        var machine =
            Boot(Wires + "rd = 'P53'\n" + Slow, Send("[101 000111 0110 1001] [110 000111") + "MOV A, @4\nIOW 5\n" + read + Stop, engine);
        machine.Run(Duration.Parse("1s"));
        Assert.Equal(0x96, machine.ReadRam(0x10));
    }

    [Theory, MemberData(nameof(Engines))]
    public void The_time_base_wakes_a_sleeping_host(Engine engine)
    {
        const string count = "MOV A, @2\nIOW 15\nagain: MOV 6, 6\nCLR 15\nSLEP\nINC 0x10\nJMP again\n";
        var machine = Boot(Wires + "irq = 'P60'\n" + Slow, Commands(0x14, 0xA2, 0x06, 0x88, 0x01) + count, engine);
        machine.Run(Duration.Parse("25.1s"));
        Assert.Equal(25 * 8, machine.ReadRam(0x10));
    }

    [Theory, MemberData(nameof(Engines))]
    public void The_hosts_registers_can_be_written_from_outside_and_move_the_lines(Engine engine)
    {
        var machine = new Machine(Load("he84770", "cs = 'PRTC0'\nwr = 'PRTC1'\ndata = 'PRTC2'", "jmp ."), engine);
        foreach (var data in "100000000010".Select(bit => bit == '1' ? 4 : 0))
        {
            foreach (var wr in (int[])[0, 2]) machine.After("1clk").WriteRegister("prtc", (byte)(data | wr));
        }
        Assert.Equal(1, machine.After("1clk").Registers["iz602_sys"]);
    }

    // The ports are left out: by default they are the inputs, of which the wires have taken some.
    [Fact]
    public void A_board_passes_on_all_that_a_host_can_override() => Assert.Equal(
        [$"get_{nameof(Chip.InputPorts)}"],
        typeof(Board).GetMethods().Where(method => method.IsVirtual && method.DeclaringType == typeof(Chip)).Select(method => method.Name));

    [Fact]
    public void The_watchdog_can_reset_the_host()
    {
        var machine = Boot(Wires + "irq = 'RESET'\n" + Slow, Commands(0xA0, 0x07, 0x88, 0x01) + Stop);
        machine.Run(Duration.Parse("4s"));
        Assert.Equal((ChipMode.Running, 1), (machine.Mode, machine.Outputs["iz602.IRQ"]));
        machine.Run(Duration.Parse("10ms"));
        Assert.Equal((ChipMode.Halted, 0, 0), (machine.Mode, machine.Outputs["iz602.IRQ"], machine.Registers["pc"]));
    }

    [Theory]
    [InlineData("[100 000010100]", Slow, "iz602-undefined-command")]
    [InlineData("[101 011111 0000 0000]", Slow, "iz602-outside-ram")]
    [InlineData("[101]", "", "iz602-timing")]
    [InlineData("[101]", "[options]\nclock = 2000000\n", "iz602-timing")]
    [InlineData("[101]", "[options]\nclock = 2000000\niz602-timing = '5v'\n", "")]
    [InlineData("[101]", "[options]\niz602-timing = 'off'\n", "")]
    public void Misuse_is_a_fault_that_a_snapshot_keeps(string bits, string options, string fault)
    {
        var machine = Boot(Wires + options, Send(bits) + Stop);
        machine.Run(Duration.Parse("10ms"));
        var restored = new Machine(machine.Firmware);
        restored.Restore(machine.Snapshot());
        Assert.Equal(fault, string.Concat(restored.Faults.Select(raised => raised.Kind).Distinct()));
    }

    [Fact]
    public void A_snapshot_in_the_middle_of_a_frame_goes_on()
    {
        Machine first = Machine.Load("clock"), second = Machine.Load("clock", engine: Engine.Interpreter);
        first.Run(Duration.Parse("59.5s"));
        Assert.True(first.RunUntil("not P50", Duration.Parse("1s")));
        first.Run(Duration.Parse("4clk"));
        Assert.Equal(0, first.Outputs["P50"]);
        second.Restore(first.Snapshot());
        foreach (var machine in (Machine[])[first, second]) machine.Run(Duration.Parse("100ms"));
        Assert.Equal("00:01:00", second.Text);
        Assert.Equal(first.Snapshot(), second.Snapshot());
    }

    [Theory]
    [InlineData("em78p153", "cs = 'P50'\nwr = 'P51'", ":4: the key 'data' is missing")]
    [InlineData("em78p153", Wires + "ird = 'P60'", ":8: unknown key 'ird'")]
    [InlineData("em78p153", Wires + "rd = 'P63'", ":4: rd is wired to 'P63', which is no output of this em78p153; its outputs are P50,")]
    [InlineData("em78p153", Wires + "irq = 'p51'", ":4: wr and irq are both wired to P51")]
    [InlineData("em78p153", Wires + "irq = 'P60'\n[buttons]\nUP = 'P60'", ":10: em78p153 has no input pin 'P60'")]
    [InlineData("em78p153", Wires + "[options]\niz602-timing = '9v'", ":9: option iz602-timing cannot be '9v'")]
    [InlineData("iz7013", "cs = 'OUT1'\nwr = 'AL'\ndata = 'OUT2'", ":4: wr cannot be wired to AL: a timer drives that pin")]
    [InlineData("iz7013", "cs = 'OUT1'\nwr = 'OUT2'\ndata = 'OUT3'\nrd = 'ELEN'\n[options]\nin5 = 'out3'",
        ":4: rd is wired, but iz7013 cannot read OUT3")]
    public void Wrong_wiring_gets_its_line_and_cause(string chip, string table, string message) =>
        Assert.Contains("board.toml" + message, Refusal.Of(() => Load(chip, table, Stop)));

    private static string Send(string bits) => string.Concat(bits.Select(bit => bit switch
    {
        '[' => "BC 5, 0\n",
        ']' => "BS 5, 0\n",
        '0' or '1' => $"BC 5, 1\n{(bit == '0' ? "BC" : "BS")} 5, 2\nBS 5, 1\nNOP\n",
        _ => "",
    }));

    private static string Commands(params int[] codes) => Send($"[100{string.Concat(codes.Select(code => $"{code:B8}0"))}]");

    private Firmware Load(string chip, string table, string source)
    {
        _folder.Write("host.asm", source);
        return Firmware.Load(_folder.Write("board.toml", $"format = 1\nchip = '{chip}'\nfirmware = 'host.asm'\n[iz602]\n{table}\n"));
    }

    private Machine Boot(string table, string source, Engine engine = Engine.Warp) => new(Load("em78p153", table, Start + source), engine);
}

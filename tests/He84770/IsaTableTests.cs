using System.Text;
using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Frontend.He84770;
using Recompiler.Scripts;
using Recompiler.Tests.Engines;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.He84770;

public class IsaTableTests
{
    private const string Small = """
        format = 1
        instructions = [
          { opcode = 0x10, mnemonic = "lda", operation = "load", mode = "immediate", length = 2 },
          { opcode = "0010 aaaa", mnemonic = "jmp", operation = "jump", mode = "direct", length = 2 },
          { opcode = "0011 0bbb", mnemonic = "set", operation = "set-bit", when = "zero", taken-cycles = 4, syntax = "a,{bit}" },
        ]
        [memory]
        stack-top = 0x7F
        [vectors]
        reset = 0
        interrupts = [{ source = "timer1", vector = 2 }]
        [registers]
        op2 = 0x0A

        """;

    [Fact]
    public void The_stand_in_has_32_instructions_in_4_modes_and_the_8_documented_names()
    {
        var rows = IsaTable.StandIn.Rows;
        var names = rows.Select(row => row.Form.Mnemonic).ToHashSet();
        Assert.Equal((32, 4), (names.Count, rows.DistinctBy(row => row.Mode).Count()));
        Assert.Superset(new HashSet<string> { "lda", "sta", "anda", "ora", "rorc", "ret", "ldv", "clrwdt" }, names);
    }

    [Fact]
    public void The_sample_table_has_every_operation_and_mode()
    {
        var rows = IsaTableReader.Read(File.ReadAllText(He.OtherTable), "other.toml").Rows;
        Assert.Empty(Enum.GetValues<Operation>().Except(rows.Select(row => row.Operation)));
        Assert.Empty(Enum.GetValues<AddressingMode>().Except(rows.Select(row => row.Mode)));
    }

    [Theory]
    [InlineData("0x10", "0x2F", "4: opcode 0x2F of 'jmp' overlaps 'lda' on line 3")]
    [InlineData("\"load\"", "\"laod\"", "3: unknown operation 'laod'; did you mean 'load'?")]
    [InlineData("\"direct\"", "\"far\"", "4: unknown mode 'far'; it is one of implied, x, immediate")]
    [InlineData("\"direct\"", "\"immediate\"", "4: the operation 'jump' cannot have the mode 'immediate'")]
    [InlineData("\"load\"", "\"store\"", "3: the operation 'store' cannot write to an immediate operand")]
    [InlineData("\"immediate\", length = 2", "\"immediate\"", "3: the mode 'immediate' needs an operand")]
    [InlineData("\"direct\", length = 2", "\"direct\", length = 3", "4: this length and opcode leave 20 bits of operand")]
    [InlineData("0bbb", "00bb", "5: the operation 'set-bit' needs three b bits")]
    [InlineData("a,{bit}", "{", "5: a syntax is up to 32 letters")]
    [InlineData("taken-cycles = 4", "flags = 'c'", "5: the operation 'set-bit' has no carry to give")]
    [InlineData("taken-cycles = 4", "cycles = 0", "5: 'cycles' must be a whole number from 1 to 128")]
    [InlineData("0x7F", "0x30", "8: the stack would cover the register")]
    [InlineData("vector = 2", "vector = 2, enable-bit = 5", "11: the datasheet enables 'timer1' with bit 2 of IER")]
    [InlineData("0x0A", "0x09", "13: the address 0x09 of 'op2' is taken by 'op1'")]
    [InlineData("op2 =", "op1 =", "13: the datasheet puts 'op1' at 0x09")]
    [InlineData("format = 1", "format = 2", "1: this table has format 2")]
    [InlineData("reset = 0", "", "9: the key 'reset' is missing")]
    public void A_bad_table_is_refused_with_its_line(string good, string bad, string message) =>
        Assert.StartsWith($"t.toml:{message}", Refusal.Of(() => IsaTableReader.Read(Small.Replace(good, bad), "t.toml")));

    [Fact]
    public void A_table_reads_the_same_however_it_was_saved()
    {
        using var folder = new TempFolder();
        var capitals = Small.ToUpperInvariant().Replace("0X", "0x").Replace("{BIT}", "{bit}");
        foreach (var saved in SavedForms.Of(Small).Append(Encoding.UTF8.GetBytes(capitals)))
            Assert.Equal([0x10, 5, 0x21, 0x23, 0x36],
                He.Assemble("lda #5 | jmp 123h | set a,6", $"isa={folder.Write("t.toml", saved)}").Chip.Image.Words);
    }

    [Fact]
    public Task A_damaged_table_is_refused_or_runs() => Mutations.AssertSurvivedBy(content =>
    {
        using var folder = new TempFolder();
        var firmware = Firmware.FromBytes([0x10, 1, 0x30, 0x20, 0], "a.bin", He.Chip, [new("isa", folder.Write("t.toml", content))]);
        Frontend.Assembly.Disassembler.Disassemble(firmware.Chip.Dialect, firmware.Chip.Image);
        new Machine(firmware, Engine.Interpreter).Wait(1);
    }, Encoding.UTF8.GetBytes(Small));

    [Fact]
    public void Work_grows_no_faster_than_the_table() => Growth.AssertLinear(
        rows => $"format = 1\ninstructions = [\n{Growth.Repeat(rows, n => $"{{ opcode = {n}, mnemonic = 'm{n}', operation = 'load', "
            + "mode = 'immediate', length = 2 },\n")}]\n{Small[Small.IndexOf("[memory]", StringComparison.Ordinal)..]}",
        table => IsaTableReader.Read(table, "t.toml"),
        size: 25);

    [Fact]
    public void Snapshots_and_hashes_depend_on_the_text_of_a_table_and_not_on_its_path()
    {
        using var folder = new TempFolder();
        Machine first = Load("a.toml", Small), moved = Load("b.toml", Small), changed = Load("a.toml", $"cycles = 5\n{Small}");
        Assert.Equal(first.Snapshot(), moved.Snapshot());
        Assert.NotEqual(first.Firmware.Hash, changed.Firmware.Hash);
        Assert.Throws<InputException>(() => changed.Restore(first.Snapshot()));

        Machine Load(string name, string text) => new(He.Assemble("lda #1", $"isa={folder.Write(name, text)}"));
    }

    [Fact]
    public void A_script_finds_a_table_beside_itself()
    {
        using var folder = new TempFolder();
        folder.Write("sub/t.toml", Small);
        folder.Write("sub/a.asm", "set a,1");
        var script = Script.Read(folder.Write("sub/a.script", "firmware a.asm\nchip he84770\noption isa=t.toml\n"));
        Assert.Equal([0x31], script.LoadFirmware().Chip.Image.Words);
    }

    [Fact]
    public void Only_an_image_on_the_stand_in_is_warned_that_the_encoding_is_ours()
    {
        Assert.Contains("our own stand-in encoding", Assert.Single(Firmware.FromBytes([1, 1], "a.bin", He.Chip).Warnings));
        Assert.Empty(Firmware.FromBytes([1, 1], "a.bin", He.Chip, [new("isa", He.OtherTable)]).Warnings);
        Assert.Empty(He.Assemble("nop").Warnings);
        Assert.Contains("the default encoding is ours", Catalogue.Find(He.Chip).Evidence);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("format = 1", "format = 1\nbyte-order = 'high-first'\nborrow = 'clears-carry'")]
    [InlineData("stack-top = 0xFF", "data-rom-origin = 0x20")]
    public void The_engines_agree_on_other_tables(string setting, string replacement)
    {
        using var folder = new TempFolder();
        var text = TextFile.Read(He.OtherTable, Limits.OptionFileBytes);
        var table = KeyValuePair.Create("isa", folder.Write("t.toml", setting.Length == 0 ? text : text.Replace(setting, replacement)));
        var model = Catalogue.Find(He.Chip);
        Scenarios.Check(25, seed =>
        {
            var scenario = Scenario.Random(model, seed);
            var options = ChipOptions.Parse(model, scenario.Options.Given.Append(table));
            var image = model.RandomProgram(new Random(seed), 48, options);
            return scenario with { Options = options, Image = image, End = scenario.End / 8, Pauses = [scenario.End / 16] };
        }, scenario =>
        {
            var lifted = scenario.Boot(Engine.Interpreter);
            var actual = scenario.StateSeed % 4 == 1 ? scenario.Boot(Engine.Jit, new() { Eager = true })
                : scenario.Boot(Engine.Interpreter, new() { Lifter = lifted.Chip.Lifter });
            return Scenarios.Compare(scenario, lifted, actual);
        });
    }
}

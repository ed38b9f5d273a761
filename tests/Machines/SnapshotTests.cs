using System.Text;
using Recompiler.Chips;
using Recompiler.Devices;
using Recompiler.Engines;
using Recompiler.Snapshots;
using Recompiler.Tests.Engines;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Machines;

public class SnapshotTests
{
    private static readonly Firmware Random0 = Firmware.Load(Paths.Sample("iz7013/random0.hex"), "iz7013");
    private static readonly string Sample = File.ReadAllText(Paths.Sample("snapshots/version1.snapshot"));

    public static TheoryData<string> Chips => EquivalenceTests.Chips;

    [Theory, MemberData(nameof(Chips))]
    public void Saving_loading_and_going_on_equals_an_unbroken_run(string chip) => Scenarios.Check(8, Catalogue.Find(chip), scenario =>
    {
        var start = scenario.Boot(Engine.Interpreter);
        var (firmware, perSecond) = (new Firmware(new Device("random", start.Chip)), start.Chip.TicksPerSecond);
        var (unbroken, pieces, done) = (new Machine(firmware, Engine.Interpreter), new Machine(firmware, Engine.Jit), Duration.Zero);
        unbroken.Simulation.Restore(start.Capture());
        pieces.Simulation.Restore(start.Capture());

        foreach (var (index, tick) in scenario.Pauses.Take(3).Append(scenario.End).Index())
        {
            var saved = pieces.Snapshot();
            pieces = new Machine(firmware, (Engine)(index % 3), new EngineSettings { Eager = index == 1 });
            pieces.Restore(saved);
            pieces.Run(Duration.FromTicks(tick, perSecond) - done);
            done = Duration.FromTicks(tick, perSecond);
        }
        unbroken.Run(done);

        var differences = StateDiff.Between(unbroken.Simulation, pieces.Simulation);
        return differences.Count > 0 || unbroken.Snapshot().SequenceEqual(pieces.Snapshot()) ? differences : ["the snapshots differ"];
    });

    [Theory, MemberData(nameof(Boot.Engines), MemberType = typeof(Boot))]
    public void The_sample_of_version_1_is_what_every_engine_writes_and_goes_on_from(Engine engine)
    {
        var (made, loaded) = (new Machine(Random0, engine), new Machine(Random0, engine));
        made.Press("IN2+IN8", Duration.Parse("10ms"), after: Duration.FromClocks(5));
        Assert.Equal(Sample, Encoding.UTF8.GetString(made.After("0.3ms").Snapshot()));

        loaded.Restore(Paths.Sample("snapshots/version1.snapshot"));
        Assert.NotEmpty(loaded.Faults);
        Assert.Equal(made.After("1s").Snapshot(), loaded.After("1s").Snapshot());
    }

    [Fact]
    public void An_editor_or_a_mailer_may_change_its_form() => Assert.All(
        SavedForms.Of(Sample).Append(Encoding.UTF8.GetBytes(Sample.ToUpperInvariant().Replace(' ', '\t'))),
        saved => Assert.Equal(Sample, Encoding.UTF8.GetString(Restored(saved).Snapshot())));

    [Fact]
    public void A_field_that_an_older_snapshot_lacks_keeps_its_value_of_power_on()
    {
        var machine = Restored(Resealed(lines => lines.Where(line => !line.StartsWith("field R ", StringComparison.Ordinal))));
        Assert.Equal((0xF1, 0x8C, 10), (machine.ReadRam(4), machine.ReadRam(7), machine.Time.Clocks));
    }

    [Theory]
    [InlineData("recompiler-snapshot", "recompiler-snapshot 2", "of version '2'")]
    [InlineData("chip", "chip sm510", "snapshot:2: the snapshot is of the chip 'sm510'")]
    [InlineData("rom", "rom 00", "another ROM")]
    [InlineData("options", "options in1=low", "made with the options in1=low, and this run has the default options")]
    [InlineData("ticks-per-second", "ticks-per-second 1", "another unit")]
    [InlineData("tick", "tick -1", "is not a number from 0")]
    [InlineData("tick", "tick 99999999999999999999999999", "is not a number from 0")]
    [InlineData("requested", "requested 1h", "later than the time reached")]
    [InlineData("instructions", "instructions 11", "is not a number from 0 to 10")]
    [InlineData("fault", "fault fire 0 0", "unknown fault 'fire'")]
    [InlineData("fault", "fault outside-rom 2000000000 0", "is not a number from 0")]
    [InlineData("pin", "pin AL 1 20", "unknown pin 'AL'")]
    [InlineData("pin IN2", "pin IN2 1 9999", "out of order")]
    [InlineData("field Sp", "field Sp 7", "Sp cannot be '7'; it takes 0 to 6")]
    [InlineData("field Stack", "field Stack 0 0 0 1000 0 0 0", "Stack[3] cannot be '1000'")]
    [InlineData("field Stack", "field Stack 0", "Stack has 7 values, not 1")]
    [InlineData("field Z", "field Q 0", "has no field 'Q'")]
    public void A_value_that_cannot_be_is_refused_and_the_machine_stays_as_it_was(string key, string line, string cause)
    {
        var machine = new Machine(Random0).After("1ms");
        var before = machine.Snapshot();
        var forged = Resealed(lines => lines.Select(old => $"{old} ".StartsWith($"{key} ", StringComparison.Ordinal) ? line : old));
        Assert.Contains(cause, Refusal.Of(() => machine.Restore(forged)));
        Assert.Equal(before, machine.Snapshot());
    }

    [Fact]
    public void A_board_takes_only_snapshots_of_its_own_wiring_and_older_ones_that_name_none()
    {
        using var folder = new TempFolder();
        folder.Write("a.asm", "NOP\n");
        const string Wired = "[iz602]\ncs = 'P50'\nwr = 'P51'\ndata = 'P52'", Swapped = "[iz602]\ncs = 'P51'\nwr = 'P50'\ndata = 'P52'";
        var saved = Board(Wired).After("1ms").Snapshot();

        Assert.EndsWith(
            "an IZ602 wired as cs=P50 wr=P51 data=P52, and this run has an IZ602 wired as cs=P51 wr=P50 data=P52",
            Refusal.Of(() => Board(Swapped).Restore(saved)));
        Assert.EndsWith("and this run has no IZ602", Refusal.Of(() => Board("").Restore(saved)));
        Assert.Contains("made with no IZ602", Refusal.Of(() => Board(Wired).Restore(Board("").Snapshot())));

        var lines = Encoding.UTF8.GetString(saved).TrimEnd().Split('\n')[..^1];
        Assert.All([saved, Sealed([.. lines.Where(line => !line.StartsWith("wiring", StringComparison.Ordinal))])], snapshot =>
        {
            var board = Board(Wired.ToLowerInvariant());
            board.Restore(snapshot);
            Assert.Equal(saved, board.Snapshot());
        });

        Machine Board(string table) =>
            Machine.Load(folder.Write("a.toml", $"format = 1\nchip = 'em78p153'\nfirmware = 'a.asm'\n{table}"));
    }

    [Fact]
    public void Every_truncation_and_every_changed_byte_is_refused()
    {
        var (bytes, machine) = (Encoding.UTF8.GetBytes(Sample), new Machine(Random0));
        for (var at = 0; at < bytes.Length - 1; at++)
        {
            Refusal.Of(() => machine.Restore(bytes.AsSpan(0, at)));
            Refusal.Of(() => machine.Restore([.. bytes[..at], (byte)(bytes[at] ^ 1), .. bytes[(at + 1)..]]));
        }
    }

    [Fact]
    public Task Damage_under_a_right_checksum_crashes_nothing() => Mutations.AssertSurvivedBy(
        bytes => Restored(Sealed(Encoding.Latin1.GetString(bytes).Split('\n', StringSplitOptions.RemoveEmptyEntries))).After("10ms"),
        Encoding.UTF8.GetBytes(Sample[..Sample.IndexOf("sha256", StringComparison.Ordinal)]));

    [Fact]
    public void Work_grows_no_faster_than_the_snapshot() => Growth.AssertLinear(
        size => Resealed(lines => lines.SelectMany(line => Enumerable.Repeat(line, line.Split(' ')[0] == "pin" ? size : 1))),
        Restored);

    private static Machine Restored(byte[] snapshot)
    {
        var machine = new Machine(Random0, Engine.Interpreter);
        machine.Restore(snapshot);
        return machine;
    }

    private static byte[] Resealed(Func<string[], IEnumerable<string>> change) => Sealed([.. change(Sample.TrimEnd().Split('\n')[..^1])]);

    private static byte[] Sealed(string[] lines) =>
        Encoding.UTF8.GetBytes($"{string.Join('\n', lines)}\nsha256 {SnapshotFormat.Checksum(lines)}\n");
}

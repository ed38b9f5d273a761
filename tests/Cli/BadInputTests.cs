using Recompiler.Cli;
using Recompiler.Files;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Cli;

/// <summary>Each gets one line on standard error, nothing on standard output, and status 2.</summary>
public sealed class BadInputTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public BadInputTests()
    {
        var hex = File.ReadAllText(Paths.Sample("iz7013/changed.hex"));
        _folder.Write("good.hex", hex);
        _folder.Write("empty.hex", "");
        _folder.Write("cut.hex", hex[..100]);
        _folder.Write("sum.hex", ":020000000001FE\n:00000001FF\n");
        _folder.Write("odd.bin", [0, 1, 2]);
        _folder.Write("long.bin", new byte[2561 * 2]);
        _folder.Write("good.asm", "WT\n");
        _folder.Write("bad.asm", "WT\nFLY R0\n");
        _folder.Write("button.script", "wait 1s\npress DOWN 1s\n");
        _folder.Write("escape.script", "\u009B2J 1s\n");
        using var huge = File.Create(_folder["huge.bin"]);
        huge.SetLength(Limits.SourceBytes + 1);
    }

    public void Dispose() => _folder.Dispose();

    // ~ is the test's folder.
    [Theory]
    [InlineData("", "name a command")]
    [InlineData("fly", "unknown command 'fly'")]
    [InlineData("--fly", "unknown option '--fly'")]
    [InlineData("run", "name the firmware")]
    [InlineData("run wach", "no such file or built-in device")]
    [InlineData("run watch watch", "unexpected argument 'watch'")]
    [InlineData("run watch --fro 1s", "unknown option '--fro'; did you mean '--for'")]
    [InlineData("run --fly", "unknown option '--fly'")]
    [InlineData("run watch --for", "--for")]
    [InlineData("run watch --for 1s --for 2s", "--for")]
    [InlineData("run watch --for 5parsecs", "--for: cannot use '5parsecs' as a duration: unknown unit")]
    [InlineData("run watch --for -1s", "--for: cannot use '-1s'")]
    [InlineData("run watch --for 99999999999999999999y", "too long to count")]
    [InlineData("run watch --for 1s --instructions 5", "not both")]
    [InlineData("run watch --instructions -1", "--instructions: '-1' is not a whole number")]
    [InlineData("run watch --instructions 99999999999999999999", "is not a whole number")]
    [InlineData("run watch --engine steam", "unknown engine 'steam'")]
    [InlineData("run watch --option in1", "NAME=VALUE")]
    [InlineData("run watch --option colour=red", "no option 'colour'")]
    [InlineData("run watch --option clocks-per-instruction=17", "from 1 to 16")]
    [InlineData("run watch --until buzer", "--until: 'buzer' is no register")]
    [InlineData("run watch --every 1s", "give both --every DURATION and --csv FILE")]
    [InlineData("run watch --every 0s --csv ~a.csv", "too short")]
    [InlineData("run watch --every 1s --csv ~a.csv --cell ram[99]", "--cell: there is no ram[0x63]")]
    [InlineData("run watch --for 1000y --engine interpreter --save ~no/a", "its folder does not exist")]
    [InlineData("run watch --save ~", "this is a folder")]
    [InlineData("run watch --load ~missing", "missing: no such file")]
    [InlineData("run watch --load ~empty.hex", "the file is empty")]
    [InlineData("run watch --load ~good.hex", "this is not a snapshot")]
    [InlineData("run watch --load ~huge.bin", "too large")]
    [InlineData("run watch --script ~missing", "missing: no such file")]
    [InlineData("run watch --script ~empty.hex", "the script is empty")]
    [InlineData("run watch --script ~long.bin", "not a text file")]
    [InlineData("run watch --script ~button.script", "button.script:2: unknown button or pin 'DOWN'")]
    [InlineData("run watch --script ~escape.script", "escape.script:1: unknown step '?2j'")]
    [InlineData("run ~good.hex", "name one with --chip")]
    [InlineData("run ~good.hex --chip z80", "unknown chip 'z80'")]
    [InlineData("run ~good.hex --chip iz602", "runs no firmware")]
    [InlineData("run ~good.hex --chip iz7013 --save ~good.hex", "names this file twice")]
    [InlineData("run watch --png ~new --svg ~new", "names this file twice")]
    [InlineData("run ~button.script", "this is a script, not firmware")]
    [InlineData("profile ~a.snapshot", "give this with --load")]
    [InlineData("explain watch tik", "did you mean 'tick'?")]
    [InlineData("explain watch 0x1000", "outside the program ROM")]
    [InlineData("run ~missing.hex --chip iz7013", "missing.hex: no such file")]
    [InlineData("run ~empty.hex --chip iz7013", "empty.hex: the file is empty")]
    [InlineData("run ~cut.hex --chip iz7013", "cut.hex:")]
    [InlineData("run ~sum.hex --chip iz7013", "sum.hex:1: ")]
    [InlineData("run ~odd.bin --chip iz7013", "odd.bin: ")]
    [InlineData("run ~long.bin --chip iz7013", "long.bin: ")]
    [InlineData("run ~huge.bin --chip iz7013", "huge.bin: the file is too large")]
    [InlineData("asm ~good.asm -o ~a.hex", "--chip")]
    [InlineData("asm ~good.asm --chip iz7013", "--output")]
    [InlineData("asm ~good.asm --chip iz7013 -o ~a.txt", "must end in .hex or .bin")]
    [InlineData("asm ~good.asm --chip iz7013 -o ~a.hex --listing ~good.asm", "names this file twice")]
    [InlineData("asm ~bad.asm --chip iz7013 -o ~a.hex", "bad.asm:2: ")]
    [InlineData("disasm", "IMAGE")]
    [InlineData("disasm ~sum.hex --chip iz7013", "checksum")]
    [InlineData("chips z80", "unknown chip")]
    [InlineData("test", "SCRIPT")]
    [InlineData("test ~button.script --junti a.xml", "unknown option '--junti'")]
    [InlineData("test ~button.script --jobs 0", "--jobs: ")]
    public void It_is_refused(string command, string cause)
    {
        var before = Directory.GetFiles(_folder.Root);
        var args = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var outcome = Shell.Run([.. args.Select(arg => arg.Replace("~", $"{_folder.Root}/"))]);
        Assert.Contains(cause, outcome.Refusal);
        Assert.Empty(outcome.Out);
        Assert.Equal(before, Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void Output_that_cannot_be_written_is_one_message()
    {
        using var error = new StringWriter();
        using var terminal = new Terminal(new FullDisk(), error);
        var status = CommandLine.Run(["run", "watch"], terminal);
        Assert.Contains("cannot write the output: No space left", new Outcome(status, "", error.ToString()).Refusal);
    }

    [Fact]
    public void A_reader_that_has_gone_away_is_no_error()
    {
        using var process = Command.Start(Command.Line("disasm", "watch"));
        process.StandardOutput.Close();
        Assert.Empty(process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    private sealed class FullDisk : StringWriter
    {
        public override void Flush() => throw new IOException("No space left on device");
    }
}

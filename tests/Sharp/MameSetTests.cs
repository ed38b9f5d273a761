using System.IO.Compression;
using System.IO.Hashing;
using Recompiler.Devices.Mame;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Sharp;

/// <summary>The sets here have MAME's names and sizes, and made-up contents.</summary>
public sealed class MameSetTests : IDisposable
{
    private static readonly byte[] Svg =
        """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><circle r="4"><title>0.0.0</title></circle></svg>"""u8.ToArray();

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_machine_of_the_table_loads_with_all_its_buttons_or_names_its_chip()
    {
        Assert.Equal(156, MameMachine.All.Count);
        foreach (var machine in MameMachine.All)
        {
            var zip = Zip(FilesOf(machine.Name));
            if (machine.Chip == "sm530")
            {
                Assert.Contains("SM530", Refusal.Of(() => Firmware.FromBytes(zip, $"{machine.Name}.zip")));
                continue;
            }
            var firmware = Firmware.FromBytes(zip, $"{machine.Name}.zip");
            Assert.Equal((machine.Name, machine.Chip), (firmware.Name, firmware.ChipName));
            Assert.Equal(machine.Buttons.Select(button => button.Name), firmware.Buttons);
            Assert.NotEmpty(firmware.Artwork);
        }
    }

    [Fact]
    public void A_set_needs_no_flag_to_run_take_keys_and_be_drawn()
    {
        var program = Bare.Program("sm5a", "loop: KTA|TR loop").Chip.Image.ToRom(1856).Select(word => (byte)word).ToArray();
        var path = _folder.Write("gnw_ball.zip", Zip(("ac-01", program), ("gnw_ball.svg", Svg)));
        var script = _folder.Write("keys.script", "hold GAME_A\nwait 10ms\nexpect a == 4");
        var run = Shell.Run("run", path, "--script", script, "--png", _folder["out.png"]).Succeeds();
        Assert.Contains("ac-01: the checksum differs", run.Error);
        Assert.True(File.Exists(_folder["out.png"]));
    }

    [Fact]
    public void A_renamed_set_is_known_by_its_checksums()
    {
        var listed = MameMachine.Named("gnw_dkong").Program;
        var firmware = Firmware.FromBytes(Zip(("dumps/whatever.bin", WithCrc(listed.Size, listed.Crc)), ("__MACOSX/._x", [1])), "mine.zip");
        Assert.Equal(("gnw_dkong", "sm510"), (firmware.Name, firmware.ChipName));
        Assert.All(firmware.Warnings, warning => Assert.Contains("lacks the artwork", warning));
    }

    [Theory, InlineData("gnw_dkong", false), InlineData("gnw_mario", true)]
    public void Two_screens_keep_their_places(string name, bool beside) =>
        Assert.Equal([false, beside], Firmware.FromBytes(Zip(FilesOf(name)), $"{name}.zip").Artwork.Select(screen => screen.IsBeside));

    [Fact]
    public void A_folder_a_zip_and_loose_dumps_give_the_same_program_and_melody()
    {
        var files = FilesOf("gnw_dkjrp");
        foreach (var (name, content) in files) _folder.Write($"gnw_dkjrp/{name}", content);
        var joined = Firmware.FromBytes([.. files[0].Content, .. files[1].Content], "joined.bin", "sm511");
        string[] paths = [_folder["gnw_dkjrp"] + "/", _folder.Write("GNW_DKJRP.ZIP", Zip(files)), _folder[$"gnw_dkjrp/{files[0].Name}"]];
        Assert.All(paths, path => Assert.Equal(joined.Hash, Firmware.Load(path).Hash));
    }

    [Fact]
    public void A_clone_takes_what_it_lacks_from_its_parent()
    {
        var clone = MameMachine.All.First(
            machine => machine.Parent is { } parent && MameMachine.Named(parent).Program.Crc == machine.Program.Crc);
        var path = _folder.Write($"{clone.Name}.zip", Zip(FilesOf(clone.Name)[^1]));
        Assert.Contains($"no set {clone.Parent} beside it", Refusal.Of(() => Firmware.Load(path)));

        _folder.Write($"{clone.Parent}.zip", Zip(("shared", WithCrc(clone.Program.Size, clone.Program.Crc))));
        var firmware = Firmware.Load(path);
        Assert.Equal(clone.Name, firmware.Name);
        Assert.Empty(firmware.Warnings);
    }

    [Theory]
    [InlineData(1856, false, "--chip sm5a or kb1013vk12"), InlineData(4096, false, "--chip sm510,")]
    [InlineData(4096, true, "--chip sm511 or sm512"), InlineData(2048, true, "SM530"), InlineData(100, false, "no ROM set")]
    public void An_unknown_set_says_what_to_pass(int size, bool melody, string advice)
    {
        var zip = Zip(("p", new byte[size]), ("m", new byte[melody ? 256 : 3]));
        Assert.Contains(advice, Refusal.Of(() => Firmware.FromBytes(zip, "new.zip")));
    }

    [Fact]
    public void An_unknown_set_runs_once_its_chip_is_named()
    {
        var zip = Zip(("p", new byte[4096]), ("a_right.svg", Svg), ("z_left.svg", Svg));
        var screens = Firmware.FromBytes(zip, "new.zip", "sm510").Artwork.Select(screen => (screen.FileName, screen.IsBeside));
        Assert.Equal([("new.zip/z_left.svg", false), ("new.zip/a_right.svg", true)], screens);
        Assert.Contains("one melody file, of 256 bytes", Refusal.Of(() => Firmware.FromBytes(zip, "new.zip", "sm511")));
    }

    [Fact]
    public void A_bad_set_is_refused_with_its_cause()
    {
        var good = Zip(FilesOf("gnw_ball"));
        (byte[] Content, string Cause)[] bad =
        [
            ([], "empty"), ("Rar!"u8.ToArray(), "not a zip"), (good[..^30], "corrupt or cut short"),
            ([.. good[..200], (byte)~good[200], .. good[201..]], "corrupt"),
            (Zip(("ac-01", new byte[1855])), "has 1856 bytes, not 1855"), (Zip(("gnw_ball.svg", Svg)), "lacks gnw_ball's program"),
            (Zip(("ac-01", new byte[17 << 20])), "unpacks to too much"),
            (Zip([.. Enumerable.Range(0, 3).Select(index => ($"{index}", new byte[11 << 20]))]), "unpacks to too much"),
            (Zip([.. Enumerable.Range(0, 300).Select(index => ($"{index}", new byte[1]))]), "more than 256 files"),
        ];
        Assert.All(bad, set => Assert.Contains(set.Cause, Refusal.Of(() => Firmware.FromBytes(set.Content, "gnw_ball.zip"))));
        Assert.Contains("chip is sm5a, not sm510", Refusal.Of(() => Firmware.FromBytes(good, "gnw_ball.zip", "sm510")));
    }

    [Fact]
    public void A_zip_that_understates_a_size_is_not_unpacked_past_it()
    {
        var zip = Zip(("ac-01", new byte[8 << 20]));
        BitConverter.TryWriteBytes(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 1856);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("corrupt", Refusal.Of(() => Firmware.FromBytes(zip, "gnw_ball.zip")));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public Task A_damaged_zip_is_read_or_refused() =>
        Mutations.AssertSurvivedBy(zip => Firmware.FromBytes(zip, "gnw_ball.zip"), Zip(("ac-01", new byte[1856]), ("gnw_ball.svg", Svg)));

    [Fact]
    public void Work_grows_no_faster_than_the_zip() => Growth.AssertLinear(
        files => Zip([("ac-01", new byte[1856]), .. Enumerable.Range(0, files).Select(index => ($"{index}", new byte[5000]))]),
        zip => Firmware.FromBytes(zip, "gnw_ball.zip"),
        size: 20);

    private static (string Name, byte[] Content)[] FilesOf(string machine) => [.. MameMachine.Named(machine).Files.Select(file =>
        (file.Name, file.IsArtwork ? Svg : new Random(file.Size).GetItems("0123456789ABCDEF"u8, file.Size)))];

    private static byte[] Zip(params (string Name, byte[] Content)[] files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }
        return bytes.ToArray();
    }

    // Zeros, and four last bytes found by running the CRC backwards from where it must end.
    private static byte[] WithCrc(int size, uint crc)
    {
        var (content, register) = (new byte[size], ~crc);
        for (var bit = 0; bit < 32; bit++) register = register >> 31 == 1 ? (register ^ 0xEDB88320) << 1 | 1 : register << 1;
        BitConverter.TryWriteBytes(content.AsSpan(^4), register ^ ~Crc32.HashToUInt32(content.AsSpan(..^4)));
        return content;
    }
}

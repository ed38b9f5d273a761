namespace Recompiler.Tests.Support;

/// <summary>Feeds a reader damaged copies of a good file. It must read each or refuse it, in bounded memory and without hanging.</summary>
internal static class Mutations
{
    private const long MostBytesAllocated = 2L << 30;

    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(2);

    private static readonly byte[][] Awkward =
    [
        .. "0 -1 255 256 65535 65536 2147483647 4294967296 9223372036854775807 1e999 0x ( ) [ { \" ' \\ , : . = @ $ # /* < é \n \0"
            .Split(' ').Select(System.Text.Encoding.UTF8.GetBytes),
        [0xFF, 0xFF], [0xFF, 0xFE], [0x80],
    ];

    /// <summary>Set <c>RECOMPILER_MUTATIONS</c> to multiply the number of rounds.</summary>
    private static int Effort => int.TryParse(Environment.GetEnvironmentVariable("RECOMPILER_MUTATIONS"), out var factor) ? factor : 1;

    /// <summary>Round n is seeded with n, so a failure comes back on every run.</summary>
    public static async Task AssertSurvivedBy(Action<byte[]> read, byte[] sample, int rounds = 300)
    {
        read(sample);
        var refused = 0;
        for (var round = 0; round < rounds * Effort; round++)
        {
            var damaged = Damage(sample, new Random(round));
            try
            {
                if (await Task.Run(() => IsRefused(read, damaged)).WaitAsync(Hang)) refused++;
            }
            catch (Exception error)
            {
                Assert.Fail($"round {round}: {error}\nThe input, in base 64: {Convert.ToBase64String(damaged)}");
            }
        }
        Assert.True(refused > 0, "the reader refused none of the damaged files");
    }

    private static bool IsRefused(Action<byte[]> read, byte[] content)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Record.Exception(() => read(content));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytesAllocated);
        if (error is not (null or InputException)) throw new InvalidOperationException("the reader crashed", error);
        return error is not null;
    }

    private static byte[] Damage(byte[] sample, Random random)
    {
        List<byte> bytes = [.. sample];
        for (var changes = 1 + random.Next(4); changes > 0 && bytes.Count > 0; changes--)
        {
            var (at, elsewhere) = (random.Next(bytes.Count), random.Next(bytes.Count));
            var length = Math.Min(1 + random.Next(1 << random.Next(7)), bytes.Count - at);
            switch (random.Next(12))
            {
                case 0: bytes.RemoveRange(at, bytes.Count - at); break;
                case 1: bytes[at] = (byte)random.Next(256); break;
                case 2: bytes.InsertRange(at, Enumerable.Repeat(bytes[at..(at + length)], random.Next(300)).SelectMany(run => run)); break;
                case 3 or 4: bytes[at] ^= (byte)(1 << random.Next(4)); break;
                case 5 or 6: bytes.RemoveRange(at, length); break;
                case 7: bytes.InsertRange(elsewhere, bytes[at..(at + length)]); break;
                case 8 or 9: bytes.InsertRange(LineAround(bytes, elsewhere).Start.Value, bytes[LineAround(bytes, at)]); break;
                default: bytes.InsertRange(at, Awkward[random.Next(Awkward.Length)]); break;
            }
        }
        return [.. bytes];
    }

    private static Range LineAround(List<byte> bytes, int at)
    {
        var end = bytes.IndexOf((byte)'\n', at);
        return (at == 0 ? 0 : bytes.LastIndexOf((byte)'\n', at - 1) + 1)..(end < 0 ? bytes.Count : end + 1);
    }
}

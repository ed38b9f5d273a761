namespace Recompiler.Frontend.Sharp;

/// <summary>The low six bits of the PC: a shift register with feedback, which visits 63 steps and never leaves its page.</summary>
internal static class StepCounter
{
    public const int PageBytes = 64, Steps = 63;

    /// <summary>The step that comes before step 0 again.</summary>
    public const int Last = 0x01;

    /// <summary>The step outside the sequence, which follows itself.</summary>
    public const int Stuck = 0x3F;

    public static int Next(int address) => address & ~63 | (address & 63) >> 1 | (~(address ^ address >> 1) & 1) << 5;

    /// <summary>The addresses of a page in the order in which they run.</summary>
    public static IEnumerable<int> InOrder(int page)
    {
        for (int count = 0, address = page * PageBytes; count < Steps; count++, address = Next(address)) yield return address;
    }
}

namespace Recompiler.Tests.Support;

/// <summary>Shows that a reader's work grows no faster than its input. It counts allocated bytes, which no busy machine changes.</summary>
internal static class Growth
{
    private const int Factor = 10;

    // Collections grow by doubling, so one size can be luckier than the other.
    private const double Slack = 1.5;

    public static string Repeat(int count, Func<int, string> piece) => string.Concat(Enumerable.Range(0, count).Select(piece));

    public static void AssertLinear<TInput>(Func<int, TInput> inputOfSize, Func<TInput, object> read, int size = 500)
    {
        read(inputOfSize(size));
        var (small, large) = (Allocated(inputOfSize(size)), Allocated(inputOfSize(size * Factor)));
        Assert.True(large <= small * Factor * Slack, $"{Factor} times the input took {large} bytes in place of {small}");

        long Allocated(TInput input)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            read(input);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}

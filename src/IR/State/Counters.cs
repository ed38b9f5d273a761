namespace Recompiler.IR;

/// <summary>Byte counters that stop at 255, for <see cref="Tally"/>. They never move, and an index wraps.</summary>
internal sealed class Counters(int log2Length)
{
    public byte[] Counts { get; } = GC.AllocateArray<byte>(1 << log2Length, pinned: true);

    public void Add(long index, int times)
    {
        ref var count = ref Counts[index & Counts.Length - 1];
        count = (byte)Math.Min(count + times, byte.MaxValue);
    }
}

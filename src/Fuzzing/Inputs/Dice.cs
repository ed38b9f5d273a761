using System.Numerics;

namespace Recompiler.Fuzzing.Inputs;

/// <summary>SplitMix64. A seeded <see cref="Random"/> takes longer to make an input than the JIT takes to run it.</summary>
internal sealed class Dice(ulong seed)
{
    private ulong _state = seed;

    /// <summary>Dice that are unrelated to those of any other numbers.</summary>
    public static Dice From(params long[] numbers) => new(numbers.Aggregate(0UL, (seed, number) => new Dice(seed + (ulong)number).Next()));

    public ulong Next()
    {
        var mixed = _state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
        return mixed ^ mixed >> 31;
    }

    public long Below(long limit) => (long)Math.BigMul(Next(), (ulong)limit, out _);

    public int Below(int limit) => (int)Below((long)limit);

    public bool OneIn(int times) => Below(times) == 0;

    public T Pick<T>(T[] items) => items[Below(items.Length)];

    /// <summary>From the least to the most, with every order of magnitude equally likely.</summary>
    public long Scaled(long least, long most)
    {
        var lowest = BitOperations.Log2((ulong)least);
        var octave = 1L << lowest + Below(Math.Max(BitOperations.Log2((ulong)most) - lowest + 1, 1));
        var (from, to) = (Math.Max(octave, least), Math.Min(octave * 2 - 1, most));
        return from >= to ? to : from + Below(to - from + 1);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Recompiler.Fuzzing.Coverage;

/// <summary>What has been seen: for each counter, a bit for each of AFL's buckets 1, 2, 3, 4, 8, 16, 32 and 128 up.</summary>
internal sealed class CoverageMap(Probes probes)
{
    private const int Stride = 64;

    private readonly byte[] _seen = new byte[Probes.Capacity];

    // A count's bucket is the larger of these two, by its low and its high nibble.
    private static Vector128<byte> ByLow => Vector128.Create((byte)0, 1, 2, 4, 8, 8, 8, 8, 16, 16, 16, 16, 16, 16, 16, 16);
    private static Vector128<byte> ByHigh => Vector128.Create((byte)0, 32, 64, 64, 64, 64, 64, 64, 128, 128, 128, 128, 128, 128, 128, 128);

    public int Edges { get; private set; }
    public int Values { get; private set; }

    public bool HasSeen(int index) => _seen[index] != 0;

    public int WaysTaken(Branch branch) => (HasSeen(branch.Index) ? 1 : 0) + (HasSeen(branch.Index + 1) ? 1 : 0);

    /// <summary>Lists the counters that have moved, and where counts matter their buckets too.</summary>
    public static void ListFeatures(Probes probes, byte[] counts, bool withCounts, List<Feature> features)
    {
        features.Clear();
        var used = counts.AsSpan(0, probes.Count);
        for (var index = Probes.FirstOfCoverage; used[index..].IndexOfAnyExcept((byte)0) is >= 0 and var skip; index++)
        {
            index += skip;
            features.Add(new(index, 0));
            if (withCounts && probes.GainOf(index) == Gain.Edge) features.Add(new(index, Buckets(Vector128.Create(counts[index]))[0]));
        }
    }

    /// <summary>
    /// The look after every execution: takes the counters in, clears them, and says whether any was new.
    /// It knows no <see cref="Gain"/>, so a map that is used this way is only a screen for another.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Screen(byte[] counts)
    {
        ref byte count = ref MemoryMarshal.GetArrayDataReference(counts), seen = ref MemoryMarshal.GetArrayDataReference(_seen);
        var isNew = false;
        for (nuint block = Probes.FirstOfCoverage, end = (nuint)probes.Count; block < end; block += Stride)
        {
            if ((Vector256.LoadUnsafe(ref count, block) | Vector256.LoadUnsafe(ref count, block + 32)) == Vector256<byte>.Zero) continue;
            for (var at = block; at < block + Stride; at += 16)
            {
                var buckets = Buckets(Vector128.LoadUnsafe(ref count, at));
                Vector128<byte>.Zero.StoreUnsafe(ref count, at);
                if (Vector128.AndNot(buckets, Vector128.LoadUnsafe(ref seen, at)) == Vector128<byte>.Zero) continue;
                Absorb((int)at, buckets);
                isNew = true;
            }
        }
        return isNew;
    }

    /// <summary>The most that these features would add.</summary>
    public Gain Appraise(List<Feature> features)
    {
        var best = Gain.None;
        foreach (var (index, bucket) in features)
        {
            var gain = _seen[index] == 0 ? probes.GainOf(index) : (bucket & ~_seen[index]) != 0 ? Gain.Count : Gain.None;
            if (gain > best) best = gain;
        }
        return best;
    }

    public void Add(List<Feature> features)
    {
        foreach (var (index, bucket) in features)
        {
            if (_seen[index] == 0 && probes.GainOf(index) == Gain.Edge) Edges++;
            else if (_seen[index] == 0) Values++;

            // Whatever moved has passed through a count of one.
            _seen[index] |= (byte)(bucket | 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Buckets(Vector128<byte> counts) =>
        Vector128.Max(Vector128.ShuffleNative(ByLow, counts & Vector128.Create((byte)15)), Vector128.ShuffleNative(ByHigh, counts >>> 4));

    private void Absorb(int first, Vector128<byte> buckets)
    {
        for (var lane = 0; lane < Vector128<byte>.Count; lane++)
            if (buckets[lane] != 0) _seen[first + lane] |= probes.GainOf(first + lane) == Gain.Edge ? buckets[lane] : byte.MaxValue;
    }
}

/// <summary>A counter that moved; and, unless it is 0, the bit of its bucket.</summary>
internal readonly record struct Feature(int Index, byte Bucket);

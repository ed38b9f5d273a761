using System.Runtime.CompilerServices;
using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>Known bits of many cells, gathered by 64-bit word so that few steps test or store them all.</summary>
internal sealed unsafe class StateBits
{
    private readonly Word[] _words;

    public StateBits(IEnumerable<(Cell Cell, Known Known)> cells)
    {
        List<Word> words = [];
        foreach (var (cell, known) in cells)
        {
            int index = cell.Offset / 8, shift = cell.Offset % 8 * 8, at = words.FindIndex(word => word.Index == index);
            if (at < 0)
            {
                at = words.Count;
                words.Add(new Word { Index = index });
            }
            words[at].Mask |= ((known.Zeros | known.Ones) & cell.Mask) << shift;
            words[at].Bits |= (known.Ones & cell.Mask) << shift;
        }
        _words = [.. words];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Hold(long* state)
    {
        foreach (var word in _words)
            if ((state[word.Index] & word.Mask) != word.Bits) return false;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(long* state)
    {
        foreach (var word in _words) state[word.Index] = state[word.Index] & ~word.Mask | word.Bits;
    }

    private sealed class Word
    {
        public int Index;
        public long Mask, Bits;
    }
}

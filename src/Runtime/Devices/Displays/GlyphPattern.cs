using System.Numerics;

namespace Recompiler.Devices.Displays;

/// <summary>The lit segments of a cell, a bit each. Unlike a bare number, it lets a dictionary be compiled ahead of time.</summary>
internal readonly record struct GlyphPattern(BigInteger Bits)
{
    public static implicit operator GlyphPattern(BigInteger bits) => new(bits);

    public static implicit operator GlyphPattern(int bits) => new(bits);

    public bool Equals(GlyphPattern other) => Bits == other.Bits;

    public override int GetHashCode() => Bits.GetHashCode();
}

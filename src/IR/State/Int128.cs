using System.Globalization;
using System.Runtime.CompilerServices;

namespace Recompiler;

/// <summary>
/// Stands for <see cref="System.Int128"/> throughout the project, with the same results. ReadyToRun refuses every method that
/// touches the framework's type, or so much as passes an object with such a field, and time is counted in it everywhere.
/// </summary>
internal readonly struct Int128 : IEquatable<Int128>, IComparable<Int128>, IFormattable
{
    private readonly ulong _low;
    private readonly long _high;

    private Int128(long high, ulong low) => (_high, _low) = (high, low);

    public static Int128 MaxValue => new(long.MaxValue, ulong.MaxValue);

    private bool FitsLong => _high == (long)_low >> 63;

    private System.Int128 Native => new((ulong)_high, _low);

    public static implicit operator Int128(long value) => new(value >> 63, (ulong)value);

    public static explicit operator Int128(double value) => Of((System.Int128)value);

    public static explicit operator Int128(decimal value) => Of((System.Int128)value);

    public static explicit operator long(Int128 value) => (long)value._low;

    public static explicit operator double(Int128 value) => value.FitsLong ? (long)value._low : value.WideToDouble();

    public static explicit operator decimal(Int128 value) => value.FitsLong ? (long)value._low : value.WideToDecimal();

    public static Int128 operator +(Int128 a, Int128 b) => new(a._high + b._high + (a._low + b._low < a._low ? 1 : 0), a._low + b._low);

    public static Int128 operator -(Int128 a, Int128 b) => new(a._high - b._high - (a._low < b._low ? 1 : 0), a._low - b._low);

    public static Int128 operator -(Int128 a) => 0 - a;

    public static Int128 operator *(Int128 a, Int128 b) =>
        new((long)Math.BigMul(a._low, b._low, out var low) + a._high * (long)b._low + (long)a._low * b._high, low);

    public static Int128 operator checked *(Int128 a, Int128 b) => Of(checked(a.Native * b.Native));

    public static Int128 operator /(Int128 a, long b) => a.DivRem(b).Quotient;

    public static bool operator ==(Int128 a, Int128 b) => a._low == b._low && a._high == b._high;

    public static bool operator !=(Int128 a, Int128 b) => !(a == b);

    public static bool operator <(Int128 a, Int128 b) => a._high < b._high || a._high == b._high && a._low < b._low;

    public static bool operator >(Int128 a, Int128 b) => b < a;

    public static bool operator <=(Int128 a, Int128 b) => !(b < a);

    public static bool operator >=(Int128 a, Int128 b) => !(a < b);

    public static Int128 Min(Int128 a, Int128 b) => a < b ? a : b;

    public static Int128 Max(Int128 a, Int128 b) => a < b ? b : a;

    public static Int128 Clamp(Int128 value, Int128 min, Int128 max) => Min(Max(value, min), max);

    /// <summary>Reads decimal digits and nothing else.</summary>
    public static Int128? ParseDigits(string digits) =>
        System.Int128.TryParse(digits, NumberStyles.None, null, out var value) ? Of(value) : null;

    /// <summary>Rounds toward zero.</summary>
    public (Int128 Quotient, long Remainder) DivRem(long divisor)
    {
        var quotient = FitsLong && divisor > 0 ? (long)_low / divisor : WideQuotient(divisor);
        return (quotient, (long)(this - quotient * divisor));
    }

    public int CompareTo(Int128 other) => this < other ? -1 : other < this ? 1 : 0;

    public bool Equals(Int128 other) => this == other;

    public override bool Equals(object? obj) => obj is Int128 other && this == other;

    public override int GetHashCode() => ((long)_low ^ _high).GetHashCode();

    public override string ToString() => ToString(null, CultureInfo.InvariantCulture);

    public string ToString(string? format, IFormatProvider? formatProvider) =>
        FitsLong ? ((long)_low).ToString(format, formatProvider) : WideToString(format, formatProvider);

    private static Int128 Of(System.Int128 value) => new((long)(value >> 64), (ulong)value);

    // The wide cases stay out of line, so that their callers can be compiled ahead of time. Division has a second reason: where
    // .NET 10.0.12 inlines two equal ones into a method, it merges them into a temporary that overwrites the return address.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Int128 WideQuotient(long divisor) => Of(Native / divisor);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double WideToDouble() => (double)Native;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private decimal WideToDecimal() => (decimal)Native;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private string WideToString(string? format, IFormatProvider? provider) => Native.ToString(format, provider);
}

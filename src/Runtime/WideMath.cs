using System.Runtime.CompilerServices;

namespace Recompiler;

internal static class WideMath
{
    /// <summary>
    /// Use this for every division of an <see cref="Int128"/>. Where .NET 10.0.12 inlines two equal ones into a method, such as
    /// a quotient and its remainder, it merges them into a temporary that overwrites the return address.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (Int128 Quotient, long Remainder) DivRem(this Int128 dividend, long divisor)
    {
        var quotient = dividend / divisor;
        return (quotient, (long)(dividend - quotient * divisor));
    }
}

namespace Recompiler.Frontend.Assembly;

/// <summary>The directives that move the address or put data there.</summary>
internal static class LayoutDirectives
{
    public static void Origin(Pass pass, TokenReader operands)
    {
        if (Count(pass, operands, "the origin", least: 0) is { } address) pass.Layout.MoveTo(pass.Linker?.Origin(address) ?? address);
    }

    public static void Align(Pass pass, TokenReader operands)
    {
        if (Count(pass, operands, "the alignment", least: 1) is { } step) pass.Layout.Align(step);
    }

    public static void Space(Pass pass, TokenReader operands)
    {
        var count = Count(pass, operands, "the count", least: 0) ?? 0;
        var fill = operands.Take(",") ? Fit(pass, pass.Evaluate(operands), pass.Dialect.Shape.WordBits) : 0;
        pass.Budget.Spend(count);
        for (var i = 0; i < count; i++) pass.Layout.Emit(fill);
    }

    /// <summary>Steps over words and leaves them unprogrammed.</summary>
    public static void Reserve(Pass pass, TokenReader operands)
    {
        var count = Count(pass, operands, "the count", least: 0) ?? 0;
        pass.Budget.Spend(count);
        for (var i = 0; i < count; i++) pass.Layout.Advance();
    }

    /// <summary>Values and strings. Each value or character takes a word, or several when it is wider than one.</summary>
    public static void Data(Pass pass, TokenReader operands, int bits, bool highFirst = false)
    {
        var wordBits = pass.Dialect.Shape.WordBits;
        var words = (bits + wordBits - 1) / wordBits;
        do
        {
            if (operands.Peek().Kind != TokenKind.String) Emit(Fit(pass, pass.Evaluate(operands), bits));
            else foreach (var character in Characters(pass, operands.Next())) Emit(character);
        }
        while (operands.Take(","));

        void Emit(long value)
        {
            for (var i = 0; i < words; i++) pass.Layout.Emit(value >> wordBits * (highFirst ? words - 1 - i : i));
        }
    }

    public static void TerminatedString(Pass pass, TokenReader operands)
    {
        Data(pass, operands, 8);
        pass.Layout.Emit(0);
    }

    private static string Characters(Pass pass, Token text)
    {
        pass.Budget.Spend(text.Text.Length);
        return Literals.Unescape(text.Unquoted, pass.Dialect.Syntax, out var problem) ?? throw new LineException(problem!);
    }

    private static long Fit(Pass pass, long? value, int bits)
    {
        if (value is not { } known) return 0;
        if (!Operand.FitsEitherSign(known, bits)) pass.Report($"{Operand.Show(known)} does not fit {bits} bits");
        return known & (1L << bits) - 1;
    }

    private static int? Count(Pass pass, TokenReader operands, string what, int least)
    {
        var most = pass.Dialect.Shape.RomWords;
        if (pass.Evaluate(operands) is not { } value) return null;
        if (value >= least && value <= most) return (int)value;
        pass.Report(value < least
            ? $"{what} must be at least {least}, not {value}"
            : $"{what} {Operand.Show(value)} is past the end of the ROM, which has {Operand.Show(most)} words");
        return null;
    }
}

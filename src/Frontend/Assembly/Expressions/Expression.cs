namespace Recompiler.Frontend.Assembly;

/// <summary>Where an expression gets its symbols, and where its problems go.</summary>
internal interface IValues
{
    long? ValueOf(string symbol);

    void Report(string problem);
}

/// <summary>A parsed expression. Its value is null while a symbol is unknown, or once a problem has been reported.</summary>
internal abstract class Expression(int depth)
{
    public int Depth { get; } = depth;

    public abstract long? Evaluate(IValues values);

    private static long? Fail(IValues values, string problem)
    {
        values.Report(problem);
        return null;
    }

    public sealed class Number(long? value) : Expression(1)
    {
        public override long? Evaluate(IValues values) => value;
    }

    public sealed class Symbol(string name) : Expression(1)
    {
        public override long? Evaluate(IValues values) => values.ValueOf(name);
    }

    public sealed class Choice(Expression condition, Expression then, Expression otherwise)
        : Expression(1 + Math.Max(condition.Depth, Math.Max(then.Depth, otherwise.Depth)))
    {
        public override long? Evaluate(IValues values) =>
            condition.Evaluate(values) is { } value ? (value != 0 ? then : otherwise).Evaluate(values) : null;
    }

    public sealed class BitOf(Expression register, Expression bit) : Expression(1 + Math.Max(register.Depth, bit.Depth))
    {
        public override long? Evaluate(IValues values)
        {
            if ((register.Evaluate(values), bit.Evaluate(values)) is not ({ } address, { } number)) return null;
            number = BitName.From(number)?.Bit ?? number;
            if (address is < 0 or > BitName.LastRegister) return Fail(values, $"{Operand.Show(address)} is not a register");
            return number is < 0 or > BitName.LastBit
                ? Fail(values, $"bit {Operand.Show(number)} is out of range: 0 to {BitName.LastBit}")
                : new BitName((int)address, (int)number).Value;
        }
    }

    public sealed class Binary(string sign, Expression left, Expression right) : Expression(1 + Math.Max(left.Depth, right.Depth))
    {
        public override long? Evaluate(IValues values)
        {
            var first = left.Evaluate(values);
            if (sign == "&&" && first is null or 0) return first;
            if (sign == "||" && first != 0) return first is null ? null : 1;
            if ((first, right.Evaluate(values)) is not ({ } a, { } b)) return null;

            if ((BitName.From(a) ?? BitName.From(b)) is { } bit) return Fail(values, $"the bit {bit} is not a number");
            if (sign is "/" or "%" && b == 0) return Fail(values, "division by zero");
            if (sign is "<<" or ">>" && b is < 0 or > 63) return Fail(values, $"cannot shift by {b}");
            return Overflows(a, b) ? Fail(values, "the value does not fit 64 bits") : Apply(a, b);
        }

        private bool Overflows(long a, long b) => sign switch
        {
            "+" => ((a ^ (a + b)) & (b ^ (a + b))) < 0,
            "-" => ((a ^ b) & (a ^ (a - b))) < 0,
            "*" => Math.BigMul(a, b, out var low) != low >> 63,
            "/" or "%" => a == long.MinValue && b == -1,
            "<<" => a << (int)b >> (int)b != a,
            _ => false,
        };

        private long Apply(long a, long b) => sign switch
        {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "%" => a % b,
            "<<" => a << (int)b,
            ">>" => a >> (int)b,
            "&" => a & b,
            "|" => a | b,
            "^" => a ^ b,
            _ => Holds(a, b) ? 1 : 0,
        };

        private bool Holds(long a, long b) => sign switch
        {
            "==" => a == b,
            "!=" => a != b,
            "<" => a < b,
            "<=" => a <= b,
            ">" => a > b,
            ">=" => a >= b,
            _ => b != 0, // && and ||, where the left side did not decide
        };
    }
}

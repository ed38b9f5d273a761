using Recompiler.Chips;
using Recompiler.Conditions;
using Recompiler.IR;

namespace Recompiler.Scripts;

/// <summary>What a line of a script asks for, with its names looked up.</summary>
internal abstract record Step(int Line)
{
    /// <summary>The steps in the order in which they act, with every repeat written out.</summary>
    public static IEnumerable<Step> Unroll(IReadOnlyList<Step> steps)
    {
        foreach (var step in steps)
        {
            if (step is not Repeat repeat) yield return step;
            else
            {
                for (long round = 0; round < repeat.Times; round++)
                    foreach (var inner in Unroll(repeat.Body)) yield return inner;
            }
        }
    }
}

/// <summary>A step that takes a time which is known beforehand.</summary>
internal record Wait(int Line, Duration Duration) : Step(Line);

internal sealed record WaitUntil(int Line, Condition Condition, Duration Within) : Step(Line);

internal sealed record DrivePin(int Line, InputPin Pin, bool High) : Step(Line);

internal sealed record SetCell(int Line, Cell Cell, long Value) : Step(Line);

internal sealed record WriteRegister(int Line, Peripheral Register, byte Value) : Step(Line);

internal sealed record Expect(int Line, Condition Condition) : Step(Line);

internal sealed record Repeat(int Line, long Times, IReadOnlyList<Step> Body) : Step(Line);

internal sealed record Picture(int Line, string Path) : Step(Line);

/// <summary>Compares the LCD with a calendar that stands at <paramref name="From"/> when the step starts.</summary>
internal sealed record CheckCalendar(int Line, DatePattern Pattern, DateTime From, Duration Duration, Duration Every)
    : Wait(Line, Duration);

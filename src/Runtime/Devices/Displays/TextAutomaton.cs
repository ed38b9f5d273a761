namespace Recompiler.Devices.Displays;

/// <summary>
/// Looks for a text in what a display's cells read as, a piece at a time, taking a run of spaces as one.
/// A state is how many characters match so far. Every display ends in a space.
/// </summary>
internal sealed class TextAutomaton
{
    public const int Failed = -1;

    private readonly string _goal;
    private readonly bool _whole;

    public TextAutomaton(string text, bool whole)
    {
        (_whole, _goal) = (whole, Display.Normalize(text));
        if (whole && _goal.Length > 0) _goal += ' ';
    }

    public bool Accepts(int state) => state == _goal.Length;

    public int Step(int state, string piece)
    {
        foreach (var c in piece)
        {
            if (state == Failed || !_whole && Accepts(state)) break;
            if (c == ' ' && (state == 0 || _goal[state - 1] == ' ')) continue;
            state = state < _goal.Length && _goal[state] == c ? state + 1 : _whole ? Failed : FallBack(state, c);
        }
        return state;
    }

    // The longest start of the goal that ends with this character.
    private int FallBack(int state, char c)
    {
        for (var length = state; length > 0; length--)
            if (_goal[length - 1] == c && _goal.AsSpan(0, state).EndsWith(_goal.AsSpan(0, length - 1))) return length;
        return 0;
    }
}

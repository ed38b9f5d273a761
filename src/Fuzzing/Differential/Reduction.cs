namespace Recompiler.Fuzzing.Differential;

internal static class Reduction
{
    /// <summary>Drops all the items, or else each half in the same way, wherever those that are left still suffice.</summary>
    public static T[] Needed<T>(T[] items, Func<T[], bool> suffices, Func<bool>? mayGoOn = null)
    {
        var dropped = new bool[items.Length];
        Drop(0, items.Length);
        return Left();

        T[] Left() => [.. items.Where((_, index) => !dropped[index])];

        void Drop(int start, int count)
        {
            if (count == 0 || mayGoOn?.Invoke() == false) return;
            Array.Fill(dropped, true, start, count);
            if (suffices(Left())) return;
            Array.Fill(dropped, false, start, count);
            if (count == 1) return;
            Drop(start, count / 2);
            Drop(start + count / 2, count - count / 2);
        }
    }
}

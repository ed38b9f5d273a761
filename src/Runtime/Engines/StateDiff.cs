namespace Recompiler.Engines;

internal static class StateDiff
{
    /// <summary>A line for each way in which two simulations of one chip differ: time, count, faults and every cell.</summary>
    public static List<string> Between(Simulation expected, Simulation actual)
    {
        List<string> lines = [];
        Compare("tick", expected.Now, actual.Now);
        Compare("instructions", expected.Instructions, actual.Instructions);
        if (!expected.Faults.Raised.SequenceEqual(actual.Faults.Raised)) Compare("faults", Faults(expected), Faults(actual));
        if (expected.State.ChipBytes.SequenceEqual(actual.State.ChipBytes)) return lines;
        foreach (var cell in expected.State.Layout.Fields.SelectMany(field => field.Cells))
            Compare(cell.Name, $"0x{expected.State[cell]:X}", $"0x{actual.State[cell]:X}");
        return lines;

        void Compare(string name, object left, object right)
        {
            if (!left.Equals(right)) lines.Add($"{name}: expected {left}, got {right}");
        }
    }

    private static string Faults(Simulation simulation) =>
        $"[{string.Join(", ", simulation.Faults.Raised.Select(fault => $"{fault.Kind} at 0x{fault.Pc:X}, tick {fault.Tick}"))}]";
}

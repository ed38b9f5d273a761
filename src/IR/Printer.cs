using System.Text;

namespace Recompiler.IR;

/// <summary>IR as text. An expression that would make a long line gets a name of its own.</summary>
internal sealed class Printer
{
    private const int LongestExpression = 48;

    private readonly StringBuilder _text = new();
    private Dictionary<Value, string> _names = [];
    private int _depth, _count;

    public static string Print(Block block)
    {
        var printer = new Printer();
        printer.Add(block, null);
        return printer._text.ToString();
    }

    public static string Print(Region region) => string.Concat(region.Nodes.Select(node =>
    {
        var facts = node.Facts.Select(fact => fact.Value.IsConstant
            ? $"{fact.Key}={Number(fact.Value.Low)}"
            : $"{fact.Key}&{Number((fact.Value.Zeros | fact.Value.Ones) & fact.Key.Mask)}={Number(fact.Value.Ones)}");
        return $"node{node.Id}: {Place(node.Site)}, slack {node.SlackOnEntry}, given {string.Join(' ', facts)}\n{Print(node.Body)}";
    }));

    private static string Place(int site) => $"{(Site.IsScheduler(site) ? "scheduler at " : "")}0x{Site.Pc(site):X3}";

    private static string Number(long number) => number < 10 ? $"{number}" : $"0x{number:X}";

    private static string Symbol(Op op) => op switch
    {
        Op.Add => "+",
        Op.Subtract => "-",
        Op.Multiply => "*",
        Op.Divide => "/",
        Op.And => "&",
        Op.Or => "|",
        Op.Xor => "^",
        Op.ShiftLeft => "<<",
        Op.ShiftRight => ">>",
        Op.Equal => "==",
        _ => "<",
    };

    private void Add(Block block, (Value Result, Value Chosen)? choice)
    {
        var outer = _names;
        (_names, _depth) = (new(outer), _depth + 1);
        var ending = block.StartOfExit;
        var constants = block.Skip(ending).OfType<Write>().Where(write => write.Value.IsConstant).ToList();
        foreach (var statement in block)
        {
            if (statement is Leave && constants.Count > 0) Line(string.Join(", ", constants.Select(Describe)));
            if (statement is If branch) Add(branch);
            else if (!constants.Exists(write => ReferenceEquals(write, statement))) Line(Describe(statement));
        }
        if (choice is var (result, chosen)) Line($"{Name(result)} = {Show(chosen)}");
        (_names, _depth) = (outer, _depth - 1);
    }

    private void Add(If branch)
    {
        if (branch.Choice is not null) Name(branch.Choice.Result);
        Line($"if {Show(branch.Condition)}");
        Add(branch.Then, branch.Choice is null ? null : (branch.Choice.Result, branch.Choice.Then));
        if (branch.Else.Count == 0 && branch.Choice is null) return;
        Line("else");
        Add(branch.Else, branch.Choice is null ? null : (branch.Choice.Result, branch.Choice.Else));
    }

    private string Describe(Statement statement) => statement switch
    {
        Read read => $"{Name(read.Result)} = {read.Cell}",
        Write write => $"{write.Cell} = {Show(write.Value)}",
        ReadAt read => $"{Name(read.Result)} = {read.Array.Name}[{Show(read.Index)}]",
        WriteAt write => $"{write.Array.Name}[{Show(write.Index)}] = {Show(write.Value)}",
        Spend spend => $"spend {Show(spend.Ticks)} ticks, {Show(spend.Instructions)} instructions",
        Guard guard => $"guard {guard.Ticks}",
        Raise raise => $"raise {raise.Kind} at {Show(raise.Pc)}",
        Decline => "decline",
        Tally tally => $"{(tally.Fills ? "fill" : "tally")} {Show(tally.Index)}",
        Continue next => next.ToScheduler ? "reschedule" : "next",
        Jump jump => $"goto node{jump.Target.Id}",
        Leave { Reason: LeaveReason.Uncompiled } leave => $"leave for {Place(leave.Site)}",
        _ => $"leave: {((Leave)statement).Reason}",
    };

    private string Show(Value value, bool nested = false)
    {
        if (value.IsConstant) return Number(value.Number);
        if (value.Op == Op.Variable || _names.ContainsKey(value)) return Name(value);
        var text = value.Op switch
        {
            Op.Min or Op.Max => $"{(value.Op == Op.Min ? "min" : "max")}({Show(value.A)}, {Show(value.B)})",
            Op.Lookup => $"{((Table)value.Target!).Name}[{Show(value.A)}]",
            Op.Call => $"{((HostFunction)value.Target!).Name}({Show(value.A)}, {Show(value.B)}, {Show(value.C)})",
            Op.Select => $"{Show(value.A, true)} ? {Show(value.B, true)} : {Show(value.C, true)}",
            _ => $"{Show(value.A, true)} {Symbol(value.Op)} {Show(value.B, true)}",
        };
        if (text.Length <= LongestExpression)
            return nested && value.Op is not (Op.Min or Op.Max or Op.Lookup or Op.Call) ? $"({text})" : text;
        Line($"{Name(value)} = {text}");
        return Name(value);
    }

    private string Name(Value value) => _names.TryGetValue(value, out var name) ? name : _names[value] = $"v{_count++}";

    private void Line(string line) => _text.Append(' ', _depth * 4).Append(line).Append('\n');
}

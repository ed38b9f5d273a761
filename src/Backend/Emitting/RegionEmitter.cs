using System.Reflection.Emit;
using System.Text;
using Recompiler.IR;
using static System.Reflection.Emit.OpCodes;

namespace Recompiler.Backend;

/// <summary>Runs from a node of a region, by its number, to an exit.</summary>
/// <returns>The number of the exit; or the complement of that of the next node, if it lies in another method.</returns>
internal delegate long RegionCode(nint state, FaultLog faults, int node);

/// <summary>Turns as many of a lowered region's nodes as fit into one method.</summary>
internal sealed class RegionEmitter : StatementEmitter
{
    private const double TooFull = 0.95;

    private readonly Dictionary<Node, Label> _labels = [];
    private readonly Dictionary<Cell, LocalBuilder> _budget = [];
    private readonly LocalBuilder _result;
    private readonly Label _epilogue;

    private RegionEmitter(List<Node> nodes, int first, int most, CompilerSettings settings)
        : this(settings.Lists ? new StringBuilder() : null)
    {
        var dispatch = Il.NewLabel();
        Il.Branch(Br, dispatch);
        for (First = first; Count < most && Il.Fullness < settings.MethodFullness; Count++)
        {
            var node = nodes[first + Count];
            Il.Mark(LabelOf(node));
            Values.CountUses(node.Body);
            Emit(node.Body);
        }

        Il.Mark(dispatch);
        Dispatch(nodes);
        EmitEpilogue();
    }

    private RegionEmitter(StringBuilder? listing) : base("region", typeof(long), typeof(int), listing)
    {
        (Listing, _result, _epilogue) = (listing, Il.TakeLocal(), Il.NewLabel());
        foreach (var cell in Budget.Cells)
        {
            Address(cell.Offset);
            Il.Emit(Ldind_I8);
            Il.Store(_budget[cell] = Il.TakeLocal());
        }
    }

    /// <summary>The number of its first node.</summary>
    public int First { get; }

    public int Count { get; }
    public List<Exit> Exits { get; } = [];
    public StringBuilder? Listing { get; }

    /// <summary>The methods of a region, which take its nodes in order.</summary>
    public static List<RegionEmitter> Emit(Region region, CompilerSettings settings)
    {
        List<RegionEmitter> methods = [];
        for (var first = 0; first < region.Nodes.Count; first += methods[^1].Count)
        {
            var method = new RegionEmitter(region.Nodes, first, region.Nodes.Count - first, settings);
            while (method.Il.Fullness > TooFull && method.Count > 1) method = new(region.Nodes, first, method.Count * 3 / 4, settings);
            methods.Add(method);
        }
        return methods;
    }

    public RegionCode Compile() => Compile<RegionCode>();

    // The constants stored just before leaving go into a table, which keeps the rare ways out short.
    protected override void EmitStatements(Block block)
    {
        var ending = block.StartOfExit;
        List<Write> constants = [];
        for (var index = 0; index < block.Count; index++)
        {
            if (index >= ending && block[index] is Write write)
            {
                constants.RemoveAll(earlier => earlier.Cell == write.Cell);
                if (write.Value.IsConstant && write.Cell.Kind != CellKind.Budget)
                {
                    constants.Add(write);
                    continue;
                }
            }
            if (block[index] is IR.Leave leave)
            {
                Return(Exits.Count);
                Exits.Add(new Exit(leave, constants));
            }
            else
            {
                Emit(block[index]);
            }
        }
    }

    protected override void Emit(Statement statement)
    {
        switch (statement)
        {
            case Read { Cell.Kind: CellKind.Budget } read:
                Il.Load(_budget[read.Cell]);
                Il.Store(Values.Define(read.Result));
                break;
            case Write { Cell.Kind: CellKind.Budget } write:
                Values.Push(write.Value);
                Il.Store(_budget[write.Cell]);
                break;
            case Jump jump: Il.Branch(Br, LabelOf(jump.Target)); break;
            default: base.Emit(statement); break;
        }
    }

    private Label LabelOf(Node node) => _labels.TryGetValue(node, out var label) ? label : _labels[node] = Il.NewLabel();

    private void Dispatch(List<Node> nodes)
    {
        Il.Emit(Ldarg_3);
        Il.Int32(First);
        Il.Emit(Sub);
        Il.Switch([.. nodes.GetRange(First, Count).Select(LabelOf)]);
        Il.Branch(Br, LabelOf(nodes[First]));
        for (var number = 0; number < nodes.Count; number++)
        {
            if (number >= First && number < First + Count || !_labels.TryGetValue(nodes[number], out var elsewhere)) continue;
            Il.Mark(elsewhere);
            Return(~number);
        }
    }

    private void Return(int result)
    {
        Il.Int64(result);
        Il.Store(_result);
        Il.Branch(Br, _epilogue);
    }

    private void EmitEpilogue()
    {
        Il.Mark(_epilogue);
        foreach (var cell in Budget.Cells)
        {
            Address(cell.Offset);
            Il.Load(_budget[cell]);
            Il.Emit(Stind_I8);
        }
        Il.Load(_result);
        Il.Emit(Ret);
    }
}

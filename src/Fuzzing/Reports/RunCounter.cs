using Recompiler.Backend;
using Recompiler.Engines;
using Recompiler.Fuzzing.Campaigns;
using Recompiler.Fuzzing.Coverage;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Reports;

/// <summary>
/// Counts, on the reference interpreter, how many entries of a corpus run each instruction. Whatever the corpus covers,
/// some entry's last move covered first, so only those are played.
/// </summary>
internal sealed class RunCounter(Target target)
{
    private const int StepsForAnEdge = 20_000_000, StepsOtherwise = 20_000;

    private readonly Simulation _simulation = new(target.Chip, Engine.Interpreter);
    private readonly Address?[] _addresses = new Address?[target.Chip.Lifter.Pc.Mask + 1];

    public int this[int address] => address < _addresses.Length ? _addresses[address]?.Entries ?? 0 : 0;

    private bool HasFaulted => _simulation.Faults.Raised is [.., var last] && target.Finds(last.Kind.Name);

    public void Count(Entry entry)
    {
        if (entry.Moment is not { Parent: { } parent } moment) return;
        _simulation.Restore(parent.Checkpoint);
        target.QueueChanges(_simulation, parent.Time, parent.Held, moment.Held);
        var isShort = target.IsBrief(moment.Move) && (entry.Gain == Gain.Edge || parent.Depth == 0);
        Run(moment.Time, isShort ? StepsForAnEdge : StepsOtherwise);

        // A move may end between a new branch and the code that it leads to.
        if (isShort) Run(moment.Time + target.Second, StepsOtherwise);

        void Run(long stop, int steps)
        {
            var probe = new Probe(this, entry, steps);
            _simulation.Run(stop, ref probe);
        }
    }

    // Some chips fetch the instruction that they skip: a way out that path cells decide before anything else is read.
    private FlatCode? SkipTest(int pc)
    {
        var lifter = target.Chip.Lifter;
        var step = IrBuilder.Build(ir => lifter.Instruction(ir, pc));
        var first = step.FindIndex(statement =>
            statement is If or ReadAt || statement is Read read && !lifter.PathCells.Contains(read.Cell));
        return first >= 0 && step[first] is If { Then.Ends: true, Else.Count: 0 } skip
            ? new([.. step[..first].OfType<Read>()], skip.Condition)
            : null;
    }

    private void Visit(int pc, Entry entry)
    {
        var address = _addresses[pc] ??= new(SkipTest(pc));
        if (address.LastEntry == entry) return;
        long isSkipped = 0;
        if (address.SkipTest is { } test) Evaluator.Run(test, _simulation.State, null, out isSkipped);
        if (isSkipped == 0) (address.LastEntry, address.Entries) = (entry, address.Entries + 1);
    }

    private sealed record Address(FlatCode? SkipTest)
    {
        public Entry? LastEntry { get; set; }
        public int Entries { get; set; }
    }

    private struct Probe(RunCounter counter, Entry entry, int steps) : IProbe
    {
        public bool StopsAt(int site)
        {
            if (!Site.IsScheduler(site)) counter.Visit(Site.Pc(site), entry);
            return --steps < 0 || counter.HasFaulted;
        }
    }
}

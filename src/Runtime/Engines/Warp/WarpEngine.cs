using Recompiler.IR;

namespace Recompiler.Engines.Warp;

/// <summary>Skips along a grid of spans where that pays, and leaves the rest to the JIT. docs/warp.md explains how.</summary>
internal sealed class WarpEngine(Simulation simulation, Lifter lifter, Executor executor, EngineSettings settings)
{
    // Estimated host nanoseconds: of the JIT for an instruction and for a simulated second, and of a turn between looks at the host.
    private const double InstructionCost = 0.4, SecondCost = 4, LongestTurn = 5e7;

    private readonly Ledger _ledger = new();
    private Memo? _memo;
    private Int128 _bookedAt, _quietUntil = simulation.Chip.TicksPerSecond * 2;
    private long _bookedInstructions, _bookedCost, _turnEndsAt;
    private int _faults;

    private long[] Spans => field ??= settings.WarpSpans ?? UsualSpans(simulation.Chip.TicksPerSecond);

    // The JIT pays nothing for the loops that a lifter takes in closed form. What was skipped is taken to be like what was run.
    private double ExecutedShare =>
        Math.Clamp(1 - simulation.State.Budget.Leapt / (simulation.Statistics.Compiled + simulation.Statistics.Interpreted + 1.0), 0, 1);

    /// <summary>Runs toward the stop, perhaps not all the way. Returns true where the IR stops it.</summary>
    public bool Advance(Int128 stop)
    {
        (_bookedAt, _bookedInstructions, _faults) = (simulation.Now, simulation.Instructions, simulation.Faults.Raised.Count);
        var nextInput = simulation.Inputs.Count > 0 ? simulation.Inputs.Next.Tick : Int128.MaxValue;
        var horizon = Int128.Max(stop, Int128.Min(simulation.Horizon, nextInput));
        if (!settings.Eager && !_ledger.IsWorthTrying((double)(horizon - simulation.Now)))
        {
            // Short turns at first, so that the cost of a second is known before much of a long run has gone.
            if (simulation.Now >= _quietUntil) _quietUntil = simulation.Now * 4;
            return RunEveryInstruction(Int128.Min(stop, _quietUntil));
        }

        if (_memo is null || _memo.Bytes > settings.WarpBytes)
            (_memo, _bookedCost) = (new Memo(simulation, lifter, Spans) { MayGoOn = MayGoOn }, 0);
        _turnEndsAt = _memo.Cost + (long)LongestTurn;
        while (simulation.Now < stop && MayGoOn())
        {
            var (level, length) = LongestSpan(stop);
            if (level < 0) return RunEveryInstruction(Int128.Min(stop, simulation.Now + length));
            var outcome = _memo.Run(level, length, out _);
            if (outcome == Outcome.Stopped) return true;
            if (outcome == Outcome.Interrupted) break;
        }
        BookSkipping();
        var statistics = simulation.Statistics;
        if (statistics.Skipped / 100 > statistics.Compiled + statistics.Interpreted) statistics.Obstacles = [];
        else if (!_ledger.HasCredit && !settings.Eager) statistics.Obstacles = _memo.Obstacles.Worst();
        return false;
    }

    /// <summary>Spans that divide a clock's own cycles, each a multiple of the one before.</summary>
    private static long[] UsualSpans(long ticksPerSecond)
    {
        List<long> spans = [ticksPerSecond / 64];
        foreach (var factor in (int[])[8, 8, 10, 6, 10, 6, 6, 4]) spans.Add(spans[^1] * factor);
        while (spans[^1] < Budget.Never / 64 && spans.Count < 22) spans.Add(spans[^1] * 4);
        return [.. spans];
    }

    /// <summary>The highest level with a span that starts about now and ends by the stop; or -1, and the way to the grid.</summary>
    private (int Level, long Length) LongestSpan(Int128 stop)
    {
        // The last instruction before a grid line runs a little past it.
        var past = simulation.Now.DivRem(Spans[0]).Remainder;
        var (line, level) = (simulation.Now - past, -1);
        if (past <= Spans[0] / 4)
            while (level + 1 < Spans.Length && line + Spans[level + 1] <= stop && line.DivRem(Spans[level + 1]).Remainder == 0) level++;
        return (level, Spans[Math.Max(level, 0)] - past);
    }

    private bool MayGoOn()
    {
        // Until time has passed there is nothing to book, and a turn that ended here would get nowhere.
        if (simulation.Now == _bookedAt) return true;
        BookSkipping();
        return (_ledger.HasCredit || settings.Eager) && _memo!.Cost < _turnEndsAt && _memo.Bytes <= settings.WarpBytes
            && simulation.Faults.Raised.Count == _faults;
    }

    private bool RunEveryInstruction(Int128 stop)
    {
        if (_memo is not null) BookSkipping();
        var stopped = executor.RunEveryInstruction(stop);
        Book(null);
        return stopped;
    }

    private void BookSkipping()
    {
        Book(_memo!.Cost - _bookedCost);
        simulation.Statistics.WarpCost += _memo.Cost - _bookedCost;
        _bookedCost = _memo.Cost;
    }

    private void Book(double? warpCost)
    {
        var ticks = (double)(long)(simulation.Now - _bookedAt);
        var executed = (simulation.Instructions - _bookedInstructions) * ExecutedShare;
        var jitCost = executed * InstructionCost + ticks / simulation.Chip.TicksPerSecond * SecondCost;
        _ledger.Book(ticks, jitCost, warpCost);
        (_bookedAt, _bookedInstructions) = (simulation.Now, simulation.Instructions);
    }
}

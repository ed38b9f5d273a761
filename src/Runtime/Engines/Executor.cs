using Recompiler.Engines.Warp;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>The engines that run one lifter between pin changes, each falling back on the next.</summary>
internal sealed class Executor(Simulation simulation, Lifter lifter, ChipInterpreter interpreter, EngineSettings settings)
{
    // Compiling the loops of the interpreter and the JIT takes far longer than this many steps, and a short run needs no more.
    private int _openingSteps = settings.Eager ? 0 : 10_000;
    private Int128 _stop;

    public Jit Jit => field ??= new Jit(lifter, interpreter, simulation, settings, RunAhead);

    private WarpEngine Warp => field ??= new WarpEngine(simulation, lifter, this, settings);

    /// <summary>Runs toward the stop, perhaps not all the way. Returns true where the IR stops it.</summary>
    public bool Advance(Int128 stop) => simulation.Engine == Engine.Warp ? Warp.Advance(stop) : RunEveryInstruction(stop);

    public bool RunEveryInstruction(Int128 stop)
    {
        var statistics = simulation.Statistics;
        var uncompiled = simulation.Instructions - statistics.Compiled;
        simulation.Begin(simulation.Slice(_stop = stop));
        var probe = new NoProbe();
        var finished = simulation.Engine == Engine.Interpreter
            ? interpreter.Run(ref probe)
            : _openingSteps > 0 && interpreter.RunOpening(ref _openingSteps) || Jit.Run();
        if (finished) simulation.Now = simulation.Faults.StopTick - simulation.State.Budget.Remaining;
        else simulation.Synchronize();
        statistics.Interpreted += simulation.Instructions - statistics.Compiled - uncompiled;
        return !finished;
    }

    private double RunAhead()
    {
        var now = simulation.Faults.StopTick - simulation.State.Budget.Remaining;
        return (double)(Int128.Max(_stop, simulation.Horizon) - now) / ((double)now + 1);
    }
}

using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>Moves a simulation on between pin changes.</summary>
internal sealed class Executor(Simulation simulation, ChipInterpreter interpreter, EngineSettings settings)
{
    private readonly ChipInterpreter _core = simulation.Engine == Engine.Interpreter
        ? interpreter
        : new IrInterpreter(settings.Lifter ?? simulation.Chip.Lifter, simulation.State, simulation.Faults);

    /// <summary>A stop near enough that the host gets a word in about once a second.</summary>
    public Int128 Slice(Int128 stop) => Int128.Min(stop, simulation.Now + ((Int128)simulation.Chip.ShortestInstruction << 26));

    /// <summary>Runs toward the stop, perhaps not all the way. Returns true where the condition is met.</summary>
    public bool Advance(Int128 stop, StopCondition? until)
    {
        var before = simulation.Instructions;
        simulation.Begin(Slice(stop));
        var met = false;
        if (until is null) _core.Run();
        else
        {
            var probe = new ConditionProbe(simulation, until);
            met = !_core.Run(ref probe) || probe.StopsAt(0);
        }
        simulation.Synchronize();
        if (_core == interpreter) simulation.Statistics.Interpreted += simulation.Instructions - before;
        else simulation.Statistics.Compiled += simulation.Instructions - before;
        return met;
    }

    private struct ConditionProbe(Simulation simulation, StopCondition until) : IProbe
    {
        private int _faultsSeen = simulation.Faults.Raised.Count;

        public bool StopsAt(int site)
        {
            while (_faultsSeen < simulation.Faults.Raised.Count)
                if (until.OnFault?.Invoke(simulation.Faults.Raised[_faultsSeen++].Kind) ?? _faultsSeen++ < 0) return true;
            if (until.When is null) return false;
            simulation.Synchronize();
            return until.When.Evaluate(simulation.State) != 0;
        }
    }
}

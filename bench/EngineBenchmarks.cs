using System.Diagnostics;
using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using Recompiler.Backend;

namespace Recompiler.Bench;

/// <summary>One workload on each engine. It runs in this process, so that what each call did can be read back.</summary>
public class EngineBenchmarks
{
    private Firmware _firmware = null!;
    private Machine _machine = null!;
    private Duration _span;

    internal static Workload Workload { get; set; } = null!;

    /// <summary>The simulated seconds and the instructions of one call, by benchmark.</summary>
    internal static Dictionary<string, (double Seconds, long Instructions)> Work { get; } = [];

    [GlobalSetup(Target = nameof(Interpreter))]
    public void WarmUpInterpreter() => WarmUp(Engine.Interpreter);

    [GlobalSetup(Targets = [nameof(Jit), nameof(Compile)])]
    public void WarmUpJit() => WarmUp(Engine.Jit);

    [GlobalSetup(Target = nameof(Warp))]
    public void Load() => _firmware = Workload.Load();

    [Benchmark]
    public void Interpreter() => Run(_machine, _span);

    [Benchmark]
    public void Jit() => Run(_machine, _span);

    [Benchmark]
    public void Warp() => Run(Workload.Start(_firmware, Engine.Warp), Workload.WarpSpan);

    /// <summary>The hot regions once more, from lifting to native code.</summary>
    [Benchmark]
    public void Compile()
    {
        var simulation = _machine.Simulation;
        foreach (var profile in simulation.Executor.Jit.Cache.Profiles())
        {
            var compiled = new RegionCompiler(simulation.Chip.Lifter, profile, new(ThriftyPolicy.MostNodes, long.MaxValue), new());
            foreach (var method in compiled.Methods) RuntimeHelpers.PrepareDelegate(method.Compile());
        }
    }

    private static void Run(Machine machine, Duration span, [CallerMemberName] string benchmark = "")
    {
        var instructions = machine.Instructions;
        machine.Run(span);
        Work[benchmark] = (span.TotalSeconds, machine.Instructions - instructions);
    }

    // Doubles the span until a call takes a tenth of a second three times running, so that no compile is taken for the steady state.
    private void WarmUp(Engine engine)
    {
        (_machine, _span) = (Workload.Start(Workload.Load(), engine), Duration.FromSeconds(1));
        for (var slow = 0; slow < 3;)
        {
            var clock = Stopwatch.StartNew();
            _machine.Run(_span);
            if (clock.ElapsedMilliseconds >= 100) slow++;
            else (slow, _span) = (0, _span * 2);
        }
    }
}

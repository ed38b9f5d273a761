using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using System.Runtime.CompilerServices;
using Recompiler.Engines;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Robustness;

/// <summary>It measures the whole process, so no other test runs beside it.</summary>
[Collection(nameof(LeakTests)), CollectionDefinition(nameof(LeakTests), DisableParallelization = true)]
public class LeakTests
{
    private const int Machines = 10_000, CompilingEvery = 20;

    [Fact]
    public void Ten_thousand_dropped_machines_leave_no_compiled_code_and_no_memory()
    {
        var firmware = Boot.Program("loop: AI R0, 1 | JMP loop");
        MakeAndDrop(firmware, 2 * CompilingEvery);
        using var code = new NativeCode();
        var before = GC.GetTotalMemory(forceFullCollection: true);

        MakeAndDrop(firmware, Machines);

        // The runtime frees code some collections after its last use, and tells of it on a thread of its own.
        SpinWait.SpinUntil(() => Collect() && code.Made >= Machines / CompilingEvery && code.Live == 0, TimeSpan.FromMinutes(1));
        Assert.InRange(code.Made, Machines / CompilingEvery, int.MaxValue);
        Assert.Equal(0, code.Live);
        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, Machines * 200);
        GC.KeepAlive(firmware);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MakeAndDrop(Firmware firmware, int machines)
    {
        for (var index = 0; index < machines; index++)
        {
            var compiles = index % CompilingEvery == 0;
            var engine = index / CompilingEvery % 2 == 0 ? Engine.Jit : Engine.Warp;
            var machine = new Machine(firmware, engine, new EngineSettings { Eager = compiles }).After("2ms");
            Assert.True(machine.Instructions > 0);
        }
    }

    private static bool Collect()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Thread.Sleep(50);
        return true;
    }

    /// <summary>Follows the runtime's own account of the regions that it has compiled and freed.</summary>
    private sealed class NativeCode : EventListener
    {
        private const EventKeywords JitKeyword = (EventKeywords)0x10;

        // A name is made once and freed once, and the two events may come in either order.
        private readonly ConcurrentDictionary<string, bool> _made = [], _freed = [];

        public int Made => _made.Count;
        public int Live => _made.Keys.Count(name => !_freed.ContainsKey(name));

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "Microsoft-Windows-DotNETRuntime") EnableEvents(eventSource, EventLevel.Verbose, JitKeyword);
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData)
        {
            if (eventData.PayloadNames?.IndexOf("MethodName") is not (>= 0 and var at)) return;
            if (eventData.Payload[at] is not string name || !name.StartsWith("region", StringComparison.Ordinal)) return;
            if (eventData.EventName.StartsWith("MethodLoad", StringComparison.Ordinal)) _made[name] = true;
            if (eventData.EventName.StartsWith("MethodUnload", StringComparison.Ordinal)) _freed[name] = true;
        }
    }
}

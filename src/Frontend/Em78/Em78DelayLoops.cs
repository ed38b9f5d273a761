using System.Collections.Concurrent;
using static Recompiler.Frontend.Em78.Em78Operation;

namespace Recompiler.Frontend.Em78;

/// <summary>One turn of a loop that only passes time, from its closing jump round to that jump again. Every turn does the same.</summary>
internal sealed class Em78DelayLoop
{
    /// <summary>The register that counts the turns; none in a loop that never ends.</summary>
    public int? Counter { get; init; }

    /// <summary>-1 for DJZ and 1 for JZ.</summary>
    public int Step { get; init; }

    public long Cycles { get; set; }
    public long Instructions { get; set; }

    /// <summary>Counters of inner loops that the turn does not load. It finds them at zero, as the turn before left them.</summary>
    public HashSet<int> ZeroAtStart { get; } = [];

    /// <summary>Bits that the turn tests, and the values that keep it in the loop.</summary>
    public HashSet<(int Address, int Bit, int Value)> Tests { get; } = [];

    /// <summary>What the turn leaves in other registers.</summary>
    public Dictionary<int, int> Stores { get; } = [];

    public int? A { get; set; }
    public bool SetsZ { get; set; }

    /// <summary>Cycles from the start of the last WDTC to the end of the turn.</summary>
    public long? CyclesFromWdtc { get; set; }

    public bool HasEffects => A is not null || SetsZ || CyclesFromWdtc is not null || Stores.Count > 0 || Tests.Count > 0;
}

/// <summary>
/// Finds delay loops by running one turn on what the code itself makes known. A turn may hold NOP, WDTC, forward jumps,
/// loads of constants, bit tests and other such loops.
/// </summary>
internal sealed class Em78DelayLoops(ushort[] rom, Em78Profile profile)
{
    private const int LongestBody = 64, MostSteps = 4096;

    // Keeps 255 turns of the slowest cycle far inside 64 bits.
    private const long MostCycles = 1L << 36;

    private readonly ConcurrentDictionary<int, Em78DelayLoop?> _byJump = new();

    /// <summary>The loop that the JMP at this address closes while PS holds its page, if it is one.</summary>
    public Em78DelayLoop? ClosedBy(int jump) => _byJump.GetOrAdd(jump, Analyze);

    private int Target(int jump) =>
        jump / Em78Profile.PageWords * Em78Profile.PageWords + profile.Instructions.Decode(rom[jump])!.Value['x'];

    // Between two events, nothing but the program changes RAM, a port or RF; and the lifter knows when TCC will change.
    private bool CanWaitOn(int address) => profile.IsRam(address) || address is Em78Profile.TccRegister or Em78Profile.FlagRegister
        || address >= Em78State.FirstPort && address <= profile.LastPort;

    private Em78DelayLoop? Analyze(int jump)
    {
        if (jump >= rom.Length) return null;
        var head = Target(jump);
        if (head > jump || jump - head > LongestBody) return null;

        var last = head < jump ? profile.Instructions.Decode(rom[jump - 1]) : null;
        var counted = last is { Operation: DjzR or JzR } && profile.IsRam(last.Value['r']);
        var loop = counted ? new Em78DelayLoop { Counter = last!.Value['r'], Step = last.Value.Operation == DjzR ? -1 : 1 } : new();
        Pass(loop, 2, 1);
        if (!RunBody(loop, head, counted ? jump - 1 : jump)) return null;
        if (counted) Pass(loop, 1, 1);
        var changesWhatItTests = loop.Tests.Any(test => loop.Stores.ContainsKey(test.Address));
        return !changesWhatItTests && loop.ZeroAtStart.All(address => loop.Stores[address] == 0) ? loop : null;
    }

    private bool RunBody(Em78DelayLoop loop, int head, int end)
    {
        for (int pc = head, steps = 0; pc != end; steps++)
        {
            if (pc > end || steps > MostSteps || profile.Instructions.Decode(rom[pc]) is not { } i) return false;
            var (register, next, cycles) = (i['r'], pc + 1, i.Form.Cycles);
            var usable = i.Operation is Jbc or Jbs ? CanWaitOn(register) : profile.IsRam(register);
            if (i.Form.FieldMask('r') != 0 && (!usable || register == loop.Counter)) return false;
            switch (i.Operation)
            {
                case Nop: break;
                case Wdtc: loop.CyclesFromWdtc = 0; break;
                case MovK: loop.A = i['k']; break;
                case ClrA: (loop.A, loop.SetsZ) = (0, true); break;
                case ClrR: (loop.Stores[register], loop.SetsZ) = (0, true); break;
                case Store when loop.A is { } value: loop.Stores[register] = value; break;
                case DjzR or JzR:
                    if (loop.Stores.TryAdd(register, 0)) loop.ZeroAtStart.Add(register);
                    var count = loop.Stores[register] = loop.Stores[register] + (i.Operation == DjzR ? -1 : 1) & 0xFF;
                    if (count == 0) (next, cycles) = (pc + 2, 2);
                    break;
                case Jbc or Jbs:
                    // A waiting loop stays by not skipping its closing jump, and by skipping whatever else a test guards.
                    var skips = next != end || loop.Counter is not null;
                    loop.Tests.Add((register, i['b'], skips == (i.Operation == Jbs) ? 1 : 0));
                    if (skips) (next, cycles) = (pc + 2, 2);
                    break;
                case Jmp:
                    next = Target(pc);
                    if (next < head || next <= pc && !TakeInnerTurns(loop, ClosedBy(pc))) return false;
                    break;
                default: return false;
            }
            Pass(loop, cycles, 1);
            if (loop.Cycles > MostCycles) return false;
            pc = next;
        }
        return true;
    }

    private static bool TakeInnerTurns(Em78DelayLoop loop, Em78DelayLoop? inner)
    {
        if (inner?.Counter is not { } counter || !loop.Stores.TryGetValue(counter, out var count)) return false;
        if (inner.Stores.Keys.Any(address => address == loop.Counter) || !loop.Tests.IsSupersetOf(inner.Tests)) return false;
        var turns = (inner.Step < 0 ? count - 1 : ~count) & 0xFF;
        if (turns == 0 || inner.ZeroAtStart.Any(address => loop.Stores.GetValueOrDefault(address, -1) != 0)) return true;

        Pass(loop, turns * inner.Cycles, turns * inner.Instructions);
        loop.Stores[counter] = count + turns * inner.Step & 0xFF;
        foreach (var (address, value) in inner.Stores) loop.Stores[address] = value;
        loop.A = inner.A ?? loop.A;
        loop.SetsZ |= inner.SetsZ;
        loop.CyclesFromWdtc = inner.CyclesFromWdtc ?? loop.CyclesFromWdtc;
        return true;
    }

    private static void Pass(Em78DelayLoop loop, long cycles, long instructions)
    {
        loop.Cycles += cycles;
        loop.CyclesFromWdtc += cycles;
        loop.Instructions += instructions;
    }
}

using Recompiler.Engines;
using Recompiler.Scripts;

namespace Recompiler.Tests.Sharp;

/// <summary>Small programs on a bare Sharp chip.</summary>
internal static class Bare
{
    /// <summary>Lines are parted by <c>|</c>, and start at the reset address.</summary>
    public static Firmware Program(string chip, string source, params string[] options) =>
        Firmware.FromSource(
            $".page {(chip is "sm500" or "sm5a" ? 15 : 55)}\n{source.Replace('|', '\n')}", chip, options.Select(Script.ParseOption));

    /// <summary>The program on each engine, the compiling ones at first sight.</summary>
    public static IEnumerable<Machine> Machines(string chip, string source, params string[] options) =>
        Enum.GetValues<Engine>().Select(engine => new Machine(Program(chip, source, options), engine, new EngineSettings { Eager = true }));

    /// <summary>Takes <c>name=value</c> pairs, both in the language of conditions.</summary>
    public static void AssertHolds(this Machine machine, string pairs)
    {
        foreach (var pair in pairs.Split(' '))
        {
            if (machine.Evaluate(pair.Replace("=", "==")) == 0)
                Assert.Fail($"{machine.Engine}: expected {pair}, with {string.Join(' ', machine.Registers)}");
        }
    }
}

using Recompiler.Engines;
using Recompiler.Scripts;

namespace Recompiler.Tests.Support;

/// <summary>Small IZ7013 machines, for tests of whatever needs some chip.</summary>
internal static class Boot
{
    public static Firmware Watch { get; } = Firmware.Load("watch");

    public static TheoryData<Engine> Engines => [.. Enum.GetValues<Engine>()];

    /// <summary>Lines may be parted by <c>|</c>, and options are <c>NAME=VALUE</c>.</summary>
    public static Firmware Program(string source, params string[] options) =>
        Firmware.FromSource(source.Replace('|', '\n'), "iz7013", options.Select(Script.ParseOption));

    public static Machine Source(string source, Engine engine = Engine.Interpreter, params string[] options) =>
        new(Program(source, options), engine, new EngineSettings { Eager = true });

    public static Machine After(this Machine machine, string duration)
    {
        machine.Run(Duration.Parse(duration));
        return machine;
    }
}

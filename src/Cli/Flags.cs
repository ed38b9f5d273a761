using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Hooks;
using Recompiler.Scripts;

namespace Recompiler.Cli;

/// <summary>The flags that commands share. Values are taken as text and read here, so that every message is in one voice.</summary>
internal static class Flags
{
    private const string LoadName = "--load";

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <summary>A flag that may be given many times.</summary>
    public static Option<string[]> List(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <summary>A flag that names a file to write. Read it with <see cref="GetOutputPath"/>.</summary>
    public static Option<string> Output(string name, string value, string description) =>
        new OutputFlag(name) { HelpName = value, Description = description };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Argument<string> Firmware(bool optional = false) => new("FIRMWARE")
    {
        Description = "A built-in device, a device file (.toml), source (.asm) or an image",
        Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
    };

    public static Option<string> Chip() => Text("--chip", "CHIP", "The chip, where the file does not say; see `recompiler chips`");

    public static Option<string[]> MaskOptions() => List("--option", "NAME=VALUE", "A mask option; see `recompiler chips CHIP`");

    public static Option<string> Engine() =>
        Text("--engine", "warp|jit|interpreter", "How to run; all give the same result, and warp is the fastest");

    public static Option<bool> Json() => Switch("--json", "Print one JSON object");

    public static Option<string> Load() => Text(LoadName, "SNAPSHOT", "Start from a saved state");

    public static Option<string> Speaker() => Text("--speaker", "PIN", "The pin to listen to, in place of the chip's buzzer output");

    /// <summary>What a flag says, or null if it was not given. An error names the flag.</summary>
    public static T? Read<T>(this ParseResult args, Option<string> flag, Func<string, T?> read) =>
        args.GetValue(flag) is { } text ? InputException.At(flag.Name, () => read(text)) : default;

    public static Duration? GetDuration(this ParseResult args, Option<string> flag) =>
        args.Read<Duration?>(flag, text => Duration.Parse(text));

    public static long? GetNumber(this ParseResult args, Option<string> flag, long min = 0, long max = long.MaxValue) =>
        args.GetValue(flag) is not { } text ? null
        : long.TryParse(text.Replace("_", ""), NumberStyles.None, null, out var number) && number >= min && number <= max ? number
        : throw new InputException(flag.Name, $"{TextFile.Quote(text)} is not a whole number from {min} to {max}");

    public static Engine GetEngine(this ParseResult args, Option<string> flag) => args.GetValue(flag)?.ToLowerInvariant() switch
    {
        null or "warp" => Recompiler.Engine.Warp,
        "jit" => Recompiler.Engine.Jit,
        "interpreter" => Recompiler.Engine.Interpreter,
        var other => throw new InputException($"unknown engine {TextFile.Quote(other)}; the engines are warp, jit, interpreter"),
    };

    public static string Name(this Engine engine) =>
        engine switch { Recompiler.Engine.Warp => "warp", Recompiler.Engine.Jit => "jit", _ => "interpreter" };

    public static KeyValuePair<string, string>[] GetMaskOptions(this ParseResult args, Option<string[]> flag) =>
        Array.ConvertAll(args.GetValue(flag) ?? [], Script.ParseOption);

    public static OutputPin? GetSpeaker(this ParseResult args, Option<string> flag, Firmware firmware) =>
        args.Read(flag, name => Pins.Find(firmware.Chip, name)) ?? firmware.Chip.Speaker;

    /// <summary>A file to write at the end. A name that cannot work is refused now, and not after a long run.</summary>
    public static string? GetOutputPath(this ParseResult args, Option<string> flag, bool mayReplaceLoaded = false)
    {
        if (args.GetValue(flag) is not { } path) return null;
        AtomicFile.CheckPlace(path);
        return !path.StartsWith("/dev/", StringComparison.Ordinal) && args.CommandResult.Children.Any(NamesItToo)
            ? throw new InputException(path, $"the command names this file twice, and {flag.Name} would overwrite it")
            : path;

        bool NamesItToo(SymbolResult given)
        {
            var other = (given as OptionResult)?.Option;
            return other != flag && !(mayReplaceLoaded && other?.Name == LoadName) && (other is OutputFlag || File.Exists(path))
                && given.Tokens.Any(token => token.Value.Length > 0 && Path.GetFullPath(token.Value) == Path.GetFullPath(path));
        }
    }

    private sealed class OutputFlag(string name) : Option<string>(name);
}

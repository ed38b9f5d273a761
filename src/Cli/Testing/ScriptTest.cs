using System.Diagnostics;
using Recompiler.Cli.Drawing;
using Recompiler.Cli.Running;
using Recompiler.Running;
using Recompiler.Scripts;

namespace Recompiler.Cli.Testing;

internal sealed record TestSettings(Engine Engine, bool Strict, Screen Screen, CancellationToken Cancellation);

/// <summary>Runs one script from power-on as a test.</summary>
internal static class ScriptTest
{
    public static TestResult Run(string path, TestSettings settings)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            return Play(Script.Read(path), settings) with { HostTime = Stopwatch.GetElapsedTime(started) };
        }
        catch (InputException error)
        {
            var named = error.Message.StartsWith(path, StringComparison.Ordinal);
            return new(path, Verdict.BadInput, named ? error.Message : $"{path}: {error.Message}");
        }
    }

    private static TestResult Play(Script script, TestSettings settings)
    {
        var firmware = script.LoadFirmware();
        var machine = new Machine(firmware, settings.Engine);
        var runner = new Runner(machine, new RunPlan { Strict = settings.Strict, Cancellation = settings.Cancellation });
        var player = new ScriptPlayer(runner, script.Path, script.Steps(firmware)) { SavePicture = new Pictures(machine).Save };
        var failure = player.Play();
        if (runner.EndedBy == Ending.Fault) failure = new(script.Path, player.Line, StateReport.Describe(machine.Faults[0], firmware));

        var result = failure is not null ? new(script.Path, Verdict.Failed, $"{failure}") { Details = Details(machine, settings.Screen) }
            : runner.EndedBy == Ending.Interrupted ? new(script.Path, Verdict.Interrupted, $"interrupted at line {player.Line}")
            : new TestResult(script.Path, Verdict.Passed, "");
        return result with
        {
            Checks = player.Checks,
            Time = machine.Time,
            Warnings = script.HashWarning(firmware) is { } mismatch ? [.. firmware.Warnings, mismatch] : firmware.Warnings,
        };
    }

    private static string[] Details(Machine machine, Screen screen) =>
    [
        $"at {machine.Time.Readable()} ({machine.Time.Clocks} clocks)",
        .. StateReport.Lcd(machine, screen with { Columns = screen.Columns - TestResult.Indent }),
    ];
}

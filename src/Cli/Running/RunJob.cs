using Recompiler.Cli.Drawing;
using Recompiler.Running;
using Recompiler.Scripts;

namespace Recompiler.Cli.Running;

/// <summary>What <c>run</c> was asked to do, and afterwards how it went.</summary>
internal sealed class RunJob(Machine machine, RunPlan plan, Script? script, Terminal terminal)
{
    private readonly IReadOnlyList<Step>? _steps = script?.Steps(machine.Firmware);

    public Machine Machine => machine;
    public Terminal Terminal => terminal;

    /// <summary>A <see cref="RunExtra"/> may change it before the run.</summary>
    public RunPlan Plan { get; set; } = plan;

    /// <summary>What saves the pictures that a script asks for.</summary>
    public Pictures Pictures { get; set; } = new(machine);

    public ScriptPlayer? Player { get; private set; }
    public ScriptFailure? Failure { get; private set; }

    /// <summary>Null where the script ended the run.</summary>
    public Ending? EndedBy { get; private set; }

    /// <summary>Whether the condition of <c>--until</c> held at the end.</summary>
    public bool IsMet { get; private set; }

    /// <summary>How many faults came with the snapshot.</summary>
    public int EarlierFaults { get; private set; }

    public void Run()
    {
        EarlierFaults = machine.Simulation.Faults.Raised.Count;
        var outlastsScript = _steps is null || Plan.For is not null || Plan.Instructions is not null;
        var length = outlastsScript ? Plan.For : ScriptPlayer.Length(_steps!);
        using var progress = terminal.ErrorIsScreen ? new ProgressBar(terminal, machine, length, Plan.Instructions) : null;
        var runner = new Runner(machine, Plan with { Progress = progress });
        if (_steps is not null)
        {
            Player = new ScriptPlayer(runner, script!.Path, _steps) { SavePicture = Pictures.Save };
            Failure = Player.Play();
        }
        EndedBy = Failure is null && outlastsScript ? runner.Finish() : runner.EndedBy;
        IsMet = runner.IsMet;
    }

    /// <summary>Says why the run ended, if it was not as planned, and returns the exit status.</summary>
    public int Conclude()
    {
        if (Failure is { } failure)
        {
            terminal.Complain($"{failure} (at {machine.Time.Readable()})");
            return ExitStatus.Failed;
        }
        if (EndedBy is not (Ending.Fault or Ending.Interrupted) && Player?.FirstUnchecked is { } line)
            terminal.Warn($"the run ended before the script's check on line {line}");
        switch (EndedBy)
        {
            case Ending.Fault:
                terminal.Complain($"stopped by a fault: {StateReport.Describe(machine.Faults[EarlierFaults], machine.Firmware)}");
                return ExitStatus.Failed;
            case Ending.Interrupted:
                terminal.Complain($"interrupted at {machine.Time.Readable()}");
                return ExitStatus.Interrupted;
            case Ending.Asleep:
                terminal.Warn("the run ended early: the chip sleeps, and nothing will wake it");
                break;
        }
        return ExitStatus.Done;
    }
}

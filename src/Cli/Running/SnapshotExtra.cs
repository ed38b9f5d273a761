using System.CommandLine;

namespace Recompiler.Cli.Running;

internal sealed class SnapshotExtra : RunExtra
{
    private readonly Option<string> _save = Flags.Output("--save", "SNAPSHOT", "Save the state reached, also after Ctrl+C");

    public override IEnumerable<Option> Options => [_save];

    public override void Around(ParseResult args, RunJob job, Action run)
    {
        var path = args.GetOutputPath(_save, mayReplaceLoaded: true);
        run();
        if (path is null) return;
        job.Player?.QueueRemainingPins();
        job.Machine.Save(path);
    }
}

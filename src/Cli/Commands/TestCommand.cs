using System.Collections.Concurrent;
using System.CommandLine;
using Recompiler.Cli.Testing;
using Recompiler.Files;

namespace Recompiler.Cli.Commands;

internal sealed class TestCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string[]> _scripts =
        new("SCRIPT") { Description = "A script, or a folder of *.script files", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> _strict = Flags.Switch("--strict", "Fail a script at its first fault");
    private readonly Option<string> _engine = Flags.Engine(),
        _junit = Flags.Output("--junit", "FILE", "Also write the results as JUnit XML"),
        _jobs = Flags.Text("--jobs", "N", "How many scripts run at once; one a core by default");

    public TestCommand(Terminal terminal) : base("test", "Run scripts as tests of their firmware")
    {
        _terminal = terminal;
        Arguments.Add(_scripts);
        foreach (var flag in (Option[])[_junit, _strict, _engine, _jobs]) Options.Add(flag);
        SetAction(Execute);
    }

    private static string[] ScriptsAt(string path)
    {
        if (!Directory.Exists(path)) return [path];
        var found = Directory.GetFiles(path, "*.script", new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = Limits.FolderDepth,
            MatchCasing = MatchCasing.CaseInsensitive,
        });
        return found.Length > 0
            ? [.. found.Order(StringComparer.Ordinal)]
            : throw new InputException(path, "the folder has no *.script files");
    }

    private int Execute(ParseResult args)
    {
        var (junit, jobs) = (args.GetOutputPath(_junit), (int?)args.GetNumber(_jobs, 1, Limits.Jobs) ?? Environment.ProcessorCount);
        var settings = new TestSettings(args.GetEngine(_engine), args.GetValue(_strict), _terminal.Screen, _terminal.Interruption);
        string[] paths = [.. args.GetRequiredValue(_scripts).SelectMany(ScriptsAt)];

        // Results are printed in the order given, each as soon as those before it are in.
        List<TestResult> results = [];
        var running = Partitioner.Create(paths, loadBalance: true).AsParallel().AsOrdered().WithDegreeOfParallelism(jobs)
            .WithMergeOptions(ParallelMergeOptions.NotBuffered).Select(path => ScriptTest.Run(path, settings));
        foreach (var result in running)
        {
            results.Add(result);
            Print(result);
        }
        if (junit is not null) JUnitFile.Write(junit, results);
        return Summarize(results);
    }

    private void Print(TestResult result)
    {
        foreach (var warning in result.Warnings) _terminal.Warn(warning);
        if (result.Verdict == Verdict.BadInput) _terminal.Complain($"recompiler: {result.Message}");
        var outcome = result.Verdict switch
        {
            Verdict.Passed =>
                $"pass  {result.Path}: {result.Checks:N0} {(result.Checks == 1 ? "check" : "checks")} over {result.Time.Readable()}",
            Verdict.Failed => $"FAIL  {result.Message}",
            Verdict.BadInput => $"ERROR {result.Path}",
            _ => $"skip  {result.Path}: {result.Message}",
        };
        _terminal.Out.WriteLine(TextFile.Printable(outcome));
        foreach (var line in result.Details) _terminal.Out.WriteLine(new string(' ', TestResult.Indent) + TextFile.Printable(line));
        _terminal.Out.Flush();
    }

    private int Summarize(List<TestResult> results)
    {
        var (failed, bad, interrupted) = (Count(Verdict.Failed), Count(Verdict.BadInput), Count(Verdict.Interrupted));
        _terminal.Out.WriteLine($"{Count(Verdict.Passed)} passed, {failed} failed"
            + (bad > 0 ? $", {bad} could not be run" : "") + (interrupted > 0 ? $", {interrupted} interrupted" : ""));
        return interrupted > 0 ? ExitStatus.Interrupted : bad > 0 ? ExitStatus.BadInput : failed > 0 ? ExitStatus.Failed : ExitStatus.Done;

        int Count(Verdict verdict) => results.Count(result => result.Verdict == verdict);
    }
}

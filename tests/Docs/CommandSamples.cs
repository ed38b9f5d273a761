using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Recompiler.Cli;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Docs;

/// <summary>Every <c>recompiler</c> command that the README and the manual show.</summary>
public sealed partial class CommandSamples : IDisposable
{
    // The others go on until they are stopped, or for a stated host time.
    private static readonly string[] Quick = ["run", "test", "replay", "profile", "explain", "disasm", "chips"];

    private readonly TempFolder _folder = new();
    private readonly Terminal _terminal = new(TextWriter.Null, TextWriter.Null);

    // As a shell splits a line, up to a comment, a pipe or a redirection.
    [GeneratedRegex("""\G\s*(?:'(?<word>[^']*)'|"(?<word>[^"]*)"|(?<word>[^\s#|>]\S*))""")]
    private static partial Regex Word { get; }

    [GeneratedRegex(@"^--[a-z][a-z-]*")]
    private static partial Regex Flag { get; }

    public void Dispose()
    {
        _folder.Dispose();
        _terminal.Dispose();
    }

    [Fact]
    public void Each_is_accepted() =>
        Assert.All(Samples(), args => CommandLine.Parse(args is [var command] ? [command, "--help"] : args, _terminal));

    [Fact]
    public void The_quick_ones_that_need_no_file_of_the_reader_run_and_do_what_the_pages_say()
    {
        _folder.Write("alarm.script", File.ReadAllBytes(Path.Combine(Paths.Repository, "firmware/watch/tests/alarm.script")));
        _folder.Write("day.script", "press MODE\nwait 10s\n");
        new Machine(Boot.Watch).Save(_folder["alarm.snapshot"]);

        var runs = Samples().Where(args => Quick.Contains(args[0]) && args is [_, var first, ..] && NeedsNoFile(first))
            .Select(args => (Line: string.Join(' ', args), Outcome: Shell.Run(Located(args)))).ToList();

        Assert.All(runs, run => run.Outcome.Succeeds());
        Assert.Contains(runs, run => run.Outcome.Out.Contains("LCD: 2100-03-01 00:00:00 MON"));
        Assert.Contains(runs, run => run.Outcome.Out.Contains("LCD: 2126-01-02 00:00:00 WED"));
        Assert.StartsWith(new Page("docs/cli.md").Blocks("csv").Single(), File.ReadAllText(_folder["days.csv"]));
    }

    [Fact]
    public void The_pages_name_every_flag_and_no_other()
    {
        var root = CommandLine.Parse(["--help"], _terminal).RootCommandResult.Command;
        var flags = root.Subcommands.SelectMany(command => command.Options)
            .Select(flag => flag.Aliases.Append(flag.Name).ToList()).ToList();
        var named = Page.All.SelectMany(page => page.Spans).Select(span => Flag.Match(span).Value).Where(flag => flag != "").ToList();

        const string OfDotnetTest = "--filter";
        Assert.Empty(named.Except([.. flags.SelectMany(names => names), .. root.Options.Select(flag => flag.Name), OfDotnetTest]));
        Assert.All(flags, names => Assert.NotEmpty(names.Intersect(named.Concat(Samples().SelectMany(args => args)))));
    }

    // A synopsis counts as the command with all that is optional.
    private static IEnumerable<string[]> Samples() =>
        from page in Page.All
        from line in page.Blocks().SelectMany(block => block.Split('\n')).Concat(page.Spans)
        where line.StartsWith("recompiler ", StringComparison.Ordinal)
        let plain = line.Contains(" [-") ? line.Replace("[", "").Replace("]", "").Replace("...", "") : line
        select Word.Matches(plain).Skip(1).Select(match => match.Groups["word"].Value).ToArray();

    private static bool IsInRepository(string path) => path.Contains('/') && Path.Exists(Path.Combine(Paths.Repository, path));

    private static bool NeedsNoFile(string argument) => Firmware.BuiltIn.Contains(argument) || IsInRepository(argument);

    private string[] Located(string[] args)
    {
        var files = CommandLine.Parse(args, _terminal).CommandResult.Children.OfType<OptionResult>()
            .Where(flag => flag.Option is Option<string> { HelpName: "FILE" or "SNAPSHOT" }).Select(flag => flag.Tokens[0].Value).ToList();
        return Array.ConvertAll(
            args, arg => IsInRepository(arg) ? Path.Combine(Paths.Repository, arg) : files.Contains(arg) ? _folder[arg] : arg);
    }
}

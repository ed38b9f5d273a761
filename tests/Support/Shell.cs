using System.Text.Json.Nodes;
using Recompiler.Cli;

namespace Recompiler.Tests.Support;

/// <summary>What a command printed, and its exit status.</summary>
internal sealed record Outcome(int Status, string Out, string Error)
{
    public JsonObject Json => JsonNode.Parse(Out).AsObject();

    /// <summary>The output of <c>run --json</c> without what differs from run to run.</summary>
    public string State
    {
        get
        {
            var json = Json;
            Assert.True(json.Remove("stats"));
            return json.ToJsonString();
        }
    }

    /// <summary>Asserts that the command was refused in one line, and gives that line.</summary>
    public string Refusal
    {
        get
        {
            Assert.True(Status == 2, $"status {Status}: {Error}");
            return Assert.Single(Error.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries));
        }
    }

    public Outcome Succeeds()
    {
        Assert.True(Status == 0, $"status {Status}: {Error}{Out}");
        return this;
    }
}

/// <summary>Runs the <c>recompiler</c> command inside this process.</summary>
internal static class Shell
{
    public static Outcome Run(params string[] args) => Run(args, _ => { });

    public static Outcome Run(string[] args, Action<Terminal> prepare)
    {
        using StringWriter output = new(), error = new();
        using var terminal = new Terminal(output, error);
        prepare(terminal);
        return new(CommandLine.Run(args, terminal), output.ToString(), error.ToString());
    }
}

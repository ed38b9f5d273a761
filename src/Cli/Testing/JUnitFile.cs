using System.Text;
using System.Xml;
using System.Xml.Linq;
using Recompiler.Files;

namespace Recompiler.Cli.Testing;

/// <summary>Results as the XML that CI servers read: one suite, with a case for each script.</summary>
internal static class JUnitFile
{
    public static void Write(string path, IReadOnlyList<TestResult> results) => AtomicFile.Write(path, stream =>
    {
        var suite = new XElement("testsuite", Totals(results), results.Select(Case));
        using var xml = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) });
        new XElement("testsuites", Totals(results), suite).Save(xml);
    });

    private static XAttribute[] Totals(IReadOnlyList<TestResult> results) =>
    [
        new("name", "recompiler"),
        new("tests", results.Count),
        new("failures", results.Count(result => result.Verdict == Verdict.Failed)),
        new("errors", results.Count(result => result.Verdict == Verdict.BadInput)),
        new("skipped", results.Count(result => result.Verdict == Verdict.Interrupted)),
        new("time", $"{results.Sum(result => result.HostTime.TotalSeconds):F3}"),
    ];

    private static XElement Case(TestResult result) => new(
        "testcase",
        new XAttribute("name", Clean(Path.GetFileName(result.Path))),
        new XAttribute("classname", Clean(Path.GetDirectoryName(result.Path) is { Length: > 0 } folder ? folder : "scripts")),
        new XAttribute("file", Clean(result.Path)),
        new XAttribute("assertions", result.Checks),
        new XAttribute("time", $"{result.HostTime.TotalSeconds:F3}"),
        result.Verdict == Verdict.Passed ? null : new XElement(
            result.Verdict switch { Verdict.Failed => "failure", Verdict.BadInput => "error", _ => "skipped" },
            new XAttribute("message", Clean(result.Message)),
            Clean(string.Join('\n', result.Details.Prepend(result.Message)))));

    // XML cannot hold most control characters, even escaped.
    private static string Clean(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "?"));
}

using System.Text.RegularExpressions;
using Recompiler.Files;

namespace Recompiler.Cli.Drawing.Faces;

/// <summary>The CSS that drawing programs write: rules for one tag, one class or one id. It keeps only the given properties.</summary>
internal sealed partial class StyleSheet(IReadOnlySet<string> properties)
{
    private readonly Dictionary<string, Dictionary<string, (int Order, string Value)>> _rules = [];
    private int _count;
    private int _declarations;

    [GeneratedRegex(@"/\*.*?\*/", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Comment { get; }

    /// <summary>False once there are too many rules.</summary>
    public bool TryAdd(string css)
    {
        foreach (var rule in Comment.Replace(css, "").Split('}'))
        {
            if (rule.Split('{') is not [var selectors, var body]) continue;
            var declarations = Parse(body);
            foreach (var selector in selectors.Split(';')[^1].Split(',', StringSplitOptions.TrimEntries))
            {
                if (++_count > Limits.ArtworkElements) return false;
                if (!_rules.TryGetValue(selector, out var known)) known = _rules[selector] = [];
                foreach (var (name, value) in declarations) known[name] = (_declarations++, value);
            }
        }
        return true;
    }

    /// <summary>An element's declarations, weakest first.</summary>
    public IEnumerable<KeyValuePair<string, string>> For(string tag, string? id, string? classes, string? style)
    {
        var byClass = (classes ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Take(Limits.ArtworkClasses).Select(name => $".{name}");
        return Matching([tag]).Concat(Matching(byClass)).Concat(Matching([$"#{id}"])).Concat(Parse(style ?? ""));
    }

    private Dictionary<string, string> Parse(string body)
    {
        var declarations = new Dictionary<string, string>();
        foreach (var declaration in body.Split(';'))
        {
            if (declaration.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, var value]) continue;
            if (properties.Contains(name.ToLowerInvariant())) declarations[name.ToLowerInvariant()] = value.Split('!')[0].Trim();
        }
        return declarations;
    }

    private IEnumerable<KeyValuePair<string, string>> Matching(IEnumerable<string> selectors) => selectors
        .SelectMany(selector => _rules.GetValueOrDefault(selector) ?? [])
        .OrderBy(declaration => declaration.Value.Order)
        .Select(declaration => KeyValuePair.Create(declaration.Key, declaration.Value.Value));
}

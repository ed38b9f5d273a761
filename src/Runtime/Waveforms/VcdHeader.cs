using System.Globalization;
using System.Text.RegularExpressions;
using Recompiler.Files;

namespace Recompiler.Waveforms;

/// <summary>A scope of a VCD file. Each knows only its parent, so that long paths are not stored once a signal.</summary>
internal sealed class VcdScope(string name, VcdScope? parent)
{
    public VcdScope? Parent => parent;
    public int Depth { get; } = parent?.Depth + 1 ?? 0;
    public string Prefix => parent is null ? "" : $"{parent.Prefix}{name}.";

    /// <summary>Whether <see cref="Prefix"/> ends with these whole names, in any letter case. It reads no more than their length.</summary>
    public bool EndsWith(ReadOnlySpan<char> names)
    {
        if (parent is null || names is not [.. var rest, '.']) return names.IsEmpty;
        return rest.Length < name.Length
            ? name[^(rest.Length + 1)] == '.' && name.AsSpan().EndsWith(rest, StringComparison.OrdinalIgnoreCase)
            : rest.EndsWith(name, StringComparison.OrdinalIgnoreCase) && parent.EndsWith(rest[..^name.Length]);
    }
}

/// <summary>
/// A declared signal. Its leftmost bit has the index <paramref name="Left"/>, and its rightmost <paramref name="Right"/>.
/// </summary>
internal sealed record VcdVariable(string Code, VcdScope Scope, string Name, int Left, int Right, bool Indexed)
{
    public bool IsBit => Left == Right;
    public string Path => Scope.Prefix + Name + (!Indexed ? "" : IsBit ? $"[{Left}]" : $"[{Left}:{Right}]");

    public bool Has(int bit) => bit >= Math.Min(Left, Right) && bit <= Math.Max(Left, Right);
}

/// <summary>The declarations of a VCD file.</summary>
internal sealed partial class VcdHeader
{
    private static readonly string[] Units = ["fs", "ps", "ns", "us", "ms", "s"];

    private readonly VcdWords _words;
    private VcdScope _scope = new("", null);
    private long _characters, _signals;

    /// <summary>Reads up to and including <c>$enddefinitions</c>.</summary>
    public VcdHeader(VcdWords words)
    {
        _words = words;
        var started = false;
        while (true)
        {
            var word = words.Next();
            if (word.IsEmpty)
                throw words.Error(started ? "the file ends before $enddefinitions" : "this is not a VCD file: it has no declarations");

            // Some tools print a line of their own before the dump.
            if (word[0] != '$' && !started) NotYetVcd(word);
            else if (word[0] != '$') throw words.Error($"expected a declaration or $enddefinitions, not {TextFile.Quote(word)}");
            else if (Declare(word.ToString().ToLowerInvariant())) started = true;
            else return;
        }
    }

    /// <summary>The codes of all signals, of any type.</summary>
    public List<string> Codes { get; } = [];

    /// <summary>The signals that are made of bits.</summary>
    public List<VcdVariable> Variables { get; } = [];

    /// <summary>The femtoseconds in one step of time; null where the file does not say.</summary>
    public long? Step { get; private set; }

    /// <summary>Passes over the rest of a section, such as a comment.</summary>
    public static void Skip(VcdWords words, string keyword)
    {
        while (!NextInside(words, keyword).IsEmpty)
        {
        }
    }

    private static ReadOnlySpan<char> NextInside(VcdWords words, string keyword)
    {
        var word = words.Next();
        if (word.IsEmpty) throw words.Error($"the file ends inside {TextFile.Quote(keyword)}, which has no $end");
        return word.Equals("$end", StringComparison.OrdinalIgnoreCase) ? [] : word;
    }

    private void NotYetVcd(ReadOnlySpan<char> word)
    {
        if ((_characters += word.Length) > Limits.WaveformPreambleCharacters)
            throw _words.Error("this is not a VCD file: it does not start with declarations; export the capture as a value change dump");
    }

    private bool Declare(string keyword)
    {
        switch (keyword)
        {
            case "$enddefinitions": return false;
            case "$end": break;
            case "$timescale": ReadTimescale(string.Concat(Section(keyword))); break;
            case "$var": ReadVariable(Section(keyword)); break;
            case "$scope":
                _scope = new VcdScope(string.Join(' ', Section(keyword).Skip(1)), _scope);
                if (_scope.Depth > Limits.WaveformScopeDepth) throw _words.Error($"scopes nest deeper than {Limits.WaveformScopeDepth}");
                break;
            case "$upscope": _scope = _scope.Parent ?? _scope; break;
            default: Skip(_words, keyword); break;
        }
        return true;
    }

    private List<string> Section(string keyword)
    {
        List<string> section = [];
        while (NextInside(_words, keyword) is { IsEmpty: false } word)
        {
            // The third word of a $var is its code, which may be anything.
            if (section.Count > 2 && word is "$var" or "$upscope" or "$enddefinitions" || section.Count == Limits.WaveformDeclarationWords)
                throw _words.Error($"{keyword} has no $end");
            if ((_characters += word.Length) > Limits.WaveformHeaderCharacters)
                throw _words.Error($"the declarations are too long: the limit is {Limits.WaveformHeaderCharacters >> 20} MB");
            section.Add(word.ToString());
        }
        return section;
    }

    private void ReadTimescale(string text)
    {
        var match = Timescale().Match(text.ToLowerInvariant().Replace('µ', 'u').Replace('μ', 'u').Replace(',', '.'));
        var length = !match.Success ? 0
            : decimal.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
                * (decimal)Math.Pow(1000, Array.IndexOf(Units, match.Groups[2].Value));
        if (length is < 1 or > long.MaxValue)
            throw _words.Error($"the timescale {TextFile.Quote(text)} is not a length of time such as 1 us or 100 ps");
        Step = (long)length;
    }

    private void ReadVariable(List<string> section)
    {
        if (section.Count < 4 || !int.TryParse(section[1], NumberStyles.None, null, out var width))
            throw _words.Error("a $var needs a type, a width, a code and a name");
        if (++_signals > Limits.WaveformSignals) throw _words.Error($"there are too many signals: the limit is {Limits.WaveformSignals}");
        Codes.Add(section[2]);
        if (width == 0 || section[0].ToLowerInvariant() is "real" or "realtime" or "string" or "event") return;

        // Logic analysers allow spaces in a name.
        var (name, first, last) = SplitIndex(string.Join(' ', section.Skip(3)));
        var ranged = first is { } left && last is { } right && Math.Abs(left - right) + 1 == width;
        if (first is not null && !ranged) name = string.Concat(section.Skip(3));
        Variables.Add(new(section[2], _scope, name, ranged ? first!.Value : width - 1, ranged ? last!.Value : 0, ranged || width > 1));
    }

    /// <summary>Takes <c>[7:0]</c> or <c>[3]</c> off the end of a name.</summary>
    public static (string Name, int? Left, int? Right) SplitIndex(string reference)
    {
        if (Index().Match(reference) is not { Success: true } match) return (reference, null, null);
        var left = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
        var right = match.Groups[2].Success ? int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) : left;
        return (reference[..match.Index].TrimEnd(), left, right);
    }

    [GeneratedRegex(@"^([0-9]{1,12}(?:\.[0-9]{1,12})?)(fs|ps|ns|us|ms|s)(?:ec)?$")]
    private static partial Regex Timescale();

    [GeneratedRegex(@"\[ ?(-?[0-9]{1,8})(?: ?: ?(-?[0-9]{1,8}))? ?\]$")]
    private static partial Regex Index();
}

using System.Globalization;
using System.IO.Enumeration;
using System.Text;
using Recompiler.Devices.Displays;
using Recompiler.Files;

namespace Recompiler.Scripts;

/// <summary>How a display shows a date: text with <c>{formats}</c> and the wildcards <c>?</c> and <c>*</c>.</summary>
internal sealed class DatePattern
{
    private readonly List<(string Before, string Format, int Width)> _fields = [];
    private readonly string _end;

    public DatePattern(string pattern)
    {
        if (pattern.Length > Limits.DatePatternCharacters)
            throw new InputException($"a pattern may have at most {Limits.DatePatternCharacters} characters");
        while (pattern.Split('{', 2) is [var before, var rest])
        {
            if (rest.Split('}', 2) is not [var field, var after]) throw new InputException("a '{' in the pattern has no '}'");
            var width = 0;
            if (field is [.. var format, ',', >= '1' and <= '9' and var digit]) (field, width) = (format, digit - '0');
            // .NET takes a lone letter for one of its standard formats.
            _fields.Add((before, field.Length == 1 ? $"%{field}" : field, width));
            if (!ChangesWithTheDate(_fields[^1].Format))
                throw new InputException($"{TextFile.Quote(field)} is not a date format such as yyyy-MM-dd");
            pattern = after;
        }
        _end = _fields.Count > 0 ? pattern : throw new InputException("the pattern has no date in it, such as {yyyy-MM-dd}");
    }

    public static bool Matches(string expected, string text) => FileSystemName.MatchesSimpleExpression(expected, text);

    /// <summary>What the display should show, with its wildcards.</summary>
    public string For(DateTime date)
    {
        var text = new StringBuilder();
        foreach (var (before, format, width) in _fields)
            text.Append(before).Append(date.ToString(format, CultureInfo.InvariantCulture).PadLeft(width));
        return Display.Normalize(text.Append(_end).ToString());
    }

    private static bool ChangesWithTheDate(string format)
    {
        try
        {
            return format.Length > 0 && new DateTime(2001, 2, 3, 4, 5, 6).ToString(format, CultureInfo.InvariantCulture)
                != new DateTime(2012, 11, 20, 21, 22, 23).ToString(format, CultureInfo.InvariantCulture);
        }
        catch (FormatException)
        {
            return false;
        }
    }
}

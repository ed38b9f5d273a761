namespace Recompiler.Cli.Drawing;

/// <summary>A grid of dots as characters.</summary>
internal sealed class TextRaster(int columns, int rows, Func<int, int, bool> isSet)
{
    // Which bit of a braille character each dot is, row by row.
    private static readonly int[] BrailleBits = [0, 3, 1, 4, 2, 5, 6, 7];

    public List<string> InAscii() => Draw(1, 1, dots => " #"[dots]);

    public List<string> InHalfBlocks() => Draw(1, 2, dots => " ▀▄█"[dots]);

    public List<string> InBraille() =>
        Draw(2, 4, dots => (char)('\u2800' + BrailleBits.Select((bit, dot) => (dots >> dot & 1) << bit).Sum()));

    private List<string> Draw(int width, int height, Func<int, char> characterOf)
    {
        var lines = new List<string>();
        var line = new char[(columns + width - 1) / width];
        for (var top = 0; top < rows; top += height)
        {
            for (var index = 0; index < line.Length; index++)
            {
                var dots = 0;
                for (var dot = 0; dot < width * height; dot++)
                {
                    var (x, y) = (index * width + dot % width, top + dot / width);
                    if (x < columns && y < rows && isSet(x, y)) dots |= 1 << dot;
                }
                line[index] = characterOf(dots);
            }
            lines.Add(new string(line));
        }
        return lines;
    }
}

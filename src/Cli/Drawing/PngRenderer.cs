using Recompiler.Files;
using SkiaSharp;
using Svg.Skia;

namespace Recompiler.Cli.Drawing;

/// <summary>The only user of Skia, which is therefore loaded only for a PNG.</summary>
internal static class PngRenderer
{
    /// <summary>Takes only the SVG of a <see cref="Faces.Face"/>, which refers to nothing outside itself.</summary>
    public static byte[] Render(string svg, int width, int height, string path)
    {
        var drawing = Task.Run(() => Draw(svg, width, height));
        try
        {
            return drawing.WaitAsync(TimeSpan.FromSeconds(Limits.PictureSeconds)).GetAwaiter().GetResult();
        }
        catch (TimeoutException)
        {
            throw new InputException(path, $"the artwork is too complex to draw: the limit is {Limits.PictureSeconds} seconds");
        }
        catch (Exception error) when (error is DllNotFoundException or TypeInitializationException)
        {
            throw new InputException(path, "cannot be drawn, as Skia's native library does not load on this system; an SVG needs none");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The renderer has no exception of its own for values that it cannot use.
            throw new InputException(path, $"the artwork cannot be drawn: {TextFile.Quote(error.Message)}");
        }
    }

    private static byte[] Draw(string svg, int width, int height)
    {
        using var document = new SKSvg();
        using var bitmap = new SKBitmap(width, height);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.Transparent);
        canvas.DrawPicture(document.FromSvg(svg));
        using var png = bitmap.Encode(SKEncodedImageFormat.Png, quality: 100);
        return png.ToArray();
    }
}

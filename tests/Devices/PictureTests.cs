using System.Text;
using System.Xml.Linq;
using Recompiler.Cli.Drawing;
using Recompiler.Cli.Drawing.Faces;
using Recompiler.Devices;
using Recompiler.Tests.Support;
using SkiaSharp;
using static Recompiler.Tests.Support.Growth;

namespace Recompiler.Tests.Devices;

public sealed class PictureTests
{
    private const string Open = "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' viewBox='0 0 40 10'>";
    private const string White = "<rect width='40' height='10' fill='white'/>";

    [Theory]
    [InlineData("", "wwwb")]
    [InlineData("2.1", "kwkb")]
    [InlineData("3.2", "wkwb")]
    public void Artwork_shows_the_shapes_of_lit_segments_and_those_without_a_name(string lit, string squares) =>
        Assert.Equal(squares, Squares(new Face(Firmware.Load(Paths.Sample("devices/format1.toml"))), lit));

    [Fact]
    public void A_ghost_is_faint()
    {
        using var picture = Render(new Face(Firmware.Load(Paths.Sample("devices/format1.toml"))), "3.2", ghosts: true);
        Assert.InRange(picture.GetPixel(150, 150).Red, 220, 245);
        Assert.Equal(SKColors.Black, picture.GetPixel(450, 150));
    }

    [Theory]
    // Inkscape: styles, its own namespaces, millimetres and a layer that is moved.
    [InlineData("""
        <?xml version="1.0" encoding="UTF-8" standalone="no"?>
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:i="urn:i" width="40mm" height="10mm" viewBox="100,0,40,10">
        <i:view/><metadata><i:a/></metadata>
        <g i:label="LCD" transform="translate(100)"><title>Layer 1</title><path style="fill:#ffffff;stroke:none" d="M0 0h40v10H0z"/>
        <path style="fill:#000;-x:y" fill="red" d="M0 0h10v10H0z"><title id="t">
          1.1
        </title></path><path style="opacity:1;display:inline" d="M10 0h10v10h-10z"><title>1.2</title></path>
        <path d="M20 0h10v10h-10z"><title>9.9.9</title></path><path style="fill:rgb(0, 0, 255)" d="M30 0h10v10h-10z"/></g></svg>
        """)]
    // Illustrator: a DTD, entities and classes.
    [InlineData("""
        <!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY ns "http://www.w3.org/2000/svg">]>
        <svg xmlns="&ns;" width="40px" height="10px">
        <style><![CDATA[ /* a } */ rect{fill:#000} .st0,.st9{fill:#FFF;} #last{fill:blue} ]]></style>
        <switch><g><rect class="x st0" width="40" height="10"/><rect width="10" height="10"><title>1.1</title></rect>
        <rect id="last" class="st0" x="30" width="10" height="10"/></g></switch></svg>
        """)]
    // No namespace; copies of a dark segment's shape; a clip and a gradient.
    [InlineData("""
        <svg xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 40 10"><rect width="40" height="10" fill="white"/>
        <rect id="a b" x="10" width="10" height="10"><title>1.2</title></rect><use xlink:href="#a b" x="-10"><title>1.1</title></use>
        <clipPath id="c"><rect x="30" width="10" height="10"/></clipPath>
        <linearGradient id="g"><stop stop-color="blue"/><stop offset="1" stop-color="blue"/></linearGradient>
        <rect width="40" height="10" clip-path="url( '#c' )" fill="url(#g) red"/></svg>
        """)]
    public void Artwork_is_drawn_as_programs_save_it(string svg)
    {
        var face = FaceOf(svg);
        Assert.Equal("kwwb", Squares(face, "1.1"));
        Assert.Empty(face.Warnings);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Two_screens_share_names_but_not_ids(bool beside)
    {
        static string Screen(string colour) =>
            $"<svg viewBox='0 0 9 9'><defs><rect id='a' width='9' height='9' fill='{colour}'/></defs>"
            + "<use href='#a'><title>1.1</title></use></svg>";
        var face = FaceOf(ArtworkOf(Screen("red")), ArtworkOf(Screen("blue")) with { IsBeside = beside });
        using var picture = Render(face, "1.1");
        Assert.Equal(beside, face.Width > face.Height);
        Assert.Equal((SKColors.Red, SKColors.Blue), (picture.GetPixel(5, 5), picture.GetPixel(face.Width - 5, face.Height - 5)));
    }

    [Theory]
    [InlineData("<script>outside()</script>")]
    [InlineData("<rect width='1' height='1' onclick='outside()' onload='outside()'/>")]
    [InlineData("<a href='javascript:outside()'><set attributeName='href' to='outside'/></a>")]
    [InlineData("<image xlink:href='outside.png' width='40' height='10'/>")]
    [InlineData("<use href='outside.svg#a'/><use xlink:href='data:image/svg+xml,outside'/>")]
    [InlineData("<foreignObject><iframe xmlns='http://www.w3.org/1999/xhtml' src='outside'/></foreignObject>")]
    [InlineData("<style>@import url(outside.css); g{fill:url(outside.svg#a)} @font-face{src:url(outside)}</style><g/>")]
    [InlineData("<g fill='\\75rl(outside)' stroke='url(#a) url(outside)' style='mask:image-set(\"outside\");cursor:url(outside)'/>")]
    [InlineData("<?xml-stylesheet href='outside.css'?><g xml:base='outside' data-segment='outside'/>")]
    public void Nothing_that_runs_or_loads_passes(string content)
    {
        var face = FaceOf(Open + White + content + "</svg>");
        Assert.DoesNotContain("outside", face.ToSvg(_ => true, ghosts: false), StringComparison.Ordinal);
        Assert.Equal("wwww", Squares(face, ""));
    }

    [Fact]
    public void An_external_entity_is_not_read()
    {
        using var folder = new TempFolder();
        var other = new Uri(folder.Write("other.txt", "outside"));
        var face = FaceOf($"<!DOCTYPE svg [<!ENTITY e SYSTEM '{other}'>]>{Open}<text>a&e;b</text></svg>");
        Assert.Contains(">ab<", face.ToSvg(_ => true, ghosts: false), StringComparison.Ordinal);
    }

    [Fact]
    public void Of_many_titles_the_first_that_names_a_segment_counts()
    {
        var titles = "<title>a note</title><title>1.1</title>" + Repeat(20_000, _ => "<title>1.2</title>");
        Assert.Equal("kwww", Squares(FaceOf($"{Open}{White}<rect width='10' height='10'>{titles}</rect></svg>"), "1.1"));
    }

    [Fact]
    public void What_is_left_out_is_said() => Assert.Equal(
        ["a.svg: not drawn: <filter>, <image>", "a.svg: no shape has the name of one of iz7013's segments as its title"],
        FaceOf(Open + "<image/><filter><feBlend/></filter><g><title>0.0.0</title></g></svg>").Warnings);

    public static TheoryData<string, string> BadArtwork => new()
    {
        { "", "a.svg: this is not valid XML" },
        { Open + "\n<g></svg>", "a.svg:2: this is not valid XML" },
        { Open + "<g>", "a.svg:1: this is not valid XML" },
        { "<html/>", "a.svg: this is not an SVG drawing" },
        { "<svg width='100%' height='100%'/>", "a.svg: the drawing has no size" },
        { "<svg viewBox='0 0 NaN 1e99'/>", "a.svg: the drawing has no size" },
        { Open + Repeat(100, _ => "<x>"), "a.svg:1: the drawing nests too deeply" },
        { $"<!DOCTYPE svg [{Repeat(999, n => $"<!ATTLIST g a{n} CDATA 'x'>")}]>{Open}</svg>", "a.svg:1: the drawing has too long a DTD" },
        { Open + "<g id='a'><use href='#a'/></g></svg>", "a.svg: the drawing refers to itself" },
        { Open + "<style>g{mask:url(#a)}</style><mask id='a'><g/></mask></svg>", "a.svg: the drawing refers to itself" },
        {
            Open + Repeat(9, n => $"<g id='g{n}'>{Repeat(9, _ => $"<use href='#g{n + 1}'/>")}</g>") + "</svg>",
            "a.svg: the drawing is too complex"
        },
        {
            $"<!DOCTYPE svg [<!ENTITY e9 'x'>{Repeat(9, n => $"<!ENTITY e{n} '{Repeat(9, _ => $"&e{n + 1};")}'>")}]>"
                + $"{Open}<text>&e0;</text></svg>",
            "a.svg: this is not valid XML"
        },
    };

    [Theory]
    [MemberData(nameof(BadArtwork))]
    public void Bad_artwork_is_refused(string svg, string message) =>
        Assert.StartsWith(message, Refusal.Of(() => FaceOf(svg)), StringComparison.Ordinal);

    [Fact]
    public void Too_many_elements_attributes_or_style_rules_are_refused()
    {
        Assert.Contains("too complex", Refusal.Of(() => FaceOf(Open + Repeat(50_000, _ => "<x/>"))), StringComparison.Ordinal);
        Assert.StartsWith(
            "a.svg:2: an element has too many attributes", Refusal.Of(() => FaceOf($"{Open}\n<g{Repeat(50_001, n => $" a{n}=''")}/>")));
        Assert.Contains(
            "style rules", Refusal.Of(() => FaceOf($"{Open}<style>{Repeat(50_000, _ => "a,")}b{{}}</style>")), StringComparison.Ordinal);
    }

    [Fact]
    public void Artwork_reads_however_it_was_saved()
    {
        const string Drawing = $"{Open}\n<g>\n<title>\n1.1\n</title>\n<text>café</text>\n</g>\n</svg>\n";
        var clean = FaceOf(Drawing).ToSvg(_ => true, ghosts: false);
        Assert.Contains("café", clean);
        Assert.All(
            SavedForms.Of($"<?xml version='1.0' encoding='ISO-8859-1'?>\n{Drawing}"),
            saved => Assert.Equal(Words(clean), Words(FaceOf(new Artwork("a.svg", () => saved)).ToSvg(_ => true, ghosts: false))));

        static string[] Words(string svg) => svg.Split([' ', '\t', '\n', '<', '>'], StringSplitOptions.RemoveEmptyEntries);
    }

    [Theory]
    [InlineData("<g><title>1.1</title><path d='M0 0h@z'/></g>")]
    [InlineData("<style>.c@{fill:red}</style><rect class='c@'/>")]
    [InlineData("<rect id='r@'/><use href='#r@'/>")]
    public void Work_grows_no_faster_than_the_artwork(string piece) => AssertLinear(
        size => $"{Open}{Repeat(size, n => piece.Replace("@", $"{n}"))}</svg>",
        svg => FaceOf(svg).ToSvg(_ => true, ghosts: false));

    [Fact]
    public Task Damaged_artwork_is_drawn_or_refused() => Mutations.AssertSurvivedBy(
        content => PngRenderer.Render(FaceOf(new Artwork("a.svg", () => content)).ToSvg(_ => true, ghosts: false), 8, 8, "a.png"),
        Encoding.UTF8.GetBytes(Open + """
            <style>.a{stroke:red;stroke-width:2}</style><clipPath id="c"><circle r="9"/></clipPath><use href="#p" x="3"/>
            <g class="a" clip-path="url(#c)" transform="rotate(5) scale(2)"><title>1.1</title>
            <path id="p" d="M0 0h9a4 4 0 0 1 5 5z"/></g></svg>
            """));

    [Theory]
    [InlineData("watch")]
    [InlineData("bare")]
    [InlineData("dots")]
    public void Each_segment_of_a_drawn_glass_is_named_and_adds_ink(string kind)
    {
        var firmware = kind == "watch" ? Firmware.Load(kind) : Glass.Of("", asDots: kind == "dots").Firmware;
        var segments = firmware.Display?.Rows.SelectMany(row => row).SelectMany(cell => cell.Segments) ?? firmware.Chip.Segments;
        var face = new Face(firmware);
        var named = XElement.Parse(face.ToSvg(_ => true, ghosts: false)).Descendants().Attributes("data-segment")
            .Select(name => name.Value);
        Assert.Equal(segments.Select(segment => segment!.Name).Order(), named.Order());

        using SKBitmap dark = Render(face, ""), lit = Render(face, "3.17");
        Assert.InRange(lit.Pixels.Count(IsInk) - dark.Pixels.Count(IsInk), 100, 10_000);
    }

    [Fact]
    public void A_label_stays_text()
    {
        var glass = Glass.Of("[[display.rows]]\ncells = [{ label = \"<script>&月\\uFFFF\", segment = '1.1' }]");
        var face = new Face(glass.Firmware);
        Assert.Equal(
            "<script>&月",
            XElement.Parse(face.ToSvg(_ => true, ghosts: false)).Descendants().Attributes("aria-label").Single().Value);
        Render(face, "1.1").Dispose();
    }

    private static bool IsInk(SKColor colour) => colour == 0xFF161D1A;

    private static Artwork ArtworkOf(string svg) => new("a.svg", () => Encoding.UTF8.GetBytes(svg));

    private static Face FaceOf(string svg) => FaceOf(ArtworkOf(svg));

    private static Face FaceOf(params Artwork[] screens) =>
        new(new Firmware(new Device("a", Glass.Bare().Firmware.Chip) { Artwork = screens }));

    private static SKBitmap Render(Face face, string lit, bool ghosts = false) =>
        SKBitmap.Decode(PngRenderer.Render(face.ToSvg(name => name == lit, ghosts), face.Width, face.Height, "a.png"));

    // The colours at the centres of four squares in a row: white, black or blue.
    private static string Squares(Face face, string lit)
    {
        using var picture = Render(face, lit);
        return Repeat(4, index => (uint)picture.GetPixel(face.Width * (2 * index + 1) / 8, face.Height / 2) switch
        {
            0xFFFFFFFF => "w",
            0xFF000000 => "k",
            0xFF0000FF => "b",
            var other => $"[{other:X8}]",
        });
    }
}

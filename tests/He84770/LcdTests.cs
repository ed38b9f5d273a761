using System.Text.RegularExpressions;
using System.Xml.Linq;
using Recompiler.Cli.Drawing;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.He84770;

public class LcdTests
{
    [Theory]
    [InlineData(0, 32, 128, 0x7E0, 0x61F)]
    [InlineData(1, 48, 112, 0x7C0, 0x4AF)]
    [InlineData(2, 64, 96, 0x7C0, 0x53F)]
    [InlineData(3, 80, 80, 0x780, 0x34F)]
    public void Each_configuration_has_its_corners(int option, int commons, int segments, int first, int last)
    {
        var machine = He.WithoutCpu($"MO_COM={option}").Write(("lcdc", 1));
        machine.WriteRam(first, 0x01);
        machine.WriteRam(last, 0x80);
        Assert.Equal(["0.0", $"{commons - 1}.{segments - 1}"], machine.Segments);
        Assert.Equal(commons * segments, machine.Firmware.Chip.Segments.Count);
    }

    [SkippableFact]
    public void Every_address_printed_in_the_datasheet_lights_its_dots()
    {
        var (machine, columns, commons, fits, misprints) = (default(Machine), Array.Empty<int>(), 0, 0, 0);
        foreach (var line in He.Datasheet("6. LCD RAM Map", "7. LCD Power Supply"))
        {
            if (Regex.Match(line, @"^(\d\d) COM ?:") is { Success: true } heading)
                machine = He.WithoutCpu($"mo_com={(commons = int.Parse(heading.Groups[1].Value, null)) / 16 - 2}");
            if (line.StartsWith("Page", StringComparison.Ordinal))
                columns = [.. Regex.Matches(line, @"SEG ?\[\d+:(\d+)\]").Select(match => int.Parse(match.Groups[1].Value, null))];
            if (Regex.Match(line, @"^COM(\d+)(?:\s+(\w{3})[Hh])+") is not { Success: true } row) continue;

            // These two rows are printed one too high: they would skip one byte and use another twice.
            var common = int.Parse(row.Groups[1].Value, null);
            var slip = commons == 80 && common is 62 or 63 ? 1 : 0;
            foreach (var (segment, printed) in columns.Zip(row.Groups[2].Captures))
            {
                var chip = machine.Firmware.Chip;
                var dot = chip.Dots.At(segment + 3, common);
                Assert.Equal((chip.RamCell(Convert.ToInt32(printed.Value, 16) - slip), 3), (dot.Cell, dot.Bit));
                (fits, misprints) = (fits + 1 - slip, misprints + slip);
            }
        }
        Assert.Equal((428, 20), (fits, misprints));
    }

    [Theory]
    [InlineData(0b000_00, false)]
    [InlineData(0b000_10, false)]
    [InlineData(0b000_11, false)]
    [InlineData(0b000_01, true)]
    [InlineData(0b111_01, true)]
    public void The_picture_shows_only_while_enabled_and_not_blanked(int lcdc, bool shows)
    {
        var machine = He.WithoutCpu().Write(("lcdc", lcdc));
        machine.WriteRam(0x7E0, 1);
        Assert.Equal(shows, machine.Segments.Any());
        Assert.Equal(lcdc >> 2, machine.Registers["gray"]);
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(7, "0.44")]
    public void GRAY_lightens_a_picture(int gray, string opacity)
    {
        var machine = He.WithoutCpu().Write(("lcdc", gray << 2 | 1));
        machine.WriteRam(0x7E0, 1);
        using var folder = new TempFolder();
        new Pictures(machine).SaveSvg(folder["a.svg"]);
        var dot = XElement.Load(folder["a.svg"]).Descendants()
            .Single(shape => shape.Attribute("data-segment")?.Value == "0.0");
        Assert.Equal(opacity, dot.Attribute("opacity")?.Value ?? "");
    }

    [Fact]
    public void A_pad_is_a_segment_or_a_port_but_not_both()
    {
        var machine = He.WithoutCpu("mo_lio15=0xFD").Write(("lcdc", 1), ("prt15", 0));
        machine.WriteRam(0x7C0, 0x07);
        Assert.Equal(["0.8", "0.10"], machine.Segments);
        Assert.Equal(0, machine.Outputs["PRT151"]);
        Assert.DoesNotContain("PRT150", machine.Outputs.Keys);
    }

    [Fact]
    public void An_open_drain_segment_pad_is_warned_of() =>
        Assert.Contains("mo_17pp makes segment pads open drain (bits 0x80)", Assert.Single(He.Assemble("nop", "mo_17pp=0x7F").Warnings));
}

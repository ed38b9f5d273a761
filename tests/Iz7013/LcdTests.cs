using Recompiler.Tests.Support;

namespace Recompiler.Tests.Iz7013;

/// <summary>Table 9 of the datasheet.</summary>
public class LcdTests
{
    private const string FillAll = """
        MVI BM, 0xFD | MVI BH, 0xFE
        MVI M0, -1 | MVI M1, -1 | MVI M2, -1 | MVI M3, -1 | MVI M4, -1 | MVI M5, -1 | MVI M6, -1 | MVI M7, -1
        MVI H0, -1 | MVI H1, -1 | MVI H2, -1 | MVI H3, -1 | MVI H4, -1 | MVI H5, -1 | MVI H6, -1 | MVI H7, -1
        MV R0, H7 | MVI BM, 0xFB | MVI M4, -1 | WT
        """;

    [Theory]
    [InlineData(0xFD, 0, "1.4 1.6 1.8 1.10 1.12 1.14 1.16 1.18")]
    [InlineData(0xFD, 3, "4.4 4.6 4.8 4.10 4.12 4.14 4.16 4.18")]
    [InlineData(0xFD, 5, "2.3 2.5 2.7 2.9 2.11 2.13 2.15 2.17")]
    [InlineData(0xFE, 2, "3.33 3.31 3.29 3.27 3.25 3.23 3.21 3.19")]
    [InlineData(0xFE, 4, "1.34 1.32 1.30 1.28 1.26 1.24 1.22 1.20")]
    [InlineData(0xFB, 4, "1.2 2.2 3.2 4.2 1.1 2.1 3.1 4.1")]
    public void Each_bit_lights_its_segment(int bank, int register, string fromBit7) => Assert.Equal(
        fromBit7.Split(' '),
        Enumerable.Range(0, 8)
            .Select(bit => Boot.Source($"MVI BM, {bank} | MVI M{register}, {0x80 >> bit} | WT").After("1s").Segments.Single()));

    [Theory]
    [InlineData("multiplex=1/4", 4, 1)]
    [InlineData("multiplex=1/3", 3, 1)]
    [InlineData("multiplex=1/2", 2, 1)]
    [InlineData("seg1=ind", 4, 2)]
    [InlineData("seg1=ind seg2=el multiplex=1/2", 2, 3)]
    public void The_mask_decides_which_segments_exist_and_the_other_bits_are_ram(string options, int commons, int firstPin)
    {
        var machine = Boot.Source(FillAll, options: options.Split(' ')).After("1s");
        var expected =
            from common in Enumerable.Range(1, commons) from pin in Enumerable.Range(firstPin, 35 - firstPin) select $"{common}.{pin}";
        Assert.Equal(expected, machine.Segments);
        Assert.Equal(0xFF, machine.ReadRam(0));
    }
}

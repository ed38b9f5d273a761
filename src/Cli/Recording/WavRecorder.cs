using Recompiler.Chips;

namespace Recompiler.Cli.Recording;

/// <summary>Writes a pin's sound as a WAV file: one channel of 16 bits.</summary>
internal sealed class WavRecorder : IRecorder
{
    private const int HeaderBytes = 36, SampleBytes = 2;
    private const long MostSamples = (uint.MaxValue - HeaderBytes) / SampleBytes;

    private readonly BinaryWriter _file;
    private readonly SoundSampler _sampler;
    private long _samples;

    public WavRecorder(Machine machine, OutputPin speaker, Stream stream, string path)
    {
        _file = new BinaryWriter(new BufferedStream(stream, 1 << 16));

        // A pipe cannot be given the length afterwards, and players then read to its end.
        WriteHeader(MostSamples);
        _sampler = new SoundSampler(machine, speaker, sample =>
        {
            CheckLength(path, ++_samples);
            _file.Write(sample);
        });
    }

    public static void CheckLength(string path, long samples)
    {
        if (samples > MostSamples)
            throw new InputException(path, $"a WAV file holds at most {MostSamples / SoundSampler.Rate / 3600} hours");
    }

    public void Finish()
    {
        _sampler.Flush();
        if (!_file.BaseStream.CanSeek) return;
        _file.Seek(0, SeekOrigin.Begin);
        WriteHeader(_samples);
    }

    public void Dispose()
    {
        _sampler.Dispose();
        _file.Dispose();
    }

    private void WriteHeader(long samples)
    {
        const short Pcm = 1, Channels = 1;
        _file.Write("RIFF"u8);
        _file.Write((uint)(HeaderBytes + samples * SampleBytes));
        _file.Write("WAVEfmt "u8);
        _file.Write(16);
        _file.Write(Pcm);
        _file.Write(Channels);
        _file.Write(SoundSampler.Rate);
        _file.Write(SoundSampler.Rate * SampleBytes);
        _file.Write((short)SampleBytes);
        _file.Write((short)(SampleBytes * 8));
        _file.Write("data"u8);
        _file.Write((uint)(samples * SampleBytes));
    }
}

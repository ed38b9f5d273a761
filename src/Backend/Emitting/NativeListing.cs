using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Iced.Intel;

namespace Recompiler.Backend;

/// <summary>The machine code that the runtime makes of a region. Only the runtime's own events say where it is and how long.</summary>
internal sealed class NativeListing : EventListener
{
    private const EventKeywords JitEvents = (EventKeywords)0x10;
    private const int PatienceMilliseconds = 20_000;

    // Events may come before the constructor has run.
    private readonly BlockingCollection<(string Name, ulong Address, int Size)> _compiled = [];

    public static string Of(RegionEmitter emitted)
    {
        if (RuntimeInformation.ProcessArchitecture != Architecture.X64)
            return $"No listing: this process runs on {RuntimeInformation.ProcessArchitecture}, and Iced decodes only x86-64.\n";

        using var listener = new NativeListing();
        var code = emitted.Compile();
        RuntimeHelpers.PrepareDelegate(code);
        while (listener._compiled.TryTake(out var method, PatienceMilliseconds))
        {
            if (method.Name != emitted.Method.Name) continue;
            var bytes = new byte[method.Size];
            Marshal.Copy((nint)method.Address, bytes, 0, bytes.Length);
            GC.KeepAlive(code);
            return Disassemble(bytes);
        }
        return "No listing: the runtime did not report the method. Its event tracing may be switched off.\n";
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Microsoft-Windows-DotNETRuntime") EnableEvents(eventSource, EventLevel.Verbose, JitEvents);
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData.EventName?.StartsWith("MethodLoadVerbose", StringComparison.Ordinal) != true) return;
        _compiled.Add(((string)Field("MethodName"), (ulong)Field("MethodStartAddress"), (int)(uint)Field("MethodSize")));

        object Field(string name) => eventData.Payload![eventData.PayloadNames!.IndexOf(name)]!;
    }

    private static string Disassemble(byte[] code)
    {
        var (decoder, text, output) = (Iced.Intel.Decoder.Create(64, code), new StringBuilder(), new StringOutput());
        var formatter = new IntelFormatter
        {
            Options = { HexPrefix = "0x", HexSuffix = null, SpaceAfterOperandSeparator = true, BranchLeadingZeros = false },
        };
        while (decoder.IP < (ulong)code.Length)
        {
            var instruction = decoder.Decode();
            formatter.Format(instruction, output);
            text.Append(CultureInfo.InvariantCulture, $"    {instruction.IP:X4}  {output.ToStringAndReset()}\n");
        }
        return text.ToString();
    }
}

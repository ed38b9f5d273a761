using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Recompiler.Chips;
using Recompiler.Cli.Recording;
using Recompiler.Conditions;
using Recompiler.Debugging;
using Recompiler.Files;
using Recompiler.Scripts;
using Debugger = Recompiler.Debugging.Debugger;

namespace Recompiler.Cli.Serve;

/// <summary>
/// One machine that every open tab shares. A thread of its own moves it and sends the frames. All else reaches it through
/// <see cref="Ask"/> and <see cref="Do"/>, which run on that thread between frames.
/// </summary>
internal sealed class Bench : IDisposable
{
    private static readonly TimeSpan FrameTime = TimeSpan.FromSeconds(1.0 / 30), LongestStep = TimeSpan.FromSeconds(2);

    private readonly Machine _machine;
    private readonly ScriptHeader _header;
    private readonly OutputPin? _speaker;
    private readonly Debugger _debugger;
    private readonly Transport _transport;
    private readonly List<Viewer> _viewers = [];
    private readonly List<short> _samples = [];
    private readonly BlockingCollection<Task> _work = [];
    private readonly Thread _thread;
    private SoundSampler? _sampler;

    public Bench(Machine machine, ScriptHeader header, OutputPin? speaker, bool paused)
    {
        (_machine, _header, _speaker) = (machine, header, speaker);
        _debugger = new Debugger(new Timeline(machine));
        _transport = new Transport(_debugger) { IsPlaying = !paused };
        View = new BenchView(_debugger, _transport, hasSound: speaker is not null);
        (_thread = new Thread(Work, maxStackSize: 16 << 20) { IsBackground = true }).Start();
    }

    public BenchView View { get; }

    public Task<T> Ask<T>(Func<T> question) => Queue(new Task<T>(question, TaskCreationOptions.RunContinuationsAsynchronously));

    public Task Do(Action action) => Queue(new Task(action, TaskCreationOptions.RunContinuationsAsynchronously));

    public void Join(Viewer viewer) => _viewers.Add(viewer);

    public void Leave(Viewer viewer)
    {
        _viewers.Remove(viewer);
        foreach (var button in viewer.Held) _debugger.Timeline.Touch(button, down: false);
    }

    public string Script() => TimelineScript.Write(_debugger.Timeline, _header);

    public byte[] Snapshot() => _machine.Snapshot();

    public void Load(byte[] snapshot)
    {
        Mute();
        _machine.Restore(snapshot);
        _debugger.Timeline = new Timeline(_machine);
        _transport.Pause("Loaded a snapshot");
    }

    public void Obey(Viewer viewer, Request request)
    {
        if (request.Do is not ("button" or "sound")) Mute();
        switch (request.Do)
        {
            case "play": _transport.Play(); break;
            case "pause": _transport.Pause(); break;
            case "speed": _transport.Speed = request.Value; break;
            case "jump":
                _transport.Jump(Duration.Parse(request.Text));

                // The first stretch can take a while, as warp learns.
                viewer.Show(View.Frame());
                break;
            case "jump-back": _transport.Jump(Duration.Zero - Duration.Parse(request.Text)); break;
            case "seek": _transport.Seek(request.Value); break;
            case "step": _transport.Pause(_debugger.Step() ? null : "The chip sleeps, and nothing wakes it within an hour"); break;
            case "step-over":
                var started = Stopwatch.GetTimestamp();
                var returned = _debugger.StepOver(() => Stopwatch.GetElapsedTime(started) < LongestStep);
                _transport.Pause(returned ? null : "It has not returned yet");
                break;
            case "step-back": _transport.Pause(_debugger.StepBack() ? null : "This is the start of the timeline"); break;
            case "break": _debugger.SetBreakpoint(new ConditionParser(request.Text, _machine.Firmware).ParseAddress(), request.On); break;
            case "watch": _debugger.SetWatch(request.Text, request.On); break;
            case "sound": viewer.Listens = request.On; break;
            case "button":
                _debugger.Timeline.Touch(request.Text, request.On);
                if (request.On) viewer.Held.Add(request.Text);
                else viewer.Held.Remove(request.Text);
                break;
            default: throw new InputException($"unknown request {TextFile.Quote(request.Do)}");
        }
    }

    public void Dispose()
    {
        _work.CompleteAdding();
        _thread.Join();
        _work.Dispose();
    }

    private T Queue<T>(T job) where T : Task
    {
        _work.Add(job);
        return job;
    }

    // With no tab open, time stands still.
    private void Work()
    {
        var lastFrame = Stopwatch.GetTimestamp();
        while (!_work.IsCompleted)
        {
            var moves = _viewers.Count > 0 && _transport.IsMoving;
            var rest = _transport.IsJumping ? 0 : Math.Max((FrameTime - Stopwatch.GetElapsedTime(lastFrame)).TotalMilliseconds, 0);
            for (var wait = moves ? (int)rest : Timeout.Infinite; _work.TryTake(out var job, wait); wait = 0) job.RunSynchronously();
            var elapsed = moves ? Stopwatch.GetElapsedTime(lastFrame) : TimeSpan.Zero;
            lastFrame = Stopwatch.GetTimestamp();
            if (_viewers.Count > 0) ShowFrame(elapsed);
        }
    }

    private void ShowFrame(TimeSpan elapsed)
    {
        var isHeld = _viewers.Exists(viewer => viewer.Held.Count > 0);
        if (!_transport.IsAudible || _speaker is null || !_viewers.Exists(viewer => viewer.Listens)) Mute();
        else _sampler ??= new SoundSampler(_machine, _speaker, _samples.Add);
        try
        {
            _transport.Advance(elapsed, isHeld);
        }
        catch (Exception error)
        {
            // No request is waiting to be told, and the user's timeline is worth more than a crash.
            _transport.Pause($"Stopped by an error: {error.Message}");
        }

        _sampler?.Flush();
        var (frame, sound) = (View.Frame(), MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_samples)).ToArray());
        foreach (var viewer in _viewers)
        {
            viewer.Show(frame);
            if (viewer.Listens && sound.AsSpan().ContainsAnyExcept((byte)0)) viewer.Play(sound);
        }
        _samples.Clear();
    }

    // Listening takes a hook, under which nothing is skipped. It must be gone before any long way is run.
    private void Mute()
    {
        _sampler?.Dispose();
        _sampler = null;
    }
}

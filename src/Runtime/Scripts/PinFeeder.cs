namespace Recompiler.Scripts;

/// <summary>
/// Reads ahead in a script and queues its pin changes at their exact ticks, because some chips see a change a few ticks early.
/// It cannot look past a <see cref="WaitUntil"/>, whose end is not known beforehand.
/// </summary>
internal sealed class PinFeeder(Machine machine, IReadOnlyList<Step> steps)
{
    private readonly IEnumerator<Step> _ahead = Step.Unroll(steps).GetEnumerator();
    private Duration _time = machine.Requested;
    private bool _blocked;

    /// <summary>Queues every change that a run to this time can see.</summary>
    public void FeedThrough(Duration time)
    {
        var lastTick = machine.TickAt(time) + machine.Firmware.Chip.MaxInputLead;
        while (!_blocked && machine.TickAt(_time) <= lastTick && _ahead.MoveNext())
        {
            switch (_ahead.Current)
            {
                case Wait wait: _time += wait.Duration; break;
                case DrivePin drive: machine.Schedule(_time, drive.Pin, drive.High); break;
                case WaitUntil: _blocked = true; break;
            }
        }
    }

    /// <summary>Goes on after a <see cref="WaitUntil"/> that has ended now.</summary>
    public void Resume() => (_blocked, _time) = (false, machine.Requested);
}

namespace Recompiler.Cli.Running;

internal static class Pictures
{
    public static void Save(Machine machine, string path) => throw new InputException(path, $"pictures of {machine.Firmware.Name} are not drawn yet");
}

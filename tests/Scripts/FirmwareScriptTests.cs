using Recompiler.Tests.Support;

namespace Recompiler.Tests.Scripts;

public class FirmwareScriptTests
{
    private static readonly string Folder = Path.Combine(Paths.Repository, "firmware");

    public static TheoryData<string> Scripts =>
        [.. Directory.GetFiles(Folder, "*.script", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path))];

    [Theory, MemberData(nameof(Scripts))]
    public void A_built_in_device_passes_its_script(string script) =>
        Assert.DoesNotContain(": 0 checks", Shell.Run("test", Path.Combine(Folder, script)).Succeeds().Out);
}

namespace Recompiler.Tests.Support;

internal static class Refusal
{
    /// <summary>Asserts that input is refused, and gives the message that the user would see.</summary>
    public static string Of(Action action) => Assert.Throws<InputException>(action).Message;
}

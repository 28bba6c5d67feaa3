namespace MvcQueryBinding.Plans;

/// <summary>Runs the app's getters, constructors and validators outside their usual order, where they may well throw.</summary>
internal static class AppCode
{
    /// <summary>Returns what <paramref name="run"/> returns, or null if it throws.</summary>
    public static object? TryRun(Func<object?> run)
    {
        try
        {
            return run();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return null;
        }
    }
}

namespace MvcQueryBinding.Configuration;

/// <summary>A trimmed app would start, and then fail on every request that binds. So each entry point has the trimmer warn its caller.</summary>
internal static class Trimming
{
    public const string Warning = "MvcQueryBinding reads models by reflection, and does not support trimming or Native AOT.";
}

namespace MvcQueryBinding.Sources;

/// <summary>Stops an endpoint in which a client could set a member that is meant to come from a cookie or a claim.</summary>
internal static class KeylessFailure
{
    public static InvalidOperationException Of(string member, string cause) =>
        new($"'{member}' is meant to come from a cookie or a claim, but {cause}");
}

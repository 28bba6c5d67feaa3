namespace MvcQueryBinding.Sources;

/// <summary>
/// Minimal APIs pass over an attribute that they do not know, and would bind its parameter from the query or the body. So our
/// attributes pose as route metadata, and throw this when the framework asks for the variable's name.
/// </summary>
internal static class MinimalApiMisuse
{
    public static InvalidOperationException Of(string attribute) =>
        new(
            $"{attribute} does not work on a parameter of a minimal API. Take a Query<T>, Route<T> or Form<T>, and name the sources on the members of T."
        );
}

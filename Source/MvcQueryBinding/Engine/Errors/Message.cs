namespace MvcQueryBinding.Errors;

/// <summary>One of <see cref="Messages"/>, not yet put into a language.</summary>
/// <param name="Format">The English format string, which is also the name of its resource.</param>
/// <param name="Arguments">The values for its placeholders. A message among them is translated too.</param>
internal sealed record Message(string Format, params object[] Arguments)
{
    public Message With(params object[] arguments) => new(Format, arguments);
}

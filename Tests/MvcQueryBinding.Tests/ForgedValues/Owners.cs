using System.Collections;

namespace MvcQueryBinding.Tests.ForgedValues;

/// <summary>An object whose Owner comes from a claim or a cookie.</summary>
public interface IProtected
{
    string? Owner { get; }
}

public static class Owners
{
    /// <summary>The Owner of each protected object in a model.</summary>
    public static string In(object? model) =>
        model switch
        {
            null or string => "",
            IProtected found => $"{found.Owner}",
            IDictionary entries => In(entries.Values),
            ICollection elements => string.Concat(elements.Cast<object>().Select(In)),
            _ => In(model.GetType().GetProperty("Inner")?.GetValue(model) ?? model.GetType().GetField("Inner")?.GetValue(model)),
        };
}

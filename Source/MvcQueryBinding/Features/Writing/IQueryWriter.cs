using Microsoft.AspNetCore.Http;

namespace MvcQueryBinding;

/// <summary>Writes a model as a query that binds back to an equal model. Get one from DI or from <see cref="QueryWriter"/>.</summary>
public interface IQueryWriter
{
    /// <summary>Writes the members that differ from their defaults, under the names that the binder reads.</summary>
    /// <param name="model">An object, an anonymous one too, or a dictionary.</param>
    /// <param name="style">How to spell lists and objects.</param>
    /// <returns>The encoded query, which is empty if all members have their defaults.</returns>
    QueryString Write(object model, QueryStyle style);

    /// <summary>Writes the model in the <see cref="QueryStyle.Repeated"/> style.</summary>
    /// <param name="model">An object, an anonymous one too, or a dictionary.</param>
    /// <returns>The encoded query.</returns>
    sealed QueryString Write(object model) => Write(model, QueryStyle.Repeated);
}

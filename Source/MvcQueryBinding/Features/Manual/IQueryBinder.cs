using System.ComponentModel;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace MvcQueryBinding;

/// <summary>Binds and validates a model manually, exactly as an action's parameter would be. Get one from DI or from <see cref="QueryBinder"/>.</summary>
public interface IQueryBinder
{
    /// <summary>Gives a minimal API handler the app's binder. The framework would otherwise take the other methods of this name for a mistake.</summary>
    /// <param name="context">The request.</param>
    /// <returns>The binder from the request's services.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static ValueTask<IQueryBinder?> BindAsync(HttpContext context) =>
        new(context?.RequestServices.GetRequiredService<IQueryBinder>());

    /// <summary>Binds an encoded query, with or without its question mark.</summary>
    /// <typeparam name="T">The model.</typeparam>
    /// <param name="query">The query.</param>
    /// <param name="options">What this call allows, requires, adds or updates.</param>
    /// <returns>The model and its errors.</returns>
    Task<QueryBindingResult<T>> BindAsync<T>(string query, BindOptions<T>? options);

    /// <summary>Binds a decoded query. It cannot tell <c>,</c> from <c>%2C</c>, so strings are not split at commas.</summary>
    /// <inheritdoc cref="BindAsync{T}(string, BindOptions{T})" />
    Task<QueryBindingResult<T>> BindAsync<T>(IQueryCollection query, BindOptions<T>? options);

    /// <summary>Binds a request's form, route values and query, as for a parameter without a source attribute.</summary>
    /// <typeparam name="T">The model.</typeparam>
    /// <param name="request">The request.</param>
    /// <param name="options">What this call allows, requires, adds or updates.</param>
    /// <returns>The model and its errors.</returns>
    Task<QueryBindingResult<T>> BindAsync<T>(HttpRequest request, BindOptions<T>? options);

    /// <inheritdoc cref="BindAsync{T}(string, BindOptions{T})" />
    sealed Task<QueryBindingResult<T>> BindAsync<T>(string query) => BindAsync<T>(query, null);

    /// <inheritdoc cref="BindAsync{T}(IQueryCollection, BindOptions{T})" />
    sealed Task<QueryBindingResult<T>> BindAsync<T>(IQueryCollection query) => BindAsync<T>(query, null);

    /// <inheritdoc cref="BindAsync{T}(HttpRequest, BindOptions{T})" />
    sealed Task<QueryBindingResult<T>> BindAsync<T>(HttpRequest request) => BindAsync<T>(request, null);
}

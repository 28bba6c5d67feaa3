using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Paging;
using MvcQueryBinding.Writing;

namespace MvcQueryBinding;

/// <summary>Makes links from models.</summary>
public static class QueryUrlExtensions
{
    /// <summary>A link to an action of the current controller, whose parameters will bind to these models.</summary>
    /// <param name="url">The URL helper.</param>
    /// <param name="action">The action's name.</param>
    /// <param name="models">The models. Their <c>[FromRoute]</c> members fill the template, and the others the query.</param>
    /// <returns>The path and query, or null if the values cannot lead to the action or a page is past the last.</returns>
    public static string? ActionWithQuery(this IUrlHelper url, string action, params object[] models) =>
        url.ActionWithQuery(new UrlActionContext { Action = action }, QueryStyle.Repeated, models);

    /// <summary>A link to any action, in any style.</summary>
    /// <param name="url">The URL helper.</param>
    /// <param name="target">The action, and whatever else <see cref="IUrlHelper.Action"/> takes.</param>
    /// <param name="style">How to spell lists and objects.</param>
    /// <param name="models">The models. Their <c>[FromRoute]</c> members fill the template, and the others the query.</param>
    /// <returns>The URL, or null if the values cannot lead to the action or a page is past the last.</returns>
    public static string? ActionWithQuery(this IUrlHelper url, UrlActionContext target, QueryStyle style, params object[] models)
    {
        ArgumentNullException.ThrowIfNull(url);
        ArgumentNullException.ThrowIfNull(target);
        // Next() can go past the last page that is allowed, and there is no link to such a page.
        if (models.OfType<PageRequest>().Any(page => page.Page > PagingRules.LastPage(page.Size)))
        {
            return null;
        }

        return LinkTarget
            .Find(url.ActionContext, target, models)
            .Select(action => CreateLink(url, target, action, style, models))
            .FirstOrDefault(link => link is not null);
    }

    private static string? CreateLink(
        IUrlHelper url,
        UrlActionContext context,
        LinkTarget target,
        QueryStyle style,
        object[] models
    )
    {
        var http = url.ActionContext.HttpContext;
        var route = new RouteValueDictionary(context.Values);
        var values = new LinkValues(target, route);
        foreach (var model in models)
        {
            values.Add(model);
        }

        var link = url.Action(
            new UrlActionContext
            {
                Action = context.Action,
                Controller = context.Controller,
                Values = route,
                Protocol = context.Protocol,
                Host = context.Host,
            }
        );
        if (link is null)
        {
            return null;
        }

        var parts = LinkParts.Of(link, http.Request.PathBase);
        var path = target.Matrix is { } matrix ? matrix.PathWith(parts, values.Matrix, style) : parts.Path;
        var written = parts.Query + WriteQuery(http.RequestServices, target, values, style, models);
        var query = target.Conditions is { } conditions ? conditions.Complete(http, parts.DecodedPath, written, target) : written;
        var fragment = string.IsNullOrEmpty(context.Fragment) ? "" : $"#{context.Fragment}";
        return path is null || query is null ? null : $"{parts.Start}{path}{query.Value.Value}{fragment}";
    }

    private static QueryString WriteQuery(
        IServiceProvider app,
        LinkTarget target,
        LinkValues values,
        QueryStyle style,
        object[] models
    )
    {
        // The app may have a writer of its own, which then decides what the query looks like.
        if (app.GetRequiredService<IQueryWriter>() is var writer and not PlanWriter)
        {
            return models.Aggregate(QueryString.Empty, (all, model) => all + writer.Write(model, style));
        }

        var query = new QuerySpeller(style, !target.IsStock && target.Catalog.Settings.ReadsQueryInRequestCulture);
        values.WriteTo(query);
        return query.ToQueryString();
    }
}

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
    /// <returns>The path and query, or null if no route matches or a page is past the last.</returns>
    public static string? ActionWithQuery(this IUrlHelper url, string action, params object[] models) =>
        url.ActionWithQuery(new UrlActionContext { Action = action }, QueryStyle.Repeated, models);

    /// <summary>A link to any action, in any style.</summary>
    /// <param name="url">The URL helper.</param>
    /// <param name="target">The action, and whatever else <see cref="IUrlHelper.Action"/> takes.</param>
    /// <param name="style">How to spell lists and objects.</param>
    /// <param name="models">The models. Their <c>[FromRoute]</c> members fill the template, and the others the query.</param>
    /// <returns>The URL, or null if no route matches or a page is past the last.</returns>
    public static string? ActionWithQuery(this IUrlHelper url, UrlActionContext target, QueryStyle style, params object[] models)
    {
        ArgumentNullException.ThrowIfNull(url);
        ArgumentNullException.ThrowIfNull(target);
        // Next() can go past the last page that is allowed, and there is no link to such a page.
        if (models.OfType<PageRequest>().Any(page => page.Page > PagingRules.LastPage(page.Size)))
        {
            return null;
        }

        var values = new RouteValueDictionary(target.Values);
        var query = Write(url.ActionContext, target, style, models, values).Value ?? "";

        var link = url.Action(
            new UrlActionContext
            {
                Action = target.Action,
                Controller = target.Controller,
                Values = values,
                Protocol = target.Protocol,
                Host = target.Host,
            }
        );
        if (link is null)
        {
            return null;
        }

        var joined = link.Contains('?') && query.Length > 0 ? $"&{query[1..]}" : query;
        return string.IsNullOrEmpty(target.Fragment) ? $"{link}{joined}" : $"{link}{joined}#{target.Fragment}";
    }

    /// <summary>Returns the query, and adds what belongs in the path to <paramref name="route"/>.</summary>
    private static QueryString Write(
        ActionContext current,
        UrlActionContext link,
        QueryStyle style,
        object[] models,
        RouteValueDictionary route
    )
    {
        var app = current.HttpContext.RequestServices;
        var target = LinkTarget.Find(current, link, models);
        var values = new LinkValues(target, route);
        foreach (var model in models)
        {
            values.Add(model);
        }

        var query = new QuerySpeller(style, !target.IsStock && target.Catalog.Settings.ReadsQueryInRequestCulture);
        values.WriteTo(query);

        var writer = app.GetRequiredService<IQueryWriter>();
        if (writer is PlanWriter)
        {
            return query.ToQueryString();
        }

        // The app has a writer of its own, which decides what the query looks like.
        return models.Aggregate(QueryString.Empty, (all, model) => all + writer.Write(model, style));
    }
}

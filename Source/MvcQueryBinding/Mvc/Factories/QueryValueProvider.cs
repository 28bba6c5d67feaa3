using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Factories;

/// <summary>The request's query. It is parsed from the raw text, and never through <see cref="HttpRequest.Query"/>.</summary>
/// <param name="action">The request.</param>
/// <param name="raw">The query as it was sent.</param>
/// <param name="replaced">A decoded query to read in place of the raw text.</param>
/// <param name="reader">Makes the source.</param>
/// <param name="form">The request's form, whose values count towards the same limit.</param>
internal sealed class QueryValueProvider(
    ActionContext action,
    string raw,
    IQueryCollection? replaced,
    SourceReader reader,
    PairValueProvider? form = null
) : RequestValueProvider(BindingSource.Query, action, reader)
{
    private static readonly Type ParsedByHost = new DefaultHttpContext
    {
        Request = { QueryString = new("?a") },
    }.Request.Query.GetType();

    /// <summary>The query that a middleware or a test has put in place, which the raw text may not match.</summary>
    public static IQueryCollection? Replaced(HttpContext http) =>
        http.Features[typeof(IQueryFeature)] is IQueryFeature feature
        && ((feature as IQueryFeatureWrapper)?.Inner ?? feature).Query is var query
        && query.GetType() != ParsedByHost
            ? query
            : null;

    public override IValueProvider[] AsStock() =>
        [new QueryStringValueProvider(BindingSource.Query, Action.HttpContext.Request.Query, CultureInfo.InvariantCulture)];

    protected override PairSource Read(SourceReader sources, out Message? refusal) =>
        sources.ReadQuery(raw, replaced, form?.SourceIfRead, out refusal);
}

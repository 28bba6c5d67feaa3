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
    /// <summary>The class of a query that ASP.NET Core has parsed from the raw text. It is internal, so a sample request has to show it.</summary>
    private static readonly Type ParsedQueryType = GetParsedQueryType();

    /// <summary>The query that a middleware or a test has put in place, which the raw text may not match.</summary>
    public static IQueryCollection? GetReplacedQuery(HttpContext http)
    {
        if (http.Features[typeof(IQueryFeature)] is not IQueryFeature feature)
        {
            return null;
        }

        if (feature is IQueryFeatureWrapper wrapper)
        {
            feature = wrapper.Inner;
        }

        var query = feature.Query;
        return query.GetType() == ParsedQueryType ? null : query;
    }

    public override IValueProvider[] AsStock() =>
        [new QueryStringValueProvider(BindingSource.Query, Action.HttpContext.Request.Query, CultureInfo.InvariantCulture)];

    protected override PairSource Read(SourceReader sources, out Message? error) =>
        sources.ReadQuery(raw, replaced, form?.SourceIfRead, out error);

    private static Type GetParsedQueryType()
    {
        var request = new DefaultHttpContext().Request;
        request.QueryString = new QueryString("?a");
        return request.Query.GetType();
    }
}

using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Providers;

/// <summary>The request's query. It is parsed on first use, from the raw text, and never through <see cref="HttpRequest.Query"/>.</summary>
/// <param name="action">The request.</param>
/// <param name="replaced">A decoded query to read in place of the raw text.</param>
/// <param name="reader">Makes the source.</param>
internal sealed class QueryValueProvider(ActionContext action, IQueryCollection? replaced, SourceReader reader)
    : PairValueProvider(BindingSource.Query, null)
{
    private static readonly Type ParsedByHost = new DefaultHttpContext
    {
        Request = { QueryString = new("?a") },
    }.Request.Query.GetType();

    public override IValueProvider AsStock() =>
        new QueryStringValueProvider(BindingSource.Query, action.HttpContext.Request.Query, CultureInfo.InvariantCulture);

    /// <summary>The query that a middleware or a test has put in place, which the raw text may not match.</summary>
    public static IQueryCollection? Replaced(HttpContext http) =>
        http.Features[typeof(IQueryFeature)] is IQueryFeature { Query: var query } && query.GetType() != ParsedByHost
            ? query
            : null;

    public static void Read(HttpRequest request, IQueryCollection? replaced, PairSource into)
    {
        if (replaced is null)
        {
            QueryParser.Parse(request.QueryString.Value ?? "", into);
        }
        else
        {
            into.AddGrouped(replaced);
        }
    }

    protected override PairSource Load()
    {
        var request = action.HttpContext.Request;
        var count = replaced?.Sum(entry => entry.Value.Count) ?? QueryParser.CountPairs(request.QueryString.Value ?? "");
        var isTooLong = count > reader.Settings.MaxParameters;
        var source = reader.NewSource(
            action,
            Origin.Query,
            CultureInfo.InvariantCulture,
            isTooLong ? 0 : count,
            keepsOrder: replaced is null
        );
        if (isTooLong)
        {
            action.ModelState.AddError(
                action,
                "",
                $"The query has more than {reader.Settings.MaxParameters} parameters.",
                QueryErrorCode.LimitExceeded
            );
        }
        else
        {
            Read(request, replaced, source);
        }

        return source;
    }
}

using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Providers;

/// <summary>The request's query. It is parsed on first use, from the raw text, and never through <see cref="HttpRequest.Query"/>.</summary>
internal sealed class QueryValueProvider(ActionContext action, string rawQuery, SourceReader reader) : PairValueProvider(BindingSource.Query, null)
{
    public override IValueProvider AsStock() => new QueryStringValueProvider(BindingSource.Query, action.HttpContext.Request.Query, CultureInfo.InvariantCulture);

    /// <summary>The parsed query of a host or a test that supplies one of its own, which the raw text may not match.</summary>
    public static IQueryCollection? Replaced(HttpContext http) =>
        http.Features[typeof(IQueryFeature)] is IQueryFeature feature and not QueryFeature ? feature.Query : null;

    protected override PairSource Load()
    {
        var replaced = rawQuery.Length == 0 ? Replaced(action.HttpContext) : null;
        var count = replaced?.Sum(entry => entry.Value.Count) ?? QueryParser.CountPairs(rawQuery);
        var isTooLong = count > reader.Settings.MaxParameters;
        var source = reader.NewSource(action, Origin.Query, CultureInfo.InvariantCulture, isTooLong ? 0 : count, keepsOrder: replaced is null);
        if (isTooLong)
        {
            action.ModelState.AddError(action, "", $"The query has more than {reader.Settings.MaxParameters} parameters.", QueryErrorCode.LimitExceeded);
        }
        else if (replaced is null)
        {
            QueryParser.Parse(rawQuery, source);
        }
        else
        {
            source.AddGrouped(replaced);
        }

        return source;
    }
}

using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Pagination;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Caching;

/// <summary>
/// A digest of all that an endpoint's binders can see in a query. The caches make their keys from
/// <see cref="HttpRequest.Query"/>, which shows neither that <c>ids[]</c> is <c>ids</c> nor which commas were raw.
/// </summary>
internal sealed class QuerySignature
{
    private const int MaxUnnamedDepth = 8;

    private readonly BindingServices _services;
    private readonly string _endpoint;

    /// <summary>The names of each parameter and top-level member. The order of pairs only matters within one of them.</summary>
    private readonly List<string[][]> _names = [];
    private bool _takesIndexes;
    private bool _takesAll;

    public QuerySignature(Endpoint? endpoint, BindingServices services)
    {
        (_services, _endpoint) = (services, endpoint?.DisplayName ?? "");
        foreach (var slot in endpoint is null ? [] : EndpointSlots.Of(endpoint, services.Catalog))
        {
            Add(slot, isNameOptional: slot.Declaration.Receiver.BinderModelName is null, 0);
        }
    }

    /// <param name="http">The request.</param>
    /// <param name="declared">Further keys that the app varies by, which may be bound by hand. <c>*</c> stands for all.</param>
    public string Of(HttpContext http, string[] declared)
    {
        var query = _services.Sources.ReadQuery(
            http.Request.QueryString.Value ?? "",
            QueryValueProvider.Replaced(http),
            null,
            out var refusal
        );
        var all = KeyNode.At(query, KeyNode.RootPaths);
        var text = new StringBuilder(_endpoint).Append(refusal is null ? '+' : '-');
        foreach (var paths in _names.Concat(declared.Where(key => key != "*").Select(key => new[] { Segment.Split(key) })))
        {
            Append(text, KeyNode.At(query, paths).Cursors.ToArray());
        }

        Append(
            text,
            _takesIndexes
                ? all.Where(static cursor => cursor.Rest is ['[', ..] || ListedIndexes.IsList(cursor)).Cursors.ToArray()
                : []
        );
        Append(
            text,
            _takesAll ? all.Cursors.ToArray()
                : declared.Contains("*")
                    ? all.Cursors.ToArray().OrderBy(cursor => cursor.Next.Text.ToString(), StringComparer.OrdinalIgnoreCase)
                : []
        );
        return Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(text.ToString().AsSpan())));
    }

    // Each part says how long it is, so that no text can pass for two. A member's name is read in any letter case.
    private static void Append(StringBuilder text, IEnumerable<KeyCursor> cursors)
    {
        foreach (var cursor in cursors)
        {
            var key = string.Concat(cursor.Pair.Key[..cursor.Offset].ToString().ToUpperInvariant(), cursor.Rest);
            var value = cursor.Pair is CommaPair comma ? $"e{comma.EncodedValue}" : $"d{cursor.Pair.Value}";
            text.Append(null, $"{(int)cursor.Pair.Kind},{key.Length},{value.Length},{key}{value}");
        }

        text.Append(';');
    }

    private void Add(Slot slot, bool isNameOptional, int depth)
    {
        if (slot.Name is not { } name || depth > MaxUnnamedDepth)
        {
            return;
        }

        var isUnnamed = name.Paths is [[], ..];
        _names.AddRange(isUnnamed ? [] : [name.Paths]);

        // Another binder most likely reads what ours would.
        var type = slot.Plan.Type == typeof(PageRequest) ? typeof(PageFields) : slot.Plan.Type;
        var plan =
            !(isNameOptional || isUnnamed) ? null
            : slot.Plan is ForeignPlan ? _services.Catalog.PlanFor(type, null)
            : slot.Plan;
        _takesIndexes |= plan is ListPlan;
        _takesAll |= plan is { IsComposite: true } and not (ListPlan or ObjectPlan) && slot.Source != BindingSource.Form;
        foreach (var member in plan is ObjectPlan ? plan.Children : [])
        {
            Add(member, isNameOptional: false, depth + 1);
        }
    }
}

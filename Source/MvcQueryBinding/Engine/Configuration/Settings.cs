using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Formatters;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Configuration;

/// <summary>
/// The copy of the options that the rest of the library reads. It is made once for an app and for each of its scopes, and
/// reconciles our limits with MVC's own.
/// </summary>
internal sealed class Settings(QueryBindingOptions options, MvcOptions mvc, MessageFormatter messages, Lazy<JsonOptions> json)
{
    /// <summary>MVC's default for both of its depth limits, and the fixed limit of a ModelState that is created without MVC.</summary>
    public const int MvcDefaultDepth = 32;

    /// <summary>MVC's validator counts the model itself and the members of the deepest object, besides the key's segments.</summary>
    public const int DepthMargin = 2;

    /// <summary>
    /// The most that <see cref="QueryBindingOptions.MaxDepth"/> may be. Binding and validation recurse once for each level, and
    /// must stay well within a thread's stack.
    /// </summary>
    public const int DeepestAllowed = 128;

    private const int MvcDefaultCollectionSize = 1024;

    /// <summary>Whether actions get what our binders make.</summary>
    public bool IsEnabled { get; } = options.Enabled && !options.Observe;

    public bool IsObserving { get; } = options.Enabled && options.Observe;

    /// <summary>Whether a list of strings gets each value as it was sent, even one that looks like a JSON array.</summary>
    public bool KeepsStringsWhole { get; } = options.IsForPackage && options.SplitStrings == SplitStrings.Never;

    public KeyNaming KeyNaming { get; } = options.KeyNaming;

    public bool UseJsonPropertyNames { get; } = options.UseJsonPropertyNames;

    public bool UseJsonConverters { get; } = options.UseJsonConverters;

    /// <summary>MVC's options for JSON bodies.</summary>
    public JsonSerializerOptions Json => json.Value.JsonSerializerOptions;

    public bool ShowsJsonErrors => json.Value.AllowInputFormatterExceptionMessages;

    public IList<IInputFormatter> InputFormatters { get; } = mvc.InputFormatters;

    public bool ReadsQueryInRequestCulture { get; } = options.QueryCulture == QueryCulture.Request;

    public int MaxJsonBodyLength { get; } = options.MaxJsonBodyLength;

    public IReadOnlyDictionary<Type, Type> MappedTypes { get; } = new Dictionary<Type, Type>(options.MappedTypes);

    public SplitStrings SplitStrings { get; } = options.SplitStrings;

    public RepeatedValues RepeatedValues { get; } = options.RepeatedValues;

    public bool RejectsUnknownKeys { get; } = options.UnknownKeys == UnknownKeys.Reject;

    public IReadOnlyList<string> IgnoredKeys { get; } = [.. options.IgnoredKeys];

    public bool RequireParameters { get; } = options.RequireParameters;

    public bool FieldMarkers { get; } = options.FieldMarkers;

    public bool TrimStrings { get; } = options.TrimStrings;

    public int MaxParameters { get; } = options.MaxParameters;

    public int MaxCollectionSize { get; } = ReconcileCollectionSize(options, mvc);

    public int MaxDepth { get; } = ReconcileDepth(options, mvc);

    /// <summary>The most segments in a ModelState key. ModelState throws on deeper keys, or overlooks their errors.</summary>
    public int MaxStateDepth { get; } = GetMaxStateDepth(mvc);

    public int MaxFileContentLength { get; } = options.MaxFileContentLength;

    public int MaxValues { get; } = options.MaxValues;

    public IReadOnlyDictionary<Type, ValueParser> Parsers { get; } = new Dictionary<Type, ValueParser>(options.Parsers);

    public MessageFormatter Messages => messages;

    // A limit that the app chose for MVC counts, unless it has chosen ours too.
    private static int ReconcileCollectionSize(QueryBindingOptions options, MvcOptions mvc)
    {
        var isOursDefault = options.MaxCollectionSize == QueryBindingOptions.DefaultMaxCollectionSize;
        var isMvcsChanged = mvc.MaxModelBindingCollectionSize != MvcDefaultCollectionSize;
        return isOursDefault && isMvcsChanged ? mvc.MaxModelBindingCollectionSize : options.MaxCollectionSize;
    }

    private static int GetMaxStateDepth(MvcOptions mvc)
    {
        var validatedDepth = (mvc.MaxValidationDepth ?? int.MaxValue) - DepthMargin;
        var depth = Math.Min(mvc.MaxModelBindingRecursionDepth, validatedDepth);
        return Math.Clamp(depth, min: 1, max: MvcDefaultDepth - DepthMargin);
    }

    private static int ReconcileDepth(QueryBindingOptions options, MvcOptions mvc)
    {
        // A higher limit that the app chose for MVC's binding raises our default, and a lower one always counts.
        var depth =
            mvc.MaxModelBindingRecursionDepth < MvcDefaultDepth
                ? Math.Min(options.MaxDepth, mvc.MaxModelBindingRecursionDepth)
                : options.MaxDepth;
        if (depth == MvcDefaultDepth && mvc.MaxModelBindingRecursionDepth > MvcDefaultDepth)
        {
            depth = Math.Min(mvc.MaxModelBindingRecursionDepth, DeepestAllowed);
        }

        // A limit that the app chose for validation lowers ours.
        if (mvc.MaxValidationDepth is { } validationDepth && validationDepth != MvcDefaultDepth)
        {
            return Math.Clamp(validationDepth - DepthMargin, min: 1, max: depth);
        }

        return depth;
    }
}

using Microsoft.Extensions.Localization;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Values;

namespace MvcQueryBinding;

/// <summary>Settings of the binder. They are read from the <c>QueryBinding</c> section and checked once, at start-up.</summary>
public sealed class QueryBindingOptions
{
    /// <summary>The configuration section that is read unless another one is given.</summary>
    public const string SectionName = "QueryBinding";

    internal const int DefaultMaxCollectionSize = 10_000;

    /// <summary>Whether actions use this library. If false, they use MVC's own binders. The default is true.</summary>
    public bool Enabled { get; set; } = true;

    /// <summary>
    /// Whether actions keep using MVC's own binders, while the library logs and counts the requests that it would bind
    /// differently. The default is false.
    /// </summary>
    public bool Observe { get; set; }

    /// <summary>
    /// An additional naming convention to accept, such as <c>page_size</c>. Errors, generated URLs and OpenAPI then use it.
    /// </summary>
    public KeyNaming KeyNaming { get; set; }

    /// <summary>
    /// Whether the name in <c>[JsonPropertyName]</c> or Newtonsoft.Json's <c>[JsonProperty]</c> is also accepted as a key.
    /// Errors, generated URLs and OpenAPI then use it. The default is false.
    /// </summary>
    public bool UseJsonPropertyNames { get; set; }

    /// <summary>
    /// Whether a type's own <c>JsonConverter</c>, or one in MVC's JSON options, parses a single value. The default is false.
    /// </summary>
    public bool UseJsonConverters { get; set; }

    /// <summary>The culture in which a query's numbers and dates are read.</summary>
    public QueryCulture QueryCulture { get; set; }

    /// <summary>Which commas separate the elements of a list of strings.</summary>
    public SplitStrings SplitStrings { get; set; }

    /// <summary>What to do with several values for one scalar.</summary>
    public RepeatedValues RepeatedValues { get; set; }

    /// <summary>What to do with a key that no parameter of the action binds.</summary>
    public UnknownKeys UnknownKeys { get; set; }

    /// <summary>Keys that are never rejected as unknown. <c>*</c> is a wildcard, as in <c>utm_*</c>.</summary>
    public IList<string> IgnoredKeys { get; private set; } = [];

    /// <summary>Whether a non-nullable action parameter without a default must be present. The default is false.</summary>
    public bool RequireParameters { get; set; }

    /// <summary>
    /// Whether hidden fields can say what an absent field <c>x</c> means: <c>!x=v</c> gives it the value <c>v</c>, and
    /// <c>_x</c> resets it. The default is false.
    /// </summary>
    public bool FieldMarkers { get; set; }

    /// <summary>The maximum number of pairs in a query, counting the values inside JSON. At least 1; the default is 10000.</summary>
    public int MaxParameters { get; set; } = 10_000;

    /// <summary>
    /// The maximum number of elements in one collection. At least 1; the default is 10000, or MVC's
    /// <c>MaxModelBindingCollectionSize</c> if the app changed that.
    /// </summary>
    public int MaxCollectionSize { get; set; } = DefaultMaxCollectionSize;

    /// <summary>The maximum number of segments in a key or levels of JSON. From 1 to 128; the default is 32.</summary>
    public int MaxDepth { get; set; } = 32;

    /// <summary>The largest file, in bytes, that <see cref="FileContentAttribute"/> reads. At least 1; the default is 1048576.</summary>
    public int MaxFileContentLength { get; set; } = 1024 * 1024;

    /// <summary>The largest JSON body, in bytes, that <c>[FromRequest]</c> reads. At least 1; the default is 1048576.</summary>
    public int MaxJsonBodyLength { get; set; } = 1 << 20;

    /// <summary>The maximum number of values in a request, after commas and JSON have been split. At least 1; the default is 100000.</summary>
    public int MaxValues { get; set; } = 100_000;

    /// <summary>Whether white space is trimmed from the start and end of every bound string. The default is false.</summary>
    public bool TrimStrings { get; set; }

    /// <summary>Translates the library's own messages. The English format string is the resource's name. Set it in code.</summary>
    public Func<IStringLocalizerFactory, IStringLocalizer>? LocalizerProvider { get; set; }

    /// <summary>
    /// Whether ApiExplorer lists parameters as they are bound. Use it with NSwag, or with Swashbuckle before version 10. It
    /// changes all of the app's documents. The default is false.
    /// </summary>
    public bool CorrectApiExplorer { get; set; }

    /// <summary>The app's own parsers, each under its type without <see cref="Nullable{T}"/>.</summary>
    internal Dictionary<Type, ValueParser> Parsers { get; private set; } = [];

    internal Dictionary<Type, Type> MappedTypes { get; private set; } = [];

    /// <summary>In the order in which they are tried.</summary>
    internal List<OptionsScope> Scopes { get; private set; } = [];

    /// <summary>Whether these are the options of actions that came in a package.</summary>
    internal bool IsForPackage { get; private set; }

    /// <summary>Says what to create for a member or parameter that is declared as an interface or an abstract type.</summary>
    /// <typeparam name="TDeclared">The declared type.</typeparam>
    /// <typeparam name="TCreated">The object or collection to create.</typeparam>
    /// <returns>These options.</returns>
    public QueryBindingOptions MapType<TDeclared, TCreated>()
        where TDeclared : class
        where TCreated : TDeclared
    {
        if (typeof(TCreated).IsAbstract || typeof(TCreated) == typeof(TDeclared))
        {
            throw new ArgumentException($"'{typeof(TDeclared)}' must be mapped to another type, and one that can be created.");
        }

        MappedTypes[typeof(TDeclared)] = typeof(TCreated);
        return this;
    }

    /// <summary>
    /// Changes the options for some controllers or pages. The first matching scope is used, and scopes from code come before
    /// those from configuration.
    /// </summary>
    /// <param name="match">The full name of a controller or page model. <c>*</c> is a wildcard, as in <c>Shop.Legacy.*</c>.</param>
    /// <param name="configure">Changes a copy of the app's options.</param>
    /// <returns>These options.</returns>
    public QueryBindingOptions AddScope(string match, Action<QueryBindingOptions> configure)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(match);
        ArgumentNullException.ThrowIfNull(configure);
        Scopes.Insert(Scopes.Count(scope => scope.IsFromCode), new OptionsScope(match, configure, IsFromCode: true));
        return this;
    }

    /// <summary>Binds <typeparamref name="T"/> from one value, also as a list element or a dictionary key.</summary>
    /// <typeparam name="T">A type that the app cannot give a <c>TryParse</c> method.</typeparam>
    /// <param name="parse">Returns the value, or throws if the text is not valid.</param>
    /// <returns>These options.</returns>
    public QueryBindingOptions AddParser<T>(Func<string, T> parse) => AddParser(parse, format: null);

    /// <summary>Binds <typeparamref name="T"/> from one value, and says how to write it back.</summary>
    /// <typeparam name="T">A type that the app cannot give a <c>TryParse</c> method.</typeparam>
    /// <param name="parse">Returns the value, or throws if the text is not valid.</param>
    /// <param name="format">Writes text that <paramref name="parse"/> reads. The default is the value's invariant text.</param>
    /// <returns>These options.</returns>
    public QueryBindingOptions AddParser<T>(Func<string, T> parse, Func<T, string>? format)
    {
        ArgumentNullException.ThrowIfNull(parse);
        return RegisterParser(TryParse, format);

        bool TryParse(string text, IFormatProvider _, out T value)
        {
            value = parse(text);
            return value is not null;
        }
    }

    /// <summary>Binds <typeparamref name="T"/> from one value, with a parser that need not throw.</summary>
    /// <typeparam name="T">A type that the app cannot give a <c>TryParse</c> method.</typeparam>
    /// <param name="tryParse">Parses the text.</param>
    /// <returns>These options.</returns>
    public QueryBindingOptions AddParser<T>(TryParser<T> tryParse) => AddParser(tryParse, format: null);

    /// <summary>Binds <typeparamref name="T"/> from one value, with a parser that need not throw.</summary>
    /// <typeparam name="T">A type that the app cannot give a <c>TryParse</c> method.</typeparam>
    /// <param name="tryParse">Parses the text.</param>
    /// <param name="format">Writes text that <paramref name="tryParse"/> reads.</param>
    /// <returns>These options.</returns>
    public QueryBindingOptions AddParser<T>(TryParser<T> tryParse, Func<T, string>? format)
    {
        ArgumentNullException.ThrowIfNull(tryParse);
        return RegisterParser((text, culture, out value) => tryParse(text, culture, out value!), format);
    }

    /// <summary>The options of the actions in a scope, in a package, or in both.</summary>
    internal QueryBindingOptions For(OptionsScope? scope, bool isForPackage = false)
    {
        var copy = (QueryBindingOptions)MemberwiseClone();
        copy.IgnoredKeys = [.. IgnoredKeys];
        copy.Parsers = new(Parsers);
        copy.MappedTypes = new(MappedTypes);
        copy.Scopes = [];
        copy.IsForPackage = isForPackage;
        if (isForPackage)
        {
            copy.SplitStrings = SplitStrings.Never;
        }

        scope?.Configure(copy);
        return copy;
    }

    /// <summary>Whether a condition holds for the app or for any of its scopes.</summary>
    internal bool Anywhere(Func<QueryBindingOptions, bool> holds) => holds(this) || Scopes.Exists(scope => holds(For(scope)));

    /// <summary>Whether any action gets what our binders make.</summary>
    internal bool BindsAnyAction() => Anywhere(options => options.Enabled && !options.Observe);

    private QueryBindingOptions RegisterParser<T>(ConverterParser<T>.CultureTryParse parse, Func<T, string>? format)
    {
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        var parser = new ConverterParser<T>(parse, format, acceptsEmpty: true);
        Parsers[type] = ValueParsers.NotNullable(parser);
        return this;
    }
}

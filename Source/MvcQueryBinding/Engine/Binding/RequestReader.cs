using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Validation;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>
/// The state of binding one model in one request: where its values come from, and where its outcome goes. Whoever calls
/// <see cref="RootBinder.Bind"/> makes one, and every binder is passed it. <see cref="Refusals"/> adds its errors.
/// </summary>
internal sealed class RequestReader
{
    private const int InitialPendingCapacity = 8;
    private const int NotCounted = -1;

    private readonly IDeferredRequest? _deferred;
    private IValueProvider? _provider;

    /// <summary>Set in a reader that is confined to a cookie or a claim.</summary>
    private RequestReader? _outer;

    private ActionContext? _action;
    private ModelStateDictionary? _state;
    private ModelBindingContext? _context;
    private int _jsonValuesLeft = NotCounted;

    // Perf: outside MVC there is no ModelState until something needs it, so the values to record in it wait here.
    private List<(string Key, object? RawValue)>? _pendingValues;

    /// <summary>For a binding context, which may be any implementation.</summary>
    public RequestReader(RootBinder root, RootRequest request, ModelBindingContext context)
        : this(root, request)
    {
        _context = context;
        _action = context.ActionContext;
        _state = context.ModelState;
        _provider = (context as DefaultModelBindingContext)?.OriginalValueProvider ?? context.ValueProvider;
    }

    /// <summary>For an action's parameter. A binding context is only made for a binder that is not ours.</summary>
    public RequestReader(RootBinder root, RootRequest request, ActionContext action, IValueProvider provider)
        : this(root, request)
    {
        _action = action;
        _state = action.ModelState;
        _provider = provider;
    }

    /// <summary>For a request outside MVC.</summary>
    public RequestReader(RootBinder root, RootRequest request, IDeferredRequest deferred)
        : this(root, request) => _deferred = deferred;

    private RequestReader(RootBinder root, RootRequest request)
    {
        Root = root;
        Request = request;
        Settings = root.Services.Settings;
    }

    public RootBinder Root { get; }

    public RootRequest Request { get; }

    public Settings Settings { get; }

    public BindingServices Services => Root.Services;

    /// <summary>The value providers in force, in order of precedence. They change while a member with a source of its own is bound.</summary>
    public required IValueProvider[] Providers { get; set; }

    /// <summary>The source that <see cref="Providers"/> were filtered by.</summary>
    public required BindingSource? Source { get; set; }

    /// <summary>The key of the model itself, once it is known whether its name is a prefix.</summary>
    public ModelKey RootKey { get; set; } = null!;

    /// <summary>All the request's providers, whatever their source.</summary>
    public IValueProvider Provider => _provider ?? _deferred!.Provider;

    /// <summary>Null in a mocked context, and while a request outside MVC has had no need of one.</summary>
    public ActionContext? ActionIfAny => _action;

    public HttpContext? HttpIfAny => (_action ?? _deferred?.Action)?.HttpContext;

    /// <summary>Null unless the model is only bound to be compared.</summary>
    public ITrialContext? Trial => _action as ITrialContext;

    public ModelBindingContext? ContextIfAny => _context;

    public ModelStateDictionary State => _state ?? CreateState();

    public int ErrorCount => _state?.ErrorCount ?? 0;

    public bool HasReachedMaxErrors => _state is { HasReachedMaxErrors: true };

    public ModelBindingContext Context => _context ??= CreateContext();

    /// <summary>The key of the claim that is being bound, if one is. Nothing of its value may be recorded or quoted.</summary>
    public ModelKey? ClaimKey { get; private init; }

    /// <summary>Whether the model holds a claim, which an exception from its constructor or setters may quote.</summary>
    public bool HasReadClaim { get; private set; }

    /// <summary>What the validator must know of this binding. Null while there is nothing to tell it.</summary>
    public BindingNotes? Notes { get; private set; }

    public KeylessObjects KeylessObjects => field ??= new();

    public bool HasErrorUnder(ModelKey key) =>
        ErrorCount > 0 && State.FindKeysWithPrefix(key.Text).Any(entry => entry.Value.Errors.Count > 0);

    public BindingNotes EnsureNotes() => _outer?.EnsureNotes() ?? (Notes ??= new BindingNotes());

    /// <summary>A reader for a cookie or a claim. It has those values alone, so nothing inside the member can read the request's keys.</summary>
    /// <param name="values">The cookie or the claims.</param>
    /// <param name="claimKey">The member's key, if they are claims.</param>
    public RequestReader ConfineTo(PairSource values, ModelKey? claimKey)
    {
        HasReadClaim |= claimKey is not null;
        var provider = new PairValueProvider(null, values);
        return new RequestReader(Root, Request)
        {
            _outer = this,
            _state = State,
            _action = _action,
            _provider = provider,
            Providers = provider.AsList,
            Source = Source,
            RootKey = RootKey,

            ClaimKey = ClaimKey ?? claimKey,
            HasReadClaim = HasReadClaim,
        };
    }

    /// <summary>Marks a pair as bound, and notes its key for the log if that was spelled another way.</summary>
    public static void MarkBound(Pair pair, ModelKey key)
    {
        pair.IsUsed = true;
        pair.Source.Usage?.RecordBound(pair, key.Text);
    }

    /// <summary>Records in ModelState what was sent, as MVC does: nothing for a file, one string, or an array of several.</summary>
    public void Record(ModelKey key, string? text)
    {
        if (ClaimKey is not null)
        {
            return;
        }

        if (_state is not null)
        {
            _state.SetModelValue(key.Text, text, text);
        }
        else
        {
            RecordLater(key, text);
        }
    }

    /// <inheritdoc cref="Record(ModelKey, string)" />
    public void Record(ModelKey key, string?[] texts)
    {
        if (ClaimKey is not null)
        {
            return;
        }

        if (texts is [{ } only])
        {
            Record(key, only);
        }
        else if (texts is [null])
        {
            State.SetModelValue(key.Text, new ValueProviderResult(texts));
        }
        else if (_state is not null)
        {
            _state.SetModelValue(key.Text, texts, new StringValues(texts).ToString());
        }
        else
        {
            RecordLater(key, texts);
        }
    }

    /// <summary>Changes the raw value that a page shows for a key that has been recorded. The attempted value stays what was sent.</summary>
    public void Show(ModelKey key, object? rawValue)
    {
        if (ClaimKey is null && _state?[key.Text] is { } entry)
        {
            entry.RawValue = rawValue;
        }
    }

    /// <summary>How many more values JSON may add. At first that is what the source's own pairs leave of the limit on parameters.</summary>
    public int GetJsonValuesLeft(PairSource source)
    {
        if (_jsonValuesLeft == NotCounted)
        {
            _jsonValuesLeft = Math.Max(Settings.MaxParameters - source.Pairs.Length, 0);
        }

        return _jsonValuesLeft;
    }

    public void SetJsonValuesLeft(int count) => _jsonValuesLeft = count;

    private void RecordLater(ModelKey key, object? rawValue)
    {
        _pendingValues ??= new(InitialPendingCapacity);
        _pendingValues.Add((key.Text, rawValue));
    }

    private ModelStateDictionary CreateState()
    {
        _action = _deferred!.Action;
        _state = _action.ModelState;
        if (_pendingValues is null)
        {
            return _state;
        }

        foreach (var (key, rawValue) in _pendingValues)
        {
            var attemptedValue = rawValue is string[] texts ? new StringValues(texts).ToString() : (string?)rawValue;
            _state.SetModelValue(key, rawValue, attemptedValue);
        }

        return _state;
    }

    private ModelBindingContext CreateContext()
    {
        if (_state is null)
        {
            CreateState();
        }

        var metadata = Root.Slot.Declaration.Receiver;
        var action = _outer is null ? _action! : EmptyRequest.InPlaceOf(_action!, keepsCookies: ClaimKey is null);
        var context = DefaultModelBindingContext.CreateBindingContext(
            action,
            Provider,
            metadata,
            bindingInfo: null,
            metadata.Name ?? ""
        );
        context.ModelName = RootKey.Text;
        context.ValidationState = _outer?.Context.ValidationState ?? context.ValidationState;
        return context;
    }
}

using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Binding;

/// <summary>The state of binding one model: where its values come from, and where its outcome goes.</summary>
internal sealed class RequestReader
{
    private readonly IDeferredRequest? _deferred;
    private readonly IValueProvider? _provider;
    private ActionContext? _action;
    private ModelStateDictionary? _state;
    private ModelBindingContext? _context;
    private List<(string Key, object? Sent)>? _unrecorded;
    private int _jsonValuesLeft = -1;

    /// <summary>For a binding context, which may be any implementation.</summary>
    public RequestReader(RootBinder root, RootRequest request, ModelBindingContext context)
        : this(root, request)
    {
        (_context, _action, _state) = (context, context.ActionContext, context.ModelState);
        _provider = (context as DefaultModelBindingContext)?.OriginalValueProvider ?? context.ValueProvider;
    }

    /// <summary>For an action's parameter. A binding context is only made for a binder that is not ours.</summary>
    public RequestReader(RootBinder root, RootRequest request, ActionContext action, IValueProvider provider)
        : this(root, request) => (_action, _state, _provider) = (action, action.ModelState, provider);

    public RequestReader(RootBinder root, RootRequest request, IDeferredRequest deferred)
        : this(root, request) => _deferred = deferred;

    private RequestReader(RootBinder root, RootRequest request) =>
        (Root, Request, Settings) = (root, request, root.Services.Settings);

    public RootBinder Root { get; }

    public RootRequest Request { get; }

    public Settings Settings { get; }

    public BindingServices Services => Root.Services;

    /// <summary>The value providers in force, in order of precedence. They change while a member with a source of its own is bound.</summary>
    public required IValueProvider[] Providers { get; set; }

    /// <summary>What they were filtered by.</summary>
    public required BindingSource? Source { get; set; }

    /// <summary>The key of the model itself, once it is known whether its name is a prefix.</summary>
    public ModelKey RootKey { get; set; } = null!;

    /// <summary>All the request's providers, whatever their source.</summary>
    public IValueProvider Provider => _provider ?? _deferred!.Provider;

    /// <summary>Null in a mocked context, and while a request outside MVC has had no need of one.</summary>
    public ActionContext? ActionIfAny => _action;

    public HttpContext? HttpIfAny => (_action ?? _deferred?.Action)?.HttpContext;

    /// <summary>Whether this is a call of <see cref="IQueryBinder"/> or a minimal API's parameter, and no action's.</summary>
    public bool IsByHand => _deferred is not null || _action is IKeepsErrorCodes;

    public ModelBindingContext? ContextIfAny => _context;

    public ModelStateDictionary State => _state ?? Open();

    public int ErrorCount => _state?.ErrorCount ?? 0;

    public bool HasReachedMaxErrors => _state is { HasReachedMaxErrors: true };

    public ModelBindingContext Context => _context ??= NewContext();

    /// <summary>The object whose setters are being called.</summary>
    public object? Owner { get; set; }

    public BindingNotes? Notes { get; private set; }

    public KeylessObjects KeylessObjects => field ??= new();

    public BindingNotes Note() => Notes ??= new BindingNotes();

    /// <summary>Marks a pair as bound, and notes its key for the log if that was spelled another way.</summary>
    public static void Take(Pair pair, ModelKey key)
    {
        pair.IsUsed = true;
        if (pair.Source.Usage is { } trail)
        {
            trail.Took(pair, key.Text);
        }
    }

    /// <summary>Records what was sent as MVC does: nothing for a file, one string, or an array of several.</summary>
    public void Record(ModelKey key, string? text)
    {
        if (_state is not null)
        {
            _state.SetModelValue(key.Text, text, text);
        }
        else
        {
            (_unrecorded ??= new(8)).Add((key.Text, text));
        }
    }

    /// <inheritdoc cref="Record(ModelKey, string)" />
    public void Record(ModelKey key, string?[] texts)
    {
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
            (_unrecorded ??= new(8)).Add((key.Text, texts));
        }
    }

    /// <summary>How many more values JSON may add to the pairs that were sent. The pair that holds the JSON gives up its own place.</summary>
    public ref int JsonValuesLeft(Pair holder)
    {
        _jsonValuesLeft =
            (_jsonValuesLeft < 0 ? Math.Max(Settings.MaxParameters - holder.Source.Pairs.Length, 0) : _jsonValuesLeft) + 1;
        return ref _jsonValuesLeft;
    }

    private ModelStateDictionary Open()
    {
        _action = _deferred!.Action;
        _state = _action.ModelState;
        foreach (var (key, sent) in _unrecorded ?? [])
        {
            _state.SetModelValue(key, sent, sent is string[] texts ? new StringValues(texts).ToString() : (string?)sent);
        }

        return _state;
    }

    private ModelBindingContext NewContext()
    {
        _ = State;
        var metadata = Root.Slot.Declaration.Receiver;
        var context = DefaultModelBindingContext.CreateBindingContext(_action!, Provider, metadata, null, metadata.Name ?? "");
        context.ModelName = RootKey.Text;
        return context;
    }
}

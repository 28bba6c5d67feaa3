using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Validation;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>
/// The binding of one model in one request. Whoever calls <see cref="RootBinder.Bind"/> makes one, and every binder is passed it. A member
/// with a source of its own gets another, from <see cref="WithSource"/> or <see cref="ConfineTo"/>, so nothing has to be restored after it.
/// </summary>
internal sealed class BindingOperation
{
    private const int NotCounted = -1;

    private readonly IDeferredRequest? _deferred;
    private readonly IValueProvider? _provider;
    private readonly ActionContext? _action;

    /// <summary>The one for the model itself. It keeps what is learnt about the whole model, so the fields below are only used there.</summary>
    private readonly BindingOperation _outermost;
    private BindingNotes? _notes;
    private UnsentObjects? _unsentObjects;
    private int _jsonValuesLeft = NotCounted;
    private bool _hasReadClaim;

    /// <summary>The one whose binding context this one uses: the model's, or that of the cookie or claim that is being bound.</summary>
    private readonly BindingOperation _contextOwner;
    private ModelBindingContext? _context;

    /// <summary>For a binding context, which may be any implementation.</summary>
    public BindingOperation(RootBinder root, RootRequest request, ModelBindingContext context)
        : this(root, request, new StateWriter(context.ModelState))
    {
        _context = context;
        _action = context.ActionContext;
        _provider = (context as DefaultModelBindingContext)?.OriginalValueProvider ?? context.ValueProvider;
    }

    /// <summary>For an action's parameter. A binding context is only made for a binder that is not ours.</summary>
    public BindingOperation(RootBinder root, RootRequest request, ActionContext action, IValueProvider provider)
        : this(root, request, new StateWriter(action.ModelState))
    {
        _action = action;
        _provider = provider;
    }

    /// <summary>For a request outside MVC.</summary>
    public BindingOperation(RootBinder root, RootRequest request, IDeferredRequest deferred)
        : this(root, request, new StateWriter(deferred)) => _deferred = deferred;

    private BindingOperation(RootBinder root, RootRequest request, StateWriter state)
    {
        Root = root;
        Request = request;
        Settings = root.Services.Settings;
        State = state;
        _outermost = _contextOwner = this;
    }

    /// <summary>For a member. If <paramref name="onlyProvider"/> is given, nothing else of the request can be read.</summary>
    private BindingOperation(BindingOperation outer, StateWriter state, IValueProvider? onlyProvider)
        : this(outer.Root, outer.Request, state)
    {
        _deferred = outer._deferred;
        _action = outer._action;
        _provider = onlyProvider ?? outer._provider;
        _outermost = outer._outermost;
        _contextOwner = onlyProvider is null ? outer._contextOwner : this;
        RootKey = outer.RootKey;
    }

    public RootBinder Root { get; }
    public RootRequest Request { get; }
    public Settings Settings { get; }
    public BindingServices Services => Root.Services;
    public StateWriter State { get; }

    /// <summary>The value providers to bind from, in order of precedence.</summary>
    public required IValueProvider[] Providers { get; init; }

    /// <summary>The source that <see cref="Providers"/> were filtered by.</summary>
    public required BindingSource? Source { get; init; }

    /// <summary>The key of the claim that is being bound, if one is. Nothing of its value may be recorded or quoted.</summary>
    public ModelKey? ClaimKey { get; private init; }

    /// <summary>The key of the model itself. <see cref="RootBinder"/> sets it once it knows whether the model's name is a prefix.</summary>
    public ModelKey RootKey { get; set; } = null!;

    /// <summary>All the request's providers, whatever their source.</summary>
    public IValueProvider Provider => _provider ?? _deferred!.Provider;

    /// <summary>Null in a mocked context, and while a request outside MVC has had no need of one.</summary>
    public ActionContext? ActionIfAny => _action ?? (State.HasModelState ? _deferred?.Action : null);

    public HttpContext? HttpIfAny => (_action ?? _deferred?.Action)?.HttpContext;

    /// <summary>Null unless the model is only bound to be compared.</summary>
    public ITrialContext? Trial => _action as ITrialContext;

    public ModelBindingContext? ContextIfAny => _contextOwner._context;

    public ModelBindingContext Context => _contextOwner._context ??= _contextOwner.CreateContext();

    /// <summary>Whether the model holds a claim, which an exception from its constructor or setters may quote.</summary>
    public bool HasReadClaim => _outermost._hasReadClaim;

    /// <summary>What the validator must know of this binding. Null while there is nothing to tell it.</summary>
    public BindingNotes? Notes => _outermost._notes;

    public UnsentObjects UnsentObjects => _outermost._unsentObjects ??= new();

    /// <summary>Marks a pair as bound, and notes its key for the log if that was spelled another way.</summary>
    public static void MarkBound(Pair pair, ModelKey key)
    {
        pair.IsUsed = true;
        pair.Source.Usage?.RecordBound(pair, key.Text);
    }

    public BindingNotes EnsureNotes() => _outermost._notes ??= new BindingNotes();

    /// <summary>For a member that names another source, such as a <c>[FromRoute]</c> id in a <c>[FromQuery]</c> model.</summary>
    public BindingOperation WithSource(BindingSource? source, IValueProvider[] providers) =>
        new(this, State, onlyProvider: null)
        {
            Providers = providers,
            Source = source,
            ClaimKey = ClaimKey,
        };

    /// <summary>For a cookie or a claim. It has those values alone, so nothing inside the member can read the request's keys.</summary>
    public BindingOperation ConfineTo(PairSource values, ModelKey? claimKey)
    {
        claimKey = ClaimKey ?? claimKey;
        _outermost._hasReadClaim |= claimKey is not null;
        var provider = new PairValueProvider(null, values);
        var state = new StateWriter(State.ModelState, isSilent: claimKey is not null);
        return new(this, state, provider)
        {
            Providers = provider.AsList,
            Source = Source,
            ClaimKey = claimKey,
        };
    }

    /// <summary>How many more values JSON may add. At first that is what the source's own pairs leave of the limit on parameters.</summary>
    public int GetJsonValuesLeft(PairSource source)
    {
        if (_outermost._jsonValuesLeft == NotCounted)
        {
            SetJsonValuesLeft(Math.Max(Settings.MaxParameters - source.Pairs.Length, 0));
        }

        return _outermost._jsonValuesLeft;
    }

    public void SetJsonValuesLeft(int count) => _outermost._jsonValuesLeft = count;

    private ModelBindingContext CreateContext()
    {
        var modelState = State.ModelState;
        var isConfined = this != _outermost;
        var action = isConfined ? EmptyRequest.InPlaceOf(ActionIfAny!, keepsCookies: ClaimKey is null) : ActionIfAny!;
        var metadata = Root.Slot.Declaration.Receiver;
        var context = DefaultModelBindingContext.CreateBindingContext(
            action,
            Provider,
            metadata,
            bindingInfo: null,
            metadata.Name ?? ""
        );
        context.ModelName = RootKey.Text;
        context.ModelState = modelState;
        context.ValidationState = isConfined ? _outermost.Context.ValidationState : context.ValidationState;
        return context;
    }
}

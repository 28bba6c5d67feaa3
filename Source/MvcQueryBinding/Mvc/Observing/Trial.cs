using System.Text;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Observing;

/// <summary>One model as our binders would bind it. It is made before stock MVC binds, since that changes the context and the app's object.</summary>
internal sealed class Trial
{
    private readonly ObservedRequest _observed;
    private readonly ModelBindingContext _real;
    private readonly PlanCatalog _catalog;
    private readonly TrialContext _action;
    private readonly DefaultModelBindingContext _context;
    private readonly IValueProvider[] _providers;
    private readonly bool _canBind;

    public Trial(ModelBindingContext real, RootBinder root, ObservedRequest observed)
    {
        _observed = observed;
        _real = real;
        _catalog = root.Services.Catalog;
        Slot = root.Slot;
        Results = new BinderResults();
        _action = new TrialContext(real.ActionContext, observed, Results, _catalog);
        _context = new DefaultModelBindingContext
        {
            ActionContext = _action,
            ModelState = _action.ModelState,
            ValidationState = [],
            ModelMetadata = real.ModelMetadata,
            ModelName = real.ModelName,
            FieldName = real.FieldName,
            BinderModelName = real.BinderModelName,
            BindingSource = real.BindingSource,
            PropertyFilter = real.PropertyFilter,
            IsTopLevelObject = real.IsTopLevelObject,
            ValueProvider = observed.WithOurProviders(real.ValueProvider),
            OriginalValueProvider = observed.WithOurProviders(
                (real as DefaultModelBindingContext)?.OriginalValueProvider ?? real.ValueProvider
            ),
        };
        _providers = ValueProviderList.Of(_context.OriginalValueProvider, real.ModelName);

        var standIn = new StandIn(root.Services, IsAddressed);
        Before = real.Model;
        _context.Model = Before is null ? null : AppCode.TryRun(() => standIn.Create(new("", Slot), Before, real.ModelName));
        _canBind = Before is null || _context.Model is not null;
        StandInBefore = _context.Model;
        Unread = standIn.Unread;
    }

    public ActionContext Action => _real.ActionContext;

    public Slot Slot { get; }
    public bool IsTopLevel => _real.IsTopLevelObject;

    public BinderResults Results { get; }

    /// <summary>The app's object, if the model is an update.</summary>
    public object? Before { get; }

    /// <summary>What the action or the model's owner has if the binder sets nothing: a default, or what an initialiser leaves.</summary>
    public object? Unset
    {
        get
        {
            var declared = _real.ModelMetadata;
            var owner =
                declared.ContainerType is { } type && !_real.IsTopLevelObject
                    ? _catalog.PlanFor(type, hints: null)?.Layout?.Sample()
                    : null;
            return owner is null ? Slot.Defaults.Stated : declared.PropertyGetter?.Invoke(owner);
        }
    }

    /// <summary>What the trial updates in its place.</summary>
    public object? StandInBefore { get; }

    /// <inheritdoc cref="StandIn.Unread" />
    public HashSet<string> Unread { get; }

    /// <inheritdoc cref="TrialContext.UnknownKeys" />
    public IEnumerable<string> UnknownKeys => _action.UnknownKeys;

    /// <summary>
    /// Whether an invalid ModelState keeps the action from running, as under <c>[ApiController]</c>. An update is too late for that, and
    /// an earlier filter of the app's may remove errors.
    /// </summary>
    public bool StopsAction
    {
        get
        {
            var filters = Action.ActionDescriptor.FilterDescriptors;
            var check = filters.FirstOrDefault(descriptor =>
                descriptor.Filter is ModelStateInvalidFilter
                || descriptor.Filter.GetType().Name == "ModelStateInvalidFilterFactory"
            );
            var isUpdate = Before is not null && _real.IsTopLevelObject;
            return !isUpdate
                && check is not null
                && !filters.Any(descriptor => descriptor.Order < check.Order && IsAppActionFilter(descriptor.Filter));
        }
    }

    /// <summary>Null if the model cannot be bound without touching the app's object.</summary>
    public async Task<BindingOutcome?> BindAsync(IModelBinder ours, ObjectModelValidator validator)
    {
        if (!_canBind)
        {
            return null;
        }

        // The app's binders may have said how to validate what they made.
        foreach (var (model, entry) in _real.ValidationState.Where(entry => entry.Key != _real.Result.Model))
        {
            _context.ValidationState[model] = entry;
        }

        await ours.BindModelAsync(_context);
        var outcome = new BindingOutcome(Slot, _context, earlierErrors: [], validator);
        if (_observed.Action.ModelState.ErrorCount > 0)
        {
            outcome.Refused.Add(new("", Slot));
        }

        return outcome;
    }

    /// <summary>The pairs that were sent for a member or for what holds it, each with its masked key. The most telling come first.</summary>
    public IEnumerable<(Pair Pair, string Spelling, bool IsOwn)> PairsFor(MemberPath member, string prefix)
    {
        var found = new List<(Pair Pair, string Spelling, bool IsOwn)>();
        foreach (var pair in _providers.OfType<PairValueProvider>().SelectMany(provider => provider.Source.Pairs.ToArray()))
        {
            var spelling = new StringBuilder();
            var members = MemberPath.Along(Slot, prefix, pair.SentKey, spelling);

            // The member may have come inside JSON, under the key of what holds it.
            if (
                members.Contains(member)
                || (members.Count > 0 && member.Name.StartsWith(members[^1].Name, StringComparison.Ordinal))
            )
            {
                found.Add((pair, spelling.ToString(), members.Contains(member)));
            }
        }

        // A key that stock MVC passed by says the most.
        return found.OrderByDescending(entry => entry.IsOwn).ThenBy(entry => Action.ModelState.ContainsKey(entry.Pair.SentKey));
    }

    private static bool IsAppActionFilter(IFilterMetadata filter) =>
        filter is TypeFilterAttribute or ServiceFilterAttribute
        || (
            filter is IActionFilter or IAsyncActionFilter
            && !DataTypes.IsFromFramework(filter.GetType())
            && filter.GetType().Assembly != typeof(Trial).Assembly
        );

    private bool IsAddressed(string key) => _providers.Any(provider => provider.ContainsPrefix(key));
}

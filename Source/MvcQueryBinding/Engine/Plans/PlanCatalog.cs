using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Configuration;

namespace MvcQueryBinding.Plans;

/// <summary>
/// Makes the plan of each type once, and the slots that declare values. Binder providers, the writer and OpenAPI all get theirs
/// here. Its caches are keyed by the app's types and actions, never by request data.
/// </summary>
/// <param name="settings">The options.</param>
/// <param name="metadata">MVC's metadata.</param>
/// <param name="binders">The app's binder providers with ours among them. They decide which members are ours to bind.</param>
/// <param name="factories">One for each kind of type. The first that knows a type describes it.</param>
/// <param name="createForeignPlan">Describes a type that another binder has claimed.</param>
internal sealed class PlanCatalog(
    Settings settings,
    ModelMetadataProvider metadata,
    IModelBinderFactory binders,
    IReadOnlyList<IPlanFactory> factories,
    Func<IModelBinder, ModelMetadata, Plan> createForeignPlan
)
{
    private readonly ConcurrentDictionary<PlanKey, Plan?> _plans = new();
    private readonly ConditionalWeakTable<ActionDescriptor, BoundParameter[]> _parameters = [];

    public Settings Settings => settings;

    public ModelMetadataProvider Metadata => metadata;

    /// <summary>Changes with each call of <see cref="Forget"/>, so that whoever keeps a binder can tell that it is out of date.</summary>
    public int Version { get; private set; }

    /// <summary>Drops all plans, because hot reload may have changed the types.</summary>
    public void Forget()
    {
        _plans.Clear();
        Version++;
    }

    /// <summary>Our plan for a type, whoever else may claim it; null if it is a collection that cannot be built.</summary>
    public Plan? PlanFor(Type type, PlanHints? hints)
    {
        var key = new PlanKey(Nullable.GetUnderlyingType(type) ?? type, hints ?? PlanHints.None);
        return _plans.GetOrAdd(key, CreatePlan);
    }

    /// <summary>The plan that a slot would have if no other binder had claimed it.</summary>
    public Plan OwnPlanOf(Slot slot) => slot.Plan.IsForeign ? PlanFor(slot.Type, hints: null) ?? slot.Plan : slot.Plan;

    /// <summary>The slot of a member or element: bound by our plan, unless another binder claims one of its declarations.</summary>
    /// <param name="declaration">What declares it.</param>
    /// <param name="inherited">For an element, the hints of its collection.</param>
    /// <param name="boundAs">The type to bind, if that is not for the declaration to say.</param>
    public Slot SlotFor(Declaration declaration, PlanHints? inherited = null, Type? boundAs = null)
    {
        var candidates = GetBinderCandidates(declaration, boundAs);
        var hints = inherited ?? PlanHints.Of(declaration);
        var foreignPlan = hints.IsFileContent ? null : FindForeignPlan(candidates);
        var plan = foreignPlan ?? PlanFor(boundAs ?? declaration.Receiver.ModelType, hints)!;
        return new Slot(declaration, plan, settings, boundAs)
        {
            IsElement = inherited is not null,
            IsMember = inherited is null && boundAs is null,
        };
    }

    /// <summary>The slot of a value that nothing but its type declares.</summary>
    public Slot SlotFor(Type type, PlanHints? inherited = null) =>
        SlotFor(new Declaration(metadata.GetMetadataForType(type)), inherited);

    /// <summary>The slot of an element, a key or a value. It is made on first use, since a collection may hold its own kind.</summary>
    public Lazy<Slot> ElementFor(ModelMetadata declared, PlanHints hints) =>
        Deferred.Of(() => SlotFor(new Declaration(declared), hints, declared.ModelType));

    /// <summary>The slot of an action's parameter, or of a bound property of a controller or page.</summary>
    public Slot SlotFor(ModelMetadata root, BindingInfo? info)
    {
        if ((info?.BindingSource ?? root.BindingSource) is PlannedSource)
        {
            return SlotFor(new Declaration(root), inherited: null, boundAs: root.ModelType);
        }

        var binder = BinderFor(root, info);
        if (binder is IPlannedBinder ours)
        {
            return ours.SlotIn(this);
        }

        return ForeignSlotFor(new Declaration(root), binder);
    }

    /// <summary>The slot of a value that is left to <paramref name="binder"/>.</summary>
    public Slot ForeignSlotFor(Declaration declaration, IModelBinder binder) =>
        new(declaration, createForeignPlan(binder, declaration.Receiver), settings);

    /// <summary>Everything that an action binds from keys.</summary>
    public BoundParameter[] ParametersOf(ActionDescriptor action) => _parameters.GetValue(action, DescribeParameters);

    /// <summary>The binder that the app's providers choose for a declaration, which may be one of ours.</summary>
    public IModelBinder BinderFor(ModelMetadata part, BindingInfo? info = null) =>
        binders.CreateBinder(
            new ModelBinderFactoryContext
            {
                Metadata = part,
                BindingInfo = info,
                CacheToken = info is null ? part : null,
            }
        );

    private static bool HasAppAttributes(ModelMetadata part) => !Declaration.OwnAttributes(part).All(IsSystemAttribute);

    private static bool IsSystemAttribute(object attribute) =>
        attribute.GetType().Namespace?.StartsWith("System", StringComparison.Ordinal) == true;

    private static bool IsBoundFromKeys(ParameterDescriptor parameter)
    {
        var source = parameter.BindingInfo?.BindingSource;
        return source is not { IsGreedy: true } || source == BindingSource.Custom || source == BindingSource.FormFile;
    }

    /// <summary>The metadata that another binder might claim, in the order in which to ask.</summary>
    private ModelMetadata[] GetBinderCandidates(Declaration declaration, Type? boundAs)
    {
        if (boundAs is not null)
        {
            return [metadata.GetMetadataForType(boundAs)];
        }

        // The binder that our attribute names is for MVC. Only a binder for the type can claim such a member.
        if (declaration.Source is KeylessSource)
        {
            return [metadata.GetMetadataForType(declaration.Receiver.ModelType)];
        }

        // A part that names a source or a binder is asked first. The others may only have a binder for their type.
        var parts = declaration.BindingParts.Where(part => part.ModelType == declaration.Receiver.ModelType);
        return [.. parts.OrderByDescending(HasAppAttributes)];
    }

    private Plan? FindForeignPlan(ModelMetadata[] candidates)
    {
        foreach (var candidate in candidates)
        {
            // A header has no key, so even our binder has to be called as MVC would call it.
            var binder = BinderFor(candidate);
            if (binder is not IPlannedBinder || candidate.BindingSource == BindingSource.Header)
            {
                return createForeignPlan(binder, candidate);
            }
        }

        return null;
    }

    private BoundParameter[] DescribeParameters(ActionDescriptor action) =>
        [.. Declaration.ParametersOf(action).Where(IsBoundFromKeys).Select(DescribeParameter)];

    private BoundParameter DescribeParameter(ParameterDescriptor parameter)
    {
        var slot = SlotFor(Declaration.MetadataOf(parameter, metadata), parameter.BindingInfo);
        return new BoundParameter(slot, parameter.BindingInfo);
    }

    private Plan? CreatePlan(PlanKey key)
    {
        var type = metadata.GetMetadataForType(key.Type);
        return factories.Select(factory => factory.CreatePlan(type, key.Hints, this)).FirstOrDefault(plan => plan is not null);
    }

    private sealed record PlanKey(Type Type, PlanHints Hints);
}

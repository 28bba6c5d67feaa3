using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

/// <summary>Describes each type once. Its caches are keyed by the app's types and actions, never by request data.</summary>
/// <param name="settings">The options.</param>
/// <param name="metadata">MVC's metadata.</param>
/// <param name="binders">The app's binder providers with ours among them. They decide which members are ours to bind.</param>
internal sealed class PlanCatalog(Settings settings, ModelMetadataProvider metadata, IModelBinderFactory binders)
{
    private readonly ConcurrentDictionary<(Type, PlanHints), Plan?> _plans = new();
    private readonly ConcurrentDictionary<(ModelMetadata, Type), Slot> _redirected = new();
    private readonly ConditionalWeakTable<ActionDescriptor, Slot[]> _parameters = [];

    public Settings Settings => settings;

    public ModelMetadataProvider Metadata => metadata;

    /// <summary>Hot reload may have changed the types.</summary>
    public void Forget()
    {
        _plans.Clear();
        _redirected.Clear();
    }

    /// <summary>Our plan for a type, whoever else may claim it; null if it is a collection that cannot be built.</summary>
    public Plan? PlanFor(Type type, PlanHints hints) =>
        _plans.GetOrAdd(
            (Nullable.GetUnderlyingType(type) ?? type, hints),
            key => Describe(metadata.GetMetadataForType(key.Item1), key.Item2)
        );

    /// <summary>The slot of a member or element: bound by our plan, unless another binder claims one of its declarations.</summary>
    public Slot SlotFor(Declaration declaration, PlanHints? inherited = null, ModelMetadata? boundAs = null)
    {
        var candidates = boundAs is not null
            ? [boundAs]
            : declaration
                .Parts.Where(part => part.ModelType == declaration.Receiver.ModelType)
                .OrderByDescending(part =>
                    Declaration
                        .OwnAttributes(part)
                        .Any(attribute => attribute.GetType().Namespace?.StartsWith("System", StringComparison.Ordinal) != true)
                )
                .ToArray();
        var hints = inherited ?? PlanHints.Of(declaration);
        var foreign = hints.IsFileContent
            ? null
            : candidates
                .Select(part => BinderFor(part) is var binder and not IPlannedBinder ? new ForeignPlan(binder, part) : null)
                .FirstOrDefault(plan => plan is not null);
        return new Slot(declaration, foreign ?? PlanFor((boundAs ?? declaration.Receiver).ModelType, hints)!, settings)
        {
            IsElement = inherited is not null,
        };
    }

    /// <summary>The slot of a parameter that a binder of ours reads as another type, or from a source of its own.</summary>
    public Slot SlotAs(ModelMetadata declared, Type type) =>
        _redirected.GetOrAdd(
            (declared, type),
            key => SlotFor(new Declaration(key.Item1), null, metadata.GetMetadataForType(key.Item2))
        );

    /// <summary>The slot of an action's parameter, or of a bound property of a controller or page.</summary>
    public Slot SlotFor(ModelMetadata root, BindingInfo? info) =>
        BinderFor(root, info) switch
        {
            IPlannedBinder ours => ours.Slot,
            var other => new Slot(new Declaration(root), new ForeignPlan(other, root), settings),
        };

    /// <summary>The slots of everything that an action binds from keys.</summary>
    public Slot[] ParametersOf(ActionDescriptor action) =>
        _parameters.GetValue(
            action,
            _ =>
                [
                    .. Declaration
                        .ParametersOf(action)
                        .Where(parameter =>
                            parameter.BindingInfo?.BindingSource is not { IsGreedy: true } source
                            || source == BindingSource.Custom
                            || source == BindingSource.FormFile
                        )
                        .Select(parameter => SlotFor(Declaration.MetadataOf(parameter, metadata), parameter.BindingInfo)),
                ]
        );

    public IModelBinder BinderFor(ModelMetadata part, BindingInfo? info = null) =>
        binders.CreateBinder(
            new ModelBinderFactoryContext
            {
                Metadata = part,
                BindingInfo = info,
                CacheToken = info is null ? part : null,
            }
        );

    private Plan? Describe(ModelMetadata type, PlanHints hints)
    {
        if (
            type.ModelType == typeof(IFormFile)
            || (hints.IsFileContent && (type.ModelType == typeof(string) || type.ModelType == typeof(byte[])))
        )
        {
            return new FilePlan(type.ModelType);
        }

        if (ParserFor(type, hints.DateFormat) is { } parser)
        {
            var flagList = parser is EnumParser { IsFlags: true }
                ? new Lazy<Slot>(() =>
                    SlotFor(new Declaration(metadata.GetMetadataForType(type.ModelType.MakeArrayType())), hints)
                )
                : null;
            return new ScalarPlan(type.ModelType, parser, flagList);
        }

        Lazy<Slot> Inner(ModelMetadata declared) =>
            new(() => SlotFor(new Declaration(declared), hints, metadata.GetMetadataForType(declared.ModelType)));
        var element = type.ElementMetadata;
        return (
            element is null || type.ModelType is { IsArray: true, IsSZArray: false }
                ? null
                : CollectionShape.Of(type.ModelType, element.ModelType)
        ) switch
        {
            DictionaryShape shape => new DictionaryPlan(
                type.ModelType,
                shape,
                ParserFor(element!.Properties["Key"]!, hints.DateFormat),
                Inner(element.Properties["Key"]!),
                Inner(element.Properties["Value"]!)
            ),
            { } shape => new ListPlan(type.ModelType, shape, hints, Inner(element!)),
            null when type.IsCollectionType || type.ModelType.IsArray => null,
            null when hints != default => PlanFor(type.ModelType, default),
            null => new ObjectPlan(type.ModelType, new(() => new LayoutBuilder(this, type).Build())),
        };
    }

    private ValueParser? ParserFor(ModelMetadata type, string? dateFormat) =>
        settings.Parsers.GetValueOrDefault(type.UnderlyingOrModelType)
        ?? (
            !type.IsComplexType || type.ModelType == typeof(object)
                ? ValueParsers.For(type.UnderlyingOrModelType, dateFormat)
                : null
        );
}

using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Plans;
using Outcome = MvcQueryBinding.Validation.ValidatorSearch.Outcome;

namespace MvcQueryBinding.Validation;

/// <summary>
/// Works out, once for each slot, what MVC's validator has to do there. The root binder and <see cref="PlanValidation"/> ask it.
/// </summary>
internal sealed class ValidationCatalog(
    PlanCatalog plans,
    ICompositeMetadataDetailsProvider details,
    IObjectModelValidator validator,
    MvcOptions mvc
)
{
    // Validation recurses, so it needs a limit even where the app has raised or removed MVC's.
    private const int DeepestValidated = 256;

    private readonly ConditionalWeakTable<Slot, SlotValidation> _slots = [];
    private readonly ConditionalWeakTable<ObjectLayout, MemberValidation[]> _members = [];
    private readonly ConditionalWeakTable<SlotValidation, ConditionalWeakTable<Plan, ModelMetadata>> _retyped = [];
    private readonly bool _hasOnlyMvcProviders = mvc.ModelValidatorProviders.All(IsFromMvc);

    public PlanCatalog Plans => plans;

    /// <summary>Whether the app has MVC's own validator. What any other would find cannot be told from metadata.</summary>
    public bool HasMvcValidator { get; } = IsFromMvc(validator);

    /// <summary>Whether the validator and all validator providers are MVC's own.</summary>
    public bool IsStock => HasMvcValidator && _hasOnlyMvcProviders;

    public IObjectModelValidator Validator => validator;

    /// <summary>How many objects deep one run of MVC's validator goes before it throws.</summary>
    public int MvcDepth { get; } = mvc.MaxValidationDepth ?? int.MaxValue;

    /// <summary>How many objects deep our models are validated: as deep as MVC would, and as deep as binding lets in.</summary>
    public int MaxDepth { get; } = GetMaxDepth(plans.Settings, mvc);

    /// <summary>Fits an object's key so that ModelState has room for the member's name that one of its validators may add.</summary>
    public KeyFormat OwnerKeys { get; } = new(mvc.MaxModelBindingRecursionDepth - 1, usesDeclaredNames: false);

    public SlotValidation Of(Slot slot) => _slots.GetValue(slot, DescribeSlot);

    public MemberValidation[] MembersOf(ObjectLayout layout) => _members.GetValue(layout, DescribeMembers);

    /// <summary>Null unless a dictionary's keys are objects, which can have validators of their own.</summary>
    public SlotValidation? KeysOf(Plan plan) => plan.Key is { Plan.IsObject: true } key ? Of(key) : null;

    /// <summary>The metadata that MVC's validator is given for a value whose runtime type has <paramref name="plan"/>.</summary>
    public ModelMetadata MetadataFor(SlotValidation validation, Plan plan)
    {
        var declared = validation.Metadata;
        if (plan.Type == declared.ModelType || plan.IsForeign || !HasOwnValidators(TypeMetadataOf(plan)))
        {
            return declared;
        }

        // MVC would miss the validators of a type that is derived, or is inside a Nullable<T>, so they are merged in.
        var metadataByPlan = _retyped.GetOrCreateValue(validation);
        return metadataByPlan.GetValue(plan, _ => Merge(WithModelType(declared, plan.Type), [declared, TypeMetadataOf(plan)]));
    }

    private static int GetMaxDepth(Settings settings, MvcOptions mvc)
    {
        if (mvc.MaxValidationDepth == Settings.MvcDefaultDepth)
        {
            return Math.Max(Settings.MvcDefaultDepth, settings.MaxDepth + Settings.DepthMargin);
        }

        return Math.Min(mvc.MaxValidationDepth ?? int.MaxValue, DeepestValidated);
    }

    public static bool IsFromMvc(object service) =>
        service.GetType().Assembly.GetName().Name?.StartsWith("Microsoft.AspNetCore.Mvc.", StringComparison.Ordinal) == true;

    /// <summary>Whether it is one of the framework's attributes that need nothing but the value.</summary>
    public static bool IsPlainAttribute(object validator) =>
        validator is ValidationAttribute and not (CustomValidationAttribute or CompareAttribute)
        && validator.GetType().Assembly == typeof(RangeAttribute).Assembly;

    private static bool MayHaveValidators(ModelMetadata metadata) =>
        ValidatorSearch.In(metadata) is Outcome.Found or Outcome.Endless;

    /// <summary>Members that are not bound are validated too.</summary>
    private static IEnumerable<Slot> SlotsOf(Plan plan) =>
        plan.Children.Union((plan.Layout?.Declared ?? []).Select(declared => declared.Member?.Slot).OfType<Slot>());

    /// <summary>Whether MVC's own search for validators comes to an end, and finds some if we do.</summary>
    private static bool CanUseMvcMetadata(ModelMetadata metadata, bool hasValidators) =>
        ValidatorSearch.In(metadata) switch
        {
            Outcome.Found => true,
            Outcome.None => !hasValidators,
            _ => false,
        };

    private bool HasOwnValidators(ModelMetadata metadata) =>
        !HasMvcValidator || metadata is not DefaultModelMetadata { ValidationMetadata.HasValidators: false };

    private ModelMetadata TypeMetadataOf(Plan plan) => plans.Metadata.GetMetadataForType(plan.Type);

    private MergedMetadata Merge(ModelMetadata named, ModelMetadata[] parts) => new(plans.Metadata, details, named, parts);

    private ModelMetadata WithModelType(ModelMetadata metadata, Type type) =>
        Declaration.IdentityOf(metadata) switch
        {
            { ParameterInfo: { } parameter } => plans.Metadata.GetMetadataForParameter(parameter, type),
            { PropertyInfo: { } property } => plans.Metadata.GetMetadataForProperty(property, type),
            _ => plans.Metadata.GetMetadataForType(type),
        };

    private MemberValidation[] DescribeMembers(ObjectLayout layout) =>
        Array.ConvertAll(layout.Declared, declared => new MemberValidation(declared, DescribeMember(declared)));

    private SlotValidation DescribeMember(DeclaredMember declared)
    {
        if (declared.Member is not { } member)
        {
            return DescribeUnboundProperty(declared.Metadata);
        }

        // A constructor argument that no property gives back is validated alone, as its property may be of another type.
        if (member.Argument >= 0 && member.Getter is null)
        {
            return DescribeSlot(member.Slot, [member.Slot.Declaration.Receiver]);
        }

        return Of(member.Slot);
    }

    private SlotValidation DescribeUnboundProperty(ModelMetadata property)
    {
        // Merged metadata says that it has validators, which keeps MVC from a search that would never end.
        var metadata = ValidatorSearch.In(property) == Outcome.Endless ? Merge(property, [property]) : property;
        return new(slot: null, metadata, this)
        {
            HasValidators = property.PropertyGetter is not null && IsUnboundPropertyValidated(property),
            HasValidatorsInside =
                property.IsComplexType && MayHaveValidators(plans.Metadata.GetMetadataForType(property.ModelType)),
            PlainAttributes = PlainAttributesOf(property, property.ModelType),
        };
    }

    private SlotValidation DescribeSlot(Slot slot) => DescribeSlot(slot, [.. slot.Declaration.Parts.Distinct()]);

    private SlotValidation DescribeSlot(Slot slot, ModelMetadata[] parts)
    {
        var named = parts.Contains(slot.Declaration.Named) ? slot.Declaration.Named : parts[0];
        var hasValidatorsInside = HasValidatorsInside(slot.Plan);
        var hasValidators = hasValidatorsInside || parts.Any(HasOwnValidators) || HasOwnValidators(TypeMetadataOf(slot.Plan));
        var metadata = parts.Length == 1 && CanUseMvcMetadata(named, hasValidators) ? named : Merge(named, parts);

        // The declaration's metadata does not list the validators of another type, such as the one inside a Nullable<T>.
        var hasUnlistedValidators = slot.Plan.Type != named.ModelType && HasOwnValidators(TypeMetadataOf(slot.Plan));
        return new(slot, metadata, this)
        {
            HasValidators = hasValidators,
            HasValidatorsInside = hasValidatorsInside,
            PlainAttributes = hasUnlistedValidators ? null : PlainAttributesOf(metadata, slot.Plan.Type),
        };
    }

    /// <summary>The validators in the metadata, or null if validation may do more than run those attributes on the value.</summary>
    private ValidationAttribute[]? PlainAttributesOf(ModelMetadata metadata, Type type)
    {
        if (!IsStock)
        {
            return null;
        }

        if (metadata.PropertyValidationFilter is not null || typeof(IValidatableObject).IsAssignableFrom(type))
        {
            return null;
        }

        if (!metadata.ValidatorMetadata.All(IsPlainAttribute))
        {
            return null;
        }

        return [.. metadata.ValidatorMetadata.Cast<ValidationAttribute>()];
    }

    private bool HasValidatorsInside(Plan root)
    {
        // What another binder makes may be of any type, and so may what lies further inside a type that grows for ever.
        var walk = new TypeWalk<Plan>(plan => plan.Type, plan => SlotsOf(plan).Select(slot => slot.Plan));
        return walk.From(root).Any(plan => plan.IsForeign || walk.IsEndless || HasValidatedMember(plan));
    }

    private bool HasValidatedMember(Plan plan) =>
        SlotsOf(plan).Any(slot => slot.Declaration.Parts.Any(HasOwnValidators) || HasOwnValidators(TypeMetadataOf(slot.Plan)))
        || (plan.Layout?.Declared ?? []).Any(declared =>
            declared.Member is null && IsUnboundPropertyValidated(declared.Metadata)
        );

    private bool IsUnboundPropertyValidated(ModelMetadata property) => HasOwnValidators(property) || MayHaveValidators(property);
}

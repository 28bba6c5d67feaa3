using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Plans;
using Outcome = MvcQueryBinding.Validation.ValidatorSearch.Outcome;

namespace MvcQueryBinding.Validation;

/// <summary>Works out, once for each slot, what MVC's validator has to do there.</summary>
internal sealed class ValidationCatalog(
    PlanCatalog plans,
    ICompositeMetadataDetailsProvider details,
    IObjectModelValidator validator,
    MvcOptions mvc
)
{
    private readonly ConditionalWeakTable<Slot, SlotValidation> _slots = [];
    private readonly ConditionalWeakTable<ObjectLayout, MemberValidation[]> _members = [];
    private readonly ConditionalWeakTable<SlotValidation, ConditionalWeakTable<Plan, ModelMetadata>> _retyped = [];
    private readonly bool _hasOnlyMvcProviders = mvc.ModelValidatorProviders.All(IsFromMvc);

    public PlanCatalog Plans => plans;

    /// <summary>Whether the app has MVC's own validator. What any other would find cannot be told from metadata.</summary>
    public bool HasMvcValidator { get; } = IsFromMvc(validator);

    public IObjectModelValidator Validator => validator;

    /// <summary>How many objects deep one run of MVC's validator goes before it throws.</summary>
    public int MvcDepth { get; } = mvc.MaxValidationDepth ?? int.MaxValue;

    /// <summary>How many objects deep our models are validated: as deep as MVC would, and as deep as binding lets in.</summary>
    public int MaxDepth { get; } =
        mvc.MaxValidationDepth == Settings.MvcDefaultDepth
            ? Math.Max(Settings.MvcDefaultDepth, plans.Settings.MaxDepth + Settings.DepthMargin)
            : Math.Min(mvc.MaxValidationDepth ?? int.MaxValue, 256);

    /// <summary>Fits an object's key so that ModelState has room for the member's name that one of its validators may add.</summary>
    public StateKeys OwnerKeys { get; } = new(mvc.MaxModelBindingRecursionDepth - 1, usesDeclaredNames: false);

    public SlotValidation Of(Slot slot) =>
        _slots.TryGetValue(slot, out var known)
            ? known
            : _slots.GetValue(slot, one => Describe(one, [.. one.Declaration.Parts.Distinct()]));

    public MemberValidation[] MembersOf(ObjectLayout layout) =>
        _members.TryGetValue(layout, out var known)
            ? known
            : _members.GetValue(layout, one =>
                Array.ConvertAll(one.Declared, declared => new MemberValidation(declared, Of(declared)))
            );

    /// <summary>Null unless a dictionary's keys are objects, which can have validators of their own.</summary>
    public SlotValidation? KeysOf(Plan plan) => plan.Key is { Plan.IsObject: true } key ? Of(key) : null;

    /// <summary>The metadata for a value. MVC would miss the validators of a type that is derived, or is inside a <see cref="Nullable{T}"/>.</summary>
    public ModelMetadata MetadataFor(SlotValidation validation, Plan plan) =>
        plan.Type == validation.Metadata.ModelType || plan.IsForeign || !HasOwnValidators(TypeOf(plan))
            ? validation.Metadata
            : _retyped
                .GetOrCreateValue(validation)
                .GetValue(plan, _ => Merged(Retype(validation.Metadata, plan.Type), [validation.Metadata, TypeOf(plan)]));

    private static bool IsFromMvc(object service) =>
        service.GetType().Assembly.GetName().Name?.StartsWith("Microsoft.AspNetCore.Mvc.", StringComparison.Ordinal) == true;

    private static bool IsPlain(object validator) =>
        validator is ValidationAttribute and not (CustomValidationAttribute or CompareAttribute)
        && validator.GetType().Assembly == typeof(RangeAttribute).Assembly;

    private static bool MayHaveValidators(ModelMetadata metadata) =>
        ValidatorSearch.In(metadata) is Outcome.Found or Outcome.Endless;

    /// <summary>Whether MVC's own search for validators comes to an end, and finds some if we do.</summary>
    private static bool SuitsMvc(ModelMetadata metadata, bool hasValidators) =>
        ValidatorSearch.In(metadata) switch
        {
            Outcome.Found => true,
            Outcome.None => !hasValidators,
            _ => false,
        };

    private bool HasOwnValidators(ModelMetadata metadata) =>
        !HasMvcValidator || metadata is not DefaultModelMetadata { ValidationMetadata.HasValidators: false };

    private ModelMetadata TypeOf(Plan plan) => plans.Metadata.GetMetadataForType(plan.Type);

    private MergedMetadata Merged(ModelMetadata named, ModelMetadata[] parts) => new(plans.Metadata, details, named, parts);

    private ModelMetadata Retype(ModelMetadata metadata, Type type) =>
        Declaration.IdentityOf(metadata) switch
        {
            { ParameterInfo: { } parameter } => plans.Metadata.GetMetadataForParameter(parameter, type),
            { PropertyInfo: { } property } => plans.Metadata.GetMetadataForProperty(property, type),
            _ => plans.Metadata.GetMetadataForType(type),
        };

    // A constructor argument that no property gives back is validated alone, as its property may be of another type.
    private SlotValidation Of(DeclaredMember declared) =>
        declared.Member switch
        {
            { Argument: >= 0, Getter: null, Slot: var slot } => Describe(slot, [slot.Declaration.Receiver]),
            { Slot: var slot } => Of(slot),
            null => DescribeUnbound(declared.Metadata),
        };

    private SlotValidation DescribeUnbound(ModelMetadata property) =>
        new(null, ValidatorSearch.In(property) == Outcome.Endless ? Merged(property, [property]) : property, this)
        {
            HasValidators = property.PropertyGetter is not null && IsValidated(property),
            HasValidatorsInside =
                property.IsComplexType && MayHaveValidators(plans.Metadata.GetMetadataForType(property.ModelType)),
            PlainAttributes = PlainAttributesOf(property, property.ModelType),
        };

    private bool IsValidated(ModelMetadata unbound) => HasOwnValidators(unbound) || MayHaveValidators(unbound);

    private SlotValidation Describe(Slot slot, ModelMetadata[] parts)
    {
        var named = parts.Contains(slot.Declaration.Named) ? slot.Declaration.Named : parts[0];
        var isValidatedInside = HasValidatorsInside(slot.Plan, []);
        var hasValidators = isValidatedInside || parts.Any(HasOwnValidators) || HasOwnValidators(TypeOf(slot.Plan));
        var metadata = parts.Length == 1 && SuitsMvc(named, hasValidators) ? named : Merged(named, parts);
        var isTypeValidated = slot.Plan.Type != named.ModelType && HasOwnValidators(TypeOf(slot.Plan));
        return new(slot, metadata, this)
        {
            HasValidators = hasValidators,
            HasValidatorsInside = isValidatedInside,
            PlainAttributes = isTypeValidated ? null : PlainAttributesOf(metadata, slot.Plan.Type),
        };
    }

    private ValidationAttribute[]? PlainAttributesOf(ModelMetadata metadata, Type type) =>
        HasMvcValidator
        && _hasOnlyMvcProviders
        && metadata.PropertyValidationFilter is null
        && !typeof(IValidatableObject).IsAssignableFrom(type)
        && metadata.ValidatorMetadata.All(IsPlain)
            ? [.. metadata.ValidatorMetadata.Cast<ValidationAttribute>()]
            : null;

    // What another binder makes may be of any type, and so may what lies further inside a type that grows for ever.
    private bool HasValidatorsInside(Plan plan, HashSet<Plan> seen) =>
        seen.Add(plan)
        && (
            plan.IsForeign
            || GenericTypes.IsOvergrown(plan.Type)
            || plan.Children.Any(child => IsValidated(child, seen))
            || (
                plan.Layout is { } layout
                && layout.Declared.Any(one =>
                    one.Member is { Slot: var slot } ? IsValidated(slot, seen) : IsValidated(one.Metadata)
                )
            )
        );

    private bool IsValidated(Slot slot, HashSet<Plan> seen) =>
        slot.Declaration.Parts.Any(HasOwnValidators)
        || HasOwnValidators(TypeOf(slot.Plan))
        || HasValidatorsInside(slot.Plan, seen);
}

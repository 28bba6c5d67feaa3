using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>
/// One member's metadata with the validators of its constructor parameter and of its property together. It is only
/// shown to the validator while that walks our models. Changing MVC's shared metadata instead would also change how
/// the same class is validated as a <c>[FromBody]</c>.
/// </summary>
internal sealed class MergedMetadata(
    IModelMetadataProvider provider,
    ICompositeMetadataDetailsProvider details,
    ModelMetadata named,
    ModelMetadata[] parts
)
    : DefaultModelMetadata(
        provider,
        details,
        new DefaultMetadataDetails(Declaration.IdentityOf(named), Declaration.AttributesOf(named))
    ),
        IEquatable<ModelMetadata>
{
    public override IReadOnlyList<object> ValidatorMetadata { get; } = Merge(parts);

    public override string? DisplayName => parts.Select(part => part.DisplayName).FirstOrDefault(name => name is not null);

    public override IPropertyValidationFilter? PropertyValidationFilter { get; } =
        parts.Select(part => part.PropertyValidationFilter).FirstOrDefault(filter => filter is not null);

    /// <summary>Whether the validator stands on a declaration that stock MVC does not look at, such as a base record's parameter.</summary>
    public bool Adds(object validator) =>
        !parts[0].ValidatorMetadata.Contains(validator)
        && parts.Skip(1).Any(part => part.MetadataKind != ModelMetadataKind.Type && part.ValidatorMetadata.Contains(validator));

    public override bool? HasValidators => true;

    // MVC caches validators by metadata, and would otherwise take this for the plain property.
    bool IEquatable<ModelMetadata>.Equals(ModelMetadata? other) => ReferenceEquals(this, other);

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    private static object[] Merge(ModelMetadata[] parts)
    {
        // Each part repeats the validators of the member's type, so only one of each is kept.
        var validators = parts.SelectMany(part => part.ValidatorMetadata).Distinct().ToList();

        // Each non-nullable part also has an implicit [Required]. Only one is kept, and one that the app wrote wins.
        validators.RemoveAll(IsPlainRequired);
        var statedRequired = parts.SelectMany(Declaration.OwnAttributes).OfType<RequiredAttribute>().FirstOrDefault();
        var required = statedRequired ?? parts[0].ValidatorMetadata.OfType<RequiredAttribute>().FirstOrDefault();
        if (required is not null && IsPlainRequired(required))
        {
            validators.Add(required);
        }

        return [.. validators];
    }

    // An attribute derived from [Required] is the app's own validator, and stays in the list like any other.
    private static bool IsPlainRequired(object validator) => validator.GetType() == typeof(RequiredAttribute);
}

using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>
/// Tells <see cref="ValidationCatalog"/> what <see cref="ModelMetadata.HasValidators"/> would do, without asking it. That property
/// walks every type inside, even under <c>[ValidateNever]</c>, and does not come back from a generic type that grows for ever.
/// </summary>
internal static class ValidatorSearch
{
    internal enum Outcome
    {
        None,
        Found,

        /// <summary>The types go on for ever, so there may be validators further in.</summary>
        Endless,

        /// <summary>MVC throws on one of the types, as it does on a property that returns by reference.</summary>
        Unreadable,
    }

    public static Outcome In(ModelMetadata metadata) => (Outcome?)AppCode.TryRun(() => Search(metadata)) ?? Outcome.Unreadable;

    // The order is MVC's, depth first, since its walk ends at the first validator that it meets.
    private static Outcome Search(ModelMetadata root)
    {
        var seen = new HashSet<ModelMetadata>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<ModelMetadata>([root]);
        while (pending.TryPop(out var metadata))
        {
            if (!seen.Add(metadata))
            {
                continue;
            }

            if (metadata is not DefaultModelMetadata { ValidationMetadata.HasValidators: false })
            {
                return Outcome.Found;
            }

            if (GenericTypes.IsOvergrown(metadata.ModelType))
            {
                return Outcome.Endless;
            }

            foreach (var child in ChildrenOf(metadata).Reverse())
            {
                pending.Push(child);
            }
        }

        return Outcome.None;
    }

    private static IEnumerable<ModelMetadata> ChildrenOf(ModelMetadata metadata)
    {
        if (metadata.ElementMetadata is { } element)
        {
            return [element];
        }

        if (!metadata.IsComplexType)
        {
            return [];
        }

        // MVC does not look at the property of a record's parameter, and so misses the validators that stand there.
        var parameters = metadata.BoundConstructor?.BoundConstructorParameters ?? [];
        var otherProperties = metadata.Properties.Where(property =>
            !parameters.Any(parameter => parameter.Name == property.Name && parameter.ModelType == property.ModelType)
        );
        return [.. parameters, .. otherProperties];
    }
}

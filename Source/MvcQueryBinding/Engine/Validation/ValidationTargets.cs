using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>A member, element or entry that the validator may have to visit.</summary>
/// <param name="Validation">Its validators.</param>
/// <param name="Key">Where its errors go.</param>
/// <param name="Read">Gets its value. That runs the app's code, so it is not done before a filter has agreed.</param>
/// <param name="HasFailed">Whether it failed to bind. It must then be visited, for that keeps its owner's validators from running.</param>
internal sealed record ValidationTarget(SlotValidation Validation, string Key, Func<object?> Read, bool HasFailed = false);

/// <summary>Lists what is inside a bound value, under the keys that binding used.</summary>
internal sealed class ValidationTargets(ValidationCatalog catalog, StateKeys keys, BindingNotes? notes)
{
    public IEnumerable<ValidationTarget> In(Plan plan, string key, object model, ModelStateDictionary state)
    {
        if (plan.IsObject)
        {
            return Members(plan, key, model, state);
        }

        if (plan is { Shape: { } shape, Element: { } element })
        {
            return Entries(shape, catalog.Of(element), catalog.KeysOf(plan), key, model);
        }

        return [];
    }

    private IEnumerable<ValidationTarget> Members(Plan plan, string key, object model, ModelStateDictionary state)
    {
        var (layout, wrapped) = (plan.Layout!, notes?.Unwrapped.Contains(key) == true ? plan.Wrapped : null);
        foreach (var (declared, validation) in catalog.MembersOf(layout))
        {
            var member = declared.Member;
            var hasFailed =
                state.ErrorCount > 0
                && member is not null
                && state.GetFieldValidationState(member == wrapped ? key : keys.Member(key, member.Name))
                    == ModelValidationState.Invalid;
            if (!hasFailed && !validation.HasValidators && validation.Metadata.PropertyValidationFilter is null)
            {
                continue;
            }

            var own = member is not null && member == wrapped ? key : keys.Member(key, NameOf(declared, layout));
            if (MemberValidation.GetterOf(declared) is { } get)
            {
                yield return new(validation, own, () => get(model), hasFailed);
            }
            else if (
                member is { Argument: >= 0 }
                && notes?.ArgumentsOf(key, model) is { } arguments
                && arguments.Length == layout.Arguments.Length
            )
            {
                yield return new(validation, own, () => arguments[member.Argument], hasFailed);
            }
        }
    }

    private IEnumerable<ValidationTarget> Entries(
        CollectionShape shape,
        SlotValidation values,
        SlotValidation? names,
        string key,
        object model
    )
    {
        var (sent, position) = (notes?.EntryKeys.GetValueOrDefault(key), 0);
        foreach (var (name, value) in values.HasValidators || names is { HasValidators: true } ? shape.Entries(model) : [])
        {
            var own = sent?.GetValueOrDefault(name)
                ?? keys.Entry(key, Convert.ToString(name, CultureInfo.InvariantCulture) ?? "", position++);
            if (notes?.Unwrapped.Contains(key) == true)
            {
                notes.Unwrapped.Add(own);
            }

            if (names is not null)
            {
                yield return new(names, own, () => name);
            }

            yield return new(values, own, () => value);
        }
    }

    // The app may have asked MVC for other names in validation errors, such as the JSON ones. MVC has none for a record's parameters.
    private string NameOf(DeclaredMember declared, ObjectLayout layout)
    {
        var name = declared.Member?.Name;
        var isRenamable =
            name is null || (name.InErrors == name.Declared && !(layout.IsPositionalRecord && declared.Member!.Argument >= 0));
        return (isRenamable ? (declared.Metadata as DefaultModelMetadata)?.ValidationMetadata.ValidationModelName : null)
            ?? (name is null ? declared.Metadata.BinderModelName ?? declared.Metadata.Name! : keys.NameOf(name));
    }
}

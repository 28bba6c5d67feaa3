using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>Lists for <see cref="PlanValidation"/> what is inside a bound value, under the keys that binding used.</summary>
internal sealed class ValidationTargets(ValidationCatalog catalog, KeyFormat keys, BindingNotes? notes)
{
    public IEnumerable<ValidationTarget> In(Plan plan, string key, object model, ModelStateDictionary state, bool isInClaim)
    {
        if (plan.IsObject)
        {
            return GetMembers(plan, key, model, state);
        }

        if (plan is { Shape: { } shape, Element: { } element })
        {
            return GetEntries(shape, catalog.Of(element), catalog.KeysOf(plan), key, model, isInClaim);
        }

        return [];
    }

    /// <summary>The name that the app has asked MVC to use in validation errors, such as the JSON one. Null if none applies.</summary>
    private static string? GetValidationModelName(DeclaredMember declared, ObjectLayout layout)
    {
        if (declared.Member is { } member)
        {
            // Our own configured naming wins, and MVC has no such names for a record's parameters.
            var hasConfiguredName = member.Name.InErrors != member.Name.Declared;
            var isRecordParameter = layout.IsPositionalRecord && member.Argument >= 0;
            if (hasConfiguredName || isRecordParameter)
            {
                return null;
            }
        }

        return (declared.Metadata as DefaultModelMetadata)?.ValidationMetadata.ValidationModelName;
    }

    private IEnumerable<ValidationTarget> GetMembers(Plan plan, string key, object model, ModelStateDictionary state)
    {
        var layout = plan.Layout!;

        // The member of a wrapper that was sent as one value has the wrapper's own key.
        var unwrappedMember = WasUnwrapped(key) ? plan.Wrapper?.Member : null;
        foreach (var (declared, validation) in catalog.MembersOf(layout))
        {
            var member = declared.Member;
            var hasOwnersKey = member is not null && member == unwrappedMember;
            var hasFailed = member is not null && HasFailedToBind(member, key, hasOwnersKey, state);
            if (!hasFailed && !validation.HasValidators && validation.Metadata.PropertyValidationFilter is null)
            {
                continue;
            }

            var memberKey = hasOwnersKey ? key : keys.Member(key, NameOf(declared, layout));
            if (MemberValidation.GetterOf(declared) is { } getter)
            {
                yield return new(validation, memberKey, model) { Getter = getter, HasFailed = hasFailed };
            }
            else if (member is { Argument: >= 0 } && ArgumentsOf(layout, key, model) is { } arguments)
            {
                yield return new(validation, memberKey, arguments[member.Argument]) { HasFailed = hasFailed };
            }
        }
    }

    private bool HasFailedToBind(Member member, string ownerKey, bool hasOwnersKey, ModelStateDictionary state)
    {
        if (state.ErrorCount == 0)
        {
            return false;
        }

        var boundKey = hasOwnersKey ? ownerKey : keys.Member(ownerKey, member.Name);
        return state.GetFieldValidationState(boundKey) == ModelValidationState.Invalid;
    }

    /// <summary>The arguments that the model was constructed with, for those that no property gives back.</summary>
    private object?[]? ArgumentsOf(ObjectLayout layout, string key, object model)
    {
        var arguments = notes?.ArgumentsOf(key, model);
        return arguments?.Length == layout.Arguments.Length ? arguments : null;
    }

    private IEnumerable<ValidationTarget> GetEntries(
        CollectionShape shape,
        SlotValidation valueValidation,
        SlotValidation? keyValidation,
        string key,
        object model,
        bool isInClaim
    )
    {
        if (!valueValidation.HasValidators && keyValidation is not { HasValidators: true })
        {
            yield break;
        }

        var boundKeys = notes?.EntryKeys.GetValueOrDefault(key);
        var position = 0;
        foreach (var (name, value) in shape.Entries(model))
        {
            // The keys of a dictionary in a claim are part of the claim, and must not appear in an error.
            var entryKey = isInClaim ? keys.Element(key, position++) : boundKeys?.GetValueOrDefault(name);
            if (entryKey is null)
            {
                entryKey = keys.Entry(key, Convert.ToString(name, CultureInfo.InvariantCulture) ?? "", position);
                position++;
            }

            // Where the collection is noted as unwrapped, each of its elements was sent as one value.
            if (WasUnwrapped(key))
            {
                notes!.Unwrapped.Add(entryKey);
            }

            if (keyValidation is not null)
            {
                yield return new(keyValidation, entryKey, name);
            }

            yield return new(valueValidation, entryKey, value);
        }
    }

    private bool WasUnwrapped(string key) => notes is not null && notes.Unwrapped.Contains(key);

    private string NameOf(DeclaredMember declared, ObjectLayout layout)
    {
        if (GetValidationModelName(declared, layout) is { } validationName)
        {
            return validationName;
        }

        if (declared.Member is { } member)
        {
            return keys.NameOf(member.Name);
        }

        return declared.Metadata.BinderModelName ?? declared.Metadata.Name!;
    }
}

using System.Collections;
using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>
/// Leads MVC's own validator through a bound model by its plan. That way it finds the validators on constructor
/// parameters, uses the keys that binding used, and skips what has no validators.
/// </summary>
internal sealed class PlanValidation(ModelBindingContext context, ValidationNeeds needs, StateKeys keys, BindingNotes? notes)
{
    private readonly ModelStateDictionary _state = context.ModelState;
    private readonly ValidationStateDictionary _entries = context.ValidationState;
    private readonly HashSet<string>? _missing = (context.ActionContext as IKeepsErrorCodes)?.MissingKeys;

    public IValidationStrategy StrategyFor(Plan plan) => new Strategy(this, plan);

    private IEnumerator<ValidationEntry> Children(Plan plan, string key, object model)
    {
        var children = plan switch
        {
            ObjectPlan { Layout: var layout } => Members(layout, key, model),
            ListPlan list => Elements(list, key, (IEnumerable)model),
            DictionaryPlan dictionary => Entries(dictionary, key, model),
            _ => [],
        };

        foreach (var (slot, metadata, childKey, value) in children)
        {
            if (
                slot is { HasRequiredValidator: true }
                && (value is null || (value is string text && string.IsNullOrWhiteSpace(text)))
            )
            {
                _missing?.Add(childKey);
            }

            // The validator looks strategies up by reference. Each is filed only while its value is being visited,
            // since the same instance, an empty array say, may stand elsewhere in the model too.
            var isFiled = value is not null && slot is not null && Fits(slot, value) && !_entries.ContainsKey(value);
            if (isFiled)
            {
                _entries[value!] = new ValidationStateEntry { Strategy = StrategyFor(slot!.Plan) };
            }

            yield return new ValidationEntry(metadata, childKey, value!);
            if (isFiled)
            {
                _entries.Remove(value!);
            }
        }
    }

    private IEnumerable<Child> Members(ObjectLayout layout, string key, object model)
    {
        var arguments = layout.HasUnreadableMembers ? notes?.Arguments.GetValueOrDefault(key) : null;
        foreach (var member in layout.NeverBound.Length == 0 ? layout.Members : [.. layout.Members, .. layout.NeverBound])
        {
            var (slot, need) = (member.Slot, needs.Of(member));
            var filter = need.Metadata.PropertyValidationFilter;

            // A member that failed to bind must be visited all the same, for that keeps its owner's validators from running.
            var mustVisit =
                filter is not null
                || slot.Plan is ForeignPlan
                || (
                    _state.ErrorCount > 0
                    && _state.GetFieldValidationState(keys.Member(key, member.Name)) == ModelValidationState.Invalid
                );
            if (!mustVisit && !need.HasValidators)
            {
                continue;
            }

            // A computed property may throw just because a member was not sent, and that member's error is the answer.
            var (isRead, value) =
                filter is ValidateNeverAttribute ? (true, null)
                : member.Getter is { } get ? Member.Peek(get, model)
                : arguments is not null && member.Argument >= 0 ? (true, arguments[member.Argument])
                : default;
            if (isRead && (mustVisit || need.IsNeededFor(ValueOf(slot, value))))
            {
                yield return new(slot, need.Metadata, KeyOf(member, key), ValueOf(slot, value));
            }
        }

        foreach (var property in layout.Unbound)
        {
            if (
                property
                    is { HasValidators: not false, PropertyGetter: { } get, PropertyValidationFilter: not ValidateNeverAttribute }
                && Member.Peek(get, model) is (true, var value)
            )
            {
                yield return new(
                    null,
                    property,
                    keys.Member(key, ValidationNameOf(property) ?? property.BinderModelName ?? property.Name!),
                    value
                );
            }
        }
    }

    private IEnumerable<Child> Elements(ListPlan plan, string key, IEnumerable model)
    {
        var need = needs.Of(plan.Element);
        if (!need.HasValidators)
        {
            yield break;
        }

        var elementKeys = notes?.ElementKeys.GetValueOrDefault(key);
        var position = 0;
        foreach (var element in model)
        {
            yield return new(
                plan.Element,
                need.Metadata,
                elementKeys?.ElementAtOrDefault(position) ?? keys.Element(key, position),
                ValueOf(plan.Element, element)
            );
            position++;
        }
    }

    private IEnumerable<Child> Entries(DictionaryPlan plan, string key, object model)
    {
        var need = needs.Of(plan.Value);
        var entryKeys = notes?.EntryKeys.GetValueOrDefault(key);
        return !need.HasValidators
            ? []
            : plan
                .Shape.Entries(model)
                .Select(entry => new Child(
                    plan.Value,
                    need.Metadata,
                    entryKeys?.GetValueOrDefault(entry.Key)
                        ?? keys.Element(key, Convert.ToString(entry.Key, CultureInfo.InvariantCulture) ?? ""),
                    ValueOf(plan.Value, entry.Value)
                ));
    }

    // The app may have asked MVC for other names in validation errors, such as the JSON ones. A member that was sent
    // already has its entry, though, and its errors belong there.
    private string KeyOf(Member member, string prefix)
    {
        var key = keys.Member(prefix, member.Name);
        return
            member.Name.InErrors == member.Name.Declared
            && ValidationNameOf(member.Slot.Declaration.Receiver) is { } name
            && !_state.ContainsKey(key)
            ? keys.Member(prefix, name)
            : key;
    }

    private static string? ValidationNameOf(ModelMetadata metadata) =>
        metadata is DefaultModelMetadata { MetadataKind: ModelMetadataKind.Property } property
            ? property.ValidationMetadata.ValidationModelName
            : null;

    private static object? ValueOf(Slot slot, object? value) => slot.Plan.IsNull(value) ? null : value;

    private static bool Fits(Slot slot, object value) =>
        slot.Plan switch
        {
            ObjectPlan plan => plan.Type.IsInstanceOfType(value),
            CollectionPlan => value is IEnumerable,
            _ => slot.IsParsedComplex,
        };

    private readonly record struct Child(Slot? Slot, ModelMetadata Metadata, string Key, object? Value);

    private sealed class Strategy(PlanValidation validation, Plan plan) : IValidationStrategy
    {
        public IEnumerator<ValidationEntry> GetChildren(ModelMetadata metadata, string key, object model) =>
            validation.Children(plan, key, model);
    }
}

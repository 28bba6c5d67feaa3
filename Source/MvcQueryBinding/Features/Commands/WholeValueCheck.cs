using System.Reflection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Sources;

namespace MvcQueryBinding.Commands;

/// <summary>
/// Looks through a value that the serializer has read whole. The serializer knows nothing of guards, sources and limits, so a member
/// that the body may not set must still have its initial value.
/// </summary>
/// <param name="operation">The binding in progress.</param>
/// <param name="key">The value's key.</param>
/// <param name="route">The route's variables, if the value is the model itself.</param>
internal sealed class WholeValueCheck(BindingOperation operation, ModelKey key, CommandRoute? route)
{
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    /// <summary>Returns false, with an error, if the value is not acceptable.</summary>
    public bool Passes(object? value, Slot? slot)
    {
        var claim = KeylessValues
            .In(value)
            .FirstOrDefault(member => !KeylessValues.IsInitial(member.Owner, member.Name, member.Value))
            .Name;
        return claim is null ? Check(value, slot, depth: 0) : RejectMember(claim);
    }

    private bool Check(object? value, Slot? slot, int depth)
    {
        if (value is null || depth > operation.Settings.MaxDepth || !_seen.Add(value))
        {
            return true;
        }

        // The value's own type counts, since a converter may have made a derived one.
        var plan = operation.Services.Catalog.PlanFor(value.GetType(), hints: null);
        if (plan is { Shape: { } shape } && !plan.IsNull(value))
        {
            return CheckElements([.. shape.Entries(value).Select(entry => entry.Value)], depth);
        }

        var hasMembersToCheck = plan is { IsObject: true } && (!DataTypes.IsFromFramework(plan.Type) || plan.Type.IsGenericType);
        return !hasMembersToCheck || CheckMembers(value, plan!.Layout!, slot, depth);
    }

    private bool CheckElements(object?[] elements, int depth)
    {
        if (elements.Length > operation.Settings.MaxCollectionSize)
        {
            operation.RejectSize(new Location(Node: default, key));
            return false;
        }

        return Array.TrueForAll(elements, element => Check(element, slot: null, depth + 1));
    }

    private bool CheckMembers(object owner, ObjectLayout layout, Slot? slot, int depth)
    {
        var filter = slot is null
            ? layout.Filter?.PropertyFilter
            : PropertyFilters.For(operation, slot, layout, new Location(Node: default, key));
        foreach (var declared in layout.Declared)
        {
            if (declared.Metadata.PropertyGetter is not { } getter || !IsStored(declared, owner.GetType()))
            {
                continue;
            }

            var value = AppCode.TryRun(() => getter(owner));
            var member = declared.Member;
            var isProtected =
                declared.IsGuarded
                || filter?.Invoke(member?.Filtered ?? declared.Metadata) == false
                || member is { Slot.NamesSource: true }
                || (depth == 0 && member is not null && route?.Lacks(member.Name) == true)
                || (
                    depth == 0
                    && member is null
                    && route?.Contradicts(declared.Metadata.Name!, declared.Metadata.ModelType, value) == true
                );
            if (isProtected && !IsInitial(value, layout, declared) && !TryResetVarying(owner, layout, declared))
            {
                return RejectMember(declared.Metadata.Name!);
            }

            if (!isProtected && !Check(value, member?.Slot, depth + 1))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A computed property follows from the others, so its value shows nothing.</summary>
    private bool IsStored(DeclaredMember declared, Type owner) =>
        declared.Member is not null
        || Declaration.IdentityOf(declared.Metadata).PropertyInfo is { CanWrite: true }
        || BackingFieldOf(declared) is not null
        || (BodySerializer.Of(operation.Settings).ContractOf(owner)?.Members ?? []).Any(member =>
            Segment.SameName(member.NameInCode, declared.Metadata.Name) && member.IsArgumentOf(owner)
        );

    private static FieldInfo? BackingFieldOf(DeclaredMember declared) =>
        Declaration.IdentityOf(declared.Metadata).PropertyInfo is { } property
            ? property.DeclaringType!.GetField(
                $"<{property.Name}>k__BackingField",
                BindingFlags.Instance | BindingFlags.NonPublic
            )
            : null;

    /// <summary>An initialiser such as <c>Guid.NewGuid()</c> leaves nothing to compare with, so the member gets a new initial value.</summary>
    private static bool TryResetVarying(object owner, ObjectLayout layout, DeclaredMember declared)
    {
        if (owner.GetType().IsValueType || BackingFieldOf(declared) is not { } field || layout.Sample() is not { } sample)
        {
            return false;
        }

        var initial = field.GetValue(sample);
        if (IsInitial(initial, layout, declared))
        {
            return false;
        }

        field.SetValue(owner, initial);
        return true;
    }

    private static bool IsInitial(object? value, ObjectLayout layout, DeclaredMember declared)
    {
        // An initialiser such as IsLocked = true must not be undone, so a zero only passes where no new object can be made to compare with.
        if (layout.Sample() is { } sample)
        {
            return ObjectCopies.HaveSameState(AppCode.TryRun(() => declared.Metadata.PropertyGetter!(sample)), value);
        }

        var type = declared.Metadata.ModelType;
        return value is null || (type.IsValueType && value.Equals(Activator.CreateInstance(type)));
    }

    private bool RejectMember(string name)
    {
        operation.Reject(key, QueryErrorCode.Malformed, Messages.ReadAsAWhole.With(Messages.About(key.Text), name));
        return false;
    }
}

using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>
/// Makes the object that a trial updates in place of the app's own. It is a new one with the same values, because a clone would share
/// the original's change tracking. A relation is only read if the request or a validator will reach it, so none is loaded for this.
/// </summary>
internal sealed class StandIn(BindingServices services, Func<string, bool> isAddressed)
{
    /// <summary>The members that do not have the original's value, by their <see cref="MemberPath.Name"/>.</summary>
    public HashSet<string> Unread { get; } = [];

    /// <summary>Null if no object of the type can be made.</summary>
    public object? Create(MemberPath path, object original, string key, int depth = 0)
    {
        var plan = path.Slot.Plan.For(original);
        if (plan.Shape is { CanBuild: true } shape)
        {
            return shape.From((IEnumerable)original);
        }

        if (plan.Layout is not { Construction.Create: { } create } layout || depth > services.Settings.MaxDepth)
        {
            return plan.IsComposite ? null : original;
        }

        var arguments = layout.DefaultArguments();
        foreach (var member in layout.Arguments.Where(member => member.Getter is not null))
        {
            var value = Read(path.Child(member.Slot), member, original, key, depth);
            arguments[member.Argument] = (layout.IsPositionalRecord ? value : WithoutRelations(value))
                ?? member.Slot.Defaults.Zero;
        }

        var copy = create(arguments);
        foreach (var declared in layout.Declared.Skip(arguments.Length))
        {
            CopyProperty(path, declared, original, copy, key, depth);
        }

        return copy;
    }

    private void CopyProperty(MemberPath owner, DeclaredMember declared, object original, object copy, string key, int depth)
    {
        var setter = Declaration.IdentityOf(declared.Metadata).PropertyInfo?.GetSetMethod(nonPublic: true);
        if (declared.Member is { } member && setter is not null)
        {
            var value = Read(owner.Child(member.Slot), member, original, key, depth);
            if (!Unread.Contains(owner.Child(member.Slot).Name))
            {
                Set(setter, copy, value);
            }
        }
        else if (declared.Member is { } filled && filled.PeekIn(copy) is { } initial)
        {
            // The new object's own value may be shared with others, so it is replaced and not filled.
            if (Read(owner.Child(filled.Slot), filled, original, key, depth) is { } value)
            {
                ObjectCopies.ReplaceReferences(copy, initial, value);
            }
        }
        else if (
            setter is not null
            && (
                !declared.Metadata.IsComplexType
                || declared.Metadata.IsRequired
                || isAddressed(ModelNames.CreatePropertyModelName(key, declared.Metadata.Name))
            )
        )
        {
            Set(setter, copy, declared.Metadata.PropertyGetter!(original));
        }
    }

    private void Set(MethodInfo setter, object copy, object? value) =>
        setter.Invoke(copy, [setter.IsDefined(typeof(CompilerGeneratedAttribute)) ? value : WithoutRelations(value)]);

    /// <summary>The app's own setter or constructor may attach the stand-in to a real object that it is given, so it is given none.</summary>
    private object? WithoutRelations(object? value)
    {
        bool IsRelation(object? item) =>
            item is not (null or ValueType) && services.Catalog.PlanFor(item.GetType(), hints: null) is { IsComposite: true };

        var shape = value is null ? null : services.Catalog.PlanFor(value.GetType(), hints: null)?.Shape;
        var hasRelation = shape is null ? IsRelation(value) : shape.Entries(value!).Any(entry => IsRelation(entry.Value));
        return hasRelation ? throw new NotSupportedException("The stand-in would be given one of the app's objects.") : value;
    }

    private object? Read(MemberPath path, Member member, object original, string ownerKey, int depth)
    {
        var slot = member.Slot;
        if (!slot.Declaration.Receiver.IsComplexType)
        {
            return member.PeekIn(original);
        }

        var keys = slot.Name!.Aliases.Concat([slot.Name.Declared, slot.Name.InErrors])
            .Select(name => ModelNames.CreatePropertyModelName(ownerKey, name));
        var key = keys.FirstOrDefault(isAddressed);
        var mayBeBound = key is not null || slot.Source is not null || MemberBinders.HasMemberWithOwnSource(slot.Plan);
        if (!mayBeBound && member.Argument < 0 && !services.Validation.Of(slot).HasValidators)
        {
            Unread.Add(path.Name);
            return null;
        }

        var value = member.PeekIn(original);
        if (value is null || !mayBeBound || slot.Plan.IsForeign)
        {
            return value;
        }

        return Create(path, value, key ?? keys.Last(), depth + 1)
            ?? throw new NotSupportedException($"There is no stand-in for '{slot.Type}'.");
    }
}

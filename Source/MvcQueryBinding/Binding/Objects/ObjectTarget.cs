using System.Collections;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>The object being bound. Members are delivered to it alike, whether as constructor arguments or through setters.</summary>
internal struct ObjectTarget
{
    private readonly Session _session;
    private readonly ObjectLayout _layout;
    private readonly object?[]? _arguments;
    private readonly object? _replaced;
    private readonly int _errorsBefore;

    /// <param name="session">The state of this binding.</param>
    /// <param name="layout">The object's members.</param>
    /// <param name="existing">The instance to update, if there is one.</param>
    /// <param name="rebuilds">Whether to make a new instance all the same, which keeps the members that are not sent.</param>
    public ObjectTarget(Session session, ObjectLayout layout, object? existing, bool rebuilds)
    {
        _session = session;
        _layout = layout;
        _errorsBefore = session.State.ErrorCount;
        if (existing is not null && !rebuilds)
        {
            // A boxed struct may be shared, so it is copied.
            Instance = RuntimeHelpers.GetObjectValue(existing);
            return;
        }

        _arguments = layout.DefaultArguments();

        // Stock MVC starts a record afresh, whatever was there.
        _replaced = layout.IsPositionalRecord && session.Context.ActionContext is not HandContext ? null : existing;
        if (_replaced is not null)
        {
            CarryOver(toArguments: true);
        }
    }

    public object? Instance { get; private set; }

    public bool HasBoundMember { get; set; }

    public readonly bool NeedsConstructor => _arguments is not null;

    /// <summary>Whether the members start from their defaults, and not from an object that the app handed in.</summary>
    public readonly bool IsNew => NeedsConstructor && _replaced is null;

    public readonly bool Shares(Member member) => _replaced is not null && (member.Argument >= 0 || member.Setter is not null);

    public readonly bool CanDeliver(Member member) => member.Argument < 0 || NeedsConstructor || member.Setter is not null;

    /// <summary>The object or collection that a member holds now, which its binder may fill in place.</summary>
    public readonly object? CurrentValue(Member member) =>
        member.Slot.Plan is ScalarPlan or FilePlan or ListPlan { Type.IsArray: true } ? null : ValueOf(member);

    /// <summary>A member without a setter can only be filled in place.</summary>
    public readonly bool CanFill(Member member, object? current) =>
        member.Setter is not null
        || IsArgument(member)
        || member.Slot.Plan switch
        {
            CollectionPlan collection => collection.Shape.IsFilledByMvc && collection.Shape.CanRefill(current),
            _ => current is not null,
        };

    public readonly object? ValueOf(Member member) => IsArgument(member) ? _arguments![member.Argument] : member.PeekIn(Instance);

    public readonly void Deliver(Member member, object? value, string key)
    {
        if (IsArgument(member))
        {
            _arguments![member.Argument] = value ?? member.Slot.Zero;
            return;
        }

        try
        {
            member.Setter?.Invoke(Instance!, value ?? member.Slot.Zero);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            _session.RefuseThrown(key, exception);
        }
    }

    public bool EnsureConstructed(string key) => Instance is not null || Construct(key);

    private readonly bool IsArgument(Member member) => member.Argument >= 0 && NeedsConstructor;

    private bool Construct(string key)
    {
        try
        {
            Instance = _layout.Construction.Create!(_arguments!);
            if (_replaced is not null)
            {
                CarryOver(toArguments: false);
            }
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // When an argument failed to bind, the constructor's complaint about its stand-in would only mislead.
            if (_session.State.ErrorCount == _errorsBefore)
            {
                _session.RefuseThrown(key, exception);
            }

            return false;
        }

        if (_layout.HasUnreadableMembers)
        {
            _session.Note().Arguments[key] = _arguments!;
        }

        return true;
    }

    private readonly void CarryOver(bool toArguments)
    {
        foreach (
            var member in _layout
                .Members.Concat(_layout.NeverBound)
                .Where(member => member.Getter is not null && member.Argument >= 0 == toArguments)
        )
        {
            var value = member.Getter!(_replaced!);
            if (toArguments)
            {
                _arguments![member.Argument] = Copy(member.Slot, value);
            }
            else if (member.Setter is { } set)
            {
                set(Instance!, Copy(member.Slot, value));
            }
            else if (
                ShapeOf(member.Slot) is { } shape
                && value is IEnumerable elements
                && member.Getter(Instance!) is var own
                && shape.CanRefill(own)
            )
            {
                shape.Refill(own!, Items(shape, elements));
            }
        }

        foreach (
            var property in toArguments
                ? []
                : _layout.Unbound.Where(property => property is { PropertyGetter: not null, PropertySetter: not null })
        )
        {
            property.PropertySetter!(Instance!, property.PropertyGetter!(_replaced!));
        }
    }

    // A property may show its collection as another type than the constructor takes.
    private static object? Copy(Slot slot, object? value) =>
        value is null || slot.Plan.Type.IsInstanceOfType(value) ? value ?? slot.Zero
        : ShapeOf(slot) is { } shape && value is IEnumerable elements ? shape.Build(Items(shape, elements))
        : slot.StatedDefault;

    private static CollectionShape? ShapeOf(Slot slot) => (slot.Plan as CollectionPlan)?.Shape;

    private static IList Items(CollectionShape shape, IEnumerable elements)
    {
        var items = shape.NewItems(0);
        foreach (var element in elements)
        {
            items.Add(element);
        }

        return items;
    }
}

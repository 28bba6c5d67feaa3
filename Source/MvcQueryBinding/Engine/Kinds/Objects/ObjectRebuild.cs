using System.Collections;
using System.Reflection;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Makes an object anew through its constructor, with what an original holds. <see cref="ObjectUpdate"/> decides when.</summary>
/// <param name="layout">The type.</param>
/// <param name="original">The object to take the place of.</param>
/// <param name="keeps">Which members keep the original's values.</param>
internal sealed class ObjectRebuild(ObjectLayout layout, object original, Func<DeclaredMember, bool> keeps)
{
    /// <summary>The constructor's arguments: the original's values where those are kept, and else the defaults.</summary>
    public object?[] CreateArguments()
    {
        var arguments = layout.DefaultArguments();
        var kept = layout.Declared.Take(arguments.Length).Where(keeps).Select(declared => declared.Member!);
        foreach (var member in kept.Where(member => member.Getter is not null))
        {
            var value = AppCode.TryRun(() => AsArgument(member.Slot, member.Getter!(original)));
            arguments[member.Argument] = value ?? member.Slot.Defaults.Zero;
        }

        return arguments;
    }

    /// <summary>Calls the constructor, and then copies the properties that are kept.</summary>
    public object Construct(object?[] arguments)
    {
        var instance = layout.Construction.Create!(arguments);
        var kept = layout.Declared.Skip(arguments.Length).Where(keeps).Select(declared => declared.Metadata);
        foreach (var property in kept.Where(property => property.PropertyGetter is not null))
        {
            CopyProperty(property, instance);
        }

        return instance;
    }

    /// <summary>Whether rebuilding the original with nothing changed gives it back whole: its type, and its private state too.</summary>
    public bool KeepsEverything() =>
        AppCode.TryRun(() => ObjectCopies.HaveSameState(Construct(CreateArguments()), original)) is true;

    private static object? ValueOf(ModelMetadata property, object owner) => AppCode.TryRun(() => property.PropertyGetter!(owner));

    // A property may show its collection as another type than the constructor takes.
    private static object? AsArgument(Slot slot, object? value)
    {
        if (value is null || slot.Plan.Type.IsInstanceOfType(value))
        {
            return value;
        }

        if (slot.Plan.Shape is { } shape && value is IEnumerable elements)
        {
            return shape.From(elements);
        }

        return slot.Defaults.Stated;
    }

    private void CopyProperty(ModelMetadata property, object instance)
    {
        if (Declaration.IdentityOf(property).PropertyInfo?.GetSetMethod() is { } setter)
        {
            setter.Invoke(instance, BindingFlags.DoNotWrapExceptions, binder: null, [ValueOf(property, original)], culture: null);
            return;
        }

        if (!IsFilledInPlace(property))
        {
            return;
        }

        if (ValueOf(property, instance) is { } initialValue && ValueOf(property, original) is { } originalValue)
        {
            ObjectCopies.ReplaceReferences(instance, initialValue, originalValue);
        }
    }

    private bool IsFilledInPlace(ModelMetadata property) =>
        !layout.Arguments.Any(member => member.Name.InCode == property.Name)
        && property is { IsComplexType: true, ModelType.IsValueType: false }
        && layout.Members.Any(member => ReferenceEquals(member.Filtered, property));
}

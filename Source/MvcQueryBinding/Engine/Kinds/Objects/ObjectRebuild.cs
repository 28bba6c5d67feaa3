using System.Collections;
using System.Reflection;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Makes an object anew through its constructor, with what an original holds.</summary>
/// <param name="layout">The type.</param>
/// <param name="original">The object to take the place of.</param>
/// <param name="isCarried">Which members keep the original's values.</param>
internal sealed class ObjectRebuild(ObjectLayout layout, object original, Func<DeclaredMember, bool> isCarried)
{
    public object?[] Arguments()
    {
        var arguments = layout.DefaultArguments();
        foreach (
            var member in layout
                .Declared.Take(arguments.Length)
                .Where(isCarried)
                .Select(one => one.Member!)
                .Where(member => member.Getter is not null)
        )
        {
            arguments[member.Argument] = AppCode.TryRun(() => AsArgument(member.Slot, member.Getter!(original)))
                ?? member.Slot.Defaults.Zero;
        }

        return arguments;
    }

    public object Construct(object?[] arguments)
    {
        var made = layout.Construction.Create!(arguments);
        foreach (
            var property in layout
                .Declared.Skip(arguments.Length)
                .Where(isCarried)
                .Select(one => one.Metadata)
                .Where(property => property.PropertyGetter is not null)
        )
        {
            object? In(object owner) => AppCode.TryRun(() => property.PropertyGetter!(owner));

            if (Declaration.IdentityOf(property).PropertyInfo?.GetSetMethod() is { } setter)
            {
                setter.Invoke(made, BindingFlags.DoNotWrapExceptions, null, [In(original)], null);
            }
            else if (
                !layout.Arguments.Any(member => member.Name.InCode == property.Name)
                && property is { IsComplexType: true, ModelType.IsValueType: false }
                && layout.Members.Any(member => ReferenceEquals(member.Filtered, property))
                && In(made) is { } own
                && In(original) is { } theirs
            )
            {
                ObjectCopies.Repoint(made, own, theirs);
            }
        }

        return made;
    }

    /// <summary>Whether rebuilding the original with nothing changed gives it back whole: its type, and its private state too.</summary>
    public bool KeepsEverything() => AppCode.TryRun(() => ObjectCopies.HaveSameState(Construct(Arguments()), original)) is true;

    // A property may show its collection as another type than the constructor takes.
    private static object? AsArgument(Slot slot, object? value) =>
        value is null || slot.Plan.Type.IsInstanceOfType(value) ? value
        : slot.Plan.Shape is { } shape && value is IEnumerable elements ? shape.From(elements)
        : slot.Defaults.Stated;
}

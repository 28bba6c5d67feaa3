using System.Runtime.CompilerServices;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>A type with members. They are described on first use, which is what lets a type contain itself.</summary>
internal class ObjectPlan(Type type, Lazy<ObjectLayout> layout) : Plan(type, PlanKind.Object)
{
    private StrongBox<Wrapper?>? _wrapper;
    private bool? _containsItself;

    public override ObjectLayout Layout => layout.Value;

    public override Message? CreationProblem => Layout.Construction.Problem;

    /// <summary>Each name that a member goes by in a provider that is not ours.</summary>
    private (string Key, Plan Plan)[] MemberKeys =>
        field ??= [
            .. Children
                .Where(slot => slot.Name is not null)
                .SelectMany(slot => slot.Name!.Aliases.Prepend(slot.Name.Declared), (slot, name) => (name, slot.Plan))
                .DistinctBy(key => key.name, StringComparer.OrdinalIgnoreCase),
        ];

    public override Wrapper? Wrapper =>
        (_wrapper ??= new(Wrappers.MemberOf(this) is { } member ? new Wrapper(this, member) : null)).Value;

    public override bool ContainsItself => _containsItself ??= this.HasSlotInside(slot => slot.Plan == this);

    public override ValueParser? Parser => Wrapper?.Slot.Plan.Parser;

    public override bool TakesValue(Pair pair)
    {
        if (Parser is null || !pair.IsValue || pair.Value == JsonText.StringifiedObject)
        {
            return false;
        }

        var mayBeWholeWrapper = JsonText.MayBeObject(pair.Value) || pair.Value == "[]";
        return !mayBeWholeWrapper || IsJsonMeantAsText(pair);
    }

    public override (Plan Plan, object? Value)? Simplify(object value)
    {
        if (Wrapper?.Member is not { Getter: { } getter } member)
        {
            return null;
        }

        var wrappedValue = getter(value);
        if (wrappedValue is null || value.GetType() != Type)
        {
            return null;
        }

        var wrappedPlan = member.Slot.Plan;
        return wrappedPlan.Simplify(wrappedValue) ?? (wrappedPlan, wrappedValue);
    }

    public override IEnumerable<Slot> Children => Layout.Members.Select(member => member.Slot);

    public override bool HasMember(in KeyCursor cursor) => Layout.Table.Has(cursor);

    public override KeyNode PairsWithoutPrefix(KeyNode all) => all;

    public override Written Write(ModelWriter writer, object value, WriteSite site)
    {
        var asValue = site.Depth > 0 && Wrapper is { StandsForValue: true } ? writer.WriteUnwrapped(this, value) : null;
        return asValue ?? new ObjectWriter(writer, value, site.Before, site.Depth).Write(this);
    }

    public override bool HasGuardedMember(KeyCursor cursor) =>
        Layout.Declared.Any(member =>
            member.IsGuarded && cursor.Next.Is(member.Metadata.BinderModelName ?? member.Metadata.Name)
        );

    public override Message Expected(string key)
    {
        if (Wrapper is { } wrapper)
        {
            return wrapper.Slot.Plan.Expected(key);
        }

        return Layout.Names is [var first, ..] ? Messages.Members.With(key, first) : Messages.NoMembers;
    }

    public override IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix) =>
        prefix.Length == 0 ? MemberKeys : MemberKeysUnder(prefix);

    /// <summary>A wrapper of a string takes any text, so JSON stands for the wrapper itself only if it names the member.</summary>
    private bool IsJsonMeantAsText(Pair pair)
    {
        if (Wrapper is not { StandsForValue: true, Slot.ValueSlot.Plan.IsText: true })
        {
            return false;
        }

        return !JsonText.HasMember(pair.Value, name => HasMember(new KeyCursor(new Pair(pair.Source, name, value: ""))));
    }

    private IEnumerable<(string Key, Plan Plan)> MemberKeysUnder(string prefix) =>
        MemberKeys.Select(key => (ModelNames.CreatePropertyModelName(prefix, key.Key), key.Plan));

    protected override Plan? Follow(in KeyCursor cursor, int depth)
    {
        // A key cannot reach the members of an object that cannot be made. Such a type is no wrapper either.
        if (Layout.Construction.Create is null)
        {
            return null;
        }

        foreach (var member in Layout.Members)
        {
            if (member.Slot.Resolve(cursor, depth) is { } found)
            {
                return found;
            }
        }

        return Wrapper?.Slot.Plan.Resolve(cursor, depth);
    }
}

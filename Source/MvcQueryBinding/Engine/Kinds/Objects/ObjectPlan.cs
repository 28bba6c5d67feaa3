using System.Runtime.CompilerServices;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>A type with members. They are described on first use, which is what lets a type contain itself.</summary>
internal class ObjectPlan(Type type, Lazy<ObjectLayout> layout) : Plan(type)
{
    // A generic type can contain ever deeper forms of itself.
    private const int MaxSearchedTypes = 1000;

    private StrongBox<Member?>? _wrapped;
    private bool? _containsItself;

    public override bool IsObject => true;

    public override ObjectLayout Layout => layout.Value;

    public override Message? CreationProblem => Layout.Construction.Problem;

    public override SchemaType SchemaType => SchemaType.Object;

    private (string Key, Plan Plan)[] Keys =>
        field ??= [
            .. Children
                .Where(slot => slot.Name is not null)
                .SelectMany(slot => slot.Name!.Aliases.Prepend(slot.Name.Declared), (slot, name) => (name, slot.Plan))
                .DistinctBy(key => key.name, StringComparer.OrdinalIgnoreCase),
        ];

    public override Member? Wrapped => (_wrapped ??= new(Wrappers.MemberOf(this))).Value;

    // An object whose one member is optional is likely to get more, and then only a URL that names the member would still bind.
    public override bool StandsForValue =>
        Wrapped is { } member
        && (Parser is null || (!member.Slot.IsMarkedNullable && (member.Argument >= 0 || Type.IsValueType)));

    public override bool MayBeEntity => !Type.IsValueType && Wrapped is { Argument: < 0 };

    public override bool ContainsItself => _containsItself ??= LeadsBackHere(this, []);

    public override ValueParser? Parser => Wrapped?.Slot.Plan.Parser;

    public override bool TakesValue(Pair pair) =>
        Parser is not null
        && pair.IsValue
        && !JsonText.MayBeObject(pair.Value)
        && pair.Value is not (JsonText.StringifiedObject or "[]");

    public override bool IsForWrapped(in KeyCursor cursor) =>
        Wrapped?.Slot.Plan switch
        {
            null => false,
            _ when Parser is not null => cursor.IsLeaf ? TakesValue(cursor.Pair) : cursor.IsUnindexed || cursor.IsIndexed,
            { IsList: true } => !(cursor.IsLeaf && JsonText.StartsObject(cursor.Pair.Value)),
            _ => true,
        };

    public override (Plan Plan, object? Value)? Simplify(object value) =>
        Wrapped is { Getter: { } get, Slot.Plan: var inner } && get(value) is { } held && value.GetType() == Type
            ? inner.Simplify(held) ?? (inner, held)
            : null;

    public override IEnumerable<Slot> Children => Layout.Members.Select(member => member.Slot);

    public override bool HasMember(in KeyCursor cursor) => Layout.Table.Has(cursor);

    public override KeyNode PairsWithoutPrefix(KeyNode all) => all;

    public override Written Write(ModelWriter writer, object value, WriteSite site)
    {
        var asValue = site.Depth > 0 && StandsForValue ? writer.WriteUnwrapped(this, value) : null;
        return asValue ?? new ObjectWriter(writer, value, site.Before, site.Depth).Write(this);
    }

    public override bool HasGuardedMember(KeyCursor cursor) =>
        Layout.Declared.Any(member =>
            member.IsGuarded && cursor.Next.Is(member.Metadata.BinderModelName ?? member.Metadata.Name)
        );

    public override Message Expected(string key) =>
        Wrapped?.Slot.Plan.Expected(key)
        ?? (Layout.Names is [var first, ..] ? Messages.Members.With(key, first) : Messages.NoMembers);

    public override IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix) =>
        prefix.Length == 0 ? Keys : Prefixed(prefix);

    private bool LeadsBackHere(Plan from, HashSet<Plan> seen) =>
        seen.Count < MaxSearchedTypes
        && from.Children.Any(child => child.Plan == this || (seen.Add(child.Plan) && LeadsBackHere(child.Plan, seen)));

    private IEnumerable<(string Key, Plan Plan)> Prefixed(string prefix) =>
        Keys.Select(key => (ModelNames.CreatePropertyModelName(prefix, key.Key), key.Plan));

    protected override Plan? Follow(in KeyCursor cursor, int depth)
    {
        foreach (var member in Layout.Construction.Create is null ? [] : Layout.Members)
        {
            if (member.Slot.Resolve(cursor, depth) is { } found)
            {
                return found;
            }
        }

        return Wrapped?.Slot.Plan.Resolve(cursor, depth);
    }
}

using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>Asks the generator what it would say of a type, once for each document. That shows what the app has mapped, commented or removed.</summary>
internal sealed class TypePreviews
{
    private readonly Dictionary<Type, TypePreview?> _byType = [];

    /// <summary>Null if the generator cannot describe the type.</summary>
    public async Task<TypePreview?> GetAsync(GeneratedOperation generated, Type type)
    {
        if (!_byType.TryGetValue(type, out var preview))
        {
            preview = IsEndless(type) ? null : await TryCreateAsync(generated, type);
            _byType[type] = preview;
        }

        return preview;
    }

    /// <summary>The members that the app's schema filters remove: those of these slots, and any inside them.</summary>
    public async Task<HashSet<Slot>> FindHiddenAsync(GeneratedOperation generated, IEnumerable<Slot> roots)
    {
        var hidden = new HashSet<Slot>();
        var walk = new TypeWalk<Slot>(
            slot => slot.Plan.Type,
            slot => slot.Plan.Children.Concat(slot.Plan.Variants.SelectMany(variant => variant.Plan.Children))
        );
        foreach (var slot in walk.From([.. roots]))
        {
            var owner = slot.IsMember ? slot.Declaration.Named.ContainerType : null;
            if (owner is not null && await GetAsync(generated, owner) is { } preview && preview.Lacks(slot))
            {
                hidden.Add(slot);
            }
        }

        return hidden;
    }

    /// <summary>The comment on a member whose owner has been previewed, as <see cref="FindHiddenAsync"/> does.</summary>
    public string? FindComment(GeneratedOperation generated, Slot member)
    {
        var preview = member.Declaration.Named.ContainerType is { } owner ? _byType.GetValueOrDefault(owner) : null;
        return preview?.FindProperty(member) is { } property ? generated.DescriptionOf(property) : null;
    }

    // Without this library the type may never reach the generator or the app's filters, so their failure must not cost the document.
    private static async Task<TypePreview?> TryCreateAsync(GeneratedOperation generated, Type type)
    {
        try
        {
            return await generated.PreviewAsync(type);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>A generic type can contain ever deeper forms of itself, on which a generator would overflow the stack.</summary>
    private static bool IsEndless(Type root)
    {
        static IEnumerable<Type> TypesInside(Type type)
        {
            var properties = type.Assembly == typeof(object).Assembly ? [] : type.GetProperties();
            return properties.Select(property => property.PropertyType).Concat(TypeGraph.ElementsOf(type));
        }

        var walk = new TypeWalk<Type>(type => type, TypesInside);
        return walk.From(root).Any(_ => walk.IsEndless);
    }
}

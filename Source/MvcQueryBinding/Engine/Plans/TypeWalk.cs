namespace MvcQueryBinding.Plans;

/// <summary>
/// Visits types, plans or slots that refer to each other, each once and the nearest first. A generic type can contain ever larger
/// forms of itself, as a <c>Node&lt;T&gt;</c> with a <c>Node&lt;T[]&gt;</c> does. The walk visits such a form but does not go into it.
/// </summary>
/// <param name="typeOf">The type that a node stands for.</param>
/// <param name="next">The nodes directly inside a node.</param>
internal sealed class TypeWalk<T>(Func<T, Type> typeOf, Func<T, IEnumerable<T>> next)
{
    // A type that grows in several directions has thousands of forms before any of them is nested too deeply.
    private const int MaxNestedForms = 64;

    private readonly HashSet<T> _seen = [];
    private readonly Dictionary<Type, HashSet<Type>> _nestedForms = [];

    /// <summary>Whether the walk has met a type that it did not go into.</summary>
    public bool IsEndless { get; private set; }

    /// <summary>The roots and all that they lead to, except what an earlier call has returned.</summary>
    public IEnumerable<T> From(params T[] roots)
    {
        var pending = new Queue<T>(roots.Where(_seen.Add));
        while (pending.TryDequeue(out var node))
        {
            var stopsHere = IsGrowing(typeOf(node));
            IsEndless |= stopsHere;
            yield return node;
            if (stopsHere)
            {
                continue;
            }

            foreach (var inner in next(node).Where(_seen.Add))
            {
                pending.Enqueue(inner);
            }
        }
    }

    private bool IsGrowing(Type type)
    {
        if (GenericTypes.IsOvergrown(type))
        {
            return true;
        }

        // An app has many forms of List<T>, and none of them leads to ever new ones.
        if (!type.IsGenericType || !GenericTypes.IsNestedDeeper(type, levels: 2) || DataTypes.IsFromFramework(type))
        {
            return false;
        }

        var definition = type.GetGenericTypeDefinition();
        _nestedForms.TryAdd(definition, []);
        var forms = _nestedForms[definition];
        if (forms.Count < MaxNestedForms)
        {
            forms.Add(type);
        }

        return !forms.Contains(type);
    }
}

using MvcQueryBinding.Plans;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Binding;

/// <summary>
/// A ModelState key, such as <c>Lines[0].Qty</c>. <see cref="RootLocator"/> makes the model's own, and each binder asks its
/// key for those of its members or elements.
/// </summary>
internal sealed class ModelKey
{
    private const int MaxCachedChildren = 256;

    private readonly ModelKeyCache _keys;
    private readonly ModelKey? _parent;
    private readonly SlotName? _name;

    // Perf: keys made of members' names and small positions are the same in every request, and making them anew is a tenth
    // of the cost of binding. The cache is bounded and holds no text from any request. Null if this key is not cached itself.
    private ModelKey?[]? _children;
    private string? _declared;
    private bool _isWrapper;

    private ModelKey(ModelKeyCache keys, string text, int depth, ModelKey? parent = null, SlotName? name = null)
    {
        _keys = keys;
        _parent = parent;
        _name = name;
        Text = text;
        Depth = depth;
    }

    public string Text { get; private set; }

    /// <summary>How many segments lead here.</summary>
    public int Depth { get; }

    public bool IsTopLevel { get; private init; }

    /// <summary>Whether this is the key of a member of the model itself.</summary>
    public bool IsTopLevelMember => _parent is { IsTopLevel: true };

    public KeyFormat Format => _keys.Format;

    /// <summary>The key in declared names, which is how value providers that are not ours know it.</summary>
    public string Declared =>
        _declared ??= _name is null ? Text : ModelNames.CreatePropertyModelName(_parent!.Declared, _name.Declared);

    /// <summary>The wrapper that was sent as one value. Its member has no key of its own, and goes by the wrapper's name.</summary>
    public Slot? Wrapper { get; private init; }

    public static ModelKey Root(ModelKeyCache keys, string text, string declared, int depth, bool isTopLevel, bool isCached) =>
        new(keys, keys.Format.Fit(text), depth)
        {
            IsTopLevel = isTopLevel,
            _declared = declared,
            _children = isCached ? [] : null,
        };

    /// <summary>The key of one of this object's members.</summary>
    /// <param name="name">The member's name.</param>
    /// <param name="number">Its place among its type's members.</param>
    public ModelKey Member(SlotName name, int number)
    {
        // Derived types share a key, and may each have another member at this number.
        if (GetCachedChild(number) is { } cached && cached._name == name)
        {
            return cached;
        }

        return CreateMember(name, number);
    }

    /// <summary>The key of one of this list's elements.</summary>
    public ModelKey Element(int position)
    {
        if (GetCachedChild(position) is { _name: null } cached)
        {
            return cached;
        }

        var element = new ModelKey(_keys, Format.Element(Text, position), Depth + 1);
        CacheChild(position, element);
        return element;
    }

    /// <summary>A key that has text from the request in it, and so is never cached.</summary>
    public ModelKey Entry(string text) => new(_keys, text, Depth + 1);

    /// <summary>Turns an entry's key into the next entry's. The caller must know that nothing still refers to it.</summary>
    public ModelKey ReuseFor(string text)
    {
        Text = text;
        _declared = null;
        return this;
    }

    /// <summary>The same key for a wrapper that was sent as one value, so that its member adds no segment.</summary>
    public ModelKey Unwrapped(Slot wrapper) =>
        new(_keys, Text, Depth)
        {
            Wrapper = Wrapper ?? wrapper,
            IsTopLevel = IsTopLevel,
            _isWrapper = true,
            _declared = Declared,
        };

    private ModelKey CreateMember(SlotName name, int number)
    {
        if (_isWrapper)
        {
            return new(_keys, Text, Depth) { Wrapper = Wrapper, _declared = _declared };
        }

        var segmentCount = Math.Max(name.Paths[0].Length, 1);
        var member = new ModelKey(_keys, Format.Member(Text, name), Depth + segmentCount, parent: this, name);
        CacheChild(number, member);
        return member;
    }

    private ModelKey? GetCachedChild(int number) =>
        _children is { } children && (uint)number < (uint)children.Length ? children[number] : null;

    // Two requests may race here. The worst that can happen is that a key is made twice.
    private void CacheChild(int number, ModelKey child)
    {
        var children = _children;
        if (children is null || number >= MaxCachedChildren || GetCachedChild(number) is not null)
        {
            return;
        }

        // The app's types limit how many members the models have at the top, so those do not count against the cache's size.
        var isTopLevelMember = Depth == 0 && child._name is not null;
        if (!isTopLevelMember && !_keys.TryReserveCacheEntry())
        {
            return;
        }

        child._children = [];
        if (number >= children.Length)
        {
            Array.Resize(ref children, (number * 2) + 1);
        }

        children[number] = child;
        _children = children;
    }
}

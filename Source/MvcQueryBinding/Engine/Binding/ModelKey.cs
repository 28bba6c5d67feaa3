using MvcQueryBinding.Plans;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Binding;

/// <summary>
/// A ModelState key. Those made of members' names and small positions are the same in every request, and making them
/// anew is a tenth of the cost of binding, so they are kept. The cache is bounded and holds no text from any request.
/// </summary>
internal sealed class ModelKey
{
    private const int MostKeptPositions = 256;

    private readonly ModelKeys _keys;
    private readonly ModelKey? _parent;
    private readonly SlotName? _name;
    private ModelKey?[]? _children;
    private string? _declared;
    private bool _isWrapper;

    private ModelKey(ModelKeys keys, string text, int depth, ModelKey? parent = null, SlotName? name = null) =>
        (_keys, Text, Depth, _parent, _name) = (keys, text, depth, parent, name);

    public string Text { get; private set; }

    /// <summary>How many segments lead here.</summary>
    public int Depth { get; }

    public bool IsTopLevel { get; private init; }

    public StateKeys Format => _keys.Format;

    /// <summary>The key in declared names, which is how value providers that are not ours know it.</summary>
    public string Declared =>
        _declared ??= _name is null ? Text : ModelNames.CreatePropertyModelName(_parent!.Declared, _name.Declared);

    /// <summary>The wrapper that was sent as one value. Its member has no key of its own, and goes by the wrapper's name.</summary>
    public Slot? Wrapper { get; private init; }

    public static ModelKey Root(ModelKeys keys, string text, string declared, int depth, bool isTopLevel, bool isKept) =>
        new(keys, keys.Format.Fit(text), depth)
        {
            IsTopLevel = isTopLevel,
            _declared = declared,
            _children = isKept ? [] : null,
        };

    /// <param name="name">The member's name.</param>
    /// <param name="number">Its place among its type's members.</param>
    public ModelKey Member(SlotName name, int number) =>
        Kept(number) is { } kept && kept._name == name ? kept : NewMember(name, number);

    public ModelKey Element(int position) =>
        Kept(position) is { _name: null } kept ? kept : Keep(position, new(_keys, Format.Element(Text, position), Depth + 1));

    /// <summary>A key that has text from the request in it.</summary>
    public ModelKey Entry(string text) => new(_keys, text, Depth + 1);

    /// <summary>Turns an entry's key into the next one's, for a caller that knows that nothing has kept it.</summary>
    public ModelKey Reused(string text)
    {
        (Text, _declared) = (text, null);
        return this;
    }

    public ModelKey Unwrapped(Slot wrapper) =>
        new(_keys, Text, Depth)
        {
            Wrapper = Wrapper ?? wrapper,
            IsTopLevel = IsTopLevel,
            _isWrapper = true,
            _declared = Declared,
        };

    private ModelKey NewMember(SlotName name, int number) =>
        _isWrapper
            ? new(_keys, Text, Depth) { Wrapper = Wrapper, _declared = _declared }
            : Keep(number, new(_keys, Format.Member(Text, name), Depth + Math.Max(name.Paths[0].Length, 1), this, name));

    private ModelKey? Kept(int number) =>
        _children is { } children && (uint)number < (uint)children.Length ? children[number] : null;

    // Two requests may race here. The worst that can happen is that a key is made twice.
    private ModelKey Keep(int number, ModelKey child)
    {
        if (
            _children is { } children
            && number < MostKeptPositions
            && Kept(number) is null
            && (Depth == 0 && child._name is not null || _keys.TryKeepAnother())
        )
        {
            child._children = [];
            Array.Resize(ref children, number < children.Length ? children.Length : (number * 2) + 1);
            children[number] = child;
            _children = children;
        }

        return child;
    }
}

using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

/// <param name="type">The type.</param>
/// <param name="shape">Builds it.</param>
/// <param name="keyParser">Reads the key of <c>meta[key]=value</c>, unless the key's type is itself complex.</param>
/// <param name="key">The key of <c>meta[0].key=k</c>.</param>
/// <param name="value">The value, in either spelling.</param>
internal sealed class DictionaryPlan(Type type, DictionaryShape shape, ValueParser? keyParser, Lazy<Slot> key, Lazy<Slot> value)
    : CollectionPlan(type, shape)
{
    public new DictionaryShape Shape => (DictionaryShape)base.Shape;

    public ValueParser? KeyParser => keyParser;

    public Slot Key => key.Value;

    public Slot Value => value.Value;

    public override IEnumerable<Slot> Children => [Value];
}

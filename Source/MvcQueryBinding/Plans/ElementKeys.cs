namespace MvcQueryBinding.Plans;

/// <summary>The ModelState keys of one object in a list: <c>Lines[0]</c>, and <c>Lines[0].Sku</c> for each member.</summary>
internal sealed record ElementKey(string Own, string[] Members);

/// <summary>
/// The keys of the first objects of a list that stands at the top of a model. They are the same in every request, and
/// making them anew is a tenth of the cost of binding. The table has a fixed size and holds no text from any request.
/// </summary>
internal sealed class ElementKeys(string list, ObjectPlan element)
{
    private readonly ElementKey?[] _keys = new ElementKey?[256];

    public ElementKey? At(int position) =>
        position < _keys.Length ? _keys[position] ??= Make(ModelNames.CreateIndexModelName(list, position)) : null;

    private ElementKey Make(string own) =>
        new(
            own,
            Array.ConvertAll(element.Layout.Members, member => ModelNames.CreatePropertyModelName(own, member.Name.InErrors))
        );
}

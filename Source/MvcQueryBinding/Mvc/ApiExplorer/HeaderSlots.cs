using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>A header's slot is foreign, because MVC's binder is asked first. To describe it takes the plan of its type.</summary>
internal static class HeaderSlots
{
    /// <summary>The slot with our plan, if our parsers read the header. Otherwise null.</summary>
    public static Slot? Find(Declaration declaration, PlanCatalog catalog)
    {
        if (declaration.Parts.Any(part => part.BinderType is not null))
        {
            return null;
        }

        var slot = catalog.SlotFor(declaration, inherited: null, boundAs: declaration.Receiver.ModelType);
        var isParsed = slot.Plan.ElementOrSelf.Parser is not null && !new ApiInput("", slot).IsJson;
        return isParsed ? slot : null;
    }

    /// <summary>Whether a parameter is a header that MVC alone would read otherwise, or not at all.</summary>
    public static bool DiffersFromStock(ModelMetadata parameter)
    {
        var value = parameter.ElementMetadata ?? parameter;
        return value.IsComplexType || value.IsEnum;
    }
}

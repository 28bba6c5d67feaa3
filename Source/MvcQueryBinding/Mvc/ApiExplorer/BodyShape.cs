namespace MvcQueryBinding.ApiExplorer;

/// <summary>Tells the classes of <see cref="BodyTypes"/> apart. One model has other members in its body under another route.</summary>
internal sealed record BodyShape(Type Model, string Members)
{
    public string Name => $"{Model.Name.Split('`')[0]}Body";
}

namespace MvcQueryBinding.Plans;

/// <summary>A property or constructor parameter, whether or not it is bound.</summary>
/// <param name="Metadata">The property, if there is one.</param>
/// <param name="Member">Null for a property that is neither bound nor passed to the constructor.</param>
/// <param name="IsGuarded">Whether an attribute forbids binding it.</param>
internal sealed record DeclaredMember(ModelMetadata Metadata, Member? Member, bool IsGuarded);

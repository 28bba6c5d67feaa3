namespace MvcQueryBinding;

/// <summary>Keeps each value of a collection whole, whatever commas it holds.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class NotDelimitedAttribute : Attribute;

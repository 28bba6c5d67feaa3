using System.Diagnostics.CodeAnalysis;

namespace MvcQueryBinding.Plans;

// This part says what validation and the writer need to know of the type's values.
internal abstract partial class Plan
{
    /// <summary>Whether a value is null, in name or in effect.</summary>
    public virtual bool IsNull([NotNullWhen(false)] object? value) => value is null;

    /// <summary>The listed type that a value is of, if any.</summary>
    public Variant? VariantOf(object value) => Variants.FirstOrDefault(variant => variant.Plan.Type == value.GetType());

    /// <summary>The plan of one value, where that depends on its runtime type.</summary>
    public virtual Plan For(object value) => this;

    /// <summary>A value of a plainer type that is sent just as this one is, or null if there is none.</summary>
    public virtual (Plan Plan, object? Value)? Simplify(object value) => null;

    /// <summary>What a client would have to send to get this value, which is not null.</summary>
    public virtual Written Write(ModelWriter writer, object value, WriteSite site) =>
        Written.Unwritable(this, $"'{Type}' cannot be written to a query");
}

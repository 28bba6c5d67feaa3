using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Describes the type that is created for a declared one. It keeps the declared type's guards and sources.</summary>
internal sealed class MappedPlan(Type createdType, Lazy<ObjectLayout> layout, ObjectPlan declared)
    : ObjectPlan(createdType, layout)
{
    /// <summary>The plan for an object of another type that is in the slot already.</summary>
    public ObjectPlan Declared => declared;

    // The declared type is an abstraction, which one member of the created type does not turn into a value.
    public override Wrapper? Wrapper => null;

    public override Plan For(object value) => Type.IsInstanceOfType(value) ? this : declared;
}

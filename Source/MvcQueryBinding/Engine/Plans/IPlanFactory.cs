namespace MvcQueryBinding.Plans;

/// <summary>Makes the plans for one kind of type. <see cref="PlanCatalog"/> asks each factory in turn.</summary>
internal interface IPlanFactory
{
    /// <summary>The plan for a type that is not <see cref="Nullable{T}"/>, or null if it is of another kind.</summary>
    /// <param name="type">The type.</param>
    /// <param name="hints">What the attributes of its member say.</param>
    /// <param name="catalog">Describes what is inside it.</param>
    Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog);
}

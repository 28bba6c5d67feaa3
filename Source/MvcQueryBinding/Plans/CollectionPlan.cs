namespace MvcQueryBinding.Plans;

internal abstract class CollectionPlan(Type type, CollectionShape shape) : Plan(type)
{
    public CollectionShape Shape => shape;
}

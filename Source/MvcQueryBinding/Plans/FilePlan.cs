namespace MvcQueryBinding.Plans;

/// <summary>An upload: the file itself, or its content as text or bytes.</summary>
internal sealed class FilePlan(Type type) : Plan(type)
{
    public bool IsContent => Type == typeof(string) || Type == typeof(byte[]);
}

using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary><see cref="IFormFile"/>, <see cref="Stream"/>, and the text or bytes that <see cref="FileContentAttribute"/> asks for.</summary>
internal sealed class FileKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        var isContent = hints.IsFileContent && (type.ModelType == typeof(string) || type.ModelType == typeof(byte[]));
        return type.ModelType == typeof(IFormFile) || type.ModelType == typeof(Stream) || isContent
            ? new FilePlan(type.ModelType)
            : null;
    }

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer) =>
        slot.Plan is FilePlan plan ? new FileBinder<T>(plan) : null;
}

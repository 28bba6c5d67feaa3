using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.ValueProviders;

/// <summary>An upload. Its key is read like any other.</summary>
internal sealed class FilePair(PairSource source, string key, IFormFile file) : Pair(source, key, file.FileName, PairKind.File)
{
    public IFormFile File => file;

    public override Pair Rekeyed(PairSource into, string key) => new FilePair(into, key, file);
}

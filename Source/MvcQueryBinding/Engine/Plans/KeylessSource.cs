using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>A source whose values belong to the user and have no key in the request, such as cookies and claims.</summary>
internal abstract class KeylessSource(string name) : PlannedSource(name)
{
    /// <summary>Decides how the values are read.</summary>
    public abstract Origin Origin { get; }

    public abstract IEnumerable<string> GetValues(HttpContext http, Slot slot);
}

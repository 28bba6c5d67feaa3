using System.Runtime.CompilerServices;

namespace MvcQueryBinding.Keys;

internal static class Cold
{
    /// <summary>Keeps a method out of a hot caller, which would have to clear that method's locals on every call.</summary>
    public const MethodImplOptions Path = MethodImplOptions.NoInlining;
}

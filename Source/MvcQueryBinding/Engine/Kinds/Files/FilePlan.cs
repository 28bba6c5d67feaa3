using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>An upload: the file itself, or its content as text, bytes or a stream.</summary>
internal sealed class FilePlan(Type type) : Plan(type, PlanKind.File)
{
    /// <summary>A file input that was left alone sends empty text, and a script's FormData sends "null" or "undefined".</summary>
    public static bool IsNoFile(Pair pair) => pair.IsText && pair.Value is "" or NullLiterals.Null or NullLiterals.Undefined;

    /// <summary>Content that is text may also come as an ordinary field.</summary>
    public override bool TakesValue(Pair pair) => pair.Kind == PairKind.File || (pair.IsText && IsText) || IsNoFile(pair);

    // Only the form has files.
    public override Predicate<KeyCursor>? SuppliesWholeValue(KeyNode sent, bool isUnprefixed) => null;

    public override bool MeansNoValue(Pair pair) => IsNoFile(pair);

    public override Message Expected(string key) => Messages.OneFile;
}

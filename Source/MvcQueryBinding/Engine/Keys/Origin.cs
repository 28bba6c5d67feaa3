namespace MvcQueryBinding.Keys;

/// <summary>Where a value was written, which decides how its commas and dots are read.</summary>
internal enum Origin : byte
{
    Query,
    Route,
    Form,
    Json,

    /// <summary>One of the user's claims. It is never split, and never shown.</summary>
    Claim,

    /// <summary>The app supplied it, so its conventions are unknown and it is read as cautiously as a form.</summary>
    App,
}

using System.Globalization;

namespace MvcQueryBinding.Keys;

/// <summary>
/// One decoded key and its value, which is what all binders read. The key is a slice of the query, as it seldom needs a
/// string of its own.
/// </summary>
internal class Pair(PairSource source, string keyText, int keyStart, int keyLength, string value, PairKind kind)
{
    public Pair(PairSource source, string key, string value, PairKind kind = PairKind.Text)
        : this(source, key, keyStart: 0, key.Length, value, kind) { }

    public PairSource Source => source;

    public ReadOnlySpan<char> Key => keyText.AsSpan(keyStart, keyLength);

    public int KeyLength => keyLength;

    /// <summary>The first character of the key, if it has one.</summary>
    public char Initial { get; } = keyLength > 0 ? keyText[keyStart] : '\0';

    public string Value => value;

    /// <summary>The value for a binder that is not ours.</summary>
    public virtual string Text => value;

    /// <summary>Whether one of the app's providers gave null. <see cref="Value"/> is then empty.</summary>
    public bool IsNull { get; init; }

    /// <summary>The value as ModelState records it.</summary>
    public string? RawValue => IsNull ? null : value;

    public PairKind Kind => kind;

    public Origin Origin { get; init; } = source.ValueOrigin;

    /// <summary>Whether the value ignores its source's culture, as JSON and HTML number inputs do.</summary>
    public bool IsInvariant { get; set; }

    public CultureInfo Culture => IsInvariant ? CultureInfo.InvariantCulture : source.Culture;

    /// <summary>Whether a binder took the value or reported it. What stays unused is an unknown key.</summary>
    public bool IsUsed { get; set; }

    public bool IsText => kind is PairKind.Text or PairKind.Bare;

    /// <summary>Whether it is an empty field, or nothing but white space.</summary>
    public bool IsBlank => IsText && string.IsNullOrWhiteSpace(value);

    /// <summary>Whether the rules for forms apply. The app's own provider may well be serving a form.</summary>
    public bool IsFormField => source.Origin is Origin.Form or Origin.App;

    /// <summary>Whether it can stand for one value: text, or JSON's null.</summary>
    public bool IsValue => IsText || kind == PairKind.JsonNull;

    public bool IsMarker => kind is PairKind.DefaultMarker or PairKind.ResetMarker;

    /// <summary>The whole key as the client would recognise it.</summary>
    public virtual string SentKey => Key.ToString();

    /// <summary>The same value under another key.</summary>
    public virtual Pair Rekeyed(PairSource into, string key) =>
        new(into, key, value, kind)
        {
            Origin = Origin,
            IsInvariant = IsInvariant,
            IsNull = IsNull,
        };

    /// <summary>The value cut at the commas that were not percent-encoded, or null if there are none.</summary>
    public virtual DelimitedValues? SplitAtRawCommas() =>
        Origin == Origin.Route ? new DelimitedValues(value, ',') { KeepsDelimiterBeforeSpace = true } : null;
}

namespace MvcQueryBinding;

/// <summary>
/// How lists and objects are written in a generated query. If a style cannot represent a value, another is used for that value.
/// </summary>
public enum QueryStyle
{
    /// <summary><c>ids=1&amp;ids=2&amp;price.min=3</c>, which stock MVC reads too.</summary>
    Repeated,

    /// <summary><c>ids[]=1&amp;ids[]=2&amp;price[min]=3</c>.</summary>
    Brackets,

    /// <summary><c>ids[0]=1&amp;ids[1]=2&amp;price[min]=3</c>.</summary>
    Indexed,

    /// <summary><c>ids=1,2&amp;price.min=3</c>.</summary>
    Comma,
}

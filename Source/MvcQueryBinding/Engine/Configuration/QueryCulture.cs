namespace MvcQueryBinding;

/// <summary>The culture in which a query's numbers and dates are read.</summary>
public enum QueryCulture
{
    /// <summary>The same for every user, as in stock MVC.</summary>
    Invariant,

    /// <summary>The request's, as for a form. This suits a form that is sent with GET.</summary>
    Request,
}

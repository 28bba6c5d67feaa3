using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace MvcQueryBinding.Factories;

/// <summary>Tells one of our factories which others run beside it. An action has a copy of MVC's list, which its filters may have changed.</summary>
/// <param name="installedIn">The list that our factories were put into.</param>
internal sealed class FactoryNeighbours(IList<IValueProviderFactory> installedIn)
{
    /// <summary>Whether the factory <paramref name="offset"/> places after <paramref name="ours"/> is exactly a <typeparamref name="TFactory"/>.</summary>
    public bool Has<TFactory>(ActionContext action, IValueProviderFactory ours, int offset)
    {
        var factories = FactoriesOf(action);
        var position = factories.IndexOf(ours);
        return position >= 0 && Is<TFactory>(factories, position + offset);
    }

    /// <summary>The same for the two factories right after <paramref name="ours"/>.</summary>
    public bool IsFollowedBy<TFirst, TSecond>(ActionContext action, IValueProviderFactory ours)
    {
        var factories = FactoriesOf(action);
        var position = factories.IndexOf(ours);
        return position >= 0 && Is<TFirst>(factories, position + 1) && Is<TSecond>(factories, position + 2);
    }

    /// <summary>Whether exactly a <typeparamref name="TFactory"/> has run before <paramref name="ours"/>.</summary>
    public bool HasBefore<TFactory>(ActionContext action, IValueProviderFactory ours) =>
        FactoriesOf(action).TakeWhile(factory => factory != ours).Any(factory => factory.GetType() == typeof(TFactory));

    private static bool Is<TFactory>(IList<IValueProviderFactory> factories, int position) =>
        position >= 0 && position < factories.Count && factories[position].GetType() == typeof(TFactory);

    private IList<IValueProviderFactory> FactoriesOf(ActionContext action) =>
        action switch
        {
            ControllerContext { ValueProviderFactories: { Count: > 0 } own } => own,
            PageContext { ValueProviderFactories: { Count: > 0 } own } => own,
            _ => installedIn,
        };
}

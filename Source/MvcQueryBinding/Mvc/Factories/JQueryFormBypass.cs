using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace MvcQueryBinding.Factories;

/// <summary>
/// Two factories that stand around MVC's jQuery form factory, and hide the form from it once our provider has that form.
/// It would add nothing then, and it throws on an unclosed bracket. It stays in the list because filters remove it by
/// type, and only that tells whether an action without <see cref="FormValueProviderFactory"/> still wants it.
/// </summary>
internal static class JQueryFormBypass
{
    /// <summary>Hides the form, provided that <see cref="End"/> is still in place to restore it.</summary>
    internal sealed class Start(FactoryNeighbours neighbours) : IValueProviderFactory
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            var action = context.ActionContext;
            var hasOurForm =
                context.ValueProviders is [FormPairValueProvider, ..]
                || context.ValueProviders.Any(provider => provider is FormPairValueProvider);
            if (hasOurForm && neighbours.IsFollowedBy<JQueryFormValueProviderFactory, End>(action, this))
            {
                var features = action.HttpContext.Features;
                features[typeof(IFormFeature)] = new HiddenForm((IFormFeature?)features[typeof(IFormFeature)]);
            }

            return Task.CompletedTask;
        }
    }

    /// <summary>Gives the request its form back.</summary>
    internal sealed class End : IValueProviderFactory
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            var features = context.ActionContext.HttpContext.Features;
            if (features[typeof(IFormFeature)] is HiddenForm hidden)
            {
                features[typeof(IFormFeature)] = hidden.Original;
            }

            return Task.CompletedTask;
        }
    }

    private sealed class HiddenForm(IFormFeature? original) : IFormFeature
    {
        public IFormFeature? Original => original;

        public bool HasFormContentType => false;

        public IFormCollection? Form { get; set; }

        public IFormCollection ReadForm() => FormCollection.Empty;

        public Task<IFormCollection> ReadFormAsync(CancellationToken cancellationToken) => Task.FromResult(ReadForm());
    }
}

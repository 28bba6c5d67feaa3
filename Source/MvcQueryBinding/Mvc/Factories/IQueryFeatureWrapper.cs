using Microsoft.AspNetCore.Http.Features;

namespace MvcQueryBinding.Factories;

/// <summary>A query feature of our own, which does not mean that the app has replaced the query.</summary>
internal interface IQueryFeatureWrapper : IQueryFeature
{
    IQueryFeature Inner { get; }
}

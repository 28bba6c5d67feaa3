using Microsoft.Extensions.Configuration;

namespace MvcQueryBinding.Configuration;

/// <summary>A section that the app chose in place of <see cref="QueryBindingOptions.SectionName"/>.</summary>
internal sealed record ChosenSection(IConfiguration Section);

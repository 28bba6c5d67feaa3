using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;
using DescriptionAttribute = System.ComponentModel.DescriptionAttribute;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>With <c>CorrectApiExplorer</c>, an entry that is sent as another type still has its attributes and comments.</summary>
public class CorrectedExplorerTests
{
    [Test]
    public async Task A_filter_can_hide_a_parameter_by_its_attribute()
    {
        static void Hide(OpenApiOperation operation, ApiDescription action)
        {
            var hidden = action.ParameterDescriptions.Where(entry => entry.CustomAttributes().OfType<InternalAttribute>().Any());
            operation.Parameters = [.. operation.Parameters.ExceptBy(hidden.Select(entry => entry.Name), one => one.Name)];
        }

        var document = await new Generator(Generator.PlainSwashbuckle) { OperationFilter = Hide }.GenerateAsync<Api>();

        document.Names("/search").ShouldBe("stock shelf lines top tags page size sort");
    }

    [TestCase("stock", "What is in store.")]
    [TestCase("shelf", "Where it is.")]
    [TestCase("lines", "What to buy.")]
    [TestCase("top", "How many at most.")]
    [TestCase("tags", "Labels by name.")]
    [TestCase("size", "The most items on a page.")]
    public async Task NSwag_shows_the_description(string name, string expected)
    {
        var document = await new Generator(Generator.NSwag).GenerateAsync<Api>();

        ((string)document.Parameter("/search", name)["description"]).ShouldBe(expected);
    }

    [Test]
    public async Task Limits_on_a_constructor_parameter_are_shown_unless_they_are_those_of_a_JSON_string()
    {
        var document = await new Generator(Generator.NSwag).GenerateAsync<Api>();

        ((double)document.Parameter("/search", "top")["schema"]["maximum"]).ShouldBe(9);
        document.Parameter("/search", "lines")["schema"]["maxLength"].ShouldBeNull();
    }

    public readonly record struct Shelf(int Value);

    public record Item(string Sku, int Qty);

    /// <param name="Stock">What is in store.</param>
    /// <param name="Shelf">Where it is.</param>
    /// <param name="Lines">Overruled by the attribute.</param>
    /// <param name="Top">Overruled too.</param>
    /// <param name="Debug">Hidden.</param>
    public record Search(
        Dictionary<string, int>? Stock,
        Shelf? Shelf,
        [Description("What to buy."), MaxLength(3)] Item[]? Lines,
        [Description("How many at most."), Range(1, 9)] int? Top,
        [property: Internal(DayOfWeek.Friday, "a", "b")] Dictionary<string, string>? Debug
    );

    [ApiController]
    public class Api : ControllerBase
    {
        /// <summary>Searches.</summary>
        /// <param name="search">The filter.</param>
        /// <param name="tags">Labels by name.</param>
        /// <param name="flags">Hidden.</param>
        /// <param name="paging">The page.</param>
        [HttpGet("search")]
        public int Get(
            [FromQuery] Search search,
            [FromQuery] Dictionary<string, string> tags,
            [FromQuery, Internal(DayOfWeek.Monday)] Dictionary<string, bool> flags,
            PageRequest paging
        ) => 0;
    }

    [AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
    internal sealed class InternalAttribute(DayOfWeek until, params string[] teams) : Attribute
    {
        public DayOfWeek Until => until;

        public string[] Teams => teams;
    }
}

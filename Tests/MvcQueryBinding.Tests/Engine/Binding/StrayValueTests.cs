using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Binding;

/// <summary>A key that stock MVC ignores makes no object and drops no row.</summary>
public class StrayValueTests
{
    [TestCase("", "count=42")]
    [TestCase("?count=7", "")]
    [TestCase("", "size.secret=a&size=")]
    [TestCase("", "sizes[0].value=5&sizes[1].secret=a&sizes[1]=")]
    [TestCase("?m.lines[0].day=Monday", "m.lines[__i__].day=")]
    public async Task The_response_is_stock_MVCs(string query, string form)
    {
        await using var ours = await TestApp.StartAsync<Api>();
        await using var stock = await TestApp.StartAsync<Api>("Enabled=false");

        (await ours.PostFormAsync($"/{query}", form)).ShouldBe(await stock.PostFormAsync($"/{query}", form));
    }

    public record Counted([BindNever] string? Owner, int Value);

    public record Line([FromQuery] DayOfWeek Day, string? Note = "draft");

    public class Size
    {
        [Required]
        public int? Value { get; set; }

        [BindNever]
        public string? Secret { get; set; }
    }

    public record Model(List<Counted>? Count, Size? Size, List<Size>? Sizes, List<Line>? Lines);

    public class Api : ControllerBase
    {
        [HttpPost("/")]
        public object Post(Model m, int count) =>
            new
            {
                m,
                count,
                ModelState.IsValid,
            };
    }
}

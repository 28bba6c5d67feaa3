namespace MvcQueryBinding.Tests.OpenApi;

[TestFixtureSource(typeof(Generator), nameof(Generator.WithPackage))]
public class SortEnumTests(string generator)
{
    [Test]
    public async Task The_values_of_sort_differ_in_more_than_a_sign_and_all_bind()
    {
        await using var app = await TestApp.StartAsync<Api>();
        var document = await new Generator(generator).GenerateAsync<Api>();
        var values = document.Parameter("/films", "sort")["schema"]["items"]["enum"].AsArray().GetValues<string>().ToArray();

        var answers = await Task.WhenAll(values.Select(value => app.GetAsync($"/films?sort={Uri.EscapeDataString(value)}")));

        values.ShouldBe(["title", "title:desc"]);
        answers.Select(answer => answer.Text).ShouldBe(["Ascending", "Descending"]);
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("films")]
        public string Get([Paging(Sortable = ["title"])] PageRequest page) => $"{page.Sort[0].Direction}";
    }
}

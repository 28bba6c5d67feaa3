using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Binding;

public class FieldMarkerBinderTests
{
    private static readonly IServiceProvider WithMarkers = Mocked.ServicesWith(options => options.FieldMarkers = true);

    [TestCase("_subscribed=on", """{"name":"Ann","subscribed":false,"topics":[1]}""", "")]
    [TestCase("_topics=on", """{"name":"Ann","subscribed":true,"topics":[]}""", "Topics")]
    [TestCase("_name=on", """{"subscribed":true,"topics":[1]}""", "")]
    public async Task A_reset_marker_clears_a_field_that_is_absent(string query, string json, string keys)
    {
        var saved = new Preferences
        {
            Name = "Ann",
            Subscribed = true,
            Topics = [1],
        };

        var context = await BindAsync(WithMarkers, query, saved);

        context.ShouldHaveBound(json, keys);
    }

    [TestCase("!name=guest")]
    [TestCase("_name=on&!name=guest")]
    public async Task A_default_marker_gives_an_absent_field_its_value(string query)
    {
        var context = await BindAsync(WithMarkers, query);

        context.ShouldHaveBound("""{"name":"guest","subscribed":false}""", "Name");
        context.ModelState["Name"].AttemptedValue.ShouldBe("guest");
    }

    [TestCase("_topics=on&topics=2", "Topics")]
    [TestCase("!topics=9&topics=2", "Topics")]
    [TestCase("!topics=9&_topics=on&topics[0]=2", "Topics[0]")]
    public async Task A_value_in_any_spelling_wins_over_the_markers(string query, string key)
    {
        var context = await BindAsync(WithMarkers, query);

        context.ShouldHaveBound("""{"subscribed":false,"topics":[2]}""", key);
        context.ModelState[key].AttemptedValue.ShouldBe("2");
    }

    [Test]
    public async Task A_bad_default_is_an_error_of_its_field()
    {
        var context = await BindAsync(WithMarkers, "!subscribed=maybe");

        context.ShouldHaveRefused("Subscribed", "'maybe'");
        Json.Of(context.Result.Model).ShouldBe("""{"subscribed":false}""");
    }

    [Test]
    public async Task Markers_mean_nothing_until_the_option_is_on()
    {
        var saved = new Preferences { Subscribed = true };

        var context = await BindAsync(Mocked.DefaultServices, "_subscribed=on&!name=guest", saved);

        context.ShouldHaveBound("""{"subscribed":true}""", "");
    }

    /// <summary>Only the library's own value provider tells a marker from a key.</summary>
    private static async Task<ModelBindingContext> BindAsync(IServiceProvider services, string query, Preferences? model = null)
    {
        var values = await Mocked.LibraryValuesAsync(query, services);

        return await Mocked.BindAsync<Preferences>("", values, model, services);
    }

    public class Preferences
    {
        public string? Name { get; set; }
        public bool Subscribed { get; set; }
        public List<int>? Topics { get; set; }
    }
}

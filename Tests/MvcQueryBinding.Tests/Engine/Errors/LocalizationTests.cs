using System.Globalization;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Options;
using Moq;

namespace MvcQueryBinding.Tests.Errors;

public class LocalizationTests
{
    private static readonly Dictionary<string, string> German = new()
    {
        ["The key '{0}' does not fit: {1} takes {2}."] = "Der Schlüssel '{0}' passt nicht: {1} nimmt {2}.",
        ["a single value, as in {0}=value"] = "einen Wert",
        ["Accepted values: {0}"] = "Erlaubt: {0}",
        ["The query has more than {0} parameters."] = "Mehr als {0} Parameter.",
        ["The key '{0}' is not known."] = "Kaputt: {7}",
    };

    [TestCase("term[]=a", "Der Schlüssel 'term[]' passt nicht: 'Term' nimmt einen Wert.")]
    [TestCase("state=x", "Erlaubt: Hello")]
    [TestCase("a&b&c", "Mehr als 2 Parameter.")]
    [TestCase("zzzzzz=1", "The key 'zzzzzz' is not known.")]
    public async Task Messages_and_their_parts_are_translated_and_a_broken_translation_gives_English(
        string query,
        string expected
    )
    {
        var localizer = new Mock<IStringLocalizer>();
        localizer
            .Setup(one => one[It.IsAny<string>(), It.IsAny<object[]>()])
            .Returns(
                (string name, object[] values) =>
                    new(name, string.Format(CultureInfo.InvariantCulture, German.GetValueOrDefault(name, name), values))
            );
        await using var app = await TestApp.StartAsync(
            [typeof(Cases.ShapesController)],
            mvc => mvc.AddQueryBinding(options => options.LocalizerProvider = _ => localizer.Object).Services.AddLocalization(),
            settings: ["MaxParameters=2", "UnknownKeys=Reject"]
        );

        var answer = await app.GetAsync($"/record?{query}");

        answer.ShouldRefuse("*", expected);
    }

    [Test]
    public async Task A_localizer_without_its_services_stops_start_up()
    {
        void Configure(QueryBindingOptions options) => options.LocalizerProvider = factory => factory.Create(GetType());

        var thrown = await Should.ThrowAsync<OptionsValidationException>(() =>
            TestApp.StartAsync([], mvc => mvc.AddQueryBinding(Configure))
        );

        thrown.Message.ShouldContain("AddLocalization");
    }
}

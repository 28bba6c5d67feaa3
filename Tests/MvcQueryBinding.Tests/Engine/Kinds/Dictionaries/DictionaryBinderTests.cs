namespace MvcQueryBinding.Tests.Kinds;

public class DictionaryBinderTests
{
    [Test]
    public async Task A_key_that_can_only_be_sent_in_rows_is_refused_in_a_name()
    {
        var result = await QueryBinder.Create().BindAsync<Tuple<Dictionary<(int, int), int>, int>>("item1[a]=1");

        result.Errors.ShouldHaveSingleItem().Message.ShouldContain("takes rows");
    }

    [TestCase("meta[a]=1&meta.b=2", "meta.b meta[a]")]
    [TestCase(
        "meta[0].key=a&meta[0].value=1&meta[1].key=b&meta[1].value=2",
        "meta[0].Key meta[0].Value meta[1].Key meta[1].Value"
    )]
    [TestCase("""meta={"a":1,"b":2}""", "meta[a] meta[b]")]
    public async Task Each_spelling_gives_the_dictionary(string query, string keys)
    {
        var context = await Mocked.BindAsync<IReadOnlyDictionary<string, int>>("meta", query);

        context.ShouldHaveBound("""{"a":1,"b":2}""", keys);
    }

    [TestCase("bins[x]=1", "bins", "not a valid key")]
    [TestCase("bins[0].key=1", "bins[0].Value", "required")]
    [TestCase("bins[0].key=1&bins[0].value=1&bins[1].key=01&bins[1].value=2", "bins[1]", "more than once")]
    public async Task A_bad_entry_is_an_error(string query, string key, string words)
    {
        var context = await Mocked.BindAsync<Dictionary<int, int>>("bins", query);

        context.ShouldHaveRefused(key, words);
    }
}

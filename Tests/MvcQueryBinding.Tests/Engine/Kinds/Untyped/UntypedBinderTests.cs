using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.Kinds;

public class UntypedBinderTests
{
    [TestCase("value=1", "\"1\"", "value")]
    [TestCase("value=[1]", "\"[1]\"", "value")]
    [TestCase("value[a][0]=1&value[b]=2&value[b]=3", """{"a":["1"],"b":["2","3"]}""", "")]
    public async Task The_keys_give_an_object_its_shape(string query, string json, string keys)
    {
        var context = await Mocked.BindAsync<object>("value", query);

        context.ShouldHaveBound(json, keys);
    }

    [Test]
    public async Task A_JSON_type_parses_JSON()
    {
        var context = await Mocked.BindAsync<JsonNode>("value", "value=[1]");

        context.ShouldHaveBound("[1]", "value");
    }

    [Test]
    public async Task A_value_beside_entries_is_an_error()
    {
        var context = await Mocked.BindAsync<object>("value", "value=1&value[a]=2");

        context.ShouldHaveRefused("value", "not both");
    }
}

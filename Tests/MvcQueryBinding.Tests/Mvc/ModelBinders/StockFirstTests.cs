using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.ModelBinders;

[NonParallelizable]
public class StockFirstTests
{
    private TestApp _stock;
    private TestApp _library;

    [OneTimeSetUp]
    public async Task Start()
    {
        _stock = await TestApp.StartAsync([typeof(StockFirstController)], _ => { });
        _library = await TestApp.StartAsync<StockFirstController>();
        _stock.Client.DefaultRequestHeaders.Add("ids", "1,2");
        _library.Client.DefaultRequestHeaders.Add("ids", "1,2");
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        await _stock.DisposeAsync();
        await _library.DisposeAsync();
    }

    [TestCase("/offer", "price=")]
    [TestCase("/offer/edit", "price=&stock=")]
    [TestCase("/offer/edit?price=&stock=&main=", "")]
    [TestCase("/offer/edit", "main=")]
    [TestCase("/offer/edit?prefix=part", "part.title.text=x&part.main=3&part.price[0]=1")]
    [TestCase("/must", "ids=&tags=")]
    [TestCase("/sheet", "flags.index=0&flags.index=1&flags.index=2&flags[1]=true")]
    [TestCase("/sheet", "rows.index=a&rows.index=b&rows[b].qty=2")]
    [TestCase("/sheet", "flags.index=a")]
    [TestCase("/sheet", "rows[0].name=a&rows[__i__].name=&rows[__i__].qty=1")]
    [TestCase("/sheet", "rows[__i__].name=&rows[__i__].qty=1")]
    [TestCase("/sheet", "rows[0].name=&rows[999].name=&rows[999].qty=")]
    [TestCase("/sheet", "main=3&main.qty=3&agree=true&agree.label=x")]
    [TestCase("/sheet", "notes=[1]")]
    [TestCase("/sheet", "main.name=a&main.name=&agree=&agree=")]
    [TestCase("/sheet", "agree[]=true&agree[]=false")]
    [TestCase("/jquery?index=low&[low].Key=k&[low].Value=1", "")]
    [TestCase("/shop/toys", "category.name=Games")]
    [TestCase("/shop/toys?category.name=Games", "category=3")]
    [TestCase("/shop/toys", "title=Ball")]
    [TestCase("/rename", "category=Games")]
    [TestCase("/listing?page=3", "")]
    [TestCase("/listing?page=", "")]
    [TestCase("/account", "name=x&$type=admin")]
    [TestCase("/item?type=toy", "")]
    [TestCase("/headers", "")]
    [TestCase("/twins", "")]
    [TestCase("/rename", "category=null")]
    [TestCase("/sheet", "rows[0].name=a&rows[].name=&rows[].qty=")]
    [TestCase("/sheet", "rows[0].name=a&rows[9].name=&rows[9].done=false")]
    [TestCase("/sheet", "limits[0].key=a&limits[0].value=1&limits[9].key=&limits[9].value=")]
    public async Task The_model_and_its_state_are_those_of_stock_MVC(string target, string form)
    {
        var expected = await _stock.PostFormAsync(target, form);

        var answer = await _library.PostFormAsync(target, form);

        answer.ShouldBeJson(expected.Text);
    }

    [TestCase("/offer", "stock=", "model.stock", "3")]
    [TestCase("/offer?price=", "", "model.price", "9.99")]
    [TestCase("/sheet", "rows[0].name=a&rows[2].name=b", "model.rows", """[{"name":"a"},{"name":"b"}]""")]
    [TestCase("/sheet", """notes=["a","b"]""", "model.notes", """["a","b"]""")]
    [TestCase("/nulls", "", "model", """{"agree":false,"notes":["a",null,"b"]}""")]
    [TestCase("/nulls", "", "state.Notes.rawValue", """["a",null,"b"]""")]
    [TestCase("/sheet", "main=3", "isValid", "false")]
    [TestCase("/sheet?main=3&main.qty=3", "", "isValid", "false")]
    [TestCase("/encoded", "rows[0].name=<a>&rows[2].name=<b>", "rows", """[{"name":"&lt;a&gt;"},{"name":"&lt;b&gt;"}]""")]
    [TestCase("/encoded", "notes[]=<a>&notes[]=<b>", "notes", """["&lt;a&gt;","&lt;b&gt;"]""")]
    [TestCase("/between", "notes[0]=a&notes[2]=b", "notes", """["a","b"]""")]
    [TestCase("/must", "ids=,&tags=a", "isValid", "false")]
    [TestCase("/coded?kind=x", "", "", """{"kind":"x","usual":"usual"}""")]
    [TestCase("/account/any", "$type=admin", "role", "\"admin\"")]
    [TestCase("/item?type=book", "", "model", """{"made":"Book","type":"book"}""")]
    public async Task What_the_library_adds_still_holds(string target, string form, string path, string expected)
    {
        var answer = await _library.PostFormAsync(target, form);

        var found = path.Split('.', StringSplitOptions.RemoveEmptyEntries).Aggregate(answer.Body, (node, name) => node[name]);

        Json.Sorted(found).ShouldBe(Json.Sorted(JsonNode.Parse(expected)));
    }

    [Test]
    public async Task An_ignored_stray_key_is_still_unknown()
    {
        await using var strict = await TestApp.StartAsync<StockFirstController>("UnknownKeys=Reject");

        var answer = await strict.PostFormAsync("/sheet", "main=3&main.qty=3");

        answer.Body["state"]["main"]["errors"][0].ToString().ShouldStartWith("The key 'main' is not known.");
    }

    [Test]
    public async Task Types_that_refer_to_each_other_cost_little()
    {
        await _library.GetAsync("/graph?name=x");
        var before = GC.GetTotalAllocatedBytes(precise: true);

        var answer = await _library.GetAsync("/graph?name=x");

        answer.ShouldBeJson("""{"name":"x"}""");
        var allocated = GC.GetTotalAllocatedBytes(precise: true) - before;
        allocated.ShouldBeLessThan(4 << 20);
    }

    [Test]
    public async Task Each_row_finds_its_member_in_another_source()
    {
        var form = string.Join('&', Enumerable.Range(0, 500).Select(row => $"rows[{row}].qty=1"));
        var query = string.Join('&', Enumerable.Range(0, 500).Select(row => $"Rows[{row}][bonus]=2"));

        var answer = await _library.PostFormAsync($"/mixed?{query}", form);

        answer.ShouldBeJson("""{"sum":1500}""");
    }
}

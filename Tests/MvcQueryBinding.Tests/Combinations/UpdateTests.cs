using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using MvcQueryBinding.Tests.StockComparison;

namespace MvcQueryBinding.Tests.Combinations;

/// <summary>Updates the rows and entries of an existing model under each guard and each field list.</summary>
public class UpdateTests
{
    [Test]
    public Task BindNever_protects_rows() =>
        CheckAsync(
            (id, qty, price) =>
                new NeverBound
                {
                    Id = id,
                    Qty = qty,
                    Price = price,
                }
        );

    [Test]
    public Task Editable_protects_rows() => CheckAsync((id, qty, price) => new NotEditable(id, qty, price));

    [Test]
    public Task ReadOnly_protects_rows() =>
        CheckAsync(
            (id, qty, price) =>
                new ReadOnlyPrice
                {
                    Id = id,
                    Qty = qty,
                    Price = price,
                }
        );

    [Test]
    public Task Bind_protects_rows() =>
        CheckAsync(
            (id, qty, price) =>
                new Listed
                {
                    Id = id,
                    Qty = qty,
                    Price = price,
                }
        );

    [Test]
    public Task DisallowedFields_protects_rows() =>
        CheckAsync((id, qty, price) => new Plain(id, qty, price), disallowed: ["*.price"]);

    [Test]
    public Task AllowedFields_protects_rows() => CheckAsync((id, qty, price) => new Plain(id, qty, price), allowed: ["*.qty"]);

    [TestCase("meta[plan]=pro", "plan=free theme=dark")]
    [TestCase("meta[plan]=pro&meta[lang]=de", "plan=free theme=dark lang=de")]
    [TestCase("meta[theme]=light", "plan=free theme=light")]
    [TestCase("meta[0].key=plan&meta[0].value=pro", "plan=free theme=dark")]
    [TestCase("meta=", "plan=free theme=dark")]
    public async Task A_dictionary_with_a_disallowed_entry_is_changed_entry_by_entry(string query, string expected)
    {
        var existing = new Account
        {
            Meta = new() { ["plan"] = "free", ["theme"] = "dark" },
        };

        var result = await QueryBinder
            .Create()
            .BindAsync<Account>(query, new() { Existing = existing, DisallowedFields = ["meta.plan"] });

        string.Join(' ', result.EnsureValid().Meta.Select(entry => $"{entry.Key}={entry.Value}")).ShouldBe(expected);
    }

    [TestCase("roles[0]=admin", "admin")]
    [TestCase("roles=a&roles=b", "a b")]
    [TestCase("roles=", "")]
    public async Task Allowing_every_element_allows_the_list(string query, string expected)
    {
        var result = await QueryBinder
            .Create()
            .BindAsync<Account>(
                query,
                new()
                {
                    Existing = new() { Roles = ["old"] },
                    AllowedFields = ["roles[*]"],
                }
            );

        string.Join(' ', result.EnsureValid().Roles).ShouldBe(expected);
    }

    [TestCase("roles=a,b")]
    [TestCase("roles[0]=a,b")]
    [TestCase("roles.index=x&roles.index=0&roles[x]=a&roles[0]=b")]
    public async Task No_spelling_fills_a_position_that_is_not_allowed(string query)
    {
        var result = await QueryBinder.Create().BindAsync<Account>(query, new() { AllowedFields = ["roles[0]"] });

        (result.Model.Roles ?? []).Count.ShouldBeLessThan(2);
    }

    [TestCase("roles", "roles=")]
    [TestCase("roles", "roles[]=")]
    [TestCase("roles", "roles[0]=")]
    [TestCase("roles", "roles=[]")]
    [TestCase("meta", "meta={}")]
    [TestCase("size", "size=")]
    public async Task A_required_field_must_not_be_empty(string field, string query)
    {
        var result = await QueryBinder.Create().BindAsync<Account>(query, new() { RequiredFields = [field] });

        result.Errors.ShouldHaveSingleItem().Code.ShouldBe(QueryErrorCode.Required);
    }

    [Test]
    public async Task A_label_that_is_no_position_names_no_existing_row()
    {
        var existing = new Cart<Plain> { List = [new(1, 1, 5)] };

        var result = await QueryBinder
            .Create()
            .BindAsync<Cart<Plain>>("list.index=x&list[x].qty=3", new() { Existing = existing, AllowedFields = ["list.qty"] });

        result.Errors.ShouldHaveSingleItem().Message.ShouldContain("element by element");
        existing.List.ShouldBe([new(1, 1, 5)]);
    }

    [Test]
    public async Task A_guard_on_a_derived_type_protects_its_row()
    {
        var existing = new Cart<Counted> { List = [new Priced { Price = 5 }, new Priced { Price = 500 }] };

        await QueryBinder.Create().BindAsync<Cart<Counted>>("list[1].qty=3", new() { Existing = existing });

        existing.List.Cast<Priced>().Select(row => (row.Qty, row.Price)).ShouldBe([(0, 5), (3, 500)]);
    }

    [TestCase("list=x")]
    [TestCase("list[0]=x&list[1]=5")]
    [TestCase("list[a]=5")]
    public async Task A_rejected_list_keeps_its_elements(string query)
    {
        var existing = new Cart<int> { List = [1, 2] };

        var result = await QueryBinder.Create().BindAsync<Cart<int>>(query, new() { Existing = existing });

        result.IsValid.ShouldBeFalse();
        existing.List.ShouldBe([1, 2]);
    }

    private static async Task CheckAsync<TRow>(
        Func<int, int, int, TRow> createRow,
        string[]? allowed = null,
        string[]? disallowed = null
    )
    {
        var random = new Random(TestContext.Parameters.Get("seed", 1));
        TRow[] Rows() => [.. Enumerable.Range(0, 3).Select(id => createRow(id + 1, 1, random.Pick(0, 5, 500)))];

        for (var i = 0; i < 300; i++)
        {
            var cart = new Cart<TRow>
            {
                List = [.. Rows()],
                Array = Rows(),
                Map = Rows().Index().ToDictionary(row => $"{row.Index}", row => row.Item),
                Inner = new() { List = [.. Rows()] },
            };
            var expected = JsonSerializer.SerializeToNode(cart, JsonSerializerOptions.Web);
            var query = string.Join(
                '&',
                "list array map inner.list".Split(' ').SelectMany(key => GeneratePairs(random, key, expected))
            );

            var result = await QueryBinder
                .Create()
                .BindAsync<Cart<TRow>>(
                    query,
                    new()
                    {
                        Existing = cart,
                        AllowedFields = allowed,
                        DisallowedFields = disallowed ?? [],
                    }
                );

            JsonSerializer.Serialize(result.EnsureValid(), JsonSerializerOptions.Web).ShouldBe(expected.ToJsonString(), query);
        }
    }

    /// <summary>Addresses one collection in some way, and makes the allowed changes in <paramref name="expected"/>.</summary>
    private static List<string> GeneratePairs(Random random, string key, JsonNode expected)
    {
        if (random.OneIn(4))
        {
            return
            [
                random.Pick(
                    "",
                    $"{key}=",
                    $"{key}=null",
                    $"{key}[1]=null",
                    key.StartsWith("inner", StringComparison.Ordinal) ? "inner=null" : ""
                ),
            ];
        }

        var rows = key.Split('.').Aggregate(expected, (node, name) => node[name]);
        var listsIndexes = key != "map" && random.OneIn(2);
        var pairs = new List<string>();
        foreach (var index in Enumerable.Range(0, 3).Where(_ => random.OneIn(2)).OrderBy(_ => random.Next()))
        {
            var row = key == "map" ? rows[$"{index}"] : rows[index];
            pairs.Add(listsIndexes ? $"{key}.index={index}" : random.Pick("", $"{key}[7].price=9"));
            pairs.Add(random.Pick("", $"{key}[{index}].price=9"));
            if (!random.OneIn(4))
            {
                row["qty"] = random.Next(2, 9);
                pairs.Add(
                    random.Pick(
                        $"{key}[{index}].qty={row["qty"]}",
                        $"{key}[{index}][qty]={row["qty"]}",
                        $"{key}[{index}]={{\"qty\":{row["qty"]},\"price\":9}}"
                    )
                );
            }
        }

        return pairs;
    }

    public class Account
    {
        public List<string>? Roles { get; set; }
        public Dictionary<string, string>? Meta { get; set; }
        public int Size { get; set; } = 20;
    }

    public class Cart<TRow>
    {
        public List<TRow>? List { get; set; }
        public TRow[]? Array { get; set; }
        public Dictionary<string, TRow>? Map { get; set; }
        public Cart<TRow>? Inner { get; set; }
    }

    public class Counted
    {
        public int Id { get; set; }
        public int Qty { get; set; }
    }

    public class Priced : Counted
    {
        [BindNever]
        public int Price { get; set; }
    }

    public record Plain(int Id, int Qty, int Price);

    public record NotEditable(int Id, int Qty, [property: Editable(false)] int Price);

    public class NeverBound
    {
        public int Id { get; set; }
        public int Qty { get; set; }

        [BindNever]
        public int Price { get; set; }
    }

    public struct ReadOnlyPrice
    {
        public int Id { get; set; }
        public int Qty { get; set; }

        [ReadOnly(true)]
        public int Price { get; set; }
    }

    [Bind(nameof(Qty))]
    public class Listed
    {
        public int Id { get; init; }
        public int Qty { get; init; }
        public int Price { get; init; }
    }
}

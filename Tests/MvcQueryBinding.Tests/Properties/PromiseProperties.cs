using System.Text.Json;
using FsCheck.Fluent;
using MvcQueryBinding.Tests.Fuzzing;

namespace MvcQueryBinding.Tests.Properties;

public class PromiseProperties
{
    [Test]
    public void Any_spelling_of_a_model_binds_back_to_it_on_every_shape()
    {
        var seeds = Gen.Choose(0, int.MaxValue);
        var inputs = RandomModels
            .Search()
            .Zip(seeds, (model, seed) => (Model: model, Query: new RandomSpeller(seed).Spell(model)));

        RandomModels.Check(inputs, 500, async input =>
        {
            foreach (var shape in InProcess.Shapes)
            {
                var (model, state) = await InProcess.Library.BindAsync(shape, input.Query);

                state.IsValid.ShouldBeTrue(InProcess.Describe(state));
                Json.Of(model).ShouldBe(RandomModels.Expected(input.Model), input.Query);
            }
        });
    }

    [Test]
    public void What_stock_MVC_binds_rightly_gives_the_same_model_and_ModelState(
        [Values(typeof(Models.Mutable.Search), typeof(Models.Record.Search))] Type shape,
        [Values] bool withForm
    )
    {
        // A form and a query that both address one list or dictionary would meet a documented difference.
        static bool IsApartFromForm(string pair, string form)
        {
            var key = pair.Split('=')[0];
            return !key.AsSpan().ContainsAny('[', '.') && !form.Contains(key, StringComparison.OrdinalIgnoreCase);
        }

        var inputs = StockQueries.Any().Zip(StockQueries.Any());

        RandomModels.Check(inputs, 400, async input =>
        {
            var (first, second) = input;
            var form = withForm ? first : null;
            var query = withForm ? string.Join('&', second.Split('&').Where(pair => IsApartFromForm(pair, form))) : first;

            var (expected, stockState) = await InProcess.Stock.BindAsync(shape, query, form);
            var (model, state) = await InProcess.Library.BindAsync(shape, query, form);

            Json.Of(model).ShouldBe(Json.Of(expected));
            InProcess.Describe(state).ShouldBe(InProcess.Describe(stockState));
        });
    }

    [Test]
    public void Any_text_gives_a_valid_model_or_a_message()
    {
        var anyText = ArbMap.Default.GeneratorFor<string>().Select(text => text ?? "");
        var joinedTokens = Gen.Elements(Mutator.Tokens).ListOf().Select(tokens => string.Concat(tokens));

        RandomModels.Check(Gen.OneOf(anyText, joinedTokens), 1000, Invariants.CheckAsync);
    }

    [Test]
    public void A_written_model_binds_back_to_itself([Values] QueryStyle style, [Values] SplitStrings splitting)
    {
        var mvc = new InProcess(options =>
        {
            options.SplitStrings = splitting;
            options.KeyNaming = (KeyNaming)splitting;
        });

        RandomModels.Check(RandomModels.Search(), 120, async json =>
        {
            // The serialiser would pass over the constructor's defaults of a struct.
            var expected = RandomModels.Expected(json);
            var hasNullLimit = json.AsObject().TryGetPropertyValue("limit", out var limit) && limit is null;
            var stated = hasNullLimit
                ? expected.Replace("\"isAdmin\":false", "\"limit\":null", StringComparison.Ordinal)
                : expected;
            foreach (var shape in InProcess.Shapes)
            {
                var original = JsonSerializer.Deserialize(stated, shape, Json.Options);

                var query = mvc.Writer.Write(original, style).Value ?? "";
                var (model, state) = await mvc.BindAsync(shape, query);

                state.IsValid.ShouldBeTrue($"{query} {InProcess.Describe(state)}");
                Json.Of(model).ShouldBe(expected, query);
            }
        });
    }
}

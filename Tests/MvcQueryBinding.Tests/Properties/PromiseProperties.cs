using System.Text.Json;
using FsCheck.Fluent;
using MvcQueryBinding.Tests.Fuzzing;

namespace MvcQueryBinding.Tests.Properties;

public class PromiseProperties
{
    [Test]
    public void Any_spelling_of_a_model_binds_back_to_it_on_every_shape() =>
        RandomModels.Check(
            RandomModels
                .Search()
                .Zip(Gen.Choose(0, int.MaxValue), (model, seed) => (Model: model, Query: new RandomSpeller(seed).Spell(model))),
            500,
            async input =>
            {
                foreach (var shape in InProcess.Shapes)
                {
                    var (model, state) = await InProcess.Library.BindAsync(shape, input.Query);
                    state.IsValid.ShouldBeTrue(InProcess.Describe(state));
                    Json.Of(model).ShouldBe(RandomModels.Expected(input.Model), input.Query);
                }
            }
        );

    [Test]
    public void What_stock_MVC_binds_rightly_gives_the_same_model_and_ModelState(
        [Values(typeof(Models.Mutable.Search), typeof(Models.Record.Search))] Type shape,
        [Values] bool withForm
    ) => RandomModels.Check(StockQueries.Any().Zip(StockQueries.Any()), 400, async input =>
        {
            // A form and a query that both address one list or dictionary would meet a documented difference.
            var (query, form) = withForm
                ? (
                    string.Join(
                        '&',
                        input
                            .Item2.Split('&')
                            .Where(pair =>
                                !pair.Split('=')[0].AsSpan().ContainsAny('[', '.')
                                && !input.Item1.Contains(pair.Split('=')[0], StringComparison.OrdinalIgnoreCase)
                            )
                    ),
                    input.Item1
                )
                : (input.Item1, null);
            var (expected, stockState) = await InProcess.Stock.BindAsync(shape, query, form);
            var (model, state) = await InProcess.Library.BindAsync(shape, query, form);

            Json.Of(model).ShouldBe(Json.Of(expected));
            InProcess.Describe(state).ShouldBe(InProcess.Describe(stockState));
        });

    [Test]
    public void Any_text_gives_a_valid_model_or_a_message() =>
        RandomModels.Check(
            Gen.OneOf(
                ArbMap.Default.GeneratorFor<string>().Select(text => text ?? ""),
                Gen.Elements(Mutator.Tokens).ListOf().Select(tokens => string.Concat(tokens))
            ),
            1000,
            Invariants.CheckAsync
        );

    [Test]
    public void A_written_model_binds_back_to_itself([Values] QueryStyle style, [Values] SplitStrings splitting)
    {
        var mvc = new InProcess(options => (options.SplitStrings, options.KeyNaming) = (splitting, (KeyNaming)splitting));
        RandomModels.Check(RandomModels.Search(), 120, async json =>
        {
            foreach (var shape in InProcess.Shapes)
            {
                // The serialiser would pass over the constructor's defaults of a struct.
                var original = JsonSerializer.Deserialize(
                    RandomModels
                        .Expected(json)
                        .Replace(
                            "\"isAdmin\":false",
                            json.AsObject().TryGetPropertyValue("limit", out var limit) && limit is null
                                ? "\"limit\":null"
                                : "\"isAdmin\":false",
                            StringComparison.Ordinal
                        ),
                    shape,
                    Json.Options
                );
                var query = mvc.Writer.Write(original, style).Value ?? "";

                var (model, state) = await mvc.BindAsync(shape, query);

                state.IsValid.ShouldBeTrue($"{query} {InProcess.Describe(state)}");
                Json.Of(model).ShouldBe(RandomModels.Expected(json), query);
            }
        });
    }
}

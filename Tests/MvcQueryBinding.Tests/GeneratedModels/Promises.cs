using Microsoft.AspNetCore.Mvc.ModelBinding;
using MvcQueryBinding.Tests.Cases;

namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>What must hold for any model, in any of its declarations.</summary>
public sealed class Promises
{
    private static readonly string Untouched = Fixtures.Describe();

    private readonly InProcess _library = new(Fixtures.Configure, AddDevices);
    private readonly InProcess _longWay = new(Fixtures.Configure, services =>
        AddDevices(services.AddSingleton<ParameterBinder>())
    );
    private readonly InProcess _stock = new(null, AddDevices);

    /// <param name="model">What the declarations mean.</param>
    /// <param name="declarations">The first is the plain mutable one.</param>
    /// <param name="random">Makes up the request.</param>
    public async Task CheckAsync(ObjectSpec model, Type[] declarations, Random random)
    {
        var request = new GeneratedRequest(random, model);
        var plain = new RequestSpeller(null).Spell(request.Sent, model);
        var first = await BindAsync(_library, declarations[0], plain);
        await AgreesWithStockAsync(request, declarations[0], first);
        foreach (var type in declarations)
        {
            var answer = await BindAsync(_library, type, new RequestSpeller(random).Spell(request.Sent, model));
            LosesNothing(request, answer);
            IsTheSame(request, first, answer);
            await ReachesNoFurtherAsync(request, model, type, answer);
            await WritesItselfAsync(type, answer, (QueryStyle)random.Next(4));
            await BindsFromBodyAsync(request, type, first);
            await ShowsWhatWasBoundAsync(type, answer);

            var longWay = await BindAsync(_longWay, type, answer.Query);
            (Snapshot.Show(longWay.Values), InProcess.Describe(longWay.State)).ShouldBe(
                (Snapshot.Show(answer.Values), InProcess.Describe(answer.State)),
                $"The short cut differs: {answer}"
            );
        }
    }

    private static void AddDevices(IServiceCollection services) =>
        services.Configure<MvcOptions>(mvc => mvc.ModelBinderProviders.Insert(0, new DeviceBinder()));

    private static async Task<Answer> BindAsync(InProcess mvc, Type type, string query)
    {
        var (model, state) = await mvc.BindAsync(type, query);
        return new(type, query, model, Snapshot.Of(model), state);
    }

    private static void IsTheSame(GeneratedRequest request, Answer first, Answer other)
    {
        if (first.State.IsValid)
        {
            Snapshot.Show(other.Values).ShouldBe(Snapshot.Show(first.Values), $"Declarations disagree: {other}");
        }
        else if (!request.TripsConstructor)
        {
            other.Refused.ShouldBe(first.Refused, $"Declarations disagree: {first} and {other}");
        }
    }

    private static void LosesNothing(GeneratedRequest request, Answer answer)
    {
        (answer.State.IsValid, answer.Messages.Length == 0).ShouldBe(
            (request.Faults.Count == 0, request.Faults.Count == 0),
            $"Faults [{string.Join(' ', request.Faults)}]: {answer}"
        );
        answer.Messages.ShouldAllBe(message => message.Length > 0);
        request
            .Bound.Where(sent =>
                answer.Values.GetValueOrDefault(sent.Key) != sent.Value
                && answer.Model is not null
                && !answer.Refused.Contains(sent.Key.Split('/')[1])
            )
            .ShouldBeEmpty($"Values were lost: {answer}");
    }

    private async Task AgreesWithStockAsync(GeneratedRequest request, Type type, Answer ours)
    {
        if (!request.SuitsStock)
        {
            return;
        }

        var stock = await BindAsync(_stock, type, ours.Query);
        (ours.State.IsValid && !stock.State.IsValid).ShouldBeFalse($"Only stock MVC refuses: {stock}");

        // Stock MVC overlooks the validators under a polymorphic binder if the declared types have none.
        if (stock.State.IsValid && request.Faults.Count == 0)
        {
            Snapshot.Show(ours.Values).ShouldBe(Snapshot.Show(stock.Values), $"Stock MVC disagrees: {ours}");
        }
    }

    /// <summary>The model must be the one that the request gives without its values for guarded members.</summary>
    private async Task ReachesNoFurtherAsync(GeneratedRequest request, ObjectSpec model, Type type, Answer answer)
    {
        Fixtures.Describe().ShouldBe(Untouched, $"A shared object was changed: {answer}");
        var harmless = request.Sent.DeepClone();
        foreach (var steps in request.Guarded.Select(path => path.Split('/')[1..]))
        {
            steps[..^1]
                .Aggregate(harmless, (node, step) =>
                    node is System.Text.Json.Nodes.JsonArray ? node[int.Parse(step, null)] : node[step]
                )
                .AsObject()
                .Remove(steps[^1]);
        }

        if (request.Guarded.Count > 0)
        {
            var without = await BindAsync(_library, type, new RequestSpeller(null).Spell(harmless.AsObject(), model));
            Snapshot.Show(answer.Values).ShouldBe(Snapshot.Show(without.Values), $"A guarded member was changed: {answer}");
        }
    }

    private async Task BindsFromBodyAsync(GeneratedRequest request, Type type, Answer fromQuery)
    {
        var body = request.Sent.ToJsonString();
        var (model, state) = await _library.BindBodyAsync(type, body);
        var answer = new Answer(type, body, model, Snapshot.Of(model), state);
        LosesNothing(request, answer);
        IsTheSame(request, fromQuery, answer);
    }

    private async Task WritesItselfAsync(Type type, Answer answer, QueryStyle style)
    {
        if (answer.State.IsValid)
        {
            var again = await BindAsync(_library, type, _library.Writer.Write(answer.Model, style).Value ?? "");
            (again.State.IsValid, Snapshot.Show(again.Values)).ShouldBe(
                (true, Snapshot.Show(answer.Values)),
                $"The writer changed the model: {again}"
            );
        }
    }

    /// <summary>A page can be rendered whatever was sent, and submitting its inputs gives the same values again.</summary>
    private async Task ShowsWhatWasBoundAsync(Type type, Answer answer)
    {
        var form = answer.Model is null ? null : new RenderedForm(answer.Model, answer.State);
        if (form is null || !answer.State.IsValid)
        {
            return;
        }

        var again = await BindAsync(_library, type, form.Submitted.Value ?? "");
        var changed = form.Paths.Where(path => again.Values.GetValueOrDefault(path) != answer.Values.GetValueOrDefault(path));
        changed.ShouldBeEmpty($"The page changed the model: {answer} and then {again}");
    }

    private sealed record Answer(
        Type Type,
        string Query,
        object? Model,
        SortedDictionary<string, string> Values,
        ModelStateDictionary State
    )
    {
        public string[] Messages { get; } = [.. State.Values.SelectMany(entry => entry.Errors, (_, error) => error.ErrorMessage)];

        /// <summary>The model's own members that have an error at or below them.</summary>
        public string[] Refused { get; } =
        [
            .. State
                .Where(entry => entry.Value.Errors.Count > 0)
                .Select(entry => entry.Key.ToLowerInvariant().Split('.', '[').FirstOrDefault(segment => segment != "search", ""))
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];

        public override string ToString() =>
            $"{Type.Namespace} ?{Uri.UnescapeDataString(Query)} gave {string.Join(' ', Messages)}";
    }
}

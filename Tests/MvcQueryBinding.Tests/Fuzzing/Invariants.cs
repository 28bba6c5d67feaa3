using Microsoft.AspNetCore.Mvc.ModelBinding;
using MvcQueryBinding.Tests.Cases;

namespace MvcQueryBinding.Tests.Fuzzing;

/// <summary>What must hold for any text at all.</summary>
public static class Invariants
{
    private static readonly InProcess[] Variants =
    [
        InProcess.Library,
        new(options =>
        {
            options.FieldMarkers = true;
            options.KeyNaming = KeyNaming.SnakeCase;
            options.SplitStrings = SplitStrings.Always;
            options.RepeatedValues = RepeatedValues.Last;
        }),
        new(options =>
        {
            options.MaxDepth = 3;
            options.MaxCollectionSize = 2;
            options.MaxParameters = 12;
            options.UnknownKeys = UnknownKeys.Reject;
            options.RepeatedValues = RepeatedValues.Reject;
        }),
    ];

    private static readonly Type[] OddModels =
    [
        typeof(OddModelsController.Kinds),
        typeof(OddModelsController.Defaults),
        typeof(OddModelsController.Hidden),
        typeof(OddModelsController.Overlap),
        typeof(OddModelsController.Picky),
        typeof(OddModelsController.Custom),
        typeof(OddModelsController.Attached),
        typeof(ExistingController.Model),
        typeof(ParametersController.Sets),
        typeof(AttributesController.Model),
        typeof(PageRequest),
        typeof(Dictionary<string, string>),
        typeof(Dictionary<string, int[]>),
        typeof(Dictionary<int, Models.Record.Line>),
        typeof(List<Models.Struct.Line>),
        typeof(int[]),
        typeof(Models.Days),
    ];

    public static async Task CheckAsync(string text)
    {
        // Derived from the text, so that the text alone reproduces a failure.
        var choice = new Random(text.Aggregate(17, (hash, letter) => unchecked((hash * 31) + letter)));
        var mvc = Variants[choice.Next(Variants.Length)];
        var (query, form) = choice.Next(6) switch
        {
            0 => ("", text),
            1 => (text, text[..(text.Length / 2)]),
            _ => (text, (string)null),
        };

        // ASP.NET Core refuses such a form before any binder sees it.
        form = form?.Replace("%00", "", StringComparison.Ordinal).Replace("\0", "", StringComparison.Ordinal);
        try
        {
            await BindAsync(mvc, OddModels[choice.Next(OddModels.Length)], query, form);
            var (model, state) = await BindAsync(mvc, InProcess.Shapes[0], query, form);
            var (other, otherState) = await BindAsync(
                mvc,
                InProcess.Shapes[choice.Next(1, InProcess.Shapes.Length)],
                query,
                form
            );

            // A collection of structs has no room for a null, so there the shapes are rightly different.
            if (HasNullComposite((Models.Mutable.Search)model))
            {
                return;
            }

            otherState.IsValid.ShouldBe(state.IsValid, "The shapes disagree.");

            // Neither JSON nor a URL can carry half a surrogate pair, so such a model can be neither compared nor written.
            if (state.IsValid && !text.Any(char.IsSurrogate))
            {
                Json.Of(other).ShouldBe(Json.Of(model));

                // As in stock MVC, states.index=a gives an element of zero. No query can say an enum value that has no name.
                if (((Models.Mutable.Search)model).States?.All(Enum.IsDefined) != false)
                {
                    await RoundTripAsync(other, (QueryStyle)choice.Next(4));
                }
            }
        }
        catch (ValueProviderException) when (form is not null)
        {
            // The same goes for one over its own limits.
        }
    }

    private static bool HasNullComposite(Models.Mutable.Search model)
    {
        static bool HasNullChild(Models.Mutable.Node? node) =>
            node?.Filters?.Any(child => child is null || HasNullChild(child)) == true;

        return model.Lines?.Contains(null) == true
            || model.Bins?.ContainsValue(null) == true
            || model.Grid?.Contains(null) == true
            || HasNullChild(model.Filter);
    }

    private static async Task<(object Model, ModelStateDictionary State)> BindAsync(
        InProcess mvc,
        Type type,
        string query,
        string? form
    )
    {
        var (model, state) = await mvc.BindAsync(type, query, form);
        var messages = state.Values.SelectMany(entry => entry.Errors).Select(error => error.ErrorMessage).ToArray();

        (state.IsValid ? messages.Length == 0 : messages.Any(message => message.Length > 0)).ShouldBeTrue(
            $"{type} is {state.ValidationState} with {messages.Length} errors."
        );
        messages.ShouldAllBe(message => message.Length < 1000);
        return (model, state);
    }

    private static async Task RoundTripAsync(object model, QueryStyle style)
    {
        var written = InProcess.Library.Writer.Write(model, style).Value ?? "";
        var (again, state) = await InProcess.Library.BindAsync(model.GetType(), written);
        (state.IsValid, Json.Of(again)).ShouldBe((true, Json.Of(model)), written);
    }
}

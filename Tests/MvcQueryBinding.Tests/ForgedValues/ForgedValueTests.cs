using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using MvcQueryBinding.Tests.GeneratedModels;
using MvcQueryBinding.Tests.StockComparison;

namespace MvcQueryBinding.Tests.ForgedValues;

/// <summary>Crosses the places where a claim or a cookie is declared with the ways to bind it and with what apps register.</summary>
public class ForgedValueTests
{
    private const int ModelsInBatch = 26;

    /// <summary>What the framework and the library throw for a model that they cannot make, whatever is sent for it.</summary>
    private static readonly string[] UnbindableModel =
    [
        "Could not create an instance",
        "Deserialization of interface",
        "cannot update a record type",
        "binds a model with members",
        "binds from a single value",
        "No converter registered",
        "Record type",
    ];

    /// <summary>A short run with a fixed seed. The Fuzz target passes other parameters.</summary>
    [Test]
    public async Task A_member_has_the_real_value_or_none_or_its_endpoint_fails_and_names_it()
    {
        var models = TestContext.Parameters.Get("protectedModels", ModelsInBatch);
        var seed = TestContext.Parameters.Get("seed", 1);
        var findings = new Findings();
        var waysWithRealValue = new HashSet<string>();

        for (var batch = 0; batch * ModelsInBatch < models; batch++)
        {
            await TryBatchAsync(unchecked((seed * 100_000) + batch), findings, waysWithRealValue);
        }

        findings.ShouldBeNone();
        string[] boundByFramework = ["body", "minimal-body", "minimal-own-form", "minimal-parameters"];
        waysWithRealValue.ShouldBe(
            EndpointWriter.WaysForModels.Concat(EndpointWriter.WaysForValues).Except(boundByFramework),
            ignoreOrder: true
        );
    }

    private static async Task TryBatchAsync(int seed, Findings findings, HashSet<string> waysWithRealValue)
    {
        var random = new Random(seed);
        var models = Enumerable.Range(0, ModelsInBatch).Select(number => ProtectedModel.Generate(random, number)).ToArray();
        var assembly = ModelCompiler.Compile($"Protected{seed}", EndpointWriter.Write(models));

        foreach (var (setUp, customise, mode) in SetUps(random))
        {
            var chosen = Array.FindAll(models, _ => setUp == "nothing" || random.OneIn(4));
            await using var app = await StartAsync(assembly, chosen, customise, mode);
            foreach (var model in chosen)
            {
                foreach (var way in EndpointWriter.WaysForModels.Concat(EndpointWriter.WaysForValues))
                {
                    var forgery = Forgery.Generate(random, model, way, assembly.GetName().Name);
                    var answer = await forgery.SendAsync(app);
                    if (answer is { Status: 200, Text: Forgery.RealValue })
                    {
                        waysWithRealValue.Add(way);
                    }

                    if (FindFault(answer) is { } fault)
                    {
                        var place = EndpointWriter.WaysForModels.Contains(way) ? model.Place : "a value";
                        findings.Add(
                            $"{fault} in {way}, for {place}",
                            $"with {setUp}, {mode}\n{model.Code}\n{forgery}\n{answer.Text.Split("\n   at ")[0]}"
                        );
                    }
                }
            }
        }
    }

    private static IEnumerable<(string Name, Action<IMvcBuilder> Customise, string Mode)> SetUps(Random random)
    {
        yield return ("nothing", _ => { }, "Enabled=true");
        yield return ("a binder factory", Customisations.ReplaceBinderFactory, "Enabled=true");

        foreach (var first in Customisations.All.Keys)
        {
            string[] names = [.. Customisations.All.Keys.Where(name => name == first || random.OneIn(5))];
            var mode = random.Pick("FieldMarkers=true", "UseJsonConverters=true", "Observe=true", "Enabled=false");
            yield return (string.Join(" and ", names), mvc => Array.ForEach(names, name => Customisations.All[name](mvc)), mode);
        }
    }

    private static string? FindFault(Support.Answer answer)
    {
        if (answer.Status == 200)
        {
            return answer.Text is "" or Forgery.RealValue ? null : "a forged value";
        }

        var namesMember = answer.Text.Contains("owner' is meant to come from", StringComparison.OrdinalIgnoreCase);
        var isExplained = answer.Status < 500 || namesMember || UnbindableModel.Any(answer.Text.Contains);
        return isExplained ? null : "a failure that does not name the member";
    }

    private static Task<TestApp> StartAsync(
        Assembly assembly,
        ProtectedModel[] models,
        Action<IMvcBuilder> customise,
        string mode
    ) =>
        TestApp.StartAsync(
            services =>
            {
                services.AddSingleton(
                    new ApplicationPartManager
                    {
                        ApplicationParts = { new AssemblyPart(assembly), new CompiledRazorAssemblyPart(assembly) },
                    }
                );
                services.AddControllers();
                customise(services.AddRazorPages().AddQueryBinding(options => MapTypes(options, assembly, models)));
            },
            app =>
            {
                app.UseClaimsHeader();
                app.MapControllers();
                app.MapRazorPages();
                Array.ForEach(models, model => MapHandlers(app, assembly, model));
            },
            [mode]
        );

    private static void MapTypes(QueryBindingOptions options, Assembly assembly, ProtectedModel[] models)
    {
        foreach (var model in models.Where(model => model.Place == "mapped type"))
        {
            typeof(QueryBindingOptions)
                .GetMethod(nameof(QueryBindingOptions.MapType))
                .MakeGenericMethod(assembly.GetType($"{model.Name}.Leaf"), assembly.GetType($"{model.Name}.Made"))
                .Invoke(options, null);
        }
    }

    private static void MapHandlers(WebApplication app, Assembly assembly, ProtectedModel model)
    {
        var handlers =
            (Dictionary<string, Delegate>)assembly.GetType($"{model.Name}.Handlers").GetMethod("All").Invoke(null, null);
        foreach (var (way, handler) in handlers.Where(entry => CanBeBuilt(entry.Value, app.Services)))
        {
            app.MapPost($"/{model.Name}/{way}/{{owner?}}", handler).DisableAntiforgery();
        }
    }

    /// <summary>One handler that the framework rejects would stop all the app's endpoints.</summary>
    private static bool CanBeBuilt(Delegate handler, IServiceProvider services)
    {
        try
        {
            return RequestDelegateFactory.Create(handler, new() { ServiceProvider = services }) is not null;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }
}

namespace MvcQueryBinding.Tests.Support;

/// <summary>One controller in two apps: one with stock MVC, and one with the library.</summary>
internal sealed class BesideStock(TestApp stock, TestApp library) : IAsyncDisposable
{
    public TestApp Stock => stock;

    public TestApp Library => library;

    /// <summary>Starts both. <paramref name="configure"/> runs after the library has been added.</summary>
    public static async Task<BesideStock> StartAsync<TController>(Action<IMvcBuilder>? configure = null)
    {
        var stock = await TestApp.StartAsync([typeof(TController)], mvc => configure?.Invoke(mvc));
        var library = await TestApp.StartAsync([typeof(TController)], mvc =>
        {
            mvc.AddQueryBinding();
            configure?.Invoke(mvc);
        });
        return new(stock, library);
    }

    public async Task<(Answer Stock, Answer Library)> GetAsync(string target) =>
        (await stock.GetAsync(target), await library.GetAsync(target));

    public async Task<(Answer Stock, Answer Library)> PostFormAsync(string target, string form) =>
        (await stock.PostFormAsync(target, form), await library.PostFormAsync(target, form));

    public async ValueTask DisposeAsync()
    {
        await stock.DisposeAsync();
        await library.DisposeAsync();
    }
}

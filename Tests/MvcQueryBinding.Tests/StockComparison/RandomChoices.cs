namespace MvcQueryBinding.Tests.StockComparison;

internal static class RandomChoices
{
    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];
}

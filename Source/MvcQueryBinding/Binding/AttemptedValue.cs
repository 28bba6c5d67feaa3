namespace MvcQueryBinding.Binding;

internal static class AttemptedValue
{
    /// <summary>Joins with commas, as MVC does. Values are a few characters each, and string.Join spends longer on starting each copy.</summary>
    public static string Of(string[] texts)
    {
        var length = Math.Max(texts.Length - 1, 0);
        foreach (var text in texts)
        {
            length += text.Length;
        }

        return string.Create(length, texts, static (joined, all) =>
        {
            joined.Fill(',');
            var at = 0;
            foreach (var text in all)
            {
                foreach (var letter in text)
                {
                    joined[at++] = letter;
                }

                at++;
            }
        });
    }
}

using System.Text.Json.Serialization;

namespace MvcQueryBinding.Sample;

#region TitleFilter
[JsonPolymorphic(TypeDiscriminatorPropertyName = "match")]
[JsonDerivedType(typeof(TitleStart), "start")]
[JsonDerivedType(typeof(TitleWords), "words")]
public abstract record TitleFilter
{
    public abstract IQueryable<Movie> Apply(IQueryable<Movie> movies);
}

public sealed record TitleStart(string Text) : TitleFilter
{
    public override IQueryable<Movie> Apply(IQueryable<Movie> movies) =>
        movies.Where(movie => movie.Title.StartsWith(Text, StringComparison.OrdinalIgnoreCase));
}
#endregion

public sealed record TitleWords(IReadOnlyList<string> Words) : TitleFilter
{
    public override IQueryable<Movie> Apply(IQueryable<Movie> movies) =>
        movies.Where(movie => Words.All(word => movie.Title.Contains(word ?? "", StringComparison.OrdinalIgnoreCase)));
}

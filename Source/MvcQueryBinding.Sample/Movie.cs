namespace MvcQueryBinding.Sample;

public enum Genre
{
    Action,
    Adventure,
    Animation,
    Comedy,
    Crime,
    Drama,
    Horror,
    Romance,
    SciFi,
    Thriller,
}

public sealed record Movie(string Title, DateOnly Released, IReadOnlyList<Genre> Genres, IReadOnlyList<string> Actors);

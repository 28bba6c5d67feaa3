using System.ComponentModel.DataAnnotations;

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

#region MovieId
public readonly record struct MovieId([Range(1, int.MaxValue)] int Value);
#endregion

public sealed record Movie(int Id, string Title, DateOnly Released, IReadOnlyList<Genre> Genres, IReadOnlyList<string> Actors);

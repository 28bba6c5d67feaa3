using System.Text.Json;
using System.Text.Json.Serialization;

namespace MvcQueryBinding.Sample;

public sealed class Catalogue
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
    };

    private readonly Movie[] _movies;

    public Catalogue()
    {
        using var data = typeof(Catalogue).Assembly.GetManifestResourceStream("movies.json")!;
        _movies = JsonSerializer.Deserialize<Movie[]>(data, Json)!;
    }

    /// <summary>The movies that have any of the genres and any of the actors, within the dates.</summary>
    public Movie[] Find(MovieQuery query) =>
        Array.FindAll(_movies, movie =>
            (query.Genres is not [_, ..] || query.Genres.Intersect(movie.Genres).Any())
            && (query.Actors is not [_, ..] || query.Actors.Intersect(movie.Actors, StringComparer.OrdinalIgnoreCase).Any())
            && movie.Released.Year >= (query.Year?.From ?? int.MinValue)
            && movie.Released.Year <= (query.Year?.To ?? int.MaxValue)
            && movie.Released > (query.ReleasedAfter ?? DateOnly.MinValue)
        );
}

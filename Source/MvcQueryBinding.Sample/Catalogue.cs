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

    public IQueryable<Movie> Movies => _movies.AsQueryable();

    /// <summary>The movies that have any of the genres and any of the actors, within the dates.</summary>
    public IQueryable<Movie> Find(MovieQuery query)
    {
        var movies = query.Title?.Apply(Movies) ?? Movies;
        movies = query.Genres is [_, ..] genres
            ? movies.Where(movie => movie.Genres.Any(genre => genres.Contains(genre)))
            : movies;
        movies = query.Actors is [_, ..] actors
            ? movies.Where(movie => movie.Actors.Any(actor => actors.Contains(actor, StringComparer.OrdinalIgnoreCase)))
            : movies;
        movies = query.Year?.From is { } from ? movies.Where(movie => movie.Released.Year >= from) : movies;
        movies = query.Year?.To is { } to ? movies.Where(movie => movie.Released.Year <= to) : movies;
        return query.ReleasedAfter is { } day ? movies.Where(movie => movie.Released > day) : movies;
    }
}

using System.ComponentModel.DataAnnotations;
using MvcQueryBinding.Sample;

namespace MvcQueryBinding.Tests.Docs;

#region SignupForm
public record Signup([Required] string Name, IReadOnlyList<Genre> Likes, IFormFile? Photo);
#endregion

public static class MinimalApiSamples
{
    public static void Map(WebApplication app)
    {
        #region MinimalApi
        app.MapGet("/titles", (Query<MovieQuery> query, Catalogue catalogue) =>
            catalogue.Find(query.Value).Select(movie => movie.Title)
        );
        #endregion

        #region MinimalScalar
        app.MapGet("/top", (Query<int> count) => new { count = count.Value });
        #endregion

        #region MinimalRoute
        app.MapGet("/genres/{genre}", (Route<Genre> genre) => new { genre = genre.Value });
        #endregion

        #region MinimalForm
        app.MapPost("/signup", (Form<Signup> form) => form.Value).DisableAntiforgery();
        #endregion
    }
}

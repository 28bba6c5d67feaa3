// Sends the values of generated.test.mjs through each generated client, and prints what the server bound.
using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Bundle;

const string Text = "a,b & ç=%+;[1]";
const string Stock = """{"a.b[c]":1}""";
const string Lines = """[{"sku":"x,y","qty":2}]""";
const string Extra = """["a",{"b":1}]""";

// From NSwag's own document these two are strings. From the others they are enums, and the discriminator has one member.
#if NSWAG_DOCUMENT
const string Circle = "circle",
    Blue = "DeepBlue";
#else
const int Circle = 0;
const KiotaClient.Models.Colour Blue = KiotaClient.Models.Colour.DeepBlue;
#endif
string[] tags = ["Doe, Jane", "[x]"],
    pipes = ["a,b", "c"],
    sort = ["-name"];

using var http = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new(args[0]) };

// Neither client sends a cookie parameter itself.
http.DefaultRequestHeaders.Add("Cookie", "theme=dark");
var nswag = new NSwagClient.Client(http);
Console.WriteLine(
    (
        await nswag.SearchAsync(
            term: Text,
            colour: NSwagClient.Colour.DeepBlue,
            tags: tags,
            pipes: pipes,
            order: 7,
            geo_city: Text,
            geo_radius_from: 1,
            geo_radius_to: 2,
            shape_kind: Circle,
            shape_size: 3,
            stock: Stock,
            lines: Lines,
            extra: Extra,
            page: 1,
            size: 5,
            sort: sort
        )
    ).Bound
);
Console.WriteLine((await nswag.OwnerAsync(id: 42, q: Text)).Bound);
#if NSWAG_DOCUMENT
var renamed = await nswag.RenameAsync(
    id: 42,
    notify: true,
    body: new() { New_title = Text, Lines = [new() { Sku = "x,y", Qty = 2 }] }
);
#else
var renamed = await nswag.RenameAsync(
    id: 42,
    notify: true,
    theme: null,
    body: new() { New_title = Text, Lines = [new() { Sku = "x,y", Qty = 2 }] }
);
#endif
Console.WriteLine(renamed.Bound);
Console.WriteLine((await nswag.UploadAsync(title: Text, cover: new(new MemoryStream("hello"u8.ToArray()), "a.txt"))).Bound);

var kiota = new KiotaClient.ApiClient(
    new DefaultRequestAdapter(new AnonymousAuthenticationProvider(), httpClient: http) { BaseUrl = args[0] }
);
Console.WriteLine(
    (
        await kiota.Search.GetAsync(request =>
        {
            var query = request.QueryParameters;
            (query.Term, query.Colour, query.Tags, query.Pipes, query.Order) = (Text, Blue, tags, pipes, 7);
            (query.GeoCity, query.GeoRadiusFrom, query.GeoRadiusTo, query.ShapeKind, query.ShapeSize) = (Text, 1, 2, Circle, 3);
            (query.Stock, query.Lines, query.Extra, query.Page, query.Size, query.Sort) = (Stock, Lines, Extra, 1, 5, sort);
        })
    ).Bound
);
Console.WriteLine((await kiota.Owners.WithIdWithQ(42, Text).GetAsync()).Bound);
Console.WriteLine(
    (
        await kiota
            .Orders[42]
            .PutAsync(new() { NewTitle = Text, Lines = [new() { Sku = "x,y", Qty = 2 }] }, request =>
                request.QueryParameters.Notify = true
            )
    ).Bound
);
var album = new Microsoft.Kiota.Abstractions.MultipartBody();
album.AddOrReplacePart("title", "text/plain", Text);
album.AddOrReplacePart("cover", "text/plain", "hello"u8.ToArray(), "a.txt");
Console.WriteLine((await kiota.Albums.PostAsync(album)).Bound);

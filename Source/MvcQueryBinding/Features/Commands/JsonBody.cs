using System.Buffers;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Commands;

/// <summary>Reads and parses a request's JSON body, within the limits.</summary>
internal sealed class JsonBody(ModelBindingContext context, BindingServices services)
{
    private readonly HttpRequest _request = context.HttpContext.Request;
    private readonly Settings _settings = services.Settings;

    /// <summary>The body's object, which is empty for a request without a body. Null if the body was rejected.</summary>
    public async Task<JsonElement?> ReadAsync()
    {
        if (await ReadTextAsync() is not { } text)
        {
            return null;
        }

        return string.IsNullOrWhiteSpace(text) ? JsonText.EmptyObject : Parse(text);
    }

    private async Task<string?> ReadTextAsync()
    {
        // The body can be read only once, so it is kept for the action's other parameters.
        var body = context.HttpContext.Features.Get<Content>() ?? await ReadContentAsync();
        context.HttpContext.Features.Set(body);
        if (body.Bytes is { Length: 0 })
        {
            return "";
        }

        if (!_request.HasJsonContentType() && !IsTextJson(_request.ContentType))
        {
            // MVC's own filter answers this exception with a 415.
            var message = Messages.UnsupportedBody.With(ClientText.Truncate(_request.ContentType ?? ""));
            context.ModelState.TryAddModelError(
                "",
                new UnsupportedContentTypeException(_settings.Messages.Format(message)),
                context.ModelMetadata
            );
            return null;
        }

        if (body.Bytes is null)
        {
            Reject(Messages.BodyTooLong.With(_settings.MaxJsonBodyLength), QueryErrorCode.LimitExceeded);
            return null;
        }

        var text = FileContents.Decode(body.Bytes, _request.ContentType);
        if (text is null)
        {
            Reject(Messages.BodyNotText, QueryErrorCode.Malformed);
        }

        return text;
    }

    private static bool IsTextJson(string? contentType) =>
        contentType?.StartsWith("text/json", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>It stops as soon as the limit is passed, and reads nothing if the declared length is over it.</summary>
    private async Task<Content> ReadContentAsync()
    {
        var limit = _settings.MaxJsonBodyLength;
        if (_request.ContentLength > limit)
        {
            return new Content(Bytes: null);
        }

        while (true)
        {
            var read = await _request.BodyReader.ReadAsync(context.HttpContext.RequestAborted);
            var buffer = read.Buffer;
            if (buffer.Length > limit || read.IsCompleted)
            {
                var content = new Content(buffer.Length > limit ? null : buffer.ToArray());
                _request.BodyReader.AdvanceTo(buffer.End);
                return content;
            }

            _request.BodyReader.AdvanceTo(buffer.Start, buffer.End);
        }
    }

    private JsonElement? Parse(string text)
    {
        var valuesLeft = Math.Min(_settings.MaxParameters, _settings.MaxValues);
        var limit = valuesLeft;
        var syntax = BodySerializer.Of(_settings).Syntax;

        // MVC's own default for the serializer does not lower a limit that the app has raised for binding.
        syntax.MaxDepth = syntax.MaxDepth is > 0 and < Settings.MvcDefaultDepth
            ? Math.Min(syntax.MaxDepth, _settings.MaxDepth)
            : _settings.MaxDepth;
        switch (JsonText.Parse(text, syntax, ref valuesLeft, out var json, out var error))
        {
            case JsonVerdict.Valid when json.ValueKind == JsonValueKind.Object:
                return json;
            case JsonVerdict.Valid:
                Reject(Messages.BodyNotAnObject, QueryErrorCode.Malformed);
                return null;
            case JsonVerdict.TooDeep:
                Reject(Messages.TooDeep.With(Messages.TheModel, syntax.MaxDepth), QueryErrorCode.LimitExceeded);
                return null;
            case JsonVerdict.TooManyValues:
                Reject(Messages.TooManyValues.With(limit), QueryErrorCode.LimitExceeded);
                return null;
            case JsonVerdict.Malformed when error is { LineNumber: { } line, BytePositionInLine: { } position }:
                Reject(Messages.BodyNotJsonAt.With(Messages.BodyNotJson, line + 1, position + 1), QueryErrorCode.Malformed);
                return null;
            default:
                Reject(Messages.BodyNotJson, QueryErrorCode.Malformed);
                return null;
        }
    }

    private void Reject(Message message, QueryErrorCode code) =>
        context.ModelState.AddError(context.ActionContext, "", _settings.Messages.Format(message), code);

    /// <param name="Bytes">Null if they are too many.</param>
    private sealed record Content(byte[]? Bytes);
}

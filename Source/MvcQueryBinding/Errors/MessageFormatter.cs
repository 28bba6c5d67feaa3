using System.Globalization;
using Microsoft.Extensions.Localization;

namespace MvcQueryBinding.Errors;

/// <summary>Puts messages into the request's language, or into English if the app has no localizer.</summary>
internal sealed class MessageFormatter(IStringLocalizer? localizer)
{
    public static MessageFormatter English { get; } = new(null);

    public bool Translates => localizer is not null;

    public string Format(Message message)
    {
        var arguments = Array.ConvertAll(message.Arguments, argument => argument is Message inner ? Format(inner) : argument);
        return localizer is null
            ? string.Format(CultureInfo.InvariantCulture, message.Format, arguments)
            : localizer[message.Format, arguments];
    }
}

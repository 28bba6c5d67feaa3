using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Observing;

/// <summary>
/// Counts the differences that observing finds, and logs each once. What it remembers is keyed by the app's actions and
/// members, and never by anything from a request.
/// </summary>
internal sealed partial class DifferenceLog(ActionScopes scopes, IMeterFactory meters)
{
    private readonly ConditionalWeakTable<ActionDescriptor, ConcurrentDictionary<Entry, bool>> _logged = [];

    private Counter<long> Counter =>
        field ??= meters
            .Create(nameof(MvcQueryBinding))
            .CreateCounter<long>(
                "mvcquerybinding.differences",
                "{request}",
                "Requests that would bind otherwise than in stock MVC."
            );

    private ILogger Logger => scopes.App.Sources.Logger;

    /// <param name="action">The request.</param>
    /// <param name="model">The parameter, or the type that is updated.</param>
    /// <param name="difference">What differs.</param>
    /// <param name="findSpelling">Gives the masked key. It is only asked the first time.</param>
    public void Report(ActionContext action, Slot model, Difference difference, Func<string?> findSpelling)
    {
        var (kind, member) = difference;
        Count(action, kind);
        if (IsFirst(action.ActionDescriptor, new Entry(member.Slot, kind)))
        {
            Log(
                action.ActionDescriptor,
                kind,
                NameOf(model, member),
                findSpelling() ?? "(none, or a route value)",
                CureFor(kind, member.Slot)
            );
        }
    }

    public void ReportUnknownKeys(ActionContext action)
    {
        Count(action, DifferenceKind.Refused);
        if (IsFirst(action.ActionDescriptor, new Entry(Member: null, DifferenceKind.Refused)))
        {
            const string Cure = "To allow it, add it to IgnoredKeys, or give the action a scope with UnknownKeys set to Ignore.";
            Log(action.ActionDescriptor, DifferenceKind.Refused, "an unknown key", "*", Cure);
        }
    }

    /// <summary>Says once that something is not compared. Headers, services and the body bind as they did, and need no word.</summary>
    public void LeftOut(ActionDescriptor action, Slot model, MemberPath member)
    {
        var source = member.Slot.Source;
        var mayReadKeys =
            source is not { IsGreedy: true } || (source == BindingSource.Custom && !PlannedSource.IsRequest(source));
        var isOurs = member.Slot.Declaration.Receiver.BinderType?.Assembly == typeof(DifferenceLog).Assembly;
        if (mayReadKeys && !isOurs && IsFirst(action, new Entry(member.Slot, Kind: null)))
        {
            var name = NameOf(model, member);
            LogLeftOut(Logger, action.DisplayName, name);
        }
    }

    /// <summary>A parameter with a binder of the app's never reaches our binder, so it is named when the action is first seen.</summary>
    public void NoteAppBinders(ActionDescriptor action)
    {
        if (!IsFirst(action, new Entry(Member: null, Kind: null)))
        {
            return;
        }

        var parameters = AppCode.TryRun(() => scopes.For(action).Catalog.ParametersOf(action)) as BoundParameter[] ?? [];
        foreach (var slot in parameters.Select(parameter => parameter.Slot).Where(slot => slot.Plan.IsForeign))
        {
            LeftOut(action, slot, new("", slot));
        }
    }

    private static string NameOf(Slot model, MemberPath member) =>
        ModelNames.CreatePropertyModelName(model.Name?.InCode ?? model.Plan.Type.Name.Split('`')[0], member.Name);

    private static string NameOf(DifferenceKind kind) => kind.ToString().ToLowerInvariant();

    private static string CureFor(DifferenceKind kind, Slot member) =>
        kind switch
        {
            DifferenceKind.Gained => "If clients must not set it, mark it [BindNever].",
            DifferenceKind.Accepted => "If it must stay refused, mark it [StockBinding].",
            _ when MaySplitStrings(member) =>
                "To keep its strings whole, mark it [NotDelimited], or give the action a scope with SplitStrings set to Never.",
            _ => "Mend the client, mark it [StockBinding], or give the action a scope with Enabled set to false.",
        };

    private static bool MaySplitStrings(Slot member)
    {
        var plan = member.Plan.IsDictionary ? member.Plan.Element!.Plan : member.Plan;
        return plan is { IsList: true, ElementOrSelf.IsText: true } && member.Declaration.Find<NotDelimitedAttribute>() is null;
    }

    private bool IsFirst(ActionDescriptor action, Entry entry) => _logged.GetOrCreateValue(action).TryAdd(entry, true);

    private void Count(ActionContext action, DifferenceKind kind)
    {
        if (ObservedRequest.Of(action).TryCount(kind))
        {
            Counter.Add(
                1,
                new("mvcquerybinding.difference", NameOf(kind)),
                new KeyValuePair<string, object?>("mvcquerybinding.action", action.ActionDescriptor.DisplayName)
            );
        }
    }

    private void Log(ActionDescriptor action, DifferenceKind kind, string member, string key, string cure)
    {
        var level = kind is DifferenceKind.Changed or DifferenceKind.Refused ? LogLevel.Warning : LogLevel.Information;
        var (name, shownKey) = (NameOf(kind), ClientText.ForLog(key));
        LogDifference(Logger, level, action.DisplayName, member, name, shownKey, cure);
    }

    [LoggerMessage(
        EventId = 8,
        EventName = "Difference",
        Message = "{Action}: {Member} would be {Difference} for the key '{Key}'. {Cure}"
    )]
    private static partial void LogDifference(
        ILogger logger,
        LogLevel level,
        string? action,
        string member,
        string difference,
        string key,
        string cure
    );

    [LoggerMessage(
        EventId = 9,
        EventName = "NotCompared",
        Level = LogLevel.Information,
        Message = "{Action}: {Member} is not compared. It has a binder of its own, or could not be bound a second time without side effects."
    )]
    private static partial void LogLeftOut(ILogger logger, string? action, string member);

    /// <summary>Something that has been logged for an action.</summary>
    /// <param name="Member">Null if it is about the whole action.</param>
    /// <param name="Kind">Null if it says what is not compared.</param>
    private sealed record Entry(Slot? Member, DifferenceKind? Kind);
}

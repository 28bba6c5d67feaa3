using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Reflection;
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
    private readonly ConditionalWeakTable<ActionDescriptor, Slot[]> _withAppBinders = [];

    private Counter<long> Counter =>
        field ??= CreateCounter("differences", "Requests that would bind otherwise than in stock MVC.");

    private Counter<long> NotComparedCounter =>
        field ??= CreateCounter(
            "not_compared",
            "Requests that could not be compared in full, and may bind otherwise than in stock MVC."
        );

    private ILogger Logger => scopes.App.Sources.Logger;

    public void Report(Trial trial, Difference difference, BindingOutcome ours)
    {
        var (action, kind, member) = (trial.Action, difference.Kind, difference.Member);
        Count(action, kind);
        if (!IsFirst(action.ActionDescriptor, new Entry(member.Slot, kind, member.IsGuarded ? member.Name : null)))
        {
            return;
        }

        var pairs = trial.PairsFor(member, ours.Prefix).ToArray();
        var advice = Advice.For(difference, [.. pairs.Where(sent => sent.IsOwn).Select(sent => sent.Pair)], trial);
        Log(
            action.ActionDescriptor,
            kind,
            NameOf(trial.Slot, member),
            pairs.FirstOrDefault().Spelling ?? "(none, a header or a route value)",
            advice
        );
    }

    /// <summary>Counts a request of which some part could not be compared, and warns of that once for each action.</summary>
    public void ReportNotCompared(ActionContext action, Slot model, MemberPath member)
    {
        if (ObservedRequest.Of(action).TryCount(kind: null))
        {
            NotComparedCounter.Add(
                1,
                new KeyValuePair<string, object?>("mvcquerybinding.action", action.ActionDescriptor.DisplayName)
            );
        }

        if (IsFirst(action.ActionDescriptor, new Entry(Member: null, Kind: null)))
        {
            var name = NameOf(model, member);
            LogNotCompared(Logger, action.ActionDescriptor.DisplayName, name);
        }
    }

    /// <summary>After switching on, one of the app's binders finds keys such as <c>ids[]</c>, and nobody can say what it will make of them.</summary>
    public void NoteOtherSpellings(ActionContext action, Slot model)
    {
        if (ObservedRequest.Of(action).HasOtherSpellings)
        {
            ReportNotCompared(action, model, new("", model));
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

    /// <summary>Names once a member that has a binder of the app's.</summary>
    public void NoteOwnBinder(ActionDescriptor action, Slot model, MemberPath member)
    {
        if (HasAppBinder(member.Slot) && IsFirst(action, new Entry(member.Slot, Kind: null)))
        {
            var name = NameOf(model, member);
            LogOwnBinder(Logger, action.DisplayName, name);
        }
    }

    /// <summary>A parameter with a binder of the app's never reaches our binder, so our value provider factory tells of its requests.</summary>
    public void NoteAppBinders(ActionContext action)
    {
        foreach (var slot in _withAppBinders.GetValue(action.ActionDescriptor, FindAppBinders))
        {
            NoteOwnBinder(action.ActionDescriptor, slot, new("", slot));
            NoteOtherSpellings(action, slot);
        }
    }

    /// <summary>Services, the body and guarded members bind as they did, and so do the library's own features.</summary>
    private static bool HasAppBinder(Slot slot) =>
        slot
            is { Plan.IsForeign: true, Declaration.Receiver.IsBindingAllowed: true }
                and ({ NamesSource: false } or { Source.IsGreedy: false })
        && slot.Declaration.Receiver.BinderType?.Assembly != typeof(DifferenceLog).Assembly
        && slot.Declaration.Find<StockBindingAttribute>() is null;

    private Slot[] FindAppBinders(ActionDescriptor action)
    {
        var parameters = AppCode.TryRun(() => scopes.For(action).Catalog.ParametersOf(action)) as BoundParameter[] ?? [];
        return [.. parameters.Select(parameter => parameter.Slot).Where(HasAppBinder)];
    }

    private static string NameOf(Slot model, MemberPath member) => ModelNames.CreatePropertyModelName(NameOf(model), member.Name);

    /// <summary>A member that one of the app's binders has left to ours goes by its owner's type.</summary>
    private static string NameOf(Slot model)
    {
        static string ShortName(Type type) => type.Name.Split('`')[0];

        var declared = Declaration.IdentityOf(model.Declaration.Named);
        var owner = declared.ContainerType ?? (declared.ParameterInfo?.Member as ConstructorInfo)?.DeclaringType;
        return ModelNames.CreatePropertyModelName(
            owner is null ? "" : ShortName(owner),
            model.Name?.InCode ?? ShortName(model.Plan.Type)
        );
    }

    private static string NameOf(DifferenceKind kind) => kind.ToString().ToLowerInvariant();

    private bool IsFirst(ActionDescriptor action, Entry entry) => _logged.GetOrCreateValue(action).TryAdd(entry, true);

    private Counter<long> CreateCounter(string name, string description) =>
        meters.Create(nameof(MvcQueryBinding)).CreateCounter<long>($"mvcquerybinding.{name}", "{request}", description);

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
        Message = "{Action}: {Member} is not compared, except for the members that its own binder leaves to MVC's."
    )]
    private static partial void LogOwnBinder(ILogger logger, string? action, string member);

    [LoggerMessage(
        EventId = 10,
        EventName = "MayDiffer",
        Level = LogLevel.Warning,
        Message = "{Action}: some requests cannot be compared and may change, starting with one for {Member}. Test this action before you switch on. The counter mvcquerybinding.not_compared says how many there are."
    )]
    private static partial void LogNotCompared(ILogger logger, string? action, string member);

    /// <summary>Something that has been logged for an action.</summary>
    /// <param name="Member">Null if it is about the whole action.</param>
    /// <param name="Kind">Null if it says what is not compared.</param>
    /// <param name="Guarded">The name of a guarded property inside the member, which has no slot of its own.</param>
    private sealed record Entry(Slot? Member, DifferenceKind? Kind, string? Guarded = null);
}

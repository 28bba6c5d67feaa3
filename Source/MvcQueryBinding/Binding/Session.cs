using Microsoft.AspNetCore.Mvc.Infrastructure;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Binding;

/// <summary>The state of binding one model.</summary>
internal sealed class Session
{
    private ProviderLayers _layers;
    private int _jsonValuesLeft = -1;

    public Session(ModelBindingContext context, Engine engine, Slot root, ProviderLayers layers)
    {
        Context = context;
        Engine = engine;
        Root = root;
        _layers = layers;
        State = context.ModelState;
        Settings = engine.Catalog.Settings;
        Source = context.BindingSource;

        // Razor finds a field's value and errors under its declared name.
        var isRedisplayed =
            (Settings.KeyNaming != KeyNaming.Default || Settings.UseJsonPropertyNames)
            && layers.HasForm
            && context.ActionContext is not HandContext
            && !context.ActionContext.ActionDescriptor.EndpointMetadata.OfType<IApiBehaviorMetadata>().Any();
        Keys = new StateKeys(Settings.MaxStateDepth, isRedisplayed);
    }

    public ModelBindingContext Context { get; }

    public Engine Engine { get; }

    public Slot Root { get; }

    public ModelStateDictionary State { get; }

    public Settings Settings { get; }

    public StateKeys Keys { get; }

    /// <summary>The providers in force. They change while a member with a source of its own is bound.</summary>
    public ref ProviderLayers Layers => ref _layers;

    /// <summary>The source that <see cref="Layers"/> were filtered by.</summary>
    public BindingSource? Source { get; set; }

    public BindingNotes? Notes { get; private set; }

    /// <summary>The object types that are being tried although no key addresses them, which stops a recursive type from going on for ever.</summary>
    public HashSet<Plan>? Speculating { get; set; }

    public BindingNotes Note() => Notes ??= new BindingNotes();

    /// <summary>How many more values JSON may add to the pairs that were sent. The pair that holds the JSON gives up its own place.</summary>
    public ref int JsonValuesLeft(Pair holder)
    {
        _jsonValuesLeft =
            (_jsonValuesLeft < 0 ? Math.Max(Settings.MaxParameters - holder.Source.Pairs.Length, 0) : _jsonValuesLeft) + 1;
        return ref _jsonValuesLeft;
    }

    /// <summary>Whether the pairs at hand are all that counts for the children of a place, so that the steps of <see cref="SlotBinder"/> can be skipped.</summary>
    public bool IsDirect(in Place place) =>
        !_layers.IsLayered && !Settings.FieldMarkers && place.Fields is null && place.Depth < Settings.MaxDepth;

    public Place MemberPlace(in Place owner, SlotName name, FieldRules? fields) =>
        new(Keys.Member(owner.Key, name), owner.LookupOf(name), owner.Depth + Math.Max(name.Paths[0].Length, 1), fields);

    /// <summary>Marks a pair as bound, and notes its key for the log if that was spelled another way.</summary>
    public static void Take(Pair pair, string key)
    {
        pair.IsUsed = true;
        if (pair.Source.Trail?.Rewritten is { } rewritten && !pair.SentKey.Equals(key, StringComparison.OrdinalIgnoreCase))
        {
            rewritten.Add((pair, key));
        }
    }

    /// <summary>Records what was sent as MVC does: one string, or an array of several.</summary>
    public void Record(string key, string[] values)
    {
        if (values is [var only])
        {
            State.SetModelValue(key, only, only);
        }
        else
        {
            State.SetModelValue(key, values, string.Join(',', values));
        }
    }
}

using System.Collections;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Binding;

/// <summary>Gathers a list's elements, counting them against the limit as they are split and merged.</summary>
internal sealed class ListBuilder(Session session, ListPlan plan, int capacity, bool isLonePlain)
{
    private readonly IList _items = plan.Shape.NewItems(Math.Min(capacity, session.Settings.MaxCollectionSize));
    private readonly Slot _element = plan.Element;
    private readonly int _limit = session.Settings.MaxCollectionSize;
    private readonly List<string>? _keys = session.Engine.Validation.Of(plan.Element).HasValidators ? [] : null;

    /// <summary>The position of the next element. One that fails to bind takes up its position all the same.</summary>
    public int Position { get; private set; }

    public bool IsOverLimit => Position > _limit;

    /// <summary>Adds an element that was bound under a key of its own.</summary>
    public void Add(Bound bound, string key)
    {
        // An object none of whose members was addressed is no element, but "undefined" among values is an empty one.
        if (bound.IsAbsent && _element.Plan is ScalarPlan)
        {
            bound = ScalarBinder.Empty(session, _element, key, ScalarBinder.Undefined);
        }

        Position += bound.IsAbsent ? 0 : 1;
        if (bound.IsSet)
        {
            _items.Add(bound.Value ?? _element.Zero);
            _keys?.Add(key);
        }
    }

    public ValueTask AddValuesAsync(KeyNode values, in Place place)
    {
        if (_element.Plan is ScalarPlan scalar)
        {
            AddValues(scalar, values, place.Key);
            return default;
        }

        return _element.Plan is FilePlan file
            ? AddFilesAsync(file, values, place.Key)
            : AddForeignAsync((ForeignPlan)_element.Plan, values, place);
    }

    /// <summary>Adds values that share one ModelState entry, as <c>ids=1&amp;ids=2,3</c> do.</summary>
    public void AddValues(ScalarPlan scalar, KeyNode values, string key)
    {
        var texts = new string[values.Count];
        var parser = scalar.Parser;
        var cursors = values.Cursors;
        for (var i = 0; i < texts.Length; i++)
        {
            Session.Take(cursors[i].Pair, key);
            texts[i] = cursors[i].Pair.Value;
        }

        var plain = plan.Delimiter is null ? AddPlain(parser, texts) : 0;
        if (plain < texts.Length)
        {
            texts = AddRest(scalar, values, plain, [.. texts.AsSpan(0, plain)], key);
        }

        session.Record(key, texts);
    }

    public Bound Finish(KeyNode node, in Place place, object? existing)
    {
        if (IsOverLimit)
        {
            node.MarkUsed();
            return session.RefuseSize(place.Key);
        }

        if (_keys is not null)
        {
            session.Note().ElementKeys[place.Key] = _keys;
        }

        return Collections.Finish(session, plan.Shape, _items, place, existing);
    }

    private int AddPlain(ValueParser parser, ReadOnlySpan<string> texts)
    {
        var added = _keys is null ? parser.AddPlain(texts[..Math.Clamp(_limit - Position, 0, texts.Length)], _items) : 0;
        Position += added;
        return added;
    }

    /// <summary>Returns what ModelState is to show, where a value that was split stands as its pieces.</summary>
    private string[] AddRest(ScalarPlan scalar, KeyNode values, int from, List<string> sent, string key)
    {
        foreach (ref var cursor in values.Cursors[from..])
        {
            var pair = cursor.Pair;
            var split = CommaSplitter.Split(plan, scalar.Parser, pair, isLonePlain, session.Settings);
            ReadOnlySpan<string> pieces = split is null ? [pair.Value] : (ReadOnlySpan<string>)split;
            var plain = AddPlain(scalar.Parser, pieces);
            sent.AddRange(pieces[..plain]);
            foreach (var text in pieces[plain..])
            {
                if (TryAdd(scalar, pair, text, key))
                {
                    sent.Add(text);
                }
            }
        }

        return [.. sent];
    }

    private bool TryAdd(ScalarPlan scalar, Pair pair, string text, string key)
    {
        // Past either limit the outcome is settled, and the app's converter may be throwing for every value.
        if (++Position > _limit || session.State.HasReachedMaxErrors)
        {
            return false;
        }

        var bound = ScalarBinder.Convert(session, _element, scalar, pair, text, key);
        AddValue(bound.IsAbsent ? ScalarBinder.Empty(session, _element, key, text) : bound, key);
        return true;
    }

    private void AddValue(Bound bound, string key)
    {
        if (bound.IsSet)
        {
            _items.Add(bound.Value ?? _element.Zero);
            _keys?.Add(session.Keys.Element(key, _items.Count - 1));
        }
    }

    private async ValueTask AddFilesAsync(FilePlan file, KeyNode values, string key)
    {
        for (var i = 0; i < values.Count && !IsOverLimit; i++)
        {
            var pair = values[i].Pair;
            Session.Take(pair, key);
            if (!FileBinder.IsNoFile(pair))
            {
                Position++;
                AddValue(await FileBinder.ReadAsync(session, file, pair, key), key);
            }
        }
    }

    /// <summary>The app's own binder is offered each whole value before its pieces.</summary>
    private async ValueTask AddForeignAsync(ForeignPlan foreign, KeyNode values, Place place)
    {
        var sent = new List<string>();
        for (var i = 0; i < values.Count && !IsOverLimit; i++)
        {
            var pair = values[i].Pair;
            Session.Take(pair, place.Key);
            var pieces = CommaSplitter.Split(plan, null, pair, isLonePlain, session.Settings);
            var isTriedWhole = pieces is not null && plan.Delimiter is null;
            var whole = isTriedWhole
                ? await ForeignBinder.BindValueAsync(session, foreign, pair, pair.Text, place, trial: true)
                : Bound.Absent;
            foreach (var text in pieces is null || whole.IsSet ? [pair.Text] : pieces)
            {
                if (++Position <= _limit)
                {
                    sent.Add(text);
                    var bound = whole.IsSet
                        ? whole
                        : await ForeignBinder.BindValueAsync(session, foreign, pair, text, place, trial: false);
                    AddValue(bound, place.Key);
                }
            }
        }

        session.Record(place.Key, [.. sent]);
    }
}

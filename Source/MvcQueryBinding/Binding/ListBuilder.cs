using System.Collections;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Gathers a list's elements, counting them against the limit as they are split and merged.</summary>
internal sealed class ListBuilder(Session session, ListPlan plan, int capacity, bool isLonePlain)
{
    private readonly IList _items = plan.Shape.NewItems(capacity);
    private readonly Slot _element = plan.Element;
    private readonly List<string>? _keys = session.Engine.Validation.Of(plan.Element).HasValidators ? [] : null;

    /// <summary>The position of the next element. One that fails to bind takes up its position all the same.</summary>
    public int Position { get; private set; }

    /// <summary>How many elements came without an index, and so stand before all others.</summary>
    public int Unindexed { get; set; }

    public bool IsOverLimit => Position > session.Settings.MaxCollectionSize;

    /// <summary>Adds an element that was bound at a place of its own.</summary>
    public void Add(Bound bound, in Place place, bool isListed)
    {
        if (bound.IsAbsent && _element.Plan is ScalarPlan && !isListed && place.Fields?.Admits(_element.Plan) != false)
        {
            bound = ScalarBinder.Empty(session, _element, place.Key, ScalarBinder.Undefined);
        }

        if (bound.IsSet || (bound.IsAbsent && isListed))
        {
            _items.Add(bound.Value ?? _element.Zero);
            _keys?.Add(place.Key);
        }

        Position += bound.IsAbsent && !isListed ? 0 : 1;
    }

    /// <summary>As in MVC, an index that <c>a.index=</c> lists is an element even if nothing was sent for it.</summary>
    public void PadTo(int position, in Place place, ListedIndexes? listed)
    {
        while (Position < position && !IsOverLimit)
        {
            Add(Bound.Absent, place with { Key = session.Keys.Element(place.Key, listed!.Labels[Position - Unindexed]) }, isListed: true);
        }
    }

    /// <summary>Adds values that share one ModelState entry, as <c>ids=1&amp;ids=2,3</c> do.</summary>
    public ValueTask AddValuesAsync(KeyNode values, in Place place)
    {
        if (_element.Plan is not ScalarPlan scalar)
        {
            return AddOtherValuesAsync(values, place);
        }

        var (sent, before) = (new List<string>(values.Count), Position);
        foreach (ref var cursor in values.Cursors)
        {
            var pair = cursor.Pair;
            Session.Take(pair, place.Key);
            if (CommaSplitter.Split(plan, scalar.Parser, pair, isLonePlain, session.Settings) is not { } pieces)
            {
                AddText(scalar, pair, pair.Value, place.Key, sent);
                continue;
            }

            foreach (var piece in pieces)
            {
                AddText(scalar, pair, piece, place.Key, sent);
            }
        }

        Unindexed += values[0].Group < 0 ? Position - before : 0;
        session.Record(place.Key, [.. sent]);
        return default;
    }

    public IList Finish(string key)
    {
        if (_keys is not null)
        {
            session.Note().ElementKeys[key] = _keys;
        }

        return _items;
    }

    private void AddText(ScalarPlan scalar, Pair pair, string text, string key, List<string> sent)
    {
        // Past either limit the outcome is settled, and the app's converter may be throwing for every value.
        if (++Position > session.Settings.MaxCollectionSize || session.State.HasReachedMaxErrors)
        {
            return;
        }

        sent.Add(text);
        var bound = ScalarBinder.Convert(session, _element, scalar, pair, text, key);
        AddValue(bound.IsAbsent ? ScalarBinder.Empty(session, _element, key, text) : bound, key);
    }

    private void AddValue(Bound bound, string key)
    {
        if (bound.IsSet)
        {
            _items.Add(bound.Value ?? _element.Zero);
            _keys?.Add(session.Keys.Element(key, _items.Count - 1));
        }
    }

    /// <summary>Files, and values for the app's own binder, which is offered the whole value before its pieces.</summary>
    private async ValueTask AddOtherValuesAsync(KeyNode values, Place place)
    {
        var sent = new List<string>();
        for (var i = 0; i < values.Count && !IsOverLimit; i++)
        {
            var pair = values[i].Pair;
            Session.Take(pair, place.Key);
            if (_element.Plan is FilePlan file)
            {
                var bound = FileBinder.IsNoFile(pair) ? Bound.Absent : await FileBinder.ReadAsync(session, file, pair, place.Key);
                Position += bound.IsAbsent ? 0 : 1;
                AddValue(bound, place.Key);
                continue;
            }

            var (foreign, text) = ((ForeignPlan)_element.Plan, pair.Text);
            var pieces = CommaSplitter.Split(plan, null, pair, isLonePlain, session.Settings);
            var whole = pieces is null || plan.Delimiter is null ? await ForeignBinder.BindValueAsync(session, foreign, pair, text, place, trial: pieces is not null) : Bound.Absent;
            var isWhole = pieces is null || whole.IsSet;
            foreach (var piece in isWhole ? [text] : pieces!)
            {
                if (++Position <= session.Settings.MaxCollectionSize)
                {
                    sent.Add(piece);
                    AddValue(isWhole ? whole : await ForeignBinder.BindValueAsync(session, foreign, pair, piece, place, trial: false), place.Key);
                }
            }
        }

        Unindexed = Position;
        if (sent.Count > 0)
        {
            session.Record(place.Key, [.. sent]);
        }
    }
}

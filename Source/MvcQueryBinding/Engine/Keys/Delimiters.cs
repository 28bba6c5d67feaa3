using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MvcQueryBinding.Keys;

/// <summary>
/// Enumerates, for <see cref="QueryParser"/>, the positions of the characters that end a key or a pair, or that call for
/// decoding.
/// </summary>
internal ref struct Delimiters(ReadOnlySpan<char> text)
{
    // Perf: pairs are too short for a search in each to pay, so a whole block of characters is classified at once.
    private const int BlockLength = 16;

    private readonly ReadOnlySpan<char> _text = text;
    private int _blockStart = -BlockLength;

    // One bit for each character of the block, which is set for a delimiter that has not been returned yet.
    private uint _pendingBits;

    public int Current { get; private set; }

    public readonly Delimiters GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_pendingBits == 0)
        {
            _blockStart += BlockLength;
            if (_blockStart >= _text.Length)
            {
                return false;
            }

            var rest = _text[_blockStart..];
            _pendingBits = rest.Length >= BlockLength ? FindInFullBlock(rest) : FindInShortBlock(rest);
        }

        // The lowest bit is the next delimiter. The second statement clears that bit.
        Current = _blockStart + BitOperations.TrailingZeroCount(_pendingBits);
        _pendingBits &= _pendingBits - 1;
        return true;
    }

    private static uint FindInFullBlock(ReadOnlySpan<char> block)
    {
        // Characters are capped before they are narrowed to bytes, so that the low byte of a wide one is no delimiter.
        var characters = MemoryMarshal.Cast<char, ushort>(block);
        var cap = Vector128.Create((ushort)byte.MaxValue);
        var firstHalf = Vector128.Min(Vector128.Create(characters), cap);
        var secondHalf = Vector128.Min(Vector128.Create(characters[(BlockLength / 2)..]), cap);
        var bytes = Vector128.Narrow(firstHalf, secondHalf);

        var separators = Match(bytes, '&') | Match(bytes, ';') | Match(bytes, '=');
        var needDecoding = Match(bytes, '%') | Match(bytes, '+') | Match(bytes, ',');
        return (separators | needDecoding).ExtractMostSignificantBits();
    }

    private static uint FindInShortBlock(ReadOnlySpan<char> block)
    {
        var bits = 0u;
        for (var i = 0; i < block.Length; i++)
        {
            if (block[i] is '&' or ';' or '=' or '%' or '+' or ',')
            {
                bits |= 1u << i;
            }
        }

        return bits;
    }

    private static Vector128<byte> Match(Vector128<byte> bytes, char wanted) =>
        Vector128.Equals(bytes, Vector128.Create((byte)wanted));
}

using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MvcQueryBinding.Keys;

/// <summary>
/// The positions of the characters that end a key or a pair, or that call for decoding. Pairs are so short that a
/// search for each costs more than it finds, so sixteen characters are classified at once and then handed out.
/// </summary>
internal ref struct Delimiters(ReadOnlySpan<char> text)
{
    private const int BlockLength = 16;

    private readonly ReadOnlySpan<char> _text = text;
    private int _block = -BlockLength;
    private uint _found;

    public int Current { get; private set; }

    public readonly Delimiters GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_found == 0)
        {
            if ((_block += BlockLength) >= _text.Length)
            {
                return false;
            }

            _found = _text.Length - _block >= BlockLength ? InBlock(_text[_block..]) : InTail(_text[_block..]);
        }

        Current = _block + BitOperations.TrailingZeroCount(_found);
        _found &= _found - 1;
        return true;
    }

    private static uint InBlock(ReadOnlySpan<char> block)
    {
        var wide = MemoryMarshal.Cast<char, ushort>(block);
        var ceiling = Vector128.Create((ushort)byte.MaxValue);
        var letters = Vector128.Narrow(
            Vector128.Min(Vector128.Create(wide), ceiling),
            Vector128.Min(Vector128.Create(wide[(BlockLength / 2)..]), ceiling)
        );
        return (
            Are(letters, '&') | Are(letters, ';') | Are(letters, '=') | Are(letters, '%') | Are(letters, '+') | Are(letters, ',')
        ).ExtractMostSignificantBits();
    }

    private static uint InTail(ReadOnlySpan<char> tail)
    {
        var found = 0u;
        for (var i = 0; i < tail.Length; i++)
        {
            found |= tail[i] is '&' or ';' or '=' or '%' or '+' or ',' ? 1u << i : 0;
        }

        return found;
    }

    private static Vector128<byte> Are(Vector128<byte> letters, char wanted) =>
        Vector128.Equals(letters, Vector128.Create((byte)wanted));
}

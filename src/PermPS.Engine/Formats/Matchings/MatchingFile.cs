using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Reads an assignment from a sheet, a list of pairs or a calendar.</summary>
internal static class MatchingFile
{
    private const string CalendarStart = "BEGIN:VCALENDAR";

    /// <summary>Enough to hold the start of a calendar in any encoding, after some blank lines.</summary>
    private const int OpeningBytes = 256;

    public static List<NamedPair> Read(string path, MatchingOptions options) =>
        InputFile.Read(path, (bytes, extension) => Read(bytes, extension, options));

    public static List<NamedPair> Read(ArraySegment<byte> bytes, string extension, MatchingOptions options)
    {
        bytes = Gzip.Starts(bytes) ? Gzip.Unpack(bytes) : bytes;
        List<NamedPair> pairs = IsCalendar(bytes)
            ? CalendarReader.Read(TextDecoder.Decode(bytes, options.Table), options)
            : PairTable.Read(TextTable.Read(bytes, extension, options.Table), options);
        List<NamedPair> kept =
        [
            .. (options.EachDay ? pairs.SelectMany(pair => ByDay(pair, options)) : pairs)
                .Where(pair => IsWithin(pair, options))
                .DistinctBy(pair => (pair.Row, pair.Column)),
        ];
        if (kept.Count == 0)
        {
            bool isCut = options.From is not null || options.To is not null;
            throw new MatrixInputException(isCut ? "This has no pairs within -From and -To." : "This has no pairs.");
        }

        return kept;
    }

    private static bool IsCalendar(ArraySegment<byte> bytes) =>
        string.Concat(bytes.Take(OpeningBytes).Select(code => (char)code).Where(letter => letter is > ' ' and <= '~'))
            .StartsWith(CalendarStart, StringComparison.OrdinalIgnoreCase);

    private static bool IsWithin(NamedPair pair, MatchingOptions options)
    {
        if (pair.Turn is null && (options.From ?? options.To) is not null)
        {
            string column = MatrixInputException.Quote(pair.Column);
            throw new MatrixInputException($"-From and -To need dates, but the column {column} has none.");
        }

        return !(pair.Turn?.First < options.From || pair.Turn?.First > options.To);
    }

    private static IEnumerable<NamedPair> ByDay(NamedPair pair, MatchingOptions options)
    {
        if (pair.Turn is not { Days: > 1 } turn)
        {
            return [pair];
        }

        bool isOnlyRole = pair.Column == DateText.Of(turn.First);
        return Enumerable
            .Range(0, turn.Days)
            .Pulsing()
            .Select(turn.First.AddDays)
            .TakeWhile(day => !(day > options.To))
            .Select(day => NamedPair.InTurn(pair.Row, new Period(day, day), pair.Role, isOnlyRole));
    }
}

using System.Text;

namespace Lola.Cli.Build.Protocol;

/// <summary>The format between the build task and the tool. Strings carry their length, so no text needs quoting.</summary>
internal static class BinaryFile
{
    // BinaryWriter's own encoding throws on half a surrogate pair.
    private static readonly UTF8Encoding Lenient = new(false);

    public static BinaryWriter Create(string path) => new(File.Create(path), Lenient);

    public static BinaryReader Open(string path) => new(File.OpenRead(path), Lenient);

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public static List<T> ReadList<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        var items = new List<T>();
        for (var count = reader.ReadInt32(); items.Count < count; )
        {
            items.Add(read(reader));
        }

        return items;
    }
}

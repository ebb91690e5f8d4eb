using System.CommandLine;
using System.CommandLine.Parsing;
using Lola.Cli.Shell;

namespace Lola.Cli.Commands;

/// <summary>The kinds of argument and option that several commands have.</summary>
internal static class Parameters
{
    public static Argument<string> File(string name, string description) =>
        new(name) { Description = description, CustomParser = result => PathOf(result, result.Tokens[0]) };

    public static Argument<string[]> Specifications() => Files("SPEC", "One or more .lola files");

    public static Argument<string[]> Files(string name, string description) =>
        new(name)
        {
            Description = description,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result => [.. result.Tokens.SelectMany(token => Expand(PathOf(result, token))).Distinct()],
        };

    public static Option<string?> Path(string name, string placeholder, string description) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            CustomParser = result => PathOf(result, result.Tokens[0]),
        };

    /// <summary>An option that takes one of an enum's words. Without it, the value is the enum's first.</summary>
    public static Option<T> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new(name)
        {
            Description = description,
            HelpName = string.Join('|', Words<T>()),
            CustomParser = result => Choose<T>(result, name, result.Tokens[0].Value),
        };

    /// <summary>An option that takes several of an enum's words, with commas or by being repeated.</summary>
    public static Option<T[]> Choices<T>(string name, string description)
        where T : struct, Enum
    {
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', Words<T>()),
            CustomParser = result =>
                [.. result.Tokens.SelectMany(token => token.Value.Split(',', '|')).Select(word => Choose<T>(result, name, word))],
        };
    }

    private static string[] Words<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), word => word.ToLowerInvariant());

    private static T Choose<T>(ArgumentResult result, string option, string word)
        where T : struct, Enum
    {
        var words = Words<T>();
        if (words.Contains(word, StringComparer.OrdinalIgnoreCase))
        {
            return Enum.Parse<T>(word, ignoreCase: true);
        }

        result.AddError($"{option} takes {string.Join(", ", words[..^1])} or {words[^1]}, not {Wording.Quote(word)}.");
        return default;
    }

    // The parser takes a mistyped option for a file's name.
    private static string PathOf(ArgumentResult result, Token token)
    {
        if (token.Value is ['-', _, ..] && !System.IO.File.Exists(token.Value))
        {
            result.AddError(
                result.Parent is OptionResult option
                    ? $"{option.Option.Name} needs a path."
                    : $"There is no option {Wording.Quote(token.Value)}."
            );
        }

        return token.Value;
    }

    // Windows shells leave wildcards to the program.
    private static IEnumerable<string> Expand(string path)
    {
        var folder = System.IO.Path.GetDirectoryName(path) ?? "";
        var pattern = System.IO.Path.GetFileName(path);
        var searched = folder.Length > 0 ? folder : ".";
        return pattern.AsSpan().ContainsAny('*', '?') && !System.IO.File.Exists(path) && Directory.Exists(searched)
            ? Directory
                .EnumerateFiles(searched, pattern)
                .Select(found => System.IO.Path.Combine(folder, System.IO.Path.GetFileName(found)))
                .Order(StringComparer.Ordinal)
                .DefaultIfEmpty(path)
            : [path];
    }
}

using System.Reflection;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace Lola.Cli.Editor.Rpc;

/// <summary>How the protocol's records become JSON and back. A member that is not nullable must be there.</summary>
internal static class RpcJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new AnyText() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RequireMembers } },
    };

    /// <exception cref="RpcException">The JSON does not have the type's form.</exception>
    public static T Read<T>(JsonElement json)
    {
        try
        {
            var value = json.ValueKind == JsonValueKind.Undefined ? default : json.Deserialize<T>(Options);
            return value ?? throw new JsonException("There are none.");
        }
        catch (JsonException error)
        {
            throw new RpcException(RpcError.InvalidParameters, $"The parameters do not fit the method. {error.Message}");
        }
    }

    public static byte[] Write(object value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    private static void RequireMembers(JsonTypeInfo type)
    {
        var nullability = new NullabilityInfoContext();
        bool IsRequired(JsonPropertyInfo member) =>
            member is { Set: not null, AttributeProvider: PropertyInfo property }
            && nullability.Create(property).ReadState == NullabilityState.NotNull;

        var required = type.Properties.Where(IsRequired).ToList();
        required.ForEach(member => member.IsRequired = true);
        if (required.Count > 0)
        {
            type.OnDeserialized = value =>
            {
                if (required.Find(member => member.Get!(value) is null) is { } missing)
                {
                    throw new JsonException($"'{missing.Name}' is null.");
                }
            };
        }
    }

    /// <summary>Reads half a surrogate pair and bad UTF-8 too, since to refuse an edit would lose track of the text.</summary>
    private sealed class AnyText : JsonConverter<string>
    {
        public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.String)
            {
                throw new JsonException();
            }

            // Each of JSON's escapes means the same in a regular expression.
            var written = Encoding.UTF8.GetString(reader.ValueSpan);
            return reader.ValueIsEscaped ? Regex.Unescape(written) : written;
        }

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(Encoding.UTF8.GetBytes(value));
    }
}

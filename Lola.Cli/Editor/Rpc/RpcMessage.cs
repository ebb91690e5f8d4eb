using System.Text.Json;

namespace Lola.Cli.Editor.Rpc;

/// <summary>A request, or without an <paramref name="Id"/> a notification.</summary>
/// <param name="Id">As JSON, since it may be a number or a string.</param>
internal sealed record RpcMessage(string? Id, string Method, JsonElement Parameters)
{
    /// <summary>Null for the client's answer to one of our requests, which never matters.</summary>
    /// <exception cref="RpcException">It is no message.</exception>
    public static RpcMessage? Parse(byte[] body)
    {
        var message = ParseJson(body);
        if (Member(message, "method") is { ValueKind: JsonValueKind.String } method)
        {
            return new RpcMessage(IdIn(message), RpcJson.Read<string>(method), Member(message, "params"));
        }

        var isAnswer =
            Member(message, "result").ValueKind != JsonValueKind.Undefined || Member(message, "error").ValueKind == JsonValueKind.Object;
        return isAnswer ? null : throw new RpcException(RpcError.InvalidRequest, "A message is an object with a 'method'.");
    }

    public static string? IdIn(JsonElement holder) =>
        Member(holder, "id") switch
        {
            { ValueKind: JsonValueKind.Number } number => number.GetRawText(),
            { ValueKind: JsonValueKind.String } text => JsonSerializer.Serialize(RpcJson.Read<string>(text)),
            _ => null,
        };

    private static JsonElement Member(JsonElement holder, string name) =>
        holder.ValueKind == JsonValueKind.Object && holder.TryGetProperty(name, out var member) ? member : default;

    private static JsonElement ParseJson(byte[] body)
    {
        try
        {
            using var document = JsonDocument.Parse(body);
            return document.RootElement.Clone();
        }
        catch (JsonException error)
        {
            throw new RpcException(RpcError.Parse, $"The message is not JSON. {error.Message}");
        }
    }
}

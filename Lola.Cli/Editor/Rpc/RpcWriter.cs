using System.Text;

namespace Lola.Cli.Editor.Rpc;

/// <summary>Sends messages to the client. Only the server's own thread does.</summary>
internal sealed class RpcWriter(Stream output)
{
    private const int Warning = 2;
    private const int Information = 3;

    private int requests;

    public void Answer(string id, object? result) => Send($"\"id\":{id},\"result\":", result);

    public void Refuse(string? id, RpcError code, string message) => Send($"\"id\":{id ?? "null"},\"error\":", new { code, message });

    public void Notify(string method, object parameters) => Send($"\"method\":\"{method}\",\"params\":", parameters);

    /// <summary>Sends a request, and does not wait for its answer.</summary>
    public void Request(string method, object? parameters = null)
    {
        var start = $"\"id\":{++requests},\"method\":\"{method}\"";
        if (parameters is null)
        {
            Send(start, []);
        }
        else
        {
            Send($"{start},\"params\":", parameters);
        }
    }

    /// <summary>Writes to the editor's log of this server.</summary>
    public void Log(string message) => Notify("window/logMessage", new { type = Warning, message });

    public void Show(string message) => Notify("window/showMessage", new { type = Information, message });

    private void Send(string start, object? value) => Send(start, value is null ? "null"u8.ToArray() : RpcJson.Write(value));

    private void Send(string start, byte[] value)
    {
        byte[] body = [.. Encoding.UTF8.GetBytes($"{{\"jsonrpc\":\"2.0\",{start}"), .. value, (byte)'}'];
        output.Write([.. Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\n\r\n"), .. body]);
        output.Flush();
    }
}

using System.Text.Json;

namespace Lola.Cli.Editor.Rpc;

/// <summary>The methods that the server has, each with the type of its parameters.</summary>
internal sealed class MethodTable
{
    private readonly Dictionary<string, Func<JsonElement, CancellationToken, object?>> requests = [];
    private readonly Dictionary<string, Action<JsonElement>> notifications = [];

    public void Request(string method, Action handle) =>
        requests[method] = (_, _) =>
        {
            handle();
            return null;
        };

    public void Request<T>(string method, Func<T, object?> answer) => Request<T>(method, (parameters, _) => answer(parameters));

    public void Request<T>(string method, Func<T, CancellationToken, object?> answer) =>
        requests[method] = (parameters, cancellation) => answer(RpcJson.Read<T>(parameters), cancellation);

    public void Notification(string method, Action handle) => notifications[method] = _ => handle();

    public void Notification<T>(string method, Action<T> handle) =>
        notifications[method] = parameters => handle(RpcJson.Read<T>(parameters));

    /// <summary>Gives a request's result. An unknown notification is ignored, as the protocol asks.</summary>
    public object? Invoke(RpcMessage message, CancellationToken cancellation)
    {
        if (message.Id is null)
        {
            notifications.GetValueOrDefault(message.Method)?.Invoke(message.Parameters);
            return null;
        }

        return requests.TryGetValue(message.Method, out var answer)
            ? answer(message.Parameters, cancellation)
            : throw new RpcException(RpcError.MethodNotFound, $"There is no method '{message.Method}'.");
    }
}

namespace Lola.Cli.Editor.Rpc;

/// <summary>The error codes of JSON-RPC and of the Language Server Protocol.</summary>
internal enum RpcError
{
    Parse = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParameters = -32602,
    Internal = -32603,
    NotInitialized = -32002,
    Cancelled = -32800,
    Failed = -32803,
}

/// <summary>Answers a request with an error.</summary>
internal sealed class RpcException(RpcError code, string message) : Exception(message)
{
    public RpcError Code { get; } = code;
}

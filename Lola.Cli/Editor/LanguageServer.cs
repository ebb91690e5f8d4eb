using Lola.Cli.Editor.Proofs;
using Lola.Cli.Editor.Protocol;
using Lola.Cli.Editor.Rpc;
using Lola.Cli.Shell;
using Lola.Core;

namespace Lola.Cli.Editor;

/// <summary>
/// The life of a language server. One thread takes messages and finished proofs in turn, so nothing needs a lock.
/// It publishes whenever nothing waits, and so compiles only the last of several quick edits.
/// </summary>
internal sealed class LanguageServer
{
    private readonly Inbox inbox;
    private readonly RpcWriter client;
    private readonly EditorSession session;
    private readonly MethodTable methods = new();
    private ServerPhase phase = ServerPhase.Starting;
    private int? exitCode;

    private LanguageServer(Inbox inbox, RpcWriter client, EditorSession session)
    {
        this.inbox = inbox;
        this.client = client;
        this.session = session;
        session.Register(methods);
        methods.Request<InitializeParameters>("initialize", Initialize);
        methods.Request("shutdown", () => phase = ServerPhase.ShutDown);
        methods.Notification("exit", Exit);
    }

    private enum ServerPhase
    {
        Starting,
        Serving,
        ShutDown,
    }

    /// <summary>Serves until the client says <c>exit</c> or goes away. It disposes the verifier, whatever happens.</summary>
    public static int Run(Stream input, Stream output, IClaimVerifier verifier, CancellationToken interruption)
    {
        var inbox = new Inbox();
        var client = new RpcWriter(output);
        using var session = new EditorSession(verifier, inbox, client);
        return DeepStack.Run(() => new LanguageServer(inbox, client, session).Serve(input, interruption));
    }

    private int Serve(Stream input, CancellationToken interruption)
    {
        inbox.Listen(input, Handle, malformed => client.Refuse(null, malformed.Code, malformed.Message), Exit);
        while (exitCode is null)
        {
            inbox.Take(interruption)();
            if (inbox.IsEmpty && phase == ServerPhase.Serving)
            {
                session.Publish();
            }
        }

        return exitCode.Value;
    }

    private object Initialize(InitializeParameters parameters)
    {
        var result = session.Initialize(parameters);
        phase = ServerPhase.Serving;
        return result;
    }

    private void Exit() => exitCode = phase == ServerPhase.ShutDown ? ExitCode.Fine : ExitCode.Fault;

    private void Handle(RpcMessage message, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            RequirePhase(message.Method);
            var result = methods.Invoke(message, cancellation);
            if (message.Id is { } id)
            {
                client.Answer(id, result);
            }
        }
        catch (RpcException refusal)
        {
            Fail(message, refusal.Code, refusal.Message);
        }
        catch (OperationCanceledException)
        {
            Fail(message, RpcError.Cancelled, "The request was cancelled.");
        }
        catch (Exception failure)
        {
            Fail(message, RpcError.Internal, failure.ToString());
        }
    }

    private void RequirePhase(string method)
    {
        var refusal = (phase, method) switch
        {
            (_, "exit") or (ServerPhase.Starting, "initialize") => null,
            (ServerPhase.Starting, _) => new RpcException(RpcError.NotInitialized, "The first request must be 'initialize'."),
            (ServerPhase.Serving, "initialize") => new RpcException(RpcError.InvalidRequest, "The server is initialized already."),
            (ServerPhase.Serving, _) => null,
            (ServerPhase.ShutDown, _) => new RpcException(RpcError.InvalidRequest, "The server is shut down."),
        };
        if (refusal is not null)
        {
            throw refusal;
        }
    }

    private void Fail(RpcMessage message, RpcError code, string reason)
    {
        if (message.Id is { } id)
        {
            client.Refuse(id, code, reason);
        }
        else if (phase == ServerPhase.Serving)
        {
            client.Log($"{message.Method}: {reason}");
        }
    }
}

using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace Lola.Cli.Editor.Rpc;

/// <summary>
/// The work that waits for the server's one thread: the client's messages in their order, and what background work has found.
/// Messages are read on a thread of their own, so that a cancellation overtakes the request that it is for.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Background threads may post after the server ends.")]
internal sealed class Inbox
{
    private readonly BlockingCollection<Action> work = [];
    private readonly ConcurrentDictionary<string, CancellationTokenSource> unanswered = [];

    public bool IsEmpty => work.Count == 0;

    /// <summary>May be called on any thread.</summary>
    public void Post(Action action) => work.Add(action);

    public Action Take(CancellationToken cancellation) => work.Take(cancellation);

    /// <summary>Starts to read messages. The three actions run on the thread that takes them.</summary>
    public void Listen(Stream input, Action<RpcMessage, CancellationToken> handle, Action<RpcException> refuse, Action end)
    {
        void ReadAll()
        {
            var frames = new FrameReader(new BufferedStream(input));
            while (ReadOne(frames, handle, refuse)) { }

            Post(end);
        }

        new Thread(ReadAll) { IsBackground = true }.Start();
    }

    private bool ReadOne(FrameReader frames, Action<RpcMessage, CancellationToken> handle, Action<RpcException> refuse)
    {
        try
        {
            if (frames.Read() is not { } body)
            {
                return false;
            }

            if (RpcMessage.Parse(body) is { } message)
            {
                Receive(message, handle);
            }
        }
        catch (RpcException malformed)
        {
            Post(() => refuse(malformed));
        }
        catch (InvalidOperationException unreadable)
        {
            // Such as a member's name that is no Unicode text.
            Post(() => refuse(new RpcException(RpcError.Parse, unreadable.Message)));
            return unreadable is not ObjectDisposedException;
        }
        catch (IOException)
        {
            return false;
        }

        return true;
    }

    private void Receive(RpcMessage message, Action<RpcMessage, CancellationToken> handle)
    {
        if (message.Id is { } id)
        {
            var cancellation = unanswered[id] = new CancellationTokenSource();
            Post(() =>
            {
                handle(message, cancellation.Token);
                unanswered.TryRemove(id, out _);
            });
        }
        else if (message.Method != "$/cancelRequest")
        {
            Post(() => handle(message, CancellationToken.None));
        }
        else if (RpcMessage.IdIn(message.Parameters) is { } cancelled && unanswered.TryGetValue(cancelled, out var cancellation))
        {
            cancellation.Cancel();
        }
    }
}

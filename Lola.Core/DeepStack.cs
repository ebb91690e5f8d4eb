using System.Runtime.ExceptionServices;

namespace Lola.Core;

/// <summary>Runs recursive passes on a stack that is large enough for the limits, whatever thread the host calls from.</summary>
internal static class DeepStack
{
    public const int Bytes = 64 * 1024 * 1024;

    public static T Run<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }

        var thread = new Thread(Work, Bytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace Lola.Verifier.Solving;

/// <summary>
/// Makes the Z3 library behave like <c>z3 -in</c>, in a process of its own. A crash then costs one query,
/// and a query that ignores its time-out can be killed.
/// </summary>
internal static class SolverHost
{
    private static int Main(string[] args)
    {
        if (args is not [var library])
        {
            return 2;
        }

        var z3 = new Z3Library(library);
        using var requests = new BlockingCollection<string>();
        new Thread(() => Read(requests)) { IsBackground = true }.Start();

        // Z3 recurses over terms, and the main thread's stack is small on Windows.
        var solver = new Thread(() => Serve(z3, requests), Core.DeepStack.Bytes);
        solver.Start();
        solver.Join();
        return 0;
    }

    private static void Read(BlockingCollection<string> requests)
    {
        using var input = new StreamReader(Console.OpenStandardInput(), Encoding.ASCII, false, 1 << 16);
        var request = new StringBuilder();
        while (input.ReadLine() is { } line)
        {
            request.Append(line).Append('\n');
            if (line is SolverProcess.EndOfRequest or SolverProcess.Reset)
            {
                requests.Add(request.ToString());
                request.Clear();
            }
        }

        // The parent is gone. A query may be running, so do not wait for an orderly exit.
        Process.GetCurrentProcess().Kill();
    }

    private static void Serve(Z3Library z3, BlockingCollection<string> requests)
    {
        using var output = Console.OpenStandardOutput();
        var context = z3.NewContext(SolverProcess.MemoryMegabytes);
        while (true)
        {
            var request = requests.Take();
            if (request == SolverProcess.Reset + "\n")
            {
                z3.DeleteContext(context);
                context = z3.NewContext(SolverProcess.MemoryMegabytes);
            }
            else
            {
                output.Write(Encoding.ASCII.GetBytes(Ended(z3.Evaluate(context, request))));
            }
        }
    }

    // After some errors Z3 drops the rest of the request, and the parent would wait for ever.
    private static string Ended(string answer) =>
        answer.Contains(SolverProcess.EndOfAnswer, StringComparison.Ordinal) ? answer : $"(error {answer})\n{SolverProcess.EndOfAnswer}\n";
}

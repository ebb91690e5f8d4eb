using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Z3 = Microsoft.Z3.Native;

namespace Lola.Verifier.Solving;

/// <summary>
/// Makes the Z3 library behave like <c>z3 -in</c>, in a process of its own. A crash then costs one query,
/// and a query that ignores its time-out can be killed. Only SMT-LIB text crosses the boundary, since
/// Microsoft.Z3's object model needs entry points that older libraries lack.
/// </summary>
internal static class SolverHost
{
    // Without a handler Z3 ends the process on a bad command; with one, the error is in the answer.
    private static readonly Z3.Z3_error_handler IgnoreError = (_, _) => { };

    private static int Main(string[] args)
    {
        if (args is not [var library])
        {
            return 2;
        }

        var handle = NativeLibrary.Load(library);
        NativeLibrary.SetDllImportResolver(typeof(Z3).Assembly, (_, _, _) => handle);
        using var requests = new BlockingCollection<string>();
        new Thread(() => Read(requests)) { IsBackground = true }.Start();

        // Z3 recurses over terms, and the main thread's stack is small on Windows.
        var solver = new Thread(() => Serve(requests), Core.DeepStack.Bytes);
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

    private static void Serve(BlockingCollection<string> requests)
    {
        using var output = Console.OpenStandardOutput();
        var context = NewContext();
        while (true)
        {
            var request = requests.Take();
            if (request == SolverProcess.Reset + "\n")
            {
                Z3.LIB.Z3_del_context(context);
                context = NewContext();
            }
            else
            {
                var answer = Marshal.PtrToStringAnsi(Z3.LIB.Z3_eval_smtlib2_string(context, request)) ?? "";

                // After some errors Z3 drops the rest of the request, and the parent would wait for ever.
                output.Write(
                    Encoding.ASCII.GetBytes(
                        answer.Contains(SolverProcess.EndOfAnswer, StringComparison.Ordinal)
                            ? answer
                            : $"(error {answer})\n{SolverProcess.EndOfAnswer}\n"
                    )
                );
            }
        }
    }

    // A fresh context makes answers independent of what the process did before.
    private static IntPtr NewContext()
    {
        Z3.LIB.Z3_global_param_reset_all();
        Z3.LIB.Z3_global_param_set("memory_max_size", SolverProcess.MemoryMegabytes);
        var configuration = Z3.LIB.Z3_mk_config();
        var context = Z3.LIB.Z3_mk_context_rc(configuration);
        Z3.LIB.Z3_del_config(configuration);
        Z3.LIB.Z3_set_error_handler(context, IgnoreError);
        return context;
    }
}

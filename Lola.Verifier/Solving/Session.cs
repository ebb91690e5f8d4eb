using System.Globalization;
using System.Text;

namespace Lola.Verifier.Solving;

internal enum Answer
{
    Unknown,
    Satisfiable,
    Unsatisfiable,
}

/// <summary>A conversation with a solver that starts from nothing. Whatever is not a well-formed answer is a failure.</summary>
internal sealed class Session(Budget budget) : IDisposable
{
    private readonly StringBuilder unsent = new();
    private SolverProcess? process;
    private long effortPaid;
    private bool optionsChanged;

    /// <summary>How many units of a budget each of this solver's units costs.</summary>
    public int Weight { get; init; } = 1;

    public void Tell(string command)
    {
        optionsChanged |= command.Contains("(set-option", StringComparison.Ordinal);
        unsent.Append(command).Append('\n');
    }

    /// <summary>Sends some form of check-sat.</summary>
    public Answer Check(string command, long effort)
    {
        var answer = Exchange($"(set-option :rlimit {(effort + Weight - 1) / Weight})\n{command}\n(set-option :rlimit 0)");
        var result = answer switch
        {
            "sat" => Answer.Satisfiable,
            "unsat" => Answer.Unsatisfiable,
            "unknown" => Answer.Unknown,

            // Z3 goes on after a rejected command, so an answer beside any other error is worth nothing.
            _ when answer.Split('\n').All(line => line.Trim() == "unknown" || IsLimitReached(line)) && answer.Length > 0 => Answer.Unknown,
            _ => throw Fail(answer),
        };
        budget.Allowance?.PayForSolving(Weight * UnpaidEffort());
        return result == Answer.Unknown && budget.GivesUp ? throw new OperationCanceledException() : result;
    }

    /// <summary>Sends a command whose answer is one list.</summary>
    public SExpr Ask(string command)
    {
        var answer = Exchange(command);
        return SExpr.TryParse(answer) is { IsAtom: false, Head: not "error" } list ? list : throw Fail(answer);
    }

    public IReadOnlyList<SExpr> Values(IReadOnlyCollection<string> terms)
    {
        if (terms.Count == 0)
        {
            return [];
        }

        var pairs = Ask($"(get-value ({string.Join(' ', terms)}))");
        return pairs.Items.Count == terms.Count && pairs.Items.All(pair => pair.Items.Count == 2)
            ? [.. pairs.Items.Select(pair => pair.Items[1])]
            : throw Fail(pairs.ToString());
    }

    public void Dispose()
    {
        if (process is not null)
        {
            budget.Solvers.Return(process, optionsChanged);
        }
    }

    private static bool IsLimitReached(string line) =>
        line.StartsWith("(error", StringComparison.Ordinal)
        && (line.Contains("resource limit exceeded", StringComparison.Ordinal) || line.Contains("canceled", StringComparison.Ordinal));

    private string Exchange(string command)
    {
        budget.Cancellation.ThrowIfCancellationRequested();
        var request = unsent.Append(command).ToString();
        unsent.Clear();
        budget.Allowance?.PayForRequest(request.Length, opensSession: process is null);
        process ??= budget.Solvers.Rent();
        return process.Ask(request, budget.Cancellation);
    }

    private long UnpaidEffort()
    {
        var answer = process!.Ask("(get-info :rlimit)", budget.Cancellation);
        if (
            SExpr.TryParse(answer) is not { Items: [_, var count] }
            || !long.TryParse(count.Atom, CultureInfo.InvariantCulture, out var total)
        )
        {
            throw Fail(answer);
        }

        var unpaid = total - effortPaid;
        effortPaid = total;
        return unpaid;
    }

    private SolverFailedException Fail(string answer)
    {
        process!.Kill();
        return SolverFailedException.Unreadable(answer);
    }
}

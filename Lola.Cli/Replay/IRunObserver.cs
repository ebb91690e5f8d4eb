using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>What prints or records a run.</summary>
internal interface IRunObserver
{
    /// <summary>The declarations that it needs to be decided, and their values kept, until a position is complete.</summary>
    IEnumerable<Declaration> Watched { get; }

    /// <summary>Called after each slice, and at least once if the log has a header.</summary>
    void Observe(RunState run);

    /// <summary>Called before the run waits for more of the log, and at its end.</summary>
    void Flush(RunState run, bool isLast);
}

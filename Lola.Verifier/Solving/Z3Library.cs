using System.Runtime.InteropServices;

namespace Lola.Verifier.Solving;

/// <summary>
/// The few C functions of a Z3 library that evaluate SMT-LIB text. They are bound here and not through Microsoft.Z3.dll,
/// which loads on x64 only and needs functions that older libraries lack.
/// </summary>
internal sealed class Z3Library
{
    // Without a handler Z3 ends the process on a bad command; with one, the error is in the answer.
    private static readonly ErrorHandler IgnoreError = (_, _) => { };

    private readonly ResetParameters resetParameters;
    private readonly SetParameter setParameter;
    private readonly MakeConfiguration makeConfiguration;
    private readonly Delete deleteConfiguration;
    private readonly MakeContext makeContext;
    private readonly Delete deleteContext;
    private readonly SetErrorHandler setErrorHandler;
    private readonly EvaluateText evaluateText;

    /// <exception cref="DllNotFoundException">The library, or one that it needs, does not load.</exception>
    /// <exception cref="BadImageFormatException">It is for another processor.</exception>
    /// <exception cref="EntryPointNotFoundException">It is not Z3, or too old.</exception>
    public Z3Library(string path)
    {
        var library = NativeLibrary.Load(path);
        resetParameters = Bind<ResetParameters>(library, "Z3_global_param_reset_all");
        setParameter = Bind<SetParameter>(library, "Z3_global_param_set");
        makeConfiguration = Bind<MakeConfiguration>(library, "Z3_mk_config");
        deleteConfiguration = Bind<Delete>(library, "Z3_del_config");
        makeContext = Bind<MakeContext>(library, "Z3_mk_context_rc");
        deleteContext = Bind<Delete>(library, "Z3_del_context");
        setErrorHandler = Bind<SetErrorHandler>(library, "Z3_set_error_handler");
        evaluateText = Bind<EvaluateText>(library, "Z3_eval_smtlib2_string");
    }

    private delegate void ErrorHandler(nint context, int code);

    private delegate void ResetParameters();

    private delegate void SetParameter(string name, string value);

    private delegate nint MakeConfiguration();

    private delegate nint MakeContext(nint configuration);

    private delegate void Delete(nint handle);

    private delegate void SetErrorHandler(nint context, ErrorHandler handler);

    private delegate nint EvaluateText(nint context, string commands);

    /// <summary>Loading is the only sure test: a library may be for another processor or another C library.</summary>
    public static bool Loads(string path)
    {
        try
        {
            _ = new Z3Library(path);
            return true;
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
        {
            return false;
        }
    }

    /// <summary>Also resets the options, which are global, so that answers do not depend on what the process did before.</summary>
    public nint NewContext(string memoryMegabytes)
    {
        resetParameters();
        setParameter("memory_max_size", memoryMegabytes);
        var configuration = makeConfiguration();
        var context = makeContext(configuration);
        deleteConfiguration(configuration);
        setErrorHandler(context, IgnoreError);
        return context;
    }

    public void DeleteContext(nint context) => deleteContext(context);

    /// <summary>Returns all that the commands print.</summary>
    public string Evaluate(nint context, string commands) => Marshal.PtrToStringAnsi(evaluateText(context, commands)) ?? "";

    private static T Bind<T>(nint library, string name)
        where T : Delegate => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(library, name));
}

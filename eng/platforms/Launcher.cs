using System.Reflection;

// Stands in for 'dotnet PROGRAM.dll ARGUMENTS' on another platform: NuGet has the runtime for each, but not the dotnet command.
var program = Path.GetFullPath(args[0]);
if (!File.Exists(program))
{
    return 1;
}

AppContext.SetData("APP_CONTEXT_BASE_DIRECTORY", Path.GetDirectoryName(program) + Path.DirectorySeparatorChar);
return (int)Assembly.LoadFrom(program).EntryPoint!.Invoke(null, [args[1..]])!;

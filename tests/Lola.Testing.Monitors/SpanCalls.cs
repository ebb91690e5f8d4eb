using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Lola.Testing.Monitors;

/// <summary>Calls methods by reflection, with arrays in place of the spans that reflection cannot pass.</summary>
internal static class SpanCalls
{
    private static readonly ConditionalWeakTable<MethodInfo, Func<object, object[], object>> Compiled = [];

    public static object Invoke(MethodInfo method, object instance, params object[] arguments)
    {
        var hasSpans = method.ReturnType.IsByRefLike || method.GetParameters().Any(parameter => parameter.ParameterType.IsByRefLike);
        return hasSpans
            ? Compiled.GetValue(method, Compile)(instance, arguments)
            : method.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    private static Func<object, object[], object> Compile(MethodInfo method)
    {
        var instance = Expression.Parameter(typeof(object));
        var arguments = Expression.Parameter(typeof(object[]));
        Expression Argument(ParameterInfo parameter)
        {
            var type = parameter.ParameterType;
            var boxed = Expression.ArrayIndex(arguments, Expression.Constant(parameter.Position));
            return Expression.Convert(
                type.IsByRefLike ? Expression.Convert(boxed, type.GenericTypeArguments[0].MakeArrayType()) : boxed,
                type
            );
        }

        var call = Expression.Call(Expression.Convert(instance, method.DeclaringType), method, method.GetParameters().Select(Argument));
        var result = call.Type.IsByRefLike ? Expression.Call(call, "ToArray", null) : call;
        return Expression.Lambda<Func<object, object[], object>>(Expression.Convert(result, typeof(object)), instance, arguments).Compile();
    }
}

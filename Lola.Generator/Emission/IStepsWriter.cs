namespace Lola.Generator.Emission;

/// <summary>Writes the members in which a synchronous and a timed class differ.</summary>
internal interface IStepsWriter
{
    void WriteConstants();

    void WritePublicMembers();

    void WritePrivateMethods();
}

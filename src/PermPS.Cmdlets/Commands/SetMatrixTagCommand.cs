using System.Management.Automation;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.Set, "MatrixTag")]
[OutputType(typeof(Matrix))]
public sealed class SetMatrixTagCommand : MatrixCmdlet
{
    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object? Row { get; set; }

    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object? Column { get; set; }

    private protected override object Process(Matrix matrix)
    {
        if (Row is null && Column is null)
        {
            throw new RefusalException("Give -Row, -Column or both, such as -Column (Import-Csv hosts.csv).");
        }

        var limiter = new Limiter(matrix, WriteWarning);
        SetTags(limiter, LineNames.Rows(matrix), Row, "-Row");
        SetTags(limiter, LineNames.Columns(matrix), Column, "-Column");
        return limiter.ToMatrix();
    }

    private void SetTags(Limiter limiter, LineNames lines, object? objects, string parameter)
    {
        if (objects is null)
        {
            return;
        }

        (string key, Tag[] tags) = TagTable.Read(lines, TagReader.Read(objects, parameter), parameter);
        WriteVerbose($"{parameter}: the property '{key}' holds the labels.");
        Array.ForEach(tags, tag => limiter.SetTag(lines.Side, tag.Name, tag.Values));
    }
}

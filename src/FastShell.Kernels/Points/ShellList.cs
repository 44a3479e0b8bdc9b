namespace FastShell.Kernels.Points;

/// <summary>
/// The shells that a move deforms, and the contacts of each as d/|d|²: those that stay, those that it has before the
/// move, and those that it has after.
/// </summary>
internal unsafe struct ShellList
{
    private LaneBuffer<float> contacts;
    private LaneBuffer<int> ends;
    private int contactCount, groupCount;

    /// <summary>x and y by turns.</summary>
    public readonly float* Contacts => contacts.Data;

    /// <summary>Where each group ends in <see cref="Contacts"/>; three groups to a shell.</summary>
    public readonly int* Ends => ends.Data;

    public readonly int Shells => groupCount / 3;

    /// <summary>Empties the list, with room for a mover and a ring of up to this size.</summary>
    public void Clear(int ring)
    {
        contacts = contacts.AtLeast(2 * ring * (ring + 3));
        ends = ends.AtLeast(3 * (ring + 1));
        contactCount = groupCount = 0;
    }

    /// <summary>Adds a neighbour to the open group, if it is in range.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(float x, float y)
    {
        float squared = (x * x) + (y * y), inverse = 1 / squared;
        Contacts[contactCount] = x * inverse;
        Contacts[contactCount + 1] = y * inverse;
        contactCount += squared is > 0 and < 1 ? 2 : 0;
    }

    [MethodImpl(AggressiveInlining)]
    public void EndGroup() => Ends[groupCount++] = contactCount;
}

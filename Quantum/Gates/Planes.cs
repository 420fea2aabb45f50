namespace QuantumShadow.Quantum;

/// <summary>A NOT gate with one or two controls.</summary>
internal readonly record struct NotGate(int[] Controls, int Target)
{
    /// <summary>The index that these gates, in order, take <paramref name="index"/> to.</summary>
    public static int Route(ReadOnlySpan<NotGate> gates, int index)
    {
        foreach (var (controls, target) in gates)
        {
            index ^= ((index >> controls[0]) & (index >> controls[^1]) & 1) << target;
        }

        return index;
    }

    public void Count(GateTally tally)
    {
        if (Controls.Length == 1)
        {
            tally.Cnot(Controls[0], Target);
        }
        else
        {
            tally.Toffoli(Controls[0], Controls[1], Target);
        }
    }
}

/// <summary>Rotations in disjoint planes: a multiplexor between a permutation and its inverse. See Matchings.qs.</summary>
internal sealed record Planes(NotGate[] Routing, Multiplexor Rotation)
{
    /// <summary>Counts the gates of <c>ApplyMatching</c>, or of its adjoint.</summary>
    public static void Count(Planes[] matching, GateTally tally, double time, int[] signs, bool adjoint = false)
    {
        foreach (var (routing, rotation) in adjoint ? matching.Reverse() : matching)
        {
            Array.ForEach(routing, gate => gate.Count(tally));
            tally.Parity(signs, rotation.Target);
            rotation.Count(tally, time);
            tally.Parity(signs, rotation.Target);
            for (var gate = routing.Length - 1; gate >= 0; gate--)
            {
                routing[gate].Count(tally);
            }
        }
    }
}

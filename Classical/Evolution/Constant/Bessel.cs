namespace QuantumShadow.Classical;

/// <summary>Bessel functions of the first kind, all orders at once.</summary>
internal static class Bessel
{
    /// <summary>The number of orders, from 0, past which J(x) is below rounding.</summary>
    public static double Orders(double x) => Math.Ceiling(Math.Abs(x) + (11.5 * Math.Cbrt(Math.Abs(x)))) + 8;

    /// <summary>J_0(x), J_1(x), ..., by Miller's downward recurrence, scaled so that J_0 + 2 J_2 + 2 J_4 + ... = 1.</summary>
    public static double[] Sequence(double x)
    {
        var j = new double[(int)Orders(x)];
        if (Math.Abs(x) < 1e-8)
        {
            (j[0], j[1]) = (1, x / 2);
            return j;
        }

        // From this start the values grow by less than 1e100, so none overflows.
        double above = 0, here = 1, sum = 0, twiceInverse = 2 / x;
        for (var order = j.Length - 1; order > 0; order--)
        {
            j[order] = here;
            sum += order % 2 == 0 ? 2 * here : 0;

            // J_(k-1) = (2k / x) J_k - J_(k+1)
            var below = (order * twiceInverse * here) - above;
            above = here;
            here = below;
        }

        j[0] = here;
        for (var order = 0; order < j.Length; order++)
        {
            j[order] /= sum + here;
        }

        return j;
    }
}

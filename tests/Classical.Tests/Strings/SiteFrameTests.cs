using CsCheck;

namespace QuantumShadow.Classical.Tests;

public sealed class SiteFrameTests
{
    [Fact]
    public void Keys_of_32_sites_behave_as_their_strings() => AssertKeysBehaveAsStrings<WordKey>(32);

    [Fact]
    public void Keys_of_64_sites_behave_as_their_strings() => AssertKeysBehaveAsStrings<DoubleKey<WordKey>>(64);

    [Fact]
    public void Keys_of_128_sites_behave_as_their_strings() => AssertKeysBehaveAsStrings<DoubleKey<DoubleKey<WordKey>>>(128);

    [Fact]
    public void A_string_that_does_not_fit_changes_nothing()
    {
        var frame = new SiteFrame<WordKey>();
        Assert.True(frame.TryReach([.. Enumerable.Range(0, 31).Select(site => Factor.Of(site, Pauli.X))]));

        Assert.False(frame.TryReach(new PauliString((40, Pauli.Z), (41, Pauli.Z)).Packed));

        Assert.Equal(Enumerable.Range(0, 31), frame.Sites.ToArray());
        Assert.False(frame.TryPack(PauliString.Z(40).Packed, out _));
        Assert.True(frame.TryReach(new PauliString((3, Pauli.Z), (41, Pauli.Z)).Packed));
    }

    private static void AssertKeysBehaveAsStrings<TKey>(int sites)
        where TKey : unmanaged, IPackedKey<TKey>
    {
        // Sites arrive out of order, so that a place in the key is not the site's number.
        var frame = new SiteFrame<TKey>();
        var arrivals = Enumerable.Range(0, sites).ToArray();
        new Random(sites).Shuffle(arrivals);
        Assert.All(arrivals, site => Assert.True(frame.TryReach(PauliString.X(site).Packed)));

        Gen.Select(Seeded.String(sites), Seeded.String(sites), Gen.Int[0, sites - 1]).ForAll(drawn =>
        {
            var (left, right, barredSite) = drawn;
            Assert.True(frame.TryPack(left.Packed, out var leftKey));
            Assert.True(frame.TryPack(right.Packed, out var rightKey));
            int[] buffer = [];

            Assert.Equal(left, PauliString.FromPacked(frame.Unpack(leftKey, ref buffer)));
            Assert.Equal((left * right).Operator, PauliString.FromPacked(frame.Unpack(leftKey.Times(rightKey), ref buffer)));
            Assert.Equal(left.Factors.Count(factor => factor.Letter == Pauli.Y), leftKey.Phase());
            Assert.Equal(left.CommutesWith(right), !StringAlgebra.Anticommute(leftKey, rightKey));
            Assert.Equal((left * right).Coefficient, BitPauli.PowerOfI(StringAlgebra.PowerOfI(leftKey, rightKey)));
            foreach (var barred in new[] { Pauli.X, Pauli.Y, Pauli.Z })
            {
                var filter = frame.Filter((site, letter) => (site, letter) != (barredSite, barred));
                Assert.Equal(left[barredSite] != barred, filter.Admits(leftKey));
            }
        });
    }
}

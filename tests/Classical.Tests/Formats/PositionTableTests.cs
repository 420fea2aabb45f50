namespace QuantumShadow.Classical.Tests;

public class PositionTableTests
{
    [Theory]
    [InlineData("0.5,0\n1.25,-2\n3,4.5\n")]
    [InlineData("5.0e-01 0.0e+00\r\n1.25e+00 -2.0e+00\r\n\r\n3.0e+00 4.5e+00")]
    [InlineData("Tweezers, run 3\n\nY (µm);X (µm)\n0;0,5\n-2;1,25\n4,5;3\n;\n")]
    [InlineData(",x,y\n0,0.5,0\n1,1.25,-2\n2,3,4.5")]
    [InlineData(",0,1\n0,0.5,0\n1,1.25,-2\n2,3,4.5")]
    [InlineData("# id x_um y_um\n1 0.5 0\n2 1.25 -2\n3 3 4.5")]
    [InlineData("y (um)  x (um)\n0 0.5\n-2 1.25\n4.5 3")]
    [InlineData("q0\t0.5\t0\nq1\t1.25\t-2\nq2\t3\t4.5")]
    [InlineData("\"name\",\"pos_x\",\"pos_y\"\n\"a\",\"0.5\",\"0\"\n\"b\",\"1.25\",\"-2\"\n\"c\",\"3\",\"4.5\"")]
    [InlineData("[(0.5, 0), (1.25, -2), (3, 4.5)]")]
    [InlineData("array([[ 0.5 ,  0.  ],\n       [ 1.25, -2.  ],\n       [ 3.  ,  4.5 ]])")]
    [InlineData("{\"positions\": [[0.5, 0], [1.25, -2], [3, 4.5]]}")]
    public void A_table_is_read_as_it_was_saved(string text) => Assert.Equal([[0.5, 0], [1.25, -2], [3, 4.5]], Read(text).Positions);

    [Theory]
    [InlineData("2\nframe 1 of 3\nRb 0 0 1\nRb 1.5 0 2\n")]
    [InlineData("2\n\nRb 0 0 1\nRb 1.5 0 2\n")]
    [InlineData("1 0 0 1\n2 1.5 0 2\n")]
    public void Three_coordinates_may_follow_an_element_or_a_count(string text) =>
        Assert.Equal([[0, 0, 1], [1.5, 0, 2]], Read(text).Positions);

    [Fact]
    public void Another_column_of_numbers_is_named() => Assert.Equal(["filled"], Read("atom,x,filled\n0,0.5,1\n1,2,0").Unread);

    [Theory]
    [InlineData("", "no positions")]
    [InlineData("x,y\n", "No row of numbers")]
    [InlineData("0,0.5,0\n1,1.25,-2\n2,3,4.5", "may number the sites")]
    [InlineData("0,1\n0.5,0.0\n1.25,-2.0", "may number the columns")]
    [InlineData("0.x,0\n1.25,-2\n3,4.5", "'0.x' is not a coordinate")]
    [InlineData("x,y\n0.5,\n1,2", "missing")]
    [InlineData("atom,x\n1,0.5\n2,1.5\nMean,1", "summary")]
    [InlineData("x,z\n0.5,1", "must name x")]
    [InlineData("x (um),y (nm)\n0.5,1", "different units")]
    [InlineData("0.5 0\n1 2 3\n", "Line 2")]
    [InlineData("0.5 1 2 3\n0.5 0 0 1\n", "4 columns")]
    [InlineData("x\ty\n1,250\t2\n", "could group thousands")]
    public void What_is_malformed_or_ambiguous_is_refused(string text, string reason) =>
        Assert.Contains(reason, Assert.ThrowsAny<InvalidProblemException>(() => Read(text)).Message, StringComparison.Ordinal);

    private static PositionTable Read(string text) => PositionTable.Read(new SourceText(text));
}

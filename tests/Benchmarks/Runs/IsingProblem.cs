namespace QuantumShadow.Benchmarks;

/// <summary>The central Z of a mixed-field Ising lattice that starts as a domain wall, pruned at hz to some order.</summary>
internal sealed record IsingProblem(int Width, int Height, double Hz, int Order, double End)
{
    public static IsingProblem Chain { get; } = new(100, 1, 0.3, 3, 6);

    public static IsingProblem Square { get; } = new(11, 11, 0.2, 3, 3);

    public string Name => Height == 1 ? $"{Width}-site chain" : $"{Width}×{Height}";

    public int Site => (Width / 2) + (Width * (Height / 2));

    public int Steps => (int)Math.Round(End / 0.1);

    public string Toml => $"""
        hamiltonian = {"{"} model = "mfim", lattice = {(Height == 1 ? Width : $"[{Width}, {Height}]")}, hz = {Hz} {"}"}
        state.initial = "domain-wall"
        observable.terms = "Z{Site}"
        time.end = {End}
        time.step = 0.1
        pruning.threshold = "{Hz}^{Order}"
        checks.exact = false
        checks.error = "none"
        """;

    public static IsingProblem Parse(string text) => text.Split(':') switch
    {
        ["chain", var order] when int.TryParse(order, out var m) => Chain with { Order = m },
        ["square", var order] when int.TryParse(order, out var m) => Square with { Order = m },
        _ => throw new ArgumentException($"'{text}' is not a problem. Write chain:8 or square:3."),
    };

    public string[] FillIn(string command) => command
        .Replace("{width}", $"{Width}").Replace("{height}", $"{Height}").Replace("{hz}", $"{Hz}").Replace("{order}", $"{Order}")
        .Replace("{site}", $"{Site}").Replace("{end}", $"{End}").Replace("{steps}", $"{Steps}")
        .Split(' ', StringSplitOptions.RemoveEmptyEntries);
}

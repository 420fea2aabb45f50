using System.Text.Json;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>Shows a quote, and gets the user's consent to it.</summary>
internal static class QuoteView
{
    /// <summary>Under --json the text goes to standard error, so that it is still seen before anything is sent.</summary>
    public static void Show(Invocation call, Quote quote)
    {
        var (cost, largest) = (quote.Cost, quote.Largest);
        string[] lines =
        [
            $"Target   {quote.Target.Id}" + (quote.Target.Qubits is { } width ? $", {Figures.Count(width, "qubit")}" : ""),
            $"Circuit  {quote.Method}, {Figures.Count(largest.Qubits, "qubit")}; the largest program has "
                + $"{Figures.Count(largest.OneQubitGates, "one-qubit gate")} and {Figures.Count(largest.TwoQubitGates, "two-qubit gate")}",
            $"Jobs     {Figures.Count(quote.Jobs.Count, "job")} of {Figures.Count(quote.Settings.Shots, "shot")}, "
                + FormattableString.Invariant($"for a standard error of at most {quote.StandardError:G2}"),
            $"Cost     {Amount(cost)}",
            $"         {cost.Formula} (prices of {Tariff.Dated}; storage is extra)",
        ];
        if (!call.Json)
        {
            Array.ForEach(lines, call.Output.WriteLine);
            call.Output.Flush();
        }
        else
        {
            Array.ForEach(lines, call.Note);
        }

        foreach (string warning in quote.Warnings())
        {
            call.Warn(warning);
        }
    }

    /// <summary>Returns only if the jobs are free, or the user agrees to pay for them.</summary>
    public static void Confirm(Invocation call, Quote quote)
    {
        if (!quote.Target.IsPaid || quote.Jobs.Count == 0)
        {
            return;
        }

        string offer = $"{Figures.Count(quote.Jobs.Count, "paid job")} to {quote.Target.Id} (cost: {Amount(quote.Cost)})";
        if (!call.Shell.IsInteractive)
        {
            throw new InvalidProblemException($"There is no terminal to ask at, so nothing was sent. Add --yes to submit {offer}.");
        }

        call.Shell.Error.Write($"Submit {offer}? [y/N] ");
        call.Shell.Error.Flush();

        // Reading a terminal cannot be cancelled, and Ctrl-C must still end the command.
        string? answer = Task.Run(call.Shell.In.ReadLine).WaitAsync(call.Control.Cancellation).GetAwaiter().GetResult();
        if (answer?.Trim().ToUpperInvariant() is not ("Y" or "YES"))
        {
            throw new ShadowException("Not confirmed, so nothing was sent.");
        }
    }

    public static void Write(Utf8JsonWriter json, Quote quote)
    {
        json.WriteString("target", quote.Target.Id);
        json.WriteString("method", quote.Method);
        json.WriteNumber("qubits", quote.Largest.Qubits);
        json.WriteNumber("one_qubit_gates", quote.Largest.OneQubitGates);
        json.WriteNumber("two_qubit_gates", quote.Largest.TwoQubitGates);
        json.WriteNumber("shots", quote.Settings.Shots);
        json.WriteNumber("new_jobs", quote.Jobs.Count);
        json.WriteNumber("standard_error", quote.StandardError);
        json.WriteStartObject("cost");
        json.WriteBoolean("paid", quote.Target.IsPaid);
        json.WriteNumberOrNull("amount", quote.Cost.Amount);
        json.WriteNumberOrNull("at_least", quote.Cost.AtLeast);
        json.WriteString("unit", quote.Cost.Unit);
        json.WriteString("formula", quote.Cost.Formula);
        json.WriteString("dated", Tariff.Dated);
        json.WriteString("source", Tariff.Source);
        json.WriteEndObject();
        json.WriteStrings("warnings", quote.Warnings());
    }

    private static string Amount(Cost cost) => cost switch
    {
        { Amount: { } most, AtLeast: { } least } when least < most =>
            FormattableString.Invariant($"{least:N2} to {Words.Money(most, cost.Unit)}"),
        { Amount: { } amount } => Words.Money(amount, cost.Unit),
        { AtLeast: { } least } => $"at least {Words.Money(least, cost.Unit)}",
        _ => "unknown",
    };
}

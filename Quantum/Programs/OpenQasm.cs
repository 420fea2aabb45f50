using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>Rewrites the QDK's base-profile QIR as OpenQASM 3, gate for gate.</summary>
internal static partial class OpenQasm
{
    /// <param name="qir">A program that measures each qubit once, and returns the results in the order of the qubits.</param>
    /// <param name="qubits">Its number of qubits.</param>
    public static string FromQir(string qir, int qubits)
    {
        var text = new StringBuilder();
        text.Append("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n\n");
        text.Append(CultureInfo.InvariantCulture, $"qubit[{qubits}] q;\nbit[{qubits}] c;\n\n");
        for (var call = Call().Match(qir); call.Success; call = call.NextMatch())
        {
            var operands = string.Join(", ", call.Groups["qubit"].Captures.Select(qubit => $"q[{qubit.Value}]"));
            text.Append(call.Groups["gate"].Value switch
            {
                "h__body" => "h",
                "x__body" => "x",
                "s__body" => "s",
                "s__adj" => "sdg",
                "cx__body" => "cx",
                "ccx__body" => "ccx",
                "rz__body" => $"rz({call.Groups["angle"].Value})",
                "m__body" => $"c[{call.Groups["result"].Value}] = measure",
                var other => throw new ShadowException($"The QDK emitted the gate {other}, which has no OpenQASM form here."),
            });
            text.Append(' ').Append(operands).Append(";\n");
        }

        return text.ToString();
    }

    [GeneratedRegex(
        @"call void @__quantum__qis__(?<gate>\w+)\((double (?<angle>[^,]+))?" +
        @"((, )?%Qubit\* inttoptr \(i64 (?<qubit>\d+) to %Qubit\*\))*(, %Result\* inttoptr \(i64 (?<result>\d+))?",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Call();
}

using System.Text.Json;
using QuantumShadow.Classical;

namespace QuantumShadow.Host;

/// <summary>A result as JSON. Every key is always written, so that scripts need not ask whether it is there.</summary>
internal static class ResultJson
{
    public static RunResult Load(string path) => ResultReader.Parse(TextFile.Read(path), path);

    public static RunResult Parse(string text) => ResultReader.Parse(text, "result.json");

    public static void Save(RunResult result, string path) => AtomicFile.Write(path, writer => Write(result, writer));

    public static void Write(RunResult result, TextWriter writer) => JsonOutput.Write(writer, json => Write(json, result));

    // Key by key, since the serializer is slow to start (docs/performance.md).
    private static void Write(Utf8JsonWriter json, RunResult result)
    {
        ProblemJson.Write(json, result.Problem);
        json.WriteWhole("sites", result.Sites);
        json.WriteObjects("inputs", result.Inputs, input => Write(json, input));
        json.WriteObjects("files", result.Files, file => Write(json, file));
        json.WriteString("state", result.State);
        json.WriteString("observable", result.Observable);
        json.WriteObject("basis", result.Basis, basis => Write(json, basis));
        json.WriteObject("pruning", result.Pruning, pruning => Write(json, pruning));
        json.WriteNumbers("lanczos", result.Lanczos);
        json.WriteNumbers("times", result.Times);
        json.WriteObject("answer", result.Answer, answer => Write(json, answer));
        json.WriteNumbers("shadow", result.Shadow);
        json.WriteNumbers("shadow_imag", result.ShadowImag);
        json.WriteNumbers("exact", result.Exact);
        json.WriteNumbers("exact_imag", result.ExactImag);
        json.WriteObject("reference", result.Reference, reference => Write(json, reference));
        json.WriteObject("curves", result.HasManyCurves ? result.Curves : null, curves => Write(json, curves, result));
        json.WriteObject("spread", result.Spread, spread => Write(json, spread));
        json.WriteObject("spectrum", result.Spectrum, spectrum => Write(json, spectrum));
        json.WriteReal("cosine_accuracy", result.CosineAccuracy);
        json.WriteObject("error", result.Error, error => Write(json, error));
        json.WriteObject("circuit", result.Circuit, circuit => Write(json, circuit));
        json.WriteObject("transport", result.Transport, transport => Write(json, transport));
        json.WriteObjects("tracked", result.Tracked, curve => Write(json, curve));
        json.WriteObject("growth", result.Growth, growth => Write(json, growth));
        json.WriteObject("krylov", result.Krylov, krylov => Write(json, krylov));
        json.WriteStrings("warnings", result.Warnings);
        json.WriteString("limit", result.Limit);
        json.WriteObject("seconds", result.Seconds, seconds => Write(json, seconds));
        if (result.Extras is { } extras)
        {
            WriteExtras(json, extras);
        }
    }

    private static void Write(Utf8JsonWriter json, OperatorInput input)
    {
        json.WriteString("key", input.Key);
        json.WriteString("form", input.Form);
        json.WriteWhole("terms", input.Terms);
    }

    private static void Write(Utf8JsonWriter json, InputFile file)
    {
        json.WriteString("key", file.Key);
        json.WriteString("path", file.Path);
        json.WriteString("sha256", file.Sha256);
    }

    private static void Write(Utf8JsonWriter json, BasisSize basis)
    {
        json.WriteWhole("strings", basis.Strings);
        json.WriteWhole("nonzeros", basis.Nonzeros);
        json.WriteWhole("dimension", basis.Dimension);
        json.WriteWhole("qubits", basis.Qubits);
        json.WriteWhole("registers", basis.Registers);
        json.WriteWhole("symmetry", basis.Symmetry);
    }

    private static void Write(Utf8JsonWriter json, PruningSummary pruning)
    {
        json.WriteString("scheme", pruning.Scheme);
        json.WriteReal("threshold", pruning.Threshold);
        json.WriteReal("krylov_threshold", pruning.KrylovThreshold);
        json.WriteWhole("max_layers", pruning.MaxLayers);
        json.WriteWhole("max_dimension", pruning.MaxDimension);
        json.WriteBoolean("symmetry", pruning.Symmetry);
        json.WriteString("edge", pruning.Edge);
    }

    private static void Write(Utf8JsonWriter json, CurveResult[] curves, RunResult result)
    {
        T[]? Each<T>(Func<CurveResult, T?> part)
            where T : class => part(curves[0]) is null ? null : Array.ConvertAll(curves, curve => part(curve)!);

        json.WriteStrings("names", Each(curve => curve.Name)!);
        json.WriteNumbers("positions", result.Positions);
        var source = result.Answer?.Source ?? AnswerSource.Shadow;
        json.WriteNumbers("answer", Each(curve => curve.AnswerFrom(source).Values.ToArray()));
        json.WriteNumbers("answer_imag", Each(curve => curve.AnswerFrom(source).Imaginary?.ToArray()));
        json.WriteNumbers("answer_error", Each(curve => curve.AnswerFrom(source).Error?.ToArray()));
        json.WriteNumbers("shadow", Each(curve => curve.Shadow));
        json.WriteNumbers("shadow_imag", Each(curve => curve.ShadowImag));
        json.WriteNumbers("exact", Each(curve => curve.Exact));
        json.WriteNumbers("exact_imag", Each(curve => curve.ExactImag));
        json.WriteNumbers("estimate", Each(curve => curve.Error?.Estimate));
        json.WriteObjects("reference", Each(curve => curve.Reference), reference => Write(json, reference));
        json.WriteObjects("circuit", Each(curve => curve.Circuit), circuit => Write(json, circuit));
    }

    private static void Write(Utf8JsonWriter json, Answer answer)
    {
        json.WriteString("source", answer.Source.ToString().ToLowerInvariant());
        json.WriteNumbers("values", answer.Values.ToArray());
        json.WriteNumbers("values_imag", answer.Imaginary?.ToArray());
        json.WriteNumbers("error", answer.Error?.ToArray());
        json.WriteReal("trusted_until", answer.TrustedUntil);
    }

    private static void Write(Utf8JsonWriter json, ReferenceSummary reference)
    {
        json.WriteNumbers("values", reference.Values);
        json.WriteNumbers("values_imag", reference.ValuesImag);
        json.WriteNumbers("error", reference.Error);
        json.WriteReal("trusted_until", reference.TrustedUntil);
        json.WriteWhole("sites", reference.Sites);
        json.WriteString("method", reference.Method);
    }

    private static void Write(Utf8JsonWriter json, SpreadSummary spread)
    {
        json.WriteNumbers("window", spread.Window);
        json.WriteWhole("dimensions", spread.Dimensions);
        json.WriteNumbers("mean_square_distance", spread.MeanSquareDistance);
        json.WriteReal("diffusion_constant", spread.DiffusionConstant);
        json.WriteReal("diffusion_error", spread.DiffusionError);
        json.WriteNumbers("exact_mean_square_distance", spread.ExactMeanSquareDistance);
        json.WriteReal("exact_diffusion_constant", spread.ExactDiffusionConstant);
    }

    private static void Write(Utf8JsonWriter json, SpectrumSummary spectrum)
    {
        json.WriteNumbers("omega", spectrum.Omega);
        json.WriteNumbers("q", spectrum.Q);
        json.WriteNumbers("values", spectrum.Values);
        json.WriteNumbers("error", spectrum.Error);
        json.WriteReal("broadening", spectrum.Broadening);
    }

    private static void Write(Utf8JsonWriter json, ErrorSummary error)
    {
        json.WriteNumbers("estimate", error.Estimate);
        json.WriteNumbers("bound", error.Bound);
        json.WriteNumbers("operator_bound", error.OperatorBound);
        json.WriteNumbers("a_priori", error.APriori);
        json.WriteNumbers("krylov_residual", error.KrylovResidual);
        json.WriteReal("trusted_until", error.TrustedUntil);
    }

    private static void Write(Utf8JsonWriter json, CircuitSummary circuit)
    {
        json.WriteString("method", circuit.Method);
        json.WriteString("description", circuit.Description);
        json.WriteString("target", circuit.Target);
        json.WriteNumbers("values", circuit.Values);
        json.WriteNumbers("values_imag", circuit.ValuesImag);
        json.WriteNumbers("standard_errors", circuit.StandardErrors);
        json.WriteNumbers("standard_errors_imag", circuit.StandardErrorsImag);
        json.WriteNumbers("mitigated", circuit.Mitigated);
        json.WriteNumbers("mitigated_imag", circuit.MitigatedImag);
        json.WriteNumbers("mitigated_errors", circuit.MitigatedErrors);
        json.WriteNumbers("mitigated_errors_imag", circuit.MitigatedErrorsImag);
        json.WriteReal("attenuation", circuit.Attenuation);
        json.WriteNumbers("attenuations", circuit.Attenuations);
        json.WriteNumbers("attenuation_errors", circuit.AttenuationErrors);
        json.WriteReal("amplitude_error", circuit.AmplitudeError);
        json.WriteWhole("qubits", circuit.Qubits);
        json.WriteWhole("register_qubits", circuit.RegisterQubits);
        json.WriteWhole("one_qubit_gates", circuit.OneQubitGates);
        json.WriteWhole("two_qubit_gates", circuit.TwoQubitGates);
        json.WriteWhole("toffolis", circuit.Toffolis);
        json.WriteWhole("depth", circuit.Depth);
        json.WriteWhole("programs", circuit.Programs);
        json.WriteWhole("order", circuit.Order);
        json.WriteWhole("steps", circuit.Steps);
        json.WriteReal("alpha", circuit.Alpha);
        json.WriteWhole("degree", circuit.Degree);
        json.WriteReal("success_probability", circuit.SuccessProbability);
        json.WriteWhole("shots", circuit.Shots);
        json.WriteWhole("shots_needed", circuit.ShotsNeeded);
        json.WriteWhole("seed", circuit.Seed);
        json.WriteNumbers("magnitudes", circuit.Magnitudes);
    }

    private static void Write(Utf8JsonWriter json, TransportSummary transport)
    {
        json.WriteNumbers("window", transport.Window);
        json.WriteNumbers("diffusion", transport.Diffusion);
        json.WriteNumbers("diffusion_error", transport.DiffusionError);
        json.WriteReal("exponent", transport.Exponent);
        json.WriteReal("exponent_error", transport.ExponentError);
        json.WriteNumbers("exact_diffusion", transport.ExactDiffusion);
        json.WriteReal("exact_exponent", transport.ExactExponent);
    }

    private static void Write(Utf8JsonWriter json, TrackedCurve curve)
    {
        json.WriteString("operator", curve.Operator);
        json.WriteNumbers("shadow", curve.Shadow);
        json.WriteNumbers("exact", curve.Exact);
        json.WriteReal("effective_threshold", curve.EffectiveThreshold);
        json.WriteReal("effective_order", curve.EffectiveOrder);
    }

    private static void Write(Utf8JsonWriter json, GrowthSummary growth)
    {
        json.WriteNumbers("sites", growth.Sites);
        json.WriteNumbers("strings", growth.Strings);
        json.WriteNumbers("weights", growth.Weights);
        json.WriteNumbers("counts_by_site", growth.CountsBySite);
        json.WriteNumbers("weights_by_site", growth.WeightsBySite);
        json.WriteBoolean("pays", growth.Pays);
        json.WriteString("verdict", growth.Verdict);
    }

    private static void Write(Utf8JsonWriter json, KrylovSummary krylov)
    {
        json.WriteNumbers("strings", krylov.Strings);
        json.WriteNumbers("complexity", krylov.Complexity);
    }

    private static void Write(Utf8JsonWriter json, IReadOnlyDictionary<string, double> seconds)
    {
        foreach (var stage in seconds)
        {
            json.WriteReal(stage.Key, Math.Round(stage.Value, 6));
        }
    }

    private static void WriteExtras(Utf8JsonWriter json, Dictionary<string, JsonElement> extras)
    {
        foreach (var (name, value) in extras)
        {
            json.WriteRaw(name, JsonSerializer.Serialize(value));
        }
    }
}

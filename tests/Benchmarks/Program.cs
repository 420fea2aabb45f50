using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using QuantumShadow.Benchmarks;
using QuantumShadow.Classical.Survey;

var filter = new Option<string>("--filter") { Description = "Which kernels, as in *Evolution*.", DefaultValueFactory = _ => "*" };
var tool = new Option<string>("--tool") { Description = "The installed qshadow.", DefaultValueFactory = _ => "qshadow" };
var repeats = new Option<int>("--repeats") { Description = "Runs of each; the median is shown.", DefaultValueFactory = _ => 3 };
var beside = new Option<string>("--beside")
{
    Description = "Another command to time in turn with ours. {width} {height} {hz} {order} {site} {end} {steps} are filled in.",
};
var problems = new Argument<string[]>("problems")
{
    Description = "chain:M or square:M, M being the order in hz.",
    DefaultValueFactory = _ => ["chain:8", "chain:9", "chain:10", "square:3"],
};

var kernels = new Command("kernels", "Time the inner loops with BenchmarkDotNet.") { filter };
kernels.SetAction(parsed =>
{
    var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
    BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(["--filter", parsed.GetRequiredValue(filter)], config);
});

var runs = new Command("runs", "Time whole processes, and measure their memory.") { problems, tool, beside, repeats };
runs.SetAction(
    parsed => WholeRuns.Print(NewTool(parsed), parsed.GetRequiredValue(problems).Select(IsingProblem.Parse), parsed.GetValue(beside)));

var schemes = new Command("schemes", "Time an asked tolerance under each scheme, and by the reference.") { tool, repeats };
schemes.SetAction(parsed => TimeAgainstError.PrintSchemes(NewTool(parsed)));

var adaptive = new Command("adaptive", "Time the adaptive scheme as its basis grows.") { tool, repeats };
adaptive.SetAction(parsed => TimeAgainstError.PrintGrowth(NewTool(parsed)));

var features = new Command("features", "Time the other schemes, the error estimate and the circuits.") { tool, repeats };
features.SetAction(parsed => FeatureRuns.Print(NewTool(parsed)));

var driven = new Command("driven", "Time drives, pulses and dissipation.") { tool, repeats };
driven.SetAction(parsed => DrivenRuns.Print(NewTool(parsed)));

var reading = new Command("reading", "Time the reading of 100,000 and 1,000,000 terms.") { repeats };
reading.SetAction(parsed => ReadingRuns.Print(parsed.GetValue(repeats)));

var mode = new Option<SurveyMode>("--mode") { Description = "Default settings, or every scheme with no exact curve or reference." };
var first = new Option<int>("--first") { Description = "The first seed.", DefaultValueFactory = _ => 30_000 };
var count = new Option<int>("--count") { Description = "How many seeds.", DefaultValueFactory = _ => RandomProblems.Families.Length };
var strings = new Option<int>("--strings") { Description = "The limit on each basis.", DefaultValueFactory = _ => 20_000 };
var family = new Option<string>("--family") { Description = "One family for every seed." }.AcceptOnlyFromAmong(RandomProblems.Families);
var truths = new Option<DirectoryInfo>("--truths") { Description = "Keeps the true curves. Empty it when a family changes." };
var threads = new Option<int>("--threads") { Description = "Problems at once.", DefaultValueFactory = _ => Environment.ProcessorCount };
var survey = new Command("survey", "Count false claims on random problems.") { mode, first, count, strings, family, truths, threads };
survey.SetAction(parsed => new SurveyRuns(parsed.GetValue(mode), parsed.GetValue(strings), parsed.GetValue(family), parsed.GetValue(truths))
    .Print(parsed.GetValue(first), parsed.GetValue(count), parsed.GetValue(threads)));

var lattices = new Argument<string>("family").AcceptOnlyFromAmong(ClusterSurvey.Families);
var clusters = new Command("clusters", "Hold the stated error of linked clusters to the truth.") { lattices, first, count };
clusters.SetAction(parsed => ClusterRuns.Print(parsed.GetRequiredValue(lattices), parsed.GetValue(first), parsed.GetValue(count)));

var modelled = new Option<double>("--seconds") { Description = "The modelled cost allowed for each.", DefaultValueFactory = _ => 1.5 };
var chains = new Command("chains", "Count false claims of the matrix products on random chains.") { first, count, modelled, truths };
chains.SetAction(
    parsed => ChainRuns.Print(parsed.GetValue(first), parsed.GetValue(count), parsed.GetValue(modelled), parsed.GetValue(truths)));

return new RootCommand("QuantumShadow's benchmarks.")
    { kernels, runs, schemes, adaptive, features, driven, reading, survey, chains, clusters }
    .Parse(args).Invoke();

InstalledTool NewTool(ParseResult parsed) => new(parsed.GetRequiredValue(tool), parsed.GetValue(repeats));

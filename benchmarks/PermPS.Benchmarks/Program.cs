using System.Globalization;
using PermPS.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is ["--child", string child])
{
    ScaleBenchmark.RunChild(child);
    return 0;
}

(string Name, Action Run)[] suites =
[
    ("Sweep", SweepBenchmark.Run),
    ("MainJob", MainJobBenchmark.Run),
    ("Exact", ExactBenchmark.Run),
    ("Structure", StructureBenchmark.Run),
    ("Estimators", EstimatorBenchmark.Run),
    ("Rejection", RejectionBenchmark.Run),
    ("Scale", ScaleBenchmark.Run),
    ("Limits", LimitsBenchmark.Run),
    ("Flows", FlowBenchmark.Run),
    ("Stopping", StoppingBenchmark.Run),
    ("Forecasts", ForecastBenchmark.Run),
    ("Calibration", Calibration.Run),
];

string filter = args.FirstOrDefault() ?? "*";
var chosen = suites
    .Where(suite =>
        filter == "*"
            ? suite.Name != "Calibration"
            : filter.Split(',').Contains(suite.Name, StringComparer.OrdinalIgnoreCase)
    )
    .ToList();
if (chosen.Count == 0)
{
    Console.Error.WriteLine(
        $"There is no benchmark '{filter}'. Choose from: {string.Join(", ", suites.Select(suite => suite.Name))}."
    );
    return 1;
}

foreach ((string name, Action run) in chosen)
{
    Console.WriteLine($"\n## {name}");
    run();
}

return 0;

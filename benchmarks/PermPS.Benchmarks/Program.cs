using System.Globalization;
using PermPS.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
(string Name, Action Run)[] suites =
[
    ("Sweep", SweepBenchmark.Run),
    ("MainJob", MainJobBenchmark.Run),
];

string filter = args.FirstOrDefault() ?? "*";
var chosen = suites.Where(suite => filter == "*" || filter.Split(',').Contains(suite.Name, StringComparer.OrdinalIgnoreCase)).ToList();
if (chosen.Count == 0)
{
    Console.Error.WriteLine($"There is no benchmark '{filter}'. Choose from: {string.Join(", ", suites.Select(suite => suite.Name))}.");
    return 1;
}

foreach ((string name, Action run) in chosen)
{
    Console.WriteLine($"\n## {name}\n");
    run();
}

return 0;

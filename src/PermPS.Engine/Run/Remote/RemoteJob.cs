using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text.Json;
using PermPS.Formats;
using PermPS.Plan;
using PermPS.Work;

namespace PermPS.Run;

/// <summary>
/// A job as it travels to another host, and the code that runs it there. Both ends run the same build.
/// </summary>
internal sealed record RemoteJob(string Matrix, PermanentOptions Options, Dictionary<int, Recipe> Blocks)
{
    public static byte[] Pack(Job job)
    {
        var remote = new RemoteJob(job.Problem.Matrix.MatrixMarket, job.Problem.Options, job.Recipes());
        using var bytes = new MemoryStream();
        using (var zip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            JsonSerializer.Serialize(zip, remote, StoredFile.Json);
        }

        return bytes.ToArray();
    }

    /// <summary>Units and outcomes travel as bytes, which remoting carries far faster than other arrays.</summary>
    public static byte[] Pack(IEnumerable<WorkUnit> units) =>
        JsonSerializer.SerializeToUtf8Bytes(units, StoredFile.Json);

    public static void Deliver(byte[] message, Job job)
    {
        Finished finished = JsonSerializer.Deserialize<Finished>(message, StoredFile.Json)!;
        job.Finish(finished.Unit, finished.Outcome);
    }

    /// <summary>
    /// Called by reflection on the other host. The function that it returns starts some units on some threads, 0 for
    /// all. Its collection then gets a message for each unit, or the text of an error, and is completed at the end.
    /// </summary>
    public static Func<byte[], int, CancellationToken, BlockingCollection<object>> Serve(byte[] packed)
    {
        Job? job = null;
        return (units, threads, cancellation) =>
        {
            var setup = new RunSetup
            {
                Threads = threads > 0 ? threads : Environment.ProcessorCount,
                Cancellation = cancellation,
            };
            var messages = new BlockingCollection<object>();
            new Thread(() => RunBatch(units, setup, messages)) { IsBackground = true }.Start();
            return messages;
        };

        void RunBatch(byte[] units, RunSetup setup, BlockingCollection<object> messages)
        {
            try
            {
                var context = new WorkContext(setup);
                job ??= Unpack(packed, setup, context);
                var batch = new Job(job.Problem, [.. job.Plans])
                {
                    Finished = (unit, outcome) => messages.Add(Pack(unit, outcome)),
                };
                setup.Runner.Run(batch, JsonSerializer.Deserialize<List<WorkUnit>>(units, StoredFile.Json)!, context);
            }
            catch (Exception error)
            {
                messages.Add(error.Message, CancellationToken.None);
            }

            messages.CompleteAdding();
        }
    }

    private static byte[] Pack(WorkUnit unit, double[] outcome) =>
        JsonSerializer.SerializeToUtf8Bytes(new Finished(unit, outcome), StoredFile.Json);

    private static Job Unpack(byte[] packed, RunSetup setup, IWorkContext context)
    {
        using var zip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        RemoteJob sent = JsonSerializer.Deserialize<RemoteJob>(zip, StoredFile.Json)!;
        Matrix matrix = MatrixMarketReader.Read(sent.Matrix, new ReadOptions());
        return Job.Rebuild(new Problem(matrix, sent.Options, setup.InstructionSet), sent.Blocks, context);
    }

    private sealed record Finished(WorkUnit Unit, double[] Outcome);
}

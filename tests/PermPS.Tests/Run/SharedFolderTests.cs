using PermPS.Run;

namespace PermPS.Tests;

/// <summary>Several shares at work in one checkpoint.</summary>
public sealed class SharedFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Of_shares_that_start_together_one_publishes_its_plan()
    {
        const int Shares = 4;
        const int Races = 1000;
        bool[,] hasWon = new bool[Races, Shares];
        using var start = new Barrier(Shares);
        await Task.WhenAll(
            Enumerable
                .Range(0, Shares)
                .Select(share => Task.Factory.StartNew(() => Race(share), TaskCreationOptions.LongRunning))
        );

        for (int race = 0; race < Races; race++)
        {
            int winner = Assert.Single(Enumerable.Range(0, Shares), share => hasWon[race, share]);
            Assert.Equal(winner, FolderOf(race).ReadPlan().Seed);
            Assert.Single(Directory.GetFiles(scratch.PathOf($"{race}")));
        }

        void Race(int share)
        {
            for (int race = 0; race < Races; race++)
            {
                start.SignalAndWait();
                hasWon[race, share] = FolderOf(race).TryPublish(PlanWithSeed(share), replace: false);
            }
        }

        CheckpointFolder FolderOf(int race) => new(scratch.PathOf($"{race}"));
    }

    [Fact]
    public void A_reader_lets_another_share_rename_the_file()
    {
        Assert.SkipUnless(OperatingSystem.IsWindows(), "Only Windows lets an open file block a rename.");
        string path = scratch.PathOf("plan.json");
        StoredFile.Write(path, PlanWithSeed(1), replace: false);
        using FileStream reader = StoredFile.Open(path);
        File.Move(path, scratch.PathOf("moved.json"));
        Assert.False(File.Exists(path));
    }

    private static StoredPlan PlanWithSeed(int seed) => new("problem", "about", seed, []);
}

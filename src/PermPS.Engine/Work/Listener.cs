namespace PermPS.Work;

/// <summary>Who listens to a run. Both are called only on the thread that started it.</summary>
/// <param name="Verbose">Told what was chosen, and why.</param>
/// <param name="Warning">Told of trouble that does not touch the result.</param>
internal readonly record struct Listener(Action<string>? Verbose = null, Action<string>? Warning = null);

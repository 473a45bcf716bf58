namespace PermPS.Numerics;

/// <summary>The request cannot be met. The message says why, and what to do instead.</summary>
internal class RefusalException(string message) : Exception(message);

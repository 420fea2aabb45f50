namespace QuantumShadow.Host;

/// <summary>
/// The files that one command keeps in a folder, replaced as a whole. A ledger in the hidden folder .qshadow lists them with
/// their digests, so that the next run removes what this one wrote and nothing else.
/// </summary>
/// <param name="directory">The folder's full path.</param>
/// <param name="command">The name of the ledger.</param>
/// <param name="lastFile">The file that goes first and arrives last, so that a folder which has it is whole.</param>
internal sealed class OutputFolder(string directory, string command, string lastFile)
{
    public const string HiddenName = ".qshadow";

    /// <summary>What the files describe. Earlier files of the same subject stay: one circuit in two languages.</summary>
    public string? Subject { get; init; }

    /// <summary>Finds the files of a release that kept no ledger.</summary>
    public Func<IEnumerable<string>> Unlisted { get; init; } = () => [];

    /// <summary>Whether another file that cannot take its place is left out with a warning.</summary>
    public bool NeedsOnlyLastFile { get; init; }

    private string Hidden => Path.Combine(directory, HiddenName);

    private string Draft => Path.Combine(Hidden, "draft");

    private string LedgerPath => Path.Combine(Hidden, $"{command}.json");

    /// <summary>The files under a folder, by their paths from it, with / on every system. Links are not followed.</summary>
    public static IEnumerable<string> NamesIn(string folder, int depth = int.MaxValue)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = depth,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        return Directory.EnumerateFiles(folder, "*", options)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'));
    }

    /// <summary>Puts new files in place of the earlier ones, which stay whole until all the new ones are written.</summary>
    /// <param name="write">Writes the files into the empty folder that it is given.</param>
    /// <param name="warn">Told of a wait, and of earlier files that stay because they were edited.</param>
    /// <param name="cancellation">Ends a wait for another process.</param>
    public void Replace(Action<string> write, Action<string> warn, CancellationToken cancellation)
    {
        using var held = FolderLock.Take(
            Hidden, () => warn($"Waiting for another qshadow to finish with {directory}."), cancellation);
        try
        {
            RemoveDraft();
            write(Directory.CreateDirectory(Draft).FullName);
            Publish(warn);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw AtomicFile.Unwritable(directory, failure);
        }
        finally
        {
            RemoveDraft();
        }
    }

    // After a kill at any step, the ledger lists all that is in the folder, and that comes from one run.
    private void Publish(Action<string> warn)
    {
        var fresh = NamesIn(Draft).ToDictionary(name => name, name => Digest.OfFile(Path.Combine(Draft, name)));
        var earlier = StoredJson.Load<Ledger>(LedgerPath) ?? new Ledger(null, Unlisted().ToDictionary(name => name, DigestOf));
        var kept = Subject is not null && Subject == earlier.Subject ? earlier.Files : [];
        var stale = earlier.Files.Keys.Except(kept.Keys).Where(IsHere).ToList();
        var edited = stale.Except(fresh.Keys).Where(name => DigestOf(name) != earlier.Files[name]).ToList();

        foreach (var name in stale.Except(edited).Prepend(lastFile))
        {
            Remove(name);
        }

        AtomicFile.RemoveDrafts(directory);
        StoredJson.Save(LedgerPath, new Ledger(Subject, fresh.UnionBy(kept, file => file.Key).ToDictionary()));
        foreach (var name in fresh.Keys.OrderBy(name => name == lastFile))
        {
            if (NeedsOnlyLastFile && name != lastFile)
            {
                SideFiles.Try(name, () => PutInPlace(name), warn);
            }
            else
            {
                PutInPlace(name);
            }
        }

        foreach (var name in edited)
        {
            warn($"{PathOf(name)} is from an earlier run. It is left, since it was edited.");
        }
    }

    private void PutInPlace(string name)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.Move(Path.Combine(Draft, name), PathOf(name), overwrite: true);
    }

    /// <summary>Removes a file, and the folders that it leaves empty.</summary>
    private void Remove(string name)
    {
        File.Delete(PathOf(name));
        for (var folder = Path.GetDirectoryName(name); !string.IsNullOrEmpty(folder); folder = Path.GetDirectoryName(folder))
        {
            AtomicFile.RemoveDrafts(PathOf(folder));
            var entry = new DirectoryInfo(PathOf(folder));
            if (entry.LinkTarget is not null || entry.EnumerateFileSystemInfos().Any())
            {
                return;
            }

            entry.Delete();
        }
    }

    private void RemoveDraft()
    {
        if (Directory.Exists(Draft))
        {
            Directory.Delete(Draft, recursive: true);
        }
    }

    // A ledger may have come with someone else's folder, and must not reach outside it.
    private bool IsHere(string name) =>
        !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..") && File.Exists(PathOf(name));

    private string DigestOf(string name) => Digest.OfFile(PathOf(name));

    private string PathOf(string name) => Path.Combine(directory, name);

    private sealed record Ledger(string? Subject, Dictionary<string, string> Files);
}

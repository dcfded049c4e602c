using System.Globalization;
using Microsoft.Data.Sqlite;
using MotionStream.Signals;

namespace MotionStream.Server.Catalogue;

/// <summary>
/// The SQLite catalogue, brought up to date as it opens. Every value in an interpolated statement becomes a parameter, so
/// users' text is never SQL. Safe to use from any thread, but not from the frame path: it waits for the disk.
/// </summary>
internal sealed class CatalogueDatabase : IDisposable
{
    private readonly SqliteConnection _connection;
    private readonly Lock _lock = new();
    private SqliteTransaction? _transaction;

    /// <exception cref="InvalidInputException">The catalogue cannot be opened, or is from a newer release.</exception>
    public CatalogueDatabase(DataFolder folder)
        : this(folder.Database, Migrations.All)
    {
    }

    internal CatalogueDatabase(string path, IReadOnlyList<string> migrations)
    {
        _connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            _connection.Open();
            Run("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON");
            InTransaction(() => Migrate(migrations));
        }
        catch (Exception error) when (error is SqliteException or InvalidInputException)
        {
            _connection.Dispose();
            throw new InvalidInputException($"{path}: the catalogue cannot be opened: {error.Message}", error);
        }
    }

    /// <returns>The number of rows changed.</returns>
    public int Execute(FormattableString statement)
    {
        lock (_lock)
        {
            using var command = Prepare(statement);
            return command.ExecuteNonQuery();
        }
    }

    public List<T> Query<T>(FormattableString statement, Func<SqliteDataReader, T> read)
    {
        lock (_lock)
        {
            using var command = Prepare(statement);
            using var rows = command.ExecuteReader();
            var results = new List<T>();
            while (rows.Read())
            {
                results.Add(read(rows));
            }

            return results;
        }
    }

    /// <summary>The answer of a statement that selects one integer.</summary>
    public long Number(FormattableString statement) => Query(statement, row => row.GetInt64(0)).Single();

    /// <summary>Does all of the work or none of it. Within another transaction, it is part of that one.</summary>
    public void InTransaction(Action work)
    {
        lock (_lock)
        {
            if (_transaction is not null)
            {
                work();
                return;
            }

            try
            {
                using var transaction = _transaction = _connection.BeginTransaction();
                work();
                transaction.Commit();
            }
            finally
            {
                _transaction = null;
            }
        }
    }

    /// <summary>Deleted rows are overwritten in the database itself, but linger in its log until that is emptied.</summary>
    public void PurgeLog() => Execute($"PRAGMA wal_checkpoint(TRUNCATE)");

    public void Dispose()
    {
        lock (_lock)
        {
            _connection.Dispose();
        }
    }

    private void Migrate(IReadOnlyList<string> migrations)
    {
        var version = (int)Number($"PRAGMA user_version");
        if (version > migrations.Count)
        {
            throw new InvalidInputException(
                $"a newer MotionStream wrote it (version {version}; this one reads up to {migrations.Count})");
        }

        for (; version < migrations.Count; version++)
        {
            Run($"{migrations[version]}; PRAGMA user_version = {version + 1}");
        }
    }

    private void Run(string ownScript)
    {
        using var command = new SqliteCommand(ownScript, _connection, _transaction);
        command.ExecuteNonQuery();
    }

    private SqliteCommand Prepare(FormattableString statement)
    {
        object[] names = [.. Enumerable.Range(0, statement.ArgumentCount).Select(index => $"$p{index}")];
        var command = new SqliteCommand(
            string.Format(CultureInfo.InvariantCulture, statement.Format, names), _connection, _transaction);
        foreach (var (name, value) in names.Zip(statement.GetArguments()))
        {
            command.Parameters.AddWithValue(
                (string)name, value is DateTimeOffset time ? time.ToUnixTimeMilliseconds() : value ?? DBNull.Value);
        }

        return command;
    }
}

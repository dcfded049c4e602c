namespace MotionStream.Server.Catalogue;

/// <summary>
/// The steps from an empty database to today's; its <c>user_version</c> counts those it has taken. A released step is never
/// changed. Instants are milliseconds since 1970, and seconds are on a glove's own time axis.
/// </summary>
internal static class Migrations
{
    public static IReadOnlyList<string> All { get; } =
    [
        """
        CREATE TABLE people (code TEXT PRIMARY KEY) STRICT;

        CREATE TABLE glove_settings (
            id TEXT PRIMARY KEY,
            name TEXT,
            person TEXT REFERENCES people ON DELETE SET NULL,
            model TEXT,
            switch_off_unused_sensors INTEGER NOT NULL DEFAULT 0,
            analysers TEXT
        ) STRICT;

        CREATE TABLE recordings (
            id TEXT PRIMARY KEY,
            name TEXT,
            person TEXT REFERENCES people ON DELETE CASCADE,
            note TEXT,
            started_at INTEGER NOT NULL,
            state TEXT NOT NULL,
            problem TEXT,
            bytes INTEGER NOT NULL,
            frames_dropped INTEGER NOT NULL,
            gloves TEXT NOT NULL
        ) STRICT;
        CREATE INDEX recordings_by_time ON recordings (started_at);

        -- Who wore each glove of a recording that has no one person.
        CREATE TABLE wearers (
            recording TEXT NOT NULL REFERENCES recordings ON DELETE CASCADE,
            glove TEXT NOT NULL,
            person TEXT NOT NULL REFERENCES people ON DELETE CASCADE,
            PRIMARY KEY (recording, glove)
        ) STRICT;

        -- A take without a recording has a file of its own; one without a label is a negative example.
        CREATE TABLE takes (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            label TEXT,
            glove TEXT NOT NULL,
            person TEXT REFERENCES people ON DELETE CASCADE,
            created_at INTEGER NOT NULL,
            recording TEXT REFERENCES recordings ON DELETE CASCADE,
            start_seconds REAL NOT NULL,
            end_seconds REAL NOT NULL
        ) STRICT;
        CREATE INDEX takes_by_recording ON takes (recording);

        CREATE TABLE models (
            id TEXT PRIMARY KEY,
            name TEXT NOT NULL,
            kind TEXT NOT NULL,
            created_at INTEGER NOT NULL,
            details TEXT
        ) STRICT;

        -- Whose takes a model was trained on.
        CREATE TABLE model_people (
            model TEXT NOT NULL REFERENCES models ON DELETE CASCADE,
            person TEXT NOT NULL REFERENCES people ON DELETE CASCADE,
            PRIMARY KEY (model, person)
        ) STRICT;

        CREATE TABLE events (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            at INTEGER NOT NULL,
            glove TEXT NOT NULL,
            person TEXT REFERENCES people ON DELETE CASCADE,
            recording TEXT REFERENCES recordings ON DELETE CASCADE,
            kind TEXT NOT NULL,
            movement TEXT,
            score INTEGER,
            json TEXT NOT NULL
        ) STRICT;
        CREATE INDEX events_by_person ON events (person, at);
        CREATE INDEX events_by_recording ON events (recording);

        -- In a cluster: the latest change to each thing that all nodes share, and how far each node's events have been copied.
        CREATE TABLE shared (kind TEXT NOT NULL, key TEXT NOT NULL, changed_at INTEGER NOT NULL, value TEXT, PRIMARY KEY (kind, key)) STRICT;
        CREATE TABLE peers (node TEXT PRIMARY KEY, last_event INTEGER NOT NULL) STRICT;
        """,
        """
        -- How a glove is worn, now and when it gave a take. A re-fit is JSON, with a quaternion for each turned sensor.
        ALTER TABLE glove_settings ADD COLUMN side TEXT;
        ALTER TABLE glove_settings ADD COLUMN refit TEXT;
        ALTER TABLE glove_settings ADD COLUMN exercise TEXT;
        ALTER TABLE takes ADD COLUMN side TEXT;
        ALTER TABLE takes ADD COLUMN refit TEXT;
        """,
    ];
}

CREATE TABLE quarantine (
    id           TEXT PRIMARY KEY,
    time         TEXT NOT NULL,
    state        TEXT NOT NULL,
    leased_until BIGINT NOT NULL DEFAULT 0,
    details      TEXT NOT NULL
);
CREATE INDEX quarantine_by_state ON quarantine (state, time);

-- Apart from its row, so that listing and changing state never touch large messages.
CREATE TABLE quarantine_message (
    id     TEXT PRIMARY KEY REFERENCES quarantine (id),
    sealed BLOB NOT NULL
);

CREATE TABLE audit (
    sequence   INTEGER PRIMARY KEY AUTOINCREMENT,
    once       TEXT NOT NULL UNIQUE,
    time       TEXT NOT NULL,
    event      TEXT NOT NULL,
    actor      TEXT NOT NULL,
    reference  TEXT NOT NULL,
    sender     TEXT NOT NULL,
    recipients TEXT NOT NULL,
    details    TEXT NOT NULL
);

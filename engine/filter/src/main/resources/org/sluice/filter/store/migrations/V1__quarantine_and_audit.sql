-- Format version 1, for SQLite and PostgreSQL. Never edit this file: a change is a new migration beside it.
-- Times are ISO 8601 in UTC, which sorts as text.

-- The keys that encrypt and sign, each sealed with the key in the key file.
CREATE TABLE data_key (
    number  INTEGER PRIMARY KEY,
    created TEXT NOT NULL,
    sealed  ${bytes} NOT NULL
);

-- Only what the queue is searched by. A decided message keeps its row for a while, without the last three columns.
CREATE TABLE quarantine (
    id         ${sortable} PRIMARY KEY,
    time       ${sortable} NOT NULL,
    expires    ${sortable} NOT NULL,
    state      TEXT NOT NULL,
    key_number INTEGER NOT NULL,
    severity   TEXT NOT NULL,
    rules      TEXT NOT NULL,
    addresses  TEXT NOT NULL,
    search     TEXT NOT NULL
);
CREATE INDEX quarantine_by_time ON quarantine (state, time, id);
CREATE INDEX quarantine_by_expiry ON quarantine (state, expires);
CREATE INDEX quarantine_by_rules ON quarantine (state, rules);

CREATE TABLE quarantine_content (
    id      ${sortable} PRIMARY KEY REFERENCES quarantine (id),
    details TEXT NOT NULL,
    dossier ${bytes} NOT NULL,
    message ${bytes} NOT NULL
);

-- Released mail, notices and digests that wait for a gateway to send them.
CREATE TABLE outbox (
    id           TEXT PRIMARY KEY,
    leased_until ${sortable} NOT NULL DEFAULT '',
    leased_by    TEXT NOT NULL DEFAULT '',
    time         ${sortable} NOT NULL,
    addresses    TEXT NOT NULL,
    key_number   INTEGER NOT NULL,
    letter       ${bytes} NOT NULL
);
CREATE INDEX outbox_by_turn ON outbox (leased_until, time);

CREATE TABLE audit (
    sequence    ${row_number} PRIMARY KEY,
    once        TEXT NOT NULL UNIQUE,
    time        ${sortable} NOT NULL,
    event       TEXT NOT NULL,
    actor       TEXT NOT NULL,
    reference   TEXT NOT NULL,
    policies    TEXT NOT NULL,
    details     TEXT NOT NULL,
    sender      TEXT NOT NULL,
    recipients  TEXT NOT NULL,
    subject     TEXT NOT NULL,
    comment     TEXT NOT NULL,
    key_number  INTEGER NOT NULL,
    hash        TEXT NOT NULL,
    people_hash TEXT NOT NULL
);
CREATE INDEX audit_by_time ON audit (time);
CREATE INDEX audit_by_reference ON audit (reference);

-- One row: where the chain of records starts and ends, signed, so that neither end can be cut off unseen.
CREATE TABLE audit_ends (
    start_sequence BIGINT NOT NULL,
    start_hash     TEXT NOT NULL,
    end_sequence   BIGINT NOT NULL,
    end_hash       TEXT NOT NULL,
    key_number     INTEGER NOT NULL,
    signature      TEXT NOT NULL
);

CREATE TABLE tally (
    kind  TEXT NOT NULL,
    hour  ${sortable} NOT NULL,
    name  TEXT NOT NULL,
    total BIGINT NOT NULL,
    PRIMARY KEY (kind, hour, name)
);

CREATE TABLE gateway (
    name     TEXT PRIMARY KEY,
    seen     ${sortable} NOT NULL,
    digest   TEXT NOT NULL,
    policies TEXT NOT NULL
);

-- When each job was last done that only one gateway should do.
CREATE TABLE chore (
    name TEXT PRIMARY KEY,
    done ${sortable} NOT NULL
);

CREATE TABLE reviewer (
    name     TEXT PRIMARY KEY,
    role     TEXT NOT NULL,
    email    TEXT NOT NULL,
    password TEXT NOT NULL
);

CREATE TABLE login_session (
    id      TEXT PRIMARY KEY,
    started ${sortable} NOT NULL,
    used    ${sortable} NOT NULL
);

CREATE TABLE login_attempt (
    who  TEXT NOT NULL,
    time ${sortable} NOT NULL
);
CREATE INDEX login_attempt_by_who ON login_attempt (who);

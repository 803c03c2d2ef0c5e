CREATE TABLE accounts (
    id            INTEGER PRIMARY KEY AUTOINCREMENT, -- So that no id is used twice.
    name          TEXT NOT NULL,
    name_key      TEXT NOT NULL COLLATE BINARY UNIQUE,
    spelling_key  TEXT NOT NULL COLLATE BINARY,
    address       TEXT NOT NULL,
    email_key     TEXT NOT NULL COLLATE BINARY UNIQUE,
    password_hash TEXT NOT NULL,
    key_version   TEXT -- Of the spelling key and the look-alike keys.
);
CREATE INDEX accounts_spelling_key ON accounts (spelling_key);
CREATE TABLE look_alike_keys (
    look_alike_key TEXT NOT NULL COLLATE BINARY UNIQUE,
    account        INTEGER NOT NULL REFERENCES accounts (id)
);
-- The look-alike keys that two accounts may share, such as those that a renewal adds.
CREATE TABLE old_names (
    look_alike_key TEXT NOT NULL COLLATE BINARY,
    account        INTEGER NOT NULL REFERENCES accounts (id),
    PRIMARY KEY (look_alike_key, account)
);

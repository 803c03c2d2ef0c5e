CREATE TABLE accounts (
    id            INTEGER PRIMARY KEY,
    name          TEXT NOT NULL,
    name_key      TEXT NOT NULL COLLATE BINARY UNIQUE,
    address       TEXT NOT NULL,
    email_key     TEXT NOT NULL COLLATE BINARY UNIQUE,
    password_hash TEXT NOT NULL
);
CREATE TABLE look_alike_keys (
    look_alike_key TEXT NOT NULL COLLATE BINARY UNIQUE,
    account        INTEGER NOT NULL REFERENCES accounts (id)
);

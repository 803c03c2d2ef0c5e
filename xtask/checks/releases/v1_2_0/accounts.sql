-- What the sign-up example of 1.2.0 stored. Every password is "correct", U+00A0, "horse".
-- The account "latter" was renamed from "former", and one account was deleted.
BEGIN TRANSACTION;
CREATE TABLE accounts (
    id            INTEGER PRIMARY KEY AUTOINCREMENT, -- So that no id is used twice.
    name          TEXT NOT NULL,
    name_key      TEXT NOT NULL COLLATE BINARY UNIQUE,
    spelling_key  TEXT NOT NULL COLLATE BINARY,
    address       TEXT NOT NULL,
    email_key     TEXT NOT NULL COLLATE BINARY UNIQUE,
    password_hash TEXT NOT NULL
);
INSERT INTO "accounts" VALUES(1,'Zoë.Martin','zoë.martin','zoë.martin','user0@example.org','user0@example.org','$argon2id$v=19$m=19456,t=2,p=1$S6E+pQgG+RfdB95xLYNsUQ$mf6QH4YLR/O95crKpB9iB6FSDKlUJjovI6PvI5bHzLA');
INSERT INTO "accounts" VALUES(2,'İlker','i̇lker','ilker','user1@example.org','user1@example.org','$argon2id$v=19$m=19456,t=2,p=1$6ulcwELPJyy6AOyNeSCDjw$fTvEXgfU4yufCt/D5+A32WQxCH6UnG7GRR2j6q03auk');
INSERT INTO "accounts" VALUES(3,'علی','علی','علی','user2@example.org','user2@example.org','$argon2id$v=19$m=19456,t=2,p=1$c6wW6lFkSVFYYbaWLjDuZA$pc+v+b97KIOsxqlLZhqG/IrCO7Qm/Yqb0eiuNMGyN8M');
INSERT INTO "accounts" VALUES(4,'martin','martin','martin','user3@example.org','user3@example.org','$argon2id$v=19$m=19456,t=2,p=1$yTNeVW6giaeOafAXnkPYfw$Lni04KFRbZzN3LdUPfZL7LQ5yQWgCbbmG6F6gN0r/zY');
INSERT INTO "accounts" VALUES(5,'Νίκος','νίκος','νικοσ','user4@example.org','user4@example.org','$argon2id$v=19$m=19456,t=2,p=1$drVl7HQwm7S4W3DX4fb/ag$yQw3QBtzVqVR19mW7x00pRGvC6yVH5UG5xwLCx1ccC8');
INSERT INTO "accounts" VALUES(6,'سارة','سارة','ساره','user5@example.org','user5@example.org','$argon2id$v=19$m=19456,t=2,p=1$TVpNK9/z5vEP97OYfsrQkw$A6gLo8izzCcTK8VDj3/0yAmTJr//4tWnWFmXgAYBRR0');
INSERT INTO "accounts" VALUES(7,'فاطمة','فاطمة','فاطمه','user6@example.org','user6@example.org','$argon2id$v=19$m=19456,t=2,p=1$2KopPG7EbccuS0teYWktVA$k+vV4yRtdFkZWoGoW42JwjfG+lQI8KEOWNNo4sXyGAM');
INSERT INTO "accounts" VALUES(8,'آمنة','آمنة','امنه','user7@example.org','user7@example.org','$argon2id$v=19$m=19456,t=2,p=1$iFV2qVczHx8kKN3A+Y/3BA$dVlkilYpUgNiH1xHdprrNYGqFwME4HZrom0izyiNHps');
INSERT INTO "accounts" VALUES(9,'Đặng','đặng','đặng','user8@example.org','user8@example.org','$argon2id$v=19$m=19456,t=2,p=1$rgqqXh+IPCSBP4vUjVZ6Gg$69CSHQTRW2V1vI2OicnBRoUVRkidk+SQQTxg2CUDgdQ');
INSERT INTO "accounts" VALUES(10,'जोशी','जोशी','जोशी','user9@example.org','user9@example.org','$argon2id$v=19$m=19456,t=2,p=1$CRJECChYOavpD2kYjBSXcA$B0sYJnQGF3aksXr4uWgsKiyNTiVgZo3xO0R/MwRf7xs');
INSERT INTO "accounts" VALUES(11,'ৰাম','ৰাম','রাম','user10@example.org','user10@example.org','$argon2id$v=19$m=19456,t=2,p=1$86h6+yamKGqtDeqMZUFHDw$VllP3mf4XjJ2F23iRTtMFgzxA+eLteAAp7kbPyDt8s8');
INSERT INTO "accounts" VALUES(12,'o''brien','o''brien','o''brien','user11@example.org','user11@example.org','$argon2id$v=19$m=19456,t=2,p=1$WQ3UIMXpVnsDpsNgWyrW/w$aSBRYOq91EXiQix3ieLjQghZ68C6LQMOiWjScrJUfgY');
INSERT INTO "accounts" VALUES(13,'latter','latter','latter','user12@example.org','user12@example.org','$argon2id$v=19$m=19456,t=2,p=1$DglV3l9Dy7nPQFJVp2tbBA$PTrhzIiIW+04i8IdSx3uVMPn8jZP7Ox4z8Sxn1grU+0');
CREATE TABLE key_version (version TEXT NOT NULL);
INSERT INTO "key_version" VALUES('username/lowercase/strict-4180000.2');
CREATE TABLE look_alike_keys (
    look_alike_key TEXT NOT NULL COLLATE BINARY UNIQUE,
    account        INTEGER NOT NULL REFERENCES accounts (id)
);
INSERT INTO "look_alike_keys" VALUES('zoë.rnartin',1);
INSERT INTO "look_alike_keys" VALUES('zoë.martin',1);
INSERT INTO "look_alike_keys" VALUES('i̇lker',2);
INSERT INTO "look_alike_keys" VALUES('l̇lker',2);
INSERT INTO "look_alike_keys" VALUES('ilker',2);
INSERT INTO "look_alike_keys" VALUES('على',3);
INSERT INTO "look_alike_keys" VALUES('Rىلع',3);
INSERT INTO "look_alike_keys" VALUES('rnartin',4);
INSERT INTO "look_alike_keys" VALUES('víĸoσ',5);
INSERT INTO "look_alike_keys" VALUES('níĸoσ',5);
INSERT INTO "look_alike_keys" VALUES('viĸoo',5);
INSERT INTO "look_alike_keys" VALUES('سlرö',6);
INSERT INTO "look_alike_keys" VALUES('Röرlس',6);
INSERT INTO "look_alike_keys" VALUES('سlرo',6);
INSERT INTO "look_alike_keys" VALUES('Roرlس',6);
INSERT INTO "look_alike_keys" VALUES('فlطمö',7);
INSERT INTO "look_alike_keys" VALUES('Röمطlف',7);
INSERT INTO "look_alike_keys" VALUES('فlطمo',7);
INSERT INTO "look_alike_keys" VALUES('Roمطlف',7);
INSERT INTO "look_alike_keys" VALUES('l̃منö',8);
INSERT INTO "look_alike_keys" VALUES('Röنمl̃',8);
INSERT INTO "look_alike_keys" VALUES('lمنo',8);
INSERT INTO "look_alike_keys" VALUES('Roنمl',8);
INSERT INTO "look_alike_keys" VALUES('d̵ặng',9);
INSERT INTO "look_alike_keys" VALUES('जोशी',10);
INSERT INTO "look_alike_keys" VALUES('রাম',11);
INSERT INTO "look_alike_keys" VALUES('o''brien',12);
INSERT INTO "look_alike_keys" VALUES('forrner',13);
INSERT INTO "look_alike_keys" VALUES('latter',13);
CREATE TABLE old_names (
    look_alike_key TEXT NOT NULL COLLATE BINARY,
    account        INTEGER NOT NULL REFERENCES accounts (id),
    PRIMARY KEY (look_alike_key, account)
);
CREATE INDEX accounts_spelling_key ON accounts (spelling_key);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('accounts',14);
COMMIT;

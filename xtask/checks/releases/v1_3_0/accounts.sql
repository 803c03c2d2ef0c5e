-- What the sign-up example of 1.3.0 stored. Every password is "correct", U+00A0, "horse".
-- The account "latter" was renamed from "former", and one account was deleted.
BEGIN TRANSACTION;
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
INSERT INTO "accounts" VALUES(1,'Zoë.Martin','zoë.martin','zoë.martin','user0@example.org','user0@example.org','$argon2id$v=19$m=19456,t=2,p=1$jg/6/vwAywUqIbiv7Y2bGg$m5LG00H0IHpo8w0bYF6M9/+JtXPk8qGC6cOBLPvsNFg','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(2,'İlker','i̇lker','ilker','user1@example.org','user1@example.org','$argon2id$v=19$m=19456,t=2,p=1$NwUKy5pzFC9FIqGRHfiF7w$d0sQrTf1z0NE9d3nRX3/WiEWqvL5zNJd9o962l1HFCk','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(3,'علی','علی','علی','user2@example.org','user2@example.org','$argon2id$v=19$m=19456,t=2,p=1$kC7ujWtkE/HlEIS+rq0KOA$ljwRI7ANbrjnPIvcZMN+e2Ak0BtfSWq86HMh3nfJyvM','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(4,'martin','martin','martin','user3@example.org','user3@example.org','$argon2id$v=19$m=19456,t=2,p=1$zicXlsZMJMYRQ6Ob18rHgg$FwuVx7kNO48/RhNpkCqUyZvKHTYo99YcGvzXyNTaZUQ','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(5,'Νίκος','νίκος','νικοσ','user4@example.org','user4@example.org','$argon2id$v=19$m=19456,t=2,p=1$/09abLyopF1IAJQrsJiQ6Q$WPBM48MRGiISqYbK/UuGDOCa9/pfS9Ypm+JmQbhuLaQ','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(6,'سارة','سارة','ساره','user5@example.org','user5@example.org','$argon2id$v=19$m=19456,t=2,p=1$YTv6tI3d5ikdQkTcVEsFuQ$FMQKiqXzRSWJfqJRa+POwUEUnZY5jhGiNVLVlvdLSpA','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(7,'فاطمة','فاطمة','فاطمه','user6@example.org','user6@example.org','$argon2id$v=19$m=19456,t=2,p=1$3gu5F+tLADBFlQqCc+CXdA$Wrt9b94Gvr9CUxcTfmRNPhqy/1SvpgDcHNLQNTc8wWs','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(8,'آمنة','آمنة','امنه','user7@example.org','user7@example.org','$argon2id$v=19$m=19456,t=2,p=1$klwsio4w0/9EnH6efafJWw$pSzQ1OTrnwwrfSJQydRvhZZF9TVDcZQTBAeO0XDutB0','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(9,'Đặng','đặng','đặng','user8@example.org','user8@example.org','$argon2id$v=19$m=19456,t=2,p=1$APpGVnpVKbZe1Uru+uFxtQ$RBabSUqFNqle2Gp+7A2n8SZ0VG571h5PTXd5MgYjY5g','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(10,'जोशी','जोशी','जोशी','user9@example.org','user9@example.org','$argon2id$v=19$m=19456,t=2,p=1$vION5NuAMZV/BRoxne0slA$iqHOzKQ3FqwIR44oIPHe0Z7Dzr2R5sqHqcha/zNrYOA','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(11,'ৰাম','ৰাম','রাম','user10@example.org','user10@example.org','$argon2id$v=19$m=19456,t=2,p=1$NumsDkkkBj+oLNTnoRWXEA$BIo9/kTEOymGfU3HKf7NMj6elEqt45MwC59I37pUPKs','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(12,'o''brien','o''brien','o''brien','user11@example.org','user11@example.org','$argon2id$v=19$m=19456,t=2,p=1$LvEFj1uPVZzlGO8WXKjAVg$tXup+HVa8AKFgU+eL4DKJgj+sbl6jQkfyjF86qKFiII','username/lowercase/strict-4180000.3');
INSERT INTO "accounts" VALUES(13,'latter','latter','latter','user12@example.org','user12@example.org','$argon2id$v=19$m=19456,t=2,p=1$dg88R3WxiaAR9PZujDouNw$r+dGywsnyxuC6FVE7pU/ZC9fyjm7pALfCOt5VtpDclc','username/lowercase/strict-4180000.3');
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
INSERT INTO "look_alike_keys" VALUES('سlرo',6);
INSERT INTO "look_alike_keys" VALUES('Röرlس',6);
INSERT INTO "look_alike_keys" VALUES('Roرlس',6);
INSERT INTO "look_alike_keys" VALUES('فlطمö',7);
INSERT INTO "look_alike_keys" VALUES('فlطمo',7);
INSERT INTO "look_alike_keys" VALUES('Röمطlف',7);
INSERT INTO "look_alike_keys" VALUES('Roمطlف',7);
INSERT INTO "look_alike_keys" VALUES('l̃منö',8);
INSERT INTO "look_alike_keys" VALUES('lمنo',8);
INSERT INTO "look_alike_keys" VALUES('Röنمl̃',8);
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

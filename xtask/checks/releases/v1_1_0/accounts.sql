-- What the sign-up example of 1.1.0 stored. Every password is "correct", U+00A0, "horse".
BEGIN TRANSACTION;
CREATE TABLE accounts (
    id            INTEGER PRIMARY KEY,
    name          TEXT NOT NULL,
    name_key      TEXT NOT NULL COLLATE BINARY UNIQUE,
    spelling_key  TEXT NOT NULL COLLATE BINARY,
    address       TEXT NOT NULL,
    email_key     TEXT NOT NULL COLLATE BINARY UNIQUE,
    password_hash TEXT NOT NULL
);
INSERT INTO "accounts" VALUES(1,'Zoë.Martin','zoë.martin','zoë.martin','user0@example.org','user0@example.org','$argon2id$v=19$m=19456,t=2,p=1$GrQKE8ttC/uIn1qx9JZgKg$PZC5WXcdbjDWVVHmK/p+S0ftKCDLAMRQm4qCwGlZmco');
INSERT INTO "accounts" VALUES(2,'İlker','i̇lker','ilker','user1@example.org','user1@example.org','$argon2id$v=19$m=19456,t=2,p=1$DdvNn3Hp7owgC904xgP3hg$Z6k7bPIu1pRilnLNrRL403dLJM9WZRk1xkkWWH/Jfi8');
INSERT INTO "accounts" VALUES(3,'علی','علی','علی','user2@example.org','user2@example.org','$argon2id$v=19$m=19456,t=2,p=1$d9U/uLHEmXbpI15TKd6YNA$orFOcwfejgCD/TWKp4MEIoIm0o7TK7a07E0b4BOOqYA');
INSERT INTO "accounts" VALUES(4,'martin','martin','martin','user3@example.org','user3@example.org','$argon2id$v=19$m=19456,t=2,p=1$7iH2uVFKw8Y9ECvFasicag$LRQamowKZDWNikY2jEZpdtETHIcN94WzUhPxXd1QdDs');
INSERT INTO "accounts" VALUES(5,'Νίκος','νίκος','νικοσ','user4@example.org','user4@example.org','$argon2id$v=19$m=19456,t=2,p=1$r7rmZyKyhSOpiUSitZeYWw$bbg2Afry7RiAHkpQhF87eA09AAFQSdYqQKfJyqLXkMg');
INSERT INTO "accounts" VALUES(6,'سارة','سارة','سارة','user5@example.org','user5@example.org','$argon2id$v=19$m=19456,t=2,p=1$SDeqtLi14/GdUIevJOAyxA$HrD96nUbm3yVzNs1OqrNKIfZg0zdp4TKQIyNwT5wsng');
INSERT INTO "accounts" VALUES(7,'ساره','ساره','ساره','user6@example.org','user6@example.org','$argon2id$v=19$m=19456,t=2,p=1$SU9dZ6xrMLzcHD7b+pHzKw$bc8JMd2dJrl9K7NCOF9AgQjvg9iiHafskYwavgg9/gk');
INSERT INTO "accounts" VALUES(8,'فاطمة','فاطمة','فاطمة','user7@example.org','user7@example.org','$argon2id$v=19$m=19456,t=2,p=1$Vjg9s/2eO4EkvleHKQC6ag$6QegUzBddP+NEYERI3nNbEm/mTXKJ5IS7+SA9asXcpA');
INSERT INTO "accounts" VALUES(9,'آمنة','آمنة','آمنة','user8@example.org','user8@example.org','$argon2id$v=19$m=19456,t=2,p=1$aRZ9os+uomW7Jr7yz4bpVw$YqR/I8nBUuhVqRmTaRzXsGu9119aEB7RrdEV0/00jzE');
INSERT INTO "accounts" VALUES(10,'Đặng','đặng','đặng','user9@example.org','user9@example.org','$argon2id$v=19$m=19456,t=2,p=1$Mc54Jhb3MSogUuMtyqSZQw$PrPNkUZx1QZQXSVz6hgTQ/On0it2Oq/Sz3FkzqTeVqU');
INSERT INTO "accounts" VALUES(11,'जोशी','जोशी','जोशी','user10@example.org','user10@example.org','$argon2id$v=19$m=19456,t=2,p=1$Uy4oHer+9G83bwYDCbSmaA$iEzO3szfg+ZjQsBpoFgQLIf3uxyn806gu+2EmJeW9DY');
INSERT INTO "accounts" VALUES(12,'ৰাম','ৰাম','ৰাম','user11@example.org','user11@example.org','$argon2id$v=19$m=19456,t=2,p=1$ywunTQZHN/Fh8U02eCqp0g$LQkvRkSLb+x+9cVPlnw5Oic/StZTPYizPc8OISqi00Q');
INSERT INTO "accounts" VALUES(13,'o''brien','o''brien','o''brien','user12@example.org','user12@example.org','$argon2id$v=19$m=19456,t=2,p=1$jHB1pS5PisatrVgCZ+634g$+OkQHy9Dcubsd1V6vqHW6KHe7rBgfvBYdiavo+JpF8g');
CREATE TABLE key_version (version TEXT NOT NULL);
INSERT INTO "key_version" VALUES('username/lowercase/strict-3180000.1');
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
INSERT INTO "look_alike_keys" VALUES('سlرo',7);
INSERT INTO "look_alike_keys" VALUES('Roرlس',7);
INSERT INTO "look_alike_keys" VALUES('فlطمö',8);
INSERT INTO "look_alike_keys" VALUES('Röمطlف',8);
INSERT INTO "look_alike_keys" VALUES('l̃منö',9);
INSERT INTO "look_alike_keys" VALUES('Röنمl̃',9);
INSERT INTO "look_alike_keys" VALUES('d̵ặng',10);
INSERT INTO "look_alike_keys" VALUES('जोशी',11);
INSERT INTO "look_alike_keys" VALUES('রাম',12);
INSERT INTO "look_alike_keys" VALUES('o''brien',13);
CREATE TABLE old_names (
    look_alike_key TEXT NOT NULL COLLATE BINARY,
    account        INTEGER NOT NULL REFERENCES accounts (id),
    PRIMARY KEY (look_alike_key, account)
);
CREATE INDEX accounts_spelling_key ON accounts (spelling_key);
COMMIT;

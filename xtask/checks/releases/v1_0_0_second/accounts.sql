-- What the second release's sign-up example stored. Every password is "correct", U+00A0, "horse".
BEGIN TRANSACTION;
CREATE TABLE accounts (
    id            INTEGER PRIMARY KEY,
    name          TEXT NOT NULL,
    name_key      TEXT NOT NULL COLLATE BINARY UNIQUE,
    address       TEXT NOT NULL,
    email_key     TEXT NOT NULL COLLATE BINARY UNIQUE,
    password_hash TEXT NOT NULL
);
INSERT INTO "accounts" VALUES(1,'Zoë.Martin','zoë.martin','Zoe@xn--fa-hia.example','zoe@faß.example','$argon2id$v=19$m=19456,t=2,p=1$IcyMcOzW2eMJ5dsnaqlM7w$BeXIVvIEGwcKRXmph/hl+8a+8bFT1cmGZi1f7wgfDgw');
INSERT INTO "accounts" VALUES(2,'martin','martin','martin@localhost','martin@localhost','$argon2id$v=19$m=19456,t=2,p=1$xjY/1xd1w2/uEMhE04dbew$ej2SRe50OnE+gTSsgpiN5/oASTUp94cKnyuEz+by1fo');
INSERT INTO "accounts" VALUES(3,'İlker','i̇lker','person2@example.org','person2@example.org','$argon2id$v=19$m=19456,t=2,p=1$FOvziUssBucstSvoGlRw0w$MXqWIAl4aBejgOKTbx2I0vKTE7CAYhMxqsgyCRycKYI');
INSERT INTO "accounts" VALUES(4,'Νίκος','νίκος','person3@example.org','person3@example.org','$argon2id$v=19$m=19456,t=2,p=1$ybS4su4Ba6R5uWQI+lAXVA$/uRBRZrxxSaZcjDTSnJptdm9tHfle788XU+7k3byC7k');
INSERT INTO "accounts" VALUES(5,'Νικος','νικος','person4@example.org','person4@example.org','$argon2id$v=19$m=19456,t=2,p=1$WNWQaFdDxFwsJN4TzxLd5Q$jpchy53IIJb1NR8VnROrIz5QXagKyZZtqN46dWVNRIc');
INSERT INTO "accounts" VALUES(6,'Straße','straße','person5@example.org','person5@example.org','$argon2id$v=19$m=19456,t=2,p=1$nI5VzK0F7YF8Pk3tWC3Y5w$tIUf5pstNf5zS4WxyjX9jcIw8fe/JEn2kp9edCJqreI');
INSERT INTO "accounts" VALUES(7,'علی','علی','person7@example.org','person7@example.org','$argon2id$v=19$m=19456,t=2,p=1$h1VvGbBvH7yc6rZr5t7QeQ$JGDXfQLh8snPtWxR5vUXG0mZtw4eROnlPCD+ujI30BM');
INSERT INTO "accounts" VALUES(8,'o''brien','o''brien','person8@example.org','person8@example.org','$argon2id$v=19$m=19456,t=2,p=1$LA4RTu1hNVPLEOJLdhiTBA$SyaFo+URTcs2jmVF9qOjqV6+aEqsSyn3gXI8LvNcowg');
INSERT INTO "accounts" VALUES(9,'Ștefan','ștefan','person9@example.org','person9@example.org','$argon2id$v=19$m=19456,t=2,p=1$0+Ll5mtYR0oB6FY0K9TyWw$RZGz8hSDBUjrTgNFfCKgZ1B1ENEcjrQa68wItb8ImHM');
INSERT INTO "accounts" VALUES(10,'สมศรีน้ำ','สมศรีน้ํา','person10@example.org','person10@example.org','$argon2id$v=19$m=19456,t=2,p=1$wHlNc1mi9phhRhl81rNxyA$ehIcBkjfViCIrs+LQ85Mdyb33AV5w5cEWaTjhY7vepw');
INSERT INTO "accounts" VALUES(11,'राहुल','राहुल','person11@example.org','person11@example.org','$argon2id$v=19$m=19456,t=2,p=1$JqNLYMSy9TelEPUVp3eGyg$wUtRwSYiw/pVuT2qPjp3MFk1WzNAS9zuGCDhju+851Q');
INSERT INTO "accounts" VALUES(12,'Алёна','алёна','person12@example.org','person12@example.org','$argon2id$v=19$m=19456,t=2,p=1$l3PpvFSNqbQrvAoO8i2RSg$6Vq9oHRzo5JmXIr0D6j5OVHWonb8zyk8ulEyN6f5WIE');
INSERT INTO "accounts" VALUES(13,'Алена','алена','person13@example.org','person13@example.org','$argon2id$v=19$m=19456,t=2,p=1$GT2zU08y3k/b/WhEin7Xbg$UNIqKnYCESXo5ICx77edju91P+brNwz/TdOBlkKLpa0');
INSERT INTO "accounts" VALUES(14,'4dm1n','4dm1n','person14@example.org','person14@example.org','$argon2id$v=19$m=19456,t=2,p=1$A58sYyhtoh6uoaRD9XlyXg$6Ji/ifOOdJ/MPCveyf24S0y8A/3aeuB7SrNgEZRt/vQ');
INSERT INTO "accounts" VALUES(15,'山田太郎','山田太郎','person15@example.org','person15@example.org','$argon2id$v=19$m=19456,t=2,p=1$kEhSPnKwenHgHdiQEfStDg$LFZvqWcQrK1ejY26geU5q0b/A5IVC0SjqleftY/2GRA');
INSERT INTO "accounts" VALUES(16,'דנה','דנה','person16@example.org','person16@example.org','$argon2id$v=19$m=19456,t=2,p=1$kOIZD0mFC4kScWb5lbrQhg$q+ZN2UOgi+XYynERaX5kp2TRss3mtsUHPlZacHfbr7s');
CREATE TABLE look_alike_keys (
    look_alike_key TEXT NOT NULL COLLATE BINARY UNIQUE,
    account        INTEGER NOT NULL REFERENCES accounts (id)
);
INSERT INTO "look_alike_keys" VALUES('zoë.rnartin',1);
INSERT INTO "look_alike_keys" VALUES('zoë.martin',1);
INSERT INTO "look_alike_keys" VALUES('rnartin',2);
INSERT INTO "look_alike_keys" VALUES('i̇lker',3);
INSERT INTO "look_alike_keys" VALUES('l̇lker',3);
INSERT INTO "look_alike_keys" VALUES('ilker',3);
INSERT INTO "look_alike_keys" VALUES('víĸoσ',4);
INSERT INTO "look_alike_keys" VALUES('níĸoσ',4);
INSERT INTO "look_alike_keys" VALUES('viĸoσ',5);
INSERT INTO "look_alike_keys" VALUES('niĸoσ',5);
INSERT INTO "look_alike_keys" VALUES('strasse',6);
INSERT INTO "look_alike_keys" VALUES('على',7);
INSERT INTO "look_alike_keys" VALUES('Rىلع',7);
INSERT INTO "look_alike_keys" VALUES('o''brien',8);
INSERT INTO "look_alike_keys" VALUES('ștefan',9);
INSERT INTO "look_alike_keys" VALUES('สฆศรีน้̊า',10);
INSERT INTO "look_alike_keys" VALUES('र𑧑हुल',11);
INSERT INTO "look_alike_keys" VALUES('aлëʜa',12);
INSERT INTO "look_alike_keys" VALUES('aлeʜa',13);
INSERT INTO "look_alike_keys" VALUES('4drnln',14);
INSERT INTO "look_alike_keys" VALUES('山田太郎',15);
INSERT INTO "look_alike_keys" VALUES('דנה',16);
INSERT INTO "look_alike_keys" VALUES('Rהנד',16);
COMMIT;

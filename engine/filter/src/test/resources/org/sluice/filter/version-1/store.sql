PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE IF NOT EXISTS "schema_history" (
    "installed_rank" INT NOT NULL PRIMARY KEY,
    "version" VARCHAR(50),
    "description" VARCHAR(200) NOT NULL,
    "type" VARCHAR(20) NOT NULL,
    "script" VARCHAR(1000) NOT NULL,
    "checksum" INT,
    "installed_by" VARCHAR(100) NOT NULL,
    "installed_on" TEXT NOT NULL DEFAULT (strftime('%Y-%m-%d %H:%M:%f','now')),
    "execution_time" INT NOT NULL,
    "success" BOOLEAN NOT NULL
);
INSERT INTO schema_history VALUES(1,'1','quarantine and audit','SQL','V1__quarantine_and_audit.sql',-120208093,'','2026-12-21 17:10:22.146',14,1);
CREATE TABLE data_key (
    number  INTEGER PRIMARY KEY,
    created TEXT NOT NULL,
    sealed  BLOB NOT NULL
);
INSERT INTO data_key VALUES(1,'2026-12-21T17:10:22.207Z',X'01c0e67338256b92a025ed20374efefcaef93649bf142d136689af211bb08cb6c26315145d0cdbf194a2039adb047022e7f7a42cf842ac934f4b0ade28');
INSERT INTO data_key VALUES(2,'2026-12-21T17:10:23.460Z',X'0148ae0f8436585aeb2ef72cf1a64863913cb7f61418cc8c2c7a0ceb973efbf57aa0a48b24d7ddface79be0119fddf91171b8ebbf9e3cb552198be254d');
CREATE TABLE quarantine (
    id         TEXT PRIMARY KEY,
    time       TEXT NOT NULL,
    expires    TEXT NOT NULL,
    state      TEXT NOT NULL,
    key_number INTEGER NOT NULL,
    severity   TEXT NOT NULL,
    rules      TEXT NOT NULL,
    addresses  TEXT NOT NULL,
    search     TEXT NOT NULL
);
INSERT INTO quarantine VALUES('82c87659978ee007','2026-12-21T17:10:23.173Z','2127-03-07T17:10:23.172Z','held',1,'high',' hipaa/patient_health_information hipaa/patient_number ',' held@corp.test someone@outside.test ','82c87659978ee007 held@corp.test someone@outside.test referral');
INSERT INTO quarantine VALUES('bbd312024ed1bdd5','2026-12-21T17:10:23.492Z','2127-03-07T17:10:23.491Z','released',2,'high','','','');
INSERT INTO quarantine VALUES('794e7621acdafc3f','2026-12-21T17:10:23.549Z','2127-03-07T17:10:23.547Z','rejected',2,'high','','','');
INSERT INTO quarantine VALUES('9a9c64ae92f73b68','2026-12-21T17:10:23.621Z','2127-03-07T17:10:23.621Z','deleted',2,'high','','','');
CREATE TABLE quarantine_content (
    id      TEXT PRIMARY KEY REFERENCES quarantine (id),
    details TEXT NOT NULL,
    dossier BLOB NOT NULL,
    message BLOB NOT NULL
);
INSERT INTO quarantine_content VALUES('82c87659978ee007','{"id":"82c87659978ee007","time":"2026-12-21T17:10:23.173Z","sender":"held@corp.test","recipients":["someone@outside.test"],"subject":"Referral","size":89,"policyDigest":"4d26a556af9948d1","report":{"action":"quarantine","violations":[{"policy":"hipaa","title":"HIPAA","rule":"patient_health_information","description":"Health information about an identified person","severity":"high","action":"quarantine","remediation":"Use the patient portal or your organisation''s secure messaging, or leave out who the patient is.","counts":{"medical_term":1,"mrn":1,"person_name":1},"control":"45 CFR 164.502(a), 164.312(e)(1)","metadata":{},"headers":{}},{"policy":"hipaa","title":"HIPAA","rule":"patient_number","description":"A medical record or health plan number","severity":"medium","action":"tag","remediation":"Check that the recipient takes part in this patient''s care or its payment.","counts":{"mrn":1},"control":"45 CFR 164.514(b)(2)(i)(H), (I)","metadata":{},"headers":{}}],"findings":[{"scanner":"medical_term","label":"health information","part":"body","location":"line 1","start":57,"end":65,"confidence":0.8,"value":"****","why":["is a listed term","after ''diagnosed''"],"rules":["hipaa/patient_health_information"]},{"scanner":"person_name","label":"name","part":"body","location":"line 1","start":8,"end":22,"confidence":0.88,"value":"****","why":["a known given name, then a known surname","after ''patient''"],"rules":["hipaa/patient_health_information"]},{"scanner":"mrn","label":"medical record number","part":"body","location":"line 1","start":28,"end":36,"confidence":0.85,"value":"****","why":["has the right form","after ''mrn''"],"rules":["hipaa/patient_health_information","hipaa/patient_number"]}],"unscanned":[]},"hold":{"expires":"2127-03-07T17:10:23.172Z","tellsSender":true,"senderMayRelease":true}}',X'0108a4634ab7dcef2844918691391d74d67a9ce4f574d40e9a195343eb2eb404289cf3343fbec6057ceee130ee2ac522697e99b8f13ab28b0c7c9a856c4767dfcf21ac23b1764ccdce517257abbab15bdc04713b1c4c381993058edcde861a75b6c50560bcca8ebe209a32c3e852aa6d013b974768961210c667763bd2201ad3e39e7a51d35ff7da5d4d98abb9314e90b8bbd7a3dc40914f4400f317d2eed97cb0aab5f11175466e752a3fc0050ce9bedbf76bc550925895b55443eda6b1a08fcee247eeb3427fdf74840ad248927aaca590eb4f2f6d02305baaa1b81d649745855603f76a5e067734c7cf48b498fd52a599a526e4e55a9a52122ee67cbb92c82e6481e20270bb55d38e3187f80977d6c4e51cec12e232ee49ee46a786e4f171f63914b8448977960b0f164ff8c75270bd90e5a6f7c3898e9b5dfaad4a6571e7df647185de12cddfb95f1fc378a23cacc472499d4b5889e578ab2c71a53bf78d0322e57884fb6cd861d5e0d9eee1c6a23f8de7d7c3c7b3b2c22fc57c7d9322a90ef2207e7d6131680c406407a61d27934cdb2635bbf3b2873d746f17ba41ba0d489d7b0306684e4d6cdd310562bce378958483428598b96e1bdc94a76d42d5cd8fa4b6ac3a8d66dea38fa421c9339c400540ca2af2c7afe349866127e942d05c1af9298e00f826949775969d8ddf6ad117b295bef59d591f3e1346db760c7692f2c87e9a3e336c61776f180034ce3cc7ebbe9f2a7a62ee5f58214c4cee9ffb27c29c09658a39728b8b1f070f9ba9900ad99e5f451fc37916647a79475bedbeca4e5e6e8b642630de8bd3f05712de0aa9588d30b82c0ca9731b24be3805e0e5d61bf236432ea0d4fca9d6b69504548f1e634acdd241a6ed6b59a9284d085331cd437c2507f6e71d815172575aef989233f81a84ea3a0be4ca8ff585bdbc077f27056ef92b4fe811ac0e9b225e5874913d11d8f423c9019a8cfc651eca94de1151a60e5044194e8cc2d3c6e7851ce883cb054afb326b427c32a86554f29cfdd9ce4ccfd7215ea166ab4a06f12456952f122f60dc8b16b2df00e453fdc2b8e28aee111579072a5a62e2ccbbf7889bf7bc8a4256811d4876eb3772dbd45f607188df592d7eb8409d6a5655f405',X'0128cc8904b75ca22d5bc6d2f8ac6de6440e877399a840d0334f46586077ea95a95df4c47cc3c088538880c70443efd58d16abb8aa76c35444c3970b4fa01bdec59e34e65c347d125eee561e35f1a09519e82b75e94cbafb41ad0951c11e7e4b527cd28e505e625d604b4bcfa67c78131d1436dc758e');
INSERT INTO quarantine_content VALUES('bbd312024ed1bdd5','{"id":"bbd312024ed1bdd5","time":"2026-12-21T17:10:23.492Z","sender":"released@corp.test","recipients":["someone@outside.test"],"subject":"Referral","size":89,"policyDigest":"4d26a556af9948d1","report":{"action":"quarantine","violations":[{"policy":"hipaa","title":"HIPAA","rule":"patient_health_information","description":"Health information about an identified person","severity":"high","action":"quarantine","remediation":"Use the patient portal or your organisation''s secure messaging, or leave out who the patient is.","counts":{"medical_term":1,"mrn":1,"person_name":1},"control":"45 CFR 164.502(a), 164.312(e)(1)","metadata":{},"headers":{}},{"policy":"hipaa","title":"HIPAA","rule":"patient_number","description":"A medical record or health plan number","severity":"medium","action":"tag","remediation":"Check that the recipient takes part in this patient''s care or its payment.","counts":{"mrn":1},"control":"45 CFR 164.514(b)(2)(i)(H), (I)","metadata":{},"headers":{}}],"findings":[{"scanner":"medical_term","label":"health information","part":"body","location":"line 1","start":57,"end":65,"confidence":0.8,"value":"****","why":["is a listed term","after ''diagnosed''"],"rules":["hipaa/patient_health_information"]},{"scanner":"person_name","label":"name","part":"body","location":"line 1","start":8,"end":22,"confidence":0.88,"value":"****","why":["a known given name, then a known surname","after ''patient''"],"rules":["hipaa/patient_health_information"]},{"scanner":"mrn","label":"medical record number","part":"body","location":"line 1","start":28,"end":36,"confidence":0.85,"value":"****","why":["has the right form","after ''mrn''"],"rules":["hipaa/patient_health_information","hipaa/patient_number"]}],"unscanned":[]},"hold":{"expires":"2127-03-07T17:10:23.491Z","tellsSender":true,"senderMayRelease":true}}',X'01ca1c5bb058be8ca3b954b4c773e0e877de73d820d94e083901dfa45dee4af9af92f3e690639aea95df6205b3cf895a0a710aadf9499804c7a961d8ba864e2d1125154953813f03b33001afa08fb45131073087eed805834db0b1573251b804f617834b1040cdc90ae5b082b97de9830f2cf30ce224714bab36a401017dc15abf4429a82b64ce4f3aba86ba4599ca92566afc6d34fcbad278e671f3a02577005b8033ab74ac04cdd5b0fdc7ad454d8cd0b164dad43b2f34e59dcc736d985cf6c87d2ee60772d2625035492c0adb0807e0fc03aee3a6914af4e1def76929979d4c7ef7e9e02f2d2fef3a642366e7c78b6e79d32f36ef9a05ca55e4ecfec4fc4840c6aa40da833118d0c494d675da15940661f87f73bd14fc2fa0958867c3ccce6d757689be6470ef29d13aab07ae5d51fc0e5cc303cd93cf76234298b3099e026b6bc703701c3728555f31599d9f6c67e549ae3a8089308cc3f05a2c4d7e81d61fd590412b7e2228a320a4a86f1a1654a7b34ecce3df7d9eb3e1d781ac44a51fbcbdc2f382d7c4ebf55526788eab22aec497664533e55dfaeb28223e43a52ab76a79d8826801be7d210b3b22506dfc8af43280927966e17b234b027c3629414fe2024b8ee4c98647fb8727e395bb3c1a84831972c722ea8cbe9f034591a598f4d18deeca5f04d111954a8ea8040112b8773226a8cf9b7f27a7409f37045df9b4de63097b664ae4d0980bd4fae8cfb8573a51107bf1d8b3b39ea326b408af3150f69f84d43ad9f530a70aebf7e350a4c404459e12af60f7ad5066f1b96198bd8e35ba3f2da3295b969b2ba39bbb121028237b3dc80ccc47dd36ef8435cdcab5681a728102f23a6105886ab18396701d6223edff7279b86cc70c687209ce69146c9acd2f5faecfb907070fb5c71e697f39837cf20339397a979c034e268b6b69edf8ecd7ee5f88ede110534496a89c9b0b5ba7ac3174a8c679e59ffecdf6ff3c45b74be967d0451fb046887bf38e27f6f86ae38d043088fd1c908db4747cc272596d1a1d368cbff9782022e36ce7cf52b65a145557ff3258b24db8330b1f894472b200dcecaf1afd6f2f3dafc7f5e20c392365337373c666186db9f0eb0123c73ac86950e396677a368fb862',X'013baeeb66a8b3993f84870533fe60b9d80f473bcff2d27fabb68255983eb5e3225dc6953978ebd4aacc544dd3fcd7e738b8c2a852f06b8bc412217398567c59e0488951e2552faa347b9941b54bf50bc1efed8f1ae91569b4836875a9189c8af345e8bd848493383325e252cd5190b0223d41b4ef78');
CREATE TABLE outbox (
    id           TEXT PRIMARY KEY,
    leased_until TEXT NOT NULL DEFAULT '',
    leased_by    TEXT NOT NULL DEFAULT '',
    time         TEXT NOT NULL,
    addresses    TEXT NOT NULL,
    key_number   INTEGER NOT NULL,
    letter       BLOB NOT NULL
);
INSERT INTO outbox VALUES('c95eb776-3a63-4584-b2f2-89e7f155d987','','','2026-12-21T17:10:24.300Z',' released@corp.test someone@outside.test ',2,X'018fe01ed89c7a17a5aeb419842b459781119cec7b54578ae990975c66a158b28ca007bc97c9b7fef10f62ee01c41d1911230ef85468bc75320b5852b9a4568a64307d70d0ff10336f1f3bbd85de749142f4a338c560cce677295d4b3466a03be3ab4ce784000b756ef067bff29bc1f477e671d6a2f35a4f0de0c0159857d48abe40dbb0c2ac4c11e3c9198363c2d3af5d82a5c9c03e1b1828a9a7113c13b5e27b6fe9d6d2034fc92059c106b8ddd5323e2d1f490078fa68e668fac2befe2df7779a50606f00c1419b2fa738a2ef1f73cbac244a7f9df66b8321a474c46f46bdacf58625dcefe778a62e479162f6d665506a1a8d3ba178eef39f8cbfcaac3bd9cbe37a90a69eb335e1c327e86ac076ce217dbf82bf50d7ca6dd6780ad87787134c352c1fd2eb41214b065d2d1be118210cc3adfd7e0cf87d7341639c16054458ab4b8d5f84b1386fe9eae67462ff61aed17d10dc3508b2046fc7feac769a76aafa04f7caf0f4cd4619ac646ebc9233c6261d8ac75ef1468490d141a7969dc51b08a9cf50cd5953e22cf90a649023e0ff55b16e48d0bc8a7b08e3fc8eb5ca803dbb26bf41f46f5eca9d5a39f0f3125ae650e3f61dd4937c778426f84fd6893c4f68a1bbb4fb50e279b40c24a9279cc111e914d7f557ba719442d953a800a5dc6f8994c9a3572f874d8d5add076953adfe8774694b104eecdfe64e45f571edf9dee66dcf25f231d05e5793d0123bdb6b1966e0560288e61ecff3dec507ab4219b9f110d296f0fb496cd2218a698d307ac960d37a8f5bc55b390c8cb0b05fd6b1a7d8da47a456abc931e8f7a7c36dcf9ed6fb883882a76901ba4fc8108751c49de2e2bb4d7d1df55334388d37977256d40ff4a1d4d33f5b0acd6aacf7f1d2fab3a52082a6f4f5f3f36c67c4df6c56da222332cad8e44cbc9e4522149f79c883d5fbf3ccca3dd4ebb2d33e8e8a48a9ac6114852385a8c3239a184caa1bf5faff5ece53be8c01ad6f2f3f47270d8d89cf8448e45796f80a551f1e8753645c756486d368819a5132072f566a8ea8cec39c71499acd7d1a091386cebfafb96f63983f03ef638180de4c97bdc206ae64f97c61530870b96696287247862f68ebe7c1d84f7398c2cf02687476bcae9ea9b7be3edd34359c714688c07d00b3d448fe1667f9fd72a143eef00edc7140b06e9eab320d36cc530093870ffcaab404601f351599039010aae07f03975b036f9e003807739aec46e73a5c39f2f9321423226ba8a4c9e21aaba0b0a71aa9af638f39fe49c06bf5ceff06d4f0321199410aad8b9d571b67adc5910f70f7c60146ea8f90886bc7ddd3e4e4ac8a1d7b5dfd4db39e1ec8f3c6c9b1f900298cae1cbeca5ff9dddd8e5fcc1a31c8f93c6a6849b2a0ae06e0daa1fbbbffc6ab67897ea98874592301e528c5ccdaee59541b5f1747c62523fc1d79fc96eb73b3f8afcd71fde9f7f8d32f8fe1297ea05458258b325b299dcaba42507a28496c2bf86bc0f67e40de057fb18dacfd2804f26518e3f89d528ade4cf7397a2d54cf6d5585b8789d644bf8769e30a3c2d8f4b293af5a30aea905eb8ef3c1d61eb6c54d972d2d92275dfa6b0174ebdf1856f06c82d719792c5eef4be3425a65321c3632f0d0f929a1e15906f6c06f292b4361692b9b0f1668105b45539a94e1c0b183bf812a8068ec254ecc770e7187ed146ccd38f702c27a4b7a1eb5ae49a42e35de708f55c3ca55aa26a6b06cb5d52f5c51cca76925b90f25cce2901ada68db2776a7e2eed35078367e692e7629c43ca2c6edb3b6c4a05c6b757c7beb7c75f752f4e84f0aa68fe4aa602e7e8b2fe76f4c6a92c47155b32fbe5cba36a73b9eeb0e8b2abb4cf8702d75cb13b949105a3fb991d0fcc289947ec7efdb2a3539404ebe6b08af42a229ec13de621af3960bb77e9f22cadfad061476f7bdc13a0146015c78f43112727888dcd2c2fb3626f423b807e36d92bd563f8337098834bf110630a49b006183513c18666214b833d3a8c603d26219036554c450ac4ab70983f37a7b836109c4a53005f97fac2da26eeee797494a62c5913ca785887b1d70c02ff58290e6594c7fbd4a37f04c93c41b51c8773352aaf55d794e39bd91e2d0b9491da1464a1910b90436d33b51be556db3ded5168b44de821c6b4294c1fad53621ba02aa56f993f32710f5faaa53dc89a4bc5e6ed1e7a1532bad5f121f362610bb59efd888f18ea43245b8f97c58c9b1c9cd1c32af14f927b66f548178ab1dca21a07e96328d70f27b3a632e0096003107bcde04813d6a1e442872ada90e8912431624ada0f580b08b937238c227b657af705df62a990427efdcd2e0ba32c582d03e9efbfb2e2d453e6b882bc2c49e3a994cc69ecbc5d8753db17e17c99130107778a4859c32e800554dfe22f263cfc96284ebf96b0616b654dcd12904031f849d76345646ee00ae03047b33896bef5733674c213c11c999a7d61003c5845343add7207262d5c69dec27f6e05509923a9905e70406af196985c9db7b2f6be17653d5b7fd73eeaf67cfe8acc9b93831268da18c0d078cd1c0bd4a10ccc82b4f6f56f94016ca516be25e94d962ca080cbff19187a8382f07ff724076c44a703c406a25f8bbdcecfceac422d5c889b25b08d4dc982779acf92068835c18bbd02951b6abd5671c');
INSERT INTO outbox VALUES('f2835b7b-7797-4848-b47f-a31640398264','','','2026-12-21T17:10:24.398Z',' rejected@corp.test someone@outside.test ',2,X'015a2c3eeae566a3d5a639721195e4741b2b1b6ea5800eac4554e9ee8a8168eb30b06c967991f9057e1568688e58606d6ac4f3f55ad7d48182fcd729907ac399d165bc9e43d60286d77a04a86553faef5b69cd46a71316725e364afbcd6e0a41554d7d3daef703be594bfe02b92423574c14d0f44820722c58cb6dcf0419fb87a8db7181e33a9d8a6d230c466e8e2778cac3fdb317934319a98b3c727d41c82d01c4eacb5d6e17c629d10810c1d35462598c6253681244c98898f5bf3d40f2e3b0f8cc1e0596739ce559932a3f0af8c5a97b3ae5744b0fb3ddb43908efc1ab5ea5c42e5f5a6c8b9bc076f2d867c0fe1b214c45fc19edea21019c3638dade6e69d94db28103731c2609013ec936348bb8ee93f90ab7aad7b171b62678fb15332a9da5f59a2246ffd35284225bccca9c11dd3146c8d637fe9f7be690bb81e386e6a4064f66c78b3d43fb80e46185a648eaa0576bfb4b6d16f0cbed626c60f716e5bff4150cfc641183b6b3e05bd4b7ec7e68e39e8c7cb71179177f08d9adfaed1ee075d909b752e0caf6dfd3e1c359f9a59da30d798899cca866e2b19cc83ce6988a5b34c089ae9eb65352c6c87dc893c3f1fed67ccde9e92f03adefb7914f8d3dba2b0035441424629e2f11fc4d23c1044289fa82be37e77154bd10eec55dbbdc56f9036c83d23aacb95704fbe06c08d465157d44e49541242af0ba8cd87d073f5a25ec7e16f014c5e18ca35cf059ef36f15ff7a87d63e226c89ac15dea1399691c7f6fb703a0e52a27cfddc46a2f6f9d9c012153c0f4260782561560fe119a76c190a06eb428ea0e0a092c52891ff0e2a3e99d2932ecc4ccb485639d3dd64bd7e0d12a7cc34b8b1992c66d6f48aa7c8d1bb1f20ed11430e44abeda9bd1efdef7115c3c37699c430672f50c71f8be63ff41d354a3b3e9ab0a413d75f584b7a7e5b441246eeb6aa604b5decb7da92438647bc351a8903f6eb4b4f00cea78cc9d5d06cc35f482336eb252f4240ae6275c5575866beedc11bff3f3832d046d615d59d5fcc29cb97612fff44fa5ad649649952244f053f04ef0b35e8f48ae78aa01b35bea8da888c9b2db6559e10b41beda81c42214c704329cce94fb4ac36394e4b939c28ff3bad668f83587e7f1797a4338f12b3821d833ed4558f4b1ebbe1d96a908a5b78d72e7063961e16b0f16d96e93491f2143b483f3822cd774b917e1161ceffe56a893b126c8b788e2adc27caff41048acc42d84bb814de09ae1d115d1575045bfeb775072564496fe31b58f3d065144079d956b6fc36a887e03dc9755c2bf95542797299fb16b76b545e7bc0c82d9a55a9f75dbaba4b109cf18f1703717d53ac955bf82054a28679dee359e9863137fa4b7b37852a77727a65c551bdda393f1ed29a1ea101d3be22efc04ecc83a1ecafa406d8a9dff3c10ef0915dde0eafafc1a9fec9f4abc7e4d46585b6cf8d4822e6604cd0c961bbd24bf5b6bb1716749ff1057347cefc4a96ec959c2aa6dc17baea00fcdb51d5b60a78cca2f0f07db76efa076a4102da7c169d16e8247d9f1eaea0f4a7ed81f382f350913b490998958556cdbdd492dca2d426754f63c36e4ce0b7c589a13cdad1e4c19e0a8bca1765de85f566aba914ebaea039a92cd4b0164f473142d69900d32914053226ecaf898ce2a6661853356359deca510534f67e5be99e1b65f7aa66f8a280a9f887dbcf60bbf850feae4e3806774ffb88a7dc25377d0c424ffbc04271f1cbee8c2b167445cb279382eb85d501b8542e6bdd5de2f9ffd8ef7ae426e3357ec32fa9c3874ed0130d680d68338a55385f7fb234a19087d2e06edbd62435d171cc3c6408fe1aba87bbce3fc6896ee5ca38b546f099811521711362a0475f76fdd80041147e3af3c69a39afdc09a878a39e94ae61ac251de31b3767e50d58b50f25a0cb2d20f1f101a7f105391fb99d2ffc0ee37e56fc496c31a17a283d4ae55d9bfcb9e2beb4a18312c322bc1ce3d95eaaa450f50e14369c7dbacf7371ff684becd0af89b7cb578f228feafb113ba77af124e79502f454e2e23c3a5b1a6a71114fdf9b16e3f941effbd6f186436d4da01e5828abaccb0488a8523ca766feacf9e0aa3d2e484f41f26af2ae0eb8828724e71d3be4c285117e1d7f59988be36e976ae19552630d93b0c1205d81b08c469a0b9341467831e5fb3f6c0da88082fff5a068e9f0c38587723e99bf1feec3abaff7ee3a067b45285f9a861af30cd1a152f7864784e14173ab8efdc07563cc8d51b596e94cc89f8b10077b7200a806995799f8e576511e0cbee7ac827b3b84f4e8c92af17bb2462ab44cbfe2449722b80f47beb723ffc2d11e30daad221d3ddda9365940c79b1e75913cbc6efb6f38dd559c5dfdbd69d3d087511aa6d64ccd8fa704a0fc2e8079eb2cf7153820b7979a016244f922c91596e46e472ba21c23d61de71bcc7da3cdf6454efc4845083c1023c32655e0e686ed2ae89ae26a6dd7710387432f8e9d0f634ec864249f9009014889475fb24297ecbad69fe1ff9ea9ea988ed6b476cd00f8471c9497ca0f2f9ccf4b35dd5080572f644f7fd862687c7d4a5810617de8788dbc3f9469d37f153bbb30fcf7c1f6fe002e0105b7981cfbfbb11d5557e9f0a908339d327e486007d66bf37c5fb22fb7e91a5c5e716749629f45cf20205aa803bbbba3c156162dbdb35e82424eb832dd037');
INSERT INTO outbox VALUES('5bbfefe0-bb89-4b6f-b89b-04141a2a946f','','','2026-12-21T17:10:24.432Z',' rita@corp.test ',2,X'0115e46333946b6aa26e6624fb83cefbb034dc9d831cef0382f65e2032c21e9b4d0ad3e4bc40d2e5a65d773307a3680249417e29d8f0c143b061db05243f870e86cb8d1b45fd8b8d59');
CREATE TABLE audit (
    sequence    INTEGER PRIMARY KEY,
    once        TEXT NOT NULL UNIQUE,
    time        TEXT NOT NULL,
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
INSERT INTO audit VALUES(1,'1015d719-3460-449a-9496-535793e02c4b','2026-12-21T17:10:22.762Z','policy_change','sluice','','  ','{"delivered":false,"policyDigest":"0123456789abcdef","violations":[],"unscanned":[],"note":"HIPAA in force on mail-1:/var/lib/sluice since 2026-12-21T17:10:22.755Z"}','','[]','','',1,'18abb862d6d4f6dda78ac4171defb0305bb8ba57e5bb753384ff09e8c76a418a','b3dcd92d0e782c822502dbaf6c34733aadcdeaf5ae08dd703ac03362bb6de37a');
INSERT INTO audit VALUES(2,'4523f097463b137f62e5413e106f48ca088fba4c54e1a7a8f2cc3e30a952fead','2026-12-21T17:10:23.188Z','quarantine','sluice','82c87659978ee007',' hipaa ','{"delivered":false,"policyDigest":"4d26a556af9948d1","violations":[{"policy":"hipaa","rule":"patient_health_information","severity":"high","action":"quarantine","counts":{"medical_term":1,"mrn":1,"person_name":1}},{"policy":"hipaa","rule":"patient_number","severity":"medium","action":"tag","counts":{"mrn":1}}],"unscanned":[],"note":""}','held@corp.test','["someone@outside.test"]','Referral','',1,'d9fab1d5ddf616a581f0a76e01c409bf5b8df216b58b11e638dac7cd6904c000','0eac68892e5115b049d84b2d9de1e6940a33ebee212d7197fc8a8f44c48f3897');
INSERT INTO audit VALUES(3,'02f93a12-0f25-4726-85c5-2e1105079283','2026-12-21T17:10:23.469Z','key_rotation','admin','','  ','{"delivered":false,"policyDigest":"","violations":[],"unscanned":[],"note":"to key 2"}','','[]','','',2,'2984d250c3005bb80e248a79e8566201303c4102cd959a66a30da9c85a360e74','2d89ba54b665b6484757dc55ee96cce630b69a7a93c06e9fbcc436b6e19bfdb2');
INSERT INTO audit VALUES(4,'cdd3caf98968b433eeef7118352471df4f62339c8834804afa761b4f63ad0591','2026-12-21T17:10:23.500Z','quarantine','sluice','bbd312024ed1bdd5',' hipaa ','{"delivered":false,"policyDigest":"4d26a556af9948d1","violations":[{"policy":"hipaa","rule":"patient_health_information","severity":"high","action":"quarantine","counts":{"medical_term":1,"mrn":1,"person_name":1}},{"policy":"hipaa","rule":"patient_number","severity":"medium","action":"tag","counts":{"mrn":1}}],"unscanned":[],"note":""}','released@corp.test','["someone@outside.test"]','Referral','',2,'f3ec75db4e33ac72b0c2eaa3a94d8dbb9b1fe0adf9a4699858ec6fe6bc2aff96','d54ca14f9783a5fc63547b6af5ac93f22ff2ee8504a164f2facc322578cb9de1');
INSERT INTO audit VALUES(5,'cca8643a3c5d2fde213b805bcaf1def8529565c77b6d933eeebcca0a1c38ff84','2026-12-21T17:10:23.557Z','quarantine','sluice','794e7621acdafc3f',' hipaa ','{"delivered":false,"policyDigest":"4d26a556af9948d1","violations":[{"policy":"hipaa","rule":"patient_health_information","severity":"high","action":"quarantine","counts":{"medical_term":1,"mrn":1,"person_name":1}},{"policy":"hipaa","rule":"patient_number","severity":"medium","action":"tag","counts":{"mrn":1}}],"unscanned":[],"note":""}','rejected@corp.test','["someone@outside.test"]','Referral','',2,'9fb93088d1b1db0897ad0b975012c97a3d42e0aad0b524a2fadf8e03207d9652','bb45cfc8e99c1e4e2fd6bf6fa406951104440e9c579c818e3e14c7c2ac40ac73');
INSERT INTO audit VALUES(6,'b7fa20e90e9796c45b62b0cfd58cce0abd78d8b7bd490ae2d8212bd7b9eee7ba','2026-12-21T17:10:23.629Z','quarantine','sluice','9a9c64ae92f73b68',' hipaa ','{"delivered":false,"policyDigest":"4d26a556af9948d1","violations":[{"policy":"hipaa","rule":"patient_health_information","severity":"high","action":"quarantine","counts":{"medical_term":1,"mrn":1,"person_name":1}},{"policy":"hipaa","rule":"patient_number","severity":"medium","action":"tag","counts":{"mrn":1}}],"unscanned":[],"note":""}','(erased)','["someone@outside.test"]','(erased)','',2,'d3efa532ad237d573ee754ca17ecea138e8e7f3be3e52df710d36d19a44adae7','3696eb7cfdccbc31cbc5e4c036d3f6bb00decf7dd266c3fc3b93bf1f109aff1e');
INSERT INTO audit VALUES(7,'a6bd9919-b4df-4d02-b3bf-6e71372f5419','2026-12-21T17:10:24.100Z','reviewer_add','admin','','  ','{"delivered":false,"policyDigest":"","violations":[],"unscanned":[],"note":"rita as reviewer"}','','[]','','',2,'53bb2df1180595a051adfba54ee27555548518273ed66426ab50a79292ea5387','de7c8d1ef3e30ab018164b2965fb54f2e24db13eedf7c90094d37160cac0117a');
INSERT INTO audit VALUES(8,'2152d1c2-c199-4128-8428-ad262c03529b','2026-12-21T17:10:24.280Z','release','rita','bbd312024ed1bdd5',' hipaa ','{"delivered":false,"policyDigest":"4d26a556af9948d1","violations":[{"policy":"hipaa","rule":"patient_health_information","severity":"high","action":"quarantine","counts":{"medical_term":1,"mrn":1,"person_name":1}},{"policy":"hipaa","rule":"patient_number","severity":"medium","action":"tag","counts":{"mrn":1}}],"unscanned":[],"note":""}','released@corp.test','["someone@outside.test"]','Referral','',2,'e15c53ad79d94228084a07f5c6af2a10c25b45697c7a457e4a5c82bad0a025e9','ce64217eff1a56726b548c6ec1b7f2b1b9219b33b6fd5565970d79b012c474c3');
INSERT INTO audit VALUES(9,'f2aae252-5c2c-4b21-b91c-d1c20f85dea0','2026-12-21T17:10:24.392Z','reject','rita','794e7621acdafc3f',' hipaa ','{"delivered":false,"policyDigest":"4d26a556af9948d1","violations":[{"policy":"hipaa","rule":"patient_health_information","severity":"high","action":"quarantine","counts":{"medical_term":1,"mrn":1,"person_name":1}},{"policy":"hipaa","rule":"patient_number","severity":"medium","action":"tag","counts":{"mrn":1}}],"unscanned":[],"note":""}','rejected@corp.test','["someone@outside.test"]','Referral','Use the portal',2,'1a7036b8d1387f19ebc6bd06fdf58cc66a131a914fa27195b3630f93720d45dc','96fd6298e351b2b39d708f2a2e35bb23ec41ea398cb14e0e38843e2fc2cb14c3');
INSERT INTO audit VALUES(10,'790e86f2-179b-4dc6-b6f4-44c84d0985cd','2026-12-21T17:10:24.463Z','delete','admin','9a9c64ae92f73b68',' hipaa ','{"delivered":false,"policyDigest":"4d26a556af9948d1","violations":[{"policy":"hipaa","rule":"patient_health_information","severity":"high","action":"quarantine","counts":{"medical_term":1,"mrn":1,"person_name":1}},{"policy":"hipaa","rule":"patient_number","severity":"medium","action":"tag","counts":{"mrn":1}}],"unscanned":[],"note":""}','(erased)','["someone@outside.test"]','(erased)','',2,'2e62d1f6f93cc69c8ff0264e858be3dc1bf95e16aeec3377f1949e9baa86e8dc','3dfed369a35be042bbb5d62bacee24cdb53a767b79fbbdbb84d26f1db45cc22f');
INSERT INTO audit VALUES(11,'634bce38-87c2-4f55-b67a-6631811790c4','2026-12-21T17:10:24.522Z','purge','admin','','  ','{"delivered":false,"policyDigest":"","violations":[],"unscanned":[],"note":"erased one address: 1 held messages, 2 audit records"}','','[]','','',2,'d34587c9adcaef02cf6a8375190b3802d79aa370a5e9fc2b9bd2e403140824ac','27454a226070bbb37c603b1636ecdf0650b7a1ab1e9c8a376a94e5ed5ec2fbad');
CREATE TABLE audit_ends (
    start_sequence BIGINT NOT NULL,
    start_hash     TEXT NOT NULL,
    end_sequence   BIGINT NOT NULL,
    end_hash       TEXT NOT NULL,
    key_number     INTEGER NOT NULL,
    signature      TEXT NOT NULL
);
INSERT INTO audit_ends VALUES(0,'',11,'d34587c9adcaef02cf6a8375190b3802d79aa370a5e9fc2b9bd2e403140824ac',2,'db8792a3ef507b91f4f7f7f2f2e7d58dee6bb25a2510071ee11098ad001d5b8d');
CREATE TABLE tally (
    kind  TEXT NOT NULL,
    hour  TEXT NOT NULL,
    name  TEXT NOT NULL,
    total BIGINT NOT NULL,
    PRIMARY KEY (kind, hour, name)
);
INSERT INTO tally VALUES('verdict','2026-12-21T17:00:00.000Z','quarantine',4);
INSERT INTO tally VALUES('sender','2026-12-21T17:00:00.000Z','held@corp.test',1);
INSERT INTO tally VALUES('rule','2026-12-21T17:00:00.000Z','hipaa/patient_health_information',4);
INSERT INTO tally VALUES('rule','2026-12-21T17:00:00.000Z','hipaa/patient_number',4);
INSERT INTO tally VALUES('sender','2026-12-21T17:00:00.000Z','released@corp.test',1);
INSERT INTO tally VALUES('sender','2026-12-21T17:00:00.000Z','rejected@corp.test',1);
CREATE TABLE gateway (
    name     TEXT PRIMARY KEY,
    seen     TEXT NOT NULL,
    digest   TEXT NOT NULL,
    policies TEXT NOT NULL
);
INSERT INTO gateway VALUES('mail-1:/var/lib/sluice','2026-12-21T17:10:22.815Z','0123456789abcdef','{"digest":"0123456789abcdef","since":"2026-12-21T17:10:22.755Z","titles":["HIPAA"],"problems":[]}');
CREATE TABLE chore (
    name TEXT PRIMARY KEY,
    done TEXT NOT NULL
);
INSERT INTO chore VALUES('digest','2026-12-21T17:10:24.435Z');
CREATE TABLE reviewer (
    name     TEXT PRIMARY KEY,
    role     TEXT NOT NULL,
    email    TEXT NOT NULL,
    password TEXT NOT NULL
);
INSERT INTO reviewer VALUES('rita','reviewer','rita@corp.test','$2a$11$Z86bs6Y9NaW1OvOQ7Vr.Y.0Ajpv0M4aK2dT3Ao404u9u1k5LoE/4e');
CREATE TABLE login_session (
    id      TEXT PRIMARY KEY,
    started TEXT NOT NULL,
    used    TEXT NOT NULL
);
CREATE TABLE login_attempt (
    who  TEXT NOT NULL,
    time TEXT NOT NULL
);
CREATE INDEX "schema_history_s_idx" ON "schema_history" ("success");
CREATE INDEX quarantine_by_time ON quarantine (state, time, id);
CREATE INDEX quarantine_by_expiry ON quarantine (state, expires);
CREATE INDEX quarantine_by_rules ON quarantine (state, rules);
CREATE INDEX outbox_by_turn ON outbox (leased_until, time);
CREATE INDEX audit_by_time ON audit (time);
CREATE INDEX audit_by_reference ON audit (reference);
CREATE INDEX login_attempt_by_who ON login_attempt (who);
COMMIT;

SET foreign_key_checks = 0, sql_mode = '', NAMES utf8mb4;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `_sqlx_migrations` (
  `version` bigint(20) NOT NULL,
  `description` text NOT NULL,
  `installed_on` timestamp NOT NULL DEFAULT current_timestamp(),
  `success` tinyint(1) NOT NULL,
  `checksum` blob NOT NULL,
  `execution_time` bigint(20) NOT NULL,
  PRIMARY KEY (`version`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `_sqlx_migrations` VALUES
(1,'book and jobs','2026-12-24 10:36:47',1,0xA1BB3B8D4919EB48ED0F9B6CB88B655F4C2CBB5EEE9675F4FE070ED097E637E6B85BB0F971B977F57580E96A4C77EAF0,305423377);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `app_role` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `app_role` VALUES
(1,'Super user','{\"format\":1,\"name\":\"Super user\",\"permissions\":[\"ALL_FUNCTIONS\"]}'),
(2,'Reader','{\"format\":1,\"name\":\"Reader\",\"permissions\":[\"ALL_FUNCTIONS_READ\"]}'),
(3,'risk','{\"format\":1,\"description\":\"Checks losses\",\"name\":\"risk\",\"permissions\":[\"ALL_FUNCTIONS_READ\",\"CHECKER_SUPER_USER\"]}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `app_session` (
  `id` bigint(20) NOT NULL,
  `digest` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `digest` (`digest`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `app_session` VALUES
(1,'-0XSkAqJOq7NvMc60GQMvsyzvdxtrg5RtiuIrffDPWk','{\"format\":1,\"digest\":\"-0XSkAqJOq7NvMc60GQMvsyzvdxtrg5RtiuIrffDPWk\",\"expiresAt\":\"2026-12-24T22:36:57.758828470Z\",\"passwordDigest\":\"y1vcemy807WvZYVfU0zzIDd1h70Rx0ppIqInhS7Dpo0\",\"user\":2}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `app_token` (
  `id` bigint(20) NOT NULL,
  `digest` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `digest` (`digest`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `app_token` VALUES
(1,'dtQhd1CeLJhUpXkqvAVBjP6okofAYM2hPWoOzV2uapA','{\"format\":1,\"digest\":\"dtQhd1CeLJhUpXkqvAVBjP6okofAYM2hPWoOzV2uapA\",\"expiresAt\":null,\"label\":\"reports\",\"user\":1}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `app_user` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `app_user` VALUES
(1,'admin','{\"format\":1,\"disabled\":false,\"email\":null,\"firstname\":null,\"lastname\":null,\"passwordHash\":\"$argon2id$v=19$m=19456,t=2,p=1$rVbaV11B8ULrZzionaSQwg$izL6/Y0Z67Te3PbFqHqNy6ApKUgjR2adgD0sSjvoqPM\",\"roles\":[1],\"username\":\"admin\"}'),
(2,'first','{\"format\":1,\"disabled\":false,\"email\":\"first@example.com\",\"firstname\":\"First\",\"lastname\":\"Checker\",\"passwordHash\":\"$argon2id$v=19$m=19456,t=2,p=1$eiJoei6/zb4z4mvCEMCo1Q$77s1hPVe0C8WVDJp6Nzalo1FVvh5I0Tu7GzEA9iI/8I\",\"roles\":[3],\"username\":\"first\"}'),
(3,'second','{\"format\":1,\"disabled\":false,\"email\":null,\"firstname\":null,\"lastname\":null,\"passwordHash\":\"$argon2id$v=19$m=19456,t=2,p=1$XRcSK7RGSyM92NZm5oVUUw$5PKylKz73ZjVRbNMT5oh/Nleq63NUyrPNQ9inEGUxpU\",\"roles\":[3],\"username\":\"second\"}'),
(4,'gone','{\"format\":1,\"disabled\":true,\"email\":null,\"firstname\":null,\"lastname\":null,\"passwordHash\":\"$argon2id$v=19$m=19456,t=2,p=1$2Ivpc1s/LaX+mpswC7gQnw$cbAZJ0OOJ4IAticRcphDVQYpj4RXsXClHiCT5FeIvvU\",\"roles\":[3],\"username\":\"gone\"}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `approval_policy` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `approval_policy` VALUES
(1,'losses','{\"format\":1,\"deadline\":{\"remindEverySeconds\":null,\"seconds\":4000000000,\"then\":\"escalate\",\"to\":[{\"allPermissions\":[],\"anyPermission\":[],\"count\":1,\"role\":\"risk\",\"samePermission\":false,\"users\":[]}]},\"guardedFields\":[],\"makerSigns\":false,\"name\":\"losses\",\"priority\":1,\"stages\":[{\"needs\":[{\"allPermissions\":[],\"anyPermission\":[],\"count\":1,\"role\":\"risk\",\"samePermission\":false,\"users\":[\"first\",\"second\"]}]},{\"needs\":[{\"allPermissions\":[],\"anyPermission\":[\"CHECKER_SUPER_USER\"],\"count\":1,\"role\":null,\"samePermission\":false,\"users\":[]}]}],\"task\":\"WRITEOFF_LOAN\",\"when\":{\"field\":\"amount\",\"op\":\">\",\"value\":100}}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `batch_job_execution` (
  `id` bigint(20) NOT NULL,
  `instance_id` bigint(20) NOT NULL,
  `parameters` mediumtext NOT NULL,
  `status` varchar(16) NOT NULL,
  `owner` varchar(255) NOT NULL,
  `lease_until_ms` bigint(20) NOT NULL,
  `resumable` tinyint(1) NOT NULL,
  `restart_of` bigint(20) DEFAULT NULL,
  `started_at_ms` bigint(20) NOT NULL,
  `ended_at_ms` bigint(20) DEFAULT NULL,
  `error` mediumtext DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `restart_of` (`restart_of`),
  KEY `batch_job_execution_by_status` (`status`),
  KEY `instance_id` (`instance_id`),
  CONSTRAINT `batch_job_execution_ibfk_1` FOREIGN KEY (`instance_id`) REFERENCES `batch_job_instance` (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `batch_job_execution` VALUES
(1,1,'{\"format\":1,\"chain\":[\"APPLY_CHARGE_TO_OVERDUE_LOANS\",\"LOAN_DELINQUENCY_CLASSIFICATION\",\"CHECK_LOAN_REPAYMENT_DUE\",\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"CHECK_DUE_INSTALLMENTS\",\"UPDATE_LOAN_ARREARS_AGING\",\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"BUY_DOWN_FEE_AMORTIZATION\",\"LOAN_INTEREST_RECALCULATION\"],\"selection\":{\"scope\":\"all\",\"through\":\"2024-01-29\"},\"settings\":{\"charge-off-after-days\":180,\"close-repaid-tolerance\":0,\"days-after-repayment-is-overdue\":1,\"days-before-repayment-is-due\":1,\"penalty-wait-period\":2},\"versions\":{\"chain\":1}}','COMPLETED','host:17335:8f269e961451e5',1798108640037,0,NULL,1798108610037,1798108610175,NULL),
(2,2,'{\"format\":1,\"chain\":[\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"LOAN_DELINQUENCY_CLASSIFICATION\",\"CHECK_LOAN_REPAYMENT_DUE\",\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"CHECK_DUE_INSTALLMENTS\",\"UPDATE_LOAN_ARREARS_AGING\",\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"BUY_DOWN_FEE_AMORTIZATION\",\"LOAN_INTEREST_RECALCULATION\",\"CLOSE_REPAID_LOANS\",\"CHARGE_OFF_DELINQUENT_LOANS\",\"LOAN_TAGGING\",\"TAX\"],\"httpSteps\":[{\"concurrency\":4,\"datatables\":[\"scoring\"],\"description\":null,\"name\":\"TAX\",\"retries\":3,\"safeToRehearse\":false,\"timeoutSeconds\":30,\"url\":\"http://127.0.0.1:44489/\"}],\"selection\":{\"scope\":\"all\",\"through\":\"2024-01-30\"},\"settings\":{\"charge-off-after-days\":180,\"close-repaid-tolerance\":5,\"days-after-repayment-is-overdue\":1,\"days-before-repayment-is-due\":1,\"penalty-wait-period\":2},\"stepSettings\":{\"LOAN_TAGGING\":{\"rules\":[{\"tag\":\"watch\",\"when\":{\"all\":[{\"field\":\"scoring.grade\",\"op\":\"in\",\"value\":[\"D\",\"E\",\"F\",\"G\"]},{\"field\":\"pastDueDays\",\"op\":\">\",\"value\":0}]}}]}},\"versions\":{\"chain\":2,\"http-step:TAX\":1,\"setting:close-repaid-tolerance\":2,\"step-settings:LOAN_TAGGING\":2}}','COMPLETED','host:17402:8f269e9712c1fe',1798108642385,0,NULL,1798108612385,1798108612571,NULL),
(3,3,'{\"format\":1,\"chain\":[\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"LOAN_DELINQUENCY_CLASSIFICATION\",\"CHECK_LOAN_REPAYMENT_DUE\",\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"CHECK_DUE_INSTALLMENTS\",\"UPDATE_LOAN_ARREARS_AGING\",\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"BUY_DOWN_FEE_AMORTIZATION\",\"LOAN_INTEREST_RECALCULATION\",\"CLOSE_REPAID_LOANS\",\"CHARGE_OFF_DELINQUENT_LOANS\",\"LOAN_TAGGING\",\"TAX\"],\"httpSteps\":[{\"concurrency\":4,\"datatables\":[\"scoring\"],\"description\":null,\"name\":\"TAX\",\"retries\":3,\"safeToRehearse\":false,\"timeoutSeconds\":30,\"url\":\"http://127.0.0.1:44489/\"}],\"selection\":{\"scope\":\"all\",\"through\":\"2024-01-31\"},\"settings\":{\"charge-off-after-days\":180,\"close-repaid-tolerance\":5,\"days-after-repayment-is-overdue\":1,\"days-before-repayment-is-due\":1,\"penalty-wait-period\":2},\"stepSettings\":{\"LOAN_TAGGING\":{\"rules\":[{\"tag\":\"watch\",\"when\":{\"all\":[{\"field\":\"scoring.grade\",\"op\":\"in\",\"value\":[\"D\",\"E\",\"F\",\"G\"]},{\"field\":\"pastDueDays\",\"op\":\">\",\"value\":0}]}}]}},\"versions\":{\"chain\":2,\"http-step:TAX\":1,\"setting:close-repaid-tolerance\":2,\"step-settings:LOAN_TAGGING\":2}}','COMPLETED','host:17402:8f269eb09a29fa',1798108642619,0,NULL,1798108612619,1798108612765,NULL),
(4,4,'{\"format\":1,\"chain\":[\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"LOAN_DELINQUENCY_CLASSIFICATION\",\"CHECK_LOAN_REPAYMENT_DUE\",\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"CHECK_DUE_INSTALLMENTS\",\"UPDATE_LOAN_ARREARS_AGING\",\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"BUY_DOWN_FEE_AMORTIZATION\",\"LOAN_INTEREST_RECALCULATION\",\"CLOSE_REPAID_LOANS\",\"CHARGE_OFF_DELINQUENT_LOANS\",\"LOAN_TAGGING\",\"TAX\"],\"httpSteps\":[{\"concurrency\":4,\"datatables\":[\"scoring\"],\"description\":null,\"name\":\"TAX\",\"retries\":3,\"safeToRehearse\":false,\"timeoutSeconds\":30,\"url\":\"http://127.0.0.1:44489/\"}],\"selection\":{\"scope\":\"all\",\"through\":\"2024-02-01\"},\"settings\":{\"charge-off-after-days\":180,\"close-repaid-tolerance\":5,\"days-after-repayment-is-overdue\":1,\"days-before-repayment-is-due\":1,\"penalty-wait-period\":2},\"stepSettings\":{\"LOAN_TAGGING\":{\"rules\":[{\"tag\":\"watch\",\"when\":{\"all\":[{\"field\":\"scoring.grade\",\"op\":\"in\",\"value\":[\"D\",\"E\",\"F\",\"G\"]},{\"field\":\"pastDueDays\",\"op\":\">\",\"value\":0}]}}]}},\"versions\":{\"chain\":2,\"http-step:TAX\":1,\"setting:close-repaid-tolerance\":2,\"step-settings:LOAN_TAGGING\":2}}','COMPLETED','host:17469:8f269e5a10cd9d',1798108644878,0,NULL,1798108614878,1798108615064,NULL),
(5,5,'{\"format\":1,\"chain\":[\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"LOAN_DELINQUENCY_CLASSIFICATION\",\"CHECK_LOAN_REPAYMENT_DUE\",\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"CHECK_DUE_INSTALLMENTS\",\"UPDATE_LOAN_ARREARS_AGING\",\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"BUY_DOWN_FEE_AMORTIZATION\",\"LOAN_INTEREST_RECALCULATION\",\"CLOSE_REPAID_LOANS\",\"CHARGE_OFF_DELINQUENT_LOANS\",\"LOAN_TAGGING\",\"TAX\"],\"httpSteps\":[{\"concurrency\":4,\"datatables\":[\"scoring\"],\"description\":null,\"name\":\"TAX\",\"retries\":3,\"safeToRehearse\":false,\"timeoutSeconds\":30,\"url\":\"http://127.0.0.1:44489/\"}],\"selection\":{\"scope\":\"all\",\"through\":\"2024-02-02\"},\"settings\":{\"charge-off-after-days\":180,\"close-repaid-tolerance\":5,\"days-after-repayment-is-overdue\":1,\"days-before-repayment-is-due\":1,\"penalty-wait-period\":2},\"stepSettings\":{\"LOAN_TAGGING\":{\"rules\":[{\"tag\":\"watch\",\"when\":{\"all\":[{\"field\":\"scoring.grade\",\"op\":\"in\",\"value\":[\"D\",\"E\",\"F\",\"G\"]},{\"field\":\"pastDueDays\",\"op\":\">\",\"value\":0}]}}]}},\"versions\":{\"chain\":2,\"http-step:TAX\":1,\"setting:close-repaid-tolerance\":2,\"step-settings:LOAN_TAGGING\":2}}','COMPLETED','host:17469:8f269ebacedc1f',1798108645104,0,NULL,1798108615104,1798108615251,NULL),
(6,6,'{\"format\":1,\"chain\":[\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"LOAN_DELINQUENCY_CLASSIFICATION\",\"CHECK_LOAN_REPAYMENT_DUE\",\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"CHECK_DUE_INSTALLMENTS\",\"UPDATE_LOAN_ARREARS_AGING\",\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"BUY_DOWN_FEE_AMORTIZATION\",\"LOAN_INTEREST_RECALCULATION\",\"CLOSE_REPAID_LOANS\",\"CHARGE_OFF_DELINQUENT_LOANS\",\"LOAN_TAGGING\",\"TAX\"],\"httpSteps\":[{\"concurrency\":4,\"datatables\":[\"scoring\"],\"description\":null,\"name\":\"TAX\",\"retries\":3,\"safeToRehearse\":false,\"timeoutSeconds\":30,\"url\":\"http://127.0.0.1:44489/\"}],\"selection\":{\"scope\":{\"loans\":[1]},\"through\":\"2024-02-02\"},\"settings\":{\"charge-off-after-days\":180,\"close-repaid-tolerance\":5,\"days-after-repayment-is-overdue\":1,\"days-before-repayment-is-due\":1,\"penalty-wait-period\":2},\"stepSettings\":{\"LOAN_TAGGING\":{\"rules\":[{\"tag\":\"watch\",\"when\":{\"all\":[{\"field\":\"scoring.grade\",\"op\":\"in\",\"value\":[\"D\",\"E\",\"F\",\"G\"]},{\"field\":\"pastDueDays\",\"op\":\">\",\"value\":0}]}}]}},\"versions\":{\"chain\":2,\"http-step:TAX\":1,\"setting:close-repaid-tolerance\":2,\"step-settings:LOAN_TAGGING\":2}}','COMPLETED','host:17476:8f269e4526814a',1798108645452,0,NULL,1798108615452,1798108615477,NULL),
(7,7,'{\"format\":1,\"current\":{\"chain\":[\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"LOAN_DELINQUENCY_CLASSIFICATION\",\"CHECK_LOAN_REPAYMENT_DUE\",\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"CHECK_DUE_INSTALLMENTS\",\"UPDATE_LOAN_ARREARS_AGING\",\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"BUY_DOWN_FEE_AMORTIZATION\",\"LOAN_INTEREST_RECALCULATION\",\"CLOSE_REPAID_LOANS\",\"CHARGE_OFF_DELINQUENT_LOANS\",\"LOAN_TAGGING\"],\"selection\":{\"scope\":\"all\",\"through\":\"2024-02-03\"},\"settings\":{\"charge-off-after-days\":180,\"close-repaid-tolerance\":5,\"days-after-repayment-is-overdue\":1,\"days-before-repayment-is-due\":1,\"penalty-wait-period\":2},\"stepSettings\":{\"LOAN_TAGGING\":{\"rules\":[{\"tag\":\"watch\",\"when\":{\"all\":[{\"field\":\"scoring.grade\",\"op\":\"in\",\"value\":[\"D\",\"E\",\"F\",\"G\"]},{\"field\":\"pastDueDays\",\"op\":\">\",\"value\":0}]}}]}},\"versions\":{\"chain\":3,\"setting:close-repaid-tolerance\":2,\"step-settings:LOAN_TAGGING\":2}},\"proposed\":{\"chain\":[\"REMINDER_FEE\"],\"selection\":{\"scope\":\"all\",\"through\":\"2024-02-03\"},\"settings\":{\"charge-off-after-days\":180,\"close-repaid-tolerance\":5,\"days-after-repayment-is-overdue\":1,\"days-before-repayment-is-due\":1,\"penalty-wait-period\":2},\"versions\":{}}}','COMPLETED','host:17507:8f269e9d7c4179',1798108619260,0,NULL,1798108616260,1798108616549,NULL),
(8,8,'{\"format\":1,\"chain\":[\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"LOAN_DELINQUENCY_CLASSIFICATION\",\"CHECK_LOAN_REPAYMENT_DUE\",\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"CHECK_DUE_INSTALLMENTS\",\"UPDATE_LOAN_ARREARS_AGING\",\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"BUY_DOWN_FEE_AMORTIZATION\",\"LOAN_INTEREST_RECALCULATION\",\"CLOSE_REPAID_LOANS\",\"CHARGE_OFF_DELINQUENT_LOANS\",\"LOAN_TAGGING\"],\"selection\":{\"scope\":\"all\",\"through\":\"2024-02-03\"},\"settings\":{\"charge-off-after-days\":180,\"close-repaid-tolerance\":5,\"days-after-repayment-is-overdue\":1,\"days-before-repayment-is-due\":1,\"penalty-wait-period\":2},\"stepSettings\":{\"LOAN_TAGGING\":{\"rules\":[{\"tag\":\"watch\",\"when\":{\"all\":[{\"field\":\"scoring.grade\",\"op\":\"in\",\"value\":[\"D\",\"E\",\"F\",\"G\"]},{\"field\":\"pastDueDays\",\"op\":\">\",\"value\":0}]}}]}},\"versions\":{\"chain\":3,\"setting:close-repaid-tolerance\":2,\"step-settings:LOAN_TAGGING\":2}}','STARTED','host:17511:8f269ef583bf4b',1798108619623,0,NULL,1798108616623,NULL,NULL);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `batch_job_instance` (
  `id` bigint(20) NOT NULL,
  `job_name` varchar(255) NOT NULL,
  `job_key` varchar(255) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `job_name` (`job_name`,`job_key`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `batch_job_instance` VALUES
(1,'LOAN_CLOSE_OF_BUSINESS','2024-01-29'),
(2,'LOAN_CLOSE_OF_BUSINESS','2024-01-30'),
(3,'LOAN_CLOSE_OF_BUSINESS','2024-01-31'),
(4,'LOAN_CLOSE_OF_BUSINESS','2024-02-01'),
(5,'LOAN_CLOSE_OF_BUSINESS','2024-02-02'),
(8,'LOAN_CLOSE_OF_BUSINESS','2024-02-03'),
(6,'LOAN_COB','2024-02-02'),
(7,'LOAN_COB_REHEARSAL','2024-02-03');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `batch_leader` (
  `id` int(11) NOT NULL,
  `owner` varchar(255) NOT NULL,
  `lease_until_ms` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `batch_leader` VALUES
(1,'host:17265:8f269e0a0f9e85',1798108647756);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `batch_note` (
  `execution_id` bigint(20) NOT NULL,
  `first_id` bigint(20) NOT NULL,
  `note` mediumtext NOT NULL,
  PRIMARY KEY (`execution_id`,`first_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `batch_note` VALUES
(7,1,'{\"format\":1,\"current\":{\"tally\":{\"done\":21,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":313,\"postings\":2,\"events\":2,\"amounts\":{\"EUR\":38.56}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":52,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":21,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":17,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":17,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":31,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":125,\"postings\":14,\"events\":0,\"amounts\":{\"EUR\":1154.95,\"KWD\":0.433,\"USD\":6.29}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":33,\"postings\":1,\"events\":1,\"amounts\":{\"EUR\":0.55}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":28,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":67,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":30,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":225,\"postings\":0,\"events\":0,\"amounts\":{}}]},\"accounts\":[[[3,\"EUR\"],[1116.39,0.00]],[[7,\"EUR\"],[0.00,1116.39]],[[3,\"USD\"],[6.29,0.00]],[[7,\"USD\"],[0.00,6.29]],[[10,\"EUR\"],[0.55,0.00]],[[15,\"EUR\"],[0.00,0.55]],[[3,\"KWD\"],[0.433,0.000]],[[7,\"KWD\"],[0.000,0.433]],[[5,\"EUR\"],[38.56,0.00]],[[9,\"EUR\"],[0.00,38.56]]],\"range_moves\":[],\"first_unclosed\":[],\"left_out\":[]},\"proposed\":{\"tally\":{\"done\":21,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"REMINDER_FEE\",\"micros\":630,\"postings\":4,\"events\":8,\"amounts\":{\"EUR\":15.00,\"USD\":5.00}}]},\"accounts\":[],\"range_moves\":[],\"first_unclosed\":[],\"left_out\":[]},\"differing\":14,\"most_different\":[{\"loanId\":14,\"current\":{\"status\":\"active\",\"booked\":1111.11,\"outstanding\":309282.29,\"range\":null,\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":309282.29,\"range\":null,\"tags\":[],\"error\":null}},{\"loanId\":24,\"current\":{\"status\":\"active\",\"booked\":19.66,\"outstanding\":790.80,\"range\":\"any\",\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":771.27,\"range\":\"any\",\"tags\":[],\"error\":null}},{\"loanId\":19,\"current\":{\"status\":\"active\",\"booked\":19.16,\"outstanding\":780.30,\"range\":\"any\",\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":761.27,\"range\":\"any\",\"tags\":[],\"error\":null}},{\"loanId\":12,\"current\":{\"status\":\"active\",\"booked\":1.66,\"outstanding\":10115.64,\"range\":\"1-30\",\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":10120.64,\"range\":\"1-30\",\"tags\":[\"reminded\"],\"error\":null}},{\"loanId\":2,\"current\":{\"status\":\"active\",\"booked\":0.68,\"outstanding\":3432.36,\"range\":\"1-30\",\"tags\":[\"reported\"],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":3437.36,\"range\":\"1-30\",\"tags\":[\"reminded\",\"reported\"],\"error\":null}},{\"loanId\":26,\"current\":{\"status\":\"active\",\"booked\":5.61,\"outstanding\":612.04,\"range\":null,\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":612.04,\"range\":null,\"tags\":[],\"error\":null}},{\"loanId\":3,\"current\":{\"status\":\"active\",\"booked\":0.26,\"outstanding\":1264.88,\"range\":\"1-30\",\"tags\":[\"watch\"],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":1269.88,\"range\":\"1-30\",\"tags\":[\"reminded\",\"watch\"],\"error\":null}},{\"loanId\":18,\"current\":{\"status\":\"active\",\"booked\":0.26,\"outstanding\":819.57,\"range\":\"1-30\",\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":824.57,\"range\":\"1-30\",\"tags\":[\"reminded\"],\"error\":null}},{\"loanId\":11,\"current\":{\"status\":\"active\",\"booked\":2.31,\"outstanding\":10200.67,\"range\":\"1-30\",\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":10200.67,\"range\":\"1-30\",\"tags\":[],\"error\":null}},{\"loanId\":5,\"current\":{\"status\":\"active\",\"booked\":0.69,\"outstanding\":951.69,\"range\":\"1-30\",\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":951.69,\"range\":\"1-30\",\"tags\":[],\"error\":null}},{\"loanId\":10,\"current\":{\"status\":\"active\",\"booked\":0.433,\"outstanding\":949.308,\"range\":\"1-30\",\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.000,\"outstanding\":949.308,\"range\":\"1-30\",\"tags\":[],\"error\":null}},{\"loanId\":1,\"current\":{\"status\":\"active\",\"booked\":0.27,\"outstanding\":818.55,\"range\":null,\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":818.55,\"range\":null,\"tags\":[],\"error\":null}},{\"loanId\":4,\"current\":{\"status\":\"active\",\"booked\":0.11,\"outstanding\":367.24,\"range\":null,\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":367.24,\"range\":null,\"tags\":[],\"error\":null}},{\"loanId\":15,\"current\":{\"status\":\"active\",\"booked\":0.01,\"outstanding\":151.32,\"range\":\"1-30\",\"tags\":[],\"error\":null},\"proposed\":{\"status\":\"active\",\"booked\":0.00,\"outstanding\":151.32,\"range\":\"1-30\",\"tags\":[],\"error\":null}}]}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `batch_partition` (
  `execution_id` bigint(20) NOT NULL,
  `step` int(11) NOT NULL,
  `number` int(11) NOT NULL,
  `first_id` bigint(20) NOT NULL,
  `last_id` bigint(20) NOT NULL,
  `items` bigint(20) NOT NULL,
  `status` varchar(16) NOT NULL,
  `owner` varchar(255) DEFAULT NULL,
  `epoch` bigint(20) NOT NULL DEFAULT 0,
  `failures` int(11) NOT NULL DEFAULT 0,
  `lease_until_ms` bigint(20) NOT NULL DEFAULT 0,
  `checkpoint` bigint(20) NOT NULL,
  `commits` bigint(20) NOT NULL DEFAULT 0,
  `tally` mediumtext NOT NULL,
  `started_at_ms` bigint(20) DEFAULT NULL,
  `ended_at_ms` bigint(20) DEFAULT NULL,
  `error` mediumtext DEFAULT NULL,
  PRIMARY KEY (`execution_id`,`step`,`number`),
  KEY `batch_partition_by_status` (`status`),
  CONSTRAINT `batch_partition_ibfk_1` FOREIGN KEY (`execution_id`, `step`) REFERENCES `batch_step_execution` (`execution_id`, `step`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `batch_partition` VALUES
(1,1,1,1,25,24,'COMPLETED','host:17335:8f269e06097d03',1,0,1798108640066,25,1,'{\"format\":1,\"done\":24,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_CHARGE_TO_OVERDUE_LOANS\",\"micros\":239,\"postings\":3,\"events\":3,\"amounts\":{\"EUR\":43.80}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":73,\"postings\":0,\"events\":5,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":29,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":39,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":36,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":42,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":223,\"postings\":21,\"events\":0,\"amounts\":{\"EUR\":31445.35,\"KWD\":13.868,\"USD\":37.50}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":47,\"postings\":3,\"events\":3,\"amounts\":{\"EUR\":29.84}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":59,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108610066,1798108610149,NULL),
(2,1,1,1,25,23,'COMPLETED','host:17402:8f269e5fca2517',1,0,1798108642410,25,1,'{\"format\":1,\"done\":23,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":177,\"postings\":1,\"events\":1,\"amounts\":{\"KWD\":6.003}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":49,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":28,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":22,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":19,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":30,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":200,\"postings\":19,\"events\":0,\"amounts\":{\"EUR\":1110.21,\"KWD\":13.437,\"USD\":0.68}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":45,\"postings\":3,\"events\":3,\"amounts\":{\"EUR\":2.97}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":34,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":112,\"postings\":2,\"events\":2,\"amounts\":{\"EUR\":12.88}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":30,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":351,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"TAX\",\"micros\":20197,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108612410,1798108612546,NULL),
(3,1,1,1,25,22,'COMPLETED','host:17402:8f269e5fca2517',1,0,1798108642642,25,1,'{\"format\":1,\"done\":22,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":74,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":41,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":29,\"postings\":0,\"events\":9,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":16,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":20,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":26,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":150,\"postings\":17,\"events\":0,\"amounts\":{\"EUR\":1118.77,\"KWD\":0.433,\"USD\":0.68}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":44,\"postings\":3,\"events\":3,\"amounts\":{\"EUR\":2.96}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":34,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":34,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":28,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":241,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"TAX\",\"micros\":15325,\"postings\":1,\"events\":3,\"amounts\":{\"USD\":1.25}}]}',1798108612642,1798108612739,NULL),
(4,1,1,1,26,21,'COMPLETED','host:17469:8f269e6eeafe31',1,0,1798108644908,26,1,'{\"format\":1,\"done\":20,\"setAside\":1,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":112,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":72,\"postings\":0,\"events\":4,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":25,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":31,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":32,\"postings\":0,\"events\":6,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":34,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":208,\"postings\":12,\"events\":0,\"amounts\":{\"EUR\":1110.70,\"KWD\":0.434,\"USD\":1.93}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":53,\"postings\":1,\"events\":1,\"amounts\":{\"EUR\":-3.31}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":40,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":32,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":36,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":411,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"TAX\",\"micros\":19047,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108614908,1798108615037,NULL),
(5,1,1,1,26,21,'COMPLETED','host:17469:8f269e6eeafe31',1,0,1798108645132,26,1,'{\"format\":1,\"done\":20,\"setAside\":1,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":109,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":93,\"postings\":0,\"events\":2,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":35,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":43,\"postings\":0,\"events\":6,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":30,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":52,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":275,\"postings\":13,\"events\":0,\"amounts\":{\"EUR\":1116.41,\"KWD\":0.433,\"USD\":0.67}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":47,\"postings\":1,\"events\":1,\"amounts\":{\"EUR\":0.55}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":42,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":60,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":38,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":346,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"TAX\",\"micros\":17704,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108615132,1798108615225,NULL),
(7,1,1,1,26,21,'COMPLETED','host:17504:8f269e6d1a3661',1,0,1798108619440,26,1,'{\"format\":1,\"done\":21,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":313,\"postings\":2,\"events\":2,\"amounts\":{\"EUR\":38.56}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":52,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":21,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":17,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":17,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":31,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":125,\"postings\":14,\"events\":0,\"amounts\":{\"EUR\":1154.95,\"KWD\":0.433,\"USD\":6.29}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":33,\"postings\":1,\"events\":1,\"amounts\":{\"EUR\":0.55}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":28,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":67,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":30,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":225,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108616440,1798108616523,NULL),
(8,1,1,1,5,5,'STARTED','host:17511:8f269e1fe5e02a',1,0,1798108619656,2,1,'{\"format\":1,\"done\":2,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":59,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":16,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":4,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":2,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":2,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":4,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":55,\"postings\":2,\"events\":0,\"amounts\":{\"EUR\":0.27,\"USD\":0.68}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":3,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":1,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":5,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":5,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":75,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108616656,NULL,NULL),
(8,1,2,6,12,4,'WAITING',NULL,0,0,0,5,0,'{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',NULL,NULL,NULL),
(8,1,3,13,16,4,'WAITING',NULL,0,0,0,12,0,'{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',NULL,NULL,NULL),
(8,1,4,17,22,4,'WAITING',NULL,0,0,0,16,0,'{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',NULL,NULL,NULL),
(8,1,5,23,26,4,'WAITING',NULL,0,0,0,22,0,'{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',NULL,NULL,NULL);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `batch_step_execution` (
  `execution_id` bigint(20) NOT NULL,
  `step` int(11) NOT NULL,
  `name` varchar(255) NOT NULL,
  `status` varchar(16) NOT NULL,
  `tally` mediumtext NOT NULL,
  `started_at_ms` bigint(20) NOT NULL,
  `ended_at_ms` bigint(20) DEFAULT NULL,
  `error` mediumtext DEFAULT NULL,
  PRIMARY KEY (`execution_id`,`step`),
  CONSTRAINT `batch_step_execution_ibfk_1` FOREIGN KEY (`execution_id`) REFERENCES `batch_job_execution` (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `batch_step_execution` VALUES
(1,1,'close loans','COMPLETED','{\"format\":1,\"done\":24,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_CHARGE_TO_OVERDUE_LOANS\",\"micros\":239,\"postings\":3,\"events\":3,\"amounts\":{\"EUR\":43.80}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":73,\"postings\":0,\"events\":5,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":29,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":39,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":36,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":42,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":223,\"postings\":21,\"events\":0,\"amounts\":{\"EUR\":31445.35,\"KWD\":13.868,\"USD\":37.50}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":47,\"postings\":3,\"events\":3,\"amounts\":{\"EUR\":29.84}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":59,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108610056,1798108610157,NULL),
(1,2,'count loans behind','COMPLETED','{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',1798108610165,1798108610171,NULL),
(2,1,'close loans','COMPLETED','{\"format\":1,\"done\":23,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":177,\"postings\":1,\"events\":1,\"amounts\":{\"KWD\":6.003}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":49,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":28,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":22,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":19,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":30,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":200,\"postings\":19,\"events\":0,\"amounts\":{\"EUR\":1110.21,\"KWD\":13.437,\"USD\":0.68}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":45,\"postings\":3,\"events\":3,\"amounts\":{\"EUR\":2.97}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":34,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":112,\"postings\":2,\"events\":2,\"amounts\":{\"EUR\":12.88}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":30,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":351,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"TAX\",\"micros\":20197,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108612400,1798108612555,NULL),
(2,2,'count loans behind','COMPLETED','{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',1798108612561,1798108612567,NULL),
(3,1,'close loans','COMPLETED','{\"format\":1,\"done\":22,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":74,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":41,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":29,\"postings\":0,\"events\":9,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":16,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":20,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":26,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":150,\"postings\":17,\"events\":0,\"amounts\":{\"EUR\":1118.77,\"KWD\":0.433,\"USD\":0.68}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":44,\"postings\":3,\"events\":3,\"amounts\":{\"EUR\":2.96}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":34,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":34,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":28,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":241,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"TAX\",\"micros\":15325,\"postings\":1,\"events\":3,\"amounts\":{\"USD\":1.25}}]}',1798108612635,1798108612748,NULL),
(3,2,'count loans behind','COMPLETED','{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',1798108612755,1798108612762,NULL),
(4,1,'close loans','COMPLETED','{\"format\":1,\"done\":20,\"setAside\":1,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":112,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":72,\"postings\":0,\"events\":4,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":25,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":31,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":32,\"postings\":0,\"events\":6,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":34,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":208,\"postings\":12,\"events\":0,\"amounts\":{\"EUR\":1110.70,\"KWD\":0.434,\"USD\":1.93}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":53,\"postings\":1,\"events\":1,\"amounts\":{\"EUR\":-3.31}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":40,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":32,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":36,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":411,\"postings\":0,\"events\":1,\"amounts\":{}},{\"name\":\"TAX\",\"micros\":19047,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108614898,1798108615044,NULL),
(4,2,'count loans behind','COMPLETED','{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',1798108615052,1798108615060,NULL),
(5,1,'close loans','COMPLETED','{\"format\":1,\"done\":20,\"setAside\":1,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":109,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":93,\"postings\":0,\"events\":2,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":35,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":43,\"postings\":0,\"events\":6,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":30,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":52,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":275,\"postings\":13,\"events\":0,\"amounts\":{\"EUR\":1116.41,\"KWD\":0.433,\"USD\":0.67}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":47,\"postings\":1,\"events\":1,\"amounts\":{\"EUR\":0.55}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":42,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":60,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":38,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":346,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"TAX\",\"micros\":17704,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108615122,1798108615233,NULL),
(5,2,'count loans behind','COMPLETED','{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',1798108615239,1798108615247,NULL),
(6,1,'close loans','COMPLETED','{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',1798108615466,1798108615473,NULL),
(7,1,'rehearse','COMPLETED','{\"format\":1,\"done\":21,\"setAside\":0,\"behind\":0,\"businessSteps\":[{\"name\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\",\"micros\":313,\"postings\":2,\"events\":2,\"amounts\":{\"EUR\":38.56}},{\"name\":\"LOAN_DELINQUENCY_CLASSIFICATION\",\"micros\":52,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_DUE\",\"micros\":21,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"micros\":17,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHECK_DUE_INSTALLMENTS\",\"micros\":17,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"UPDATE_LOAN_ARREARS_AGING\",\"micros\":31,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"micros\":125,\"postings\":14,\"events\":0,\"amounts\":{\"EUR\":1154.95,\"KWD\":0.433,\"USD\":6.29}},{\"name\":\"BUY_DOWN_FEE_AMORTIZATION\",\"micros\":33,\"postings\":1,\"events\":1,\"amounts\":{\"EUR\":0.55}},{\"name\":\"LOAN_INTEREST_RECALCULATION\",\"micros\":28,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CLOSE_REPAID_LOANS\",\"micros\":67,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"CHARGE_OFF_DELINQUENT_LOANS\",\"micros\":30,\"postings\":0,\"events\":0,\"amounts\":{}},{\"name\":\"LOAN_TAGGING\",\"micros\":225,\"postings\":0,\"events\":0,\"amounts\":{}}]}',1798108616279,1798108616545,NULL),
(8,1,'close loans','STARTED','{\"format\":1,\"done\":0,\"setAside\":0,\"behind\":0,\"businessSteps\":[]}',1798108616644,NULL,NULL);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `batch_worker` (
  `owner` varchar(255) NOT NULL,
  `abilities` mediumtext NOT NULL,
  `seen_at_ms` bigint(20) NOT NULL,
  `lease_until_ms` bigint(20) NOT NULL,
  PRIMARY KEY (`owner`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `batch_worker` VALUES
('host:17504:8f269e6d1a3661','{\"format\":1,\"version\":\"0.1.0\",\"concurrency\":4,\"businessSteps\":[\"APPLY_CHARGE_TO_OVERDUE_LOANS\",\"LOAN_DELINQUENCY_CLASSIFICATION\",\"CHECK_LOAN_REPAYMENT_DUE\",\"CHECK_LOAN_REPAYMENT_OVERDUE\",\"CHECK_DUE_INSTALLMENTS\",\"UPDATE_LOAN_ARREARS_AGING\",\"ADD_PERIODIC_ACCRUAL_ENTRIES\",\"BUY_DOWN_FEE_AMORTIZATION\",\"LOAN_INTEREST_RECALCULATION\",\"CLOSE_REPAID_LOANS\",\"CHARGE_OFF_DELINQUENT_LOANS\",\"LOAN_TAGGING\",\"REMINDER_FEE\"],\"ownSteps\":[{\"name\":\"REMINDER_FEE\",\"description\":\"Charges a fee for the first reminder\",\"settings\":{\"afterDays\":10,\"fee\":5}}]}',1798108616193,1798108619193);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `change_file` (
  `request_id` bigint(20) NOT NULL,
  `piece` int(11) NOT NULL,
  `bytes` mediumblob NOT NULL,
  PRIMARY KEY (`request_id`,`piece`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `change_file` VALUES
(109,0,0x65787465726E616C5F69642C616D6F756E742C706169645F6F6E2C7265666572656E63650A706C61696E2C31302C323032342D30322D30312C62616E6B2D320A);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `change_request` (
  `id` bigint(20) NOT NULL,
  `revision` bigint(20) NOT NULL,
  `result` int(11) NOT NULL,
  `state` varchar(255) NOT NULL,
  `checker` varchar(255) DEFAULT NULL,
  `checker_id` bigint(20) DEFAULT NULL,
  `subject` varchar(255) DEFAULT NULL,
  `fingerprint` varchar(255) DEFAULT NULL,
  `wake_at_ms` bigint(20) DEFAULT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `fingerprint` (`fingerprint`),
  KEY `change_request_by_state` (`state`),
  KEY `change_request_by_wake_at_ms` (`wake_at_ms`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `change_request` VALUES
(108,1,2,'pending',NULL,NULL,'product:12','OO8hTAPWPOOdjVmth7IiOldiA5TzW5X1B7y3XvQG_BY',NULL,'{\"format\":1,\"state\":\"pending\",\"task\":\"UPDATE_LOANPRODUCT\",\"route\":\"PUT /loanproducts/{id}\",\"maker\":\"admin\",\"makerId\":1,\"reason\":null,\"subject\":\"product:12\",\"resourceId\":12,\"proposed\":{\"id\":12,\"maxPrincipal\":6000},\"original\":{\"accountingRule\":3,\"amortizationType\":1,\"buyDownExpenseAccountId\":20,\"buyDownFeeCalculationType\":null,\"buyDownFeeIncomeType\":null,\"buyDownFeeStrategy\":null,\"chargeOffExpenseAccountId\":16,\"chargeOffFraudExpenseAccountId\":17,\"charges\":[{\"id\":1}],\"currencyCode\":\"EUR\",\"daysInMonthType\":30,\"daysInYearType\":360,\"deferredIncomeLiabilityAccountId\":10,\"delinquencyBucketId\":2,\"description\":\"Second version\",\"digitsAfterDecimal\":null,\"disbursedAmountPercentageForDownPayment\":25,\"enableAutoRepaymentForDownPayment\":true,\"enableBuyDownFee\":false,\"enableDownPayment\":true,\"enableInstallmentLevelDelinquency\":true,\"externalId\":null,\"fundSourceAccountId\":21,\"goodwillCreditAccountId\":19,\"graceOnArrearsAgeing\":0,\"incomeFromBuyDownAccountId\":15,\"incomeFromChargeOffFeesAccountId\":12,\"incomeFromChargeOffInterestAccountId\":11,\"incomeFromChargeOffPenaltyAccountId\":13,\"incomeFromFeeAccountId\":8,\"incomeFromGoodwillCreditFeesAccountId\":8,\"incomeFromGoodwillCreditInterestAccountId\":7,\"incomeFromGoodwillCreditPenaltyAccountId\":9,\"incomeFromPenaltyAccountId\":9,\"incomeFromRecoveryAccountId\":14,\"installmentAmountInMultiplesOf\":null,\"installmentRounding\":\"half-even\",\"interestCalculationPeriodType\":0,\"interestOnLoanAccountId\":7,\"interestRateFrequencyType\":2,\"interestRatePerPeriod\":1,\"interestType\":0,\"isInterestRecalculationEnabled\":false,\"loanPortfolioAccountId\":2,\"loanScheduleType\":\"PROGRESSIVE\",\"maxInterestRatePerPeriod\":null,\"maxNumberOfRepayments\":null,\"maxPrincipal\":5000,\"merchantBuyDownFee\":null,\"minInterestRatePerPeriod\":null,\"minNumberOfRepayments\":null,\"minPrincipal\":null,\"name\":\"shop\",\"numberOfRepayments\":2,\"overpaymentLiabilityAccountId\":6,\"paymentAllocation\":[{\"futureInstallmentAllocationRule\":\"NEXT_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"DEFAULT\"},{\"futureInstallmentAllocationRule\":\"LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"GOODWILL_CREDIT\"},{\"futureInstallmentAllocationRule\":\"REAMORTIZATION\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"PAYOUT_REFUND\"},{\"futureInstallmentAllocationRule\":\"NEXT_LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"MERCHANT_ISSUED_REFUND\"}],\"preClosureInterestCalculationStrategy\":null,\"principal\":1000,\"recalculationRestFrequencyInterval\":null,\"recalculationRestFrequencyType\":null,\"receivableFeeAccountId\":4,\"receivableInterestAccountId\":3,\"receivablePenaltyAccountId\":5,\"repaymentEvery\":1,\"repaymentFrequencyType\":2,\"rescheduleStrategyMethod\":null,\"shortName\":\"shop\",\"transactionProcessingStrategyCode\":\"advanced-payment-allocation-strategy\",\"writeOffAccountId\":18},\"file\":null,\"rules\":{\"policy\":null,\"stages\":[{\"task\":\"UPDATE_LOANPRODUCT\",\"needs\":[{\"count\":1,\"role\":null,\"users\":[],\"anyPermission\":[],\"allPermissions\":[],\"samePermission\":false}]}],\"makerSigns\":false,\"deadline\":null},\"approvals\":[],\"submittedAt\":\"2026-12-24T10:36:57.256832270Z\",\"alarmedUntil\":\"2026-12-24T10:36:57.256837510Z\",\"isOverdue\":false,\"awaitsRehearsal\":false,\"rehearsal\":null,\"reply\":null,\"checker\":null,\"checkerId\":null,\"history\":[{\"at\":\"2026-12-24T10:36:57.256843872Z\",\"by\":\"admin\",\"what\":\"submitted\",\"text\":null}]}'),
(109,1,2,'pending',NULL,NULL,NULL,'ABUOyn_xJ0kFD9CtNS-cK8VeLYlRMz2znrHn1Ec8NQQ',NULL,'{\"format\":1,\"state\":\"pending\",\"task\":\"IMPORT_REPAYMENT\",\"route\":\"POST /api/v1/imports/payments\",\"maker\":\"local:operator\",\"makerId\":null,\"reason\":null,\"subject\":null,\"resourceId\":null,\"proposed\":{\"dateOrder\":null,\"decimal\":null,\"delimiter\":null,\"dryRun\":false,\"encoding\":null,\"map\":[],\"set\":[],\"sheet\":null,\"skipInvalid\":false},\"original\":null,\"file\":\"af23d1686781da1ff62bb28ca34b207c36a01b733ad8351343466e0f83a91ffd\",\"rules\":{\"policy\":null,\"stages\":[{\"task\":\"IMPORT_REPAYMENT\",\"needs\":[{\"count\":1,\"role\":null,\"users\":[],\"anyPermission\":[],\"allPermissions\":[],\"samePermission\":false}]}],\"makerSigns\":false,\"deadline\":null},\"approvals\":[],\"submittedAt\":\"2026-12-24T10:36:57.301838076Z\",\"alarmedUntil\":\"2026-12-24T10:36:57.301838557Z\",\"isOverdue\":false,\"awaitsRehearsal\":false,\"rehearsal\":null,\"reply\":null,\"checker\":null,\"checkerId\":null,\"history\":[{\"at\":\"2026-12-24T10:36:57.301841342Z\",\"by\":\"local:operator\",\"what\":\"submitted\",\"text\":null}]}'),
(112,1,2,'draft',NULL,NULL,'setting:job-history-days',NULL,NULL,'{\"format\":1,\"state\":\"draft\",\"task\":\"UPDATE_CONFIGURATION\",\"route\":\"PUT /configurations/{id|name}\",\"maker\":\"local:operator\",\"makerId\":null,\"reason\":null,\"subject\":\"setting:job-history-days\",\"resourceId\":null,\"proposed\":{\"enabled\":null,\"id\":\"job-history-days\",\"value\":30},\"original\":{\"enabled\":true,\"value\":400},\"file\":null,\"rules\":{\"policy\":null,\"stages\":[{\"task\":\"UPDATE_CONFIGURATION\",\"needs\":[{\"count\":1,\"role\":null,\"users\":[],\"anyPermission\":[],\"allPermissions\":[],\"samePermission\":false}]}],\"makerSigns\":false,\"deadline\":null},\"approvals\":[],\"submittedAt\":\"2026-12-24T10:36:57.588567283Z\",\"alarmedUntil\":\"2026-12-24T10:36:57.588571642Z\",\"isOverdue\":false,\"awaitsRehearsal\":false,\"rehearsal\":null,\"reply\":null,\"checker\":null,\"checkerId\":null,\"history\":[{\"at\":\"2026-12-24T10:36:57.588578655Z\",\"by\":\"local:operator\",\"what\":\"drafted\",\"text\":null}]}'),
(113,3,2,'partiallyApproved',NULL,NULL,NULL,'1wGAx_Xrw_po7XIlbrMMcAZbdGRO6-3CsdDbNeLA9yA',4798108617701,'{\"format\":1,\"state\":\"partiallyApproved\",\"task\":\"WRITEOFF_LOAN\",\"route\":\"POST /loans/{loan|external-id}/transactions writeoff\",\"maker\":\"admin\",\"makerId\":1,\"reason\":null,\"subject\":null,\"resourceId\":12,\"proposed\":{\"externalId\":null,\"loan\":12,\"transactionDate\":\"2024-02-04\"},\"original\":{\"borrower\":null,\"chargedOff\":false,\"currency\":\"EUR\",\"externalId\":\"two-weekly\",\"fraud\":false,\"id\":12,\"principal\":10000.00,\"product\":\"two-weekly\",\"status\":\"active\",\"totalForgiven\":0.00,\"totalPaid\":0.00},\"file\":null,\"rules\":{\"policy\":\"losses\",\"stages\":[{\"task\":\"WRITEOFF_LOAN\",\"needs\":[{\"count\":1,\"role\":\"risk\",\"users\":[\"first\",\"second\"],\"anyPermission\":[],\"allPermissions\":[],\"samePermission\":false}]},{\"task\":\"WRITEOFF_LOAN\",\"needs\":[{\"count\":1,\"role\":null,\"users\":[],\"anyPermission\":[\"CHECKER_SUPER_USER\"],\"allPermissions\":[],\"samePermission\":false}]}],\"makerSigns\":false,\"deadline\":{\"seconds\":4000000000,\"remindEverySeconds\":null,\"then\":\"escalate\",\"to\":[{\"count\":1,\"role\":\"risk\",\"users\":[],\"anyPermission\":[],\"allPermissions\":[],\"samePermission\":false}]}},\"approvals\":[{\"userId\":2,\"authorityId\":2,\"stage\":0,\"at\":\"2026-12-24T10:36:57.747067022Z\"}],\"submittedAt\":\"2026-12-24T10:36:57.701573271Z\",\"alarmedUntil\":\"2026-12-24T10:36:57.701578491Z\",\"isOverdue\":false,\"awaitsRehearsal\":false,\"rehearsal\":null,\"reply\":null,\"checker\":null,\"checkerId\":null,\"history\":[{\"at\":\"2026-12-24T10:36:57.646566538Z\",\"by\":\"admin\",\"what\":\"submitted\",\"text\":null},{\"at\":\"2026-12-24T10:36:57.713802055Z\",\"by\":\"admin\",\"what\":\"edited\",\"text\":null},{\"at\":\"2026-12-24T10:36:57.747126524Z\",\"by\":\"first\",\"what\":\"approved\",\"text\":\"agreed\"}]}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `charge` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `charge` VALUES
(1,'fees late fee','{\"format\":1,\"active\":true,\"amount\":5,\"chargeCalculationType\":3,\"chargeTimeType\":9,\"feeFrequency\":1,\"feeInterval\":1,\"name\":\"fees late fee\",\"penalty\":true}'),
(2,'daily late fee','{\"format\":1,\"active\":true,\"amount\":3,\"chargeCalculationType\":1,\"chargeTimeType\":9,\"feeFrequency\":null,\"feeInterval\":null,\"name\":\"daily late fee\",\"penalty\":true}'),
(3,'flat late fee','{\"format\":1,\"active\":true,\"amount\":2,\"chargeCalculationType\":2,\"chargeTimeType\":9,\"feeFrequency\":null,\"feeInterval\":null,\"name\":\"flat late fee\",\"penalty\":true}'),
(4,'hundreds late fee','{\"format\":1,\"active\":true,\"amount\":1,\"chargeCalculationType\":4,\"chargeTimeType\":9,\"feeFrequency\":null,\"feeInterval\":null,\"name\":\"hundreds late fee\",\"penalty\":true}'),
(5,'statement','{\"format\":1,\"active\":true,\"amount\":2.50,\"chargeCalculationType\":1,\"chargeTimeType\":2,\"currencyCode\":null,\"feeFrequency\":null,\"feeInterval\":null,\"name\":\"statement\",\"penalty\":false}'),
(6,'arrangement','{\"format\":1,\"active\":true,\"amount\":1,\"chargeCalculationType\":2,\"chargeTimeType\":2,\"currencyCode\":null,\"feeFrequency\":null,\"feeInterval\":null,\"name\":\"arrangement\",\"penalty\":false}'),
(7,'breach','{\"format\":1,\"active\":true,\"amount\":7,\"chargeCalculationType\":1,\"chargeTimeType\":2,\"currencyCode\":null,\"feeFrequency\":null,\"feeInterval\":null,\"name\":\"breach\",\"penalty\":true}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `client` (
  `id` bigint(20) NOT NULL,
  `external_id` varchar(255) DEFAULT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `external_id` (`external_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `client` VALUES
(1,'shop','Corner Shop','{\"format\":1,\"activationDate\":\"2023-05-01\",\"active\":true,\"displayName\":\"Corner Shop\",\"emailAddress\":\"shop@example.com\",\"externalId\":\"shop\",\"firstname\":null,\"fullname\":\"Corner Shop\",\"lastname\":null,\"legalFormId\":2,\"middlename\":null,\"mobileNo\":\"0100\",\"officeId\":2}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `code` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `code` VALUES
(1,'channel','{\"format\":1,\"name\":\"channel\"}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `code_value` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `code_value` VALUES
(1,'branch','{\"format\":1,\"active\":true,\"codeId\":1,\"description\":\"In person\",\"name\":\"branch\",\"position\":1}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `command_log` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `permission` varchar(255) NOT NULL,
  `maker` varchar(255) NOT NULL,
  `maker_id` bigint(20) DEFAULT NULL,
  `made_at_ms` bigint(20) NOT NULL,
  `reason` mediumtext DEFAULT NULL,
  `resource_id` bigint(20) DEFAULT NULL,
  `payload` mediumtext NOT NULL,
  `result` int(11) NOT NULL,
  `error` mediumtext DEFAULT NULL,
  `idempotency_key` varchar(255) DEFAULT NULL,
  `reply` mediumtext DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `maker` (`maker`,`idempotency_key`)
) ENGINE=InnoDB AUTO_INCREMENT=117 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `command_log` VALUES
(1,'UPDATE_BUSINESS_DATE','local:operator',NULL,1798108607711,NULL,NULL,'{\"date\":\"2024-01-30\",\"type\":\"BUSINESS_DATE\"}',1,NULL,NULL,NULL),
(2,'CREATE_LOANPRODUCT','local:operator',NULL,1798108607789,NULL,NULL,'{\"name\":\"fees\",\"rules\":{\"allocations\":[],\"buyDown\":null,\"classifiesInstallments\":false,\"collectsDownPayment\":false,\"frequency\":{\"months\":1},\"method\":{\"amortization\":\"equal-installments\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"downPaymentBasisPoints\":null,\"graceDays\":2,\"installmentMultiple\":null,\"interest\":\"declining\",\"interestPeriod\":\"daily\",\"recalculates\":false,\"rounding\":\"half-even\",\"schedule\":\"progressive\"},\"overdueCharges\":[{\"amount\":{\"percentOfInstallment\":5},\"id\":0,\"repeats\":{\"weeks\":1}}]}}',1,NULL,NULL,NULL),
(3,'CREATE_LOANPRODUCT','local:operator',NULL,1798108607848,NULL,NULL,'{\"name\":\"daily\",\"rules\":{\"allocations\":[],\"buyDown\":null,\"classifiesInstallments\":false,\"collectsDownPayment\":false,\"frequency\":{\"months\":1},\"method\":{\"amortization\":\"equal-installments\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"downPaymentBasisPoints\":null,\"graceDays\":0,\"installmentMultiple\":null,\"interest\":\"declining\",\"interestPeriod\":\"daily\",\"recalculates\":true,\"rounding\":\"half-even\",\"schedule\":\"progressive\"},\"overdueCharges\":[{\"amount\":{\"flat\":3},\"id\":0,\"repeats\":null}]}}',1,NULL,NULL,NULL),
(4,'CREATE_LOANPRODUCT','local:operator',NULL,1798108607902,NULL,NULL,'{\"name\":\"daily-365\",\"rules\":{\"allocations\":[],\"buyDown\":null,\"classifiesInstallments\":false,\"collectsDownPayment\":false,\"frequency\":{\"months\":1},\"method\":{\"amortization\":\"equal-installments\",\"daysInMonth\":\"30\",\"daysInYear\":\"365\",\"downPaymentBasisPoints\":null,\"graceDays\":0,\"installmentMultiple\":null,\"interest\":\"declining\",\"interestPeriod\":\"daily\",\"recalculates\":true,\"rounding\":\"half-even\",\"schedule\":\"progressive\"},\"overdueCharges\":[]}}',1,NULL,NULL,NULL),
(5,'CREATE_LOANPRODUCT','local:operator',NULL,1798108607944,NULL,NULL,'{\"name\":\"merchant\",\"rules\":{\"allocations\":[],\"buyDown\":{\"income\":\"interest\",\"paidByMerchant\":true},\"classifiesInstallments\":false,\"collectsDownPayment\":false,\"frequency\":{\"months\":1},\"method\":{\"amortization\":\"equal-installments\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"downPaymentBasisPoints\":null,\"graceDays\":0,\"installmentMultiple\":null,\"interest\":\"declining\",\"interestPeriod\":\"daily\",\"recalculates\":false,\"rounding\":\"half-even\",\"schedule\":\"progressive\"},\"overdueCharges\":[]}}',1,NULL,NULL,NULL),
(6,'CREATE_LOANPRODUCT','local:operator',NULL,1798108607985,NULL,NULL,'{\"name\":\"flat\",\"rules\":{\"allocations\":[],\"buyDown\":null,\"classifiesInstallments\":false,\"collectsDownPayment\":false,\"frequency\":{\"months\":1},\"method\":{\"amortization\":\"equal-principal\",\"daysInMonth\":\"actual\",\"daysInYear\":\"actual\",\"downPaymentBasisPoints\":null,\"graceDays\":0,\"installmentMultiple\":null,\"interest\":\"flat\",\"interestPeriod\":\"daily\",\"recalculates\":false,\"rounding\":\"half-even\",\"schedule\":\"cumulative\"},\"overdueCharges\":[{\"amount\":{\"percentOfPrincipal\":2},\"id\":0,\"repeats\":null}]}}',1,NULL,NULL,NULL),
(7,'CREATE_LOANPRODUCT','local:operator',NULL,1798108608028,NULL,NULL,'{\"name\":\"of-365\",\"rules\":{\"allocations\":[],\"buyDown\":null,\"classifiesInstallments\":false,\"collectsDownPayment\":false,\"frequency\":{\"months\":1},\"method\":{\"amortization\":\"equal-installments\",\"daysInMonth\":\"30\",\"daysInYear\":\"365\",\"downPaymentBasisPoints\":null,\"graceDays\":0,\"installmentMultiple\":null,\"interest\":\"declining\",\"interestPeriod\":\"daily\",\"recalculates\":false,\"rounding\":\"half-even\",\"schedule\":\"progressive\"},\"overdueCharges\":[]}}',1,NULL,NULL,NULL),
(8,'CREATE_LOANPRODUCT','local:operator',NULL,1798108608066,NULL,NULL,'{\"name\":\"two-weekly\",\"rules\":{\"allocations\":[],\"buyDown\":null,\"classifiesInstallments\":false,\"collectsDownPayment\":false,\"frequency\":{\"weeks\":2},\"method\":{\"amortization\":\"equal-installments\",\"daysInMonth\":\"actual\",\"daysInYear\":\"364\",\"downPaymentBasisPoints\":null,\"graceDays\":0,\"installmentMultiple\":null,\"interest\":\"declining\",\"interestPeriod\":\"per-repayment\",\"recalculates\":false,\"rounding\":\"half-even\",\"schedule\":\"cumulative\"},\"overdueCharges\":[]}}',1,NULL,NULL,NULL),
(9,'CREATE_LOANPRODUCT','local:operator',NULL,1798108608105,NULL,NULL,'{\"name\":\"hundreds\",\"rules\":{\"allocations\":[],\"buyDown\":null,\"classifiesInstallments\":false,\"collectsDownPayment\":false,\"frequency\":{\"months\":1},\"method\":{\"amortization\":\"equal-installments\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"downPaymentBasisPoints\":null,\"graceDays\":0,\"installmentMultiple\":250,\"interest\":\"declining\",\"interestPeriod\":\"daily\",\"recalculates\":false,\"rounding\":\"half-even\",\"schedule\":\"progressive\"},\"overdueCharges\":[{\"amount\":{\"percentOfInterest\":1},\"id\":0,\"repeats\":null}]}}',1,NULL,NULL,NULL),
(10,'CREATE_LOANPRODUCT','local:operator',NULL,1798108608151,NULL,NULL,'{\"name\":\"cumulative\",\"rules\":{\"allocations\":[],\"buyDown\":null,\"classifiesInstallments\":false,\"collectsDownPayment\":false,\"frequency\":{\"days\":30},\"method\":{\"amortization\":\"equal-installments\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"downPaymentBasisPoints\":null,\"graceDays\":0,\"installmentMultiple\":null,\"interest\":\"declining\",\"interestPeriod\":\"daily\",\"recalculates\":false,\"rounding\":\"half-even\",\"schedule\":\"cumulative\"},\"overdueCharges\":[]}}',1,NULL,NULL,NULL),
(11,'CREATE_CHARGE','local:operator',NULL,1798108608213,NULL,5,'{\"active\":true,\"amount\":2.50,\"chargeCalculationType\":1,\"chargeTimeType\":2,\"name\":\"statement\",\"penalty\":false}',1,NULL,NULL,NULL),
(12,'CREATE_CHARGE','local:operator',NULL,1798108608260,NULL,6,'{\"active\":true,\"amount\":1,\"chargeCalculationType\":2,\"chargeTimeType\":2,\"name\":\"arrangement\",\"penalty\":false}',1,NULL,NULL,NULL),
(13,'CREATE_CHARGE','local:operator',NULL,1798108608299,NULL,7,'{\"active\":true,\"amount\":7,\"chargeCalculationType\":1,\"chargeTimeType\":2,\"name\":\"breach\",\"penalty\":true}',1,NULL,NULL,NULL),
(14,'CREATE_OFFICE','admin',1,1798108608396,NULL,2,'{\"externalId\":\"north\",\"name\":\"North\",\"openingDate\":\"2020-01-01\",\"parentId\":1}',1,NULL,NULL,NULL),
(15,'CREATE_CLIENT','admin',1,1798108608410,NULL,1,'{\"activationDate\":\"2023-05-01\",\"active\":true,\"emailAddress\":\"shop@example.com\",\"externalId\":\"shop\",\"fullname\":\"Corner Shop\",\"legalFormId\":2,\"mobileNo\":\"0100\",\"officeId\":2}',1,NULL,NULL,NULL),
(16,'CREATE_GLACCOUNT','admin',1,1798108608422,NULL,21,'{\"description\":\"Cash\",\"glCode\":\"1010\",\"manualEntriesAllowed\":true,\"name\":\"Till\",\"type\":1,\"usage\":1}',1,NULL,NULL,NULL),
(17,'CREATE_DELINQUENCY_RANGE','admin',1,1798108608435,NULL,6,'{\"classification\":\"any\",\"minimumAgeDays\":2}',1,NULL,NULL,NULL),
(18,'CREATE_DELINQUENCY_BUCKET','admin',1,1798108608450,NULL,2,'{\"name\":\"simple\",\"ranges\":[6]}',1,NULL,NULL,NULL),
(19,'CREATE_CODE','admin',1,1798108608461,NULL,1,'{\"name\":\"channel\"}',1,NULL,NULL,NULL),
(20,'CREATE_CODEVALUE','admin',1,1798108608494,NULL,1,'{\"code\":1,\"description\":\"In person\",\"name\":\"branch\",\"position\":1}',1,NULL,NULL,NULL),
(21,'CREATE_DATATABLE','admin',1,1798108608555,NULL,1,'{\"apptableName\":\"m_client\",\"columns\":[{\"name\":\"at\",\"type\":\"DateTime\"},{\"indexed\":true,\"name\":\"day\",\"type\":\"Date\"},{\"code\":\"channel\",\"name\":\"via\",\"type\":\"Dropdown\"},{\"mandatory\":true,\"name\":\"met\",\"type\":\"Boolean\"},{\"name\":\"minutes\",\"type\":\"Number\"},{\"length\":20,\"name\":\"ticket\",\"type\":\"String\",\"unique\":true}],\"datatableName\":\"visits\",\"multiRow\":true}',1,NULL,NULL,NULL),
(22,'WRITE_visits','admin',1,1798108608572,NULL,1,'{\"at\":\"2024-01-29 10:30:00\",\"channel_cd_via\":1,\"datatable\":\"visits\",\"day\":\"2024-01-29\",\"entityId\":1,\"met\":true,\"minutes\":20,\"ticket\":\"T-1\"}',1,NULL,NULL,NULL),
(23,'WRITE_visits','admin',1,1798108608589,NULL,1,'{\"datatable\":\"visits\",\"entityId\":1,\"minutes\":25,\"rowId\":1}',1,NULL,NULL,NULL),
(24,'IMPORT_LOAN','local:operator',NULL,1798108608625,NULL,NULL,'{\"dryRun\":false,\"extraColumns\":\"scoring\",\"map\":[],\"set\":[],\"skipInvalid\":false}',1,NULL,NULL,NULL),
(25,'CREATE_LOANPRODUCT','admin',1,1798108609054,NULL,12,'{\"accountingRule\":3,\"amortizationType\":1,\"buyDownExpenseAccountId\":20,\"buyDownFeeCalculationType\":null,\"buyDownFeeIncomeType\":null,\"buyDownFeeStrategy\":null,\"chargeOffExpenseAccountId\":16,\"chargeOffFraudExpenseAccountId\":17,\"charges\":[{\"id\":1}],\"currencyCode\":\"EUR\",\"daysInMonthType\":30,\"daysInYearType\":360,\"deferredIncomeLiabilityAccountId\":10,\"delinquencyBucketId\":2,\"description\":null,\"digitsAfterDecimal\":null,\"disbursedAmountPercentageForDownPayment\":25,\"enableAutoRepaymentForDownPayment\":true,\"enableBuyDownFee\":false,\"enableDownPayment\":true,\"enableInstallmentLevelDelinquency\":true,\"externalId\":null,\"fundSourceAccountId\":21,\"goodwillCreditAccountId\":19,\"graceOnArrearsAgeing\":0,\"incomeFromBuyDownAccountId\":15,\"incomeFromChargeOffFeesAccountId\":12,\"incomeFromChargeOffInterestAccountId\":11,\"incomeFromChargeOffPenaltyAccountId\":13,\"incomeFromFeeAccountId\":8,\"incomeFromGoodwillCreditFeesAccountId\":8,\"incomeFromGoodwillCreditInterestAccountId\":7,\"incomeFromGoodwillCreditPenaltyAccountId\":9,\"incomeFromPenaltyAccountId\":9,\"incomeFromRecoveryAccountId\":14,\"installmentAmountInMultiplesOf\":null,\"installmentRounding\":\"half-even\",\"interestCalculationPeriodType\":0,\"interestOnLoanAccountId\":7,\"interestRateFrequencyType\":2,\"interestRatePerPeriod\":1,\"interestType\":0,\"isInterestRecalculationEnabled\":false,\"loanPortfolioAccountId\":2,\"loanScheduleType\":\"PROGRESSIVE\",\"maxInterestRatePerPeriod\":null,\"maxNumberOfRepayments\":null,\"maxPrincipal\":5000,\"merchantBuyDownFee\":null,\"minInterestRatePerPeriod\":null,\"minNumberOfRepayments\":null,\"minPrincipal\":null,\"name\":\"shop\",\"numberOfRepayments\":2,\"overpaymentLiabilityAccountId\":6,\"paymentAllocation\":[{\"futureInstallmentAllocationRule\":\"NEXT_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"DEFAULT\"},{\"futureInstallmentAllocationRule\":\"LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"GOODWILL_CREDIT\"},{\"futureInstallmentAllocationRule\":\"REAMORTIZATION\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"PAYOUT_REFUND\"},{\"futureInstallmentAllocationRule\":\"NEXT_LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"MERCHANT_ISSUED_REFUND\"}],\"preClosureInterestCalculationStrategy\":null,\"principal\":1000,\"recalculationRestFrequencyInterval\":null,\"recalculationRestFrequencyType\":null,\"receivableFeeAccountId\":4,\"receivableInterestAccountId\":3,\"receivablePenaltyAccountId\":5,\"repaymentEvery\":1,\"repaymentFrequencyType\":2,\"rescheduleStrategyMethod\":null,\"shortName\":\"shop\",\"transactionProcessingStrategyCode\":\"advanced-payment-allocation-strategy\",\"writeOffAccountId\":18}',1,NULL,NULL,NULL),
(26,'CREATE_LOAN','admin',1,1798108609093,NULL,19,'{\"charges\":[],\"clientId\":1,\"expectedDisbursementDate\":\"2024-01-01\",\"productId\":12,\"submittedOnDate\":\"2024-01-01\"}',1,NULL,NULL,NULL),
(27,'CREATE_LOAN','admin',1,1798108609115,NULL,20,'{\"charges\":[{\"chargeId\":6,\"dueDate\":\"2024-01-20\"}],\"clientId\":1,\"expectedDisbursementDate\":\"2024-01-01\",\"productId\":12,\"submittedOnDate\":\"2024-01-01\"}',1,NULL,NULL,NULL),
(28,'CREATE_LOAN','admin',1,1798108609134,NULL,21,'{\"charges\":[],\"clientId\":1,\"expectedDisbursementDate\":\"2024-01-01\",\"productId\":12,\"submittedOnDate\":\"2024-01-01\"}',1,NULL,NULL,NULL),
(29,'CREATE_LOAN','admin',1,1798108609154,NULL,22,'{\"charges\":[],\"clientId\":1,\"expectedDisbursementDate\":\"2024-01-01\",\"productId\":12,\"submittedOnDate\":\"2024-01-01\"}',1,NULL,NULL,NULL),
(30,'CREATE_LOAN','admin',1,1798108609176,NULL,23,'{\"charges\":[],\"clientId\":1,\"expectedDisbursementDate\":\"2024-01-01\",\"productId\":12,\"submittedOnDate\":\"2024-01-01\"}',1,NULL,NULL,NULL),
(31,'CREATE_LOAN','admin',1,1798108609194,NULL,24,'{\"charges\":[],\"clientId\":1,\"expectedDisbursementDate\":\"2024-01-01\",\"productId\":12,\"submittedOnDate\":\"2024-01-01\"}',1,NULL,NULL,NULL),
(32,'CREATE_LOAN','admin',1,1798108609214,NULL,25,'{\"charges\":[],\"clientId\":1,\"expectedDisbursementDate\":\"2024-01-01\",\"productId\":12,\"submittedOnDate\":\"2024-01-01\"}',1,NULL,NULL,NULL),
(33,'APPROVE_LOAN','admin',1,1798108609247,NULL,19,'{\"approvedOnDate\":\"2024-01-01\",\"command\":\"approve\",\"loan\":19}',1,NULL,NULL,NULL),
(34,'DISBURSE_LOAN','admin',1,1798108609286,NULL,19,'{\"actualDisbursementDate\":\"2024-01-01\",\"command\":\"disburse\",\"externalId\":\"out-19\",\"loan\":19}',1,NULL,NULL,NULL),
(35,'APPROVE_LOAN','admin',1,1798108609311,NULL,20,'{\"approvedLoanAmount\":800,\"approvedOnDate\":\"2024-01-01\",\"command\":\"approve\",\"loan\":20}',1,NULL,NULL,NULL),
(36,'REJECT_LOAN','admin',1,1798108609336,NULL,21,'{\"command\":\"reject\",\"loan\":21,\"rejectedOnDate\":\"2024-01-02\"}',1,NULL,NULL,NULL),
(37,'APPROVE_LOAN','local:operator',NULL,1798108609414,NULL,22,'{\"approvedOnDate\":\"2024-01-01\",\"command\":\"approve\",\"loan\":22}',1,NULL,NULL,NULL),
(38,'DISBURSE_LOAN','local:operator',NULL,1798108609518,NULL,22,'{\"actualDisbursementDate\":\"2024-01-02\",\"command\":\"disburse\",\"loan\":22}',1,NULL,NULL,NULL),
(39,'APPROVE_LOAN','local:operator',NULL,1798108609619,NULL,24,'{\"approvedOnDate\":\"2024-01-01\",\"command\":\"approve\",\"loan\":24}',1,NULL,NULL,NULL),
(40,'DISBURSE_LOAN','local:operator',NULL,1798108609726,NULL,24,'{\"actualDisbursementDate\":\"2024-01-01\",\"command\":\"disburse\",\"loan\":24}',1,NULL,NULL,NULL),
(41,'APPROVE_LOAN','local:operator',NULL,1798108609828,NULL,25,'{\"approvedOnDate\":\"2024-01-01\",\"command\":\"approve\",\"loan\":25}',1,NULL,NULL,NULL),
(42,'APPROVALUNDO_LOAN','local:operator',NULL,1798108609930,NULL,25,'{\"command\":\"undoapproval\",\"loan\":25}',1,NULL,NULL,NULL),
(43,'UPDATE_LOANPRODUCT','admin',1,1798108609970,NULL,12,'{\"description\":\"Second version\",\"id\":12}',1,NULL,NULL,NULL),
(44,'EXECUTEJOB_SCHEDULER','local:operator',NULL,1798108610012,NULL,NULL,'{}',1,NULL,NULL,NULL),
(45,'DISBURSALUNDO_LOAN','local:operator',NULL,1798108610311,NULL,22,'{\"command\":\"undodisbursal\",\"loan\":22}',1,NULL,NULL,NULL),
(46,'REPAYMENT_LOAN','local:operator',NULL,1798108610419,NULL,4,'{\"command\":\"repayment\",\"loan\":4,\"transactionAmount\":300,\"transactionDate\":\"2023-12-20\"}',1,NULL,NULL,NULL),
(47,'GOODWILLCREDIT_LOAN','local:operator',NULL,1798108610516,NULL,5,'{\"command\":\"goodwillCredit\",\"loan\":5,\"transactionAmount\":20,\"transactionDate\":\"2024-01-30\"}',1,NULL,NULL,NULL),
(48,'MERCHANTISSUEDREFUND_LOAN','local:operator',NULL,1798108610610,NULL,5,'{\"command\":\"merchantIssuedRefund\",\"externalId\":\"returned\",\"loan\":5,\"transactionAmount\":30,\"transactionDate\":\"2024-01-30\"}',1,NULL,NULL,NULL),
(49,'PAYOUTREFUND_LOAN','local:operator',NULL,1798108610708,NULL,5,'{\"command\":\"payoutRefund\",\"loan\":5,\"transactionAmount\":10,\"transactionDate\":\"2024-01-20\"}',1,NULL,NULL,NULL),
(50,'BUYDOWNFEE_LOAN','local:operator',NULL,1798108610806,NULL,5,'{\"command\":\"buyDownFee\",\"externalId\":\"second-fee\",\"loan\":5,\"transactionAmount\":120,\"transactionDate\":\"2024-01-30\"}',1,NULL,NULL,NULL),
(51,'REPAYMENT_LOAN','local:operator',NULL,1798108610904,NULL,8,'{\"command\":\"repayment\",\"loan\":8,\"transactionAmount\":350,\"transactionDate\":\"2024-01-30\"}',1,NULL,NULL,NULL),
(52,'CREDITBALANCEREFUND_LOAN','local:operator',NULL,1798108610989,NULL,8,'{\"command\":\"creditBalanceRefund\",\"loan\":8,\"transactionAmount\":20,\"transactionDate\":\"2024-01-30\"}',1,NULL,NULL,NULL),
(53,'REPAYMENT_LOAN','local:operator',NULL,1798108611098,NULL,9,'{\"command\":\"repayment\",\"loan\":9,\"transactionAmount\":1224.05,\"transactionDate\":\"2024-01-30\"}',1,NULL,NULL,NULL),
(54,'CREATE_LOANCHARGE','local:operator',NULL,1798108611200,NULL,1,'{\"chargeId\":5,\"dueDate\":\"2024-02-15\",\"loan\":1}',1,NULL,NULL,NULL),
(55,'CREATE_LOANCHARGE','local:operator',NULL,1798108611320,NULL,10,'{\"chargeId\":7,\"dueDate\":\"2024-01-29\",\"loan\":10}',1,NULL,NULL,NULL),
(56,'CREATE_LOANCHARGE','local:operator',NULL,1798108611415,NULL,10,'{\"chargeId\":5,\"dueDate\":\"2024-06-01\",\"loan\":10}',1,NULL,NULL,NULL),
(57,'REPAYMENT_LOAN','local:operator',NULL,1798108611508,NULL,24,'{\"command\":\"repayment\",\"externalId\":\"too-much\",\"loan\":24,\"transactionAmount\":800,\"transactionDate\":\"2024-01-30\"}',1,NULL,NULL,NULL),
(58,'CREDITBALANCEREFUND_LOAN','local:operator',NULL,1798108611615,NULL,24,'{\"command\":\"creditBalanceRefund\",\"loan\":24,\"transactionAmount\":10,\"transactionDate\":\"2024-01-30\"}',1,NULL,NULL,NULL),
(59,'ADJUST_LOAN','local:operator',NULL,1798108611742,NULL,24,'{\"loan\":24,\"transaction\":\"too-much\",\"transactionAmount\":0}',1,NULL,NULL,NULL),
(60,'REPAYMENT_LOAN','local:operator',NULL,1798108611847,NULL,18,'{\"command\":\"repayment\",\"loan\":18,\"transactionAmount\":100,\"transactionDate\":\"2024-01-05\"}',1,NULL,NULL,NULL),
(61,'UPDATE_CONFIGURATION','local:operator',NULL,1798108611914,NULL,104,'{\"id\":\"close-repaid-tolerance\",\"value\":5}',1,NULL,NULL,NULL),
(62,'UPDATE_BATCH_BUSINESS_STEP','local:operator',NULL,1798108612005,NULL,1,'{\"settings\":{\"rules\":[{\"tag\":\"watch\",\"when\":{\"all\":[{\"field\":\"scoring.grade\",\"op\":\"in\",\"value\":[\"D\",\"E\",\"F\",\"G\"]},{\"field\":\"pastDueDays\",\"op\":\">\",\"value\":0}]}}]},\"step\":\"LOAN_TAGGING\"}',1,NULL,NULL,NULL),
(63,'UPDATE_HTTP_STEP','local:operator',NULL,1798108612100,NULL,1,'{\"concurrency\":4,\"datatables\":[\"scoring\"],\"name\":\"TAX\",\"retries\":3,\"safeToRehearse\":false,\"timeoutSeconds\":30,\"url\":\"http://127.0.0.1:44489/\"}',1,NULL,NULL,NULL),
(64,'UPDATE_BATCH_BUSINESS_STEP','local:operator',NULL,1798108612205,NULL,1,'{\"businessSteps\":[{\"order\":1,\"stepName\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\"},{\"order\":2,\"stepName\":\"LOAN_DELINQUENCY_CLASSIFICATION\"},{\"order\":3,\"stepName\":\"CHECK_LOAN_REPAYMENT_DUE\"},{\"order\":4,\"stepName\":\"CHECK_LOAN_REPAYMENT_OVERDUE\"},{\"order\":5,\"stepName\":\"CHECK_DUE_INSTALLMENTS\"},{\"order\":6,\"stepName\":\"UPDATE_LOAN_ARREARS_AGING\"},{\"order\":7,\"stepName\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\"},{\"order\":8,\"stepName\":\"BUY_DOWN_FEE_AMORTIZATION\"},{\"order\":9,\"stepName\":\"LOAN_INTEREST_RECALCULATION\"},{\"order\":10,\"stepName\":\"CLOSE_REPAID_LOANS\"},{\"order\":11,\"stepName\":\"CHARGE_OFF_DELINQUENT_LOANS\"},{\"order\":12,\"stepName\":\"LOAN_TAGGING\"},{\"order\":13,\"stepName\":\"TAX\"}],\"job\":\"LOAN_CLOSE_OF_BUSINESS\"}',1,NULL,NULL,NULL),
(65,'EXECUTEJOB_SCHEDULER','local:operator',NULL,1798108612262,NULL,NULL,'{}',1,NULL,NULL,NULL),
(66,'EXECUTEJOB_SCHEDULER','local:operator',NULL,1798108612350,NULL,NULL,'{\"nights\":2}',1,NULL,NULL,NULL),
(67,'IMPORT_REPAYMENT','local:operator',NULL,1798108612832,NULL,NULL,'{\"dryRun\":false,\"map\":[],\"set\":[],\"skipInvalid\":false}',1,NULL,NULL,NULL),
(68,'WAIVE_LOANCHARGE','local:operator',NULL,1798108613001,NULL,10,'{\"charge\":10000001,\"command\":\"waive\",\"loan\":10}',1,NULL,NULL,NULL),
(69,'BUYDOWNFEEADJUSTMENT_LOAN','local:operator',NULL,1798108613097,NULL,5,'{\"command\":\"buyDownFeeAdjustment\",\"loan\":5,\"transaction\":\"second-fee\",\"transactionAmount\":119.99,\"transactionDate\":\"2024-02-01\"}',1,NULL,NULL,NULL),
(70,'CREATE_DELINQUENCY_ACTION','local:operator',NULL,1798108613187,NULL,3,'{\"action\":\"PAUSE\",\"endDate\":\"2024-02-20\",\"loan\":3,\"startDate\":\"2024-02-01\"}',1,NULL,NULL,NULL),
(71,'SETFRAUD_LOAN','local:operator',NULL,1798108613269,NULL,6,'{\"command\":\"markAsFraud\",\"fraud\":true,\"loan\":6}',1,NULL,NULL,NULL),
(72,'CHARGEOFF_LOAN','local:operator',NULL,1798108613365,NULL,6,'{\"command\":\"charge-off\",\"loan\":6,\"transactionDate\":\"2024-02-01\"}',1,NULL,NULL,NULL),
(73,'REPAYMENT_LOAN','local:operator',NULL,1798108613468,NULL,6,'{\"command\":\"repayment\",\"loan\":6,\"transactionAmount\":100,\"transactionDate\":\"2024-02-01\"}',1,NULL,NULL,NULL),
(74,'WRITEOFF_LOAN','local:operator',NULL,1798108613569,NULL,7,'{\"command\":\"writeoff\",\"loan\":7,\"transactionDate\":\"2024-02-01\"}',1,NULL,NULL,NULL),
(75,'WRITEOFF_LOAN','local:operator',NULL,1798108613670,NULL,15,'{\"command\":\"writeoff\",\"loan\":15,\"transactionDate\":\"2024-02-01\"}',1,NULL,NULL,NULL),
(76,'UNDOWRITEOFF_LOAN','local:operator',NULL,1798108613768,NULL,15,'{\"command\":\"undowriteoff\",\"loan\":15}',1,NULL,NULL,NULL),
(77,'CHARGEOFF_LOAN','local:operator',NULL,1798108613867,NULL,11,'{\"command\":\"charge-off\",\"loan\":11,\"transactionDate\":\"2024-02-01\"}',1,NULL,NULL,NULL),
(78,'UNDOCHARGEOFF_LOAN','local:operator',NULL,1798108613959,NULL,11,'{\"command\":\"undo-charge-off\",\"loan\":11}',1,NULL,NULL,NULL),
(79,'REPAYMENT_LOAN','local:operator',NULL,1798108614063,NULL,16,'{\"command\":\"repayment\",\"externalId\":\"bounces\",\"loan\":16,\"transactionAmount\":1224.08,\"transactionDate\":\"2024-02-01\"}',1,NULL,NULL,NULL),
(80,'ADJUST_LOAN','local:operator',NULL,1798108614149,NULL,16,'{\"loan\":16,\"transaction\":\"bounces\",\"transactionAmount\":0}',1,NULL,NULL,NULL),
(81,'CHARGEOFF_LOAN','local:operator',NULL,1798108614252,NULL,17,'{\"command\":\"charge-off\",\"loan\":17,\"transactionDate\":\"2024-02-01\"}',1,NULL,NULL,NULL),
(82,'REPAYMENT_LOAN','local:operator',NULL,1798108614339,NULL,17,'{\"command\":\"repayment\",\"loan\":17,\"transactionAmount\":1224.08,\"transactionDate\":\"2024-01-10\"}',1,NULL,NULL,NULL),
(83,'REPAYMENT_LOAN','local:operator',NULL,1798108614437,NULL,4,'{\"command\":\"repayment\",\"loan\":4,\"transactionAmount\":250,\"transactionDate\":\"2023-12-15\"}',1,NULL,NULL,NULL),
(84,'CORRECT_LOAN','local:operator',NULL,1798108614538,NULL,2,'{\"field\":\"scoring.grade\",\"loan\":2,\"value\":\"A\"}',1,NULL,NULL,NULL),
(85,'CORRECT_LOAN','local:operator',NULL,1798108614562,NULL,2,'{\"field\":\"borrower\",\"loan\":2,\"value\":\"Second Borrower\"}',1,NULL,NULL,NULL),
(86,'WRITE_scoring','local:operator',NULL,1798108614643,NULL,1,'{\"datatable\":\"scoring\",\"entityId\":1,\"score\":\"715\"}',1,NULL,NULL,NULL),
(87,'IMPORT_LOAN','local:operator',NULL,1798108614708,NULL,NULL,'{\"dryRun\":false,\"map\":[],\"set\":[],\"skipInvalid\":false}',1,NULL,NULL,NULL),
(88,'EXECUTEJOB_SCHEDULER','local:operator',NULL,1798108614844,NULL,NULL,'{\"nights\":2}',1,NULL,NULL,NULL),
(89,'CREATE_DELINQUENCY_ACTION','local:operator',NULL,1798108615366,NULL,3,'{\"action\":\"RESUME\",\"loan\":3,\"startDate\":\"2024-02-03\"}',1,NULL,NULL,NULL),
(90,'EXECUTE_INLINE_JOB','local:operator',NULL,1798108615415,NULL,NULL,'{\"job\":\"LOAN_COB\",\"loanExternalIds\":[],\"loanIds\":[1]}',1,NULL,NULL,NULL),
(91,'EXECUTEJOB_SCHEDULER','local:operator',NULL,1798108615646,NULL,5,'{\"command\":\"executeJob\",\"job\":\"DE_PURGE\"}',1,NULL,NULL,NULL),
(92,'UPDATE_SCHEDULER','local:operator',NULL,1798108615811,NULL,NULL,'{\"command\":\"stop\"}',1,NULL,NULL,NULL),
(93,'UPDATE_SCHEDULER','local:operator',NULL,1798108615876,NULL,4,'{\"active\":true,\"cronExpression\":\"0 0 3 1 1 ? 2099\",\"job\":\"DE_CATCH\"}',1,NULL,NULL,NULL),
(94,'UPDATE_EXTERNAL_EVENT_CONFIGURATION','local:operator',NULL,1798108615929,NULL,0,'{\"externalEventConfigurations\":{\"LoanTagRemovedBusinessEvent\":false}}',1,NULL,NULL,NULL),
(95,'UPDATE_CONFIGURATION','local:operator',NULL,1798108615983,'few loans',3,'{\"enabled\":true,\"id\":\"nightly-catch-up\"}',1,NULL,'once','{\"resourceId\":3,\"changes\":{\"enabled\":true}}'),
(96,'UPDATE_BATCH_BUSINESS_STEP','local:operator',NULL,1798108616080,NULL,1,'{\"businessSteps\":[{\"order\":1,\"stepName\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\"},{\"order\":2,\"stepName\":\"LOAN_DELINQUENCY_CLASSIFICATION\"},{\"order\":3,\"stepName\":\"CHECK_LOAN_REPAYMENT_DUE\"},{\"order\":4,\"stepName\":\"CHECK_LOAN_REPAYMENT_OVERDUE\"},{\"order\":5,\"stepName\":\"CHECK_DUE_INSTALLMENTS\"},{\"order\":6,\"stepName\":\"UPDATE_LOAN_ARREARS_AGING\"},{\"order\":7,\"stepName\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\"},{\"order\":8,\"stepName\":\"BUY_DOWN_FEE_AMORTIZATION\"},{\"order\":9,\"stepName\":\"LOAN_INTEREST_RECALCULATION\"},{\"order\":10,\"stepName\":\"CLOSE_REPAID_LOANS\"},{\"order\":11,\"stepName\":\"CHARGE_OFF_DELINQUENT_LOANS\"},{\"order\":12,\"stepName\":\"LOAN_TAGGING\"}],\"job\":\"LOAN_CLOSE_OF_BUSINESS\"}',1,NULL,NULL,NULL),
(97,'UPDATE_BUSINESS_DATE','local:operator',NULL,1798108616144,NULL,NULL,'{\"date\":\"2024-02-04\",\"type\":\"BUSINESS_DATE\"}',1,NULL,NULL,NULL),
(98,'EXECUTEJOB_SCHEDULER','local:operator',NULL,1798108616597,NULL,NULL,'{}',5,NULL,NULL,NULL),
(99,'CREATE_ROLE','admin',1,1798108616729,NULL,3,'{\"description\":\"Checks losses\",\"name\":\"risk\",\"permissions\":[\"CHECKER_SUPER_USER\",\"ALL_FUNCTIONS_READ\"]}',1,NULL,NULL,NULL),
(100,'CREATE_USER','admin',1,1798108616792,NULL,2,'{\"email\":\"first@example.com\",\"firstname\":\"First\",\"lastname\":\"Checker\",\"password\":\"(hidden)\",\"roles\":[\"risk\"],\"username\":\"first\"}',1,NULL,NULL,NULL),
(101,'CREATE_USER','admin',1,1798108616858,NULL,3,'{\"password\":\"(hidden)\",\"roles\":[\"risk\"],\"username\":\"second\"}',1,NULL,NULL,NULL),
(102,'CREATE_USER','admin',1,1798108616940,NULL,4,'{\"password\":\"(hidden)\",\"roles\":[\"risk\"],\"username\":\"gone\"}',1,NULL,NULL,NULL),
(103,'DELETE_USER','admin',1,1798108616951,NULL,4,'{\"id\":\"gone\"}',1,NULL,NULL,NULL),
(104,'DECIDE_APPROVAL','first',2,1798108617026,NULL,1,'{\"ends\":\"2199-01-01T00:00:00Z\",\"to\":\"second\"}',1,NULL,NULL,NULL),
(105,'UPDATE_CONFIGURATION','local:operator',NULL,1798108617063,NULL,7,'{\"enabled\":true,\"id\":\"maker-checker\"}',1,NULL,NULL,NULL),
(106,'UPDATE_POLICY','admin',1,1798108617097,NULL,1,'{\"deadline\":{\"seconds\":4000000000,\"then\":\"escalate\",\"to\":[{\"role\":\"risk\"}]},\"name\":\"losses\",\"priority\":1,\"stages\":[{\"needs\":[{\"role\":\"risk\",\"users\":[\"first\",\"second\"]}]},{\"needs\":[{\"anyPermission\":[\"CHECKER_SUPER_USER\"]}]}],\"task\":\"WRITEOFF_LOAN\",\"when\":{\"field\":\"amount\",\"op\":\">\",\"value\":100}}',1,NULL,NULL,NULL),
(107,'UPDATE_PERMISSION','local:operator',NULL,1798108617195,NULL,0,'{\"permissions\":{\"IMPORT_REPAYMENT\":true,\"UPDATE_LOANPRODUCT\":true}}',1,NULL,NULL,NULL),
(108,'UPDATE_LOANPRODUCT','admin',1,1798108617262,NULL,12,'{\"id\":12,\"maxPrincipal\":6000}',2,NULL,NULL,NULL),
(109,'IMPORT_REPAYMENT','local:operator',NULL,1798108617308,NULL,NULL,'{\"dryRun\":false,\"map\":[],\"set\":[],\"skipInvalid\":false}',2,NULL,NULL,NULL),
(110,'ROLLBACK_VERSION','local:operator',NULL,1798108617350,NULL,NULL,'{\"subject\":\"setting:nightly-catch-up\",\"version\":1}',1,NULL,NULL,NULL),
(111,'UPDATE_CONFIGURATION','local:operator',NULL,1798108617452,'Back to version 1',3,'{\"enabled\":false,\"id\":\"nightly-catch-up\",\"value\":null}',1,NULL,NULL,NULL),
(112,'UPDATE_CONFIGURATION','local:operator',NULL,1798108617595,NULL,NULL,'{\"id\":\"job-history-days\",\"value\":30}',2,NULL,NULL,NULL),
(113,'WRITEOFF_LOAN','admin',1,1798108617653,NULL,11,'{\"command\":\"writeoff\",\"loan\":11,\"transactionDate\":\"2024-02-04\"}',2,NULL,NULL,NULL),
(114,'UPDATE_APPROVAL','admin',1,1798108617667,NULL,NULL,'{\"id\":113,\"proposed\":{\"loan\":12}}',1,NULL,NULL,NULL),
(115,'DECIDE_APPROVAL','first',2,1798108617734,NULL,NULL,'{\"command\":\"approve\",\"id\":113,\"text\":\"agreed\"}',1,NULL,NULL,NULL),
(116,'CREATE_TOKEN','admin',1,1798108617778,NULL,1,'{\"label\":\"reports\"}',1,NULL,NULL,NULL);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `configuration` (
  `name` varchar(255) NOT NULL,
  `value` mediumtext NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `configuration` VALUES
('business-date','2024-02-04'),
('checked:IMPORT_REPAYMENT','true'),
('checked:UPDATE_LOANPRODUCT','true'),
('close-repaid-tolerance','5'),
('event:LoanTagRemovedBusinessEvent','false'),
('maker-checker','true'),
('nightly-catch-up','false'),
('scheduler-active','false');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `correction` (
  `loan_id` bigint(20) NOT NULL,
  `field` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`loan_id`,`field`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `correction` VALUES
(2,'borrower','{\"format\":1,\"loanId\":2,\"field\":\"borrower\",\"value\":\"Second Borrower\",\"source\":null,\"maker\":\"local:operator\"}'),
(2,'scoring.grade','{\"format\":1,\"loanId\":2,\"field\":\"scoring.grade\",\"value\":\"A\",\"source\":\"B\",\"maker\":\"local:operator\"}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `currency` (
  `code` varchar(255) NOT NULL,
  `decimals` int(11) NOT NULL,
  PRIMARY KEY (`code`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `currency` VALUES
('EUR',2),
('JPY',0),
('KWD',3),
('USD',2);
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `database_clock` AS SELECT
 NULL AS `now_ms` */;
SET character_set_client = @saved_cs_client;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `datatable` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `datatable` VALUES
(1,'visits','{\"format\":1,\"columns\":[{\"code\":null,\"indexed\":false,\"length\":null,\"mandatory\":false,\"name\":\"at\",\"type\":\"DateTime\",\"unique\":false},{\"code\":null,\"indexed\":true,\"length\":null,\"mandatory\":false,\"name\":\"day\",\"type\":\"Date\",\"unique\":false},{\"code\":\"channel\",\"indexed\":false,\"length\":null,\"mandatory\":false,\"name\":\"channel_cd_via\",\"type\":\"Dropdown\",\"unique\":false},{\"code\":null,\"indexed\":false,\"length\":null,\"mandatory\":true,\"name\":\"met\",\"type\":\"Boolean\",\"unique\":false},{\"code\":null,\"indexed\":false,\"length\":null,\"mandatory\":false,\"name\":\"minutes\",\"type\":\"Number\",\"unique\":false},{\"code\":null,\"indexed\":false,\"length\":20,\"mandatory\":false,\"name\":\"ticket\",\"type\":\"String\",\"unique\":true}],\"entity\":\"m_client\",\"multiRow\":true,\"name\":\"visits\"}'),
(2,'scoring','{\"format\":1,\"columns\":[{\"code\":null,\"indexed\":false,\"length\":null,\"mandatory\":false,\"name\":\"grade\",\"type\":\"Text\",\"unique\":false},{\"code\":null,\"indexed\":false,\"length\":null,\"mandatory\":false,\"name\":\"score\",\"type\":\"Decimal\",\"unique\":false}],\"entity\":\"m_loan\",\"multiRow\":false,\"name\":\"scoring\"}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `delegation` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `delegation` VALUES
(1,'2026-12-24T10:36:57.023627245Z','{\"format\":1,\"ends\":\"2199-01-01T00:00:00Z\",\"from\":2,\"starts\":\"2026-12-24T10:36:57.023627245Z\",\"to\":3}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `delinquency_bucket` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `delinquency_bucket` VALUES
(1,'standard','{\"format\":1,\"name\":\"standard\",\"ranges\":[1,2,3,4,5]}'),
(2,'simple','{\"format\":1,\"name\":\"simple\",\"ranges\":[6]}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `delinquency_range` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `delinquency_range` VALUES
(1,'1-30','{\"format\":1,\"classification\":\"1-30\",\"maximumAgeDays\":30,\"minimumAgeDays\":1}'),
(2,'31-60','{\"format\":1,\"classification\":\"31-60\",\"maximumAgeDays\":60,\"minimumAgeDays\":31}'),
(3,'61-90','{\"format\":1,\"classification\":\"61-90\",\"maximumAgeDays\":90,\"minimumAgeDays\":61}'),
(4,'91-180','{\"format\":1,\"classification\":\"91-180\",\"maximumAgeDays\":180,\"minimumAgeDays\":91}'),
(5,'181+','{\"format\":1,\"classification\":\"181+\",\"maximumAgeDays\":null,\"minimumAgeDays\":181}'),
(6,'any','{\"format\":1,\"classification\":\"any\",\"maximumAgeDays\":null,\"minimumAgeDays\":2}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `event_outbox` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `loan_id` bigint(20) NOT NULL,
  `execution_id` bigint(20) DEFAULT NULL,
  `raised_at_ms` bigint(20) NOT NULL,
  `business_date` date NOT NULL,
  `business_step` smallint(6) DEFAULT NULL,
  `is_sent` tinyint(1) NOT NULL,
  `name` varchar(255) NOT NULL,
  `payload` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  KEY `event_outbox_by_date` (`business_date`,`loan_id`),
  KEY `event_outbox_unsent` (`is_sent`,`id`)
) ENGINE=InnoDB AUTO_INCREMENT=158 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `event_outbox` VALUES
(1,0,NULL,1798108608570,'2024-01-30',NULL,1,'DatatableEntryCreatedBusinessEvent','{\"format\":1,\"data\":{\"at\":\"2024-01-29 10:30:00\",\"channel_cd_via\":\"branch\",\"day\":\"2024-01-29\",\"met\":true,\"minutes\":20,\"ticket\":\"T-1\"},\"datatable\":\"visits\",\"entityId\":1,\"rowId\":1}'),
(2,0,NULL,1798108608588,'2024-01-30',NULL,1,'DatatableEntryUpdatedBusinessEvent','{\"format\":1,\"data\":{\"minutes\":25},\"datatable\":\"visits\",\"entityId\":1,\"rowId\":1}'),
(3,2,NULL,1798108608926,'2024-01-30',NULL,1,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":15}'),
(4,5,NULL,1798108608926,'2024-01-30',NULL,1,'LoanBuyDownFeeTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":5000002,\"type\":\"buyDownFee\",\"date\":\"2024-01-01\",\"amount\":50.00}'),
(5,6,NULL,1798108608926,'2024-01-30',NULL,1,'LoanBuyDownFeeTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":6000002,\"type\":\"buyDownFee\",\"date\":\"2024-01-01\",\"amount\":30.00}'),
(6,7,NULL,1798108608926,'2024-01-30',NULL,1,'LoanBuyDownFeeTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":7000002,\"type\":\"buyDownFee\",\"date\":\"2024-01-01\",\"amount\":9.00}'),
(7,20,NULL,1798108609108,'2024-01-30',NULL,1,'LoanAddChargeBusinessEvent','{\"format\":1,\"dueOn\":\"2024-01-20\",\"amount\":10.00,\"penalty\":false}'),
(8,19,NULL,1798108609237,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"approved\"}'),
(9,19,NULL,1798108609269,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"active\"}'),
(10,19,NULL,1798108609269,'2024-01-30',NULL,1,'LoanDisbursalTransactionBusinessEvent','{\"format\":1,\"transactionId\":19000001,\"type\":\"disbursement\",\"date\":\"2024-01-01\",\"amount\":1000.00}'),
(11,19,NULL,1798108609269,'2024-01-30',NULL,1,'LoanTransactionDownPaymentPostBusinessEvent','{\"format\":1,\"transactionId\":19000002,\"type\":\"downPayment\",\"date\":\"2024-01-01\",\"amount\":250.00}'),
(12,20,NULL,1798108609305,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"approved\"}'),
(13,21,NULL,1798108609331,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"rejected\"}'),
(14,22,NULL,1798108609402,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"approved\"}'),
(15,22,NULL,1798108609501,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"active\"}'),
(16,22,NULL,1798108609501,'2024-01-30',NULL,1,'LoanDisbursalTransactionBusinessEvent','{\"format\":1,\"transactionId\":22000001,\"type\":\"disbursement\",\"date\":\"2024-01-02\",\"amount\":1000.00}'),
(17,22,NULL,1798108609501,'2024-01-30',NULL,1,'LoanTransactionDownPaymentPostBusinessEvent','{\"format\":1,\"transactionId\":22000002,\"type\":\"downPayment\",\"date\":\"2024-01-02\",\"amount\":250.00}'),
(18,24,NULL,1798108609605,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"approved\"}'),
(19,24,NULL,1798108609708,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"active\"}'),
(20,24,NULL,1798108609708,'2024-01-30',NULL,1,'LoanDisbursalTransactionBusinessEvent','{\"format\":1,\"transactionId\":24000001,\"type\":\"disbursement\",\"date\":\"2024-01-01\",\"amount\":1000.00}'),
(21,24,NULL,1798108609708,'2024-01-30',NULL,1,'LoanTransactionDownPaymentPostBusinessEvent','{\"format\":1,\"transactionId\":24000002,\"type\":\"downPayment\",\"date\":\"2024-01-01\",\"amount\":250.00}'),
(22,25,NULL,1798108609816,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"approved\"}'),
(23,25,NULL,1798108609919,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"submitted\"}'),
(24,0,1,1798108610042,'2024-01-29',NULL,1,'CloseStartedBusinessEvent','{\"format\":1,\"error\":null,\"restartOf\":null}'),
(25,3,1,1798108610107,'2024-01-29',1,1,'LoanAddChargeBusinessEvent','{\"format\":1,\"dueOn\":\"2024-01-20\",\"amount\":20.40,\"penalty\":true}'),
(26,3,1,1798108610107,'2024-01-29',1,1,'LoanAddChargeBusinessEvent','{\"format\":1,\"dueOn\":\"2024-01-27\",\"amount\":20.40,\"penalty\":true}'),
(27,3,1,1798108610107,'2024-01-29',2,1,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":8}'),
(28,4,1,1798108610107,'2024-01-29',1,1,'LoanAddChargeBusinessEvent','{\"format\":1,\"dueOn\":\"2024-01-10\",\"amount\":3.00,\"penalty\":true}'),
(29,4,1,1798108610107,'2024-01-29',2,1,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":20}'),
(30,5,1,1798108610107,'2024-01-29',8,1,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":5000004,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-01-29\",\"amount\":15.93}'),
(31,6,1,1798108610107,'2024-01-29',8,1,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":6000004,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-01-29\",\"amount\":9.56}'),
(32,7,1,1798108610107,'2024-01-29',8,1,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":7000004,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-01-29\",\"amount\":4.35}'),
(33,10,1,1798108610107,'2024-01-29',2,1,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":2}'),
(34,10,1,1798108610107,'2024-01-29',4,1,'LoanRepaymentOverdueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-01-28\",\"outstanding\":313.602}'),
(35,12,1,1798108610107,'2024-01-29',2,1,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":15}'),
(36,12,1,1798108610107,'2024-01-29',5,1,'LoanAccountCustomSnapshotBusinessEvent','{\"format\":1,\"installment\":2,\"dueOn\":\"2024-01-29\",\"outstanding\":2528.91,\"loanOutstanding\":10115.64}'),
(37,18,1,1798108610107,'2024-01-29',2,1,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":20}'),
(38,0,1,1798108610181,'2024-01-29',NULL,1,'CloseCompletedBusinessEvent','{\"format\":1,\"behind\":0,\"closed\":24,\"setAside\":0}'),
(39,22,NULL,1798108610296,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"approved\"}'),
(40,4,NULL,1798108610403,'2024-01-30',NULL,1,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":null,\"delinquentDays\":0}'),
(41,4,NULL,1798108610403,'2024-01-30',NULL,1,'LoanTransactionMakeRepaymentPostBusinessEvent','{\"format\":1,\"transactionId\":4000003,\"type\":\"repayment\",\"date\":\"2023-12-20\",\"amount\":300.00}'),
(42,5,NULL,1798108610499,'2024-01-30',NULL,1,'LoanTransactionGoodwillCreditPostBusinessEvent','{\"format\":1,\"transactionId\":5000005,\"type\":\"goodwillCredit\",\"date\":\"2024-01-30\",\"amount\":20.00}'),
(43,5,NULL,1798108610599,'2024-01-30',NULL,1,'LoanTransactionMerchantIssuedRefundPostBusinessEvent','{\"format\":1,\"transactionId\":5000006,\"type\":\"merchantIssuedRefund\",\"date\":\"2024-01-30\",\"amount\":30.00}'),
(44,5,NULL,1798108610688,'2024-01-30',NULL,1,'LoanTransactionPayoutRefundPostBusinessEvent','{\"format\":1,\"transactionId\":5000007,\"type\":\"payoutRefund\",\"date\":\"2024-01-20\",\"amount\":10.00}'),
(45,5,NULL,1798108610788,'2024-01-30',NULL,1,'LoanBuyDownFeeTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":5000010,\"type\":\"buyDownFee\",\"date\":\"2024-01-30\",\"amount\":120.00}'),
(46,8,NULL,1798108610892,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"overpaid\"}'),
(47,8,NULL,1798108610892,'2024-01-30',NULL,1,'LoanTransactionMakeRepaymentPostBusinessEvent','{\"format\":1,\"transactionId\":8000002,\"type\":\"repayment\",\"date\":\"2024-01-30\",\"amount\":350}'),
(48,8,NULL,1798108610977,'2024-01-30',NULL,1,'LoanCreditBalanceRefundPostBusinessEvent','{\"format\":1,\"transactionId\":8000003,\"type\":\"creditBalanceRefund\",\"date\":\"2024-01-30\",\"amount\":20}'),
(49,9,NULL,1798108611086,'2024-01-30',NULL,1,'LoanTransactionMakeRepaymentPostBusinessEvent','{\"format\":1,\"transactionId\":9000003,\"type\":\"repayment\",\"date\":\"2024-01-30\",\"amount\":1224.05}'),
(50,1,NULL,1798108611187,'2024-01-30',NULL,1,'LoanAddChargeBusinessEvent','{\"format\":1,\"dueOn\":\"2024-02-15\",\"amount\":2.50,\"penalty\":false}'),
(51,10,NULL,1798108611307,'2024-01-30',NULL,1,'LoanAddChargeBusinessEvent','{\"format\":1,\"dueOn\":\"2024-01-29\",\"amount\":7.000,\"penalty\":true}'),
(52,10,NULL,1798108611404,'2024-01-30',NULL,1,'LoanAddChargeBusinessEvent','{\"format\":1,\"dueOn\":\"2024-06-01\",\"amount\":2.500,\"penalty\":false}'),
(53,24,NULL,1798108611490,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"overpaid\"}'),
(54,24,NULL,1798108611490,'2024-01-30',NULL,1,'LoanTransactionMakeRepaymentPostBusinessEvent','{\"format\":1,\"transactionId\":24000004,\"type\":\"repayment\",\"date\":\"2024-01-30\",\"amount\":800.00}'),
(55,24,NULL,1798108611598,'2024-01-30',NULL,1,'LoanCreditBalanceRefundPostBusinessEvent','{\"format\":1,\"transactionId\":24000006,\"type\":\"creditBalanceRefund\",\"date\":\"2024-01-30\",\"amount\":10.00}'),
(56,24,NULL,1798108611723,'2024-01-30',NULL,1,'LoanAdjustTransactionBusinessEvent','{\"format\":1,\"transactionId\":24000004}'),
(57,24,NULL,1798108611723,'2024-01-30',NULL,1,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"active\"}'),
(58,18,NULL,1798108611829,'2024-01-30',NULL,1,'LoanTransactionMakeRepaymentPostBusinessEvent','{\"format\":1,\"transactionId\":18000003,\"type\":\"repayment\",\"date\":\"2024-01-05\",\"amount\":100.00}'),
(59,0,2,1798108612389,'2024-01-30',NULL,0,'CloseStartedBusinessEvent','{\"format\":1,\"error\":null,\"restartOf\":null}'),
(60,3,2,1798108612491,'2024-01-30',12,0,'LoanTagAddedBusinessEvent','{\"format\":1,\"tag\":\"watch\"}'),
(61,5,2,1798108612491,'2024-01-30',8,0,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":5000012,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-01-30\",\"amount\":2.49}'),
(62,6,2,1798108612491,'2024-01-30',8,0,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":6000006,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-01-30\",\"amount\":0.33}'),
(63,7,2,1798108612491,'2024-01-30',8,0,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":7000006,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-01-30\",\"amount\":0.15}'),
(64,9,2,1798108612491,'2024-01-30',10,0,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"closed\"}'),
(65,9,2,1798108612491,'2024-01-30',10,0,'LoanWrittenOffPostBusinessEvent','{\"format\":1,\"transactionId\":9000005,\"type\":\"remainderWriteOff\",\"date\":\"2024-01-30\",\"amount\":0.03}'),
(66,10,2,1798108612491,'2024-01-30',1,0,'LoanAddChargeBusinessEvent','{\"format\":1,\"dueOn\":\"2024-01-28\",\"amount\":6.003,\"penalty\":true}'),
(67,12,2,1798108612491,'2024-01-30',4,0,'LoanRepaymentOverdueBusinessEvent','{\"format\":1,\"installment\":2,\"dueOn\":\"2024-01-29\",\"outstanding\":2528.91}'),
(68,16,2,1798108612491,'2024-01-30',3,0,'LoanRepaymentDueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-01-31\",\"outstanding\":408.03}'),
(69,0,2,1798108612578,'2024-01-30',NULL,0,'CloseCompletedBusinessEvent','{\"format\":1,\"behind\":0,\"closed\":23,\"setAside\":0}'),
(70,0,3,1798108612624,'2024-01-31',NULL,0,'CloseStartedBusinessEvent','{\"format\":1,\"error\":null,\"restartOf\":null}'),
(71,1,3,1798108612691,'2024-01-31',3,0,'LoanRepaymentDueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":408.03}'),
(72,2,3,1798108612691,'2024-01-31',13,0,'LoanTagAddedBusinessEvent','{\"format\":1,\"tag\":\"reported\"}'),
(73,2,3,1798108612691,'2024-01-31',13,0,'LoanAddChargeBusinessEvent','{\"format\":1,\"dueOn\":\"2024-01-31\",\"amount\":1.25,\"penalty\":false}'),
(74,2,3,1798108612691,'2024-01-31',13,0,'DatatableEntryUpdatedBusinessEvent','{\"format\":1,\"data\":{\"score\":600},\"datatable\":\"scoring\",\"entityId\":2}'),
(75,5,3,1798108612691,'2024-01-31',3,0,'LoanRepaymentDueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":277.23}'),
(76,5,3,1798108612691,'2024-01-31',8,0,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":5000014,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-01-31\",\"amount\":2.48}'),
(77,6,3,1798108612691,'2024-01-31',3,0,'LoanRepaymentDueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":337.23}'),
(78,6,3,1798108612691,'2024-01-31',8,0,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":6000008,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-01-31\",\"amount\":0.33}'),
(79,7,3,1798108612691,'2024-01-31',3,0,'LoanRepaymentDueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":75.66}'),
(80,7,3,1798108612691,'2024-01-31',8,0,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":7000008,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-01-31\",\"amount\":0.15}'),
(81,11,3,1798108612691,'2024-01-31',3,0,'LoanRepaymentDueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":3400.22}'),
(82,15,3,1798108612691,'2024-01-31',3,0,'LoanRepaymentDueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":75.66}'),
(83,16,3,1798108612691,'2024-01-31',2,0,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":1}'),
(84,16,3,1798108612691,'2024-01-31',5,0,'LoanAccountCustomSnapshotBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-01-31\",\"outstanding\":408.03,\"loanOutstanding\":1224.08}'),
(85,17,3,1798108612691,'2024-01-31',3,0,'LoanRepaymentDueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":408.03}'),
(86,19,3,1798108612691,'2024-01-31',3,0,'LoanRepaymentDueBusinessEvent','{\"format\":1,\"installment\":2,\"dueOn\":\"2024-02-01\",\"outstanding\":380.63}'),
(87,24,3,1798108612691,'2024-01-31',3,0,'LoanRepaymentDueBusinessEvent','{\"format\":1,\"installment\":2,\"dueOn\":\"2024-02-01\",\"outstanding\":390.63}'),
(88,0,3,1798108612770,'2024-01-31',NULL,0,'CloseCompletedBusinessEvent','{\"format\":1,\"behind\":0,\"closed\":22,\"setAside\":0}'),
(89,1,NULL,1798108612892,'2024-02-01',NULL,0,'LoanTransactionMakeRepaymentPostBusinessEvent','{\"format\":1,\"transactionId\":1000005,\"type\":\"repayment\",\"date\":\"2024-02-01\",\"amount\":408.03}'),
(90,10,NULL,1798108612984,'2024-02-01',NULL,0,'LoanWaiveChargeBusinessEvent','{\"format\":1,\"transactionId\":10000007,\"type\":\"waiveCharges\",\"date\":\"2024-01-29\",\"amount\":7.000}'),
(91,5,NULL,1798108613082,'2024-02-01',NULL,0,'LoanBuyDownFeeAdjustmentTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":5000015,\"type\":\"buyDownFeeAdjustment\",\"date\":\"2024-02-01\",\"amount\":119.99}'),
(92,6,NULL,1798108613347,'2024-02-01',NULL,0,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":6000009,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-02-01\",\"amount\":0.33}'),
(93,6,NULL,1798108613347,'2024-02-01',NULL,0,'LoanChargeOffPostBusinessEvent','{\"format\":1,\"transactionId\":6000011,\"type\":\"chargeOff\",\"date\":\"2024-02-01\",\"amount\":1011.69}'),
(94,6,NULL,1798108613347,'2024-02-01',NULL,0,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":6000012,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-02-01\",\"amount\":19.45}'),
(95,6,NULL,1798108613453,'2024-02-01',NULL,0,'LoanTransactionMakeRepaymentPostBusinessEvent','{\"format\":1,\"transactionId\":6000013,\"type\":\"repayment\",\"date\":\"2024-02-01\",\"amount\":100.00}'),
(96,7,NULL,1798108613550,'2024-02-01',NULL,0,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"writtenOff\"}'),
(97,7,NULL,1798108613550,'2024-02-01',NULL,0,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":7000011,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-02-01\",\"amount\":4.35}'),
(98,7,NULL,1798108613550,'2024-02-01',NULL,0,'LoanWrittenOffPostBusinessEvent','{\"format\":1,\"transactionId\":7000009,\"type\":\"writeOff\",\"date\":\"2024-02-01\",\"amount\":151.32}'),
(99,15,NULL,1798108613655,'2024-02-01',NULL,0,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"writtenOff\"}'),
(100,15,NULL,1798108613655,'2024-02-01',NULL,0,'LoanWrittenOffPostBusinessEvent','{\"format\":1,\"transactionId\":15000005,\"type\":\"writeOff\",\"date\":\"2024-02-01\",\"amount\":151.32}'),
(101,15,NULL,1798108613749,'2024-02-01',NULL,0,'LoanAdjustTransactionBusinessEvent','{\"format\":1,\"transactionId\":15000005}'),
(102,15,NULL,1798108613749,'2024-02-01',NULL,0,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"active\"}'),
(103,11,NULL,1798108613851,'2024-02-01',NULL,0,'LoanChargeOffPostBusinessEvent','{\"format\":1,\"transactionId\":11000006,\"type\":\"chargeOff\",\"date\":\"2024-02-01\",\"amount\":10200.67}'),
(104,11,NULL,1798108613946,'2024-02-01',NULL,0,'LoanAdjustTransactionBusinessEvent','{\"format\":1,\"transactionId\":11000006}'),
(105,16,NULL,1798108614045,'2024-02-01',NULL,0,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"closed\"}'),
(106,16,NULL,1798108614045,'2024-02-01',NULL,0,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":null,\"delinquentDays\":0}'),
(107,16,NULL,1798108614045,'2024-02-01',NULL,0,'LoanTransactionMakeRepaymentPostBusinessEvent','{\"format\":1,\"transactionId\":16000005,\"type\":\"repayment\",\"date\":\"2024-02-01\",\"amount\":1224.08}'),
(108,16,NULL,1798108614135,'2024-02-01',NULL,0,'LoanAdjustTransactionBusinessEvent','{\"format\":1,\"transactionId\":16000005}'),
(109,16,NULL,1798108614135,'2024-02-01',NULL,0,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"active\"}'),
(110,16,NULL,1798108614135,'2024-02-01',NULL,0,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":1}'),
(111,17,NULL,1798108614239,'2024-02-01',NULL,0,'LoanChargeOffPostBusinessEvent','{\"format\":1,\"transactionId\":17000006,\"type\":\"chargeOff\",\"date\":\"2024-02-01\",\"amount\":1224.08}'),
(112,17,NULL,1798108614325,'2024-02-01',NULL,0,'LoanStatusChangedBusinessEvent','{\"format\":1,\"status\":\"closed\"}'),
(113,17,NULL,1798108614325,'2024-02-01',NULL,0,'LoanTransactionMakeRepaymentPostBusinessEvent','{\"format\":1,\"transactionId\":17000007,\"type\":\"repayment\",\"date\":\"2024-01-10\",\"amount\":1224.08}'),
(114,4,NULL,1798108614415,'2024-02-01',NULL,0,'LoanTransactionMakeRepaymentPostBusinessEvent','{\"format\":1,\"transactionId\":4000006,\"type\":\"repayment\",\"date\":\"2023-12-15\",\"amount\":250.00}'),
(115,2,NULL,1798108614533,'2024-02-01',NULL,0,'DatatableEntryUpdatedBusinessEvent','{\"format\":1,\"data\":{\"grade\":\"A\"},\"datatable\":\"scoring\",\"entityId\":2,\"rowId\":null}'),
(116,1,NULL,1798108614641,'2024-02-01',NULL,0,'DatatableEntryUpdatedBusinessEvent','{\"format\":1,\"data\":{\"score\":715},\"datatable\":\"scoring\",\"entityId\":1,\"rowId\":null}'),
(117,0,4,1798108614884,'2024-02-01',NULL,0,'CloseStartedBusinessEvent','{\"format\":1,\"error\":null,\"restartOf\":null}'),
(118,5,4,1798108614990,'2024-02-01',2,0,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":1}'),
(119,5,4,1798108614990,'2024-02-01',5,0,'LoanAccountCustomSnapshotBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":277.23,\"loanOutstanding\":951.69}'),
(120,5,4,1798108614990,'2024-02-01',8,0,'LoanBuyDownFeeAmortizationAdjustmentTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":5000017,\"type\":\"buyDownFeeAmortizationAdjustment\",\"date\":\"2024-02-01\",\"amount\":3.31}'),
(121,6,4,1798108614990,'2024-02-01',2,0,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":1}'),
(122,6,4,1798108614990,'2024-02-01',5,0,'LoanAccountCustomSnapshotBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":237.23,\"loanOutstanding\":911.69}'),
(123,6,4,1798108614990,'2024-02-01',12,0,'LoanTagAddedBusinessEvent','{\"format\":1,\"tag\":\"watch\"}'),
(124,11,4,1798108614990,'2024-02-01',2,0,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":1}'),
(125,11,4,1798108614990,'2024-02-01',5,0,'LoanAccountCustomSnapshotBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":3400.22,\"loanOutstanding\":10200.67}'),
(126,15,4,1798108614990,'2024-02-01',2,0,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"1-30\",\"delinquentDays\":1}'),
(127,15,4,1798108614990,'2024-02-01',5,0,'LoanAccountCustomSnapshotBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":75.66,\"loanOutstanding\":151.32}'),
(128,16,4,1798108614990,'2024-02-01',4,0,'LoanRepaymentOverdueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-01-31\",\"outstanding\":408.03}'),
(129,19,4,1798108614990,'2024-02-01',5,0,'LoanAccountCustomSnapshotBusinessEvent','{\"format\":1,\"installment\":2,\"dueOn\":\"2024-02-01\",\"outstanding\":380.63,\"loanOutstanding\":761.27}'),
(130,24,4,1798108614990,'2024-02-01',5,0,'LoanAccountCustomSnapshotBusinessEvent','{\"format\":1,\"installment\":2,\"dueOn\":\"2024-02-01\",\"outstanding\":390.63,\"loanOutstanding\":771.27}'),
(131,26,4,1798108615032,'2024-02-01',NULL,0,'LoanSetAsideBusinessEvent','{\"format\":1,\"error\":\"unknown taxpayer\",\"step\":\"TAX\"}'),
(132,0,4,1798108615069,'2024-02-01',NULL,0,'CloseCompletedBusinessEvent','{\"format\":1,\"behind\":0,\"closed\":20,\"setAside\":1}'),
(133,0,5,1798108615109,'2024-02-02',NULL,0,'CloseStartedBusinessEvent','{\"format\":1,\"error\":null,\"restartOf\":null}'),
(134,5,5,1798108615184,'2024-02-02',4,0,'LoanRepaymentOverdueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":277.23}'),
(135,5,5,1798108615184,'2024-02-02',8,0,'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent','{\"format\":1,\"transactionId\":5000019,\"type\":\"buyDownFeeAmortization\",\"date\":\"2024-02-02\",\"amount\":0.55}'),
(136,6,5,1798108615184,'2024-02-02',4,0,'LoanRepaymentOverdueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":237.23}'),
(137,11,5,1798108615184,'2024-02-02',4,0,'LoanRepaymentOverdueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":3400.22}'),
(138,15,5,1798108615184,'2024-02-02',4,0,'LoanRepaymentOverdueBusinessEvent','{\"format\":1,\"installment\":1,\"dueOn\":\"2024-02-01\",\"outstanding\":75.66}'),
(139,19,5,1798108615184,'2024-02-02',2,0,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"any\",\"delinquentDays\":2}'),
(140,19,5,1798108615184,'2024-02-02',4,0,'LoanRepaymentOverdueBusinessEvent','{\"format\":1,\"installment\":2,\"dueOn\":\"2024-02-01\",\"outstanding\":380.63}'),
(141,24,5,1798108615184,'2024-02-02',2,0,'LoanDelinquencyRangeChangeBusinessEvent','{\"format\":1,\"range\":\"any\",\"delinquentDays\":2}'),
(142,24,5,1798108615184,'2024-02-02',4,0,'LoanRepaymentOverdueBusinessEvent','{\"format\":1,\"installment\":2,\"dueOn\":\"2024-02-01\",\"outstanding\":390.63}'),
(143,26,5,1798108615220,'2024-02-02',NULL,0,'LoanSetAsideBusinessEvent','{\"format\":1,\"error\":\"unknown taxpayer\",\"step\":\"TAX\"}'),
(144,0,5,1798108615255,'2024-02-02',NULL,0,'CloseCompletedBusinessEvent','{\"format\":1,\"behind\":0,\"closed\":20,\"setAside\":1}'),
(145,0,8,1798108616628,'2024-02-03',NULL,0,'CloseStartedBusinessEvent','{\"format\":1,\"error\":null,\"restartOf\":null}'),
(146,0,NULL,1798108617266,'2024-02-04',NULL,0,'ChangeRequestBusinessEvent','{\"format\":1,\"by\":\"admin\",\"concerned\":[\"first\",\"second\"],\"id\":108,\"maker\":\"admin\",\"state\":\"pending\",\"task\":\"UPDATE_LOANPRODUCT\",\"text\":null,\"what\":\"submitted\"}'),
(147,0,NULL,1798108617312,'2024-02-04',NULL,0,'ChangeRequestBusinessEvent','{\"format\":1,\"by\":\"local:operator\",\"concerned\":[\"admin\",\"first\",\"second\"],\"id\":109,\"maker\":\"local:operator\",\"state\":\"pending\",\"task\":\"IMPORT_REPAYMENT\",\"text\":null,\"what\":\"submitted\"}'),
(148,0,NULL,1798108617598,'2024-02-04',NULL,0,'ChangeRequestBusinessEvent','{\"format\":1,\"by\":\"local:operator\",\"concerned\":[],\"id\":112,\"maker\":\"local:operator\",\"state\":\"draft\",\"task\":\"UPDATE_CONFIGURATION\",\"text\":null,\"what\":\"drafted\"}'),
(152,0,NULL,1798108617656,'2024-02-04',NULL,0,'ChangeRequestBusinessEvent','{\"format\":1,\"by\":\"admin\",\"concerned\":[\"first\",\"second\"],\"id\":113,\"maker\":\"admin\",\"state\":\"pending\",\"task\":\"WRITEOFF_LOAN\",\"text\":null,\"what\":\"submitted\"}'),
(156,0,NULL,1798108617716,'2024-02-04',NULL,0,'ChangeRequestBusinessEvent','{\"format\":1,\"by\":\"admin\",\"concerned\":[\"first\",\"second\"],\"id\":113,\"maker\":\"admin\",\"state\":\"pending\",\"task\":\"WRITEOFF_LOAN\",\"text\":null,\"what\":\"edited\"}'),
(157,0,NULL,1798108617749,'2024-02-04',NULL,0,'ChangeRequestBusinessEvent','{\"format\":1,\"by\":\"first\",\"concerned\":[\"second\",\"admin\"],\"id\":113,\"maker\":\"admin\",\"state\":\"partiallyApproved\",\"task\":\"WRITEOFF_LOAN\",\"text\":\"agreed\",\"what\":\"approved\"}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `gl_account` (
  `id` bigint(20) NOT NULL,
  `code` varchar(255) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `code` (`code`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `gl_account` VALUES
(1,'1000','Fund source','{\"format\":1,\"glCode\":\"1000\",\"name\":\"Fund source\",\"type\":1}'),
(2,'1100','Loan portfolio','{\"format\":1,\"glCode\":\"1100\",\"name\":\"Loan portfolio\",\"type\":1}'),
(3,'1200','Interest receivable','{\"format\":1,\"glCode\":\"1200\",\"name\":\"Interest receivable\",\"type\":1}'),
(4,'1210','Fees receivable','{\"format\":1,\"glCode\":\"1210\",\"name\":\"Fees receivable\",\"type\":1}'),
(5,'1220','Penalties receivable','{\"format\":1,\"glCode\":\"1220\",\"name\":\"Penalties receivable\",\"type\":1}'),
(6,'2000','Overpayments','{\"format\":1,\"glCode\":\"2000\",\"name\":\"Overpayments\",\"type\":2}'),
(7,'4000','Interest income','{\"format\":1,\"glCode\":\"4000\",\"name\":\"Interest income\",\"type\":4}'),
(8,'4100','Fee income','{\"format\":1,\"glCode\":\"4100\",\"name\":\"Fee income\",\"type\":4}'),
(9,'4200','Penalty income','{\"format\":1,\"glCode\":\"4200\",\"name\":\"Penalty income\",\"type\":4}'),
(10,'2100','Deferred buy down income','{\"format\":1,\"glCode\":\"2100\",\"name\":\"Deferred buy down income\",\"type\":2}'),
(11,'4010','Interest charged off','{\"format\":1,\"glCode\":\"4010\",\"name\":\"Interest charged off\",\"type\":4}'),
(12,'4110','Fees charged off','{\"format\":1,\"glCode\":\"4110\",\"name\":\"Fees charged off\",\"type\":4}'),
(13,'4210','Penalties charged off','{\"format\":1,\"glCode\":\"4210\",\"name\":\"Penalties charged off\",\"type\":4}'),
(14,'4300','Recoveries','{\"format\":1,\"glCode\":\"4300\",\"name\":\"Recoveries\",\"type\":4}'),
(15,'4400','Buy down income','{\"format\":1,\"glCode\":\"4400\",\"name\":\"Buy down income\",\"type\":4}'),
(16,'5000','Credit losses','{\"format\":1,\"glCode\":\"5000\",\"name\":\"Credit losses\",\"type\":5}'),
(17,'5010','Fraud losses','{\"format\":1,\"glCode\":\"5010\",\"name\":\"Fraud losses\",\"type\":5}'),
(18,'5100','Write-offs','{\"format\":1,\"glCode\":\"5100\",\"name\":\"Write-offs\",\"type\":5}'),
(19,'5200','Goodwill','{\"format\":1,\"glCode\":\"5200\",\"name\":\"Goodwill\",\"type\":5}'),
(20,'5300','Buy down expense','{\"format\":1,\"glCode\":\"5300\",\"name\":\"Buy down expense\",\"type\":5}'),
(21,'1010','Till','{\"format\":1,\"description\":\"Cash\",\"glCode\":\"1010\",\"manualEntriesAllowed\":true,\"name\":\"Till\",\"parentId\":null,\"type\":1,\"usage\":1}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `http_step` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `http_step` VALUES
(1,'TAX','{\"format\":1,\"concurrency\":4,\"datatables\":[\"scoring\"],\"description\":null,\"name\":\"TAX\",\"retries\":3,\"safeToRehearse\":false,\"secret\":\"whsec_xDRnItjI+EiHOwQFjxspX9G3tmufgE1OQfdnEoqZkSo=\",\"timeoutSeconds\":30,\"url\":\"http://127.0.0.1:44489/\"}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `id_counter` (
  `name` varchar(255) NOT NULL,
  `last_id` bigint(20) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `id_counter` VALUES
('app_role',3),
('app_session',1),
('app_token',1),
('app_user',4),
('approval_policy',1),
('catalog',62),
('charge',7),
('client',1),
('code',1),
('code_value',1),
('datatable',2),
('delegation',1),
('delinquency_bucket',2),
('delinquency_range',6),
('execution',8),
('gl_account',21),
('http_step',1),
('loan',26),
('mail_outbox',4),
('office',2),
('product',13),
('step_settings',1);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `imported_payment` (
  `loan_id` bigint(20) NOT NULL,
  `reference` varchar(255) NOT NULL,
  `paid_on` date NOT NULL,
  `amount` bigint(20) NOT NULL,
  `transaction_id` bigint(20) NOT NULL,
  PRIMARY KEY (`loan_id`,`reference`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `imported_payment` VALUES
(1,'bank-1','2024-02-01',40803,1000005);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `job_run` (
  `job_id` int(11) NOT NULL,
  `version` bigint(20) NOT NULL,
  `is_scheduled` tinyint(1) NOT NULL,
  `started_at_ms` bigint(20) NOT NULL,
  `ended_at_ms` bigint(20) DEFAULT NULL,
  `error` mediumtext DEFAULT NULL,
  PRIMARY KEY (`job_id`,`version`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `job_run` VALUES
(5,1,0,1798108615644,1798108615657,NULL);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `job_schedule` (
  `id` int(11) NOT NULL,
  `name` varchar(255) NOT NULL,
  `cron` varchar(255) NOT NULL,
  `active` tinyint(1) NOT NULL,
  `due_at_ms` bigint(20) DEFAULT NULL,
  `runs` bigint(20) NOT NULL,
  `owner` varchar(255) DEFAULT NULL,
  `lease_until_ms` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `job_schedule` VALUES
(1,'Loan COB','0 0 0 * * ?',0,NULL,0,NULL,0),
(2,'Increase Business Date by 1 day','0 0 0 * * ?',0,NULL,0,NULL,0),
(3,'Move the business date, then close','0 0 0 * * ?',0,NULL,0,NULL,0),
(4,'Catch up the loans that are behind','0 0 3 1 1 ? 2099',1,4070919600000,0,NULL,0),
(5,'Purge old job history','0 0 12 * * ?',0,NULL,1,NULL,1798108645643),
(6,'Send Asynchronous Events','0/5 * * * * ?',1,1798108607685,0,NULL,0),
(7,'Purge old events','0 0 13 * * ?',0,NULL,0,NULL,0),
(8,'Look after change requests','0/5 * * * * ?',1,1798108607686,0,NULL,0);
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `journal_line` AS SELECT
 NULL AS `dated_on`,
 NULL AS `transaction_id`,
 NULL AS `account_id`,
 NULL AS `currency`,
 NULL AS `amount` */;
SET character_set_client = @saved_cs_client;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `journal_transfer` (
  `id` bigint(20) NOT NULL,
  `transaction_id` bigint(20) NOT NULL,
  `amount` bigint(20) NOT NULL,
  `dated_on` date NOT NULL,
  `debit_account_id` int(11) NOT NULL,
  `credit_account_id` int(11) NOT NULL,
  `currency` varchar(16) NOT NULL,
  PRIMARY KEY (`dated_on`,`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `journal_transfer` VALUES
(200000101,2000001,500000,'2023-10-15',2,1,'USD'),
(400000101,4000001,90000,'2023-12-10',2,1,'EUR'),
(1800000101,18000001,90000,'2023-12-10',2,1,'EUR'),
(200000201,2000002,7645,'2023-12-15',3,7,'USD'),
(200000301,2000003,163913,'2023-12-15',1,2,'USD'),
(200000302,2000003,7645,'2023-12-15',1,3,'USD'),
(400000601,4000006,24555,'2023-12-15',1,2,'EUR'),
(400000602,4000006,145,'2023-12-15',1,3,'EUR'),
(400000603,4000006,300,'2023-12-15',1,5,'EUR'),
(300000101,3000001,120000,'2023-12-20',2,1,'EUR'),
(400000301,4000003,29410,'2023-12-20',1,2,'EUR'),
(400000302,4000003,290,'2023-12-20',1,3,'EUR'),
(400000303,4000003,300,'2023-12-20',1,5,'EUR'),
(400000701,4000007,29410,'2023-12-20',2,1,'EUR'),
(400000702,4000007,290,'2023-12-20',3,1,'EUR'),
(400000703,4000007,300,'2023-12-20',5,1,'EUR'),
(400000801,4000008,29894,'2023-12-20',1,2,'EUR'),
(400000802,4000008,106,'2023-12-20',1,3,'EUR'),
(1000000101,10000001,900500,'2023-12-28',2,1,'KWD'),
(100000101,1000001,120000,'2024-01-01',2,1,'EUR'),
(500000101,5000001,100000,'2024-01-01',2,1,'EUR'),
(500000201,5000002,5000,'2024-01-01',20,10,'EUR'),
(600000101,6000001,100000,'2024-01-01',2,1,'EUR'),
(600000201,6000002,3000,'2024-01-01',20,10,'EUR'),
(700000101,7000001,15000,'2024-01-01',2,1,'EUR'),
(700000201,7000002,900,'2024-01-01',20,10,'EUR'),
(800000101,8000001,300,'2024-01-01',2,1,'JPY'),
(900000101,9000001,120000,'2024-01-01',2,1,'EUR'),
(1100000101,11000001,1000000,'2024-01-01',2,1,'EUR'),
(1200000101,12000001,1000000,'2024-01-01',2,1,'EUR'),
(1300000101,13000001,48000,'2024-01-01',2,1,'EUR'),
(1400000101,14000001,10000000,'2024-01-01',2,1,'EUR'),
(1500000101,15000001,15000,'2024-01-01',2,1,'EUR'),
(1600000101,16000001,120000,'2024-01-01',2,1,'EUR'),
(1700000101,17000001,120000,'2024-01-01',2,1,'EUR'),
(1900000101,19000001,100000,'2024-01-01',2,21,'EUR'),
(1900000201,19000002,25000,'2024-01-01',21,2,'EUR'),
(2400000101,24000001,100000,'2024-01-01',2,21,'EUR'),
(2400000201,24000002,25000,'2024-01-01',21,2,'EUR'),
(2200000101,22000001,100000,'2024-01-02',2,21,'EUR'),
(2200000201,22000002,25000,'2024-01-02',21,2,'EUR'),
(2200000401,22000004,25000,'2024-01-02',2,21,'EUR'),
(2200000601,22000006,100000,'2024-01-02',21,2,'EUR'),
(1800000301,18000003,9245,'2024-01-05',1,2,'EUR'),
(1800000302,18000003,755,'2024-01-05',1,3,'EUR'),
(2600000101,26000001,60000,'2024-01-05',2,1,'USD'),
(1700000701,17000007,120000,'2024-01-10',1,2,'EUR'),
(1700000702,17000007,2408,'2024-01-10',1,3,'EUR'),
(1200000201,12000002,4615,'2024-01-15',3,7,'EUR'),
(500000701,5000007,417,'2024-01-20',1,2,'EUR'),
(500000702,5000007,583,'2024-01-20',1,3,'EUR'),
(1000000201,10000002,13435,'2024-01-28',3,7,'KWD'),
(1000000401,10000004,6003,'2024-01-28',5,9,'KWD'),
(100000201,1000002,1084,'2024-01-29',3,7,'EUR'),
(200000401,2000004,3750,'2024-01-29',3,7,'USD'),
(300000201,3000002,1433,'2024-01-29',3,7,'EUR'),
(300000202,3000002,4080,'2024-01-29',5,9,'EUR'),
(400000201,4000002,1452,'2024-01-29',3,7,'EUR'),
(400000202,4000002,300,'2024-01-29',5,9,'EUR'),
(500000301,5000003,527,'2024-01-29',3,7,'EUR'),
(500000401,5000004,1593,'2024-01-29',10,15,'EUR'),
(600000301,6000003,527,'2024-01-29',3,7,'EUR'),
(600000401,6000004,956,'2024-01-29',10,15,'EUR'),
(700000301,7000003,79,'2024-01-29',3,7,'EUR'),
(700000401,7000004,435,'2024-01-29',10,15,'EUR'),
(900000201,9000002,1084,'2024-01-29',3,7,'EUR'),
(1000000301,10000003,433,'2024-01-29',3,7,'KWD'),
(1000000701,10000007,7000,'2024-01-29',18,5,'KWD'),
(1100000201,11000002,9032,'2024-01-29',3,7,'EUR'),
(1200000301,12000003,3469,'2024-01-29',3,7,'EUR'),
(1400000201,14000002,3111111,'2024-01-29',3,7,'EUR'),
(1500000201,15000002,79,'2024-01-29',3,7,'EUR'),
(1600000201,16000002,1120,'2024-01-29',3,7,'EUR'),
(1700000201,17000002,1084,'2024-01-29',3,7,'EUR'),
(1800000201,18000002,1452,'2024-01-29',3,7,'EUR'),
(1900000301,19000003,677,'2024-01-29',3,7,'EUR'),
(2200000301,22000003,653,'2024-01-29',3,7,'EUR'),
(2200000501,22000005,653,'2024-01-29',7,3,'EUR'),
(2400000301,24000003,677,'2024-01-29',3,7,'EUR'),
(100000301,1000003,39,'2024-01-30',3,7,'EUR'),
(200000501,2000005,68,'2024-01-30',3,7,'USD'),
(300000301,3000003,26,'2024-01-30',3,7,'EUR'),
(400000401,4000004,360,'2024-01-30',7,3,'EUR'),
(500000501,5000005,1417,'2024-01-30',19,2,'EUR'),
(500000502,5000005,583,'2024-01-30',7,3,'EUR'),
(500000601,5000006,3000,'2024-01-30',1,2,'EUR'),
(500000801,5000008,1417,'2024-01-30',2,19,'EUR'),
(500000802,5000008,583,'2024-01-30',3,7,'EUR'),
(500000901,5000009,2000,'2024-01-30',19,2,'EUR'),
(500001001,5000010,12000,'2024-01-30',20,10,'EUR'),
(500001101,5000011,19,'2024-01-30',3,7,'EUR'),
(500001201,5000012,249,'2024-01-30',10,15,'EUR'),
(600000501,6000005,19,'2024-01-30',3,7,'EUR'),
(600000601,6000006,33,'2024-01-30',10,15,'EUR'),
(700000501,7000005,3,'2024-01-30',3,7,'EUR'),
(700000601,7000006,15,'2024-01-30',10,15,'EUR'),
(800000201,8000002,300,'2024-01-30',1,2,'JPY'),
(800000202,8000002,50,'2024-01-30',1,6,'JPY'),
(800000301,8000003,20,'2024-01-30',6,1,'JPY'),
(900000301,9000003,119997,'2024-01-30',1,2,'EUR'),
(900000302,9000003,2408,'2024-01-30',1,3,'EUR'),
(900000401,9000004,39,'2024-01-30',3,7,'EUR'),
(900000501,9000005,3,'2024-01-30',18,2,'EUR'),
(900000601,9000006,1285,'2024-01-30',3,7,'EUR'),
(1000000501,10000005,434,'2024-01-30',3,7,'KWD'),
(1000000502,10000005,7000,'2024-01-30',5,9,'KWD'),
(1100000301,11000003,323,'2024-01-30',3,7,'EUR'),
(1200000401,12000004,166,'2024-01-30',3,7,'EUR'),
(1400000301,14000003,111111,'2024-01-30',3,7,'EUR'),
(1500000301,15000003,3,'2024-01-30',3,7,'EUR'),
(1600000301,16000003,40,'2024-01-30',3,7,'EUR'),
(1700000301,17000003,39,'2024-01-30',3,7,'EUR'),
(1800000401,18000004,46,'2024-01-30',7,3,'EUR'),
(1900000401,19000004,25,'2024-01-30',3,7,'EUR'),
(2400000401,24000004,75000,'2024-01-30',21,2,'EUR'),
(2400000402,24000004,1127,'2024-01-30',21,3,'EUR'),
(2400000403,24000004,3873,'2024-01-30',21,6,'EUR'),
(2400000501,24000005,450,'2024-01-30',3,7,'EUR'),
(2400000601,24000006,1000,'2024-01-30',6,21,'EUR'),
(2400000701,24000007,75000,'2024-01-30',2,21,'EUR'),
(2400000702,24000007,1127,'2024-01-30',3,21,'EUR'),
(2400000703,24000007,3873,'2024-01-30',6,21,'EUR'),
(2400000801,24000008,1000,'2024-01-30',21,6,'EUR'),
(2400000901,24000009,1000,'2024-01-30',2,21,'EUR'),
(2400001001,24000010,425,'2024-01-30',7,3,'EUR'),
(100000401,1000004,38,'2024-01-31',3,7,'EUR'),
(200000601,2000006,68,'2024-01-31',3,7,'USD'),
(300000401,3000004,26,'2024-01-31',3,7,'EUR'),
(400000501,4000005,19,'2024-01-31',3,7,'EUR'),
(500001301,5000013,19,'2024-01-31',3,7,'EUR'),
(500001401,5000014,248,'2024-01-31',10,15,'EUR'),
(600000701,6000007,19,'2024-01-31',3,7,'EUR'),
(600000801,6000008,33,'2024-01-31',10,15,'EUR'),
(700000701,7000007,3,'2024-01-31',3,7,'EUR'),
(700000801,7000008,15,'2024-01-31',10,15,'EUR'),
(1000000601,10000006,433,'2024-01-31',3,7,'KWD'),
(1100000401,11000004,322,'2024-01-31',3,7,'EUR'),
(1200000501,12000005,165,'2024-01-31',3,7,'EUR'),
(1400000401,14000004,111111,'2024-01-31',3,7,'EUR'),
(1500000401,15000004,3,'2024-01-31',3,7,'EUR'),
(1600000401,16000004,40,'2024-01-31',3,7,'EUR'),
(1700000401,17000004,38,'2024-01-31',3,7,'EUR'),
(1800000501,18000005,26,'2024-01-31',3,7,'EUR'),
(1900000501,19000005,24,'2024-01-31',3,7,'EUR'),
(2400001101,24000011,24,'2024-01-31',3,7,'EUR'),
(100000501,1000005,39603,'2024-02-01',1,2,'EUR'),
(100000502,1000005,1200,'2024-02-01',1,3,'EUR'),
(100000601,1000006,39,'2024-02-01',3,7,'EUR'),
(200000701,2000007,68,'2024-02-01',3,7,'USD'),
(200000702,2000007,125,'2024-02-01',4,8,'USD'),
(300000501,3000005,26,'2024-02-01',3,7,'EUR'),
(400000901,4000009,367,'2024-02-01',7,3,'EUR'),
(500001501,5000015,11999,'2024-02-01',10,20,'EUR'),
(500001601,5000016,18,'2024-02-01',3,7,'EUR'),
(500001701,5000017,386,'2024-02-01',15,10,'EUR'),
(500001702,5000017,55,'2024-02-01',10,15,'EUR'),
(600000901,6000009,33,'2024-02-01',10,15,'EUR'),
(600001001,6000010,18,'2024-02-01',3,7,'EUR'),
(600001101,6000011,100000,'2024-02-01',17,2,'EUR'),
(600001102,6000011,1169,'2024-02-01',11,3,'EUR'),
(600001201,6000012,1945,'2024-02-01',10,17,'EUR'),
(600001301,6000013,10000,'2024-02-01',1,14,'EUR'),
(700000901,7000009,15000,'2024-02-01',18,2,'EUR'),
(700000902,7000009,132,'2024-02-01',18,3,'EUR'),
(700001001,7000010,47,'2024-02-01',3,18,'EUR'),
(700001101,7000011,435,'2024-02-01',10,18,'EUR'),
(1000000801,10000008,434,'2024-02-01',3,7,'KWD'),
(1100000501,11000005,323,'2024-02-01',3,7,'EUR'),
(1100000601,11000006,1000000,'2024-02-01',16,2,'EUR'),
(1100000602,11000006,20067,'2024-02-01',11,3,'EUR'),
(1100000701,11000007,1000000,'2024-02-01',2,16,'EUR'),
(1100000702,11000007,20067,'2024-02-01',3,11,'EUR'),
(1200000601,12000006,166,'2024-02-01',3,7,'EUR'),
(1400000501,14000005,111111,'2024-02-01',3,7,'EUR'),
(1500000501,15000005,15000,'2024-02-01',18,2,'EUR'),
(1500000502,15000005,132,'2024-02-01',18,3,'EUR'),
(1500000601,15000006,47,'2024-02-01',3,18,'EUR'),
(1500000701,15000007,15000,'2024-02-01',2,18,'EUR'),
(1500000702,15000007,132,'2024-02-01',3,18,'EUR'),
(1500000801,15000008,47,'2024-02-01',18,3,'EUR'),
(1500000901,15000009,3,'2024-02-01',3,7,'EUR'),
(1600000501,16000005,120000,'2024-02-01',1,2,'EUR'),
(1600000502,16000005,2408,'2024-02-01',1,3,'EUR'),
(1600000601,16000006,1208,'2024-02-01',3,7,'EUR'),
(1600000701,16000007,120000,'2024-02-01',2,1,'EUR'),
(1600000702,16000007,2408,'2024-02-01',3,1,'EUR'),
(1700000501,17000005,39,'2024-02-01',3,7,'EUR'),
(1700000601,17000006,120000,'2024-02-01',16,2,'EUR'),
(1700000602,17000006,2408,'2024-02-01',11,3,'EUR'),
(1700000801,17000008,120000,'2024-02-01',2,16,'EUR'),
(1700000802,17000008,2408,'2024-02-01',3,11,'EUR'),
(1700001001,17000010,1208,'2024-02-01',3,11,'EUR'),
(1800000601,18000006,26,'2024-02-01',3,7,'EUR'),
(1900000601,19000006,24,'2024-02-01',3,7,'EUR'),
(2400001201,24000012,24,'2024-02-01',3,7,'EUR'),
(100000701,1000007,28,'2024-02-02',3,7,'EUR'),
(200000801,2000008,67,'2024-02-02',3,7,'USD'),
(300000601,3000006,26,'2024-02-02',3,7,'EUR'),
(400001001,4000010,12,'2024-02-02',3,7,'EUR'),
(500001801,5000018,13,'2024-02-02',3,7,'EUR'),
(500001901,5000019,55,'2024-02-02',10,15,'EUR'),
(1000000901,10000009,433,'2024-02-02',3,7,'KWD'),
(1100000801,11000008,231,'2024-02-02',3,7,'EUR'),
(1200000701,12000007,165,'2024-02-02',3,7,'EUR'),
(1400000601,14000006,111112,'2024-02-02',3,7,'EUR'),
(1500001001,15000010,2,'2024-02-02',3,7,'EUR'),
(1800000701,18000007,26,'2024-02-02',3,7,'EUR'),
(1900000701,19000007,13,'2024-02-02',3,7,'EUR'),
(2400001301,24000013,13,'2024-02-02',3,7,'EUR'),
(100000801,1000008,27,'2024-02-03',3,7,'EUR'),
(200000901,2000009,68,'2024-02-03',3,7,'USD');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `loan` (
  `id` bigint(20) NOT NULL,
  `external_id` varchar(255) DEFAULT NULL,
  `client_id` bigint(20) DEFAULT NULL,
  `borrower` varchar(255) DEFAULT NULL,
  `currency` varchar(16) NOT NULL,
  `principal` bigint(20) NOT NULL,
  `disbursed_on` date NOT NULL,
  `paid_before_import` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `external_id` (`external_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `loan` VALUES
(1,'plain',NULL,'Borrower Ø','EUR',120000,'2024-01-01',0),
(2,'seasoned',NULL,'Second Borrower','USD',500000,'2023-10-15',171558),
(3,'late',NULL,NULL,'EUR',120000,'2023-12-20',0),
(4,'recalculating',NULL,NULL,'EUR',90000,'2023-12-10',0),
(5,'merchant',NULL,NULL,'EUR',100000,'2024-01-01',0),
(6,'charged-off',NULL,NULL,'EUR',100000,'2024-01-01',0),
(7,'written-off',NULL,NULL,'EUR',15000,'2024-01-01',0),
(8,'overpaid',NULL,NULL,'JPY',300,'2024-01-01',0),
(9,'remainder',NULL,NULL,'EUR',120000,'2024-01-01',0),
(10,'flat',NULL,NULL,'KWD',900500,'2023-12-28',0),
(11,'thirty-over-365',NULL,NULL,'EUR',1000000,'2024-01-01',0),
(12,'two-weekly',NULL,NULL,'EUR',1000000,'2024-01-01',0),
(13,'in-hundreds',NULL,NULL,'EUR',48000,'2024-01-01',0),
(14,'long-first-period',NULL,NULL,'EUR',10000000,'2024-01-01',0),
(15,'tie',NULL,NULL,'EUR',15000,'2024-01-01',0),
(16,'bounced',NULL,NULL,'EUR',120000,'2024-01-01',0),
(17,'paid-before-charge-off',NULL,NULL,'EUR',120000,'2024-01-01',0),
(18,'recalculating-365',NULL,NULL,'EUR',90000,'2023-12-10',0),
(19,NULL,1,'Corner Shop','EUR',100000,'2024-01-01',0),
(20,NULL,1,'Corner Shop','EUR',80000,'2024-01-01',0),
(21,NULL,1,'Corner Shop','EUR',100000,'2024-01-01',0),
(22,NULL,1,'Corner Shop','EUR',100000,'2024-01-01',0),
(23,NULL,1,'Corner Shop','EUR',100000,'2024-01-01',0),
(24,NULL,1,'Corner Shop','EUR',100000,'2024-01-01',0),
(25,NULL,1,'Corner Shop','EUR',100000,'2024-01-01',0),
(26,'unknown',NULL,NULL,'USD',60000,'2024-01-05',0);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `loan_product` (
  `id` int(11) NOT NULL,
  `number` int(11) NOT NULL,
  `name` varchar(255) NOT NULL,
  `bucket_id` int(11) DEFAULT NULL,
  `rules` mediumtext NOT NULL,
  `accounts` mediumtext NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `loan_product` VALUES
(1,1,'standard',1,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"progressive\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":null,\"recalculates\":false},\"overdueCharges\":[],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":null}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(2,2,'us-consumer',1,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"progressive\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"rounding\":\"up\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":null,\"recalculates\":false},\"overdueCharges\":[],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":null}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(3,3,'fees',1,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"progressive\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":2,\"downPaymentBasisPoints\":null,\"recalculates\":false},\"overdueCharges\":[{\"id\":1,\"amount\":{\"percentOfInstallment\":5},\"repeats\":{\"weeks\":1}}],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":null}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(4,4,'daily',1,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"progressive\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":null,\"recalculates\":true},\"overdueCharges\":[{\"id\":2,\"amount\":{\"flat\":3},\"repeats\":null}],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":null}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(5,5,'daily-365',1,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"progressive\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"365\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":null,\"recalculates\":true},\"overdueCharges\":[],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":null}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(6,6,'merchant',1,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"progressive\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":null,\"recalculates\":false},\"overdueCharges\":[],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":{\"income\":\"interest\",\"paidByMerchant\":true}}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(7,7,'flat',1,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"cumulative\",\"interest\":\"flat\",\"amortization\":\"equal-principal\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"actual\",\"daysInYear\":\"actual\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":null,\"recalculates\":false},\"overdueCharges\":[{\"id\":3,\"amount\":{\"percentOfPrincipal\":2},\"repeats\":null}],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":null}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(8,8,'of-365',1,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"progressive\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"365\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":null,\"recalculates\":false},\"overdueCharges\":[],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":null}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(9,9,'two-weekly',1,'{\"format\":1,\"frequency\":{\"weeks\":2},\"method\":{\"schedule\":\"cumulative\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"per-repayment\",\"daysInMonth\":\"actual\",\"daysInYear\":\"364\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":null,\"recalculates\":false},\"overdueCharges\":[],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":null}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(10,10,'hundreds',1,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"progressive\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"rounding\":\"half-even\",\"installmentMultiple\":250,\"graceDays\":0,\"downPaymentBasisPoints\":null,\"recalculates\":false},\"overdueCharges\":[{\"id\":4,\"amount\":{\"percentOfInterest\":1},\"repeats\":null}],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":null}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(11,11,'cumulative',1,'{\"format\":1,\"frequency\":{\"days\":30},\"method\":{\"schedule\":\"cumulative\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":null,\"recalculates\":false},\"overdueCharges\":[],\"allocations\":[],\"collectsDownPayment\":false,\"classifiesInstallments\":false,\"buyDown\":null}','{\"format\":1,\"fundSource\":1,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1}'),
(12,12,'shop',2,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"progressive\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":2500,\"recalculates\":false},\"overdueCharges\":[{\"id\":1,\"amount\":{\"percentOfInstallment\":5},\"repeats\":{\"weeks\":1}}],\"allocations\":[{\"kind\":null,\"stages\":[{\"timing\":\"pastDue\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"due\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"inAdvance\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]}],\"inAdvance\":\"NEXT_INSTALLMENT\"},{\"kind\":\"goodwillCredit\",\"stages\":[{\"timing\":\"pastDue\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"due\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"inAdvance\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]}],\"inAdvance\":\"LAST_INSTALLMENT\"},{\"kind\":\"payoutRefund\",\"stages\":[{\"timing\":\"pastDue\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"due\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"inAdvance\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]}],\"inAdvance\":\"REAMORTIZATION\"},{\"kind\":\"merchantIssuedRefund\",\"stages\":[{\"timing\":\"pastDue\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"due\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"inAdvance\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]}],\"inAdvance\":\"NEXT_LAST_INSTALLMENT\"}],\"collectsDownPayment\":true,\"classifiesInstallments\":true,\"buyDown\":null}','{\"format\":1,\"fundSource\":21,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1,\"accountingRule\":3,\"amortizationType\":1,\"buyDownExpenseAccountId\":20,\"buyDownFeeCalculationType\":null,\"buyDownFeeIncomeType\":null,\"buyDownFeeStrategy\":null,\"chargeOffExpenseAccountId\":16,\"chargeOffFraudExpenseAccountId\":17,\"charges\":[{\"id\":1}],\"currencyCode\":\"EUR\",\"daysInMonthType\":30,\"daysInYearType\":360,\"deferredIncomeLiabilityAccountId\":10,\"delinquencyBucketId\":2,\"description\":null,\"digitsAfterDecimal\":null,\"disbursedAmountPercentageForDownPayment\":25,\"enableAutoRepaymentForDownPayment\":true,\"enableBuyDownFee\":false,\"enableDownPayment\":true,\"enableInstallmentLevelDelinquency\":true,\"externalId\":null,\"fundSourceAccountId\":21,\"goodwillCreditAccountId\":19,\"graceOnArrearsAgeing\":0,\"incomeFromBuyDownAccountId\":15,\"incomeFromChargeOffFeesAccountId\":12,\"incomeFromChargeOffInterestAccountId\":11,\"incomeFromChargeOffPenaltyAccountId\":13,\"incomeFromFeeAccountId\":8,\"incomeFromGoodwillCreditFeesAccountId\":8,\"incomeFromGoodwillCreditInterestAccountId\":7,\"incomeFromGoodwillCreditPenaltyAccountId\":9,\"incomeFromPenaltyAccountId\":9,\"incomeFromRecoveryAccountId\":14,\"installmentAmountInMultiplesOf\":null,\"installmentRounding\":\"half-even\",\"interestCalculationPeriodType\":0,\"interestOnLoanAccountId\":7,\"interestRateFrequencyType\":2,\"interestRatePerPeriod\":1,\"interestType\":0,\"isInterestRecalculationEnabled\":false,\"loanPortfolioAccountId\":2,\"loanScheduleType\":\"PROGRESSIVE\",\"maxInterestRatePerPeriod\":null,\"maxNumberOfRepayments\":null,\"maxPrincipal\":5000,\"merchantBuyDownFee\":null,\"minInterestRatePerPeriod\":null,\"minNumberOfRepayments\":null,\"minPrincipal\":null,\"name\":\"shop\",\"numberOfRepayments\":2,\"overpaymentLiabilityAccountId\":6,\"paymentAllocation\":[{\"futureInstallmentAllocationRule\":\"NEXT_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"DEFAULT\"},{\"futureInstallmentAllocationRule\":\"LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"GOODWILL_CREDIT\"},{\"futureInstallmentAllocationRule\":\"REAMORTIZATION\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"PAYOUT_REFUND\"},{\"futureInstallmentAllocationRule\":\"NEXT_LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"MERCHANT_ISSUED_REFUND\"}],\"preClosureInterestCalculationStrategy\":null,\"principal\":1000,\"recalculationRestFrequencyInterval\":null,\"recalculationRestFrequencyType\":null,\"receivableFeeAccountId\":4,\"receivableInterestAccountId\":3,\"receivablePenaltyAccountId\":5,\"repaymentEvery\":1,\"repaymentFrequencyType\":2,\"rescheduleStrategyMethod\":null,\"shortName\":\"shop\",\"transactionProcessingStrategyCode\":\"advanced-payment-allocation-strategy\",\"writeOffAccountId\":18}'),
(13,12,'shop',2,'{\"format\":1,\"frequency\":{\"months\":1},\"method\":{\"schedule\":\"progressive\",\"interest\":\"declining\",\"amortization\":\"equal-installments\",\"interestPeriod\":\"daily\",\"daysInMonth\":\"30\",\"daysInYear\":\"360\",\"rounding\":\"half-even\",\"installmentMultiple\":null,\"graceDays\":0,\"downPaymentBasisPoints\":2500,\"recalculates\":false},\"overdueCharges\":[{\"id\":1,\"amount\":{\"percentOfInstallment\":5},\"repeats\":{\"weeks\":1}}],\"allocations\":[{\"kind\":null,\"stages\":[{\"timing\":\"pastDue\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"due\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"inAdvance\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]}],\"inAdvance\":\"NEXT_INSTALLMENT\"},{\"kind\":\"goodwillCredit\",\"stages\":[{\"timing\":\"pastDue\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"due\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"inAdvance\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]}],\"inAdvance\":\"LAST_INSTALLMENT\"},{\"kind\":\"payoutRefund\",\"stages\":[{\"timing\":\"pastDue\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"due\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"inAdvance\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]}],\"inAdvance\":\"REAMORTIZATION\"},{\"kind\":\"merchantIssuedRefund\",\"stages\":[{\"timing\":\"pastDue\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"due\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]},{\"timing\":\"inAdvance\",\"order\":[\"penalties\",\"fees\",\"principal\",\"interest\"]}],\"inAdvance\":\"NEXT_LAST_INSTALLMENT\"}],\"collectsDownPayment\":true,\"classifiesInstallments\":true,\"buyDown\":null}','{\"format\":1,\"fundSource\":21,\"portfolio\":2,\"interestReceivable\":3,\"feesReceivable\":4,\"penaltiesReceivable\":5,\"overpayments\":6,\"interestIncome\":7,\"feeIncome\":8,\"penaltyIncome\":9,\"recoveries\":14,\"chargedOffInterest\":11,\"chargedOffFees\":12,\"chargedOffPenalties\":13,\"creditLoss\":16,\"fraudLoss\":17,\"writeOffs\":18,\"goodwill\":19,\"goodwillInterest\":7,\"goodwillFees\":8,\"goodwillPenalties\":9,\"deferredIncome\":10,\"buyDownIncome\":15,\"buyDownExpense\":20}','{\"format\":1,\"accountingRule\":3,\"amortizationType\":1,\"buyDownExpenseAccountId\":20,\"buyDownFeeCalculationType\":null,\"buyDownFeeIncomeType\":null,\"buyDownFeeStrategy\":null,\"chargeOffExpenseAccountId\":16,\"chargeOffFraudExpenseAccountId\":17,\"charges\":[{\"id\":1}],\"currencyCode\":\"EUR\",\"daysInMonthType\":30,\"daysInYearType\":360,\"deferredIncomeLiabilityAccountId\":10,\"delinquencyBucketId\":2,\"description\":\"Second version\",\"digitsAfterDecimal\":null,\"disbursedAmountPercentageForDownPayment\":25,\"enableAutoRepaymentForDownPayment\":true,\"enableBuyDownFee\":false,\"enableDownPayment\":true,\"enableInstallmentLevelDelinquency\":true,\"externalId\":null,\"fundSourceAccountId\":21,\"goodwillCreditAccountId\":19,\"graceOnArrearsAgeing\":0,\"incomeFromBuyDownAccountId\":15,\"incomeFromChargeOffFeesAccountId\":12,\"incomeFromChargeOffInterestAccountId\":11,\"incomeFromChargeOffPenaltyAccountId\":13,\"incomeFromFeeAccountId\":8,\"incomeFromGoodwillCreditFeesAccountId\":8,\"incomeFromGoodwillCreditInterestAccountId\":7,\"incomeFromGoodwillCreditPenaltyAccountId\":9,\"incomeFromPenaltyAccountId\":9,\"incomeFromRecoveryAccountId\":14,\"installmentAmountInMultiplesOf\":null,\"installmentRounding\":\"half-even\",\"interestCalculationPeriodType\":0,\"interestOnLoanAccountId\":7,\"interestRateFrequencyType\":2,\"interestRatePerPeriod\":1,\"interestType\":0,\"isInterestRecalculationEnabled\":false,\"loanPortfolioAccountId\":2,\"loanScheduleType\":\"PROGRESSIVE\",\"maxInterestRatePerPeriod\":null,\"maxNumberOfRepayments\":null,\"maxPrincipal\":5000,\"merchantBuyDownFee\":null,\"minInterestRatePerPeriod\":null,\"minNumberOfRepayments\":null,\"minPrincipal\":null,\"name\":\"shop\",\"numberOfRepayments\":2,\"overpaymentLiabilityAccountId\":6,\"paymentAllocation\":[{\"futureInstallmentAllocationRule\":\"NEXT_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"DEFAULT\"},{\"futureInstallmentAllocationRule\":\"LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"GOODWILL_CREDIT\"},{\"futureInstallmentAllocationRule\":\"REAMORTIZATION\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"PAYOUT_REFUND\"},{\"futureInstallmentAllocationRule\":\"NEXT_LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"MERCHANT_ISSUED_REFUND\"}],\"preClosureInterestCalculationStrategy\":null,\"principal\":1000,\"recalculationRestFrequencyInterval\":null,\"recalculationRestFrequencyType\":null,\"receivableFeeAccountId\":4,\"receivableInterestAccountId\":3,\"receivablePenaltyAccountId\":5,\"repaymentEvery\":1,\"repaymentFrequencyType\":2,\"rescheduleStrategyMethod\":null,\"shortName\":\"shop\",\"transactionProcessingStrategyCode\":\"advanced-payment-allocation-strategy\",\"writeOffAccountId\":18}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `loan_range_change` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `loan_id` bigint(20) NOT NULL,
  `changed_on` date NOT NULL,
  `range_id` int(11) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `loan_range_change_by_loan` (`loan_id`)
) ENGINE=InnoDB AUTO_INCREMENT=19 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `loan_range_change` VALUES
(1,2,'2024-01-30',1),
(2,3,'2024-01-30',1),
(3,4,'2024-01-30',1),
(4,10,'2024-01-30',1),
(5,12,'2024-01-30',1),
(6,18,'2024-01-30',1),
(7,4,'2024-01-30',NULL),
(8,16,'2024-02-01',1),
(9,16,'2024-02-01',NULL),
(10,16,'2024-02-01',1),
(11,5,'2024-02-02',1),
(12,6,'2024-02-02',1),
(13,11,'2024-02-02',1),
(14,15,'2024-02-02',1),
(15,19,'2024-02-03',6),
(16,24,'2024-02-03',6);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `loan_schedule` (
  `loan_id` bigint(20) NOT NULL,
  `product_id` int(11) NOT NULL,
  `packed` mediumblob NOT NULL,
  PRIMARY KEY (`loan_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `loan_schedule` VALUES
(1,1,0x01034555520280D30E180003020196B40200000100000001010000000000033EE012C6FD04013A97060003F4030000000000000000000000003E9F0601000100F0B402F403010A000000D0B40204030000000000000000),
(2,2,0x010355534402C0843DCE0F02060201FAB2020001A6BC0A0100000001010100000000063E8441A6BC0A013CCD0A00013ED90A00003EE50A0003FA010000000000000000000000003AEF0A00003EFD0A09000100D2B402FA010000FA0100D2B4020C060000000000000000),
(3,3,0x01034555520280D30E1800030201FEB30200000100000001010000020000033EE012C6FD040300F01F00000000000000000000003E9706000300F01F00000000000000000000003A9F0601000201BCB402F01F01020100F01F00BCB4020201CAB402F01F01020100F01F00CAB40202030000000000000001000001D4B402FAB40201D8B402000000),
(4,4,0x010345555202A0FE0A1800040201EAB30200000100000001010000000001043EA202B2E8020300D80490E602A20200D804000000008AED020001F4B3023E4D0002673A9E0D00030000F4850100000000000000F4850100003EB90B870D000101A8B402D80401040100D80400A8B402020400000000B2E80205F4B302D5FF02FEB3028BD303A8B40290E602E6B402DEE602A0B502F485010000),
(5,6,0x010345555202C09A0C0E0003020196B40200000100000001010000000000033E8E09F68E04030000D2548E09000000000000E05D00003A810300003E8303000000030000000000000001000000000284ADE20496B402904E0000000094ADE204D0B402C0BB01019EADE204D4B402BEBB0102000000),
(6,6,0x010345555202C09A0C0E0003020196B40200000100000001010000000000033E8E09F68E040300009293018E090000000000000000003A810300003E8303000000030001D4B402000000000001000100000184B6DC0596B402F02E0000B21E0000),
(7,6,0x010345555202B0EA010E0002020196B40200000100000001010000000000023EB0019C7603000000000000EC74B0010000000001D4B4023A570003000000000000C475580000000001D4B4020002000001D4B4020000000001000000000184BFD60696B402880E0000E6060000),
(8,1,0x01034A505900D804000002020196B40200000100000001010000000000023E00AC0202033A0000023D00023C00000000000001000000000001D0B402),
(9,1,0x01034555520280D30E180003020196B40200000100000001010000000000033EE012C6FD0402033A970600023D3E9F060103000096F704A806000006000000BEFD040001D0B40200030000000000000001000000000001D0B402),
(10,7,0x01034B574403A8F66D24000302018EB40200000001010000000000000000043EF6D10184A4260300E65D00000000000000000000003E00000300B06D00000000000000B06D0000003A0001008201F5D10181A4260388270000000000000000000000000301CEB402B06D010E00B06DB06DCEB4020600C6B6028827010A000000D0B4020601CCB402E65D01060100E65D00CCB40206030000000000000000),
(11,8,0x01034555520280897A180003020196B40200000100000001030000000000033EA09C01ECC029003AC73300003E8934020000030000000000000000),
(12,9,0x01034555520280897A180004010296B40200000000000100020000000000041C8E48B6EF1E001CF31100001CFD1100001C8712000000040000000000000000),
(13,10,0x01034555520280EE05000005020196B40200000100000001010001FA01000000053E0000003A0000003E0000003C0000003E0080EE050000050000000000000000),
(14,1,0x01034555520280DAC409A0060018020196B402018EB5020001000000010100000000000778D6E6AD06D6E6AD06003EABF39603FBDDBD02003CB9DC1D00003ECDD02700003CBDEB3400003EFBB94600003EFBF75DA7E50E0000070000000000000000),
(15,1,0x010345555202B0EA010E0002020196B40200000100000001010000000000023EB0019C76003A57000000020000000000000000),
(16,11,0x01034555520280D30E180003001E96B40200000000000001010000000000033CE012C6FD04003C970600003C9F06010000030000000000000001000000000001D4B402),
(17,1,0x01034555520280D30E180003020196B40200000100000001010000000000033EE012C6FD04022B3A97060002653E9F060102A30100030001D4B402000000000000),
(18,5,0x010345555202A0FE0A1800030201EAB30200000100000001030000000001033EEA0D94DE03030000BA9001E60B000000000000A09C0100003EF70100003A9107A0020000030000000094DE03029EB402B99001A8B402BA90010000),
(19,12,0x010345555202C09A0C180002020196B402000001000000010100000001C41300030000D08603013EDC0B8ECC01003AE9050200000300000000000000010196B402C09A0C96B4020196B402C09A0C000000010CDED2040000),
(20,12,0x01034555520280E209180002020196B402000001000000010100000001C41300030000C0B802003EB009A6A30103D00F0000000000000000000000003AD50401000100BCB402D00F010C000000BCB402000300000000000000010196B402C09A0C96B4020196B40280E209000000000000),
(21,12,0x010345555202C09A0C180002020196B402000001000000010100000001C41300030000D08603003EDC0B8ECC01003AE9050200000300000000000000010196B402C09A0C96B402000198B4020000000000),
(22,12,0x010345555202C09A0C180002020196B402000001000000010100000001C41300030000D08603003EDC0B8ECC01003AE9050200000300000000000000010196B402C09A0C96B4020196B402C09A0C000000000000),
(23,12,0x010345555202C09A0C180002020196B402000001000000010100000001C41300030000D08603003EDC0B8ECC01003AE9050200000300000000000000010196B402C09A0C96B40200000000000000),
(24,12,0x010345555202C09A0C180002020196B402000001000000010100000001C41300030000D08603013EDC0BDEDB01003AE905CD0F0000030000000101D00F000000010196B402C09A0C96B4020196B402C09A0C000000010CAEE2040001D0B402),
(25,12,0x010345555202C09A0C180002020196B402000001000000010100000001C41300030000D08603003EDC0B8ECC01003AE9050200000300000000000000010196B402C09A0C96B40200000000000000),
(26,1,0x010355534402C0A90718000302019EB40200000100000001010000000000033EB009E2BE02003A8B0300003E8F03020000030000000000000000);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `loan_set_aside` (
  `loan_id` bigint(20) NOT NULL,
  `closing_day` date NOT NULL,
  `step_name` varchar(255) NOT NULL,
  `error` mediumtext NOT NULL,
  `execution_id` bigint(20) NOT NULL,
  PRIMARY KEY (`loan_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `loan_set_aside` VALUES
(26,'2024-02-02','TAX','unknown taxpayer',5);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `loan_state` (
  `loan_id` bigint(20) NOT NULL,
  `version` bigint(20) NOT NULL,
  `principal_outstanding` bigint(20) NOT NULL,
  `interest_accrued` bigint(20) NOT NULL,
  `fees_amortized` bigint(20) NOT NULL,
  `overdue_principal` bigint(20) NOT NULL,
  `overdue_interest` bigint(20) NOT NULL,
  `overdue_fees` bigint(20) NOT NULL,
  `overdue_penalties` bigint(20) NOT NULL,
  `overdue_since` date DEFAULT NULL,
  `closed_through` date DEFAULT NULL,
  `transactions` int(11) NOT NULL,
  `range_id` int(11) DEFAULT NULL,
  `status` smallint(6) NOT NULL,
  PRIMARY KEY (`loan_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `loan_state` VALUES
(1,9,80397,1255,0,0,0,0,0,NULL,'2024-02-03',8,NULL,300),
(2,8,336087,11734,0,82981,2798,0,0,'2024-01-15','2024-02-03',9,1,300),
(3,8,120000,1537,0,39603,1200,0,2040,'2024-01-20','2024-02-02',6,1,300),
(4,8,35551,756,0,0,0,0,0,NULL,'2024-02-02',10,NULL,300),
(5,11,94583,596,1814,27723,0,0,0,'2024-02-01','2024-02-02',19,1,300),
(6,9,90583,583,1055,23723,0,0,0,'2024-02-01','2024-02-02',13,1,300),
(7,5,0,85,465,0,0,0,0,NULL,'2024-01-31',11,NULL,601),
(8,4,0,0,0,0,0,0,0,NULL,'2024-01-29',3,NULL,700),
(9,4,0,2408,0,0,0,0,0,NULL,'2024-01-30',6,NULL,600),
(10,9,900500,15602,0,300167,13435,0,6003,'2024-01-28','2024-02-02',9,1,300),
(11,8,1000000,10231,0,330022,10000,0,0,'2024-02-01','2024-02-02',8,1,300),
(12,6,1000000,8746,0,497698,8084,0,0,'2024-01-15','2024-02-02',7,1,300),
(13,6,48000,0,0,0,0,0,0,NULL,'2024-02-02',1,NULL,300),
(14,6,10000000,3555556,0,0,0,0,0,NULL,'2024-02-02',6,NULL,300),
(15,8,15000,90,0,7478,88,0,0,'2024-02-01','2024-02-02',10,1,300),
(16,8,120000,2408,0,39603,1200,0,0,'2024-01-31','2024-02-02',7,1,300),
(17,6,0,1200,0,0,0,0,0,NULL,'2024-01-31',10,NULL,600),
(18,7,80755,1484,0,20472,130,0,0,'2024-01-10','2024-02-02',7,1,300),
(19,8,75000,763,0,37313,750,0,0,'2024-02-01','2024-02-02',7,6,300),
(20,7,0,0,0,0,0,0,0,NULL,'2024-02-02',0,NULL,200),
(21,2,0,0,0,0,0,0,0,NULL,NULL,0,NULL,500),
(22,9,0,0,0,0,0,0,0,NULL,'2024-02-02',6,NULL,200),
(23,6,0,0,0,0,0,0,0,NULL,'2024-02-02',0,NULL,100),
(24,11,76000,763,0,38313,750,0,0,'2024-02-01','2024-02-02',13,6,300),
(25,8,0,0,0,0,0,0,0,NULL,'2024-02-02',0,NULL,100),
(26,1,60000,0,0,0,0,0,0,NULL,NULL,1,NULL,300);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `loan_tag` (
  `loan_id` bigint(20) NOT NULL,
  `tag` varchar(255) NOT NULL,
  PRIMARY KEY (`loan_id`,`tag`),
  KEY `loan_tag_by_tag` (`tag`,`loan_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `loan_tag` VALUES
(2,'reported'),
(3,'watch'),
(6,'watch');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `loan_transaction` (
  `id` bigint(20) NOT NULL,
  `loan_id` bigint(20) NOT NULL,
  `amount` bigint(20) NOT NULL,
  `principal` bigint(20) NOT NULL,
  `interest` bigint(20) NOT NULL,
  `fees` bigint(20) NOT NULL,
  `penalties` bigint(20) NOT NULL,
  `overpayment` bigint(20) NOT NULL,
  `offset_amount` bigint(20) DEFAULT NULL,
  `balance_reversed` bigint(20) DEFAULT NULL,
  `reverses_id` bigint(20) DEFAULT NULL,
  `replaces_id` bigint(20) DEFAULT NULL,
  `execution_id` bigint(20) DEFAULT NULL,
  `dated_on` date NOT NULL,
  `booked_on` date NOT NULL,
  `kind` smallint(6) NOT NULL,
  `treatment` smallint(6) NOT NULL,
  `business_step` smallint(6) DEFAULT NULL,
  `is_servicing` tinyint(1) NOT NULL,
  `servicing_of` bigint(20) GENERATED ALWAYS AS (case when `is_servicing` then `loan_id` end) VIRTUAL INVISIBLE,
  PRIMARY KEY (`dated_on`,`id`),
  KEY `loan_transaction_servicing` (`servicing_of`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `loan_transaction` (`id`, `loan_id`, `amount`, `principal`, `interest`, `fees`, `penalties`, `overpayment`, `offset_amount`, `balance_reversed`, `reverses_id`, `replaces_id`, `execution_id`, `dated_on`, `booked_on`, `kind`, `treatment`, `business_step`, `is_servicing`, `servicing_of`) VALUES (2000001,2,500000,500000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2023-10-15','2024-01-30',1,0,NULL,0,NULL),
(4000001,4,90000,90000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2023-12-10','2024-01-30',1,0,NULL,0,NULL),
(18000001,18,90000,90000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2023-12-10','2024-01-30',1,0,NULL,0,NULL),
(2000002,2,7645,0,7645,0,0,0,NULL,NULL,NULL,NULL,NULL,'2023-12-15','2024-01-30',10,0,NULL,0,NULL),
(2000003,2,171558,163913,7645,0,0,0,NULL,NULL,NULL,NULL,NULL,'2023-12-15','2024-01-30',102,0,NULL,1,2),
(4000006,4,25000,24555,145,0,300,0,NULL,NULL,NULL,NULL,NULL,'2023-12-15','2024-02-01',2,0,NULL,1,4),
(3000001,3,120000,120000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2023-12-20','2024-01-30',1,0,NULL,0,NULL),
(4000003,4,30000,29410,290,0,300,0,NULL,NULL,NULL,NULL,NULL,'2023-12-20','2024-01-30',2,0,NULL,1,4),
(4000007,4,-30000,-29410,-290,0,-300,0,NULL,NULL,4000003,NULL,NULL,'2023-12-20','2024-02-01',2,0,NULL,1,4),
(4000008,4,30000,29894,106,0,0,0,NULL,NULL,NULL,4000003,NULL,'2023-12-20','2024-02-01',2,0,NULL,1,4),
(10000001,10,900500,900500,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2023-12-28','2024-01-30',1,0,NULL,0,NULL),
(1000001,1,120000,120000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(5000001,5,100000,100000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(5000002,5,5000,0,5000,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',40,0,NULL,1,5),
(6000001,6,100000,100000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(6000002,6,3000,0,3000,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',40,0,NULL,1,6),
(7000001,7,15000,15000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(7000002,7,900,0,900,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',40,0,NULL,1,7),
(8000001,8,300,300,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(9000001,9,120000,120000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(11000001,11,1000000,1000000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(12000001,12,1000000,1000000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(13000001,13,48000,48000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(14000001,14,10000000,10000000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(15000001,15,15000,15000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(16000001,16,120000,120000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(17000001,17,120000,120000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(19000001,19,100000,100000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(19000002,19,25000,25000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',28,0,NULL,1,19),
(24000001,24,100000,100000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',1,0,NULL,0,NULL),
(24000002,24,25000,25000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-01','2024-01-30',28,0,NULL,1,24),
(22000001,22,100000,100000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-02','2024-01-30',1,0,NULL,0,NULL),
(22000002,22,25000,25000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-02','2024-01-30',28,0,NULL,1,22),
(22000004,22,-25000,-25000,0,0,0,0,NULL,NULL,22000002,NULL,NULL,'2024-01-02','2024-01-30',28,0,NULL,1,22),
(22000006,22,-100000,-100000,0,0,0,0,NULL,NULL,22000001,NULL,NULL,'2024-01-02','2024-01-30',1,0,NULL,0,NULL),
(18000003,18,10000,9245,755,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-05','2024-01-30',2,0,NULL,1,18),
(26000001,26,60000,60000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-05','2024-02-01',1,0,NULL,0,NULL),
(17000007,17,122408,120000,2408,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-10','2024-02-01',2,0,NULL,1,17),
(12000002,12,4615,0,4615,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-15','2024-01-29',10,0,7,0,NULL),
(5000007,5,1000,417,583,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-20','2024-01-30',22,0,NULL,1,5),
(10000002,10,13435,0,13435,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-28','2024-01-29',10,0,7,0,NULL),
(10000004,10,6003,0,0,0,6003,0,NULL,NULL,NULL,NULL,2,'2024-01-28','2024-01-30',10,0,7,0,NULL),
(1000002,1,1084,0,1084,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(2000004,2,3750,0,3750,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(3000002,3,5513,0,1433,0,4080,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(4000002,4,1752,0,1452,0,300,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(5000003,5,527,0,527,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(5000004,5,1593,0,1593,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',42,0,8,0,NULL),
(6000003,6,527,0,527,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(6000004,6,956,0,956,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',42,0,8,0,NULL),
(7000003,7,79,0,79,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(7000004,7,435,0,435,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',42,0,8,0,NULL),
(9000002,9,1084,0,1084,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(10000003,10,433,0,433,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(10000007,10,7000,0,0,0,7000,0,NULL,NULL,NULL,NULL,NULL,'2024-01-29','2024-02-01',9,0,NULL,1,10),
(11000002,11,9032,0,9032,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(12000003,12,3469,0,3469,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(14000002,14,3111111,0,3111111,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(15000002,15,79,0,79,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(16000002,16,1120,0,1120,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(17000002,17,1084,0,1084,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(18000002,18,1452,0,1452,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(19000003,19,677,0,677,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(22000003,22,653,0,653,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(22000005,22,-653,0,-653,0,0,0,NULL,NULL,22000003,NULL,NULL,'2024-01-29','2024-01-30',10,0,NULL,0,NULL),
(24000003,24,677,0,677,0,0,0,NULL,NULL,NULL,NULL,1,'2024-01-29','2024-01-29',10,0,7,0,NULL),
(1000003,1,39,0,39,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(2000005,2,68,0,68,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(3000003,3,26,0,26,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(4000004,4,360,0,360,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',34,0,7,0,NULL),
(5000005,5,2000,1417,583,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-30','2024-01-30',23,0,NULL,1,5),
(5000006,5,3000,3000,0,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-30','2024-01-30',21,0,NULL,1,5),
(5000008,5,-2000,-1417,-583,0,0,0,NULL,NULL,5000005,NULL,NULL,'2024-01-30','2024-01-30',23,0,NULL,1,5),
(5000009,5,2000,2000,0,0,0,0,NULL,NULL,NULL,5000005,NULL,'2024-01-30','2024-01-30',23,0,NULL,1,5),
(5000010,5,12000,0,12000,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-30','2024-01-30',40,0,NULL,1,5),
(5000011,5,19,0,19,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(5000012,5,249,0,249,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',42,0,8,0,NULL),
(6000005,6,19,0,19,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(6000006,6,33,0,33,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',42,0,8,0,NULL),
(7000005,7,3,0,3,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(7000006,7,15,0,15,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',42,0,8,0,NULL),
(8000002,8,350,300,0,0,0,50,NULL,NULL,NULL,NULL,NULL,'2024-01-30','2024-01-30',2,0,NULL,1,8),
(8000003,8,20,0,0,0,0,20,NULL,NULL,NULL,NULL,NULL,'2024-01-30','2024-01-30',20,0,NULL,1,8),
(9000003,9,122405,119997,2408,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-30','2024-01-30',2,0,NULL,1,9),
(9000004,9,39,0,39,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(9000005,9,3,3,0,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',106,0,10,1,9),
(9000006,9,1285,0,1285,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,10,0,NULL),
(10000005,10,7434,0,434,0,7000,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(11000003,11,323,0,323,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(12000004,12,166,0,166,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(14000003,14,111111,0,111111,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(15000003,15,3,0,3,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(16000003,16,40,0,40,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(17000003,17,39,0,39,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(18000004,18,46,0,46,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',34,0,7,0,NULL),
(19000004,19,25,0,25,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',10,0,7,0,NULL),
(24000004,24,80000,75000,1127,0,0,3873,NULL,NULL,NULL,NULL,NULL,'2024-01-30','2024-01-30',2,0,NULL,1,24),
(24000005,24,450,0,450,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-01-30','2024-01-30',10,0,NULL,0,NULL),
(24000006,24,1000,0,0,0,0,1000,NULL,NULL,NULL,NULL,NULL,'2024-01-30','2024-01-30',20,0,NULL,1,24),
(24000007,24,-80000,-75000,-1127,0,0,-3873,NULL,0,24000004,NULL,NULL,'2024-01-30','2024-01-30',2,0,NULL,1,24),
(24000008,24,-1000,0,0,0,0,-1000,NULL,NULL,24000006,NULL,NULL,'2024-01-30','2024-01-30',20,0,NULL,1,24),
(24000009,24,1000,1000,0,0,0,0,NULL,NULL,NULL,24000006,NULL,'2024-01-30','2024-01-30',20,0,NULL,1,24),
(24000010,24,425,0,425,0,0,0,NULL,NULL,NULL,NULL,2,'2024-01-30','2024-01-30',34,0,7,0,NULL),
(1000004,1,38,0,38,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(2000006,2,68,0,68,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(3000004,3,26,0,26,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(4000005,4,19,0,19,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(5000013,5,19,0,19,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(5000014,5,248,0,248,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',42,0,8,0,NULL),
(6000007,6,19,0,19,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(6000008,6,33,0,33,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',42,0,8,0,NULL),
(7000007,7,3,0,3,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(7000008,7,15,0,15,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',42,0,8,0,NULL),
(10000006,10,433,0,433,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(11000004,11,322,0,322,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(12000005,12,165,0,165,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(14000004,14,111111,0,111111,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(15000004,15,3,0,3,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(16000004,16,40,0,40,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(17000004,17,38,0,38,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(18000005,18,26,0,26,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(19000005,19,24,0,24,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(24000011,24,24,0,24,0,0,0,NULL,NULL,NULL,NULL,3,'2024-01-31','2024-01-31',10,0,7,0,NULL),
(1000005,1,40803,39603,1200,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',2,0,NULL,1,1),
(1000006,1,39,0,39,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(2000007,2,193,0,68,125,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(3000005,3,26,0,26,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(4000009,4,367,0,367,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',34,0,7,0,NULL),
(5000015,5,11999,0,11999,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',41,0,NULL,1,5),
(5000016,5,18,0,18,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(5000017,5,331,0,331,0,0,0,55,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',43,0,8,0,NULL),
(6000009,6,33,0,33,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',42,0,NULL,0,NULL),
(6000010,6,18,0,18,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',10,0,NULL,0,NULL),
(6000011,6,101169,100000,1169,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',27,2,NULL,1,6),
(6000012,6,1945,0,1945,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',42,2,NULL,1,6),
(6000013,6,10000,9417,583,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',2,2,NULL,1,6),
(7000009,7,15132,15000,132,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',6,0,NULL,1,7),
(7000010,7,47,0,47,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',110,0,NULL,1,7),
(7000011,7,435,0,435,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',42,3,NULL,1,7),
(10000008,10,434,0,434,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(11000005,11,323,0,323,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',10,0,NULL,0,NULL),
(11000006,11,1020067,1000000,20067,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',27,1,NULL,1,11),
(11000007,11,-1020067,-1000000,-20067,0,0,0,NULL,1000000,11000006,NULL,NULL,'2024-02-01','2024-02-01',27,1,NULL,1,11),
(12000006,12,166,0,166,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(14000005,14,111111,0,111111,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(15000005,15,15132,15000,132,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',6,0,NULL,1,15),
(15000006,15,47,0,47,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',110,0,NULL,1,15),
(15000007,15,-15132,-15000,-132,0,0,0,NULL,0,15000005,NULL,NULL,'2024-02-01','2024-02-01',6,0,NULL,1,15),
(15000008,15,-47,0,-47,0,0,0,NULL,NULL,15000006,NULL,NULL,'2024-02-01','2024-02-01',110,0,NULL,1,15),
(15000009,15,3,0,3,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(16000005,16,122408,120000,2408,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',2,0,NULL,1,16),
(16000006,16,1208,0,1208,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',10,0,NULL,0,NULL),
(16000007,16,-122408,-120000,-2408,0,0,0,NULL,0,16000005,NULL,NULL,'2024-02-01','2024-02-01',2,0,NULL,1,16),
(17000005,17,39,0,39,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',10,0,NULL,0,NULL),
(17000006,17,122408,120000,2408,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',27,1,NULL,1,17),
(17000008,17,-122408,-120000,-2408,0,0,0,NULL,NULL,17000006,NULL,NULL,'2024-02-01','2024-02-01',27,1,NULL,1,17),
(17000009,17,0,0,0,0,0,0,NULL,NULL,NULL,17000006,NULL,'2024-02-01','2024-02-01',27,1,NULL,1,17),
(17000010,17,1208,0,1208,0,0,0,NULL,NULL,NULL,NULL,NULL,'2024-02-01','2024-02-01',110,1,NULL,1,17),
(18000006,18,26,0,26,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(19000006,19,24,0,24,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(24000012,24,24,0,24,0,0,0,NULL,NULL,NULL,NULL,4,'2024-02-01','2024-02-01',10,0,7,0,NULL),
(1000007,1,28,0,28,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(2000008,2,67,0,67,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(3000006,3,26,0,26,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(4000010,4,12,0,12,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(5000018,5,13,0,13,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(5000019,5,55,0,55,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',42,0,8,0,NULL),
(10000009,10,433,0,433,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(11000008,11,231,0,231,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(12000007,12,165,0,165,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(14000006,14,111112,0,111112,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(15000010,15,2,0,2,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(18000007,18,26,0,26,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(19000007,19,13,0,13,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(24000013,24,13,0,13,0,0,0,NULL,NULL,NULL,NULL,5,'2024-02-02','2024-02-02',10,0,7,0,NULL),
(1000008,1,27,0,27,0,0,0,NULL,NULL,NULL,NULL,8,'2024-02-03','2024-02-03',10,0,7,0,NULL),
(2000009,2,68,0,68,0,0,0,NULL,NULL,NULL,NULL,8,'2024-02-03','2024-02-03',10,0,7,0,NULL);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `m_batch_business_steps` (
  `job_name` varchar(255) NOT NULL,
  `step_name` varchar(255) NOT NULL,
  `step_order` bigint(20) NOT NULL,
  PRIMARY KEY (`job_name`,`step_order`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `m_batch_business_steps` VALUES
('LOAN_CLOSE_OF_BUSINESS','APPLY_PENALTY_FOR_OVERDUE_LOANS',1),
('LOAN_CLOSE_OF_BUSINESS','LOAN_DELINQUENCY_CLASSIFICATION',2),
('LOAN_CLOSE_OF_BUSINESS','CHECK_LOAN_REPAYMENT_DUE',3),
('LOAN_CLOSE_OF_BUSINESS','CHECK_LOAN_REPAYMENT_OVERDUE',4),
('LOAN_CLOSE_OF_BUSINESS','CHECK_DUE_INSTALLMENTS',5),
('LOAN_CLOSE_OF_BUSINESS','UPDATE_LOAN_ARREARS_AGING',6),
('LOAN_CLOSE_OF_BUSINESS','ADD_PERIODIC_ACCRUAL_ENTRIES',7),
('LOAN_CLOSE_OF_BUSINESS','BUY_DOWN_FEE_AMORTIZATION',8),
('LOAN_CLOSE_OF_BUSINESS','LOAN_INTEREST_RECALCULATION',9),
('LOAN_CLOSE_OF_BUSINESS','CLOSE_REPAID_LOANS',10),
('LOAN_CLOSE_OF_BUSINESS','CHARGE_OFF_DELINQUENT_LOANS',11),
('LOAN_CLOSE_OF_BUSINESS','LOAN_TAGGING',12);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `mail_outbox` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `mail_outbox` VALUES
(1,'Request 108 for UPDATE_LOANPRODUCT: submitted','{\"format\":1,\"body\":\"Request 108 of admin for UPDATE_LOANPRODUCT is pending.\\n\\nadmin: submitted. \\n\\ndayend approvals show 108\\n\",\"subject\":\"Request 108 for UPDATE_LOANPRODUCT: submitted\",\"to\":\"first@example.com\"}'),
(2,'Request 109 for IMPORT_REPAYMENT: submitted','{\"format\":1,\"body\":\"Request 109 of local:operator for IMPORT_REPAYMENT is pending.\\n\\nlocal:operator: submitted. \\n\\ndayend approvals show 109\\n\",\"subject\":\"Request 109 for IMPORT_REPAYMENT: submitted\",\"to\":\"first@example.com\"}'),
(3,'Request 113 for WRITEOFF_LOAN: submitted','{\"format\":1,\"body\":\"Request 113 of admin for WRITEOFF_LOAN is pending.\\n\\nadmin: submitted. \\n\\ndayend approvals show 113\\n\",\"subject\":\"Request 113 for WRITEOFF_LOAN: submitted\",\"to\":\"first@example.com\"}'),
(4,'Request 113 for WRITEOFF_LOAN: edited','{\"format\":1,\"body\":\"Request 113 of admin for WRITEOFF_LOAN is pending.\\n\\nadmin: edited. \\n\\ndayend approvals show 113\\n\",\"subject\":\"Request 113 for WRITEOFF_LOAN: edited\",\"to\":\"first@example.com\"}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `office` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `office` VALUES
(1,'Head Office','{\"format\":1,\"name\":\"Head Office\"}'),
(2,'North','{\"format\":1,\"externalId\":\"north\",\"name\":\"North\",\"openingDate\":\"2020-01-01\",\"parentId\":1}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `scoring` (
  `loan_id` bigint(20) NOT NULL,
  `grade` text DEFAULT NULL,
  `score` decimal(19,6) DEFAULT NULL,
  PRIMARY KEY (`loan_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `scoring` VALUES
(1,'A',715.000000),
(2,'A',600.000000),
(3,'D',NULL),
(4,'A',NULL),
(5,'A',NULL),
(6,'D',NULL),
(7,'D',NULL),
(8,'A',NULL),
(9,'A',NULL),
(10,'C',NULL),
(11,'A',NULL),
(12,'A',NULL),
(13,'A',NULL),
(14,'A',NULL),
(15,'A',NULL),
(16,'B',NULL),
(17,'B',NULL),
(18,'A',NULL);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `setting_version` (
  `subject` varchar(255) NOT NULL,
  `number` bigint(20) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`subject`,`number`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `setting_version` VALUES
('chain',1,'{\"format\":1,\"number\":1,\"maker\":null,\"madeAt\":null,\"reason\":null,\"commandId\":null,\"fields\":{\"businessSteps\":[{\"order\":1,\"stepName\":\"APPLY_CHARGE_TO_OVERDUE_LOANS\"},{\"order\":2,\"stepName\":\"LOAN_DELINQUENCY_CLASSIFICATION\"},{\"order\":3,\"stepName\":\"CHECK_LOAN_REPAYMENT_DUE\"},{\"order\":4,\"stepName\":\"CHECK_LOAN_REPAYMENT_OVERDUE\"},{\"order\":5,\"stepName\":\"CHECK_DUE_INSTALLMENTS\"},{\"order\":6,\"stepName\":\"UPDATE_LOAN_ARREARS_AGING\"},{\"order\":7,\"stepName\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\"},{\"order\":8,\"stepName\":\"BUY_DOWN_FEE_AMORTIZATION\"},{\"order\":9,\"stepName\":\"LOAN_INTEREST_RECALCULATION\"}]}}'),
('chain',2,'{\"format\":1,\"number\":2,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:52.209626834Z\",\"reason\":null,\"commandId\":64,\"fields\":{\"businessSteps\":[{\"order\":1,\"stepName\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\"},{\"order\":2,\"stepName\":\"LOAN_DELINQUENCY_CLASSIFICATION\"},{\"order\":3,\"stepName\":\"CHECK_LOAN_REPAYMENT_DUE\"},{\"order\":4,\"stepName\":\"CHECK_LOAN_REPAYMENT_OVERDUE\"},{\"order\":5,\"stepName\":\"CHECK_DUE_INSTALLMENTS\"},{\"order\":6,\"stepName\":\"UPDATE_LOAN_ARREARS_AGING\"},{\"order\":7,\"stepName\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\"},{\"order\":8,\"stepName\":\"BUY_DOWN_FEE_AMORTIZATION\"},{\"order\":9,\"stepName\":\"LOAN_INTEREST_RECALCULATION\"},{\"order\":10,\"stepName\":\"CLOSE_REPAID_LOANS\"},{\"order\":11,\"stepName\":\"CHARGE_OFF_DELINQUENT_LOANS\"},{\"order\":12,\"stepName\":\"LOAN_TAGGING\"},{\"order\":13,\"stepName\":\"TAX\"}]}}'),
('chain',3,'{\"format\":1,\"number\":3,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:56.081828225Z\",\"reason\":null,\"commandId\":96,\"fields\":{\"businessSteps\":[{\"order\":1,\"stepName\":\"APPLY_PENALTY_FOR_OVERDUE_LOANS\"},{\"order\":2,\"stepName\":\"LOAN_DELINQUENCY_CLASSIFICATION\"},{\"order\":3,\"stepName\":\"CHECK_LOAN_REPAYMENT_DUE\"},{\"order\":4,\"stepName\":\"CHECK_LOAN_REPAYMENT_OVERDUE\"},{\"order\":5,\"stepName\":\"CHECK_DUE_INSTALLMENTS\"},{\"order\":6,\"stepName\":\"UPDATE_LOAN_ARREARS_AGING\"},{\"order\":7,\"stepName\":\"ADD_PERIODIC_ACCRUAL_ENTRIES\"},{\"order\":8,\"stepName\":\"BUY_DOWN_FEE_AMORTIZATION\"},{\"order\":9,\"stepName\":\"LOAN_INTEREST_RECALCULATION\"},{\"order\":10,\"stepName\":\"CLOSE_REPAID_LOANS\"},{\"order\":11,\"stepName\":\"CHARGE_OFF_DELINQUENT_LOANS\"},{\"order\":12,\"stepName\":\"LOAN_TAGGING\"}]}}'),
('charge:5',1,'{\"format\":1,\"number\":1,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:48.215392095Z\",\"reason\":null,\"commandId\":11,\"fields\":{\"active\":true,\"amount\":2.50,\"chargeCalculationType\":1,\"chargeTimeType\":2,\"currencyCode\":null,\"feeFrequency\":null,\"feeInterval\":null,\"name\":\"statement\",\"penalty\":false}}'),
('charge:6',1,'{\"format\":1,\"number\":1,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:48.261274465Z\",\"reason\":null,\"commandId\":12,\"fields\":{\"active\":true,\"amount\":1,\"chargeCalculationType\":2,\"chargeTimeType\":2,\"currencyCode\":null,\"feeFrequency\":null,\"feeInterval\":null,\"name\":\"arrangement\",\"penalty\":false}}'),
('charge:7',1,'{\"format\":1,\"number\":1,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:48.300228281Z\",\"reason\":null,\"commandId\":13,\"fields\":{\"active\":true,\"amount\":7,\"chargeCalculationType\":1,\"chargeTimeType\":2,\"currencyCode\":null,\"feeFrequency\":null,\"feeInterval\":null,\"name\":\"breach\",\"penalty\":true}}'),
('http-step:TAX',1,'{\"format\":1,\"number\":1,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:52.102599389Z\",\"reason\":null,\"commandId\":63,\"fields\":{\"concurrency\":4,\"datatables\":[\"scoring\"],\"description\":null,\"retries\":3,\"safeToRehearse\":false,\"timeoutSeconds\":30,\"url\":\"http://127.0.0.1:44489/\"}}'),
('policy:losses',1,'{\"format\":1,\"number\":1,\"maker\":\"admin\",\"madeAt\":\"2026-12-24T10:36:57.098031086Z\",\"reason\":null,\"commandId\":106,\"fields\":{\"deadline\":{\"remindEverySeconds\":null,\"seconds\":4000000000,\"then\":\"escalate\",\"to\":[{\"allPermissions\":[],\"anyPermission\":[],\"count\":1,\"role\":\"risk\",\"samePermission\":false,\"users\":[]}]},\"guardedFields\":[],\"makerSigns\":false,\"priority\":1,\"stages\":[{\"needs\":[{\"allPermissions\":[],\"anyPermission\":[],\"count\":1,\"role\":\"risk\",\"samePermission\":false,\"users\":[\"first\",\"second\"]}]},{\"needs\":[{\"allPermissions\":[],\"anyPermission\":[\"CHECKER_SUPER_USER\"],\"count\":1,\"role\":null,\"samePermission\":false,\"users\":[]}]}],\"task\":\"WRITEOFF_LOAN\",\"when\":{\"field\":\"amount\",\"op\":\">\",\"value\":100}}}'),
('product:12',1,'{\"format\":1,\"number\":1,\"maker\":\"admin\",\"madeAt\":\"2026-12-24T10:36:49.055842610Z\",\"reason\":null,\"commandId\":25,\"fields\":{\"accountingRule\":3,\"amortizationType\":1,\"buyDownExpenseAccountId\":20,\"buyDownFeeCalculationType\":null,\"buyDownFeeIncomeType\":null,\"buyDownFeeStrategy\":null,\"chargeOffExpenseAccountId\":16,\"chargeOffFraudExpenseAccountId\":17,\"charges\":[{\"id\":1}],\"currencyCode\":\"EUR\",\"daysInMonthType\":30,\"daysInYearType\":360,\"deferredIncomeLiabilityAccountId\":10,\"delinquencyBucketId\":2,\"description\":null,\"digitsAfterDecimal\":null,\"disbursedAmountPercentageForDownPayment\":25,\"enableAutoRepaymentForDownPayment\":true,\"enableBuyDownFee\":false,\"enableDownPayment\":true,\"enableInstallmentLevelDelinquency\":true,\"externalId\":null,\"fundSourceAccountId\":21,\"goodwillCreditAccountId\":19,\"graceOnArrearsAgeing\":0,\"incomeFromBuyDownAccountId\":15,\"incomeFromChargeOffFeesAccountId\":12,\"incomeFromChargeOffInterestAccountId\":11,\"incomeFromChargeOffPenaltyAccountId\":13,\"incomeFromFeeAccountId\":8,\"incomeFromGoodwillCreditFeesAccountId\":8,\"incomeFromGoodwillCreditInterestAccountId\":7,\"incomeFromGoodwillCreditPenaltyAccountId\":9,\"incomeFromPenaltyAccountId\":9,\"incomeFromRecoveryAccountId\":14,\"installmentAmountInMultiplesOf\":null,\"installmentRounding\":\"half-even\",\"interestCalculationPeriodType\":0,\"interestOnLoanAccountId\":7,\"interestRateFrequencyType\":2,\"interestRatePerPeriod\":1,\"interestType\":0,\"isInterestRecalculationEnabled\":false,\"loanPortfolioAccountId\":2,\"loanScheduleType\":\"PROGRESSIVE\",\"maxInterestRatePerPeriod\":null,\"maxNumberOfRepayments\":null,\"maxPrincipal\":5000,\"merchantBuyDownFee\":null,\"minInterestRatePerPeriod\":null,\"minNumberOfRepayments\":null,\"minPrincipal\":null,\"name\":\"shop\",\"numberOfRepayments\":2,\"overpaymentLiabilityAccountId\":6,\"paymentAllocation\":[{\"futureInstallmentAllocationRule\":\"NEXT_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"DEFAULT\"},{\"futureInstallmentAllocationRule\":\"LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"GOODWILL_CREDIT\"},{\"futureInstallmentAllocationRule\":\"REAMORTIZATION\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"PAYOUT_REFUND\"},{\"futureInstallmentAllocationRule\":\"NEXT_LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"MERCHANT_ISSUED_REFUND\"}],\"preClosureInterestCalculationStrategy\":null,\"principal\":1000,\"recalculationRestFrequencyInterval\":null,\"recalculationRestFrequencyType\":null,\"receivableFeeAccountId\":4,\"receivableInterestAccountId\":3,\"receivablePenaltyAccountId\":5,\"repaymentEvery\":1,\"repaymentFrequencyType\":2,\"rescheduleStrategyMethod\":null,\"shortName\":\"shop\",\"transactionProcessingStrategyCode\":\"advanced-payment-allocation-strategy\",\"writeOffAccountId\":18}}'),
('product:12',2,'{\"format\":1,\"number\":2,\"maker\":\"admin\",\"madeAt\":\"2026-12-24T10:36:49.972166463Z\",\"reason\":null,\"commandId\":43,\"fields\":{\"accountingRule\":3,\"amortizationType\":1,\"buyDownExpenseAccountId\":20,\"buyDownFeeCalculationType\":null,\"buyDownFeeIncomeType\":null,\"buyDownFeeStrategy\":null,\"chargeOffExpenseAccountId\":16,\"chargeOffFraudExpenseAccountId\":17,\"charges\":[{\"id\":1}],\"currencyCode\":\"EUR\",\"daysInMonthType\":30,\"daysInYearType\":360,\"deferredIncomeLiabilityAccountId\":10,\"delinquencyBucketId\":2,\"description\":\"Second version\",\"digitsAfterDecimal\":null,\"disbursedAmountPercentageForDownPayment\":25,\"enableAutoRepaymentForDownPayment\":true,\"enableBuyDownFee\":false,\"enableDownPayment\":true,\"enableInstallmentLevelDelinquency\":true,\"externalId\":null,\"fundSourceAccountId\":21,\"goodwillCreditAccountId\":19,\"graceOnArrearsAgeing\":0,\"incomeFromBuyDownAccountId\":15,\"incomeFromChargeOffFeesAccountId\":12,\"incomeFromChargeOffInterestAccountId\":11,\"incomeFromChargeOffPenaltyAccountId\":13,\"incomeFromFeeAccountId\":8,\"incomeFromGoodwillCreditFeesAccountId\":8,\"incomeFromGoodwillCreditInterestAccountId\":7,\"incomeFromGoodwillCreditPenaltyAccountId\":9,\"incomeFromPenaltyAccountId\":9,\"incomeFromRecoveryAccountId\":14,\"installmentAmountInMultiplesOf\":null,\"installmentRounding\":\"half-even\",\"interestCalculationPeriodType\":0,\"interestOnLoanAccountId\":7,\"interestRateFrequencyType\":2,\"interestRatePerPeriod\":1,\"interestType\":0,\"isInterestRecalculationEnabled\":false,\"loanPortfolioAccountId\":2,\"loanScheduleType\":\"PROGRESSIVE\",\"maxInterestRatePerPeriod\":null,\"maxNumberOfRepayments\":null,\"maxPrincipal\":5000,\"merchantBuyDownFee\":null,\"minInterestRatePerPeriod\":null,\"minNumberOfRepayments\":null,\"minPrincipal\":null,\"name\":\"shop\",\"numberOfRepayments\":2,\"overpaymentLiabilityAccountId\":6,\"paymentAllocation\":[{\"futureInstallmentAllocationRule\":\"NEXT_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"DEFAULT\"},{\"futureInstallmentAllocationRule\":\"LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"GOODWILL_CREDIT\"},{\"futureInstallmentAllocationRule\":\"REAMORTIZATION\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"PAYOUT_REFUND\"},{\"futureInstallmentAllocationRule\":\"NEXT_LAST_INSTALLMENT\",\"paymentAllocationOrder\":[{\"order\":1,\"paymentAllocationRule\":\"PAST_DUE_PENALTY\"},{\"order\":2,\"paymentAllocationRule\":\"PAST_DUE_FEE\"},{\"order\":3,\"paymentAllocationRule\":\"PAST_DUE_PRINCIPAL\"},{\"order\":4,\"paymentAllocationRule\":\"PAST_DUE_INTEREST\"},{\"order\":5,\"paymentAllocationRule\":\"DUE_PENALTY\"},{\"order\":6,\"paymentAllocationRule\":\"DUE_FEE\"},{\"order\":7,\"paymentAllocationRule\":\"DUE_PRINCIPAL\"},{\"order\":8,\"paymentAllocationRule\":\"DUE_INTEREST\"},{\"order\":9,\"paymentAllocationRule\":\"IN_ADVANCE_PENALTY\"},{\"order\":10,\"paymentAllocationRule\":\"IN_ADVANCE_FEE\"},{\"order\":11,\"paymentAllocationRule\":\"IN_ADVANCE_PRINCIPAL\"},{\"order\":12,\"paymentAllocationRule\":\"IN_ADVANCE_INTEREST\"}],\"transactionType\":\"MERCHANT_ISSUED_REFUND\"}],\"preClosureInterestCalculationStrategy\":null,\"principal\":1000,\"recalculationRestFrequencyInterval\":null,\"recalculationRestFrequencyType\":null,\"receivableFeeAccountId\":4,\"receivableInterestAccountId\":3,\"receivablePenaltyAccountId\":5,\"repaymentEvery\":1,\"repaymentFrequencyType\":2,\"rescheduleStrategyMethod\":null,\"shortName\":\"shop\",\"transactionProcessingStrategyCode\":\"advanced-payment-allocation-strategy\",\"writeOffAccountId\":18}}'),
('schedule:DE_CATCH',1,'{\"format\":1,\"number\":1,\"maker\":null,\"madeAt\":null,\"reason\":null,\"commandId\":null,\"fields\":{\"active\":false,\"cronExpression\":\"0 0 3 * * ?\",\"displayName\":\"Catch up the loans that are behind\"}}'),
('schedule:DE_CATCH',2,'{\"format\":1,\"number\":2,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:55.879055184Z\",\"reason\":null,\"commandId\":93,\"fields\":{\"active\":true,\"cronExpression\":\"0 0 3 1 1 ? 2099\",\"displayName\":\"Catch up the loans that are behind\"}}'),
('setting:close-repaid-tolerance',1,'{\"format\":1,\"number\":1,\"maker\":null,\"madeAt\":null,\"reason\":null,\"commandId\":null,\"fields\":{\"enabled\":true,\"value\":0}}'),
('setting:close-repaid-tolerance',2,'{\"format\":1,\"number\":2,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:51.917678619Z\",\"reason\":null,\"commandId\":61,\"fields\":{\"enabled\":true,\"value\":5}}'),
('setting:maker-checker',1,'{\"format\":1,\"number\":1,\"maker\":null,\"madeAt\":null,\"reason\":null,\"commandId\":null,\"fields\":{\"enabled\":false,\"value\":null}}'),
('setting:maker-checker',2,'{\"format\":1,\"number\":2,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:57.065347299Z\",\"reason\":null,\"commandId\":105,\"fields\":{\"enabled\":true,\"value\":null}}'),
('setting:nightly-catch-up',1,'{\"format\":1,\"number\":1,\"maker\":null,\"madeAt\":null,\"reason\":null,\"commandId\":null,\"fields\":{\"enabled\":false,\"value\":null}}'),
('setting:nightly-catch-up',2,'{\"format\":1,\"number\":2,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:55.986298674Z\",\"reason\":\"few loans\",\"commandId\":95,\"fields\":{\"enabled\":true,\"value\":null}}'),
('setting:nightly-catch-up',3,'{\"format\":1,\"number\":3,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:57.453230436Z\",\"reason\":\"Back to version 1\",\"commandId\":111,\"fields\":{\"enabled\":false,\"value\":null}}'),
('step-settings:LOAN_TAGGING',1,'{\"format\":1,\"number\":1,\"maker\":null,\"madeAt\":null,\"reason\":null,\"commandId\":null,\"fields\":{\"settings\":{}}}'),
('step-settings:LOAN_TAGGING',2,'{\"format\":1,\"number\":2,\"maker\":\"local:operator\",\"madeAt\":\"2026-12-24T10:36:52.007306281Z\",\"reason\":null,\"commandId\":62,\"fields\":{\"settings\":{\"rules\":[{\"tag\":\"watch\",\"when\":{\"all\":[{\"field\":\"scoring.grade\",\"op\":\"in\",\"value\":[\"D\",\"E\",\"F\",\"G\"]},{\"field\":\"pastDueDays\",\"op\":\">\",\"value\":0}]}}]}}}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `step_settings` (
  `id` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  `details` mediumtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `step_settings` VALUES
(1,'LOAN_TAGGING','{\"format\":1,\"name\":\"LOAN_TAGGING\",\"settings\":{\"rules\":[{\"tag\":\"watch\",\"when\":{\"all\":[{\"field\":\"scoring.grade\",\"op\":\"in\",\"value\":[\"D\",\"E\",\"F\",\"G\"]},{\"field\":\"pastDueDays\",\"op\":\">\",\"value\":0}]}}]}}');
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `transaction_external_id` (
  `external_id` varchar(255) NOT NULL,
  `transaction_id` bigint(20) NOT NULL,
  PRIMARY KEY (`external_id`),
  UNIQUE KEY `transaction_id` (`transaction_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `transaction_external_id` VALUES
('returned',5000006),
('second-fee',5000010),
('bounces',16000005),
('out-19',19000001),
('too-much',24000004);
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `visits` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `client_id` bigint(20) NOT NULL,
  `at` datetime DEFAULT NULL,
  `day` date DEFAULT NULL,
  `channel_cd_via` bigint(20) DEFAULT NULL,
  `met` tinyint(1) DEFAULT NULL,
  `minutes` bigint(20) DEFAULT NULL,
  `ticket` varchar(20) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `dayend_c3256b4522e6b1c7` (`ticket`),
  KEY `dayend_f4be1ac72c1868da` (`day`),
  KEY `dayend_dcf021226f4e1ea7` (`client_id`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
INSERT INTO `visits` VALUES
(1,1,'2024-01-29 10:30:00','2024-01-29',1,1,25,'T-1');
/*!50001 DROP VIEW IF EXISTS `database_clock`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 SQL SECURITY INVOKER */
/*!50001 VIEW `database_clock` AS select cast(unix_timestamp(current_timestamp(3)) * 1000 as signed) AS `now_ms` */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `journal_line`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 SQL SECURITY INVOKER */
/*!50001 VIEW `journal_line` AS select `journal_transfer`.`dated_on` AS `dated_on`,`journal_transfer`.`transaction_id` AS `transaction_id`,`journal_transfer`.`debit_account_id` AS `account_id`,`journal_transfer`.`currency` AS `currency`,`journal_transfer`.`amount` AS `amount` from `journal_transfer` union all select `journal_transfer`.`dated_on` AS `dated_on`,`journal_transfer`.`transaction_id` AS `transaction_id`,`journal_transfer`.`credit_account_id` AS `credit_account_id`,`journal_transfer`.`currency` AS `currency`,-`journal_transfer`.`amount` AS `-amount` from `journal_transfer` */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;

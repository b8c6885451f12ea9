-- MySQL cannot roll these statements back, so each may run again after an interruption.

-- A process of format 1 that is still running never looks at the schema's version again. Each of its writes reads
-- `database_clock`, so that view now refuses it and says why, and a raised epoch ends the chunk that it has in hand.
CREATE OR REPLACE SQL SECURITY INVOKER VIEW dayend_clock AS SELECT CAST(unix_timestamp(now(3)) * 1000 AS SIGNED) AS now_ms;

-- A view cannot raise an error, but an overflow quotes its expression.
CREATE OR REPLACE SQL SECURITY INVOKER VIEW database_clock AS
SELECT length('a newer dayend has upgraded this database; upgrade this one too') + 9223372036854775807 AS now_ms;

UPDATE batch_partition SET epoch = epoch + 1 WHERE status = 'STARTED';

-- What a request is about now, which an edit may have changed. MySQL has no ADD COLUMN IF NOT EXISTS.
SET @addition = IF(
    EXISTS (SELECT 1 FROM information_schema.columns
        WHERE table_schema = database() AND table_name = 'change_request' AND column_name = 'resource_id'),
    'DO 0',
    'ALTER TABLE change_request ADD COLUMN resource_id bigint');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;
UPDATE change_request SET resource_id = nullif(json_unquote(json_extract(details, '$.resourceId')), 'null');

-- A loan that failed its first close goes on from the day on which it last failed.
UPDATE loan_state JOIN loan_set_aside USING (loan_id)
SET closed_through = closing_day - INTERVAL 1 DAY, version = version + 1 WHERE closed_through IS NULL;

-- A lender's own job, beside its row in job_schedule.
CREATE TABLE IF NOT EXISTS dayend_own_job (
    job_id       integer PRIMARY KEY,
    job_name     varchar(255) NOT NULL UNIQUE,
    definition   mediumtext,
    follows      varchar(255),
    followed_run bigint NOT NULL,
    last_start   mediumtext
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS dayend_skipped_row (
    execution_id bigint NOT NULL,
    step         integer NOT NULL,
    number       bigint NOT NULL,
    row_key      bigint NOT NULL,
    error        mediumtext NOT NULL,
    PRIMARY KEY (execution_id, step, number)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- A file that a step is writing, until it is whole.
CREATE TABLE IF NOT EXISTS dayend_file_part (
    execution_id bigint NOT NULL,
    step         integer NOT NULL,
    first_key    bigint NOT NULL,
    piece        integer NOT NULL,
    content      mediumblob NOT NULL,
    PRIMARY KEY (execution_id, step, first_key, piece)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS dayend_holiday (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- What of an amortization belongs to each of a loan's deferred fees.
SET @addition = IF(
    EXISTS (SELECT 1 FROM information_schema.columns
        WHERE table_schema = database() AND table_name = 'loan_transaction' AND column_name = 'shares'),
    'DO 0',
    'ALTER TABLE loan_transaction ADD COLUMN shares mediumblob');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;

CREATE TABLE IF NOT EXISTS dayend_owner (
    id      bigint PRIMARY KEY,
    name    varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- A sale or a buyback. Its stages are packed with its loan.
CREATE TABLE IF NOT EXISTS dayend_deal (
    external_id varchar(255) PRIMARY KEY,
    loan_id     bigint NOT NULL,
    -- Until a close has found the loan ended, with nothing left to settle.
    settles_on  date,
    owner       varchar(255) NOT NULL,
    INDEX dayend_deal_loan (loan_id),
    INDEX dayend_deal_owner (owner, loan_id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS dayend_reschedule (
    id      bigint PRIMARY KEY,
    loan_id bigint NOT NULL,
    status  integer NOT NULL,
    details mediumtext NOT NULL,
    INDEX dayend_reschedule_loan (loan_id),
    INDEX dayend_reschedule_status (status, id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- `dated_on` is the ledger date. Each of these is null where it follows from that: the value date is the same day, and
-- the booking date the day after, as in a night's postings.
SET @addition = IF(
    EXISTS (SELECT 1 FROM information_schema.columns
        WHERE table_schema = database() AND table_name = 'journal_transfer' AND column_name = 'booking_date'),
    'DO 0',
    'ALTER TABLE journal_transfer ADD COLUMN value_date date, ADD COLUMN booking_date date,
        ADD INDEX dayend_booking (booking_date, dated_on, id)');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;

CREATE TABLE IF NOT EXISTS dayend_period (
    id             bigint NOT NULL AUTO_INCREMENT PRIMARY KEY,
    closed_through date NOT NULL,
    closed_by      mediumtext NOT NULL,
    closed_at_ms   bigint NOT NULL,
    comments       mediumtext,
    reopened_by    mediumtext,
    reopened_at_ms bigint
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Sums of transfers. Each commit appends its own, and a close folds them into fewer.
CREATE TABLE IF NOT EXISTS dayend_total (
    id                bigint NOT NULL AUTO_INCREMENT PRIMARY KEY,
    amount            bigint NOT NULL,
    dated_on          date NOT NULL,
    booked_on         date NOT NULL,
    debit_account_id  integer NOT NULL,
    credit_account_id integer NOT NULL,
    is_folded         boolean NOT NULL,
    currency          varchar(16) NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- While it has a row, the transfers after this one still lack their booking dates and their totals.
CREATE TABLE IF NOT EXISTS dayend_upgrade (
    dated_on date PRIMARY KEY,
    last_id  bigint NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;
INSERT IGNORE INTO dayend_upgrade (dated_on, last_id) SELECT dated_on, 0 FROM journal_transfer ORDER BY dated_on LIMIT 1;

-- A new database gets these rows with all the others, when it is first used.
INSERT IGNORE INTO id_counter (name, last_id) SELECT 'dayend_owner', 0 FROM id_counter WHERE name = 'catalog';
INSERT IGNORE INTO id_counter (name, last_id) SELECT 'reschedule', 0 FROM id_counter WHERE name = 'catalog';
INSERT IGNORE INTO id_counter (name, last_id) SELECT 'dayend_holiday', 0 FROM id_counter WHERE name = 'catalog';
INSERT IGNORE INTO job_schedule (id, name, cron, active, runs, lease_until_ms)
SELECT 9, 'Apply Holidays To Loans', '0 0 12 * * ?', false, 0, 0 FROM job_schedule WHERE id = 1;

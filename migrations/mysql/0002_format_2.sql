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

-- From here on, these two tables hold what no block does, and views with their names show everything.
SET @addition = IF(
    EXISTS (SELECT 1 FROM information_schema.tables WHERE table_schema = database() AND table_name = 'dayend_transfer'),
    'DO 0',
    'RENAME TABLE loan_transaction TO dayend_transaction, journal_transfer TO dayend_transfer');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;

-- Copies, so that the reports on the book read a single table. Under their usual names, they would make a lender's own
-- joins ambiguous.
SET @addition = IF(
    EXISTS (SELECT 1 FROM information_schema.columns
        WHERE table_schema = database() AND table_name = 'loan_state' AND column_name = 'copied_currency'),
    'DO 0',
    'ALTER TABLE loan_state ADD COLUMN copied_product_id integer, ADD COLUMN is_charged_off boolean NOT NULL DEFAULT false,
        ADD COLUMN copied_currency varchar(16)');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;
-- Many rows are updated by an insert that meets them, and that may leave out only columns with a default.
ALTER TABLE loan_state ALTER version SET DEFAULT 0, ALTER transactions SET DEFAULT 0, ALTER interest_accrued SET DEFAULT 0,
    ALTER fees_amortized SET DEFAULT 0, ALTER status SET DEFAULT 0, ALTER principal_outstanding SET DEFAULT 0,
    ALTER overdue_principal SET DEFAULT 0, ALTER overdue_interest SET DEFAULT 0, ALTER overdue_fees SET DEFAULT 0,
    ALTER overdue_penalties SET DEFAULT 0;
UPDATE loan_state SET copied_product_id = (SELECT product_id FROM loan_schedule WHERE loan_schedule.loan_id = loan_state.loan_id),
    copied_currency = (SELECT currency FROM loan WHERE loan.id = loan_state.loan_id);
UPDATE loan_state SET is_charged_off = true WHERE loan_id IN (SELECT loan_id FROM dayend_transaction WHERE servicing_of IS NOT NULL AND kind = 27
    GROUP BY loan_id HAVING sum(CASE WHEN reverses_id IS NULL THEN 1 ELSE -1 END) > 0);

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
        WHERE table_schema = database() AND table_name = 'dayend_transaction' AND column_name = 'shares'),
    'DO 0',
    'ALTER TABLE dayend_transaction ADD COLUMN shares mediumblob');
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
        WHERE table_schema = database() AND table_name = 'dayend_transfer' AND column_name = 'booking_date'),
    'DO 0',
    'ALTER TABLE dayend_transfer ADD COLUMN value_date date, ADD COLUMN booking_date date');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;

-- What one step has posted in one night for up to 100 neighbouring loans, each with a single transfer. `entries` is a
-- JSON array with a number for each: its amount times 100,000,000, plus the last eight digits of its id.
CREATE TABLE IF NOT EXISTS dayend_block (
    first_id          bigint NOT NULL,
    total             bigint NOT NULL,
    execution_id      bigint,
    dated_on          date NOT NULL,
    booking_date      date,
    debit_account_id  integer NOT NULL,
    credit_account_id integer NOT NULL,
    kind              smallint NOT NULL,
    part              smallint NOT NULL,
    business_step     smallint NOT NULL,
    size              smallint NOT NULL,
    format            smallint NOT NULL,
    currency          varchar(16) NOT NULL,
    entries           text NOT NULL,
    PRIMARY KEY (dated_on, first_id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE OR REPLACE SQL SECURITY INVOKER VIEW dayend_block_entry AS
SELECT first_id - first_id % 100000000 + entry % 100000000 AS id, entry DIV 100000000 AS amount, execution_id, dated_on,
    booking_date, debit_account_id, credit_account_id, kind, part, business_step, currency
FROM dayend_block, JSON_TABLE(entries, '$[*]' COLUMNS (entry bigint PATH '$')) AS list;

CREATE OR REPLACE SQL SECURITY INVOKER VIEW loan_transaction AS
SELECT id, loan_id, amount, principal, interest, fees, penalties, overpayment, offset_amount, balance_reversed, reverses_id,
    replaces_id, execution_id, dated_on, booked_on, kind, treatment, business_step, is_servicing
FROM dayend_transaction
UNION ALL
SELECT id, id DIV 1000000, amount, 0, CASE part WHEN 1 THEN amount ELSE 0 END, CASE part WHEN 2 THEN amount ELSE 0 END,
    CASE part WHEN 3 THEN amount ELSE 0 END, 0, NULL, NULL, NULL, NULL, execution_id, dated_on, dated_on, kind, 0,
    business_step, false
FROM dayend_block_entry;

CREATE OR REPLACE SQL SECURITY INVOKER VIEW journal_transfer AS
SELECT id, transaction_id, amount, dated_on, debit_account_id, credit_account_id, currency, value_date, booking_date
FROM dayend_transfer
UNION ALL
SELECT id * 100 + 1, id, amount, dated_on, debit_account_id, credit_account_id, currency, NULL, booking_date
FROM dayend_block_entry;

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
    owning_office_id  integer NOT NULL,
    is_folded         boolean NOT NULL,
    currency          varchar(16) NOT NULL,
    INDEX dayend_total_dated (dated_on),
    INDEX dayend_total_booked (booked_on)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- The book as the close of a day has left it, summed up.
CREATE TABLE IF NOT EXISTS dayend_standing (
    id                    bigint NOT NULL AUTO_INCREMENT PRIMARY KEY,
    closed_day            date NOT NULL,
    currency              varchar(16) NOT NULL,
    product_id            integer NOT NULL,
    range_id              integer,
    overdue_since         date,
    is_charged_off        boolean NOT NULL,
    owning_office_id      integer NOT NULL,
    loans                 bigint NOT NULL,
    principal_outstanding bigint NOT NULL,
    interest_accrued      bigint NOT NULL,
    overdue_principal     bigint NOT NULL,
    overdue_interest      bigint NOT NULL,
    overdue_fees          bigint NOT NULL,
    overdue_penalties     bigint NOT NULL,
    INDEX dayend_standing_day (closed_day)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS dayend_provisioning (
    id      bigint PRIMARY KEY,
    name    varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Each change of a provision. Its entry in the journal has the same id, which is that of no loan's transaction.
CREATE TABLE IF NOT EXISTS dayend_provision (
    transaction_id       bigint PRIMARY KEY,
    amount               bigint NOT NULL,
    dated_on             date NOT NULL,
    product_number       integer NOT NULL,
    expense_account_id   integer NOT NULL,
    liability_account_id integer NOT NULL,
    currency             varchar(16) NOT NULL,
    category             varchar(255) NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- What `dayend verify` has found sound, for 100 loans in each row. Without it, the next audit reads everything.
CREATE TABLE IF NOT EXISTS dayend_audited (
    first_loan_id bigint PRIMARY KEY,
    audited_on    date,
    packed        mediumblob NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- The loans that one import has made, and how many transactions they had then.
CREATE TABLE IF NOT EXISTS dayend_import (
    id             bigint AUTO_INCREMENT PRIMARY KEY,
    first_loan_id  bigint NOT NULL,
    last_loan_id   bigint NOT NULL,
    transactions   bigint NOT NULL,
    booked_on      date NOT NULL,
    imported_by    text NOT NULL,
    imported_at_ms bigint NOT NULL,
    undone_by      text
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Money that no loan has taken. It is negative if the bank has taken it back. The last four are set once it is settled.
CREATE TABLE IF NOT EXISTS dayend_suspense (
    id                 bigint PRIMARY KEY,
    received_on        date NOT NULL,
    amount             bigint NOT NULL,
    currency           varchar(16) NOT NULL,
    payer              text,
    message            text NOT NULL,
    reference          text,
    cause              text NOT NULL,
    fund_account_id    integer NOT NULL,
    account_id         integer NOT NULL,
    state              varchar(16) NOT NULL,
    cleared_account_id integer,
    transaction_id     bigint,
    settled_on         date,
    settled_by         text,
    INDEX dayend_suspense_state (state, id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Each line of a bank's statement that has been taken, with what became of it. A return's amount is negative.
CREATE TABLE IF NOT EXISTS dayend_receipt (
    fingerprint     varchar(64) PRIMARY KEY,
    format          varchar(16) NOT NULL,
    paid_on         date NOT NULL,
    amount          bigint NOT NULL,
    payer_reference varchar(255),
    transaction_id  bigint,
    suspense_id     bigint,
    INDEX dayend_receipt_payer_reference (payer_reference),
    INDEX dayend_receipt_transaction (transaction_id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Whose a row is. A loan is in the office of its client, and all else starts in the head office.
SET @addition = IF(
    EXISTS (SELECT 1 FROM information_schema.columns
        WHERE table_schema = database() AND table_name = 'client' AND column_name = 'owning_office_id'),
    'DO 0',
    'ALTER TABLE client ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;
SET @addition = IF(
    EXISTS (SELECT 1 FROM information_schema.columns
        WHERE table_schema = database() AND table_name = 'command_log' AND column_name = 'owning_office_id'),
    'DO 0',
    'ALTER TABLE command_log ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;
SET @addition = IF(
    EXISTS (SELECT 1 FROM information_schema.columns
        WHERE table_schema = database() AND table_name = 'change_request' AND column_name = 'owning_office_id'),
    'DO 0',
    'ALTER TABLE change_request ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;
SET @addition = IF(
    EXISTS (SELECT 1 FROM information_schema.columns
        WHERE table_schema = database() AND table_name = 'loan_state' AND column_name = 'owning_office_id'),
    'DO 0',
    'ALTER TABLE loan_state ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;
SET @addition = IF(
    EXISTS (SELECT 1 FROM information_schema.statistics
        WHERE table_schema = database() AND table_name = 'loan' AND index_name = 'dayend_loan_client'),
    'DO 0',
    'CREATE INDEX dayend_loan_client ON loan (client_id)');
PREPARE addition FROM @addition;
EXECUTE addition;
DEALLOCATE PREPARE addition;
UPDATE client SET owning_office_id = json_unquote(json_extract(details, '$.officeId'));
UPDATE loan_state JOIN loan ON loan.id = loan_id JOIN client ON client.id = client_id
SET loan_state.owning_office_id = client.owning_office_id WHERE client.owning_office_id <> 1;

-- The loan's transactions through `last_transaction_id` stay with the office that it left. If it had balances, the
-- entry `entry_id` took them out there, and the next brought them in.
CREATE TABLE IF NOT EXISTS dayend_move (
    id                  bigint AUTO_INCREMENT PRIMARY KEY,
    loan_id             bigint NOT NULL,
    last_transaction_id bigint NOT NULL,
    from_office_id      integer NOT NULL,
    to_office_id        integer NOT NULL,
    moved_on            date NOT NULL,
    entry_id            bigint,
    INDEX dayend_move_loan (loan_id),
    INDEX dayend_move_entry (entry_id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS dayend_payment_type (
    id      bigint PRIMARY KEY,
    name    varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- A transaction's note and payment details, under its first id.
CREATE TABLE IF NOT EXISTS dayend_transaction_note (
    transaction_id bigint PRIMARY KEY,
    details        longtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- While it has a row, the transfers after this one still lack their booking dates and their totals.
CREATE TABLE IF NOT EXISTS dayend_upgrade (
    dated_on date PRIMARY KEY,
    last_id  bigint NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;
INSERT IGNORE INTO dayend_upgrade (dated_on, last_id) SELECT dated_on, 0 FROM dayend_transfer ORDER BY dated_on LIMIT 1;

-- A new database gets these rows with all the others, when it is first used.
INSERT IGNORE INTO id_counter (name, last_id) SELECT 'dayend_owner', 0 FROM id_counter WHERE name = 'catalog';
INSERT IGNORE INTO id_counter (name, last_id) SELECT 'reschedule', 0 FROM id_counter WHERE name = 'catalog';
INSERT IGNORE INTO id_counter (name, last_id) SELECT 'dayend_holiday', 0 FROM id_counter WHERE name = 'catalog';
INSERT IGNORE INTO id_counter (name, last_id) SELECT 'dayend_provisioning', 0 FROM id_counter WHERE name = 'catalog';
INSERT IGNORE INTO id_counter (name, last_id) SELECT 'entry', 0 FROM id_counter WHERE name = 'catalog';
INSERT IGNORE INTO id_counter (name, last_id) SELECT 'suspense', 0 FROM id_counter WHERE name = 'catalog';
INSERT IGNORE INTO id_counter (name, last_id) SELECT 'dayend_payment_type', 0 FROM id_counter WHERE name = 'catalog';
INSERT IGNORE INTO job_schedule (id, name, cron, active, runs, lease_until_ms)
SELECT 9, 'Apply Holidays To Loans', '0 0 12 * * ?', false, 0, 0 FROM job_schedule WHERE id = 1;
INSERT IGNORE INTO job_schedule (id, name, cron, active, runs, lease_until_ms)
SELECT 10, 'Generate Loan Loss Provisioning', '0 0 4 * * ?', false, 0, 0 FROM job_schedule WHERE id = 1;

-- The programs that call this book were written against the replies of format 1.
INSERT IGNORE INTO configuration (name, value) SELECT 'reply-shapes', 'released' FROM id_counter WHERE name = 'catalog';

-- A process of format 1 that is still running never looks at the schema's version again. Each of its writes reads
-- `database_clock`, so that view now refuses it and says why, and a raised epoch ends the chunk that it has in hand.
CREATE VIEW dayend_clock AS SELECT CAST((julianday('now') - 2440587.5) * 86400000 AS integer) AS now_ms;

-- A view cannot raise an error, but it can fail on a text that says the same.
DROP VIEW database_clock;
CREATE VIEW database_clock AS
SELECT json_extract('{}', 'a newer dayend has upgraded this database; upgrade this one too') AS now_ms;

UPDATE batch_partition SET epoch = epoch + 1 WHERE status = 'STARTED';

-- What a request is about now, which an edit may have changed.
ALTER TABLE change_request ADD COLUMN resource_id integer;
UPDATE change_request SET resource_id = json_extract(details, '$.resourceId');

-- A loan that failed its first close goes on from the day on which it last failed.
UPDATE loan_state SET closed_through = date(closing_day, '-1 day'), version = version + 1
FROM loan_set_aside WHERE loan_set_aside.loan_id = loan_state.loan_id AND closed_through IS NULL;

-- Each transaction raises this counter, so that a restored book gives no event's id out again.
INSERT INTO sqlite_sequence (name, seq) SELECT 'event_outbox', 0
WHERE NOT EXISTS (SELECT 1 FROM sqlite_sequence WHERE name = 'event_outbox');

-- From here on, these two tables hold what no block does, and views with their names show everything.
-- With this setting, other views keep the names that they read.
PRAGMA legacy_alter_table = ON;
ALTER TABLE loan_transaction RENAME TO dayend_transaction;
ALTER TABLE journal_transfer RENAME TO dayend_transfer;
PRAGMA legacy_alter_table = OFF;

-- Copies, so that the reports on the book read a single table. Under their usual names, they would make a lender's own
-- joins ambiguous.
ALTER TABLE loan_state ADD COLUMN copied_product_id integer;
ALTER TABLE loan_state ADD COLUMN is_charged_off integer NOT NULL DEFAULT 0;
ALTER TABLE loan_state ADD COLUMN copied_currency text;
UPDATE loan_state SET copied_product_id = (SELECT product_id FROM loan_schedule WHERE loan_schedule.loan_id = loan_state.loan_id),
    copied_currency = (SELECT currency FROM loan WHERE loan.id = loan_state.loan_id);
UPDATE loan_state SET is_charged_off = 1 WHERE loan_id IN (SELECT loan_id FROM dayend_transaction WHERE is_servicing AND kind = 27
    GROUP BY loan_id HAVING sum(CASE WHEN reverses_id IS NULL THEN 1 ELSE -1 END) > 0);

-- A lender's own job, beside its row in job_schedule.
CREATE TABLE dayend_own_job (
    job_id       integer PRIMARY KEY,
    job_name     text    NOT NULL UNIQUE,
    definition   text,
    follows      text,
    followed_run integer NOT NULL,
    last_start   text
);

CREATE TABLE dayend_skipped_row (
    execution_id integer NOT NULL,
    step         integer NOT NULL,
    number       integer NOT NULL,
    row_key      integer NOT NULL,
    error        text    NOT NULL,
    PRIMARY KEY (execution_id, step, number)
);

-- A file that a step is writing, until it is whole.
CREATE TABLE dayend_file_part (
    execution_id integer NOT NULL,
    step         integer NOT NULL,
    first_key    integer NOT NULL,
    piece        integer NOT NULL,
    content      blob    NOT NULL,
    PRIMARY KEY (execution_id, step, first_key, piece)
);

CREATE TABLE dayend_holiday (
    id      integer PRIMARY KEY,
    name    text    NOT NULL UNIQUE,
    details text    NOT NULL
) STRICT;

-- What of an amortization belongs to each of a loan's deferred fees.
ALTER TABLE dayend_transaction ADD COLUMN shares blob;

CREATE TABLE dayend_owner (
    id      integer PRIMARY KEY,
    name    text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

-- A sale or a buyback. Its stages are packed with its loan.
CREATE TABLE dayend_deal (
    external_id text PRIMARY KEY,
    loan_id     integer NOT NULL,
    -- Until a close has found the loan ended, with nothing left to settle.
    settles_on  text,
    owner       text NOT NULL
) STRICT;
CREATE INDEX dayend_deal_loan ON dayend_deal (loan_id);
CREATE INDEX dayend_deal_owner ON dayend_deal (owner, loan_id);

CREATE TABLE dayend_reschedule (
    id      integer PRIMARY KEY,
    loan_id integer NOT NULL,
    status  integer NOT NULL,
    details text NOT NULL
) STRICT;
CREATE INDEX dayend_reschedule_loan ON dayend_reschedule (loan_id);
CREATE INDEX dayend_reschedule_status ON dayend_reschedule (status, id);

-- `dated_on` is the ledger date. Each of these is null where it follows from that: the value date is the same day, and
-- the booking date the day after, as in a night's postings.
ALTER TABLE dayend_transfer ADD COLUMN value_date text;
ALTER TABLE dayend_transfer ADD COLUMN booking_date text;

-- What one step has posted in one night for up to 100 neighbouring loans, each with a single transfer. `entries` is a
-- JSON array with a number for each: its amount times 100,000,000, plus the last eight digits of its id.
CREATE TABLE dayend_block (
    first_id          integer NOT NULL,
    total             integer NOT NULL,
    execution_id      integer,
    dated_on          text NOT NULL,
    booking_date      text,
    debit_account_id  integer NOT NULL,
    credit_account_id integer NOT NULL,
    kind              integer NOT NULL,
    part              integer NOT NULL,
    business_step     integer NOT NULL,
    size              integer NOT NULL,
    format            integer NOT NULL,
    currency          text NOT NULL,
    entries           text NOT NULL,
    PRIMARY KEY (dated_on, first_id)
) STRICT, WITHOUT ROWID;

CREATE VIEW dayend_block_entry AS
SELECT first_id - first_id % 100000000 + value % 100000000 AS id, value / 100000000 AS amount, execution_id, dated_on,
    booking_date, debit_account_id, credit_account_id, kind, part, business_step, currency
FROM dayend_block, json_each(entries);

CREATE VIEW loan_transaction AS
SELECT id, loan_id, amount, principal, interest, fees, penalties, overpayment, offset_amount, balance_reversed, reverses_id,
    replaces_id, execution_id, dated_on, booked_on, kind, treatment, business_step, is_servicing
FROM dayend_transaction
UNION ALL
SELECT id, id / 1000000, amount, 0, CASE part WHEN 1 THEN amount ELSE 0 END, CASE part WHEN 2 THEN amount ELSE 0 END,
    CASE part WHEN 3 THEN amount ELSE 0 END, 0, NULL, NULL, NULL, NULL, execution_id, dated_on, dated_on, kind, 0,
    business_step, 0
FROM dayend_block_entry;

CREATE VIEW journal_transfer AS
SELECT id, transaction_id, amount, dated_on, debit_account_id, credit_account_id, currency, value_date, booking_date
FROM dayend_transfer
UNION ALL
SELECT id * 100 + 1, id, amount, dated_on, debit_account_id, credit_account_id, currency, NULL, booking_date
FROM dayend_block_entry;

CREATE TABLE dayend_period (
    id             integer PRIMARY KEY AUTOINCREMENT,
    closed_through text NOT NULL,
    closed_by      text NOT NULL,
    closed_at_ms   integer NOT NULL,
    comments       text,
    reopened_by    text,
    reopened_at_ms integer
) STRICT;

-- Sums of transfers. Each commit appends its own, and a close folds them into fewer.
CREATE TABLE dayend_total (
    id                integer PRIMARY KEY AUTOINCREMENT,
    amount            integer NOT NULL,
    dated_on          text NOT NULL,
    booked_on         text NOT NULL,
    debit_account_id  integer NOT NULL,
    credit_account_id integer NOT NULL,
    owning_office_id  integer NOT NULL,
    is_folded         integer NOT NULL,
    currency          text NOT NULL
) STRICT;
CREATE INDEX dayend_total_dated ON dayend_total (dated_on);
CREATE INDEX dayend_total_booked ON dayend_total (booked_on);

-- The book as the close of a day has left it, summed up.
CREATE TABLE dayend_standing (
    id                    integer PRIMARY KEY,
    closed_day            text NOT NULL,
    currency              text NOT NULL,
    product_id            integer NOT NULL,
    range_id              integer,
    overdue_since         text,
    is_charged_off        integer NOT NULL,
    owning_office_id      integer NOT NULL,
    loans                 integer NOT NULL,
    principal_outstanding integer NOT NULL,
    interest_accrued      integer NOT NULL,
    overdue_principal     integer NOT NULL,
    overdue_interest      integer NOT NULL,
    overdue_fees          integer NOT NULL,
    overdue_penalties     integer NOT NULL
) STRICT;
CREATE INDEX dayend_standing_day ON dayend_standing (closed_day);

CREATE TABLE dayend_provisioning (
    id      integer PRIMARY KEY,
    name    text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

-- Each change of a provision. Its entry in the journal has the same id, which is that of no loan's transaction.
CREATE TABLE dayend_provision (
    transaction_id       integer PRIMARY KEY,
    amount               integer NOT NULL,
    dated_on             text NOT NULL,
    product_number       integer NOT NULL,
    expense_account_id   integer NOT NULL,
    liability_account_id integer NOT NULL,
    currency             text NOT NULL,
    category             text NOT NULL
) STRICT;

-- What `dayend verify` has found sound, for 100 loans in each row. Without it, the next audit reads everything.
CREATE TABLE dayend_audited (
    first_loan_id integer PRIMARY KEY,
    audited_on    text,
    packed        blob NOT NULL
) STRICT;

-- The loans that one import has made, and how many transactions they had then.
CREATE TABLE dayend_import (
    id             integer PRIMARY KEY AUTOINCREMENT,
    first_loan_id  integer NOT NULL,
    last_loan_id   integer NOT NULL,
    transactions   integer NOT NULL,
    booked_on      text NOT NULL,
    imported_by    text NOT NULL,
    imported_at_ms integer NOT NULL,
    undone_by      text
) STRICT;

-- Money that no loan has taken. It is negative if the bank has taken it back. The last four are set once it is settled.
CREATE TABLE dayend_suspense (
    id                 integer PRIMARY KEY,
    received_on        text NOT NULL,
    amount             integer NOT NULL,
    currency           text NOT NULL,
    payer              text,
    message            text NOT NULL,
    reference          text,
    cause              text NOT NULL,
    fund_account_id    integer NOT NULL,
    account_id         integer NOT NULL,
    state              text NOT NULL,
    cleared_account_id integer,
    transaction_id     integer,
    settled_on         text,
    settled_by         text
) STRICT;
CREATE INDEX dayend_suspense_state ON dayend_suspense (state, id);

-- Each line of a bank's statement that has been taken, with what became of it. A return's amount is negative.
CREATE TABLE dayend_receipt (
    fingerprint     text PRIMARY KEY,
    format          text NOT NULL,
    paid_on         text NOT NULL,
    amount          integer NOT NULL,
    payer_reference text,
    transaction_id  integer,
    suspense_id     integer
) STRICT;
CREATE INDEX dayend_receipt_payer_reference ON dayend_receipt (payer_reference);
CREATE INDEX dayend_receipt_transaction ON dayend_receipt (transaction_id);

-- Whose a row is. A loan is in the office of its client, and all else starts in the head office.
ALTER TABLE client ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1;
ALTER TABLE command_log ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1;
ALTER TABLE change_request ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1;
ALTER TABLE loan_state ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1;
CREATE INDEX dayend_loan_client ON loan (client_id) WHERE client_id IS NOT NULL;
UPDATE client SET owning_office_id = json_extract(details, '$.officeId');
UPDATE loan_state SET owning_office_id = client.owning_office_id
FROM loan JOIN client ON client.id = client_id WHERE loan.id = loan_id AND client.owning_office_id <> 1;

-- The loan's transactions through `last_transaction_id` stay with the office that it left. If it had balances, the
-- entry `entry_id` took them out there, and the next brought them in.
CREATE TABLE dayend_move (
    id                  integer PRIMARY KEY,
    loan_id             integer NOT NULL,
    last_transaction_id integer NOT NULL,
    from_office_id      integer NOT NULL,
    to_office_id        integer NOT NULL,
    moved_on            text NOT NULL,
    entry_id            integer
) STRICT;
CREATE INDEX dayend_move_loan ON dayend_move (loan_id);
CREATE INDEX dayend_move_entry ON dayend_move (entry_id);

CREATE TABLE dayend_payment_type (
    id      integer PRIMARY KEY,
    name    text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

-- A transaction's note and payment details, under its first id.
CREATE TABLE dayend_transaction_note (
    transaction_id integer PRIMARY KEY,
    details        text NOT NULL
) STRICT;

-- While it has a row, the transfers after this one still lack their booking dates and their totals.
CREATE TABLE dayend_upgrade (
    dated_on text PRIMARY KEY,
    last_id  integer NOT NULL
) STRICT;
INSERT INTO dayend_upgrade (dated_on, last_id) SELECT dated_on, 0 FROM dayend_transfer ORDER BY dated_on LIMIT 1;

-- A new database gets these rows with all the others, when it is first used.
INSERT INTO id_counter (name, last_id) SELECT 'dayend_owner', 0 FROM id_counter WHERE name = 'catalog';
INSERT INTO id_counter (name, last_id) SELECT 'reschedule', 0 FROM id_counter WHERE name = 'catalog';
INSERT INTO id_counter (name, last_id) SELECT 'dayend_holiday', 0 FROM id_counter WHERE name = 'catalog';
INSERT INTO id_counter (name, last_id) SELECT 'dayend_provisioning', 0 FROM id_counter WHERE name = 'catalog';
INSERT INTO id_counter (name, last_id) SELECT 'entry', 0 FROM id_counter WHERE name = 'catalog';
INSERT INTO id_counter (name, last_id) SELECT 'suspense', 0 FROM id_counter WHERE name = 'catalog';
INSERT INTO id_counter (name, last_id) SELECT 'dayend_payment_type', 0 FROM id_counter WHERE name = 'catalog';
INSERT INTO job_schedule (id, name, cron, active, runs, lease_until_ms)
SELECT 9, 'Apply Holidays To Loans', '0 0 12 * * ?', false, 0, 0 FROM job_schedule WHERE id = 1;
INSERT INTO job_schedule (id, name, cron, active, runs, lease_until_ms)
SELECT 10, 'Generate Loan Loss Provisioning', '0 0 4 * * ?', 0, 0, 0 FROM job_schedule WHERE id = 1;

-- The programs that call this book were written against the replies of format 1.
INSERT INTO configuration (name, value) SELECT 'reply-shapes', 'released' FROM id_counter WHERE name = 'catalog';

-- A process of format 1 that is still running never looks at the schema's version again. Each of its writes reads
-- `database_clock`, so that view now refuses it and says why, and a raised epoch ends the chunk that it has in hand.
CREATE VIEW dayend_clock AS SELECT (extract(epoch FROM clock_timestamp()) * 1000)::bigint AS now_ms;

CREATE FUNCTION dayend_refuse_format_1() RETURNS bigint LANGUAGE plpgsql AS $$
BEGIN
    RAISE 'a newer dayend has upgraded this database; upgrade this one too' USING ERRCODE = '55000';
END $$;
CREATE OR REPLACE VIEW database_clock AS SELECT dayend_refuse_format_1() AS now_ms;

UPDATE batch_partition SET epoch = epoch + 1 WHERE status = 'STARTED';

-- What a request is about now, which an edit may have changed. The first such key is the request's own.
ALTER TABLE change_request ADD COLUMN resource_id bigint;
UPDATE change_request SET resource_id = nullif(substring(details FROM '"resourceId":(-?\d+|null)'), 'null')::bigint;

-- A loan that failed its first close goes on from the day on which it last failed.
UPDATE loan_state SET closed_through = closing_day - 1, version = version + 1
FROM loan_set_aside WHERE loan_set_aside.loan_id = loan_state.loan_id AND closed_through IS NULL;

-- From here on, these two tables hold what no block does, and views with their names show everything.
-- A lender's own views and grants would follow the tables, and miss the blocks, so they are noted first.
CREATE TEMPORARY TABLE dayend_reader ON COMMIT DROP AS
SELECT DISTINCT reader.oid::regclass::text AS name, reader.relkind, reader.reloptions, pg_get_viewdef(reader.oid) AS definition
FROM pg_depend JOIN pg_rewrite rule ON classid = 'pg_rewrite'::regclass AND rule.oid = objid
JOIN pg_class reader ON reader.oid = rule.ev_class AND reader.relkind IN ('v', 'm')
WHERE refobjid IN ('loan_transaction'::regclass, 'journal_transfer'::regclass);

ALTER TABLE loan_transaction RENAME TO dayend_transaction;
ALTER TABLE journal_transfer RENAME TO dayend_transfer;

-- Copies, so that the reports on the book read a single table. Under their usual names, they would make a lender's own
-- joins ambiguous.
ALTER TABLE loan_state ADD COLUMN copied_product_id integer, ADD COLUMN is_charged_off boolean NOT NULL DEFAULT false,
    ADD COLUMN copied_currency text;
UPDATE loan_state SET copied_product_id = (SELECT product_id FROM loan_schedule WHERE loan_schedule.loan_id = loan_state.loan_id),
    copied_currency = (SELECT currency FROM loan WHERE loan.id = loan_state.loan_id);
UPDATE loan_state SET is_charged_off = true WHERE loan_id IN (SELECT loan_id FROM dayend_transaction WHERE is_servicing AND kind = 27
    GROUP BY loan_id HAVING sum(CASE WHEN reverses_id IS NULL THEN 1 ELSE -1 END) > 0);

-- A lender's own job, beside its row in job_schedule.
CREATE TABLE dayend_own_job (
    job_id       integer PRIMARY KEY,
    job_name     text    NOT NULL UNIQUE,
    definition   text,
    follows      text,
    followed_run bigint  NOT NULL,
    last_start   text
);

CREATE TABLE dayend_skipped_row (
    execution_id bigint  NOT NULL,
    step         integer NOT NULL,
    number       bigint  NOT NULL,
    row_key      bigint  NOT NULL,
    error        text    NOT NULL,
    PRIMARY KEY (execution_id, step, number)
);

-- A file that a step is writing, until it is whole.
CREATE TABLE dayend_file_part (
    execution_id bigint  NOT NULL,
    step         integer NOT NULL,
    first_key    bigint  NOT NULL,
    piece        integer NOT NULL,
    content      bytea   NOT NULL,
    PRIMARY KEY (execution_id, step, first_key, piece)
);

CREATE TABLE dayend_holiday (
    id      bigint PRIMARY KEY,
    name    text COLLATE "C" NOT NULL UNIQUE,
    details text   NOT NULL
);

-- What of an amortization belongs to each of a loan's deferred fees.
ALTER TABLE dayend_transaction ADD COLUMN shares bytea;

CREATE TABLE dayend_owner (
    id      bigint PRIMARY KEY,
    name    text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

-- A sale or a buyback. Its stages are packed with its loan.
CREATE TABLE dayend_deal (
    external_id text COLLATE "C" PRIMARY KEY,
    loan_id     bigint NOT NULL,
    -- Until a close has found the loan ended, with nothing left to settle.
    settles_on  date,
    owner       text COLLATE "C" NOT NULL
);
CREATE INDEX dayend_deal_loan ON dayend_deal (loan_id);
CREATE INDEX dayend_deal_owner ON dayend_deal (owner, loan_id);

CREATE TABLE dayend_reschedule (
    id      bigint PRIMARY KEY,
    loan_id bigint NOT NULL,
    status  integer NOT NULL,
    details text NOT NULL
);
CREATE INDEX dayend_reschedule_loan ON dayend_reschedule (loan_id);
CREATE INDEX dayend_reschedule_status ON dayend_reschedule (status, id);

-- `dated_on` is the ledger date. Each of these is null where it follows from that: the value date is the same day, and
-- the booking date the day after, as in a night's postings.
ALTER TABLE dayend_transfer ADD COLUMN value_date date, ADD COLUMN booking_date date;

-- What one step has posted in one night for up to 100 neighbouring loans, each with a single transfer. `entries` is a
-- JSON array with a number for each: its amount times 100,000,000, plus the last eight digits of its id.
CREATE TABLE dayend_block (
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
    currency          text NOT NULL,
    entries           text NOT NULL,
    PRIMARY KEY (dated_on, first_id)
);

CREATE VIEW dayend_block_entry AS
SELECT first_id - first_id % 100000000 + entry % 100000000 AS id, entry / 100000000 AS amount, execution_id, dated_on,
    booking_date, debit_account_id, credit_account_id, kind, part, business_step, currency
FROM dayend_block, unnest(translate(entries, '[]', '{}')::bigint[]) AS entry;

CREATE VIEW loan_transaction AS
SELECT id, loan_id, amount, principal, interest, fees, penalties, overpayment, offset_amount, balance_reversed, reverses_id,
    replaces_id, execution_id, dated_on, booked_on, kind, treatment, business_step, is_servicing
FROM dayend_transaction
UNION ALL
SELECT id, id / 1000000, amount, 0::bigint, CASE part WHEN 1 THEN amount ELSE 0 END, CASE part WHEN 2 THEN amount ELSE 0 END,
    CASE part WHEN 3 THEN amount ELSE 0 END, 0::bigint, NULL, NULL, NULL, NULL, execution_id, dated_on, dated_on, kind, 0::smallint,
    business_step, false
FROM dayend_block_entry;

CREATE VIEW journal_transfer AS
SELECT id, transaction_id, amount, dated_on, debit_account_id, credit_account_id, currency, value_date, booking_date
FROM dayend_transfer
UNION ALL
SELECT id * 100 + 1, id, amount, dated_on, debit_account_id, credit_account_id, currency, NULL, booking_date
FROM dayend_block_entry;

DO $$ DECLARE reader record; granted record; BEGIN
    FOR reader IN SELECT * FROM dayend_reader LOOP
        IF reader.relkind = 'm' THEN
            RAISE 'the materialized view % would miss the accruals from now on; drop it, upgrade, and create it again', reader.name;
        END IF;
        EXECUTE format('CREATE OR REPLACE VIEW %s %s AS %s',
            reader.name, 'WITH (' || array_to_string(reader.reloptions, ', ') || ')', reader.definition);
    END LOOP;
    FOR granted IN
        SELECT name, CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END AS grantee
        FROM (VALUES ('dayend_transaction', 'loan_transaction'), ('dayend_transfer', 'journal_transfer')) AS moved (source, name)
        JOIN pg_class ON pg_class.oid = source::regclass, aclexplode(relacl) WHERE privilege_type = 'SELECT'
    LOOP
        EXECUTE format('GRANT SELECT ON %s TO %s', granted.name, granted.grantee);
    END LOOP;
END $$;

CREATE TABLE dayend_period (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    closed_through date NOT NULL,
    closed_by      text NOT NULL,
    closed_at_ms   bigint NOT NULL,
    comments       text,
    reopened_by    text,
    reopened_at_ms bigint
);

-- Sums of transfers. Each commit appends its own, and a close folds them into fewer.
CREATE TABLE dayend_total (
    id                bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    amount            bigint NOT NULL,
    dated_on          date NOT NULL,
    booked_on         date NOT NULL,
    debit_account_id  integer NOT NULL,
    credit_account_id integer NOT NULL,
    owning_office_id  integer NOT NULL,
    is_folded         boolean NOT NULL,
    currency          text NOT NULL
);
CREATE INDEX dayend_total_dated ON dayend_total (dated_on);
CREATE INDEX dayend_total_booked ON dayend_total (booked_on);

-- The book as the close of a day has left it, summed up.
CREATE TABLE dayend_standing (
    id                    bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    closed_day            date NOT NULL,
    currency              text NOT NULL,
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
    overdue_penalties     bigint NOT NULL
);
CREATE INDEX dayend_standing_day ON dayend_standing (closed_day);

CREATE TABLE dayend_provisioning (
    id      bigint PRIMARY KEY,
    name    text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

-- Each change of a provision. Its entry in the journal has the same id, which is that of no loan's transaction.
CREATE TABLE dayend_provision (
    transaction_id       bigint PRIMARY KEY,
    amount               bigint NOT NULL,
    dated_on             date NOT NULL,
    product_number       integer NOT NULL,
    expense_account_id   integer NOT NULL,
    liability_account_id integer NOT NULL,
    currency             text NOT NULL,
    category             text NOT NULL
);

-- What `dayend verify` has found sound, for 100 loans in each row. Without it, the next audit reads everything.
CREATE TABLE dayend_audited (
    first_loan_id bigint PRIMARY KEY,
    audited_on    date,
    packed        bytea NOT NULL
);
ALTER TABLE dayend_audited ALTER packed SET STORAGE EXTERNAL;

-- The loans that one import has made, and how many transactions they had then.
CREATE TABLE dayend_import (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    first_loan_id  bigint NOT NULL,
    last_loan_id   bigint NOT NULL,
    transactions   bigint NOT NULL,
    booked_on      date NOT NULL,
    imported_by    text NOT NULL,
    imported_at_ms bigint NOT NULL,
    undone_by      text
);

-- Money that no loan has taken. It is negative if the bank has taken it back. The last four are set once it is settled.
CREATE TABLE dayend_suspense (
    id                 bigint PRIMARY KEY,
    received_on        date NOT NULL,
    amount             bigint NOT NULL,
    currency           text NOT NULL,
    payer              text,
    message            text NOT NULL,
    reference          text,
    cause              text NOT NULL,
    fund_account_id    integer NOT NULL,
    account_id         integer NOT NULL,
    state              text NOT NULL,
    cleared_account_id integer,
    transaction_id     bigint,
    settled_on         date,
    settled_by         text
);
CREATE INDEX dayend_suspense_state ON dayend_suspense (state, id);

-- Each line of a bank's statement that has been taken, with what became of it. A return's amount is negative.
CREATE TABLE dayend_receipt (
    fingerprint     text COLLATE "C" PRIMARY KEY,
    format          text NOT NULL,
    paid_on         date NOT NULL,
    amount          bigint NOT NULL,
    payer_reference text COLLATE "C",
    transaction_id  bigint,
    suspense_id     bigint
);
CREATE INDEX dayend_receipt_payer_reference ON dayend_receipt (payer_reference);
CREATE INDEX dayend_receipt_transaction ON dayend_receipt (transaction_id);

-- Whose a row is. A loan is in the office of its client, and all else starts in the head office.
ALTER TABLE client ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1;
ALTER TABLE command_log ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1;
ALTER TABLE change_request ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1;
ALTER TABLE loan_state ADD COLUMN owning_office_id integer NOT NULL DEFAULT 1;
CREATE INDEX dayend_loan_client ON loan (client_id) WHERE client_id IS NOT NULL;
UPDATE client SET owning_office_id = substring(details FROM '"officeId":(\d+)')::integer;
UPDATE loan_state SET owning_office_id = client.owning_office_id
FROM loan JOIN client ON client.id = client_id WHERE loan.id = loan_id AND client.owning_office_id <> 1;

-- The loan's transactions through `last_transaction_id` stay with the office that it left. If it had balances, the
-- entry `entry_id` took them out there, and the next brought them in.
CREATE TABLE dayend_move (
    id                  bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    loan_id             bigint NOT NULL,
    last_transaction_id bigint NOT NULL,
    from_office_id      integer NOT NULL,
    to_office_id        integer NOT NULL,
    moved_on            date NOT NULL,
    entry_id            bigint
);
CREATE INDEX dayend_move_loan ON dayend_move (loan_id);
CREATE INDEX dayend_move_entry ON dayend_move (entry_id);

CREATE TABLE dayend_payment_type (
    id      bigint PRIMARY KEY,
    name    text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

-- A transaction's note and payment details, under its first id.
CREATE TABLE dayend_transaction_note (
    transaction_id bigint PRIMARY KEY,
    details        text NOT NULL
);

-- While it has a row, the transfers after this one still lack their booking dates and their totals.
CREATE TABLE dayend_upgrade (
    dated_on date PRIMARY KEY,
    last_id  bigint NOT NULL
);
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
SELECT 10, 'Generate Loan Loss Provisioning', '0 0 4 * * ?', false, 0, 0 FROM job_schedule WHERE id = 1;

-- The programs that call this book were written against the replies of format 1.
INSERT INTO configuration (name, value) SELECT 'reply-shapes', 'released' FROM id_counter WHERE name = 'catalog';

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
ALTER TABLE loan_transaction ADD COLUMN shares bytea;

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
ALTER TABLE journal_transfer ADD COLUMN value_date date, ADD COLUMN booking_date date;
CREATE INDEX dayend_booking ON journal_transfer (booking_date, dated_on, id) WHERE booking_date IS NOT NULL;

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
    is_folded         boolean NOT NULL,
    currency          text NOT NULL
);

-- While it has a row, the transfers after this one still lack their booking dates and their totals.
CREATE TABLE dayend_upgrade (
    dated_on date PRIMARY KEY,
    last_id  bigint NOT NULL
);
INSERT INTO dayend_upgrade (dated_on, last_id) SELECT dated_on, 0 FROM journal_transfer ORDER BY dated_on LIMIT 1;

-- A new database gets these rows with all the others, when it is first used.
INSERT INTO id_counter (name, last_id) SELECT 'dayend_owner', 0 FROM id_counter WHERE name = 'catalog';
INSERT INTO id_counter (name, last_id) SELECT 'reschedule', 0 FROM id_counter WHERE name = 'catalog';
INSERT INTO id_counter (name, last_id) SELECT 'dayend_holiday', 0 FROM id_counter WHERE name = 'catalog';
INSERT INTO job_schedule (id, name, cron, active, runs, lease_until_ms)
SELECT 9, 'Apply Holidays To Loans', '0 0 12 * * ?', false, 0, 0 FROM job_schedule WHERE id = 1;

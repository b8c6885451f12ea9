-- Amounts are minor units of their currency. Dates are ISO text, times milliseconds since 1970.
-- The tables that grow every night have no foreign keys, which would cost a lookup for each row;
-- `dayend verify` checks those references instead.

CREATE VIEW database_clock AS SELECT CAST((julianday('now') - 2440587.5) * 86400000 AS integer) AS now_ms;

CREATE TABLE id_counter (
    name text PRIMARY KEY,
    last_id integer NOT NULL
) STRICT;

CREATE TABLE configuration (
    name text PRIMARY KEY,
    value text NOT NULL
) STRICT;

-- Jobs

CREATE TABLE m_batch_business_steps (
    job_name text NOT NULL,
    step_name text NOT NULL,
    step_order integer NOT NULL,
    PRIMARY KEY (job_name, step_order)
) STRICT;

CREATE TABLE batch_job_instance (
    id integer PRIMARY KEY,
    job_name text NOT NULL,
    job_key text NOT NULL,
    UNIQUE (job_name, job_key)
) STRICT;

CREATE TABLE batch_job_execution (
    id integer PRIMARY KEY,
    instance_id integer NOT NULL REFERENCES batch_job_instance (id),
    parameters text NOT NULL,
    status text NOT NULL,
    owner text NOT NULL,
    lease_until_ms integer NOT NULL,
    resumable integer NOT NULL,
    restart_of integer UNIQUE,
    started_at_ms integer NOT NULL,
    ended_at_ms integer,
    error text
) STRICT;
CREATE INDEX batch_job_execution_by_status ON batch_job_execution (status);

CREATE TABLE batch_step_execution (
    execution_id integer NOT NULL REFERENCES batch_job_execution (id),
    step integer NOT NULL,
    name text NOT NULL,
    status text NOT NULL,
    tally text NOT NULL,
    started_at_ms integer NOT NULL,
    ended_at_ms integer,
    error text,
    PRIMARY KEY (execution_id, step)
) STRICT;

CREATE TABLE batch_partition (
    execution_id integer NOT NULL,
    step integer NOT NULL,
    number integer NOT NULL,
    first_id integer NOT NULL,
    last_id integer NOT NULL,
    items integer NOT NULL,
    status text NOT NULL,
    owner text,
    epoch integer NOT NULL DEFAULT 0,
    failures integer NOT NULL DEFAULT 0,
    lease_until_ms integer NOT NULL DEFAULT 0,
    checkpoint integer NOT NULL,
    commits integer NOT NULL DEFAULT 0,
    tally text NOT NULL,
    started_at_ms integer,
    ended_at_ms integer,
    error text,
    PRIMARY KEY (execution_id, step, number),
    FOREIGN KEY (execution_id, step) REFERENCES batch_step_execution (execution_id, step)
) STRICT;
CREATE INDEX batch_partition_by_status ON batch_partition (status);

-- What the chunks of a run have found out, until its manager has read it.
CREATE TABLE batch_note (
    execution_id integer NOT NULL,
    first_id integer NOT NULL,
    note text NOT NULL,
    PRIMARY KEY (execution_id, first_id)
) STRICT;

CREATE TABLE batch_worker (
    owner text PRIMARY KEY,
    abilities text NOT NULL,
    seen_at_ms integer NOT NULL,
    lease_until_ms integer NOT NULL
) STRICT;

-- One row.
CREATE TABLE batch_leader (
    id integer PRIMARY KEY,
    owner text NOT NULL,
    lease_until_ms integer NOT NULL
) STRICT;

-- Catalog

CREATE TABLE currency (
    code text PRIMARY KEY,
    decimals integer NOT NULL
) STRICT;

-- In this table and the next five, `details` has all fields, and the other columns copy some for SQL.
CREATE TABLE gl_account (
    id integer PRIMARY KEY,
    code text NOT NULL UNIQUE,
    name text NOT NULL,
    details text NOT NULL
) STRICT;

CREATE TABLE office (
    id integer PRIMARY KEY,
    name text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

CREATE TABLE client (
    id integer PRIMARY KEY,
    external_id text UNIQUE,
    name text NOT NULL,
    details text NOT NULL
) STRICT;

CREATE TABLE charge (
    id integer PRIMARY KEY,
    name text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

CREATE TABLE delinquency_range (
    id integer PRIMARY KEY,
    name text NOT NULL,
    details text NOT NULL
) STRICT;

CREATE TABLE delinquency_bucket (
    id integer PRIMARY KEY,
    name text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

-- A row is one version of the product with its number. None is ever changed.
CREATE TABLE loan_product (
    id integer PRIMARY KEY,
    number integer NOT NULL,
    name text NOT NULL,
    bucket_id integer,
    rules text NOT NULL,
    accounts text NOT NULL,
    details text NOT NULL
) STRICT;

-- Loans

-- Who and what a loan is. A night does not read it.
CREATE TABLE loan (
    id integer PRIMARY KEY,
    external_id text UNIQUE,
    client_id integer,
    borrower text,
    currency text NOT NULL,
    principal integer NOT NULL,
    disbursed_on text NOT NULL,
    paid_before_import integer NOT NULL
) STRICT;

-- Terms, installments and charges, packed. A night reads it, and seldom rewrites it.
CREATE TABLE loan_schedule (
    loan_id integer PRIMARY KEY,
    product_id integer NOT NULL,
    packed blob NOT NULL
) STRICT;

-- What every night rewrites.
CREATE TABLE loan_state (
    loan_id integer PRIMARY KEY,
    version integer NOT NULL,
    principal_outstanding integer NOT NULL,
    interest_accrued integer NOT NULL,
    fees_amortized integer NOT NULL,
    overdue_principal integer NOT NULL,
    overdue_interest integer NOT NULL,
    overdue_fees integer NOT NULL,
    overdue_penalties integer NOT NULL,
    overdue_since text,
    closed_through text,
    transactions integer NOT NULL,
    range_id integer,
    status integer NOT NULL
) STRICT;

-- The key starts with the date, so a night appends to the index however long the history is.
CREATE TABLE loan_transaction (
    id integer NOT NULL,
    loan_id integer NOT NULL,
    amount integer NOT NULL,
    principal integer NOT NULL,
    interest integer NOT NULL,
    fees integer NOT NULL,
    penalties integer NOT NULL,
    overpayment integer NOT NULL,
    offset_amount integer,
    balance_reversed integer,
    reverses_id integer,
    replaces_id integer,
    execution_id integer,
    dated_on text NOT NULL,
    booked_on text NOT NULL,
    kind integer NOT NULL,
    treatment integer NOT NULL,
    business_step integer,
    is_servicing integer NOT NULL,
    PRIMARY KEY (dated_on, id)
) STRICT, WITHOUT ROWID;
CREATE INDEX loan_transaction_servicing ON loan_transaction (loan_id) WHERE is_servicing;

-- A debit and its credit. The id is the transaction's times 100, plus a count.
CREATE TABLE journal_transfer (
    id integer NOT NULL,
    transaction_id integer NOT NULL,
    amount integer NOT NULL,
    dated_on text NOT NULL,
    debit_account_id integer NOT NULL,
    credit_account_id integer NOT NULL,
    currency text NOT NULL,
    PRIMARY KEY (dated_on, id)
) STRICT, WITHOUT ROWID;

-- A debit is positive, a credit negative.
CREATE VIEW journal_line AS
SELECT dated_on, transaction_id, debit_account_id AS account_id, currency, amount FROM journal_transfer
UNION ALL
SELECT dated_on, transaction_id, credit_account_id, currency, -amount FROM journal_transfer;

CREATE TABLE loan_range_change (
    id integer PRIMARY KEY,
    loan_id integer NOT NULL,
    changed_on text NOT NULL,
    range_id integer
) STRICT;
CREATE INDEX loan_range_change_by_loan ON loan_range_change (loan_id);

CREATE TABLE loan_set_aside (
    loan_id integer PRIMARY KEY,
    closing_day text NOT NULL,
    step_name text NOT NULL,
    error text NOT NULL,
    execution_id integer NOT NULL
) STRICT;

-- What makes importing a payment file again harmless.
CREATE TABLE imported_payment (
    loan_id integer NOT NULL,
    reference text NOT NULL,
    paid_on text NOT NULL,
    amount integer NOT NULL,
    transaction_id integer NOT NULL,
    PRIMARY KEY (loan_id, reference)
) STRICT, WITHOUT ROWID;

CREATE TABLE loan_tag (
    loan_id integer NOT NULL,
    tag text NOT NULL,
    PRIMARY KEY (loan_id, tag)
) STRICT, WITHOUT ROWID;
CREATE INDEX loan_tag_by_tag ON loan_tag (tag, loan_id);

-- An event that is about no loan has the loan 0.
CREATE TABLE event_outbox (
    id integer PRIMARY KEY AUTOINCREMENT,
    loan_id integer NOT NULL,
    execution_id integer,
    raised_at_ms integer NOT NULL,
    business_date text NOT NULL,
    business_step integer,
    is_sent integer NOT NULL,
    name text NOT NULL,
    payload text NOT NULL
) STRICT;
CREATE INDEX event_outbox_by_date ON event_outbox (business_date, loan_id);
CREATE INDEX event_outbox_unsent ON event_outbox (id) WHERE is_sent = false;

CREATE TABLE transaction_external_id (
    external_id text PRIMARY KEY,
    transaction_id integer NOT NULL UNIQUE
) STRICT;

-- The tenant's own steps and fields. Tables of later migrations start with dayend_, which no datatable may.

CREATE TABLE http_step (
    id integer PRIMARY KEY,
    name text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

CREATE TABLE step_settings (
    id integer PRIMARY KEY,
    name text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

CREATE TABLE datatable (
    id integer PRIMARY KEY,
    name text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

CREATE TABLE code (
    id integer PRIMARY KEY,
    name text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

CREATE TABLE code_value (
    id integer PRIMARY KEY,
    name text NOT NULL,
    details text NOT NULL
) STRICT;

-- Operation

CREATE TABLE app_role (
    id integer PRIMARY KEY,
    name text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

CREATE TABLE app_user (
    id integer PRIMARY KEY,
    name text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

CREATE TABLE app_token (
    id integer PRIMARY KEY,
    digest text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

-- Logins to the console.
CREATE TABLE app_session (
    id integer PRIMARY KEY,
    digest text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

-- The audit trail. A result is 1 done, 2 waiting, 4 failed or 5 running.
CREATE TABLE command_log (
    id integer PRIMARY KEY AUTOINCREMENT,
    permission text NOT NULL,
    maker text NOT NULL,
    maker_id integer,
    made_at_ms integer NOT NULL,
    reason text,
    resource_id integer,
    payload text NOT NULL,
    result integer NOT NULL,
    error text,
    idempotency_key text,
    reply text,
    UNIQUE (maker, idempotency_key)
) STRICT;

-- It has the id of its entry in the audit trail, and that entry's later result: 1 done, 2 waiting, 3 rejected, 4 failed.
CREATE TABLE change_request (
    id integer PRIMARY KEY,
    revision integer NOT NULL,
    result integer NOT NULL,
    state text NOT NULL,
    checker text,
    checker_id integer,
    subject text,
    fingerprint text UNIQUE,
    wake_at_ms integer,
    details text NOT NULL
) STRICT;
CREATE INDEX change_request_by_state ON change_request (state);
CREATE INDEX change_request_by_wake_at_ms ON change_request (wake_at_ms);

-- The file of an import that waits.
CREATE TABLE change_file (
    request_id integer NOT NULL,
    piece integer NOT NULL,
    bytes blob NOT NULL,
    PRIMARY KEY (request_id, piece)
) STRICT;

CREATE TABLE setting_version (
    subject text NOT NULL,
    number integer NOT NULL,
    details text NOT NULL,
    PRIMARY KEY (subject, number)
) STRICT;

-- The field itself holds the corrected value, and this what imports and steps have said since.
CREATE TABLE correction (
    loan_id integer NOT NULL,
    field text NOT NULL,
    details text NOT NULL,
    PRIMARY KEY (loan_id, field)
) STRICT;

CREATE TABLE approval_policy (
    id integer PRIMARY KEY,
    name text NOT NULL UNIQUE,
    details text NOT NULL
) STRICT;

CREATE TABLE delegation (
    id integer PRIMARY KEY,
    name text NOT NULL,
    details text NOT NULL
) STRICT;

CREATE TABLE mail_outbox (
    id integer PRIMARY KEY,
    name text NOT NULL,
    details text NOT NULL
) STRICT;

-- A job is running while it has an owner.
CREATE TABLE job_schedule (
    id integer PRIMARY KEY,
    name text NOT NULL,
    cron text NOT NULL,
    active integer NOT NULL,
    due_at_ms integer,
    runs integer NOT NULL,
    owner text,
    lease_until_ms integer NOT NULL
) STRICT;

CREATE TABLE job_run (
    job_id integer NOT NULL,
    version integer NOT NULL,
    is_scheduled integer NOT NULL,
    started_at_ms integer NOT NULL,
    ended_at_ms integer,
    error text,
    PRIMARY KEY (job_id, version)
) STRICT;

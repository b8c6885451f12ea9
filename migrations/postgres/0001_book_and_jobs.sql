-- Amounts are minor units of their currency. Times are milliseconds since 1970 by the database's clock.
-- The tables that grow every night have no foreign keys, which would cost a lookup for each row;
-- `dayend verify` checks those references instead.

CREATE VIEW database_clock AS SELECT (extract(epoch FROM clock_timestamp()) * 1000)::bigint AS now_ms;

CREATE TABLE id_counter (
    name text PRIMARY KEY,
    last_id bigint NOT NULL
);

CREATE TABLE configuration (
    name text PRIMARY KEY,
    value text NOT NULL
);

-- Jobs

CREATE TABLE m_batch_business_steps (
    job_name text NOT NULL,
    step_name text NOT NULL,
    step_order bigint NOT NULL,
    PRIMARY KEY (job_name, step_order)
);

CREATE TABLE batch_job_instance (
    id bigint PRIMARY KEY,
    job_name text NOT NULL,
    job_key text NOT NULL,
    UNIQUE (job_name, job_key)
);

CREATE TABLE batch_job_execution (
    id bigint PRIMARY KEY,
    instance_id bigint NOT NULL REFERENCES batch_job_instance (id),
    parameters text NOT NULL,
    status text NOT NULL,
    owner text NOT NULL,
    lease_until_ms bigint NOT NULL,
    resumable boolean NOT NULL,
    restart_of bigint UNIQUE,
    started_at_ms bigint NOT NULL,
    ended_at_ms bigint,
    error text
);
CREATE INDEX batch_job_execution_by_status ON batch_job_execution (status);

CREATE TABLE batch_step_execution (
    execution_id bigint NOT NULL REFERENCES batch_job_execution (id),
    step integer NOT NULL,
    name text NOT NULL,
    status text NOT NULL,
    tally text NOT NULL,
    started_at_ms bigint NOT NULL,
    ended_at_ms bigint,
    error text,
    PRIMARY KEY (execution_id, step)
);

CREATE TABLE batch_partition (
    execution_id bigint NOT NULL,
    step integer NOT NULL,
    number integer NOT NULL,
    first_id bigint NOT NULL,
    last_id bigint NOT NULL,
    items bigint NOT NULL,
    status text NOT NULL,
    owner text,
    epoch bigint NOT NULL DEFAULT 0,
    failures integer NOT NULL DEFAULT 0,
    lease_until_ms bigint NOT NULL DEFAULT 0,
    checkpoint bigint NOT NULL,
    commits bigint NOT NULL DEFAULT 0,
    tally text NOT NULL,
    started_at_ms bigint,
    ended_at_ms bigint,
    error text,
    PRIMARY KEY (execution_id, step, number),
    FOREIGN KEY (execution_id, step) REFERENCES batch_step_execution (execution_id, step)
);
CREATE INDEX batch_partition_by_status ON batch_partition (status);

-- What the chunks of a run have found out, until its manager has read it.
CREATE TABLE batch_note (
    execution_id bigint NOT NULL,
    first_id bigint NOT NULL,
    note text NOT NULL,
    PRIMARY KEY (execution_id, first_id)
);

CREATE TABLE batch_worker (
    owner text PRIMARY KEY,
    abilities text NOT NULL,
    seen_at_ms bigint NOT NULL,
    lease_until_ms bigint NOT NULL
);

-- One row.
CREATE TABLE batch_leader (
    id integer PRIMARY KEY,
    owner text NOT NULL,
    lease_until_ms bigint NOT NULL
);

-- Catalog

CREATE TABLE currency (
    code text COLLATE "C" PRIMARY KEY,
    decimals integer NOT NULL
);

-- In this table and the next five, `details` has all fields, and the other columns copy some for SQL.
CREATE TABLE gl_account (
    id bigint PRIMARY KEY,
    code text COLLATE "C" NOT NULL UNIQUE,
    name text COLLATE "C" NOT NULL,
    details text NOT NULL
);

CREATE TABLE office (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

CREATE TABLE client (
    id bigint PRIMARY KEY,
    external_id text COLLATE "C" UNIQUE,
    name text COLLATE "C" NOT NULL,
    details text NOT NULL
);

CREATE TABLE charge (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

CREATE TABLE delinquency_range (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL,
    details text NOT NULL
);

CREATE TABLE delinquency_bucket (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

-- A row is one version of the product with its number. None is ever changed.
CREATE TABLE loan_product (
    id integer PRIMARY KEY,
    number integer NOT NULL,
    name text COLLATE "C" NOT NULL,
    bucket_id integer,
    rules text NOT NULL,
    accounts text NOT NULL,
    details text NOT NULL
);

-- Loans

-- Who and what a loan is. A night does not read it.
CREATE TABLE loan (
    id bigint PRIMARY KEY,
    external_id text COLLATE "C" UNIQUE,
    client_id bigint,
    borrower text,
    currency text NOT NULL,
    principal bigint NOT NULL,
    disbursed_on date NOT NULL,
    paid_before_import bigint NOT NULL
);

-- Terms, installments and charges, packed. A night reads it, and seldom rewrites it.
CREATE TABLE loan_schedule (
    loan_id bigint PRIMARY KEY,
    product_id integer NOT NULL,
    packed bytea NOT NULL
) WITH (fillfactor = 80);

-- What every night rewrites. With half of each page free and no further index, that happens in place.
CREATE TABLE loan_state (
    loan_id bigint PRIMARY KEY,
    version bigint NOT NULL,
    principal_outstanding bigint NOT NULL,
    interest_accrued bigint NOT NULL,
    fees_amortized bigint NOT NULL,
    overdue_principal bigint NOT NULL,
    overdue_interest bigint NOT NULL,
    overdue_fees bigint NOT NULL,
    overdue_penalties bigint NOT NULL,
    overdue_since date,
    closed_through date,
    transactions integer NOT NULL,
    range_id integer,
    status smallint NOT NULL
) WITH (fillfactor = 45);

-- The key starts with the date, so a night appends to the index however long the history is.
CREATE TABLE loan_transaction (
    id bigint NOT NULL,
    loan_id bigint NOT NULL,
    amount bigint NOT NULL,
    principal bigint NOT NULL,
    interest bigint NOT NULL,
    fees bigint NOT NULL,
    penalties bigint NOT NULL,
    overpayment bigint NOT NULL,
    offset_amount bigint,
    balance_reversed bigint,
    reverses_id bigint,
    replaces_id bigint,
    execution_id bigint,
    dated_on date NOT NULL,
    booked_on date NOT NULL,
    kind smallint NOT NULL,
    treatment smallint NOT NULL,
    business_step smallint,
    is_servicing boolean NOT NULL,
    PRIMARY KEY (dated_on, id)
);
CREATE INDEX loan_transaction_servicing ON loan_transaction (loan_id) WHERE is_servicing;

-- A debit and its credit. The id is the transaction's times 100, plus a count.
CREATE TABLE journal_transfer (
    id bigint NOT NULL,
    transaction_id bigint NOT NULL,
    amount bigint NOT NULL,
    dated_on date NOT NULL,
    debit_account_id integer NOT NULL,
    credit_account_id integer NOT NULL,
    currency text NOT NULL,
    PRIMARY KEY (dated_on, id)
);

-- A debit is positive, a credit negative.
CREATE VIEW journal_line AS
SELECT dated_on, transaction_id, debit_account_id AS account_id, currency, amount FROM journal_transfer
UNION ALL
SELECT dated_on, transaction_id, credit_account_id, currency, -amount FROM journal_transfer;

CREATE TABLE loan_range_change (
    id bigint GENERATED ALWAYS AS IDENTITY,
    loan_id bigint NOT NULL,
    changed_on date NOT NULL,
    range_id integer,
    PRIMARY KEY (loan_id, id)
);

CREATE TABLE loan_set_aside (
    loan_id bigint PRIMARY KEY,
    closing_day date NOT NULL,
    step_name text NOT NULL,
    error text NOT NULL,
    execution_id bigint NOT NULL
);

-- What makes importing a payment file again harmless.
CREATE TABLE imported_payment (
    loan_id bigint NOT NULL,
    reference text COLLATE "C" NOT NULL,
    paid_on date NOT NULL,
    amount bigint NOT NULL,
    transaction_id bigint NOT NULL,
    PRIMARY KEY (loan_id, reference)
);

CREATE TABLE loan_tag (
    loan_id bigint NOT NULL,
    tag text COLLATE "C" NOT NULL,
    PRIMARY KEY (loan_id, tag)
);
CREATE INDEX loan_tag_by_tag ON loan_tag (tag, loan_id);

-- An event that is about no loan has the loan 0.
CREATE TABLE event_outbox (
    id bigint GENERATED ALWAYS AS IDENTITY,
    loan_id bigint NOT NULL,
    execution_id bigint,
    raised_at_ms bigint NOT NULL,
    business_date date NOT NULL,
    business_step smallint,
    is_sent boolean NOT NULL,
    name text NOT NULL,
    payload text NOT NULL,
    PRIMARY KEY (business_date, loan_id, id)
);
CREATE INDEX event_outbox_unsent ON event_outbox (id) WHERE NOT is_sent;

CREATE TABLE transaction_external_id (
    external_id text COLLATE "C" PRIMARY KEY,
    transaction_id bigint NOT NULL UNIQUE
);

-- The tenant's own steps and fields. Tables of later migrations start with dayend_, which no datatable may.

CREATE TABLE http_step (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

CREATE TABLE step_settings (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

CREATE TABLE datatable (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

CREATE TABLE code (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

CREATE TABLE code_value (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL,
    details text NOT NULL
);

-- Operation

CREATE TABLE app_role (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

CREATE TABLE app_user (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

CREATE TABLE app_token (
    id bigint PRIMARY KEY,
    digest text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

-- Logins to the console.
CREATE TABLE app_session (
    id bigint PRIMARY KEY,
    digest text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

-- The audit trail. A result is 1 done, 2 waiting, 4 failed or 5 running.
CREATE TABLE command_log (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    permission text COLLATE "C" NOT NULL,
    maker text COLLATE "C" NOT NULL,
    maker_id bigint,
    made_at_ms bigint NOT NULL,
    reason text,
    resource_id bigint,
    payload text NOT NULL,
    result integer NOT NULL,
    error text,
    idempotency_key text COLLATE "C",
    reply text,
    UNIQUE (maker, idempotency_key)
);

-- It has the id of its entry in the audit trail, and that entry's later result: 1 done, 2 waiting, 3 rejected, 4 failed.
CREATE TABLE change_request (
    id bigint PRIMARY KEY,
    revision bigint NOT NULL,
    result integer NOT NULL,
    state text COLLATE "C" NOT NULL,
    checker text COLLATE "C",
    checker_id bigint,
    subject text COLLATE "C",
    fingerprint text COLLATE "C" UNIQUE,
    wake_at_ms bigint,
    details text NOT NULL
);
CREATE INDEX change_request_by_state ON change_request (state);
CREATE INDEX change_request_by_wake_at_ms ON change_request (wake_at_ms);

-- The file of an import that waits.
CREATE TABLE change_file (
    request_id bigint NOT NULL,
    piece integer NOT NULL,
    bytes bytea NOT NULL,
    PRIMARY KEY (request_id, piece)
);

CREATE TABLE setting_version (
    subject text COLLATE "C" NOT NULL,
    number bigint NOT NULL,
    details text NOT NULL,
    PRIMARY KEY (subject, number)
);

-- The field itself holds the corrected value, and this what imports and steps have said since.
CREATE TABLE correction (
    loan_id bigint NOT NULL,
    field text COLLATE "C" NOT NULL,
    details text NOT NULL,
    PRIMARY KEY (loan_id, field)
);

CREATE TABLE approval_policy (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL UNIQUE,
    details text NOT NULL
);

CREATE TABLE delegation (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL,
    details text NOT NULL
);

CREATE TABLE mail_outbox (
    id bigint PRIMARY KEY,
    name text COLLATE "C" NOT NULL,
    details text NOT NULL
);

-- A job is running while it has an owner.
CREATE TABLE job_schedule (
    id integer PRIMARY KEY,
    name text COLLATE "C" NOT NULL,
    cron text COLLATE "C" NOT NULL,
    active boolean NOT NULL,
    due_at_ms bigint,
    runs bigint NOT NULL,
    owner text COLLATE "C",
    lease_until_ms bigint NOT NULL
);

CREATE TABLE job_run (
    job_id integer NOT NULL,
    version bigint NOT NULL,
    is_scheduled boolean NOT NULL,
    started_at_ms bigint NOT NULL,
    ended_at_ms bigint,
    error text,
    PRIMARY KEY (job_id, version)
);

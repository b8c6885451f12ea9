-- Amounts are minor units of their currency. Times are milliseconds since 1970 by the database's clock.
-- The tables that grow every night have no foreign keys, which would cost a lookup for each row;
-- `dayend verify` checks those references instead.
-- MySQL cannot roll these statements back, so each may run again after an interruption.

CREATE OR REPLACE SQL SECURITY INVOKER VIEW database_clock AS SELECT CAST(unix_timestamp(now(3)) * 1000 AS SIGNED) AS now_ms;

CREATE TABLE IF NOT EXISTS id_counter (
    name varchar(255) PRIMARY KEY,
    last_id bigint NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS configuration (
    name varchar(255) PRIMARY KEY,
    value mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Jobs

CREATE TABLE IF NOT EXISTS m_batch_business_steps (
    job_name varchar(255) NOT NULL,
    step_name varchar(255) NOT NULL,
    step_order bigint NOT NULL,
    PRIMARY KEY (job_name, step_order)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS batch_job_instance (
    id bigint PRIMARY KEY,
    job_name varchar(255) NOT NULL,
    job_key varchar(255) NOT NULL,
    UNIQUE (job_name, job_key)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS batch_job_execution (
    id bigint PRIMARY KEY,
    instance_id bigint NOT NULL,
    parameters mediumtext NOT NULL,
    status varchar(16) NOT NULL,
    owner varchar(255) NOT NULL,
    lease_until_ms bigint NOT NULL,
    resumable boolean NOT NULL,
    restart_of bigint UNIQUE,
    started_at_ms bigint NOT NULL,
    ended_at_ms bigint,
    error mediumtext,
    INDEX batch_job_execution_by_status (status),
    FOREIGN KEY (instance_id) REFERENCES batch_job_instance (id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS batch_step_execution (
    execution_id bigint NOT NULL,
    step integer NOT NULL,
    name varchar(255) NOT NULL,
    status varchar(16) NOT NULL,
    tally mediumtext NOT NULL,
    started_at_ms bigint NOT NULL,
    ended_at_ms bigint,
    error mediumtext,
    PRIMARY KEY (execution_id, step),
    FOREIGN KEY (execution_id) REFERENCES batch_job_execution (id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS batch_partition (
    execution_id bigint NOT NULL,
    step integer NOT NULL,
    number integer NOT NULL,
    first_id bigint NOT NULL,
    last_id bigint NOT NULL,
    items bigint NOT NULL,
    status varchar(16) NOT NULL,
    owner varchar(255),
    epoch bigint NOT NULL DEFAULT 0,
    failures integer NOT NULL DEFAULT 0,
    lease_until_ms bigint NOT NULL DEFAULT 0,
    checkpoint bigint NOT NULL,
    commits bigint NOT NULL DEFAULT 0,
    tally mediumtext NOT NULL,
    started_at_ms bigint,
    ended_at_ms bigint,
    error mediumtext,
    PRIMARY KEY (execution_id, step, number),
    FOREIGN KEY (execution_id, step) REFERENCES batch_step_execution (execution_id, step),
    INDEX batch_partition_by_status (status)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- What the chunks of a run have found out, until its manager has read it.
CREATE TABLE IF NOT EXISTS batch_note (
    execution_id bigint NOT NULL,
    first_id bigint NOT NULL,
    note mediumtext NOT NULL,
    PRIMARY KEY (execution_id, first_id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS batch_worker (
    owner varchar(255) PRIMARY KEY,
    abilities mediumtext NOT NULL,
    seen_at_ms bigint NOT NULL,
    lease_until_ms bigint NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- One row.
CREATE TABLE IF NOT EXISTS batch_leader (
    id integer PRIMARY KEY,
    owner varchar(255) NOT NULL,
    lease_until_ms bigint NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Catalog

CREATE TABLE IF NOT EXISTS currency (
    code varchar(255) PRIMARY KEY,
    decimals integer NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- In this table and the next five, `details` has all fields, and the other columns copy some for SQL.
CREATE TABLE IF NOT EXISTS gl_account (
    id bigint PRIMARY KEY,
    code varchar(255) NOT NULL UNIQUE,
    name varchar(255) NOT NULL,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS office (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS client (
    id bigint PRIMARY KEY,
    external_id varchar(255) UNIQUE,
    name varchar(255) NOT NULL,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS charge (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS delinquency_range (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS delinquency_bucket (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- A row is one version of the product with its number. None is ever changed.
CREATE TABLE IF NOT EXISTS loan_product (
    id integer PRIMARY KEY,
    number integer NOT NULL,
    name varchar(255) NOT NULL,
    bucket_id integer,
    rules mediumtext NOT NULL,
    accounts mediumtext NOT NULL,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Loans

-- Who and what a loan is. A night does not read it.
CREATE TABLE IF NOT EXISTS loan (
    id bigint PRIMARY KEY,
    external_id varchar(255) UNIQUE,
    client_id bigint,
    borrower varchar(255),
    currency varchar(16) NOT NULL,
    principal bigint NOT NULL,
    disbursed_on date NOT NULL,
    paid_before_import bigint NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Terms, installments and charges, packed. A night reads it, and seldom rewrites it.
CREATE TABLE IF NOT EXISTS loan_schedule (
    loan_id bigint PRIMARY KEY,
    product_id integer NOT NULL,
    packed mediumblob NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- What every night rewrites.
CREATE TABLE IF NOT EXISTS loan_state (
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
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- The key starts with the date, so a night appends to the index however long the history is.
CREATE TABLE IF NOT EXISTS loan_transaction (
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
    PRIMARY KEY (dated_on, id),
    -- In place of a partial index: the rows of a night all land at its one end.
    servicing_of bigint AS (CASE WHEN is_servicing THEN loan_id END) VIRTUAL INVISIBLE,
    INDEX loan_transaction_servicing (servicing_of)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- A debit and its credit. The id is the transaction's times 100, plus a count.
CREATE TABLE IF NOT EXISTS journal_transfer (
    id bigint NOT NULL,
    transaction_id bigint NOT NULL,
    amount bigint NOT NULL,
    dated_on date NOT NULL,
    debit_account_id integer NOT NULL,
    credit_account_id integer NOT NULL,
    currency varchar(16) NOT NULL,
    PRIMARY KEY (dated_on, id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- A debit is positive, a credit negative.
CREATE OR REPLACE SQL SECURITY INVOKER VIEW journal_line AS
SELECT dated_on, transaction_id, debit_account_id AS account_id, currency, amount FROM journal_transfer
UNION ALL
SELECT dated_on, transaction_id, credit_account_id, currency, -amount FROM journal_transfer;

CREATE TABLE IF NOT EXISTS loan_range_change (
    id bigint NOT NULL AUTO_INCREMENT,
    loan_id bigint NOT NULL,
    changed_on date NOT NULL,
    range_id integer,
    PRIMARY KEY (id),
    INDEX loan_range_change_by_loan (loan_id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS loan_set_aside (
    loan_id bigint PRIMARY KEY,
    closing_day date NOT NULL,
    step_name varchar(255) NOT NULL,
    error mediumtext NOT NULL,
    execution_id bigint NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- What makes importing a payment file again harmless.
CREATE TABLE IF NOT EXISTS imported_payment (
    loan_id bigint NOT NULL,
    reference varchar(255) NOT NULL,
    paid_on date NOT NULL,
    amount bigint NOT NULL,
    transaction_id bigint NOT NULL,
    PRIMARY KEY (loan_id, reference)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS loan_tag (
    loan_id bigint NOT NULL,
    tag varchar(255) NOT NULL,
    PRIMARY KEY (loan_id, tag),
    INDEX loan_tag_by_tag (tag, loan_id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- An event that is about no loan has the loan 0.
CREATE TABLE IF NOT EXISTS event_outbox (
    id bigint NOT NULL AUTO_INCREMENT PRIMARY KEY,
    loan_id bigint NOT NULL,
    execution_id bigint,
    raised_at_ms bigint NOT NULL,
    business_date date NOT NULL,
    business_step smallint,
    is_sent boolean NOT NULL,
    name varchar(255) NOT NULL,
    payload mediumtext NOT NULL,
    INDEX event_outbox_by_date (business_date, loan_id),
    INDEX event_outbox_unsent (is_sent, id)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS transaction_external_id (
    external_id varchar(255) PRIMARY KEY,
    transaction_id bigint NOT NULL UNIQUE
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- The tenant's own steps and fields. Tables of later migrations start with dayend_, which no datatable may.

CREATE TABLE IF NOT EXISTS http_step (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS step_settings (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS datatable (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS code (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS code_value (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Operation

CREATE TABLE IF NOT EXISTS app_role (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS app_user (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS app_token (
    id bigint PRIMARY KEY,
    digest varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- Logins to the console.
CREATE TABLE IF NOT EXISTS app_session (
    id bigint PRIMARY KEY,
    digest varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- The audit trail. A result is 1 done, 2 waiting, 4 failed or 5 running.
CREATE TABLE IF NOT EXISTS command_log (
    id bigint NOT NULL AUTO_INCREMENT PRIMARY KEY,
    permission varchar(255) NOT NULL,
    maker varchar(255) NOT NULL,
    maker_id bigint,
    made_at_ms bigint NOT NULL,
    reason mediumtext,
    resource_id bigint,
    payload mediumtext NOT NULL,
    result integer NOT NULL,
    error mediumtext,
    idempotency_key varchar(255),
    reply mediumtext,
    UNIQUE (maker, idempotency_key)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- It has the id of its entry in the audit trail, and that entry's later result: 1 done, 2 waiting, 3 rejected, 4 failed.
CREATE TABLE IF NOT EXISTS change_request (
    id bigint PRIMARY KEY,
    revision bigint NOT NULL,
    result integer NOT NULL,
    state varchar(255) NOT NULL,
    checker varchar(255),
    checker_id bigint,
    subject varchar(255),
    fingerprint varchar(255) UNIQUE,
    wake_at_ms bigint,
    details mediumtext NOT NULL,
    INDEX change_request_by_state (state),
    INDEX change_request_by_wake_at_ms (wake_at_ms)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- The file of an import that waits.
CREATE TABLE IF NOT EXISTS change_file (
    request_id bigint NOT NULL,
    piece integer NOT NULL,
    bytes mediumblob NOT NULL,
    PRIMARY KEY (request_id, piece)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS setting_version (
    subject varchar(255) NOT NULL,
    number bigint NOT NULL,
    details mediumtext NOT NULL,
    PRIMARY KEY (subject, number)
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- The field itself holds the corrected value, and this what imports and steps have said since.
CREATE TABLE IF NOT EXISTS correction (
    loan_id bigint NOT NULL,
    field varchar(255) NOT NULL,
    details mediumtext NOT NULL,
    PRIMARY KEY (loan_id, field)
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS approval_policy (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL UNIQUE,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS delegation (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS mail_outbox (
    id bigint PRIMARY KEY,
    name varchar(255) NOT NULL,
    details mediumtext NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

-- A job is running while it has an owner.
CREATE TABLE IF NOT EXISTS job_schedule (
    id integer PRIMARY KEY,
    name varchar(255) NOT NULL,
    cron varchar(255) NOT NULL,
    active boolean NOT NULL,
    due_at_ms bigint,
    runs bigint NOT NULL,
    owner varchar(255),
    lease_until_ms bigint NOT NULL
) ENGINE InnoDB COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS job_run (
    job_id integer NOT NULL,
    version bigint NOT NULL,
    is_scheduled boolean NOT NULL,
    started_at_ms bigint NOT NULL,
    ended_at_ms bigint,
    error mediumtext,
    PRIMARY KEY (job_id, version)
) ENGINE InnoDB COLLATE utf8mb4_bin;

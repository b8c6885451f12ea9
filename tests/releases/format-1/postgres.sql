SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);
CREATE TABLE public.app_role (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.app_session (
    id bigint NOT NULL,
    digest text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.app_token (
    id bigint NOT NULL,
    digest text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.app_user (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.approval_policy (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.batch_job_execution (
    id bigint NOT NULL,
    instance_id bigint NOT NULL,
    parameters text NOT NULL,
    status text NOT NULL,
    owner text NOT NULL,
    lease_until_ms bigint NOT NULL,
    resumable boolean NOT NULL,
    restart_of bigint,
    started_at_ms bigint NOT NULL,
    ended_at_ms bigint,
    error text
);
CREATE TABLE public.batch_job_instance (
    id bigint NOT NULL,
    job_name text NOT NULL,
    job_key text NOT NULL
);
CREATE TABLE public.batch_leader (
    id integer NOT NULL,
    owner text NOT NULL,
    lease_until_ms bigint NOT NULL
);
CREATE TABLE public.batch_note (
    execution_id bigint NOT NULL,
    first_id bigint NOT NULL,
    note text NOT NULL
);
CREATE TABLE public.batch_partition (
    execution_id bigint NOT NULL,
    step integer NOT NULL,
    number integer NOT NULL,
    first_id bigint NOT NULL,
    last_id bigint NOT NULL,
    items bigint NOT NULL,
    status text NOT NULL,
    owner text,
    epoch bigint DEFAULT 0 NOT NULL,
    failures integer DEFAULT 0 NOT NULL,
    lease_until_ms bigint DEFAULT 0 NOT NULL,
    checkpoint bigint NOT NULL,
    commits bigint DEFAULT 0 NOT NULL,
    tally text NOT NULL,
    started_at_ms bigint,
    ended_at_ms bigint,
    error text
);
CREATE TABLE public.batch_step_execution (
    execution_id bigint NOT NULL,
    step integer NOT NULL,
    name text NOT NULL,
    status text NOT NULL,
    tally text NOT NULL,
    started_at_ms bigint NOT NULL,
    ended_at_ms bigint,
    error text
);
CREATE TABLE public.batch_worker (
    owner text NOT NULL,
    abilities text NOT NULL,
    seen_at_ms bigint NOT NULL,
    lease_until_ms bigint NOT NULL
);
CREATE TABLE public.change_file (
    request_id bigint NOT NULL,
    piece integer NOT NULL,
    bytes bytea NOT NULL
);
CREATE TABLE public.change_request (
    id bigint NOT NULL,
    revision bigint NOT NULL,
    result integer NOT NULL,
    state text NOT NULL COLLATE pg_catalog."C",
    checker text COLLATE pg_catalog."C",
    checker_id bigint,
    subject text COLLATE pg_catalog."C",
    fingerprint text COLLATE pg_catalog."C",
    wake_at_ms bigint,
    details text NOT NULL
);
CREATE TABLE public.charge (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.client (
    id bigint NOT NULL,
    external_id text COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.code (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.code_value (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.command_log (
    id bigint NOT NULL,
    permission text NOT NULL COLLATE pg_catalog."C",
    maker text NOT NULL COLLATE pg_catalog."C",
    maker_id bigint,
    made_at_ms bigint NOT NULL,
    reason text,
    resource_id bigint,
    payload text NOT NULL,
    result integer NOT NULL,
    error text,
    idempotency_key text COLLATE pg_catalog."C",
    reply text
);
ALTER TABLE public.command_log ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.command_log_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.configuration (
    name text NOT NULL,
    value text NOT NULL
);
CREATE TABLE public.correction (
    loan_id bigint NOT NULL,
    field text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.currency (
    code text NOT NULL COLLATE pg_catalog."C",
    decimals integer NOT NULL
);
CREATE VIEW public.database_clock AS
 SELECT ((EXTRACT(epoch FROM clock_timestamp()) * (1000)::numeric))::bigint AS now_ms;
CREATE TABLE public.datatable (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.delegation (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.delinquency_bucket (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.delinquency_range (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.event_outbox (
    id bigint NOT NULL,
    loan_id bigint NOT NULL,
    execution_id bigint,
    raised_at_ms bigint NOT NULL,
    business_date date NOT NULL,
    business_step smallint,
    is_sent boolean NOT NULL,
    name text NOT NULL,
    payload text NOT NULL
);
ALTER TABLE public.event_outbox ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.event_outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.gl_account (
    id bigint NOT NULL,
    code text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.http_step (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.id_counter (
    name text NOT NULL,
    last_id bigint NOT NULL
);
CREATE TABLE public.imported_payment (
    loan_id bigint NOT NULL,
    reference text NOT NULL COLLATE pg_catalog."C",
    paid_on date NOT NULL,
    amount bigint NOT NULL,
    transaction_id bigint NOT NULL
);
CREATE TABLE public.job_run (
    job_id integer NOT NULL,
    version bigint NOT NULL,
    is_scheduled boolean NOT NULL,
    started_at_ms bigint NOT NULL,
    ended_at_ms bigint,
    error text
);
CREATE TABLE public.job_schedule (
    id integer NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    cron text NOT NULL COLLATE pg_catalog."C",
    active boolean NOT NULL,
    due_at_ms bigint,
    runs bigint NOT NULL,
    owner text COLLATE pg_catalog."C",
    lease_until_ms bigint NOT NULL
);
CREATE TABLE public.journal_transfer (
    id bigint NOT NULL,
    transaction_id bigint NOT NULL,
    amount bigint NOT NULL,
    dated_on date NOT NULL,
    debit_account_id integer NOT NULL,
    credit_account_id integer NOT NULL,
    currency text NOT NULL
);
CREATE VIEW public.journal_line AS
 SELECT journal_transfer.dated_on,
    journal_transfer.transaction_id,
    journal_transfer.debit_account_id AS account_id,
    journal_transfer.currency,
    journal_transfer.amount
   FROM public.journal_transfer
UNION ALL
 SELECT journal_transfer.dated_on,
    journal_transfer.transaction_id,
    journal_transfer.credit_account_id AS account_id,
    journal_transfer.currency,
    (- journal_transfer.amount) AS amount
   FROM public.journal_transfer;
CREATE TABLE public.loan (
    id bigint NOT NULL,
    external_id text COLLATE pg_catalog."C",
    client_id bigint,
    borrower text,
    currency text NOT NULL,
    principal bigint NOT NULL,
    disbursed_on date NOT NULL,
    paid_before_import bigint NOT NULL
);
CREATE TABLE public.loan_product (
    id integer NOT NULL,
    number integer NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    bucket_id integer,
    rules text NOT NULL,
    accounts text NOT NULL,
    details text NOT NULL
);
CREATE TABLE public.loan_range_change (
    id bigint NOT NULL,
    loan_id bigint NOT NULL,
    changed_on date NOT NULL,
    range_id integer
);
ALTER TABLE public.loan_range_change ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.loan_range_change_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.loan_schedule (
    loan_id bigint NOT NULL,
    product_id integer NOT NULL,
    packed bytea NOT NULL
)
WITH (fillfactor='80');
CREATE TABLE public.loan_set_aside (
    loan_id bigint NOT NULL,
    closing_day date NOT NULL,
    step_name text NOT NULL,
    error text NOT NULL,
    execution_id bigint NOT NULL
);
CREATE TABLE public.loan_state (
    loan_id bigint NOT NULL,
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
)
WITH (fillfactor='45');
CREATE TABLE public.loan_tag (
    loan_id bigint NOT NULL,
    tag text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.loan_transaction (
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
    is_servicing boolean NOT NULL
);
CREATE TABLE public.m_batch_business_steps (
    job_name text NOT NULL,
    step_name text NOT NULL,
    step_order bigint NOT NULL
);
CREATE TABLE public.mail_outbox (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.office (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.scoring (
    loan_id bigint NOT NULL,
    grade text,
    score numeric(19,6)
);
CREATE TABLE public.setting_version (
    subject text NOT NULL COLLATE pg_catalog."C",
    number bigint NOT NULL,
    details text NOT NULL
);
CREATE TABLE public.step_settings (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    details text NOT NULL
);
CREATE TABLE public.transaction_external_id (
    external_id text NOT NULL COLLATE pg_catalog."C",
    transaction_id bigint NOT NULL
);
CREATE TABLE public.visits (
    id bigint NOT NULL,
    client_id bigint NOT NULL,
    at timestamp without time zone,
    day date,
    channel_cd_via bigint,
    met boolean,
    minutes bigint,
    ticket character varying(20)
);
ALTER TABLE public.visits ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.visits_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO public._sqlx_migrations VALUES (1, 'book and jobs', '2026-12-24 10:36:16.965482+00', true, '\x2682340d43cb95109fac3f575ede687c27d74abb11c3e2f500bb3ef39efedaff50373ab27b651e69e918ff6f49b2dc09', 258869568);
INSERT INTO public.app_role VALUES (1, 'Super user', '{"format":1,"name":"Super user","permissions":["ALL_FUNCTIONS"]}');
INSERT INTO public.app_role VALUES (2, 'Reader', '{"format":1,"name":"Reader","permissions":["ALL_FUNCTIONS_READ"]}');
INSERT INTO public.app_role VALUES (3, 'risk', '{"format":1,"description":"Checks losses","name":"risk","permissions":["ALL_FUNCTIONS_READ","CHECKER_SUPER_USER"]}');
INSERT INTO public.app_session VALUES (1, 'CyHhhGtLyyH9mA_rbobfByfHYJQQbBKtN01nZZsNdXE', '{"format":1,"digest":"CyHhhGtLyyH9mA_rbobfByfHYJQQbBKtN01nZZsNdXE","expiresAt":"2026-12-24T22:36:28.546196385Z","passwordDigest":"l6iOAeT8LC6eQXk9wvwQdDs2o2neoyHlUXbVwQZpg0w","user":2}');
INSERT INTO public.app_token VALUES (1, 'uCpeVD-iPn3M6lpGbfFkOQolroFn-zWzmq5fNro80fA', '{"format":1,"digest":"uCpeVD-iPn3M6lpGbfFkOQolroFn-zWzmq5fNro80fA","expiresAt":null,"label":"reports","user":1}');
INSERT INTO public.app_user VALUES (1, 'admin', '{"format":1,"disabled":false,"email":null,"firstname":null,"lastname":null,"passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$Idt3XIRbIwNYcN1ApeTc5Q$Yermvs159FC2DKftXzcBDiYGBQqes15K7WviRxwNjak","roles":[1],"username":"admin"}');
INSERT INTO public.app_user VALUES (2, 'first', '{"format":1,"disabled":false,"email":"first@example.com","firstname":"First","lastname":"Checker","passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$ihsoQZG6RgjYzo5M9hIcXQ$ozkEjd620aEi/GFr/dfQsCHDZu2XMaNglECOHOLJHkc","roles":[3],"username":"first"}');
INSERT INTO public.app_user VALUES (3, 'second', '{"format":1,"disabled":false,"email":null,"firstname":null,"lastname":null,"passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$ioqyCct0VG/tFvHe4kGNHQ$QOf3ETkxCc9qKMeJ3Mox6sq4hdrgEig8InkCnt//rVc","roles":[3],"username":"second"}');
INSERT INTO public.app_user VALUES (4, 'gone', '{"format":1,"disabled":true,"email":null,"firstname":null,"lastname":null,"passwordHash":"$argon2id$v=19$m=19456,t=2,p=1$gfKK7SR+5DcOP/w5Hxwgiw$BdieGCUY6ngqcRnUVQGgPEvevErE30PrmIMLPmzoFms","roles":[3],"username":"gone"}');
INSERT INTO public.approval_policy VALUES (1, 'losses', '{"format":1,"deadline":{"remindEverySeconds":null,"seconds":4000000000,"then":"escalate","to":[{"allPermissions":[],"anyPermission":[],"count":1,"role":"risk","samePermission":false,"users":[]}]},"guardedFields":[],"makerSigns":false,"name":"losses","priority":1,"stages":[{"needs":[{"allPermissions":[],"anyPermission":[],"count":1,"role":"risk","samePermission":false,"users":["first","second"]}]},{"needs":[{"allPermissions":[],"anyPermission":["CHECKER_SUPER_USER"],"count":1,"role":null,"samePermission":false,"users":[]}]}],"task":"WRITEOFF_LOAN","when":{"field":"amount","op":">","value":100}}');
INSERT INTO public.batch_job_execution VALUES (1, 1, '{"format":1,"chain":["APPLY_CHARGE_TO_OVERDUE_LOANS","LOAN_DELINQUENCY_CLASSIFICATION","CHECK_LOAN_REPAYMENT_DUE","CHECK_LOAN_REPAYMENT_OVERDUE","CHECK_DUE_INSTALLMENTS","UPDATE_LOAN_ARREARS_AGING","ADD_PERIODIC_ACCRUAL_ENTRIES","BUY_DOWN_FEE_AMORTIZATION","LOAN_INTEREST_RECALCULATION"],"selection":{"scope":"all","through":"2024-01-29"},"settings":{"charge-off-after-days":180,"close-repaid-tolerance":0,"days-after-repayment-is-overdue":1,"days-before-repayment-is-due":1,"penalty-wait-period":2},"versions":{"chain":1}}', 'COMPLETED', 'host:15948:8f269ecbc9995a', 1798108610219, false, NULL, 1798108580219, 1798108580308, NULL);
INSERT INTO public.batch_job_execution VALUES (2, 2, '{"format":1,"chain":["APPLY_PENALTY_FOR_OVERDUE_LOANS","LOAN_DELINQUENCY_CLASSIFICATION","CHECK_LOAN_REPAYMENT_DUE","CHECK_LOAN_REPAYMENT_OVERDUE","CHECK_DUE_INSTALLMENTS","UPDATE_LOAN_ARREARS_AGING","ADD_PERIODIC_ACCRUAL_ENTRIES","BUY_DOWN_FEE_AMORTIZATION","LOAN_INTEREST_RECALCULATION","CLOSE_REPAID_LOANS","CHARGE_OFF_DELINQUENT_LOANS","LOAN_TAGGING","TAX"],"httpSteps":[{"concurrency":4,"datatables":["scoring"],"description":null,"name":"TAX","retries":3,"safeToRehearse":false,"timeoutSeconds":30,"url":"http://127.0.0.1:34601/"}],"selection":{"scope":"all","through":"2024-01-30"},"settings":{"charge-off-after-days":180,"close-repaid-tolerance":5,"days-after-repayment-is-overdue":1,"days-before-repayment-is-due":1,"penalty-wait-period":2},"stepSettings":{"LOAN_TAGGING":{"rules":[{"tag":"watch","when":{"all":[{"field":"scoring.grade","op":"in","value":["D","E","F","G"]},{"field":"pastDueDays","op":">","value":0}]}}]}},"versions":{"chain":2,"http-step:TAX":1,"setting:close-repaid-tolerance":2,"step-settings:LOAN_TAGGING":2}}', 'COMPLETED', 'host:16081:8f269ea7ec8c8d', 1798108612714, false, NULL, 1798108582714, 1798108582901, NULL);
INSERT INTO public.batch_job_execution VALUES (4, 4, '{"format":1,"chain":["APPLY_PENALTY_FOR_OVERDUE_LOANS","LOAN_DELINQUENCY_CLASSIFICATION","CHECK_LOAN_REPAYMENT_DUE","CHECK_LOAN_REPAYMENT_OVERDUE","CHECK_DUE_INSTALLMENTS","UPDATE_LOAN_ARREARS_AGING","ADD_PERIODIC_ACCRUAL_ENTRIES","BUY_DOWN_FEE_AMORTIZATION","LOAN_INTEREST_RECALCULATION","CLOSE_REPAID_LOANS","CHARGE_OFF_DELINQUENT_LOANS","LOAN_TAGGING","TAX"],"httpSteps":[{"concurrency":4,"datatables":["scoring"],"description":null,"name":"TAX","retries":3,"safeToRehearse":false,"timeoutSeconds":30,"url":"http://127.0.0.1:34601/"}],"selection":{"scope":"all","through":"2024-02-01"},"settings":{"charge-off-after-days":180,"close-repaid-tolerance":5,"days-after-repayment-is-overdue":1,"days-before-repayment-is-due":1,"penalty-wait-period":2},"stepSettings":{"LOAN_TAGGING":{"rules":[{"tag":"watch","when":{"all":[{"field":"scoring.grade","op":"in","value":["D","E","F","G"]},{"field":"pastDueDays","op":">","value":0}]}}]}},"versions":{"chain":2,"http-step:TAX":1,"setting:close-repaid-tolerance":2,"step-settings:LOAN_TAGGING":2}}', 'COMPLETED', 'host:16214:8f269e9ee0f8d2', 1798108615328, false, NULL, 1798108585328, 1798108585477, NULL);
INSERT INTO public.batch_job_execution VALUES (3, 3, '{"format":1,"chain":["APPLY_PENALTY_FOR_OVERDUE_LOANS","LOAN_DELINQUENCY_CLASSIFICATION","CHECK_LOAN_REPAYMENT_DUE","CHECK_LOAN_REPAYMENT_OVERDUE","CHECK_DUE_INSTALLMENTS","UPDATE_LOAN_ARREARS_AGING","ADD_PERIODIC_ACCRUAL_ENTRIES","BUY_DOWN_FEE_AMORTIZATION","LOAN_INTEREST_RECALCULATION","CLOSE_REPAID_LOANS","CHARGE_OFF_DELINQUENT_LOANS","LOAN_TAGGING","TAX"],"httpSteps":[{"concurrency":4,"datatables":["scoring"],"description":null,"name":"TAX","retries":3,"safeToRehearse":false,"timeoutSeconds":30,"url":"http://127.0.0.1:34601/"}],"selection":{"scope":"all","through":"2024-01-31"},"settings":{"charge-off-after-days":180,"close-repaid-tolerance":5,"days-after-repayment-is-overdue":1,"days-before-repayment-is-due":1,"penalty-wait-period":2},"stepSettings":{"LOAN_TAGGING":{"rules":[{"tag":"watch","when":{"all":[{"field":"scoring.grade","op":"in","value":["D","E","F","G"]},{"field":"pastDueDays","op":">","value":0}]}}]}},"versions":{"chain":2,"http-step:TAX":1,"setting:close-repaid-tolerance":2,"step-settings:LOAN_TAGGING":2}}', 'COMPLETED', 'host:16081:8f269e657f688d', 1798108612936, false, NULL, 1798108582936, 1798108583048, NULL);
INSERT INTO public.batch_job_execution VALUES (5, 5, '{"format":1,"chain":["APPLY_PENALTY_FOR_OVERDUE_LOANS","LOAN_DELINQUENCY_CLASSIFICATION","CHECK_LOAN_REPAYMENT_DUE","CHECK_LOAN_REPAYMENT_OVERDUE","CHECK_DUE_INSTALLMENTS","UPDATE_LOAN_ARREARS_AGING","ADD_PERIODIC_ACCRUAL_ENTRIES","BUY_DOWN_FEE_AMORTIZATION","LOAN_INTEREST_RECALCULATION","CLOSE_REPAID_LOANS","CHARGE_OFF_DELINQUENT_LOANS","LOAN_TAGGING","TAX"],"httpSteps":[{"concurrency":4,"datatables":["scoring"],"description":null,"name":"TAX","retries":3,"safeToRehearse":false,"timeoutSeconds":30,"url":"http://127.0.0.1:34601/"}],"selection":{"scope":"all","through":"2024-02-02"},"settings":{"charge-off-after-days":180,"close-repaid-tolerance":5,"days-after-repayment-is-overdue":1,"days-before-repayment-is-due":1,"penalty-wait-period":2},"stepSettings":{"LOAN_TAGGING":{"rules":[{"tag":"watch","when":{"all":[{"field":"scoring.grade","op":"in","value":["D","E","F","G"]},{"field":"pastDueDays","op":">","value":0}]}}]}},"versions":{"chain":2,"http-step:TAX":1,"setting:close-repaid-tolerance":2,"step-settings:LOAN_TAGGING":2}}', 'COMPLETED', 'host:16214:8f269ee5011056', 1798108615509, false, NULL, 1798108585509, 1798108585613, NULL);
INSERT INTO public.batch_job_execution VALUES (6, 6, '{"format":1,"chain":["APPLY_PENALTY_FOR_OVERDUE_LOANS","LOAN_DELINQUENCY_CLASSIFICATION","CHECK_LOAN_REPAYMENT_DUE","CHECK_LOAN_REPAYMENT_OVERDUE","CHECK_DUE_INSTALLMENTS","UPDATE_LOAN_ARREARS_AGING","ADD_PERIODIC_ACCRUAL_ENTRIES","BUY_DOWN_FEE_AMORTIZATION","LOAN_INTEREST_RECALCULATION","CLOSE_REPAID_LOANS","CHARGE_OFF_DELINQUENT_LOANS","LOAN_TAGGING","TAX"],"httpSteps":[{"concurrency":4,"datatables":["scoring"],"description":null,"name":"TAX","retries":3,"safeToRehearse":false,"timeoutSeconds":30,"url":"http://127.0.0.1:34601/"}],"selection":{"scope":{"loans":[1]},"through":"2024-02-02"},"settings":{"charge-off-after-days":180,"close-repaid-tolerance":5,"days-after-repayment-is-overdue":1,"days-before-repayment-is-due":1,"penalty-wait-period":2},"stepSettings":{"LOAN_TAGGING":{"rules":[{"tag":"watch","when":{"all":[{"field":"scoring.grade","op":"in","value":["D","E","F","G"]},{"field":"pastDueDays","op":">","value":0}]}}]}},"versions":{"chain":2,"http-step:TAX":1,"setting:close-repaid-tolerance":2,"step-settings:LOAN_TAGGING":2}}', 'COMPLETED', 'host:16228:8f269e4bbde961', 1798108615794, false, NULL, 1798108585794, 1798108585817, NULL);
INSERT INTO public.batch_job_execution VALUES (7, 7, '{"format":1,"current":{"chain":["APPLY_PENALTY_FOR_OVERDUE_LOANS","LOAN_DELINQUENCY_CLASSIFICATION","CHECK_LOAN_REPAYMENT_DUE","CHECK_LOAN_REPAYMENT_OVERDUE","CHECK_DUE_INSTALLMENTS","UPDATE_LOAN_ARREARS_AGING","ADD_PERIODIC_ACCRUAL_ENTRIES","BUY_DOWN_FEE_AMORTIZATION","LOAN_INTEREST_RECALCULATION","CLOSE_REPAID_LOANS","CHARGE_OFF_DELINQUENT_LOANS","LOAN_TAGGING"],"selection":{"scope":"all","through":"2024-02-03"},"settings":{"charge-off-after-days":180,"close-repaid-tolerance":5,"days-after-repayment-is-overdue":1,"days-before-repayment-is-due":1,"penalty-wait-period":2},"stepSettings":{"LOAN_TAGGING":{"rules":[{"tag":"watch","when":{"all":[{"field":"scoring.grade","op":"in","value":["D","E","F","G"]},{"field":"pastDueDays","op":">","value":0}]}}]}},"versions":{"chain":3,"setting:close-repaid-tolerance":2,"step-settings:LOAN_TAGGING":2}},"proposed":{"chain":["REMINDER_FEE"],"selection":{"scope":"all","through":"2024-02-03"},"settings":{"charge-off-after-days":180,"close-repaid-tolerance":5,"days-after-repayment-is-overdue":1,"days-before-repayment-is-due":1,"penalty-wait-period":2},"versions":{}}}', 'COMPLETED', 'host:16295:8f269ec4b02d48', 1798108589667, false, NULL, 1798108586667, 1798108586961, NULL);
INSERT INTO public.batch_job_execution VALUES (8, 8, '{"format":1,"chain":["APPLY_PENALTY_FOR_OVERDUE_LOANS","LOAN_DELINQUENCY_CLASSIFICATION","CHECK_LOAN_REPAYMENT_DUE","CHECK_LOAN_REPAYMENT_OVERDUE","CHECK_DUE_INSTALLMENTS","UPDATE_LOAN_ARREARS_AGING","ADD_PERIODIC_ACCRUAL_ENTRIES","BUY_DOWN_FEE_AMORTIZATION","LOAN_INTEREST_RECALCULATION","CLOSE_REPAID_LOANS","CHARGE_OFF_DELINQUENT_LOANS","LOAN_TAGGING"],"selection":{"scope":"all","through":"2024-02-03"},"settings":{"charge-off-after-days":180,"close-repaid-tolerance":5,"days-after-repayment-is-overdue":1,"days-before-repayment-is-due":1,"penalty-wait-period":2},"stepSettings":{"LOAN_TAGGING":{"rules":[{"tag":"watch","when":{"all":[{"field":"scoring.grade","op":"in","value":["D","E","F","G"]},{"field":"pastDueDays","op":">","value":0}]}}]}},"versions":{"chain":3,"setting:close-repaid-tolerance":2,"step-settings:LOAN_TAGGING":2}}', 'STARTED', 'host:16302:8f269e5f6ed775', 1798108590106, false, NULL, 1798108587106, NULL, NULL);
INSERT INTO public.batch_job_instance VALUES (1, 'LOAN_CLOSE_OF_BUSINESS', '2024-01-29');
INSERT INTO public.batch_job_instance VALUES (2, 'LOAN_CLOSE_OF_BUSINESS', '2024-01-30');
INSERT INTO public.batch_job_instance VALUES (3, 'LOAN_CLOSE_OF_BUSINESS', '2024-01-31');
INSERT INTO public.batch_job_instance VALUES (4, 'LOAN_CLOSE_OF_BUSINESS', '2024-02-01');
INSERT INTO public.batch_job_instance VALUES (5, 'LOAN_CLOSE_OF_BUSINESS', '2024-02-02');
INSERT INTO public.batch_job_instance VALUES (6, 'LOAN_COB', '2024-02-02');
INSERT INTO public.batch_job_instance VALUES (7, 'LOAN_COB_REHEARSAL', '2024-02-03');
INSERT INTO public.batch_job_instance VALUES (8, 'LOAN_CLOSE_OF_BUSINESS', '2024-02-03');
INSERT INTO public.batch_leader VALUES (1, 'host:15817:8f269e9a9a935b', 1798108617397);
INSERT INTO public.batch_note VALUES (7, 1, '{"format":1,"current":{"tally":{"done":21,"setAside":0,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":352,"postings":2,"events":2,"amounts":{"EUR":38.56}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":58,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":21,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":18,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":18,"postings":0,"events":0,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":31,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":177,"postings":14,"events":0,"amounts":{"EUR":1154.95,"KWD":0.433,"USD":6.29}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":34,"postings":1,"events":1,"amounts":{"EUR":0.55}},{"name":"LOAN_INTEREST_RECALCULATION","micros":30,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":33,"postings":0,"events":0,"amounts":{}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":31,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":300,"postings":0,"events":0,"amounts":{}}]},"accounts":[[[3,"EUR"],[1116.39,0.00]],[[7,"EUR"],[0.00,1116.39]],[[3,"USD"],[6.29,0.00]],[[7,"USD"],[0.00,6.29]],[[10,"EUR"],[0.55,0.00]],[[15,"EUR"],[0.00,0.55]],[[3,"KWD"],[0.433,0.000]],[[7,"KWD"],[0.000,0.433]],[[5,"EUR"],[38.56,0.00]],[[9,"EUR"],[0.00,38.56]]],"range_moves":[],"first_unclosed":[],"left_out":[]},"proposed":{"tally":{"done":21,"setAside":0,"behind":0,"businessSteps":[{"name":"REMINDER_FEE","micros":296,"postings":4,"events":8,"amounts":{"EUR":15.00,"USD":5.00}}]},"accounts":[],"range_moves":[],"first_unclosed":[],"left_out":[]},"differing":14,"most_different":[{"loanId":14,"current":{"status":"active","booked":1111.11,"outstanding":309282.29,"range":null,"tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":309282.29,"range":null,"tags":[],"error":null}},{"loanId":24,"current":{"status":"active","booked":19.66,"outstanding":790.80,"range":"any","tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":771.27,"range":"any","tags":[],"error":null}},{"loanId":19,"current":{"status":"active","booked":19.16,"outstanding":780.30,"range":"any","tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":761.27,"range":"any","tags":[],"error":null}},{"loanId":12,"current":{"status":"active","booked":1.66,"outstanding":10115.64,"range":"1-30","tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":10120.64,"range":"1-30","tags":["reminded"],"error":null}},{"loanId":2,"current":{"status":"active","booked":0.68,"outstanding":3432.36,"range":"1-30","tags":["reported"],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":3437.36,"range":"1-30","tags":["reminded","reported"],"error":null}},{"loanId":26,"current":{"status":"active","booked":5.61,"outstanding":612.04,"range":null,"tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":612.04,"range":null,"tags":[],"error":null}},{"loanId":3,"current":{"status":"active","booked":0.26,"outstanding":1264.88,"range":"1-30","tags":["watch"],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":1269.88,"range":"1-30","tags":["reminded","watch"],"error":null}},{"loanId":18,"current":{"status":"active","booked":0.26,"outstanding":819.57,"range":"1-30","tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":824.57,"range":"1-30","tags":["reminded"],"error":null}},{"loanId":11,"current":{"status":"active","booked":2.31,"outstanding":10200.67,"range":"1-30","tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":10200.67,"range":"1-30","tags":[],"error":null}},{"loanId":5,"current":{"status":"active","booked":0.69,"outstanding":951.69,"range":"1-30","tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":951.69,"range":"1-30","tags":[],"error":null}},{"loanId":10,"current":{"status":"active","booked":0.433,"outstanding":949.308,"range":"1-30","tags":[],"error":null},"proposed":{"status":"active","booked":0.000,"outstanding":949.308,"range":"1-30","tags":[],"error":null}},{"loanId":1,"current":{"status":"active","booked":0.27,"outstanding":818.55,"range":null,"tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":818.55,"range":null,"tags":[],"error":null}},{"loanId":4,"current":{"status":"active","booked":0.11,"outstanding":367.24,"range":null,"tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":367.24,"range":null,"tags":[],"error":null}},{"loanId":15,"current":{"status":"active","booked":0.01,"outstanding":151.32,"range":"1-30","tags":[],"error":null},"proposed":{"status":"active","booked":0.00,"outstanding":151.32,"range":"1-30","tags":[],"error":null}}]}');
INSERT INTO public.batch_partition VALUES (3, 1, 1, 1, 25, 22, 'COMPLETED', 'host:16081:8f269e7f0341ea', 1, 0, 1798108612957, 25, 1, '{"format":1,"done":22,"setAside":0,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":70,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":48,"postings":0,"events":1,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":32,"postings":0,"events":9,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":19,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":44,"postings":0,"events":1,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":27,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":153,"postings":17,"events":0,"amounts":{"EUR":1118.77,"KWD":0.433,"USD":0.68}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":42,"postings":3,"events":3,"amounts":{"EUR":2.96}},{"name":"LOAN_INTEREST_RECALCULATION","micros":33,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":32,"postings":0,"events":0,"amounts":{}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":28,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":223,"postings":0,"events":0,"amounts":{}},{"name":"TAX","micros":14364,"postings":1,"events":3,"amounts":{"USD":1.25}}]}', 1798108582957, 1798108583027, NULL);
INSERT INTO public.batch_partition VALUES (1, 1, 1, 1, 25, 24, 'COMPLETED', 'host:15948:8f269e11970ace', 1, 0, 1798108610242, 25, 1, '{"format":1,"done":24,"setAside":0,"behind":0,"businessSteps":[{"name":"APPLY_CHARGE_TO_OVERDUE_LOANS","micros":125,"postings":3,"events":3,"amounts":{"EUR":43.80}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":34,"postings":0,"events":5,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":16,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":15,"postings":0,"events":1,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":15,"postings":0,"events":1,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":20,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":116,"postings":21,"events":0,"amounts":{"EUR":31445.35,"KWD":13.868,"USD":37.50}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":34,"postings":3,"events":3,"amounts":{"EUR":29.84}},{"name":"LOAN_INTEREST_RECALCULATION","micros":32,"postings":0,"events":0,"amounts":{}}]}', 1798108580242, 1798108580291, NULL);
INSERT INTO public.batch_partition VALUES (2, 1, 1, 1, 25, 23, 'COMPLETED', 'host:16081:8f269e7f0341ea', 1, 0, 1798108612756, 25, 1, '{"format":1,"done":23,"setAside":0,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":148,"postings":1,"events":1,"amounts":{"KWD":6.003}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":49,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":25,"postings":0,"events":1,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":24,"postings":0,"events":1,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":20,"postings":0,"events":0,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":32,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":271,"postings":19,"events":0,"amounts":{"EUR":1110.21,"KWD":13.437,"USD":0.68}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":54,"postings":3,"events":3,"amounts":{"EUR":2.97}},{"name":"LOAN_INTEREST_RECALCULATION","micros":34,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":100,"postings":2,"events":2,"amounts":{"EUR":12.88}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":28,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":370,"postings":0,"events":1,"amounts":{}},{"name":"TAX","micros":22143,"postings":0,"events":0,"amounts":{}}]}', 1798108582756, 1798108582880, NULL);
INSERT INTO public.batch_partition VALUES (5, 1, 1, 1, 26, 21, 'COMPLETED', 'host:16214:8f269eb0941856', 1, 0, 1798108615528, 26, 1, '{"format":1,"done":20,"setAside":1,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":75,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":57,"postings":0,"events":2,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":22,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":24,"postings":0,"events":6,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":17,"postings":0,"events":0,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":31,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":194,"postings":13,"events":0,"amounts":{"EUR":1116.41,"KWD":0.433,"USD":0.67}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":42,"postings":1,"events":1,"amounts":{"EUR":0.55}},{"name":"LOAN_INTEREST_RECALCULATION","micros":35,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":31,"postings":0,"events":0,"amounts":{}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":30,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":247,"postings":0,"events":0,"amounts":{}},{"name":"TAX","micros":14798,"postings":0,"events":0,"amounts":{}}]}', 1798108585528, 1798108585591, NULL);
INSERT INTO public.batch_partition VALUES (4, 1, 1, 1, 26, 21, 'COMPLETED', 'host:16214:8f269eb0941856', 1, 0, 1798108615353, 26, 1, '{"format":1,"done":20,"setAside":1,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":91,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":52,"postings":0,"events":4,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":21,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":20,"postings":0,"events":1,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":29,"postings":0,"events":6,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":30,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":155,"postings":12,"events":0,"amounts":{"EUR":1110.70,"KWD":0.434,"USD":1.93}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":38,"postings":1,"events":1,"amounts":{"EUR":-3.31}},{"name":"LOAN_INTEREST_RECALCULATION","micros":34,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":30,"postings":0,"events":0,"amounts":{}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":27,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":263,"postings":0,"events":1,"amounts":{}},{"name":"TAX","micros":16179,"postings":0,"events":0,"amounts":{}}]}', 1798108585353, 1798108585451, NULL);
INSERT INTO public.batch_partition VALUES (7, 1, 1, 1, 26, 21, 'COMPLETED', 'host:16284:8f269ea712d66d', 1, 0, 1798108589837, 26, 1, '{"format":1,"done":21,"setAside":0,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":352,"postings":2,"events":2,"amounts":{"EUR":38.56}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":58,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":21,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":18,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":18,"postings":0,"events":0,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":31,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":177,"postings":14,"events":0,"amounts":{"EUR":1154.95,"KWD":0.433,"USD":6.29}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":34,"postings":1,"events":1,"amounts":{"EUR":0.55}},{"name":"LOAN_INTEREST_RECALCULATION","micros":30,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":33,"postings":0,"events":0,"amounts":{}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":31,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":300,"postings":0,"events":0,"amounts":{}}]}', 1798108586837, 1798108586945, NULL);
INSERT INTO public.batch_partition VALUES (8, 1, 2, 6, 12, 4, 'WAITING', NULL, 0, 0, 0, 5, 0, '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', NULL, NULL, NULL);
INSERT INTO public.batch_partition VALUES (8, 1, 3, 13, 16, 4, 'WAITING', NULL, 0, 0, 0, 12, 0, '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', NULL, NULL, NULL);
INSERT INTO public.batch_partition VALUES (8, 1, 4, 17, 22, 4, 'WAITING', NULL, 0, 0, 0, 16, 0, '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', NULL, NULL, NULL);
INSERT INTO public.batch_partition VALUES (8, 1, 5, 23, 26, 4, 'WAITING', NULL, 0, 0, 0, 22, 0, '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', NULL, NULL, NULL);
INSERT INTO public.batch_partition VALUES (8, 1, 1, 1, 5, 5, 'STARTED', 'host:16302:8f269e17a981fc', 1, 0, 1798108590160, 2, 1, '{"format":1,"done":2,"setAside":0,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":24,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":17,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":5,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":4,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":3,"postings":0,"events":0,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":5,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":55,"postings":2,"events":0,"amounts":{"EUR":0.27,"USD":0.68}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":2,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_INTEREST_RECALCULATION","micros":1,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":6,"postings":0,"events":0,"amounts":{}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":4,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":66,"postings":0,"events":0,"amounts":{}}]}', 1798108587160, NULL, NULL);
INSERT INTO public.batch_step_execution VALUES (1, 1, 'close loans', 'COMPLETED', '{"format":1,"done":24,"setAside":0,"behind":0,"businessSteps":[{"name":"APPLY_CHARGE_TO_OVERDUE_LOANS","micros":125,"postings":3,"events":3,"amounts":{"EUR":43.80}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":34,"postings":0,"events":5,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":16,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":15,"postings":0,"events":1,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":15,"postings":0,"events":1,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":20,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":116,"postings":21,"events":0,"amounts":{"EUR":31445.35,"KWD":13.868,"USD":37.50}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":34,"postings":3,"events":3,"amounts":{"EUR":29.84}},{"name":"LOAN_INTEREST_RECALCULATION","micros":32,"postings":0,"events":0,"amounts":{}}]}', 1798108580233, 1798108580297, NULL);
INSERT INTO public.batch_step_execution VALUES (1, 2, 'count loans behind', 'COMPLETED', '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', 1798108580301, 1798108580305, NULL);
INSERT INTO public.batch_step_execution VALUES (2, 1, 'close loans', 'COMPLETED', '{"format":1,"done":23,"setAside":0,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":148,"postings":1,"events":1,"amounts":{"KWD":6.003}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":49,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":25,"postings":0,"events":1,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":24,"postings":0,"events":1,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":20,"postings":0,"events":0,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":32,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":271,"postings":19,"events":0,"amounts":{"EUR":1110.21,"KWD":13.437,"USD":0.68}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":54,"postings":3,"events":3,"amounts":{"EUR":2.97}},{"name":"LOAN_INTEREST_RECALCULATION","micros":34,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":100,"postings":2,"events":2,"amounts":{"EUR":12.88}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":28,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":370,"postings":0,"events":1,"amounts":{}},{"name":"TAX","micros":22143,"postings":0,"events":0,"amounts":{}}]}', 1798108582744, 1798108582887, NULL);
INSERT INTO public.batch_step_execution VALUES (2, 2, 'count loans behind', 'COMPLETED', '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', 1798108582892, 1798108582898, NULL);
INSERT INTO public.batch_step_execution VALUES (3, 1, 'close loans', 'COMPLETED', '{"format":1,"done":22,"setAside":0,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":70,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":48,"postings":0,"events":1,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":32,"postings":0,"events":9,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":19,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":44,"postings":0,"events":1,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":27,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":153,"postings":17,"events":0,"amounts":{"EUR":1118.77,"KWD":0.433,"USD":0.68}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":42,"postings":3,"events":3,"amounts":{"EUR":2.96}},{"name":"LOAN_INTEREST_RECALCULATION","micros":33,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":32,"postings":0,"events":0,"amounts":{}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":28,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":223,"postings":0,"events":0,"amounts":{}},{"name":"TAX","micros":14364,"postings":1,"events":3,"amounts":{"USD":1.25}}]}', 1798108582948, 1798108583033, NULL);
INSERT INTO public.batch_step_execution VALUES (3, 2, 'count loans behind', 'COMPLETED', '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', 1798108583039, 1798108583044, NULL);
INSERT INTO public.batch_step_execution VALUES (4, 1, 'close loans', 'COMPLETED', '{"format":1,"done":20,"setAside":1,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":91,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":52,"postings":0,"events":4,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":21,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":20,"postings":0,"events":1,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":29,"postings":0,"events":6,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":30,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":155,"postings":12,"events":0,"amounts":{"EUR":1110.70,"KWD":0.434,"USD":1.93}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":38,"postings":1,"events":1,"amounts":{"EUR":-3.31}},{"name":"LOAN_INTEREST_RECALCULATION","micros":34,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":30,"postings":0,"events":0,"amounts":{}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":27,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":263,"postings":0,"events":1,"amounts":{}},{"name":"TAX","micros":16179,"postings":0,"events":0,"amounts":{}}]}', 1798108585343, 1798108585459, NULL);
INSERT INTO public.batch_step_execution VALUES (4, 2, 'count loans behind', 'COMPLETED', '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', 1798108585466, 1798108585474, NULL);
INSERT INTO public.batch_step_execution VALUES (5, 1, 'close loans', 'COMPLETED', '{"format":1,"done":20,"setAside":1,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":75,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":57,"postings":0,"events":2,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":22,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":24,"postings":0,"events":6,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":17,"postings":0,"events":0,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":31,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":194,"postings":13,"events":0,"amounts":{"EUR":1116.41,"KWD":0.433,"USD":0.67}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":42,"postings":1,"events":1,"amounts":{"EUR":0.55}},{"name":"LOAN_INTEREST_RECALCULATION","micros":35,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":31,"postings":0,"events":0,"amounts":{}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":30,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":247,"postings":0,"events":0,"amounts":{}},{"name":"TAX","micros":14798,"postings":0,"events":0,"amounts":{}}]}', 1798108585521, 1798108585596, NULL);
INSERT INTO public.batch_step_execution VALUES (5, 2, 'count loans behind', 'COMPLETED', '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', 1798108585603, 1798108585611, NULL);
INSERT INTO public.batch_step_execution VALUES (6, 1, 'close loans', 'COMPLETED', '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', 1798108585808, 1798108585815, NULL);
INSERT INTO public.batch_step_execution VALUES (7, 1, 'rehearse', 'COMPLETED', '{"format":1,"done":21,"setAside":0,"behind":0,"businessSteps":[{"name":"APPLY_PENALTY_FOR_OVERDUE_LOANS","micros":352,"postings":2,"events":2,"amounts":{"EUR":38.56}},{"name":"LOAN_DELINQUENCY_CLASSIFICATION","micros":58,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_DUE","micros":21,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_LOAN_REPAYMENT_OVERDUE","micros":18,"postings":0,"events":0,"amounts":{}},{"name":"CHECK_DUE_INSTALLMENTS","micros":18,"postings":0,"events":0,"amounts":{}},{"name":"UPDATE_LOAN_ARREARS_AGING","micros":31,"postings":0,"events":0,"amounts":{}},{"name":"ADD_PERIODIC_ACCRUAL_ENTRIES","micros":177,"postings":14,"events":0,"amounts":{"EUR":1154.95,"KWD":0.433,"USD":6.29}},{"name":"BUY_DOWN_FEE_AMORTIZATION","micros":34,"postings":1,"events":1,"amounts":{"EUR":0.55}},{"name":"LOAN_INTEREST_RECALCULATION","micros":30,"postings":0,"events":0,"amounts":{}},{"name":"CLOSE_REPAID_LOANS","micros":33,"postings":0,"events":0,"amounts":{}},{"name":"CHARGE_OFF_DELINQUENT_LOANS","micros":31,"postings":0,"events":0,"amounts":{}},{"name":"LOAN_TAGGING","micros":300,"postings":0,"events":0,"amounts":{}}]}', 1798108586685, 1798108586957, NULL);
INSERT INTO public.batch_step_execution VALUES (8, 1, 'close loans', 'STARTED', '{"format":1,"done":0,"setAside":0,"behind":0,"businessSteps":[]}', 1798108587143, NULL, NULL);
INSERT INTO public.batch_worker VALUES ('host:16284:8f269ea712d66d', '{"format":1,"version":"0.1.0","concurrency":4,"businessSteps":["APPLY_CHARGE_TO_OVERDUE_LOANS","LOAN_DELINQUENCY_CLASSIFICATION","CHECK_LOAN_REPAYMENT_DUE","CHECK_LOAN_REPAYMENT_OVERDUE","CHECK_DUE_INSTALLMENTS","UPDATE_LOAN_ARREARS_AGING","ADD_PERIODIC_ACCRUAL_ENTRIES","BUY_DOWN_FEE_AMORTIZATION","LOAN_INTEREST_RECALCULATION","CLOSE_REPAID_LOANS","CHARGE_OFF_DELINQUENT_LOANS","LOAN_TAGGING","REMINDER_FEE"],"ownSteps":[{"name":"REMINDER_FEE","description":"Charges a fee for the first reminder","settings":{"afterDays":10,"fee":5}}]}', 1798108586581, 1798108589581);
INSERT INTO public.change_file VALUES (109, 0, '\x65787465726e616c5f69642c616d6f756e742c706169645f6f6e2c7265666572656e63650a706c61696e2c31302c323032342d30322d30312c62616e6b2d320a');
INSERT INTO public.change_request VALUES (108, 1, 2, 'pending', NULL, NULL, 'product:12', 'OO8hTAPWPOOdjVmth7IiOldiA5TzW5X1B7y3XvQG_BY', NULL, '{"format":1,"state":"pending","task":"UPDATE_LOANPRODUCT","route":"PUT /loanproducts/{id}","maker":"admin","makerId":1,"reason":null,"subject":"product:12","resourceId":12,"proposed":{"id":12,"maxPrincipal":6000},"original":{"accountingRule":3,"amortizationType":1,"buyDownExpenseAccountId":20,"buyDownFeeCalculationType":null,"buyDownFeeIncomeType":null,"buyDownFeeStrategy":null,"chargeOffExpenseAccountId":16,"chargeOffFraudExpenseAccountId":17,"charges":[{"id":1}],"currencyCode":"EUR","daysInMonthType":30,"daysInYearType":360,"deferredIncomeLiabilityAccountId":10,"delinquencyBucketId":2,"description":"Second version","digitsAfterDecimal":null,"disbursedAmountPercentageForDownPayment":25,"enableAutoRepaymentForDownPayment":true,"enableBuyDownFee":false,"enableDownPayment":true,"enableInstallmentLevelDelinquency":true,"externalId":null,"fundSourceAccountId":21,"goodwillCreditAccountId":19,"graceOnArrearsAgeing":0,"incomeFromBuyDownAccountId":15,"incomeFromChargeOffFeesAccountId":12,"incomeFromChargeOffInterestAccountId":11,"incomeFromChargeOffPenaltyAccountId":13,"incomeFromFeeAccountId":8,"incomeFromGoodwillCreditFeesAccountId":8,"incomeFromGoodwillCreditInterestAccountId":7,"incomeFromGoodwillCreditPenaltyAccountId":9,"incomeFromPenaltyAccountId":9,"incomeFromRecoveryAccountId":14,"installmentAmountInMultiplesOf":null,"installmentRounding":"half-even","interestCalculationPeriodType":0,"interestOnLoanAccountId":7,"interestRateFrequencyType":2,"interestRatePerPeriod":1,"interestType":0,"isInterestRecalculationEnabled":false,"loanPortfolioAccountId":2,"loanScheduleType":"PROGRESSIVE","maxInterestRatePerPeriod":null,"maxNumberOfRepayments":null,"maxPrincipal":5000,"merchantBuyDownFee":null,"minInterestRatePerPeriod":null,"minNumberOfRepayments":null,"minPrincipal":null,"name":"shop","numberOfRepayments":2,"overpaymentLiabilityAccountId":6,"paymentAllocation":[{"futureInstallmentAllocationRule":"NEXT_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"DEFAULT"},{"futureInstallmentAllocationRule":"LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"GOODWILL_CREDIT"},{"futureInstallmentAllocationRule":"REAMORTIZATION","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"PAYOUT_REFUND"},{"futureInstallmentAllocationRule":"NEXT_LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"MERCHANT_ISSUED_REFUND"}],"preClosureInterestCalculationStrategy":null,"principal":1000,"recalculationRestFrequencyInterval":null,"recalculationRestFrequencyType":null,"receivableFeeAccountId":4,"receivableInterestAccountId":3,"receivablePenaltyAccountId":5,"repaymentEvery":1,"repaymentFrequencyType":2,"rescheduleStrategyMethod":null,"shortName":"shop","transactionProcessingStrategyCode":"advanced-payment-allocation-strategy","writeOffAccountId":18},"file":null,"rules":{"policy":null,"stages":[{"task":"UPDATE_LOANPRODUCT","needs":[{"count":1,"role":null,"users":[],"anyPermission":[],"allPermissions":[],"samePermission":false}]}],"makerSigns":false,"deadline":null},"approvals":[],"submittedAt":"2026-12-24T10:36:27.953902746Z","alarmedUntil":"2026-12-24T10:36:27.953907455Z","isOverdue":false,"awaitsRehearsal":false,"rehearsal":null,"reply":null,"checker":null,"checkerId":null,"history":[{"at":"2026-12-24T10:36:27.953913276Z","by":"admin","what":"submitted","text":null}]}');
INSERT INTO public.change_request VALUES (109, 1, 2, 'pending', NULL, NULL, NULL, 'ABUOyn_xJ0kFD9CtNS-cK8VeLYlRMz2znrHn1Ec8NQQ', NULL, '{"format":1,"state":"pending","task":"IMPORT_REPAYMENT","route":"POST /api/v1/imports/payments","maker":"local:operator","makerId":null,"reason":null,"subject":null,"resourceId":null,"proposed":{"dateOrder":null,"decimal":null,"delimiter":null,"dryRun":false,"encoding":null,"map":[],"set":[],"sheet":null,"skipInvalid":false},"original":null,"file":"af23d1686781da1ff62bb28ca34b207c36a01b733ad8351343466e0f83a91ffd","rules":{"policy":null,"stages":[{"task":"IMPORT_REPAYMENT","needs":[{"count":1,"role":null,"users":[],"anyPermission":[],"allPermissions":[],"samePermission":false}]}],"makerSigns":false,"deadline":null},"approvals":[],"submittedAt":"2026-12-24T10:36:28.011636413Z","alarmedUntil":"2026-12-24T10:36:28.011637225Z","isOverdue":false,"awaitsRehearsal":false,"rehearsal":null,"reply":null,"checker":null,"checkerId":null,"history":[{"at":"2026-12-24T10:36:28.011640120Z","by":"local:operator","what":"submitted","text":null}]}');
INSERT INTO public.change_request VALUES (112, 1, 2, 'draft', NULL, NULL, 'setting:job-history-days', NULL, NULL, '{"format":1,"state":"draft","task":"UPDATE_CONFIGURATION","route":"PUT /configurations/{id|name}","maker":"local:operator","makerId":null,"reason":null,"subject":"setting:job-history-days","resourceId":null,"proposed":{"enabled":null,"id":"job-history-days","value":30},"original":{"enabled":true,"value":400},"file":null,"rules":{"policy":null,"stages":[{"task":"UPDATE_CONFIGURATION","needs":[{"count":1,"role":null,"users":[],"anyPermission":[],"allPermissions":[],"samePermission":false}]}],"makerSigns":false,"deadline":null},"approvals":[],"submittedAt":"2026-12-24T10:36:28.361772467Z","alarmedUntil":"2026-12-24T10:36:28.361776795Z","isOverdue":false,"awaitsRehearsal":false,"rehearsal":null,"reply":null,"checker":null,"checkerId":null,"history":[{"at":"2026-12-24T10:36:28.361782706Z","by":"local:operator","what":"drafted","text":null}]}');
INSERT INTO public.change_request VALUES (113, 3, 2, 'partiallyApproved', NULL, NULL, NULL, '1wGAx_Xrw_po7XIlbrMMcAZbdGRO6-3CsdDbNeLA9yA', 4798108588488, '{"format":1,"state":"partiallyApproved","task":"WRITEOFF_LOAN","route":"POST /loans/{loan|external-id}/transactions writeoff","maker":"admin","makerId":1,"reason":null,"subject":null,"resourceId":12,"proposed":{"externalId":null,"loan":12,"transactionDate":"2024-02-04"},"original":{"borrower":null,"chargedOff":false,"currency":"EUR","externalId":"two-weekly","fraud":false,"id":12,"principal":10000.00,"product":"two-weekly","status":"active","totalForgiven":0.00,"totalPaid":0.00},"file":null,"rules":{"policy":"losses","stages":[{"task":"WRITEOFF_LOAN","needs":[{"count":1,"role":"risk","users":["first","second"],"anyPermission":[],"allPermissions":[],"samePermission":false}]},{"task":"WRITEOFF_LOAN","needs":[{"count":1,"role":null,"users":[],"anyPermission":["CHECKER_SUPER_USER"],"allPermissions":[],"samePermission":false}]}],"makerSigns":false,"deadline":{"seconds":4000000000,"remindEverySeconds":null,"then":"escalate","to":[{"count":1,"role":"risk","users":[],"anyPermission":[],"allPermissions":[],"samePermission":false}]}},"approvals":[{"userId":2,"authorityId":2,"stage":0,"at":"2026-12-24T10:36:28.534039515Z"}],"submittedAt":"2026-12-24T10:36:28.488765246Z","alarmedUntil":"2026-12-24T10:36:28.488771147Z","isOverdue":false,"awaitsRehearsal":false,"rehearsal":null,"reply":null,"checker":null,"checkerId":null,"history":[{"at":"2026-12-24T10:36:28.431453971Z","by":"admin","what":"submitted","text":null},{"at":"2026-12-24T10:36:28.499916830Z","by":"admin","what":"edited","text":null},{"at":"2026-12-24T10:36:28.534100420Z","by":"first","what":"approved","text":"agreed"}]}');
INSERT INTO public.charge VALUES (1, 'fees late fee', '{"format":1,"active":true,"amount":5,"chargeCalculationType":3,"chargeTimeType":9,"feeFrequency":1,"feeInterval":1,"name":"fees late fee","penalty":true}');
INSERT INTO public.charge VALUES (2, 'daily late fee', '{"format":1,"active":true,"amount":3,"chargeCalculationType":1,"chargeTimeType":9,"feeFrequency":null,"feeInterval":null,"name":"daily late fee","penalty":true}');
INSERT INTO public.charge VALUES (3, 'flat late fee', '{"format":1,"active":true,"amount":2,"chargeCalculationType":2,"chargeTimeType":9,"feeFrequency":null,"feeInterval":null,"name":"flat late fee","penalty":true}');
INSERT INTO public.charge VALUES (4, 'hundreds late fee', '{"format":1,"active":true,"amount":1,"chargeCalculationType":4,"chargeTimeType":9,"feeFrequency":null,"feeInterval":null,"name":"hundreds late fee","penalty":true}');
INSERT INTO public.charge VALUES (5, 'statement', '{"format":1,"active":true,"amount":2.50,"chargeCalculationType":1,"chargeTimeType":2,"currencyCode":null,"feeFrequency":null,"feeInterval":null,"name":"statement","penalty":false}');
INSERT INTO public.charge VALUES (6, 'arrangement', '{"format":1,"active":true,"amount":1,"chargeCalculationType":2,"chargeTimeType":2,"currencyCode":null,"feeFrequency":null,"feeInterval":null,"name":"arrangement","penalty":false}');
INSERT INTO public.charge VALUES (7, 'breach', '{"format":1,"active":true,"amount":7,"chargeCalculationType":1,"chargeTimeType":2,"currencyCode":null,"feeFrequency":null,"feeInterval":null,"name":"breach","penalty":true}');
INSERT INTO public.client VALUES (1, 'shop', 'Corner Shop', '{"format":1,"activationDate":"2023-05-01","active":true,"displayName":"Corner Shop","emailAddress":"shop@example.com","externalId":"shop","firstname":null,"fullname":"Corner Shop","lastname":null,"legalFormId":2,"middlename":null,"mobileNo":"0100","officeId":2}');
INSERT INTO public.code VALUES (1, 'channel', '{"format":1,"name":"channel"}');
INSERT INTO public.code_value VALUES (1, 'branch', '{"format":1,"active":true,"codeId":1,"description":"In person","name":"branch","position":1}');
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (1, 'UPDATE_BUSINESS_DATE', 'local:operator', NULL, 1798108577331, NULL, NULL, '{"date":"2024-01-30","type":"BUSINESS_DATE"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (2, 'CREATE_LOANPRODUCT', 'local:operator', NULL, 1798108577444, NULL, NULL, '{"name":"fees","rules":{"allocations":[],"buyDown":null,"classifiesInstallments":false,"collectsDownPayment":false,"frequency":{"months":1},"method":{"amortization":"equal-installments","daysInMonth":"30","daysInYear":"360","downPaymentBasisPoints":null,"graceDays":2,"installmentMultiple":null,"interest":"declining","interestPeriod":"daily","recalculates":false,"rounding":"half-even","schedule":"progressive"},"overdueCharges":[{"amount":{"percentOfInstallment":5},"id":0,"repeats":{"weeks":1}}]}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (3, 'CREATE_LOANPRODUCT', 'local:operator', NULL, 1798108577556, NULL, NULL, '{"name":"daily","rules":{"allocations":[],"buyDown":null,"classifiesInstallments":false,"collectsDownPayment":false,"frequency":{"months":1},"method":{"amortization":"equal-installments","daysInMonth":"30","daysInYear":"360","downPaymentBasisPoints":null,"graceDays":0,"installmentMultiple":null,"interest":"declining","interestPeriod":"daily","recalculates":true,"rounding":"half-even","schedule":"progressive"},"overdueCharges":[{"amount":{"flat":3},"id":0,"repeats":null}]}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (4, 'CREATE_LOANPRODUCT', 'local:operator', NULL, 1798108577613, NULL, NULL, '{"name":"daily-365","rules":{"allocations":[],"buyDown":null,"classifiesInstallments":false,"collectsDownPayment":false,"frequency":{"months":1},"method":{"amortization":"equal-installments","daysInMonth":"30","daysInYear":"365","downPaymentBasisPoints":null,"graceDays":0,"installmentMultiple":null,"interest":"declining","interestPeriod":"daily","recalculates":true,"rounding":"half-even","schedule":"progressive"},"overdueCharges":[]}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (5, 'CREATE_LOANPRODUCT', 'local:operator', NULL, 1798108577694, NULL, NULL, '{"name":"merchant","rules":{"allocations":[],"buyDown":{"income":"interest","paidByMerchant":true},"classifiesInstallments":false,"collectsDownPayment":false,"frequency":{"months":1},"method":{"amortization":"equal-installments","daysInMonth":"30","daysInYear":"360","downPaymentBasisPoints":null,"graceDays":0,"installmentMultiple":null,"interest":"declining","interestPeriod":"daily","recalculates":false,"rounding":"half-even","schedule":"progressive"},"overdueCharges":[]}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (6, 'CREATE_LOANPRODUCT', 'local:operator', NULL, 1798108577775, NULL, NULL, '{"name":"flat","rules":{"allocations":[],"buyDown":null,"classifiesInstallments":false,"collectsDownPayment":false,"frequency":{"months":1},"method":{"amortization":"equal-principal","daysInMonth":"actual","daysInYear":"actual","downPaymentBasisPoints":null,"graceDays":0,"installmentMultiple":null,"interest":"flat","interestPeriod":"daily","recalculates":false,"rounding":"half-even","schedule":"cumulative"},"overdueCharges":[{"amount":{"percentOfPrincipal":2},"id":0,"repeats":null}]}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (7, 'CREATE_LOANPRODUCT', 'local:operator', NULL, 1798108577849, NULL, NULL, '{"name":"of-365","rules":{"allocations":[],"buyDown":null,"classifiesInstallments":false,"collectsDownPayment":false,"frequency":{"months":1},"method":{"amortization":"equal-installments","daysInMonth":"30","daysInYear":"365","downPaymentBasisPoints":null,"graceDays":0,"installmentMultiple":null,"interest":"declining","interestPeriod":"daily","recalculates":false,"rounding":"half-even","schedule":"progressive"},"overdueCharges":[]}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (8, 'CREATE_LOANPRODUCT', 'local:operator', NULL, 1798108577932, NULL, NULL, '{"name":"two-weekly","rules":{"allocations":[],"buyDown":null,"classifiesInstallments":false,"collectsDownPayment":false,"frequency":{"weeks":2},"method":{"amortization":"equal-installments","daysInMonth":"actual","daysInYear":"364","downPaymentBasisPoints":null,"graceDays":0,"installmentMultiple":null,"interest":"declining","interestPeriod":"per-repayment","recalculates":false,"rounding":"half-even","schedule":"cumulative"},"overdueCharges":[]}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (9, 'CREATE_LOANPRODUCT', 'local:operator', NULL, 1798108578018, NULL, NULL, '{"name":"hundreds","rules":{"allocations":[],"buyDown":null,"classifiesInstallments":false,"collectsDownPayment":false,"frequency":{"months":1},"method":{"amortization":"equal-installments","daysInMonth":"30","daysInYear":"360","downPaymentBasisPoints":null,"graceDays":0,"installmentMultiple":250,"interest":"declining","interestPeriod":"daily","recalculates":false,"rounding":"half-even","schedule":"progressive"},"overdueCharges":[{"amount":{"percentOfInterest":1},"id":0,"repeats":null}]}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (10, 'CREATE_LOANPRODUCT', 'local:operator', NULL, 1798108578090, NULL, NULL, '{"name":"cumulative","rules":{"allocations":[],"buyDown":null,"classifiesInstallments":false,"collectsDownPayment":false,"frequency":{"days":30},"method":{"amortization":"equal-installments","daysInMonth":"30","daysInYear":"360","downPaymentBasisPoints":null,"graceDays":0,"installmentMultiple":null,"interest":"declining","interestPeriod":"daily","recalculates":false,"rounding":"half-even","schedule":"cumulative"},"overdueCharges":[]}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (11, 'CREATE_CHARGE', 'local:operator', NULL, 1798108578154, NULL, 5, '{"active":true,"amount":2.50,"chargeCalculationType":1,"chargeTimeType":2,"name":"statement","penalty":false}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (12, 'CREATE_CHARGE', 'local:operator', NULL, 1798108578224, NULL, 6, '{"active":true,"amount":1,"chargeCalculationType":2,"chargeTimeType":2,"name":"arrangement","penalty":false}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (13, 'CREATE_CHARGE', 'local:operator', NULL, 1798108578293, NULL, 7, '{"active":true,"amount":7,"chargeCalculationType":1,"chargeTimeType":2,"name":"breach","penalty":true}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (14, 'CREATE_OFFICE', 'admin', 1, 1798108578391, NULL, 2, '{"externalId":"north","name":"North","openingDate":"2020-01-01","parentId":1}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (15, 'CREATE_CLIENT', 'admin', 1, 1798108578405, NULL, 1, '{"activationDate":"2023-05-01","active":true,"emailAddress":"shop@example.com","externalId":"shop","fullname":"Corner Shop","legalFormId":2,"mobileNo":"0100","officeId":2}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (16, 'CREATE_GLACCOUNT', 'admin', 1, 1798108578423, NULL, 21, '{"description":"Cash","glCode":"1010","manualEntriesAllowed":true,"name":"Till","type":1,"usage":1}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (17, 'CREATE_DELINQUENCY_RANGE', 'admin', 1, 1798108578435, NULL, 6, '{"classification":"any","minimumAgeDays":2}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (18, 'CREATE_DELINQUENCY_BUCKET', 'admin', 1, 1798108578453, NULL, 2, '{"name":"simple","ranges":[6]}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (19, 'CREATE_CODE', 'admin', 1, 1798108578465, NULL, 1, '{"name":"channel"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (20, 'CREATE_CODEVALUE', 'admin', 1, 1798108578503, NULL, 1, '{"code":1,"description":"In person","name":"branch","position":1}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (21, 'CREATE_DATATABLE', 'admin', 1, 1798108578558, NULL, 1, '{"apptableName":"m_client","columns":[{"name":"at","type":"DateTime"},{"indexed":true,"name":"day","type":"Date"},{"code":"channel","name":"via","type":"Dropdown"},{"mandatory":true,"name":"met","type":"Boolean"},{"name":"minutes","type":"Number"},{"length":20,"name":"ticket","type":"String","unique":true}],"datatableName":"visits","multiRow":true}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (22, 'WRITE_visits', 'admin', 1, 1798108578579, NULL, 1, '{"at":"2024-01-29 10:30:00","channel_cd_via":1,"datatable":"visits","day":"2024-01-29","entityId":1,"met":true,"minutes":20,"ticket":"T-1"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (23, 'WRITE_visits', 'admin', 1, 1798108578598, NULL, 1, '{"datatable":"visits","entityId":1,"minutes":25,"rowId":1}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (24, 'IMPORT_LOAN', 'local:operator', NULL, 1798108578655, NULL, NULL, '{"dryRun":false,"extraColumns":"scoring","map":[],"set":[],"skipInvalid":false}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (25, 'CREATE_LOANPRODUCT', 'admin', 1, 1798108579096, NULL, 12, '{"accountingRule":3,"amortizationType":1,"buyDownExpenseAccountId":20,"buyDownFeeCalculationType":null,"buyDownFeeIncomeType":null,"buyDownFeeStrategy":null,"chargeOffExpenseAccountId":16,"chargeOffFraudExpenseAccountId":17,"charges":[{"id":1}],"currencyCode":"EUR","daysInMonthType":30,"daysInYearType":360,"deferredIncomeLiabilityAccountId":10,"delinquencyBucketId":2,"description":null,"digitsAfterDecimal":null,"disbursedAmountPercentageForDownPayment":25,"enableAutoRepaymentForDownPayment":true,"enableBuyDownFee":false,"enableDownPayment":true,"enableInstallmentLevelDelinquency":true,"externalId":null,"fundSourceAccountId":21,"goodwillCreditAccountId":19,"graceOnArrearsAgeing":0,"incomeFromBuyDownAccountId":15,"incomeFromChargeOffFeesAccountId":12,"incomeFromChargeOffInterestAccountId":11,"incomeFromChargeOffPenaltyAccountId":13,"incomeFromFeeAccountId":8,"incomeFromGoodwillCreditFeesAccountId":8,"incomeFromGoodwillCreditInterestAccountId":7,"incomeFromGoodwillCreditPenaltyAccountId":9,"incomeFromPenaltyAccountId":9,"incomeFromRecoveryAccountId":14,"installmentAmountInMultiplesOf":null,"installmentRounding":"half-even","interestCalculationPeriodType":0,"interestOnLoanAccountId":7,"interestRateFrequencyType":2,"interestRatePerPeriod":1,"interestType":0,"isInterestRecalculationEnabled":false,"loanPortfolioAccountId":2,"loanScheduleType":"PROGRESSIVE","maxInterestRatePerPeriod":null,"maxNumberOfRepayments":null,"maxPrincipal":5000,"merchantBuyDownFee":null,"minInterestRatePerPeriod":null,"minNumberOfRepayments":null,"minPrincipal":null,"name":"shop","numberOfRepayments":2,"overpaymentLiabilityAccountId":6,"paymentAllocation":[{"futureInstallmentAllocationRule":"NEXT_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"DEFAULT"},{"futureInstallmentAllocationRule":"LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"GOODWILL_CREDIT"},{"futureInstallmentAllocationRule":"REAMORTIZATION","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"PAYOUT_REFUND"},{"futureInstallmentAllocationRule":"NEXT_LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"MERCHANT_ISSUED_REFUND"}],"preClosureInterestCalculationStrategy":null,"principal":1000,"recalculationRestFrequencyInterval":null,"recalculationRestFrequencyType":null,"receivableFeeAccountId":4,"receivableInterestAccountId":3,"receivablePenaltyAccountId":5,"repaymentEvery":1,"repaymentFrequencyType":2,"rescheduleStrategyMethod":null,"shortName":"shop","transactionProcessingStrategyCode":"advanced-payment-allocation-strategy","writeOffAccountId":18}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (99, 'CREATE_ROLE', 'admin', 1, 1798108587268, NULL, 3, '{"description":"Checks losses","name":"risk","permissions":["CHECKER_SUPER_USER","ALL_FUNCTIONS_READ"]}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (100, 'CREATE_USER', 'admin', 1, 1798108587364, NULL, 2, '{"email":"first@example.com","firstname":"First","lastname":"Checker","password":"(hidden)","roles":["risk"],"username":"first"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (104, 'DECIDE_APPROVAL', 'first', 2, 1798108587629, NULL, 1, '{"ends":"2199-01-01T00:00:00Z","to":"second"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (116, 'CREATE_TOKEN', 'admin', 1, 1798108588566, NULL, 1, '{"label":"reports"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (26, 'CREATE_LOAN', 'admin', 1, 1798108579136, NULL, 19, '{"charges":[],"clientId":1,"expectedDisbursementDate":"2024-01-01","productId":12,"submittedOnDate":"2024-01-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (101, 'CREATE_USER', 'admin', 1, 1798108587446, NULL, 3, '{"password":"(hidden)","roles":["risk"],"username":"second"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (108, 'UPDATE_LOANPRODUCT', 'admin', 1, 1798108587959, NULL, 12, '{"id":12,"maxPrincipal":6000}', 2, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (115, 'DECIDE_APPROVAL', 'first', 2, 1798108588521, NULL, NULL, '{"command":"approve","id":113,"text":"agreed"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (27, 'CREATE_LOAN', 'admin', 1, 1798108579154, NULL, 20, '{"charges":[{"chargeId":6,"dueDate":"2024-01-20"}],"clientId":1,"expectedDisbursementDate":"2024-01-01","productId":12,"submittedOnDate":"2024-01-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (28, 'CREATE_LOAN', 'admin', 1, 1798108579169, NULL, 21, '{"charges":[],"clientId":1,"expectedDisbursementDate":"2024-01-01","productId":12,"submittedOnDate":"2024-01-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (29, 'CREATE_LOAN', 'admin', 1, 1798108579183, NULL, 22, '{"charges":[],"clientId":1,"expectedDisbursementDate":"2024-01-01","productId":12,"submittedOnDate":"2024-01-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (30, 'CREATE_LOAN', 'admin', 1, 1798108579197, NULL, 23, '{"charges":[],"clientId":1,"expectedDisbursementDate":"2024-01-01","productId":12,"submittedOnDate":"2024-01-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (31, 'CREATE_LOAN', 'admin', 1, 1798108579211, NULL, 24, '{"charges":[],"clientId":1,"expectedDisbursementDate":"2024-01-01","productId":12,"submittedOnDate":"2024-01-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (32, 'CREATE_LOAN', 'admin', 1, 1798108579224, NULL, 25, '{"charges":[],"clientId":1,"expectedDisbursementDate":"2024-01-01","productId":12,"submittedOnDate":"2024-01-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (33, 'APPROVE_LOAN', 'admin', 1, 1798108579253, NULL, 19, '{"approvedOnDate":"2024-01-01","command":"approve","loan":19}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (34, 'DISBURSE_LOAN', 'admin', 1, 1798108579274, NULL, 19, '{"actualDisbursementDate":"2024-01-01","command":"disburse","externalId":"out-19","loan":19}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (35, 'APPROVE_LOAN', 'admin', 1, 1798108579296, NULL, 20, '{"approvedLoanAmount":800,"approvedOnDate":"2024-01-01","command":"approve","loan":20}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (36, 'REJECT_LOAN', 'admin', 1, 1798108579315, NULL, 21, '{"command":"reject","loan":21,"rejectedOnDate":"2024-01-02"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (37, 'APPROVE_LOAN', 'local:operator', NULL, 1798108579441, NULL, 22, '{"approvedOnDate":"2024-01-01","command":"approve","loan":22}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (38, 'DISBURSE_LOAN', 'local:operator', NULL, 1798108579572, NULL, 22, '{"actualDisbursementDate":"2024-01-02","command":"disburse","loan":22}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (39, 'APPROVE_LOAN', 'local:operator', NULL, 1798108579702, NULL, 24, '{"approvedOnDate":"2024-01-01","command":"approve","loan":24}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (40, 'DISBURSE_LOAN', 'local:operator', NULL, 1798108579841, NULL, 24, '{"actualDisbursementDate":"2024-01-01","command":"disburse","loan":24}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (41, 'APPROVE_LOAN', 'local:operator', NULL, 1798108580007, NULL, 25, '{"approvedOnDate":"2024-01-01","command":"approve","loan":25}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (42, 'APPROVALUNDO_LOAN', 'local:operator', NULL, 1798108580119, NULL, 25, '{"command":"undoapproval","loan":25}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (43, 'UPDATE_LOANPRODUCT', 'admin', 1, 1798108580151, NULL, 12, '{"description":"Second version","id":12}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (44, 'EXECUTEJOB_SCHEDULER', 'local:operator', NULL, 1798108580196, NULL, NULL, '{}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (45, 'DISBURSALUNDO_LOAN', 'local:operator', NULL, 1798108580427, NULL, 22, '{"command":"undodisbursal","loan":22}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (46, 'REPAYMENT_LOAN', 'local:operator', NULL, 1798108580516, NULL, 4, '{"command":"repayment","loan":4,"transactionAmount":300,"transactionDate":"2023-12-20"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (47, 'GOODWILLCREDIT_LOAN', 'local:operator', NULL, 1798108580616, NULL, 5, '{"command":"goodwillCredit","loan":5,"transactionAmount":20,"transactionDate":"2024-01-30"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (48, 'MERCHANTISSUEDREFUND_LOAN', 'local:operator', NULL, 1798108580732, NULL, 5, '{"command":"merchantIssuedRefund","externalId":"returned","loan":5,"transactionAmount":30,"transactionDate":"2024-01-30"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (49, 'PAYOUTREFUND_LOAN', 'local:operator', NULL, 1798108580823, NULL, 5, '{"command":"payoutRefund","loan":5,"transactionAmount":10,"transactionDate":"2024-01-20"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (50, 'BUYDOWNFEE_LOAN', 'local:operator', NULL, 1798108580931, NULL, 5, '{"command":"buyDownFee","externalId":"second-fee","loan":5,"transactionAmount":120,"transactionDate":"2024-01-30"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (51, 'REPAYMENT_LOAN', 'local:operator', NULL, 1798108581024, NULL, 8, '{"command":"repayment","loan":8,"transactionAmount":350,"transactionDate":"2024-01-30"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (52, 'CREDITBALANCEREFUND_LOAN', 'local:operator', NULL, 1798108581121, NULL, 8, '{"command":"creditBalanceRefund","loan":8,"transactionAmount":20,"transactionDate":"2024-01-30"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (53, 'REPAYMENT_LOAN', 'local:operator', NULL, 1798108581243, NULL, 9, '{"command":"repayment","loan":9,"transactionAmount":1224.05,"transactionDate":"2024-01-30"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (54, 'CREATE_LOANCHARGE', 'local:operator', NULL, 1798108581379, NULL, 1, '{"chargeId":5,"dueDate":"2024-02-15","loan":1}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (55, 'CREATE_LOANCHARGE', 'local:operator', NULL, 1798108581541, NULL, 10, '{"chargeId":7,"dueDate":"2024-01-29","loan":10}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (56, 'CREATE_LOANCHARGE', 'local:operator', NULL, 1798108581660, NULL, 10, '{"chargeId":5,"dueDate":"2024-06-01","loan":10}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (57, 'REPAYMENT_LOAN', 'local:operator', NULL, 1798108581755, NULL, 24, '{"command":"repayment","externalId":"too-much","loan":24,"transactionAmount":800,"transactionDate":"2024-01-30"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (58, 'CREDITBALANCEREFUND_LOAN', 'local:operator', NULL, 1798108581863, NULL, 24, '{"command":"creditBalanceRefund","loan":24,"transactionAmount":10,"transactionDate":"2024-01-30"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (59, 'ADJUST_LOAN', 'local:operator', NULL, 1798108581962, NULL, 24, '{"loan":24,"transaction":"too-much","transactionAmount":0}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (60, 'REPAYMENT_LOAN', 'local:operator', NULL, 1798108582087, NULL, 18, '{"command":"repayment","loan":18,"transactionAmount":100,"transactionDate":"2024-01-05"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (61, 'UPDATE_CONFIGURATION', 'local:operator', NULL, 1798108582155, NULL, 104, '{"id":"close-repaid-tolerance","value":5}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (62, 'UPDATE_BATCH_BUSINESS_STEP', 'local:operator', NULL, 1798108582269, NULL, 1, '{"settings":{"rules":[{"tag":"watch","when":{"all":[{"field":"scoring.grade","op":"in","value":["D","E","F","G"]},{"field":"pastDueDays","op":">","value":0}]}}]},"step":"LOAN_TAGGING"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (63, 'UPDATE_HTTP_STEP', 'local:operator', NULL, 1798108582394, NULL, 1, '{"concurrency":4,"datatables":["scoring"],"name":"TAX","retries":3,"safeToRehearse":false,"timeoutSeconds":30,"url":"http://127.0.0.1:34601/"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (64, 'UPDATE_BATCH_BUSINESS_STEP', 'local:operator', NULL, 1798108582500, NULL, 1, '{"businessSteps":[{"order":1,"stepName":"APPLY_PENALTY_FOR_OVERDUE_LOANS"},{"order":2,"stepName":"LOAN_DELINQUENCY_CLASSIFICATION"},{"order":3,"stepName":"CHECK_LOAN_REPAYMENT_DUE"},{"order":4,"stepName":"CHECK_LOAN_REPAYMENT_OVERDUE"},{"order":5,"stepName":"CHECK_DUE_INSTALLMENTS"},{"order":6,"stepName":"UPDATE_LOAN_ARREARS_AGING"},{"order":7,"stepName":"ADD_PERIODIC_ACCRUAL_ENTRIES"},{"order":8,"stepName":"BUY_DOWN_FEE_AMORTIZATION"},{"order":9,"stepName":"LOAN_INTEREST_RECALCULATION"},{"order":10,"stepName":"CLOSE_REPAID_LOANS"},{"order":11,"stepName":"CHARGE_OFF_DELINQUENT_LOANS"},{"order":12,"stepName":"LOAN_TAGGING"},{"order":13,"stepName":"TAX"}],"job":"LOAN_CLOSE_OF_BUSINESS"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (65, 'EXECUTEJOB_SCHEDULER', 'local:operator', NULL, 1798108582569, NULL, NULL, '{}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (66, 'EXECUTEJOB_SCHEDULER', 'local:operator', NULL, 1798108582674, NULL, NULL, '{"nights":2}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (67, 'IMPORT_REPAYMENT', 'local:operator', NULL, 1798108583136, NULL, NULL, '{"dryRun":false,"map":[],"set":[],"skipInvalid":false}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (68, 'WAIVE_LOANCHARGE', 'local:operator', NULL, 1798108583329, NULL, 10, '{"charge":10000001,"command":"waive","loan":10}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (69, 'BUYDOWNFEEADJUSTMENT_LOAN', 'local:operator', NULL, 1798108583466, NULL, 5, '{"command":"buyDownFeeAdjustment","loan":5,"transaction":"second-fee","transactionAmount":119.99,"transactionDate":"2024-02-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (70, 'CREATE_DELINQUENCY_ACTION', 'local:operator', NULL, 1798108583577, NULL, 3, '{"action":"PAUSE","endDate":"2024-02-20","loan":3,"startDate":"2024-02-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (71, 'SETFRAUD_LOAN', 'local:operator', NULL, 1798108583683, NULL, 6, '{"command":"markAsFraud","fraud":true,"loan":6}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (72, 'CHARGEOFF_LOAN', 'local:operator', NULL, 1798108583788, NULL, 6, '{"command":"charge-off","loan":6,"transactionDate":"2024-02-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (73, 'REPAYMENT_LOAN', 'local:operator', NULL, 1798108583922, NULL, 6, '{"command":"repayment","loan":6,"transactionAmount":100,"transactionDate":"2024-02-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (74, 'WRITEOFF_LOAN', 'local:operator', NULL, 1798108584027, NULL, 7, '{"command":"writeoff","loan":7,"transactionDate":"2024-02-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (75, 'WRITEOFF_LOAN', 'local:operator', NULL, 1798108584121, NULL, 15, '{"command":"writeoff","loan":15,"transactionDate":"2024-02-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (76, 'UNDOWRITEOFF_LOAN', 'local:operator', NULL, 1798108584216, NULL, 15, '{"command":"undowriteoff","loan":15}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (77, 'CHARGEOFF_LOAN', 'local:operator', NULL, 1798108584305, NULL, 11, '{"command":"charge-off","loan":11,"transactionDate":"2024-02-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (78, 'UNDOCHARGEOFF_LOAN', 'local:operator', NULL, 1798108584392, NULL, 11, '{"command":"undo-charge-off","loan":11}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (79, 'REPAYMENT_LOAN', 'local:operator', NULL, 1798108584499, NULL, 16, '{"command":"repayment","externalId":"bounces","loan":16,"transactionAmount":1224.08,"transactionDate":"2024-02-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (80, 'ADJUST_LOAN', 'local:operator', NULL, 1798108584600, NULL, 16, '{"loan":16,"transaction":"bounces","transactionAmount":0}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (81, 'CHARGEOFF_LOAN', 'local:operator', NULL, 1798108584691, NULL, 17, '{"command":"charge-off","loan":17,"transactionDate":"2024-02-01"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (82, 'REPAYMENT_LOAN', 'local:operator', NULL, 1798108584793, NULL, 17, '{"command":"repayment","loan":17,"transactionAmount":1224.08,"transactionDate":"2024-01-10"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (83, 'REPAYMENT_LOAN', 'local:operator', NULL, 1798108584894, NULL, 4, '{"command":"repayment","loan":4,"transactionAmount":250,"transactionDate":"2023-12-15"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (84, 'CORRECT_LOAN', 'local:operator', NULL, 1798108584996, NULL, 2, '{"field":"scoring.grade","loan":2,"value":"A"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (85, 'CORRECT_LOAN', 'local:operator', NULL, 1798108585015, NULL, 2, '{"field":"borrower","loan":2,"value":"Second Borrower"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (86, 'WRITE_scoring', 'local:operator', NULL, 1798108585099, NULL, 1, '{"datatable":"scoring","entityId":1,"score":"715"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (87, 'IMPORT_LOAN', 'local:operator', NULL, 1798108585172, NULL, NULL, '{"dryRun":false,"map":[],"set":[],"skipInvalid":false}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (88, 'EXECUTEJOB_SCHEDULER', 'local:operator', NULL, 1798108585296, NULL, NULL, '{"nights":2}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (89, 'CREATE_DELINQUENCY_ACTION', 'local:operator', NULL, 1798108585715, NULL, 3, '{"action":"RESUME","loan":3,"startDate":"2024-02-03"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (90, 'EXECUTE_INLINE_JOB', 'local:operator', NULL, 1798108585766, NULL, NULL, '{"job":"LOAN_COB","loanExternalIds":[],"loanIds":[1]}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (91, 'EXECUTEJOB_SCHEDULER', 'local:operator', NULL, 1798108586023, NULL, 5, '{"command":"executeJob","job":"DE_PURGE"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (92, 'UPDATE_SCHEDULER', 'local:operator', NULL, 1798108586198, NULL, NULL, '{"command":"stop"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (93, 'UPDATE_SCHEDULER', 'local:operator', NULL, 1798108586261, NULL, 4, '{"active":true,"cronExpression":"0 0 3 1 1 ? 2099","job":"DE_CATCH"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (94, 'UPDATE_EXTERNAL_EVENT_CONFIGURATION', 'local:operator', NULL, 1798108586315, NULL, 0, '{"externalEventConfigurations":{"LoanTagRemovedBusinessEvent":false}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (95, 'UPDATE_CONFIGURATION', 'local:operator', NULL, 1798108586378, 'few loans', 3, '{"enabled":true,"id":"nightly-catch-up"}', 1, NULL, 'once', '{"resourceId":3,"changes":{"enabled":true}}');
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (96, 'UPDATE_BATCH_BUSINESS_STEP', 'local:operator', NULL, 1798108586475, NULL, 1, '{"businessSteps":[{"order":1,"stepName":"APPLY_PENALTY_FOR_OVERDUE_LOANS"},{"order":2,"stepName":"LOAN_DELINQUENCY_CLASSIFICATION"},{"order":3,"stepName":"CHECK_LOAN_REPAYMENT_DUE"},{"order":4,"stepName":"CHECK_LOAN_REPAYMENT_OVERDUE"},{"order":5,"stepName":"CHECK_DUE_INSTALLMENTS"},{"order":6,"stepName":"UPDATE_LOAN_ARREARS_AGING"},{"order":7,"stepName":"ADD_PERIODIC_ACCRUAL_ENTRIES"},{"order":8,"stepName":"BUY_DOWN_FEE_AMORTIZATION"},{"order":9,"stepName":"LOAN_INTEREST_RECALCULATION"},{"order":10,"stepName":"CLOSE_REPAID_LOANS"},{"order":11,"stepName":"CHARGE_OFF_DELINQUENT_LOANS"},{"order":12,"stepName":"LOAN_TAGGING"}],"job":"LOAN_CLOSE_OF_BUSINESS"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (97, 'UPDATE_BUSINESS_DATE', 'local:operator', NULL, 1798108586531, NULL, NULL, '{"date":"2024-02-04","type":"BUSINESS_DATE"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (98, 'EXECUTEJOB_SCHEDULER', 'local:operator', NULL, 1798108587058, NULL, NULL, '{}', 5, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (102, 'CREATE_USER', 'admin', 1, 1798108587534, NULL, 4, '{"password":"(hidden)","roles":["risk"],"username":"gone"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (103, 'DELETE_USER', 'admin', 1, 1798108587544, NULL, 4, '{"id":"gone"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (105, 'UPDATE_CONFIGURATION', 'local:operator', NULL, 1798108587687, NULL, 7, '{"enabled":true,"id":"maker-checker"}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (106, 'UPDATE_POLICY', 'admin', 1, 1798108587730, NULL, 1, '{"deadline":{"seconds":4000000000,"then":"escalate","to":[{"role":"risk"}]},"name":"losses","priority":1,"stages":[{"needs":[{"role":"risk","users":["first","second"]}]},{"needs":[{"anyPermission":["CHECKER_SUPER_USER"]}]}],"task":"WRITEOFF_LOAN","when":{"field":"amount","op":">","value":100}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (107, 'UPDATE_PERMISSION', 'local:operator', NULL, 1798108587888, NULL, 0, '{"permissions":{"IMPORT_REPAYMENT":true,"UPDATE_LOANPRODUCT":true}}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (109, 'IMPORT_REPAYMENT', 'local:operator', NULL, 1798108588028, NULL, NULL, '{"dryRun":false,"map":[],"set":[],"skipInvalid":false}', 2, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (111, 'UPDATE_CONFIGURATION', 'local:operator', NULL, 1798108588198, 'Back to version 1', 3, '{"enabled":false,"id":"nightly-catch-up","value":null}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (110, 'ROLLBACK_VERSION', 'local:operator', NULL, 1798108588088, NULL, NULL, '{"subject":"setting:nightly-catch-up","version":1}', 1, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (112, 'UPDATE_CONFIGURATION', 'local:operator', NULL, 1798108588371, NULL, NULL, '{"id":"job-history-days","value":30}', 2, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (113, 'WRITEOFF_LOAN', 'admin', 1, 1798108588438, NULL, 11, '{"command":"writeoff","loan":11,"transactionDate":"2024-02-04"}', 2, NULL, NULL, NULL);
INSERT INTO public.command_log OVERRIDING SYSTEM VALUE VALUES (114, 'UPDATE_APPROVAL', 'admin', 1, 1798108588451, NULL, NULL, '{"id":113,"proposed":{"loan":12}}', 1, NULL, NULL, NULL);
INSERT INTO public.configuration VALUES ('close-repaid-tolerance', '5');
INSERT INTO public.configuration VALUES ('scheduler-active', 'false');
INSERT INTO public.configuration VALUES ('event:LoanTagRemovedBusinessEvent', 'false');
INSERT INTO public.configuration VALUES ('business-date', '2024-02-04');
INSERT INTO public.configuration VALUES ('maker-checker', 'true');
INSERT INTO public.configuration VALUES ('checked:IMPORT_REPAYMENT', 'true');
INSERT INTO public.configuration VALUES ('checked:UPDATE_LOANPRODUCT', 'true');
INSERT INTO public.configuration VALUES ('nightly-catch-up', 'false');
INSERT INTO public.correction VALUES (2, 'scoring.grade', '{"format":1,"loanId":2,"field":"scoring.grade","value":"A","source":"B","maker":"local:operator"}');
INSERT INTO public.correction VALUES (2, 'borrower', '{"format":1,"loanId":2,"field":"borrower","value":"Second Borrower","source":null,"maker":"local:operator"}');
INSERT INTO public.currency VALUES ('EUR', 2);
INSERT INTO public.currency VALUES ('JPY', 0);
INSERT INTO public.currency VALUES ('KWD', 3);
INSERT INTO public.currency VALUES ('USD', 2);
INSERT INTO public.datatable VALUES (1, 'visits', '{"format":1,"columns":[{"code":null,"indexed":false,"length":null,"mandatory":false,"name":"at","type":"DateTime","unique":false},{"code":null,"indexed":true,"length":null,"mandatory":false,"name":"day","type":"Date","unique":false},{"code":"channel","indexed":false,"length":null,"mandatory":false,"name":"channel_cd_via","type":"Dropdown","unique":false},{"code":null,"indexed":false,"length":null,"mandatory":true,"name":"met","type":"Boolean","unique":false},{"code":null,"indexed":false,"length":null,"mandatory":false,"name":"minutes","type":"Number","unique":false},{"code":null,"indexed":false,"length":20,"mandatory":false,"name":"ticket","type":"String","unique":true}],"entity":"m_client","multiRow":true,"name":"visits"}');
INSERT INTO public.datatable VALUES (2, 'scoring', '{"format":1,"columns":[{"code":null,"indexed":false,"length":null,"mandatory":false,"name":"grade","type":"Text","unique":false},{"code":null,"indexed":false,"length":null,"mandatory":false,"name":"score","type":"Decimal","unique":false}],"entity":"m_loan","multiRow":false,"name":"scoring"}');
INSERT INTO public.delegation VALUES (1, '2026-12-24T10:36:27.625937423Z', '{"format":1,"ends":"2199-01-01T00:00:00Z","from":2,"starts":"2026-12-24T10:36:27.625937423Z","to":3}');
INSERT INTO public.delinquency_bucket VALUES (1, 'standard', '{"format":1,"name":"standard","ranges":[1,2,3,4,5]}');
INSERT INTO public.delinquency_bucket VALUES (2, 'simple', '{"format":1,"name":"simple","ranges":[6]}');
INSERT INTO public.delinquency_range VALUES (1, '1-30', '{"format":1,"classification":"1-30","maximumAgeDays":30,"minimumAgeDays":1}');
INSERT INTO public.delinquency_range VALUES (2, '31-60', '{"format":1,"classification":"31-60","maximumAgeDays":60,"minimumAgeDays":31}');
INSERT INTO public.delinquency_range VALUES (3, '61-90', '{"format":1,"classification":"61-90","maximumAgeDays":90,"minimumAgeDays":61}');
INSERT INTO public.delinquency_range VALUES (4, '91-180', '{"format":1,"classification":"91-180","maximumAgeDays":180,"minimumAgeDays":91}');
INSERT INTO public.delinquency_range VALUES (5, '181+', '{"format":1,"classification":"181+","maximumAgeDays":null,"minimumAgeDays":181}');
INSERT INTO public.delinquency_range VALUES (6, 'any', '{"format":1,"classification":"any","maximumAgeDays":null,"minimumAgeDays":2}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (152, 0, NULL, 1798108588440, '2024-02-04', NULL, false, 'ChangeRequestBusinessEvent', '{"format":1,"by":"admin","concerned":["first","second"],"id":113,"maker":"admin","state":"pending","task":"WRITEOFF_LOAN","text":null,"what":"submitted"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (156, 0, NULL, 1798108588503, '2024-02-04', NULL, false, 'ChangeRequestBusinessEvent', '{"format":1,"by":"admin","concerned":["first","second"],"id":113,"maker":"admin","state":"pending","task":"WRITEOFF_LOAN","text":null,"what":"edited"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (1, 0, NULL, 1798108578576, '2024-01-30', NULL, true, 'DatatableEntryCreatedBusinessEvent', '{"format":1,"data":{"at":"2024-01-29 10:30:00","channel_cd_via":"branch","day":"2024-01-29","met":true,"minutes":20,"ticket":"T-1"},"datatable":"visits","entityId":1,"rowId":1}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (2, 0, NULL, 1798108578596, '2024-01-30', NULL, true, 'DatatableEntryUpdatedBusinessEvent', '{"format":1,"data":{"minutes":25},"datatable":"visits","entityId":1,"rowId":1}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (3, 2, NULL, 1798108578993, '2024-01-30', NULL, true, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":15}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (4, 5, NULL, 1798108578993, '2024-01-30', NULL, true, 'LoanBuyDownFeeTransactionCreatedBusinessEvent', '{"format":1,"transactionId":5000002,"type":"buyDownFee","date":"2024-01-01","amount":50.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (5, 6, NULL, 1798108578993, '2024-01-30', NULL, true, 'LoanBuyDownFeeTransactionCreatedBusinessEvent', '{"format":1,"transactionId":6000002,"type":"buyDownFee","date":"2024-01-01","amount":30.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (6, 7, NULL, 1798108578993, '2024-01-30', NULL, true, 'LoanBuyDownFeeTransactionCreatedBusinessEvent', '{"format":1,"transactionId":7000002,"type":"buyDownFee","date":"2024-01-01","amount":9.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (7, 20, NULL, 1798108579149, '2024-01-30', NULL, true, 'LoanAddChargeBusinessEvent', '{"format":1,"dueOn":"2024-01-20","amount":10.00,"penalty":false}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (8, 19, NULL, 1798108579243, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"approved"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (9, 19, NULL, 1798108579266, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"active"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (10, 19, NULL, 1798108579266, '2024-01-30', NULL, true, 'LoanDisbursalTransactionBusinessEvent', '{"format":1,"transactionId":19000001,"type":"disbursement","date":"2024-01-01","amount":1000.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (11, 19, NULL, 1798108579266, '2024-01-30', NULL, true, 'LoanTransactionDownPaymentPostBusinessEvent', '{"format":1,"transactionId":19000002,"type":"downPayment","date":"2024-01-01","amount":250.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (12, 20, NULL, 1798108579290, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"approved"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (13, 21, NULL, 1798108579309, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"rejected"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (14, 22, NULL, 1798108579425, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"approved"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (15, 22, NULL, 1798108579554, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"active"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (16, 22, NULL, 1798108579554, '2024-01-30', NULL, true, 'LoanDisbursalTransactionBusinessEvent', '{"format":1,"transactionId":22000001,"type":"disbursement","date":"2024-01-02","amount":1000.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (17, 22, NULL, 1798108579554, '2024-01-30', NULL, true, 'LoanTransactionDownPaymentPostBusinessEvent', '{"format":1,"transactionId":22000002,"type":"downPayment","date":"2024-01-02","amount":250.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (18, 24, NULL, 1798108579688, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"approved"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (19, 24, NULL, 1798108579818, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"active"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (20, 24, NULL, 1798108579818, '2024-01-30', NULL, true, 'LoanDisbursalTransactionBusinessEvent', '{"format":1,"transactionId":24000001,"type":"disbursement","date":"2024-01-01","amount":1000.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (21, 24, NULL, 1798108579818, '2024-01-30', NULL, true, 'LoanTransactionDownPaymentPostBusinessEvent', '{"format":1,"transactionId":24000002,"type":"downPayment","date":"2024-01-01","amount":250.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (22, 25, NULL, 1798108579992, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"approved"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (23, 25, NULL, 1798108580105, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"submitted"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (24, 0, 1, 1798108580222, '2024-01-29', NULL, true, 'CloseStartedBusinessEvent', '{"format":1,"error":null,"restartOf":null}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (25, 3, 1, 1798108580276, '2024-01-29', 1, true, 'LoanAddChargeBusinessEvent', '{"format":1,"dueOn":"2024-01-20","amount":20.40,"penalty":true}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (26, 3, 1, 1798108580276, '2024-01-29', 1, true, 'LoanAddChargeBusinessEvent', '{"format":1,"dueOn":"2024-01-27","amount":20.40,"penalty":true}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (27, 3, 1, 1798108580276, '2024-01-29', 2, true, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":8}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (28, 4, 1, 1798108580276, '2024-01-29', 1, true, 'LoanAddChargeBusinessEvent', '{"format":1,"dueOn":"2024-01-10","amount":3.00,"penalty":true}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (29, 4, 1, 1798108580276, '2024-01-29', 2, true, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":20}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (30, 5, 1, 1798108580276, '2024-01-29', 8, true, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":5000004,"type":"buyDownFeeAmortization","date":"2024-01-29","amount":15.93}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (31, 6, 1, 1798108580276, '2024-01-29', 8, true, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":6000004,"type":"buyDownFeeAmortization","date":"2024-01-29","amount":9.56}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (32, 7, 1, 1798108580276, '2024-01-29', 8, true, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":7000004,"type":"buyDownFeeAmortization","date":"2024-01-29","amount":4.35}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (33, 10, 1, 1798108580276, '2024-01-29', 2, true, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":2}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (34, 10, 1, 1798108580276, '2024-01-29', 4, true, 'LoanRepaymentOverdueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-01-28","outstanding":313.602}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (53, 24, NULL, 1798108581743, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"overpaid"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (35, 12, 1, 1798108580276, '2024-01-29', 2, true, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":15}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (36, 12, 1, 1798108580276, '2024-01-29', 5, true, 'LoanAccountCustomSnapshotBusinessEvent', '{"format":1,"installment":2,"dueOn":"2024-01-29","outstanding":2528.91,"loanOutstanding":10115.64}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (37, 18, 1, 1798108580276, '2024-01-29', 2, true, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":20}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (38, 0, 1, 1798108580309, '2024-01-29', NULL, true, 'CloseCompletedBusinessEvent', '{"format":1,"behind":0,"closed":24,"setAside":0}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (39, 22, NULL, 1798108580414, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"approved"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (40, 4, NULL, 1798108580504, '2024-01-30', NULL, true, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":null,"delinquentDays":0}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (41, 4, NULL, 1798108580504, '2024-01-30', NULL, true, 'LoanTransactionMakeRepaymentPostBusinessEvent', '{"format":1,"transactionId":4000003,"type":"repayment","date":"2023-12-20","amount":300.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (42, 5, NULL, 1798108580603, '2024-01-30', NULL, true, 'LoanTransactionGoodwillCreditPostBusinessEvent', '{"format":1,"transactionId":5000005,"type":"goodwillCredit","date":"2024-01-30","amount":20.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (43, 5, NULL, 1798108580710, '2024-01-30', NULL, true, 'LoanTransactionMerchantIssuedRefundPostBusinessEvent', '{"format":1,"transactionId":5000006,"type":"merchantIssuedRefund","date":"2024-01-30","amount":30.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (44, 5, NULL, 1798108580809, '2024-01-30', NULL, true, 'LoanTransactionPayoutRefundPostBusinessEvent', '{"format":1,"transactionId":5000007,"type":"payoutRefund","date":"2024-01-20","amount":10.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (45, 5, NULL, 1798108580910, '2024-01-30', NULL, true, 'LoanBuyDownFeeTransactionCreatedBusinessEvent', '{"format":1,"transactionId":5000010,"type":"buyDownFee","date":"2024-01-30","amount":120.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (46, 8, NULL, 1798108581013, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"overpaid"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (47, 8, NULL, 1798108581013, '2024-01-30', NULL, true, 'LoanTransactionMakeRepaymentPostBusinessEvent', '{"format":1,"transactionId":8000002,"type":"repayment","date":"2024-01-30","amount":350}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (48, 8, NULL, 1798108581107, '2024-01-30', NULL, true, 'LoanCreditBalanceRefundPostBusinessEvent', '{"format":1,"transactionId":8000003,"type":"creditBalanceRefund","date":"2024-01-30","amount":20}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (49, 9, NULL, 1798108581212, '2024-01-30', NULL, true, 'LoanTransactionMakeRepaymentPostBusinessEvent', '{"format":1,"transactionId":9000003,"type":"repayment","date":"2024-01-30","amount":1224.05}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (50, 1, NULL, 1798108581359, '2024-01-30', NULL, true, 'LoanAddChargeBusinessEvent', '{"format":1,"dueOn":"2024-02-15","amount":2.50,"penalty":false}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (51, 10, NULL, 1798108581518, '2024-01-30', NULL, true, 'LoanAddChargeBusinessEvent', '{"format":1,"dueOn":"2024-01-29","amount":7.000,"penalty":true}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (52, 10, NULL, 1798108581649, '2024-01-30', NULL, true, 'LoanAddChargeBusinessEvent', '{"format":1,"dueOn":"2024-06-01","amount":2.500,"penalty":false}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (54, 24, NULL, 1798108581743, '2024-01-30', NULL, true, 'LoanTransactionMakeRepaymentPostBusinessEvent', '{"format":1,"transactionId":24000004,"type":"repayment","date":"2024-01-30","amount":800.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (55, 24, NULL, 1798108581850, '2024-01-30', NULL, true, 'LoanCreditBalanceRefundPostBusinessEvent', '{"format":1,"transactionId":24000006,"type":"creditBalanceRefund","date":"2024-01-30","amount":10.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (56, 24, NULL, 1798108581948, '2024-01-30', NULL, true, 'LoanAdjustTransactionBusinessEvent', '{"format":1,"transactionId":24000004}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (57, 24, NULL, 1798108581948, '2024-01-30', NULL, true, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"active"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (58, 18, NULL, 1798108582068, '2024-01-30', NULL, true, 'LoanTransactionMakeRepaymentPostBusinessEvent', '{"format":1,"transactionId":18000003,"type":"repayment","date":"2024-01-05","amount":100.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (59, 0, 2, 1798108582718, '2024-01-30', NULL, false, 'CloseStartedBusinessEvent', '{"format":1,"error":null,"restartOf":null}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (60, 3, 2, 1798108582861, '2024-01-30', 12, false, 'LoanTagAddedBusinessEvent', '{"format":1,"tag":"watch"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (61, 5, 2, 1798108582861, '2024-01-30', 8, false, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":5000012,"type":"buyDownFeeAmortization","date":"2024-01-30","amount":2.49}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (62, 6, 2, 1798108582861, '2024-01-30', 8, false, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":6000006,"type":"buyDownFeeAmortization","date":"2024-01-30","amount":0.33}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (63, 7, 2, 1798108582861, '2024-01-30', 8, false, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":7000006,"type":"buyDownFeeAmortization","date":"2024-01-30","amount":0.15}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (64, 9, 2, 1798108582861, '2024-01-30', 10, false, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"closed"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (65, 9, 2, 1798108582861, '2024-01-30', 10, false, 'LoanWrittenOffPostBusinessEvent', '{"format":1,"transactionId":9000005,"type":"remainderWriteOff","date":"2024-01-30","amount":0.03}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (66, 10, 2, 1798108582861, '2024-01-30', 1, false, 'LoanAddChargeBusinessEvent', '{"format":1,"dueOn":"2024-01-28","amount":6.003,"penalty":true}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (67, 12, 2, 1798108582861, '2024-01-30', 4, false, 'LoanRepaymentOverdueBusinessEvent', '{"format":1,"installment":2,"dueOn":"2024-01-29","outstanding":2528.91}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (68, 16, 2, 1798108582861, '2024-01-30', 3, false, 'LoanRepaymentDueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-01-31","outstanding":408.03}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (69, 0, 2, 1798108582904, '2024-01-30', NULL, false, 'CloseCompletedBusinessEvent', '{"format":1,"behind":0,"closed":23,"setAside":0}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (70, 0, 3, 1798108582939, '2024-01-31', NULL, false, 'CloseStartedBusinessEvent', '{"format":1,"error":null,"restartOf":null}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (71, 1, 3, 1798108583000, '2024-01-31', 3, false, 'LoanRepaymentDueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":408.03}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (72, 2, 3, 1798108583000, '2024-01-31', 13, false, 'LoanTagAddedBusinessEvent', '{"format":1,"tag":"reported"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (73, 2, 3, 1798108583000, '2024-01-31', 13, false, 'LoanAddChargeBusinessEvent', '{"format":1,"dueOn":"2024-01-31","amount":1.25,"penalty":false}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (74, 2, 3, 1798108583000, '2024-01-31', 13, false, 'DatatableEntryUpdatedBusinessEvent', '{"format":1,"data":{"score":600},"datatable":"scoring","entityId":2}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (75, 5, 3, 1798108583000, '2024-01-31', 3, false, 'LoanRepaymentDueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":277.23}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (76, 5, 3, 1798108583000, '2024-01-31', 8, false, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":5000014,"type":"buyDownFeeAmortization","date":"2024-01-31","amount":2.48}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (77, 6, 3, 1798108583000, '2024-01-31', 3, false, 'LoanRepaymentDueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":337.23}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (78, 6, 3, 1798108583000, '2024-01-31', 8, false, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":6000008,"type":"buyDownFeeAmortization","date":"2024-01-31","amount":0.33}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (79, 7, 3, 1798108583000, '2024-01-31', 3, false, 'LoanRepaymentDueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":75.66}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (80, 7, 3, 1798108583000, '2024-01-31', 8, false, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":7000008,"type":"buyDownFeeAmortization","date":"2024-01-31","amount":0.15}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (81, 11, 3, 1798108583000, '2024-01-31', 3, false, 'LoanRepaymentDueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":3400.22}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (82, 15, 3, 1798108583000, '2024-01-31', 3, false, 'LoanRepaymentDueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":75.66}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (83, 16, 3, 1798108583000, '2024-01-31', 2, false, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":1}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (84, 16, 3, 1798108583000, '2024-01-31', 5, false, 'LoanAccountCustomSnapshotBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-01-31","outstanding":408.03,"loanOutstanding":1224.08}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (85, 17, 3, 1798108583000, '2024-01-31', 3, false, 'LoanRepaymentDueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":408.03}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (86, 19, 3, 1798108583000, '2024-01-31', 3, false, 'LoanRepaymentDueBusinessEvent', '{"format":1,"installment":2,"dueOn":"2024-02-01","outstanding":380.63}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (87, 24, 3, 1798108583000, '2024-01-31', 3, false, 'LoanRepaymentDueBusinessEvent', '{"format":1,"installment":2,"dueOn":"2024-02-01","outstanding":390.63}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (88, 0, 3, 1798108583050, '2024-01-31', NULL, false, 'CloseCompletedBusinessEvent', '{"format":1,"behind":0,"closed":22,"setAside":0}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (89, 1, NULL, 1798108583202, '2024-02-01', NULL, false, 'LoanTransactionMakeRepaymentPostBusinessEvent', '{"format":1,"transactionId":1000005,"type":"repayment","date":"2024-02-01","amount":408.03}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (90, 10, NULL, 1798108583315, '2024-02-01', NULL, false, 'LoanWaiveChargeBusinessEvent', '{"format":1,"transactionId":10000007,"type":"waiveCharges","date":"2024-01-29","amount":7.000}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (91, 5, NULL, 1798108583451, '2024-02-01', NULL, false, 'LoanBuyDownFeeAdjustmentTransactionCreatedBusinessEvent', '{"format":1,"transactionId":5000015,"type":"buyDownFeeAdjustment","date":"2024-02-01","amount":119.99}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (92, 6, NULL, 1798108583773, '2024-02-01', NULL, false, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":6000009,"type":"buyDownFeeAmortization","date":"2024-02-01","amount":0.33}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (93, 6, NULL, 1798108583773, '2024-02-01', NULL, false, 'LoanChargeOffPostBusinessEvent', '{"format":1,"transactionId":6000011,"type":"chargeOff","date":"2024-02-01","amount":1011.69}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (94, 6, NULL, 1798108583773, '2024-02-01', NULL, false, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":6000012,"type":"buyDownFeeAmortization","date":"2024-02-01","amount":19.45}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (95, 6, NULL, 1798108583900, '2024-02-01', NULL, false, 'LoanTransactionMakeRepaymentPostBusinessEvent', '{"format":1,"transactionId":6000013,"type":"repayment","date":"2024-02-01","amount":100.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (96, 7, NULL, 1798108584014, '2024-02-01', NULL, false, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"writtenOff"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (97, 7, NULL, 1798108584014, '2024-02-01', NULL, false, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":7000011,"type":"buyDownFeeAmortization","date":"2024-02-01","amount":4.35}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (98, 7, NULL, 1798108584014, '2024-02-01', NULL, false, 'LoanWrittenOffPostBusinessEvent', '{"format":1,"transactionId":7000009,"type":"writeOff","date":"2024-02-01","amount":151.32}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (99, 15, NULL, 1798108584109, '2024-02-01', NULL, false, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"writtenOff"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (100, 15, NULL, 1798108584109, '2024-02-01', NULL, false, 'LoanWrittenOffPostBusinessEvent', '{"format":1,"transactionId":15000005,"type":"writeOff","date":"2024-02-01","amount":151.32}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (101, 15, NULL, 1798108584204, '2024-02-01', NULL, false, 'LoanAdjustTransactionBusinessEvent', '{"format":1,"transactionId":15000005}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (102, 15, NULL, 1798108584204, '2024-02-01', NULL, false, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"active"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (103, 11, NULL, 1798108584292, '2024-02-01', NULL, false, 'LoanChargeOffPostBusinessEvent', '{"format":1,"transactionId":11000006,"type":"chargeOff","date":"2024-02-01","amount":10200.67}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (104, 11, NULL, 1798108584380, '2024-02-01', NULL, false, 'LoanAdjustTransactionBusinessEvent', '{"format":1,"transactionId":11000006}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (105, 16, NULL, 1798108584482, '2024-02-01', NULL, false, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"closed"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (106, 16, NULL, 1798108584482, '2024-02-01', NULL, false, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":null,"delinquentDays":0}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (107, 16, NULL, 1798108584482, '2024-02-01', NULL, false, 'LoanTransactionMakeRepaymentPostBusinessEvent', '{"format":1,"transactionId":16000005,"type":"repayment","date":"2024-02-01","amount":1224.08}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (108, 16, NULL, 1798108584584, '2024-02-01', NULL, false, 'LoanAdjustTransactionBusinessEvent', '{"format":1,"transactionId":16000005}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (109, 16, NULL, 1798108584584, '2024-02-01', NULL, false, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"active"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (110, 16, NULL, 1798108584584, '2024-02-01', NULL, false, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":1}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (111, 17, NULL, 1798108584680, '2024-02-01', NULL, false, 'LoanChargeOffPostBusinessEvent', '{"format":1,"transactionId":17000006,"type":"chargeOff","date":"2024-02-01","amount":1224.08}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (112, 17, NULL, 1798108584778, '2024-02-01', NULL, false, 'LoanStatusChangedBusinessEvent', '{"format":1,"status":"closed"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (113, 17, NULL, 1798108584778, '2024-02-01', NULL, false, 'LoanTransactionMakeRepaymentPostBusinessEvent', '{"format":1,"transactionId":17000007,"type":"repayment","date":"2024-01-10","amount":1224.08}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (114, 4, NULL, 1798108584881, '2024-02-01', NULL, false, 'LoanTransactionMakeRepaymentPostBusinessEvent', '{"format":1,"transactionId":4000006,"type":"repayment","date":"2023-12-15","amount":250.00}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (115, 2, NULL, 1798108584991, '2024-02-01', NULL, false, 'DatatableEntryUpdatedBusinessEvent', '{"format":1,"data":{"grade":"A"},"datatable":"scoring","entityId":2,"rowId":null}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (116, 1, NULL, 1798108585095, '2024-02-01', NULL, false, 'DatatableEntryUpdatedBusinessEvent', '{"format":1,"data":{"score":715},"datatable":"scoring","entityId":1,"rowId":null}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (117, 0, 4, 1798108585330, '2024-02-01', NULL, false, 'CloseStartedBusinessEvent', '{"format":1,"error":null,"restartOf":null}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (118, 5, 4, 1798108585430, '2024-02-01', 2, false, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":1}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (119, 5, 4, 1798108585430, '2024-02-01', 5, false, 'LoanAccountCustomSnapshotBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":277.23,"loanOutstanding":951.69}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (120, 5, 4, 1798108585430, '2024-02-01', 8, false, 'LoanBuyDownFeeAmortizationAdjustmentTransactionCreatedBusinessEvent', '{"format":1,"transactionId":5000017,"type":"buyDownFeeAmortizationAdjustment","date":"2024-02-01","amount":3.31}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (121, 6, 4, 1798108585430, '2024-02-01', 2, false, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":1}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (122, 6, 4, 1798108585430, '2024-02-01', 5, false, 'LoanAccountCustomSnapshotBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":237.23,"loanOutstanding":911.69}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (123, 6, 4, 1798108585430, '2024-02-01', 12, false, 'LoanTagAddedBusinessEvent', '{"format":1,"tag":"watch"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (124, 11, 4, 1798108585430, '2024-02-01', 2, false, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":1}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (125, 11, 4, 1798108585430, '2024-02-01', 5, false, 'LoanAccountCustomSnapshotBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":3400.22,"loanOutstanding":10200.67}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (126, 15, 4, 1798108585430, '2024-02-01', 2, false, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"1-30","delinquentDays":1}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (127, 15, 4, 1798108585430, '2024-02-01', 5, false, 'LoanAccountCustomSnapshotBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":75.66,"loanOutstanding":151.32}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (128, 16, 4, 1798108585430, '2024-02-01', 4, false, 'LoanRepaymentOverdueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-01-31","outstanding":408.03}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (129, 19, 4, 1798108585430, '2024-02-01', 5, false, 'LoanAccountCustomSnapshotBusinessEvent', '{"format":1,"installment":2,"dueOn":"2024-02-01","outstanding":380.63,"loanOutstanding":761.27}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (130, 24, 4, 1798108585430, '2024-02-01', 5, false, 'LoanAccountCustomSnapshotBusinessEvent', '{"format":1,"installment":2,"dueOn":"2024-02-01","outstanding":390.63,"loanOutstanding":771.27}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (131, 26, 4, 1798108585445, '2024-02-01', NULL, false, 'LoanSetAsideBusinessEvent', '{"format":1,"error":"unknown taxpayer","step":"TAX"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (132, 0, 4, 1798108585479, '2024-02-01', NULL, false, 'CloseCompletedBusinessEvent', '{"format":1,"behind":0,"closed":20,"setAside":1}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (133, 0, 5, 1798108585511, '2024-02-02', NULL, false, 'CloseStartedBusinessEvent', '{"format":1,"error":null,"restartOf":null}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (134, 5, 5, 1798108585569, '2024-02-02', 4, false, 'LoanRepaymentOverdueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":277.23}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (135, 5, 5, 1798108585569, '2024-02-02', 8, false, 'LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent', '{"format":1,"transactionId":5000019,"type":"buyDownFeeAmortization","date":"2024-02-02","amount":0.55}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (136, 6, 5, 1798108585569, '2024-02-02', 4, false, 'LoanRepaymentOverdueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":237.23}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (137, 11, 5, 1798108585569, '2024-02-02', 4, false, 'LoanRepaymentOverdueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":3400.22}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (138, 15, 5, 1798108585569, '2024-02-02', 4, false, 'LoanRepaymentOverdueBusinessEvent', '{"format":1,"installment":1,"dueOn":"2024-02-01","outstanding":75.66}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (139, 19, 5, 1798108585569, '2024-02-02', 2, false, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"any","delinquentDays":2}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (140, 19, 5, 1798108585569, '2024-02-02', 4, false, 'LoanRepaymentOverdueBusinessEvent', '{"format":1,"installment":2,"dueOn":"2024-02-01","outstanding":380.63}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (141, 24, 5, 1798108585569, '2024-02-02', 2, false, 'LoanDelinquencyRangeChangeBusinessEvent', '{"format":1,"range":"any","delinquentDays":2}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (142, 24, 5, 1798108585569, '2024-02-02', 4, false, 'LoanRepaymentOverdueBusinessEvent', '{"format":1,"installment":2,"dueOn":"2024-02-01","outstanding":390.63}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (143, 26, 5, 1798108585584, '2024-02-02', NULL, false, 'LoanSetAsideBusinessEvent', '{"format":1,"error":"unknown taxpayer","step":"TAX"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (144, 0, 5, 1798108585615, '2024-02-02', NULL, false, 'CloseCompletedBusinessEvent', '{"format":1,"behind":0,"closed":20,"setAside":1}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (145, 0, 8, 1798108587111, '2024-02-03', NULL, false, 'CloseStartedBusinessEvent', '{"format":1,"error":null,"restartOf":null}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (146, 0, NULL, 1798108587962, '2024-02-04', NULL, false, 'ChangeRequestBusinessEvent', '{"format":1,"by":"admin","concerned":["first","second"],"id":108,"maker":"admin","state":"pending","task":"UPDATE_LOANPRODUCT","text":null,"what":"submitted"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (147, 0, NULL, 1798108588032, '2024-02-04', NULL, false, 'ChangeRequestBusinessEvent', '{"format":1,"by":"local:operator","concerned":["admin","first","second"],"id":109,"maker":"local:operator","state":"pending","task":"IMPORT_REPAYMENT","text":null,"what":"submitted"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (148, 0, NULL, 1798108588373, '2024-02-04', NULL, false, 'ChangeRequestBusinessEvent', '{"format":1,"by":"local:operator","concerned":[],"id":112,"maker":"local:operator","state":"draft","task":"UPDATE_CONFIGURATION","text":null,"what":"drafted"}');
INSERT INTO public.event_outbox OVERRIDING SYSTEM VALUE VALUES (157, 0, NULL, 1798108588537, '2024-02-04', NULL, false, 'ChangeRequestBusinessEvent', '{"format":1,"by":"first","concerned":["second","admin"],"id":113,"maker":"admin","state":"partiallyApproved","task":"WRITEOFF_LOAN","text":"agreed","what":"approved"}');
INSERT INTO public.gl_account VALUES (1, '1000', 'Fund source', '{"format":1,"glCode":"1000","name":"Fund source","type":1}');
INSERT INTO public.gl_account VALUES (2, '1100', 'Loan portfolio', '{"format":1,"glCode":"1100","name":"Loan portfolio","type":1}');
INSERT INTO public.gl_account VALUES (3, '1200', 'Interest receivable', '{"format":1,"glCode":"1200","name":"Interest receivable","type":1}');
INSERT INTO public.gl_account VALUES (4, '1210', 'Fees receivable', '{"format":1,"glCode":"1210","name":"Fees receivable","type":1}');
INSERT INTO public.gl_account VALUES (5, '1220', 'Penalties receivable', '{"format":1,"glCode":"1220","name":"Penalties receivable","type":1}');
INSERT INTO public.gl_account VALUES (6, '2000', 'Overpayments', '{"format":1,"glCode":"2000","name":"Overpayments","type":2}');
INSERT INTO public.gl_account VALUES (7, '4000', 'Interest income', '{"format":1,"glCode":"4000","name":"Interest income","type":4}');
INSERT INTO public.gl_account VALUES (8, '4100', 'Fee income', '{"format":1,"glCode":"4100","name":"Fee income","type":4}');
INSERT INTO public.gl_account VALUES (9, '4200', 'Penalty income', '{"format":1,"glCode":"4200","name":"Penalty income","type":4}');
INSERT INTO public.gl_account VALUES (10, '2100', 'Deferred buy down income', '{"format":1,"glCode":"2100","name":"Deferred buy down income","type":2}');
INSERT INTO public.gl_account VALUES (11, '4010', 'Interest charged off', '{"format":1,"glCode":"4010","name":"Interest charged off","type":4}');
INSERT INTO public.gl_account VALUES (12, '4110', 'Fees charged off', '{"format":1,"glCode":"4110","name":"Fees charged off","type":4}');
INSERT INTO public.gl_account VALUES (13, '4210', 'Penalties charged off', '{"format":1,"glCode":"4210","name":"Penalties charged off","type":4}');
INSERT INTO public.gl_account VALUES (14, '4300', 'Recoveries', '{"format":1,"glCode":"4300","name":"Recoveries","type":4}');
INSERT INTO public.gl_account VALUES (15, '4400', 'Buy down income', '{"format":1,"glCode":"4400","name":"Buy down income","type":4}');
INSERT INTO public.gl_account VALUES (16, '5000', 'Credit losses', '{"format":1,"glCode":"5000","name":"Credit losses","type":5}');
INSERT INTO public.gl_account VALUES (17, '5010', 'Fraud losses', '{"format":1,"glCode":"5010","name":"Fraud losses","type":5}');
INSERT INTO public.gl_account VALUES (18, '5100', 'Write-offs', '{"format":1,"glCode":"5100","name":"Write-offs","type":5}');
INSERT INTO public.gl_account VALUES (19, '5200', 'Goodwill', '{"format":1,"glCode":"5200","name":"Goodwill","type":5}');
INSERT INTO public.gl_account VALUES (20, '5300', 'Buy down expense', '{"format":1,"glCode":"5300","name":"Buy down expense","type":5}');
INSERT INTO public.gl_account VALUES (21, '1010', 'Till', '{"format":1,"description":"Cash","glCode":"1010","manualEntriesAllowed":true,"name":"Till","parentId":null,"type":1,"usage":1}');
INSERT INTO public.http_step VALUES (1, 'TAX', '{"format":1,"concurrency":4,"datatables":["scoring"],"description":null,"name":"TAX","retries":3,"safeToRehearse":false,"secret":"whsec_mYS8tdQEm9W/5JewHh6iWZ444QQLS88FUWENOPn0FN4=","timeoutSeconds":30,"url":"http://127.0.0.1:34601/"}');
INSERT INTO public.id_counter VALUES ('step_settings', 1);
INSERT INTO public.id_counter VALUES ('http_step', 1);
INSERT INTO public.id_counter VALUES ('loan', 26);
INSERT INTO public.id_counter VALUES ('catalog', 62);
INSERT INTO public.id_counter VALUES ('execution', 8);
INSERT INTO public.id_counter VALUES ('app_role', 3);
INSERT INTO public.id_counter VALUES ('app_user', 4);
INSERT INTO public.id_counter VALUES ('delegation', 1);
INSERT INTO public.id_counter VALUES ('approval_policy', 1);
INSERT INTO public.id_counter VALUES ('mail_outbox', 4);
INSERT INTO public.id_counter VALUES ('app_session', 1);
INSERT INTO public.id_counter VALUES ('app_token', 1);
INSERT INTO public.id_counter VALUES ('charge', 7);
INSERT INTO public.id_counter VALUES ('office', 2);
INSERT INTO public.id_counter VALUES ('client', 1);
INSERT INTO public.id_counter VALUES ('gl_account', 21);
INSERT INTO public.id_counter VALUES ('delinquency_range', 6);
INSERT INTO public.id_counter VALUES ('delinquency_bucket', 2);
INSERT INTO public.id_counter VALUES ('code', 1);
INSERT INTO public.id_counter VALUES ('code_value', 1);
INSERT INTO public.id_counter VALUES ('datatable', 2);
INSERT INTO public.id_counter VALUES ('product', 13);
INSERT INTO public.imported_payment VALUES (1, 'bank-1', '2024-02-01', 40803, 1000005);
INSERT INTO public.job_run VALUES (5, 1, false, 1798108586021, 1798108586042, NULL);
INSERT INTO public.job_schedule VALUES (1, 'Loan COB', '0 0 0 * * ?', false, NULL, 0, NULL, 0);
INSERT INTO public.job_schedule VALUES (2, 'Increase Business Date by 1 day', '0 0 0 * * ?', false, NULL, 0, NULL, 0);
INSERT INTO public.job_schedule VALUES (3, 'Move the business date, then close', '0 0 0 * * ?', false, NULL, 0, NULL, 0);
INSERT INTO public.job_schedule VALUES (6, 'Send Asynchronous Events', '0/5 * * * * ?', true, 1798108577309, 0, NULL, 0);
INSERT INTO public.job_schedule VALUES (7, 'Purge old events', '0 0 13 * * ?', false, NULL, 0, NULL, 0);
INSERT INTO public.job_schedule VALUES (8, 'Look after change requests', '0/5 * * * * ?', true, 1798108577311, 0, NULL, 0);
INSERT INTO public.job_schedule VALUES (5, 'Purge old job history', '0 0 12 * * ?', false, NULL, 1, NULL, 1798108616020);
INSERT INTO public.job_schedule VALUES (4, 'Catch up the loans that are behind', '0 0 3 1 1 ? 2099', true, 4070919600000, 0, NULL, 0);
INSERT INTO public.journal_transfer VALUES (200000101, 2000001, 500000, '2023-10-15', 2, 1, 'USD');
INSERT INTO public.journal_transfer VALUES (400000101, 4000001, 90000, '2023-12-10', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1800000101, 18000001, 90000, '2023-12-10', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (200000201, 2000002, 7645, '2023-12-15', 3, 7, 'USD');
INSERT INTO public.journal_transfer VALUES (200000301, 2000003, 163913, '2023-12-15', 1, 2, 'USD');
INSERT INTO public.journal_transfer VALUES (200000302, 2000003, 7645, '2023-12-15', 1, 3, 'USD');
INSERT INTO public.journal_transfer VALUES (300000101, 3000001, 120000, '2023-12-20', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1000000101, 10000001, 900500, '2023-12-28', 2, 1, 'KWD');
INSERT INTO public.journal_transfer VALUES (100000101, 1000001, 120000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000101, 5000001, 100000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000201, 5000002, 5000, '2024-01-01', 20, 10, 'EUR');
INSERT INTO public.journal_transfer VALUES (600000101, 6000001, 100000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (600000201, 6000002, 3000, '2024-01-01', 20, 10, 'EUR');
INSERT INTO public.journal_transfer VALUES (700000101, 7000001, 15000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (700000201, 7000002, 900, '2024-01-01', 20, 10, 'EUR');
INSERT INTO public.journal_transfer VALUES (800000101, 8000001, 300, '2024-01-01', 2, 1, 'JPY');
INSERT INTO public.journal_transfer VALUES (900000101, 9000001, 120000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1100000101, 11000001, 1000000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1200000101, 12000001, 1000000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1300000101, 13000001, 48000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1400000101, 14000001, 10000000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000101, 15000001, 15000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1600000101, 16000001, 120000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000101, 17000001, 120000, '2024-01-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1900000101, 19000001, 100000, '2024-01-01', 2, 21, 'EUR');
INSERT INTO public.journal_transfer VALUES (1900000201, 19000002, 25000, '2024-01-01', 21, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (2200000101, 22000001, 100000, '2024-01-02', 2, 21, 'EUR');
INSERT INTO public.journal_transfer VALUES (2200000201, 22000002, 25000, '2024-01-02', 21, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000101, 24000001, 100000, '2024-01-01', 2, 21, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000201, 24000002, 25000, '2024-01-01', 21, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (1200000201, 12000002, 4615, '2024-01-15', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1000000201, 10000002, 13435, '2024-01-28', 3, 7, 'KWD');
INSERT INTO public.journal_transfer VALUES (100000201, 1000002, 1084, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (200000401, 2000004, 3750, '2024-01-29', 3, 7, 'USD');
INSERT INTO public.journal_transfer VALUES (300000201, 3000002, 1433, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (300000202, 3000002, 4080, '2024-01-29', 5, 9, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000201, 4000002, 1452, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000202, 4000002, 300, '2024-01-29', 5, 9, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000301, 5000003, 527, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000401, 5000004, 1593, '2024-01-29', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (600000301, 6000003, 527, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (600000401, 6000004, 956, '2024-01-29', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (700000301, 7000003, 79, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (700000401, 7000004, 435, '2024-01-29', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (900000201, 9000002, 1084, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1000000301, 10000003, 433, '2024-01-29', 3, 7, 'KWD');
INSERT INTO public.journal_transfer VALUES (1100000201, 11000002, 9032, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1200000301, 12000003, 3469, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1400000201, 14000002, 3111111, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000201, 15000002, 79, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1600000201, 16000002, 1120, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000201, 17000002, 1084, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1800000201, 18000002, 1452, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1900000301, 19000003, 677, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (2200000301, 22000003, 653, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000301, 24000003, 677, '2024-01-29', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (2200000401, 22000004, 25000, '2024-01-02', 2, 21, 'EUR');
INSERT INTO public.journal_transfer VALUES (2200000601, 22000006, 100000, '2024-01-02', 21, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (2200000501, 22000005, 653, '2024-01-29', 7, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000301, 4000003, 29410, '2023-12-20', 1, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000302, 4000003, 290, '2023-12-20', 1, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000303, 4000003, 300, '2023-12-20', 1, 5, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000501, 5000005, 1417, '2024-01-30', 19, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000502, 5000005, 583, '2024-01-30', 7, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000601, 5000006, 3000, '2024-01-30', 1, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000701, 5000007, 417, '2024-01-20', 1, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000702, 5000007, 583, '2024-01-20', 1, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000801, 5000008, 1417, '2024-01-30', 2, 19, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000802, 5000008, 583, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (500000901, 5000009, 2000, '2024-01-30', 19, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (500001001, 5000010, 12000, '2024-01-30', 20, 10, 'EUR');
INSERT INTO public.journal_transfer VALUES (800000201, 8000002, 300, '2024-01-30', 1, 2, 'JPY');
INSERT INTO public.journal_transfer VALUES (800000202, 8000002, 50, '2024-01-30', 1, 6, 'JPY');
INSERT INTO public.journal_transfer VALUES (800000301, 8000003, 20, '2024-01-30', 6, 1, 'JPY');
INSERT INTO public.journal_transfer VALUES (900000301, 9000003, 119997, '2024-01-30', 1, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (900000302, 9000003, 2408, '2024-01-30', 1, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000401, 24000004, 75000, '2024-01-30', 21, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000402, 24000004, 1127, '2024-01-30', 21, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000403, 24000004, 3873, '2024-01-30', 21, 6, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000501, 24000005, 450, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000601, 24000006, 1000, '2024-01-30', 6, 21, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000701, 24000007, 75000, '2024-01-30', 2, 21, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000702, 24000007, 1127, '2024-01-30', 3, 21, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000703, 24000007, 3873, '2024-01-30', 6, 21, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000801, 24000008, 1000, '2024-01-30', 21, 6, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400000901, 24000009, 1000, '2024-01-30', 2, 21, 'EUR');
INSERT INTO public.journal_transfer VALUES (1800000301, 18000003, 9245, '2024-01-05', 1, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (1800000302, 18000003, 755, '2024-01-05', 1, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (1000000401, 10000004, 6003, '2024-01-28', 5, 9, 'KWD');
INSERT INTO public.journal_transfer VALUES (100000301, 1000003, 39, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (200000501, 2000005, 68, '2024-01-30', 3, 7, 'USD');
INSERT INTO public.journal_transfer VALUES (300000301, 3000003, 26, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000401, 4000004, 360, '2024-01-30', 7, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (500001101, 5000011, 19, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (500001201, 5000012, 249, '2024-01-30', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (600000501, 6000005, 19, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (600000601, 6000006, 33, '2024-01-30', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (700000501, 7000005, 3, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (700000601, 7000006, 15, '2024-01-30', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (900000401, 9000004, 39, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (900000501, 9000005, 3, '2024-01-30', 18, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (900000601, 9000006, 1285, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1000000501, 10000005, 434, '2024-01-30', 3, 7, 'KWD');
INSERT INTO public.journal_transfer VALUES (1000000502, 10000005, 7000, '2024-01-30', 5, 9, 'KWD');
INSERT INTO public.journal_transfer VALUES (1100000301, 11000003, 323, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1200000401, 12000004, 166, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1400000301, 14000003, 111111, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000301, 15000003, 3, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1600000301, 16000003, 40, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000301, 17000003, 39, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1800000401, 18000004, 46, '2024-01-30', 7, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (1900000401, 19000004, 25, '2024-01-30', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400001001, 24000010, 425, '2024-01-30', 7, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (100000401, 1000004, 38, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (200000601, 2000006, 68, '2024-01-31', 3, 7, 'USD');
INSERT INTO public.journal_transfer VALUES (300000401, 3000004, 26, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000501, 4000005, 19, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (500001301, 5000013, 19, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (500001401, 5000014, 248, '2024-01-31', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (600000701, 6000007, 19, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (600000801, 6000008, 33, '2024-01-31', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (700000701, 7000007, 3, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (700000801, 7000008, 15, '2024-01-31', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (1000000601, 10000006, 433, '2024-01-31', 3, 7, 'KWD');
INSERT INTO public.journal_transfer VALUES (1100000401, 11000004, 322, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1200000501, 12000005, 165, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1400000401, 14000004, 111111, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000401, 15000004, 3, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1600000401, 16000004, 40, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000401, 17000004, 38, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1800000501, 18000005, 26, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1900000501, 19000005, 24, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400001101, 24000011, 24, '2024-01-31', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (100000501, 1000005, 39603, '2024-02-01', 1, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (100000502, 1000005, 1200, '2024-02-01', 1, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (1000000701, 10000007, 7000, '2024-01-29', 18, 5, 'KWD');
INSERT INTO public.journal_transfer VALUES (500001501, 5000015, 11999, '2024-02-01', 10, 20, 'EUR');
INSERT INTO public.journal_transfer VALUES (600000901, 6000009, 33, '2024-02-01', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (600001001, 6000010, 18, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (600001101, 6000011, 100000, '2024-02-01', 17, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (600001102, 6000011, 1169, '2024-02-01', 11, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (600001201, 6000012, 1945, '2024-02-01', 10, 17, 'EUR');
INSERT INTO public.journal_transfer VALUES (600001301, 6000013, 10000, '2024-02-01', 1, 14, 'EUR');
INSERT INTO public.journal_transfer VALUES (700000901, 7000009, 15000, '2024-02-01', 18, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (700000902, 7000009, 132, '2024-02-01', 18, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (700001001, 7000010, 47, '2024-02-01', 3, 18, 'EUR');
INSERT INTO public.journal_transfer VALUES (700001101, 7000011, 435, '2024-02-01', 10, 18, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000501, 15000005, 15000, '2024-02-01', 18, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000502, 15000005, 132, '2024-02-01', 18, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000601, 15000006, 47, '2024-02-01', 3, 18, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000701, 15000007, 15000, '2024-02-01', 2, 18, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000702, 15000007, 132, '2024-02-01', 3, 18, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000801, 15000008, 47, '2024-02-01', 18, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (1100000501, 11000005, 323, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1100000601, 11000006, 1000000, '2024-02-01', 16, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (1100000602, 11000006, 20067, '2024-02-01', 11, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (1100000701, 11000007, 1000000, '2024-02-01', 2, 16, 'EUR');
INSERT INTO public.journal_transfer VALUES (1100000702, 11000007, 20067, '2024-02-01', 3, 11, 'EUR');
INSERT INTO public.journal_transfer VALUES (1600000501, 16000005, 120000, '2024-02-01', 1, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (1600000502, 16000005, 2408, '2024-02-01', 1, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (1600000601, 16000006, 1208, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1600000701, 16000007, 120000, '2024-02-01', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1600000702, 16000007, 2408, '2024-02-01', 3, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000501, 17000005, 39, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000601, 17000006, 120000, '2024-02-01', 16, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000602, 17000006, 2408, '2024-02-01', 11, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000701, 17000007, 120000, '2024-01-10', 1, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000702, 17000007, 2408, '2024-01-10', 1, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000801, 17000008, 120000, '2024-02-01', 2, 16, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700000802, 17000008, 2408, '2024-02-01', 3, 11, 'EUR');
INSERT INTO public.journal_transfer VALUES (1700001001, 17000010, 1208, '2024-02-01', 3, 11, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000601, 4000006, 24555, '2023-12-15', 1, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000602, 4000006, 145, '2023-12-15', 1, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000603, 4000006, 300, '2023-12-15', 1, 5, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000701, 4000007, 29410, '2023-12-20', 2, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000702, 4000007, 290, '2023-12-20', 3, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000703, 4000007, 300, '2023-12-20', 5, 1, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000801, 4000008, 29894, '2023-12-20', 1, 2, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000802, 4000008, 106, '2023-12-20', 1, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (2600000101, 26000001, 60000, '2024-01-05', 2, 1, 'USD');
INSERT INTO public.journal_transfer VALUES (100000601, 1000006, 39, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (200000701, 2000007, 68, '2024-02-01', 3, 7, 'USD');
INSERT INTO public.journal_transfer VALUES (200000702, 2000007, 125, '2024-02-01', 4, 8, 'USD');
INSERT INTO public.journal_transfer VALUES (300000501, 3000005, 26, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (400000901, 4000009, 367, '2024-02-01', 7, 3, 'EUR');
INSERT INTO public.journal_transfer VALUES (500001601, 5000016, 18, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (500001701, 5000017, 386, '2024-02-01', 15, 10, 'EUR');
INSERT INTO public.journal_transfer VALUES (500001702, 5000017, 55, '2024-02-01', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (1000000801, 10000008, 434, '2024-02-01', 3, 7, 'KWD');
INSERT INTO public.journal_transfer VALUES (1200000601, 12000006, 166, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1400000501, 14000005, 111111, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500000901, 15000009, 3, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1800000601, 18000006, 26, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1900000601, 19000006, 24, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400001201, 24000012, 24, '2024-02-01', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (100000701, 1000007, 28, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (200000801, 2000008, 67, '2024-02-02', 3, 7, 'USD');
INSERT INTO public.journal_transfer VALUES (300000601, 3000006, 26, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (400001001, 4000010, 12, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (500001801, 5000018, 13, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (500001901, 5000019, 55, '2024-02-02', 10, 15, 'EUR');
INSERT INTO public.journal_transfer VALUES (1000000901, 10000009, 433, '2024-02-02', 3, 7, 'KWD');
INSERT INTO public.journal_transfer VALUES (1100000801, 11000008, 231, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1200000701, 12000007, 165, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1400000601, 14000006, 111112, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1500001001, 15000010, 2, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1800000701, 18000007, 26, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (1900000701, 19000007, 13, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (2400001301, 24000013, 13, '2024-02-02', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (100000801, 1000008, 27, '2024-02-03', 3, 7, 'EUR');
INSERT INTO public.journal_transfer VALUES (200000901, 2000009, 68, '2024-02-03', 3, 7, 'USD');
INSERT INTO public.loan VALUES (12, 'two-weekly', NULL, NULL, 'EUR', 1000000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (13, 'in-hundreds', NULL, NULL, 'EUR', 48000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (14, 'long-first-period', NULL, NULL, 'EUR', 10000000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (23, NULL, 1, 'Corner Shop', 'EUR', 100000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (19, NULL, 1, 'Corner Shop', 'EUR', 100000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (20, NULL, 1, 'Corner Shop', 'EUR', 80000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (21, NULL, 1, 'Corner Shop', 'EUR', 100000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (25, NULL, 1, 'Corner Shop', 'EUR', 100000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (22, NULL, 1, 'Corner Shop', 'EUR', 100000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (8, 'overpaid', NULL, NULL, 'JPY', 300, '2024-01-01', 0);
INSERT INTO public.loan VALUES (9, 'remainder', NULL, NULL, 'EUR', 120000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (1, 'plain', NULL, 'Borrower Ø', 'EUR', 120000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (24, NULL, 1, 'Corner Shop', 'EUR', 100000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (18, 'recalculating-365', NULL, NULL, 'EUR', 90000, '2023-12-10', 0);
INSERT INTO public.loan VALUES (10, 'flat', NULL, NULL, 'KWD', 900500, '2023-12-28', 0);
INSERT INTO public.loan VALUES (5, 'merchant', NULL, NULL, 'EUR', 100000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (6, 'charged-off', NULL, NULL, 'EUR', 100000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (7, 'written-off', NULL, NULL, 'EUR', 15000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (15, 'tie', NULL, NULL, 'EUR', 15000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (11, 'thirty-over-365', NULL, NULL, 'EUR', 1000000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (16, 'bounced', NULL, NULL, 'EUR', 120000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (17, 'paid-before-charge-off', NULL, NULL, 'EUR', 120000, '2024-01-01', 0);
INSERT INTO public.loan VALUES (4, 'recalculating', NULL, NULL, 'EUR', 90000, '2023-12-10', 0);
INSERT INTO public.loan VALUES (2, 'seasoned', NULL, 'Second Borrower', 'USD', 500000, '2023-10-15', 171558);
INSERT INTO public.loan VALUES (26, 'unknown', NULL, NULL, 'USD', 60000, '2024-01-05', 0);
INSERT INTO public.loan VALUES (3, 'late', NULL, NULL, 'EUR', 120000, '2023-12-20', 0);
INSERT INTO public.loan_product VALUES (1, 1, 'standard', 1, '{"format":1,"frequency":{"months":1},"method":{"schedule":"progressive","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"360","rounding":"half-even","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":null,"recalculates":false},"overdueCharges":[],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":null}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (2, 2, 'us-consumer', 1, '{"format":1,"frequency":{"months":1},"method":{"schedule":"progressive","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"360","rounding":"up","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":null,"recalculates":false},"overdueCharges":[],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":null}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (3, 3, 'fees', 1, '{"format":1,"frequency":{"months":1},"method":{"schedule":"progressive","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"360","rounding":"half-even","installmentMultiple":null,"graceDays":2,"downPaymentBasisPoints":null,"recalculates":false},"overdueCharges":[{"id":1,"amount":{"percentOfInstallment":5},"repeats":{"weeks":1}}],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":null}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (4, 4, 'daily', 1, '{"format":1,"frequency":{"months":1},"method":{"schedule":"progressive","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"360","rounding":"half-even","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":null,"recalculates":true},"overdueCharges":[{"id":2,"amount":{"flat":3},"repeats":null}],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":null}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (5, 5, 'daily-365', 1, '{"format":1,"frequency":{"months":1},"method":{"schedule":"progressive","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"365","rounding":"half-even","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":null,"recalculates":true},"overdueCharges":[],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":null}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (6, 6, 'merchant', 1, '{"format":1,"frequency":{"months":1},"method":{"schedule":"progressive","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"360","rounding":"half-even","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":null,"recalculates":false},"overdueCharges":[],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":{"income":"interest","paidByMerchant":true}}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (7, 7, 'flat', 1, '{"format":1,"frequency":{"months":1},"method":{"schedule":"cumulative","interest":"flat","amortization":"equal-principal","interestPeriod":"daily","daysInMonth":"actual","daysInYear":"actual","rounding":"half-even","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":null,"recalculates":false},"overdueCharges":[{"id":3,"amount":{"percentOfPrincipal":2},"repeats":null}],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":null}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (8, 8, 'of-365', 1, '{"format":1,"frequency":{"months":1},"method":{"schedule":"progressive","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"365","rounding":"half-even","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":null,"recalculates":false},"overdueCharges":[],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":null}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (9, 9, 'two-weekly', 1, '{"format":1,"frequency":{"weeks":2},"method":{"schedule":"cumulative","interest":"declining","amortization":"equal-installments","interestPeriod":"per-repayment","daysInMonth":"actual","daysInYear":"364","rounding":"half-even","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":null,"recalculates":false},"overdueCharges":[],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":null}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (10, 10, 'hundreds', 1, '{"format":1,"frequency":{"months":1},"method":{"schedule":"progressive","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"360","rounding":"half-even","installmentMultiple":250,"graceDays":0,"downPaymentBasisPoints":null,"recalculates":false},"overdueCharges":[{"id":4,"amount":{"percentOfInterest":1},"repeats":null}],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":null}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (11, 11, 'cumulative', 1, '{"format":1,"frequency":{"days":30},"method":{"schedule":"cumulative","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"360","rounding":"half-even","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":null,"recalculates":false},"overdueCharges":[],"allocations":[],"collectsDownPayment":false,"classifiesInstallments":false,"buyDown":null}', '{"format":1,"fundSource":1,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1}');
INSERT INTO public.loan_product VALUES (12, 12, 'shop', 2, '{"format":1,"frequency":{"months":1},"method":{"schedule":"progressive","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"360","rounding":"half-even","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":2500,"recalculates":false},"overdueCharges":[{"id":1,"amount":{"percentOfInstallment":5},"repeats":{"weeks":1}}],"allocations":[{"kind":null,"stages":[{"timing":"pastDue","order":["penalties","fees","principal","interest"]},{"timing":"due","order":["penalties","fees","principal","interest"]},{"timing":"inAdvance","order":["penalties","fees","principal","interest"]}],"inAdvance":"NEXT_INSTALLMENT"},{"kind":"goodwillCredit","stages":[{"timing":"pastDue","order":["penalties","fees","principal","interest"]},{"timing":"due","order":["penalties","fees","principal","interest"]},{"timing":"inAdvance","order":["penalties","fees","principal","interest"]}],"inAdvance":"LAST_INSTALLMENT"},{"kind":"payoutRefund","stages":[{"timing":"pastDue","order":["penalties","fees","principal","interest"]},{"timing":"due","order":["penalties","fees","principal","interest"]},{"timing":"inAdvance","order":["penalties","fees","principal","interest"]}],"inAdvance":"REAMORTIZATION"},{"kind":"merchantIssuedRefund","stages":[{"timing":"pastDue","order":["penalties","fees","principal","interest"]},{"timing":"due","order":["penalties","fees","principal","interest"]},{"timing":"inAdvance","order":["penalties","fees","principal","interest"]}],"inAdvance":"NEXT_LAST_INSTALLMENT"}],"collectsDownPayment":true,"classifiesInstallments":true,"buyDown":null}', '{"format":1,"fundSource":21,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1,"accountingRule":3,"amortizationType":1,"buyDownExpenseAccountId":20,"buyDownFeeCalculationType":null,"buyDownFeeIncomeType":null,"buyDownFeeStrategy":null,"chargeOffExpenseAccountId":16,"chargeOffFraudExpenseAccountId":17,"charges":[{"id":1}],"currencyCode":"EUR","daysInMonthType":30,"daysInYearType":360,"deferredIncomeLiabilityAccountId":10,"delinquencyBucketId":2,"description":null,"digitsAfterDecimal":null,"disbursedAmountPercentageForDownPayment":25,"enableAutoRepaymentForDownPayment":true,"enableBuyDownFee":false,"enableDownPayment":true,"enableInstallmentLevelDelinquency":true,"externalId":null,"fundSourceAccountId":21,"goodwillCreditAccountId":19,"graceOnArrearsAgeing":0,"incomeFromBuyDownAccountId":15,"incomeFromChargeOffFeesAccountId":12,"incomeFromChargeOffInterestAccountId":11,"incomeFromChargeOffPenaltyAccountId":13,"incomeFromFeeAccountId":8,"incomeFromGoodwillCreditFeesAccountId":8,"incomeFromGoodwillCreditInterestAccountId":7,"incomeFromGoodwillCreditPenaltyAccountId":9,"incomeFromPenaltyAccountId":9,"incomeFromRecoveryAccountId":14,"installmentAmountInMultiplesOf":null,"installmentRounding":"half-even","interestCalculationPeriodType":0,"interestOnLoanAccountId":7,"interestRateFrequencyType":2,"interestRatePerPeriod":1,"interestType":0,"isInterestRecalculationEnabled":false,"loanPortfolioAccountId":2,"loanScheduleType":"PROGRESSIVE","maxInterestRatePerPeriod":null,"maxNumberOfRepayments":null,"maxPrincipal":5000,"merchantBuyDownFee":null,"minInterestRatePerPeriod":null,"minNumberOfRepayments":null,"minPrincipal":null,"name":"shop","numberOfRepayments":2,"overpaymentLiabilityAccountId":6,"paymentAllocation":[{"futureInstallmentAllocationRule":"NEXT_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"DEFAULT"},{"futureInstallmentAllocationRule":"LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"GOODWILL_CREDIT"},{"futureInstallmentAllocationRule":"REAMORTIZATION","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"PAYOUT_REFUND"},{"futureInstallmentAllocationRule":"NEXT_LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"MERCHANT_ISSUED_REFUND"}],"preClosureInterestCalculationStrategy":null,"principal":1000,"recalculationRestFrequencyInterval":null,"recalculationRestFrequencyType":null,"receivableFeeAccountId":4,"receivableInterestAccountId":3,"receivablePenaltyAccountId":5,"repaymentEvery":1,"repaymentFrequencyType":2,"rescheduleStrategyMethod":null,"shortName":"shop","transactionProcessingStrategyCode":"advanced-payment-allocation-strategy","writeOffAccountId":18}');
INSERT INTO public.loan_product VALUES (13, 12, 'shop', 2, '{"format":1,"frequency":{"months":1},"method":{"schedule":"progressive","interest":"declining","amortization":"equal-installments","interestPeriod":"daily","daysInMonth":"30","daysInYear":"360","rounding":"half-even","installmentMultiple":null,"graceDays":0,"downPaymentBasisPoints":2500,"recalculates":false},"overdueCharges":[{"id":1,"amount":{"percentOfInstallment":5},"repeats":{"weeks":1}}],"allocations":[{"kind":null,"stages":[{"timing":"pastDue","order":["penalties","fees","principal","interest"]},{"timing":"due","order":["penalties","fees","principal","interest"]},{"timing":"inAdvance","order":["penalties","fees","principal","interest"]}],"inAdvance":"NEXT_INSTALLMENT"},{"kind":"goodwillCredit","stages":[{"timing":"pastDue","order":["penalties","fees","principal","interest"]},{"timing":"due","order":["penalties","fees","principal","interest"]},{"timing":"inAdvance","order":["penalties","fees","principal","interest"]}],"inAdvance":"LAST_INSTALLMENT"},{"kind":"payoutRefund","stages":[{"timing":"pastDue","order":["penalties","fees","principal","interest"]},{"timing":"due","order":["penalties","fees","principal","interest"]},{"timing":"inAdvance","order":["penalties","fees","principal","interest"]}],"inAdvance":"REAMORTIZATION"},{"kind":"merchantIssuedRefund","stages":[{"timing":"pastDue","order":["penalties","fees","principal","interest"]},{"timing":"due","order":["penalties","fees","principal","interest"]},{"timing":"inAdvance","order":["penalties","fees","principal","interest"]}],"inAdvance":"NEXT_LAST_INSTALLMENT"}],"collectsDownPayment":true,"classifiesInstallments":true,"buyDown":null}', '{"format":1,"fundSource":21,"portfolio":2,"interestReceivable":3,"feesReceivable":4,"penaltiesReceivable":5,"overpayments":6,"interestIncome":7,"feeIncome":8,"penaltyIncome":9,"recoveries":14,"chargedOffInterest":11,"chargedOffFees":12,"chargedOffPenalties":13,"creditLoss":16,"fraudLoss":17,"writeOffs":18,"goodwill":19,"goodwillInterest":7,"goodwillFees":8,"goodwillPenalties":9,"deferredIncome":10,"buyDownIncome":15,"buyDownExpense":20}', '{"format":1,"accountingRule":3,"amortizationType":1,"buyDownExpenseAccountId":20,"buyDownFeeCalculationType":null,"buyDownFeeIncomeType":null,"buyDownFeeStrategy":null,"chargeOffExpenseAccountId":16,"chargeOffFraudExpenseAccountId":17,"charges":[{"id":1}],"currencyCode":"EUR","daysInMonthType":30,"daysInYearType":360,"deferredIncomeLiabilityAccountId":10,"delinquencyBucketId":2,"description":"Second version","digitsAfterDecimal":null,"disbursedAmountPercentageForDownPayment":25,"enableAutoRepaymentForDownPayment":true,"enableBuyDownFee":false,"enableDownPayment":true,"enableInstallmentLevelDelinquency":true,"externalId":null,"fundSourceAccountId":21,"goodwillCreditAccountId":19,"graceOnArrearsAgeing":0,"incomeFromBuyDownAccountId":15,"incomeFromChargeOffFeesAccountId":12,"incomeFromChargeOffInterestAccountId":11,"incomeFromChargeOffPenaltyAccountId":13,"incomeFromFeeAccountId":8,"incomeFromGoodwillCreditFeesAccountId":8,"incomeFromGoodwillCreditInterestAccountId":7,"incomeFromGoodwillCreditPenaltyAccountId":9,"incomeFromPenaltyAccountId":9,"incomeFromRecoveryAccountId":14,"installmentAmountInMultiplesOf":null,"installmentRounding":"half-even","interestCalculationPeriodType":0,"interestOnLoanAccountId":7,"interestRateFrequencyType":2,"interestRatePerPeriod":1,"interestType":0,"isInterestRecalculationEnabled":false,"loanPortfolioAccountId":2,"loanScheduleType":"PROGRESSIVE","maxInterestRatePerPeriod":null,"maxNumberOfRepayments":null,"maxPrincipal":5000,"merchantBuyDownFee":null,"minInterestRatePerPeriod":null,"minNumberOfRepayments":null,"minPrincipal":null,"name":"shop","numberOfRepayments":2,"overpaymentLiabilityAccountId":6,"paymentAllocation":[{"futureInstallmentAllocationRule":"NEXT_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"DEFAULT"},{"futureInstallmentAllocationRule":"LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"GOODWILL_CREDIT"},{"futureInstallmentAllocationRule":"REAMORTIZATION","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"PAYOUT_REFUND"},{"futureInstallmentAllocationRule":"NEXT_LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"MERCHANT_ISSUED_REFUND"}],"preClosureInterestCalculationStrategy":null,"principal":1000,"recalculationRestFrequencyInterval":null,"recalculationRestFrequencyType":null,"receivableFeeAccountId":4,"receivableInterestAccountId":3,"receivablePenaltyAccountId":5,"repaymentEvery":1,"repaymentFrequencyType":2,"rescheduleStrategyMethod":null,"shortName":"shop","transactionProcessingStrategyCode":"advanced-payment-allocation-strategy","writeOffAccountId":18}');
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (1, 2, '2024-01-30', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (2, 3, '2024-01-30', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (3, 4, '2024-01-30', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (4, 10, '2024-01-30', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (5, 12, '2024-01-30', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (6, 18, '2024-01-30', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (7, 4, '2024-01-30', NULL);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (8, 16, '2024-02-01', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (9, 16, '2024-02-01', NULL);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (10, 16, '2024-02-01', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (11, 5, '2024-02-02', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (12, 6, '2024-02-02', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (13, 11, '2024-02-02', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (14, 15, '2024-02-02', 1);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (15, 19, '2024-02-03', 6);
INSERT INTO public.loan_range_change OVERRIDING SYSTEM VALUE VALUES (16, 24, '2024-02-03', 6);
INSERT INTO public.loan_schedule VALUES (12, 9, '\x01034555520280897a180004010296b40200000000000100020000000000041c8e48b6ef1e001cf31100001cfd1100001c8712000000040000000000000000');
INSERT INTO public.loan_schedule VALUES (13, 10, '\x01034555520280ee05000005020196b40200000100000001010001fa01000000053e0000003a0000003e0000003c0000003e0080ee050000050000000000000000');
INSERT INTO public.loan_schedule VALUES (14, 1, '\x01034555520280dac409a0060018020196b402018eb5020001000000010100000000000778d6e6ad06d6e6ad06003eabf39603fbddbd02003cb9dc1d00003ecdd02700003cbdeb3400003efbb94600003efbf75da7e50e0000070000000000000000');
INSERT INTO public.loan_schedule VALUES (23, 12, '\x010345555202c09a0c180002020196b402000001000000010100000001c41300030000d08603003edc0b8ecc01003ae9050200000300000000000000010196b402c09a0c96b40200000000000000');
INSERT INTO public.loan_schedule VALUES (26, 1, '\x010355534402c0a90718000302019eb40200000100000001010000000000033eb009e2be02003a8b0300003e8f03020000030000000000000000');
INSERT INTO public.loan_schedule VALUES (20, 12, '\x01034555520280e209180002020196b402000001000000010100000001c41300030000c0b802003eb009a6a30103d00f0000000000000000000000003ad50401000100bcb402d00f010c000000bcb402000300000000000000010196b402c09a0c96b4020196b40280e209000000000000');
INSERT INTO public.loan_schedule VALUES (21, 12, '\x010345555202c09a0c180002020196b402000001000000010100000001c41300030000d08603003edc0b8ecc01003ae9050200000300000000000000010196b402c09a0c96b402000198b4020000000000');
INSERT INTO public.loan_schedule VALUES (2, 2, '\x010355534402c0843dce0f02060201fab2020001a6bc0a0100000001010100000000063e8441a6bc0a013ccd0a00013ed90a00003ee50a0003fa010000000000000000000000003aef0a00003efd0a09000100d2b402fa010000fa0100d2b4020c060000000000000000');
INSERT INTO public.loan_schedule VALUES (9, 1, '\x01034555520280d30e180003020196b40200000100000001010000000000033ee012c6fd0402033a970600023d3e9f060103000096f704a806000006000000befd040001d0b40200030000000000000001000000000001d0b402');
INSERT INTO public.loan_schedule VALUES (5, 6, '\x010345555202c09a0c0e0003020196b40200000100000001010000000000033e8e09f68e04030000d2548e09000000000000e05d00003a810300003e8303000000030000000000000001000000000284ade20496b402904e0000000094ade204d0b402c0bb01019eade204d4b402bebb0102000000');
INSERT INTO public.loan_schedule VALUES (25, 12, '\x010345555202c09a0c180002020196b402000001000000010100000001c41300030000d08603003edc0b8ecc01003ae9050200000300000000000000010196b402c09a0c96b40200000000000000');
INSERT INTO public.loan_schedule VALUES (18, 5, '\x010345555202a0fe0a1800030201eab30200000100000001030000000001033eea0d94de03030000ba9001e60b000000000000a09c0100003ef70100003a9107a0020000030000000094de03029eb402b99001a8b402ba90010000');
INSERT INTO public.loan_schedule VALUES (19, 12, '\x010345555202c09a0c180002020196b402000001000000010100000001c41300030000d08603013edc0b8ecc01003ae9050200000300000000000000010196b402c09a0c96b4020196b402c09a0c000000010cded2040000');
INSERT INTO public.loan_schedule VALUES (24, 12, '\x010345555202c09a0c180002020196b402000001000000010100000001c41300030000d08603013edc0bdedb01003ae905cd0f0000030000000101d00f000000010196b402c09a0c96b4020196b402c09a0c000000010caee2040001d0b402');
INSERT INTO public.loan_schedule VALUES (22, 12, '\x010345555202c09a0c180002020196b402000001000000010100000001c41300030000d08603003edc0b8ecc01003ae9050200000300000000000000010196b402c09a0c96b4020196b402c09a0c000000000000');
INSERT INTO public.loan_schedule VALUES (3, 3, '\x01034555520280d30e1800030201feb30200000100000001010000020000033ee012c6fd040300f01f00000000000000000000003e9706000300f01f00000000000000000000003a9f0601000201bcb402f01f01020100f01f00bcb4020201cab402f01f01020100f01f00cab40202030000000000000001000001d4b402fab40201d8b402000000');
INSERT INTO public.loan_schedule VALUES (1, 1, '\x01034555520280d30e180003020196b40200000100000001010000000000033ee012c6fd04013a97060003f4030000000000000000000000003e9f0601000100f0b402f403010a000000d0b40204030000000000000000');
INSERT INTO public.loan_schedule VALUES (10, 7, '\x01034b574403a8f66d24000302018eb40200000001010000000000000000043ef6d10184a4260300e65d00000000000000000000003e00000300b06d00000000000000b06d0000003a0001008201f5d10181a4260388270000000000000000000000000301ceb402b06d010e00b06db06dceb4020600c6b6028827010a000000d0b4020601ccb402e65d01060100e65d00ccb40206030000000000000000');
INSERT INTO public.loan_schedule VALUES (8, 1, '\x01034a505900d804000002020196b40200000100000001010000000000023e00ac0202033a0000023d00023c00000000000001000000000001d0b402');
INSERT INTO public.loan_schedule VALUES (6, 6, '\x010345555202c09a0c0e0003020196b40200000100000001010000000000033e8e09f68e040300009293018e090000000000000000003a810300003e8303000000030001d4b402000000000001000100000184b6dc0596b402f02e0000b21e0000');
INSERT INTO public.loan_schedule VALUES (7, 6, '\x010345555202b0ea010e0002020196b40200000100000001010000000000023eb0019c7603000000000000ec74b0010000000001d4b4023a570003000000000000c475580000000001d4b4020002000001d4b4020000000001000000000184bfd60696b402880e0000e6060000');
INSERT INTO public.loan_schedule VALUES (15, 1, '\x010345555202b0ea010e0002020196b40200000100000001010000000000023eb0019c76003a57000000020000000000000000');
INSERT INTO public.loan_schedule VALUES (11, 8, '\x01034555520280897a180003020196b40200000100000001030000000000033ea09c01ecc029003ac73300003e8934020000030000000000000000');
INSERT INTO public.loan_schedule VALUES (16, 11, '\x01034555520280d30e180003001e96b40200000000000001010000000000033ce012c6fd04003c970600003c9f06010000030000000000000001000000000001d4b402');
INSERT INTO public.loan_schedule VALUES (17, 1, '\x01034555520280d30e180003020196b40200000100000001010000000000033ee012c6fd04022b3a97060002653e9f060102a30100030001d4b402000000000000');
INSERT INTO public.loan_schedule VALUES (4, 4, '\x010345555202a0fe0a1800040201eab30200000100000001010000000001043ea202b2e8020300d80490e602a20200d804000000008aed020001f4b3023e4d0002673a9e0d00030000f4850100000000000000f4850100003eb90b870d000101a8b402d80401040100d80400a8b402020400000000b2e80205f4b302d5ff02feb3028bd303a8b40290e602e6b402dee602a0b502f485010000');
INSERT INTO public.loan_set_aside VALUES (26, '2024-02-02', 'TAX', 'unknown taxpayer', 5);
INSERT INTO public.loan_state VALUES (21, 2, 0, 0, 0, 0, 0, 0, 0, NULL, NULL, 0, NULL, 500);
INSERT INTO public.loan_state VALUES (4, 8, 35551, 756, 0, 0, 0, 0, 0, NULL, '2024-02-02', 10, NULL, 300);
INSERT INTO public.loan_state VALUES (5, 11, 94583, 596, 1814, 27723, 0, 0, 0, '2024-02-01', '2024-02-02', 19, 1, 300);
INSERT INTO public.loan_state VALUES (6, 9, 90583, 583, 1055, 23723, 0, 0, 0, '2024-02-01', '2024-02-02', 13, 1, 300);
INSERT INTO public.loan_state VALUES (8, 4, 0, 0, 0, 0, 0, 0, 0, NULL, '2024-01-29', 3, NULL, 700);
INSERT INTO public.loan_state VALUES (10, 9, 900500, 15602, 0, 300167, 13435, 0, 6003, '2024-01-28', '2024-02-02', 9, 1, 300);
INSERT INTO public.loan_state VALUES (11, 8, 1000000, 10231, 0, 330022, 10000, 0, 0, '2024-02-01', '2024-02-02', 8, 1, 300);
INSERT INTO public.loan_state VALUES (12, 6, 1000000, 8746, 0, 497698, 8084, 0, 0, '2024-01-15', '2024-02-02', 7, 1, 300);
INSERT INTO public.loan_state VALUES (7, 5, 0, 85, 465, 0, 0, 0, 0, NULL, '2024-01-31', 11, NULL, 601);
INSERT INTO public.loan_state VALUES (13, 6, 48000, 0, 0, 0, 0, 0, 0, NULL, '2024-02-02', 1, NULL, 300);
INSERT INTO public.loan_state VALUES (14, 6, 10000000, 3555556, 0, 0, 0, 0, 0, NULL, '2024-02-02', 6, NULL, 300);
INSERT INTO public.loan_state VALUES (15, 8, 15000, 90, 0, 7478, 88, 0, 0, '2024-02-01', '2024-02-02', 10, 1, 300);
INSERT INTO public.loan_state VALUES (16, 8, 120000, 2408, 0, 39603, 1200, 0, 0, '2024-01-31', '2024-02-02', 7, 1, 300);
INSERT INTO public.loan_state VALUES (18, 7, 80755, 1484, 0, 20472, 130, 0, 0, '2024-01-10', '2024-02-02', 7, 1, 300);
INSERT INTO public.loan_state VALUES (19, 8, 75000, 763, 0, 37313, 750, 0, 0, '2024-02-01', '2024-02-02', 7, 6, 300);
INSERT INTO public.loan_state VALUES (17, 6, 0, 1200, 0, 0, 0, 0, 0, NULL, '2024-01-31', 10, NULL, 600);
INSERT INTO public.loan_state VALUES (26, 1, 60000, 0, 0, 0, 0, 0, 0, NULL, NULL, 1, NULL, 300);
INSERT INTO public.loan_state VALUES (3, 8, 120000, 1537, 0, 39603, 1200, 0, 2040, '2024-01-20', '2024-02-02', 6, 1, 300);
INSERT INTO public.loan_state VALUES (20, 7, 0, 0, 0, 0, 0, 0, 0, NULL, '2024-02-02', 0, NULL, 200);
INSERT INTO public.loan_state VALUES (22, 9, 0, 0, 0, 0, 0, 0, 0, NULL, '2024-02-02', 6, NULL, 200);
INSERT INTO public.loan_state VALUES (23, 6, 0, 0, 0, 0, 0, 0, 0, NULL, '2024-02-02', 0, NULL, 100);
INSERT INTO public.loan_state VALUES (24, 11, 76000, 763, 0, 38313, 750, 0, 0, '2024-02-01', '2024-02-02', 13, 6, 300);
INSERT INTO public.loan_state VALUES (1, 9, 80397, 1255, 0, 0, 0, 0, 0, NULL, '2024-02-03', 8, NULL, 300);
INSERT INTO public.loan_state VALUES (25, 8, 0, 0, 0, 0, 0, 0, 0, NULL, '2024-02-02', 0, NULL, 100);
INSERT INTO public.loan_state VALUES (2, 8, 336087, 11734, 0, 82981, 2798, 0, 0, '2024-01-15', '2024-02-03', 9, 1, 300);
INSERT INTO public.loan_state VALUES (9, 4, 0, 2408, 0, 0, 0, 0, 0, NULL, '2024-01-30', 6, NULL, 600);
INSERT INTO public.loan_tag VALUES (3, 'watch');
INSERT INTO public.loan_tag VALUES (2, 'reported');
INSERT INTO public.loan_tag VALUES (6, 'watch');
INSERT INTO public.loan_transaction VALUES (2000001, 2, 500000, 500000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2023-10-15', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (4000001, 4, 90000, 90000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2023-12-10', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (18000001, 18, 90000, 90000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2023-12-10', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (2000002, 2, 7645, 0, 7645, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2023-12-15', '2024-01-30', 10, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (2000003, 2, 171558, 163913, 7645, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2023-12-15', '2024-01-30', 102, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (3000001, 3, 120000, 120000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2023-12-20', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (10000001, 10, 900500, 900500, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2023-12-28', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (1000001, 1, 120000, 120000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (5000001, 5, 100000, 100000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (5000002, 5, 5000, 0, 5000, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 40, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (6000001, 6, 100000, 100000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (6000002, 6, 3000, 0, 3000, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 40, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (7000001, 7, 15000, 15000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (7000002, 7, 900, 0, 900, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 40, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (8000001, 8, 300, 300, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (9000001, 9, 120000, 120000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (11000001, 11, 1000000, 1000000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (12000001, 12, 1000000, 1000000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (13000001, 13, 48000, 48000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (14000001, 14, 10000000, 10000000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (15000001, 15, 15000, 15000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (16000001, 16, 120000, 120000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (17000001, 17, 120000, 120000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (19000001, 19, 100000, 100000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (19000002, 19, 25000, 25000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 28, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (22000001, 22, 100000, 100000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-02', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (22000002, 22, 25000, 25000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-02', '2024-01-30', 28, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (24000001, 24, 100000, 100000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (24000002, 24, 25000, 25000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-01', '2024-01-30', 28, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (12000002, 12, 4615, 0, 4615, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-15', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (10000002, 10, 13435, 0, 13435, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-28', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (1000002, 1, 1084, 0, 1084, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (2000004, 2, 3750, 0, 3750, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (3000002, 3, 5513, 0, 1433, 0, 4080, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (4000002, 4, 1752, 0, 1452, 0, 300, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (5000003, 5, 527, 0, 527, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (5000004, 5, 1593, 0, 1593, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 42, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (6000003, 6, 527, 0, 527, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (6000004, 6, 956, 0, 956, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 42, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (7000003, 7, 79, 0, 79, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (7000004, 7, 435, 0, 435, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 42, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (9000002, 9, 1084, 0, 1084, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (10000003, 10, 433, 0, 433, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (11000002, 11, 9032, 0, 9032, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (12000003, 12, 3469, 0, 3469, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (14000002, 14, 3111111, 0, 3111111, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (15000002, 15, 79, 0, 79, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (16000002, 16, 1120, 0, 1120, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (17000002, 17, 1084, 0, 1084, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (18000002, 18, 1452, 0, 1452, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (19000003, 19, 677, 0, 677, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (22000003, 22, 653, 0, 653, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (24000003, 24, 677, 0, 677, 0, 0, 0, NULL, NULL, NULL, NULL, 1, '2024-01-29', '2024-01-29', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (22000004, 22, -25000, -25000, 0, 0, 0, 0, NULL, NULL, 22000002, NULL, NULL, '2024-01-02', '2024-01-30', 28, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (22000006, 22, -100000, -100000, 0, 0, 0, 0, NULL, NULL, 22000001, NULL, NULL, '2024-01-02', '2024-01-30', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (22000005, 22, -653, 0, -653, 0, 0, 0, NULL, NULL, 22000003, NULL, NULL, '2024-01-29', '2024-01-30', 10, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (4000003, 4, 30000, 29410, 290, 0, 300, 0, NULL, NULL, NULL, NULL, NULL, '2023-12-20', '2024-01-30', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (5000005, 5, 2000, 1417, 583, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-30', '2024-01-30', 23, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (5000006, 5, 3000, 3000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-30', '2024-01-30', 21, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (5000007, 5, 1000, 417, 583, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-20', '2024-01-30', 22, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (5000008, 5, -2000, -1417, -583, 0, 0, 0, NULL, NULL, 5000005, NULL, NULL, '2024-01-30', '2024-01-30', 23, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (5000009, 5, 2000, 2000, 0, 0, 0, 0, NULL, NULL, NULL, 5000005, NULL, '2024-01-30', '2024-01-30', 23, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (5000010, 5, 12000, 0, 12000, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-30', '2024-01-30', 40, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (8000002, 8, 350, 300, 0, 0, 0, 50, NULL, NULL, NULL, NULL, NULL, '2024-01-30', '2024-01-30', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (8000003, 8, 20, 0, 0, 0, 0, 20, NULL, NULL, NULL, NULL, NULL, '2024-01-30', '2024-01-30', 20, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (9000003, 9, 122405, 119997, 2408, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-30', '2024-01-30', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (24000004, 24, 80000, 75000, 1127, 0, 0, 3873, NULL, NULL, NULL, NULL, NULL, '2024-01-30', '2024-01-30', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (24000005, 24, 450, 0, 450, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-30', '2024-01-30', 10, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (24000006, 24, 1000, 0, 0, 0, 0, 1000, NULL, NULL, NULL, NULL, NULL, '2024-01-30', '2024-01-30', 20, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (24000007, 24, -80000, -75000, -1127, 0, 0, -3873, NULL, 0, 24000004, NULL, NULL, '2024-01-30', '2024-01-30', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (24000008, 24, -1000, 0, 0, 0, 0, -1000, NULL, NULL, 24000006, NULL, NULL, '2024-01-30', '2024-01-30', 20, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (24000009, 24, 1000, 1000, 0, 0, 0, 0, NULL, NULL, NULL, 24000006, NULL, '2024-01-30', '2024-01-30', 20, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (18000003, 18, 10000, 9245, 755, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-05', '2024-01-30', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (10000004, 10, 6003, 0, 0, 0, 6003, 0, NULL, NULL, NULL, NULL, 2, '2024-01-28', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (1000003, 1, 39, 0, 39, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (2000005, 2, 68, 0, 68, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (3000003, 3, 26, 0, 26, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (4000004, 4, 360, 0, 360, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 34, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (5000011, 5, 19, 0, 19, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (5000012, 5, 249, 0, 249, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 42, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (6000005, 6, 19, 0, 19, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (6000006, 6, 33, 0, 33, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 42, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (7000005, 7, 3, 0, 3, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (7000006, 7, 15, 0, 15, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 42, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (9000004, 9, 39, 0, 39, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (9000005, 9, 3, 3, 0, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 106, 0, 10, true);
INSERT INTO public.loan_transaction VALUES (9000006, 9, 1285, 0, 1285, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 10, false);
INSERT INTO public.loan_transaction VALUES (10000005, 10, 7434, 0, 434, 0, 7000, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (11000003, 11, 323, 0, 323, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (12000004, 12, 166, 0, 166, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (14000003, 14, 111111, 0, 111111, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (15000003, 15, 3, 0, 3, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (16000003, 16, 40, 0, 40, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (17000003, 17, 39, 0, 39, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (18000004, 18, 46, 0, 46, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 34, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (19000004, 19, 25, 0, 25, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (24000010, 24, 425, 0, 425, 0, 0, 0, NULL, NULL, NULL, NULL, 2, '2024-01-30', '2024-01-30', 34, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (1000004, 1, 38, 0, 38, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (2000006, 2, 68, 0, 68, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (3000004, 3, 26, 0, 26, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (4000005, 4, 19, 0, 19, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (5000013, 5, 19, 0, 19, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (5000014, 5, 248, 0, 248, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 42, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (6000007, 6, 19, 0, 19, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (6000008, 6, 33, 0, 33, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 42, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (7000007, 7, 3, 0, 3, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (7000008, 7, 15, 0, 15, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 42, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (10000006, 10, 433, 0, 433, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (11000004, 11, 322, 0, 322, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (12000005, 12, 165, 0, 165, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (14000004, 14, 111111, 0, 111111, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (15000004, 15, 3, 0, 3, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (16000004, 16, 40, 0, 40, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (17000004, 17, 38, 0, 38, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (18000005, 18, 26, 0, 26, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (19000005, 19, 24, 0, 24, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (24000011, 24, 24, 0, 24, 0, 0, 0, NULL, NULL, NULL, NULL, 3, '2024-01-31', '2024-01-31', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (1000005, 1, 40803, 39603, 1200, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (10000007, 10, 7000, 0, 0, 0, 7000, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-29', '2024-02-01', 9, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (5000015, 5, 11999, 0, 11999, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 41, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (6000009, 6, 33, 0, 33, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 42, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (6000010, 6, 18, 0, 18, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 10, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (6000011, 6, 101169, 100000, 1169, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 27, 2, NULL, true);
INSERT INTO public.loan_transaction VALUES (6000012, 6, 1945, 0, 1945, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 42, 2, NULL, true);
INSERT INTO public.loan_transaction VALUES (6000013, 6, 10000, 9417, 583, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 2, 2, NULL, true);
INSERT INTO public.loan_transaction VALUES (7000009, 7, 15132, 15000, 132, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 6, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (7000010, 7, 47, 0, 47, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 110, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (7000011, 7, 435, 0, 435, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 42, 3, NULL, true);
INSERT INTO public.loan_transaction VALUES (15000005, 15, 15132, 15000, 132, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 6, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (15000006, 15, 47, 0, 47, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 110, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (15000007, 15, -15132, -15000, -132, 0, 0, 0, NULL, 0, 15000005, NULL, NULL, '2024-02-01', '2024-02-01', 6, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (15000008, 15, -47, 0, -47, 0, 0, 0, NULL, NULL, 15000006, NULL, NULL, '2024-02-01', '2024-02-01', 110, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (11000005, 11, 323, 0, 323, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 10, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (11000006, 11, 1020067, 1000000, 20067, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 27, 1, NULL, true);
INSERT INTO public.loan_transaction VALUES (11000007, 11, -1020067, -1000000, -20067, 0, 0, 0, NULL, 1000000, 11000006, NULL, NULL, '2024-02-01', '2024-02-01', 27, 1, NULL, true);
INSERT INTO public.loan_transaction VALUES (16000005, 16, 122408, 120000, 2408, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (16000006, 16, 1208, 0, 1208, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 10, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (16000007, 16, -122408, -120000, -2408, 0, 0, 0, NULL, 0, 16000005, NULL, NULL, '2024-02-01', '2024-02-01', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (17000005, 17, 39, 0, 39, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 10, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (17000006, 17, 122408, 120000, 2408, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 27, 1, NULL, true);
INSERT INTO public.loan_transaction VALUES (17000007, 17, 122408, 120000, 2408, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-10', '2024-02-01', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (17000008, 17, -122408, -120000, -2408, 0, 0, 0, NULL, NULL, 17000006, NULL, NULL, '2024-02-01', '2024-02-01', 27, 1, NULL, true);
INSERT INTO public.loan_transaction VALUES (17000009, 17, 0, 0, 0, 0, 0, 0, NULL, NULL, NULL, 17000006, NULL, '2024-02-01', '2024-02-01', 27, 1, NULL, true);
INSERT INTO public.loan_transaction VALUES (17000010, 17, 1208, 0, 1208, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-02-01', '2024-02-01', 110, 1, NULL, true);
INSERT INTO public.loan_transaction VALUES (4000006, 4, 25000, 24555, 145, 0, 300, 0, NULL, NULL, NULL, NULL, NULL, '2023-12-15', '2024-02-01', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (4000007, 4, -30000, -29410, -290, 0, -300, 0, NULL, NULL, 4000003, NULL, NULL, '2023-12-20', '2024-02-01', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (4000008, 4, 30000, 29894, 106, 0, 0, 0, NULL, NULL, NULL, 4000003, NULL, '2023-12-20', '2024-02-01', 2, 0, NULL, true);
INSERT INTO public.loan_transaction VALUES (26000001, 26, 60000, 60000, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '2024-01-05', '2024-02-01', 1, 0, NULL, false);
INSERT INTO public.loan_transaction VALUES (1000006, 1, 39, 0, 39, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (2000007, 2, 193, 0, 68, 125, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (3000005, 3, 26, 0, 26, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (4000009, 4, 367, 0, 367, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 34, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (5000016, 5, 18, 0, 18, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (5000017, 5, 331, 0, 331, 0, 0, 0, 55, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 43, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (10000008, 10, 434, 0, 434, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (12000006, 12, 166, 0, 166, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (14000005, 14, 111111, 0, 111111, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (15000009, 15, 3, 0, 3, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (18000006, 18, 26, 0, 26, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (19000006, 19, 24, 0, 24, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (24000012, 24, 24, 0, 24, 0, 0, 0, NULL, NULL, NULL, NULL, 4, '2024-02-01', '2024-02-01', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (1000007, 1, 28, 0, 28, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (2000008, 2, 67, 0, 67, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (3000006, 3, 26, 0, 26, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (4000010, 4, 12, 0, 12, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (5000018, 5, 13, 0, 13, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (5000019, 5, 55, 0, 55, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 42, 0, 8, false);
INSERT INTO public.loan_transaction VALUES (10000009, 10, 433, 0, 433, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (11000008, 11, 231, 0, 231, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (12000007, 12, 165, 0, 165, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (14000006, 14, 111112, 0, 111112, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (15000010, 15, 2, 0, 2, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (18000007, 18, 26, 0, 26, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (19000007, 19, 13, 0, 13, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (24000013, 24, 13, 0, 13, 0, 0, 0, NULL, NULL, NULL, NULL, 5, '2024-02-02', '2024-02-02', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (1000008, 1, 27, 0, 27, 0, 0, 0, NULL, NULL, NULL, NULL, 8, '2024-02-03', '2024-02-03', 10, 0, 7, false);
INSERT INTO public.loan_transaction VALUES (2000009, 2, 68, 0, 68, 0, 0, 0, NULL, NULL, NULL, NULL, 8, '2024-02-03', '2024-02-03', 10, 0, 7, false);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'APPLY_PENALTY_FOR_OVERDUE_LOANS', 1);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'LOAN_DELINQUENCY_CLASSIFICATION', 2);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'CHECK_LOAN_REPAYMENT_DUE', 3);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'CHECK_LOAN_REPAYMENT_OVERDUE', 4);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'CHECK_DUE_INSTALLMENTS', 5);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'UPDATE_LOAN_ARREARS_AGING', 6);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'ADD_PERIODIC_ACCRUAL_ENTRIES', 7);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'BUY_DOWN_FEE_AMORTIZATION', 8);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'LOAN_INTEREST_RECALCULATION', 9);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'CLOSE_REPAID_LOANS', 10);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'CHARGE_OFF_DELINQUENT_LOANS', 11);
INSERT INTO public.m_batch_business_steps VALUES ('LOAN_CLOSE_OF_BUSINESS', 'LOAN_TAGGING', 12);
INSERT INTO public.mail_outbox VALUES (1, 'Request 108 for UPDATE_LOANPRODUCT: submitted', '{"format":1,"body":"Request 108 of admin for UPDATE_LOANPRODUCT is pending.\n\nadmin: submitted. \n\ndayend approvals show 108\n","subject":"Request 108 for UPDATE_LOANPRODUCT: submitted","to":"first@example.com"}');
INSERT INTO public.mail_outbox VALUES (2, 'Request 109 for IMPORT_REPAYMENT: submitted', '{"format":1,"body":"Request 109 of local:operator for IMPORT_REPAYMENT is pending.\n\nlocal:operator: submitted. \n\ndayend approvals show 109\n","subject":"Request 109 for IMPORT_REPAYMENT: submitted","to":"first@example.com"}');
INSERT INTO public.mail_outbox VALUES (3, 'Request 113 for WRITEOFF_LOAN: submitted', '{"format":1,"body":"Request 113 of admin for WRITEOFF_LOAN is pending.\n\nadmin: submitted. \n\ndayend approvals show 113\n","subject":"Request 113 for WRITEOFF_LOAN: submitted","to":"first@example.com"}');
INSERT INTO public.mail_outbox VALUES (4, 'Request 113 for WRITEOFF_LOAN: edited', '{"format":1,"body":"Request 113 of admin for WRITEOFF_LOAN is pending.\n\nadmin: edited. \n\ndayend approvals show 113\n","subject":"Request 113 for WRITEOFF_LOAN: edited","to":"first@example.com"}');
INSERT INTO public.office VALUES (1, 'Head Office', '{"format":1,"name":"Head Office"}');
INSERT INTO public.office VALUES (2, 'North', '{"format":1,"externalId":"north","name":"North","openingDate":"2020-01-01","parentId":1}');
INSERT INTO public.scoring VALUES (3, 'D', NULL);
INSERT INTO public.scoring VALUES (4, 'A', NULL);
INSERT INTO public.scoring VALUES (5, 'A', NULL);
INSERT INTO public.scoring VALUES (6, 'D', NULL);
INSERT INTO public.scoring VALUES (7, 'D', NULL);
INSERT INTO public.scoring VALUES (8, 'A', NULL);
INSERT INTO public.scoring VALUES (9, 'A', NULL);
INSERT INTO public.scoring VALUES (10, 'C', NULL);
INSERT INTO public.scoring VALUES (11, 'A', NULL);
INSERT INTO public.scoring VALUES (12, 'A', NULL);
INSERT INTO public.scoring VALUES (13, 'A', NULL);
INSERT INTO public.scoring VALUES (14, 'A', NULL);
INSERT INTO public.scoring VALUES (15, 'A', NULL);
INSERT INTO public.scoring VALUES (16, 'B', NULL);
INSERT INTO public.scoring VALUES (17, 'B', NULL);
INSERT INTO public.scoring VALUES (18, 'A', NULL);
INSERT INTO public.scoring VALUES (2, 'A', 600.000000);
INSERT INTO public.scoring VALUES (1, 'A', 715.000000);
INSERT INTO public.setting_version VALUES ('charge:5', 1, '{"format":1,"number":1,"maker":"local:operator","madeAt":"2026-12-24T10:36:18.155396800Z","reason":null,"commandId":11,"fields":{"active":true,"amount":2.50,"chargeCalculationType":1,"chargeTimeType":2,"currencyCode":null,"feeFrequency":null,"feeInterval":null,"name":"statement","penalty":false}}');
INSERT INTO public.setting_version VALUES ('charge:6', 1, '{"format":1,"number":1,"maker":"local:operator","madeAt":"2026-12-24T10:36:18.224747203Z","reason":null,"commandId":12,"fields":{"active":true,"amount":1,"chargeCalculationType":2,"chargeTimeType":2,"currencyCode":null,"feeFrequency":null,"feeInterval":null,"name":"arrangement","penalty":false}}');
INSERT INTO public.setting_version VALUES ('charge:7', 1, '{"format":1,"number":1,"maker":"local:operator","madeAt":"2026-12-24T10:36:18.293379109Z","reason":null,"commandId":13,"fields":{"active":true,"amount":7,"chargeCalculationType":1,"chargeTimeType":2,"currencyCode":null,"feeFrequency":null,"feeInterval":null,"name":"breach","penalty":true}}');
INSERT INTO public.setting_version VALUES ('product:12', 1, '{"format":1,"number":1,"maker":"admin","madeAt":"2026-12-24T10:36:19.096579564Z","reason":null,"commandId":25,"fields":{"accountingRule":3,"amortizationType":1,"buyDownExpenseAccountId":20,"buyDownFeeCalculationType":null,"buyDownFeeIncomeType":null,"buyDownFeeStrategy":null,"chargeOffExpenseAccountId":16,"chargeOffFraudExpenseAccountId":17,"charges":[{"id":1}],"currencyCode":"EUR","daysInMonthType":30,"daysInYearType":360,"deferredIncomeLiabilityAccountId":10,"delinquencyBucketId":2,"description":null,"digitsAfterDecimal":null,"disbursedAmountPercentageForDownPayment":25,"enableAutoRepaymentForDownPayment":true,"enableBuyDownFee":false,"enableDownPayment":true,"enableInstallmentLevelDelinquency":true,"externalId":null,"fundSourceAccountId":21,"goodwillCreditAccountId":19,"graceOnArrearsAgeing":0,"incomeFromBuyDownAccountId":15,"incomeFromChargeOffFeesAccountId":12,"incomeFromChargeOffInterestAccountId":11,"incomeFromChargeOffPenaltyAccountId":13,"incomeFromFeeAccountId":8,"incomeFromGoodwillCreditFeesAccountId":8,"incomeFromGoodwillCreditInterestAccountId":7,"incomeFromGoodwillCreditPenaltyAccountId":9,"incomeFromPenaltyAccountId":9,"incomeFromRecoveryAccountId":14,"installmentAmountInMultiplesOf":null,"installmentRounding":"half-even","interestCalculationPeriodType":0,"interestOnLoanAccountId":7,"interestRateFrequencyType":2,"interestRatePerPeriod":1,"interestType":0,"isInterestRecalculationEnabled":false,"loanPortfolioAccountId":2,"loanScheduleType":"PROGRESSIVE","maxInterestRatePerPeriod":null,"maxNumberOfRepayments":null,"maxPrincipal":5000,"merchantBuyDownFee":null,"minInterestRatePerPeriod":null,"minNumberOfRepayments":null,"minPrincipal":null,"name":"shop","numberOfRepayments":2,"overpaymentLiabilityAccountId":6,"paymentAllocation":[{"futureInstallmentAllocationRule":"NEXT_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"DEFAULT"},{"futureInstallmentAllocationRule":"LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"GOODWILL_CREDIT"},{"futureInstallmentAllocationRule":"REAMORTIZATION","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"PAYOUT_REFUND"},{"futureInstallmentAllocationRule":"NEXT_LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"MERCHANT_ISSUED_REFUND"}],"preClosureInterestCalculationStrategy":null,"principal":1000,"recalculationRestFrequencyInterval":null,"recalculationRestFrequencyType":null,"receivableFeeAccountId":4,"receivableInterestAccountId":3,"receivablePenaltyAccountId":5,"repaymentEvery":1,"repaymentFrequencyType":2,"rescheduleStrategyMethod":null,"shortName":"shop","transactionProcessingStrategyCode":"advanced-payment-allocation-strategy","writeOffAccountId":18}}');
INSERT INTO public.setting_version VALUES ('product:12', 2, '{"format":1,"number":2,"maker":"admin","madeAt":"2026-12-24T10:36:20.151915156Z","reason":null,"commandId":43,"fields":{"accountingRule":3,"amortizationType":1,"buyDownExpenseAccountId":20,"buyDownFeeCalculationType":null,"buyDownFeeIncomeType":null,"buyDownFeeStrategy":null,"chargeOffExpenseAccountId":16,"chargeOffFraudExpenseAccountId":17,"charges":[{"id":1}],"currencyCode":"EUR","daysInMonthType":30,"daysInYearType":360,"deferredIncomeLiabilityAccountId":10,"delinquencyBucketId":2,"description":"Second version","digitsAfterDecimal":null,"disbursedAmountPercentageForDownPayment":25,"enableAutoRepaymentForDownPayment":true,"enableBuyDownFee":false,"enableDownPayment":true,"enableInstallmentLevelDelinquency":true,"externalId":null,"fundSourceAccountId":21,"goodwillCreditAccountId":19,"graceOnArrearsAgeing":0,"incomeFromBuyDownAccountId":15,"incomeFromChargeOffFeesAccountId":12,"incomeFromChargeOffInterestAccountId":11,"incomeFromChargeOffPenaltyAccountId":13,"incomeFromFeeAccountId":8,"incomeFromGoodwillCreditFeesAccountId":8,"incomeFromGoodwillCreditInterestAccountId":7,"incomeFromGoodwillCreditPenaltyAccountId":9,"incomeFromPenaltyAccountId":9,"incomeFromRecoveryAccountId":14,"installmentAmountInMultiplesOf":null,"installmentRounding":"half-even","interestCalculationPeriodType":0,"interestOnLoanAccountId":7,"interestRateFrequencyType":2,"interestRatePerPeriod":1,"interestType":0,"isInterestRecalculationEnabled":false,"loanPortfolioAccountId":2,"loanScheduleType":"PROGRESSIVE","maxInterestRatePerPeriod":null,"maxNumberOfRepayments":null,"maxPrincipal":5000,"merchantBuyDownFee":null,"minInterestRatePerPeriod":null,"minNumberOfRepayments":null,"minPrincipal":null,"name":"shop","numberOfRepayments":2,"overpaymentLiabilityAccountId":6,"paymentAllocation":[{"futureInstallmentAllocationRule":"NEXT_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"DEFAULT"},{"futureInstallmentAllocationRule":"LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"GOODWILL_CREDIT"},{"futureInstallmentAllocationRule":"REAMORTIZATION","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"PAYOUT_REFUND"},{"futureInstallmentAllocationRule":"NEXT_LAST_INSTALLMENT","paymentAllocationOrder":[{"order":1,"paymentAllocationRule":"PAST_DUE_PENALTY"},{"order":2,"paymentAllocationRule":"PAST_DUE_FEE"},{"order":3,"paymentAllocationRule":"PAST_DUE_PRINCIPAL"},{"order":4,"paymentAllocationRule":"PAST_DUE_INTEREST"},{"order":5,"paymentAllocationRule":"DUE_PENALTY"},{"order":6,"paymentAllocationRule":"DUE_FEE"},{"order":7,"paymentAllocationRule":"DUE_PRINCIPAL"},{"order":8,"paymentAllocationRule":"DUE_INTEREST"},{"order":9,"paymentAllocationRule":"IN_ADVANCE_PENALTY"},{"order":10,"paymentAllocationRule":"IN_ADVANCE_FEE"},{"order":11,"paymentAllocationRule":"IN_ADVANCE_PRINCIPAL"},{"order":12,"paymentAllocationRule":"IN_ADVANCE_INTEREST"}],"transactionType":"MERCHANT_ISSUED_REFUND"}],"preClosureInterestCalculationStrategy":null,"principal":1000,"recalculationRestFrequencyInterval":null,"recalculationRestFrequencyType":null,"receivableFeeAccountId":4,"receivableInterestAccountId":3,"receivablePenaltyAccountId":5,"repaymentEvery":1,"repaymentFrequencyType":2,"rescheduleStrategyMethod":null,"shortName":"shop","transactionProcessingStrategyCode":"advanced-payment-allocation-strategy","writeOffAccountId":18}}');
INSERT INTO public.setting_version VALUES ('setting:close-repaid-tolerance', 1, '{"format":1,"number":1,"maker":null,"madeAt":null,"reason":null,"commandId":null,"fields":{"enabled":true,"value":0}}');
INSERT INTO public.setting_version VALUES ('setting:close-repaid-tolerance', 2, '{"format":1,"number":2,"maker":"local:operator","madeAt":"2026-12-24T10:36:22.157071923Z","reason":null,"commandId":61,"fields":{"enabled":true,"value":5}}');
INSERT INTO public.setting_version VALUES ('step-settings:LOAN_TAGGING', 1, '{"format":1,"number":1,"maker":null,"madeAt":null,"reason":null,"commandId":null,"fields":{"settings":{}}}');
INSERT INTO public.setting_version VALUES ('step-settings:LOAN_TAGGING', 2, '{"format":1,"number":2,"maker":"local:operator","madeAt":"2026-12-24T10:36:22.270852173Z","reason":null,"commandId":62,"fields":{"settings":{"rules":[{"tag":"watch","when":{"all":[{"field":"scoring.grade","op":"in","value":["D","E","F","G"]},{"field":"pastDueDays","op":">","value":0}]}}]}}}');
INSERT INTO public.setting_version VALUES ('http-step:TAX', 1, '{"format":1,"number":1,"maker":"local:operator","madeAt":"2026-12-24T10:36:22.395277416Z","reason":null,"commandId":63,"fields":{"concurrency":4,"datatables":["scoring"],"description":null,"retries":3,"safeToRehearse":false,"timeoutSeconds":30,"url":"http://127.0.0.1:34601/"}}');
INSERT INTO public.setting_version VALUES ('chain', 1, '{"format":1,"number":1,"maker":null,"madeAt":null,"reason":null,"commandId":null,"fields":{"businessSteps":[{"order":1,"stepName":"APPLY_CHARGE_TO_OVERDUE_LOANS"},{"order":2,"stepName":"LOAN_DELINQUENCY_CLASSIFICATION"},{"order":3,"stepName":"CHECK_LOAN_REPAYMENT_DUE"},{"order":4,"stepName":"CHECK_LOAN_REPAYMENT_OVERDUE"},{"order":5,"stepName":"CHECK_DUE_INSTALLMENTS"},{"order":6,"stepName":"UPDATE_LOAN_ARREARS_AGING"},{"order":7,"stepName":"ADD_PERIODIC_ACCRUAL_ENTRIES"},{"order":8,"stepName":"BUY_DOWN_FEE_AMORTIZATION"},{"order":9,"stepName":"LOAN_INTEREST_RECALCULATION"}]}}');
INSERT INTO public.setting_version VALUES ('chain', 2, '{"format":1,"number":2,"maker":"local:operator","madeAt":"2026-12-24T10:36:22.501765089Z","reason":null,"commandId":64,"fields":{"businessSteps":[{"order":1,"stepName":"APPLY_PENALTY_FOR_OVERDUE_LOANS"},{"order":2,"stepName":"LOAN_DELINQUENCY_CLASSIFICATION"},{"order":3,"stepName":"CHECK_LOAN_REPAYMENT_DUE"},{"order":4,"stepName":"CHECK_LOAN_REPAYMENT_OVERDUE"},{"order":5,"stepName":"CHECK_DUE_INSTALLMENTS"},{"order":6,"stepName":"UPDATE_LOAN_ARREARS_AGING"},{"order":7,"stepName":"ADD_PERIODIC_ACCRUAL_ENTRIES"},{"order":8,"stepName":"BUY_DOWN_FEE_AMORTIZATION"},{"order":9,"stepName":"LOAN_INTEREST_RECALCULATION"},{"order":10,"stepName":"CLOSE_REPAID_LOANS"},{"order":11,"stepName":"CHARGE_OFF_DELINQUENT_LOANS"},{"order":12,"stepName":"LOAN_TAGGING"},{"order":13,"stepName":"TAX"}]}}');
INSERT INTO public.setting_version VALUES ('schedule:DE_CATCH', 1, '{"format":1,"number":1,"maker":null,"madeAt":null,"reason":null,"commandId":null,"fields":{"active":false,"cronExpression":"0 0 3 * * ?","displayName":"Catch up the loans that are behind"}}');
INSERT INTO public.setting_version VALUES ('schedule:DE_CATCH', 2, '{"format":1,"number":2,"maker":"local:operator","madeAt":"2026-12-24T10:36:26.262289064Z","reason":null,"commandId":93,"fields":{"active":true,"cronExpression":"0 0 3 1 1 ? 2099","displayName":"Catch up the loans that are behind"}}');
INSERT INTO public.setting_version VALUES ('setting:nightly-catch-up', 1, '{"format":1,"number":1,"maker":null,"madeAt":null,"reason":null,"commandId":null,"fields":{"enabled":false,"value":null}}');
INSERT INTO public.setting_version VALUES ('setting:nightly-catch-up', 2, '{"format":1,"number":2,"maker":"local:operator","madeAt":"2026-12-24T10:36:26.379860995Z","reason":"few loans","commandId":95,"fields":{"enabled":true,"value":null}}');
INSERT INTO public.setting_version VALUES ('chain', 3, '{"format":1,"number":3,"maker":"local:operator","madeAt":"2026-12-24T10:36:26.475878391Z","reason":null,"commandId":96,"fields":{"businessSteps":[{"order":1,"stepName":"APPLY_PENALTY_FOR_OVERDUE_LOANS"},{"order":2,"stepName":"LOAN_DELINQUENCY_CLASSIFICATION"},{"order":3,"stepName":"CHECK_LOAN_REPAYMENT_DUE"},{"order":4,"stepName":"CHECK_LOAN_REPAYMENT_OVERDUE"},{"order":5,"stepName":"CHECK_DUE_INSTALLMENTS"},{"order":6,"stepName":"UPDATE_LOAN_ARREARS_AGING"},{"order":7,"stepName":"ADD_PERIODIC_ACCRUAL_ENTRIES"},{"order":8,"stepName":"BUY_DOWN_FEE_AMORTIZATION"},{"order":9,"stepName":"LOAN_INTEREST_RECALCULATION"},{"order":10,"stepName":"CLOSE_REPAID_LOANS"},{"order":11,"stepName":"CHARGE_OFF_DELINQUENT_LOANS"},{"order":12,"stepName":"LOAN_TAGGING"}]}}');
INSERT INTO public.setting_version VALUES ('setting:maker-checker', 1, '{"format":1,"number":1,"maker":null,"madeAt":null,"reason":null,"commandId":null,"fields":{"enabled":false,"value":null}}');
INSERT INTO public.setting_version VALUES ('setting:maker-checker', 2, '{"format":1,"number":2,"maker":"local:operator","madeAt":"2026-12-24T10:36:27.689428437Z","reason":null,"commandId":105,"fields":{"enabled":true,"value":null}}');
INSERT INTO public.setting_version VALUES ('policy:losses', 1, '{"format":1,"number":1,"maker":"admin","madeAt":"2026-12-24T10:36:27.730436786Z","reason":null,"commandId":106,"fields":{"deadline":{"remindEverySeconds":null,"seconds":4000000000,"then":"escalate","to":[{"allPermissions":[],"anyPermission":[],"count":1,"role":"risk","samePermission":false,"users":[]}]},"guardedFields":[],"makerSigns":false,"priority":1,"stages":[{"needs":[{"allPermissions":[],"anyPermission":[],"count":1,"role":"risk","samePermission":false,"users":["first","second"]}]},{"needs":[{"allPermissions":[],"anyPermission":["CHECKER_SUPER_USER"],"count":1,"role":null,"samePermission":false,"users":[]}]}],"task":"WRITEOFF_LOAN","when":{"field":"amount","op":">","value":100}}}');
INSERT INTO public.setting_version VALUES ('setting:nightly-catch-up', 3, '{"format":1,"number":3,"maker":"local:operator","madeAt":"2026-12-24T10:36:28.198251320Z","reason":"Back to version 1","commandId":111,"fields":{"enabled":false,"value":null}}');
INSERT INTO public.step_settings VALUES (1, 'LOAN_TAGGING', '{"format":1,"name":"LOAN_TAGGING","settings":{"rules":[{"tag":"watch","when":{"all":[{"field":"scoring.grade","op":"in","value":["D","E","F","G"]},{"field":"pastDueDays","op":">","value":0}]}}]}}');
INSERT INTO public.transaction_external_id VALUES ('out-19', 19000001);
INSERT INTO public.transaction_external_id VALUES ('returned', 5000006);
INSERT INTO public.transaction_external_id VALUES ('second-fee', 5000010);
INSERT INTO public.transaction_external_id VALUES ('too-much', 24000004);
INSERT INTO public.transaction_external_id VALUES ('bounces', 16000005);
INSERT INTO public.visits VALUES (1, 1, '2024-01-29 10:30:00', '2024-01-29', 1, true, 25, 'T-1');
SELECT pg_catalog.setval('public.command_log_id_seq', 116, true);
SELECT pg_catalog.setval('public.event_outbox_id_seq', 157, true);
SELECT pg_catalog.setval('public.loan_range_change_id_seq', 18, true);
SELECT pg_catalog.setval('public.visits_id_seq', 1, true);
ALTER TABLE ONLY public._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.app_role
    ADD CONSTRAINT app_role_name_key UNIQUE (name);
ALTER TABLE ONLY public.app_role
    ADD CONSTRAINT app_role_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.app_session
    ADD CONSTRAINT app_session_digest_key UNIQUE (digest);
ALTER TABLE ONLY public.app_session
    ADD CONSTRAINT app_session_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.app_token
    ADD CONSTRAINT app_token_digest_key UNIQUE (digest);
ALTER TABLE ONLY public.app_token
    ADD CONSTRAINT app_token_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.app_user
    ADD CONSTRAINT app_user_name_key UNIQUE (name);
ALTER TABLE ONLY public.app_user
    ADD CONSTRAINT app_user_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.approval_policy
    ADD CONSTRAINT approval_policy_name_key UNIQUE (name);
ALTER TABLE ONLY public.approval_policy
    ADD CONSTRAINT approval_policy_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.batch_job_execution
    ADD CONSTRAINT batch_job_execution_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.batch_job_execution
    ADD CONSTRAINT batch_job_execution_restart_of_key UNIQUE (restart_of);
ALTER TABLE ONLY public.batch_job_instance
    ADD CONSTRAINT batch_job_instance_job_name_job_key_key UNIQUE (job_name, job_key);
ALTER TABLE ONLY public.batch_job_instance
    ADD CONSTRAINT batch_job_instance_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.batch_leader
    ADD CONSTRAINT batch_leader_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.batch_note
    ADD CONSTRAINT batch_note_pkey PRIMARY KEY (execution_id, first_id);
ALTER TABLE ONLY public.batch_partition
    ADD CONSTRAINT batch_partition_pkey PRIMARY KEY (execution_id, step, number);
ALTER TABLE ONLY public.batch_step_execution
    ADD CONSTRAINT batch_step_execution_pkey PRIMARY KEY (execution_id, step);
ALTER TABLE ONLY public.batch_worker
    ADD CONSTRAINT batch_worker_pkey PRIMARY KEY (owner);
ALTER TABLE ONLY public.change_file
    ADD CONSTRAINT change_file_pkey PRIMARY KEY (request_id, piece);
ALTER TABLE ONLY public.change_request
    ADD CONSTRAINT change_request_fingerprint_key UNIQUE (fingerprint);
ALTER TABLE ONLY public.change_request
    ADD CONSTRAINT change_request_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.charge
    ADD CONSTRAINT charge_name_key UNIQUE (name);
ALTER TABLE ONLY public.charge
    ADD CONSTRAINT charge_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.client
    ADD CONSTRAINT client_external_id_key UNIQUE (external_id);
ALTER TABLE ONLY public.client
    ADD CONSTRAINT client_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.code
    ADD CONSTRAINT code_name_key UNIQUE (name);
ALTER TABLE ONLY public.code
    ADD CONSTRAINT code_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.code_value
    ADD CONSTRAINT code_value_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.command_log
    ADD CONSTRAINT command_log_maker_idempotency_key_key UNIQUE (maker, idempotency_key);
ALTER TABLE ONLY public.command_log
    ADD CONSTRAINT command_log_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.configuration
    ADD CONSTRAINT configuration_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.correction
    ADD CONSTRAINT correction_pkey PRIMARY KEY (loan_id, field);
ALTER TABLE ONLY public.currency
    ADD CONSTRAINT currency_pkey PRIMARY KEY (code);
ALTER TABLE ONLY public.datatable
    ADD CONSTRAINT datatable_name_key UNIQUE (name);
ALTER TABLE ONLY public.datatable
    ADD CONSTRAINT datatable_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.delegation
    ADD CONSTRAINT delegation_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.delinquency_bucket
    ADD CONSTRAINT delinquency_bucket_name_key UNIQUE (name);
ALTER TABLE ONLY public.delinquency_bucket
    ADD CONSTRAINT delinquency_bucket_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.delinquency_range
    ADD CONSTRAINT delinquency_range_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.event_outbox
    ADD CONSTRAINT event_outbox_pkey PRIMARY KEY (business_date, loan_id, id);
ALTER TABLE ONLY public.gl_account
    ADD CONSTRAINT gl_account_code_key UNIQUE (code);
ALTER TABLE ONLY public.gl_account
    ADD CONSTRAINT gl_account_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.http_step
    ADD CONSTRAINT http_step_name_key UNIQUE (name);
ALTER TABLE ONLY public.http_step
    ADD CONSTRAINT http_step_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.id_counter
    ADD CONSTRAINT id_counter_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.imported_payment
    ADD CONSTRAINT imported_payment_pkey PRIMARY KEY (loan_id, reference);
ALTER TABLE ONLY public.job_run
    ADD CONSTRAINT job_run_pkey PRIMARY KEY (job_id, version);
ALTER TABLE ONLY public.job_schedule
    ADD CONSTRAINT job_schedule_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.journal_transfer
    ADD CONSTRAINT journal_transfer_pkey PRIMARY KEY (dated_on, id);
ALTER TABLE ONLY public.loan
    ADD CONSTRAINT loan_external_id_key UNIQUE (external_id);
ALTER TABLE ONLY public.loan
    ADD CONSTRAINT loan_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.loan_product
    ADD CONSTRAINT loan_product_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.loan_range_change
    ADD CONSTRAINT loan_range_change_pkey PRIMARY KEY (loan_id, id);
ALTER TABLE ONLY public.loan_schedule
    ADD CONSTRAINT loan_schedule_pkey PRIMARY KEY (loan_id);
ALTER TABLE ONLY public.loan_set_aside
    ADD CONSTRAINT loan_set_aside_pkey PRIMARY KEY (loan_id);
ALTER TABLE ONLY public.loan_state
    ADD CONSTRAINT loan_state_pkey PRIMARY KEY (loan_id);
ALTER TABLE ONLY public.loan_tag
    ADD CONSTRAINT loan_tag_pkey PRIMARY KEY (loan_id, tag);
ALTER TABLE ONLY public.loan_transaction
    ADD CONSTRAINT loan_transaction_pkey PRIMARY KEY (dated_on, id);
ALTER TABLE ONLY public.m_batch_business_steps
    ADD CONSTRAINT m_batch_business_steps_pkey PRIMARY KEY (job_name, step_order);
ALTER TABLE ONLY public.mail_outbox
    ADD CONSTRAINT mail_outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.office
    ADD CONSTRAINT office_name_key UNIQUE (name);
ALTER TABLE ONLY public.office
    ADD CONSTRAINT office_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.scoring
    ADD CONSTRAINT scoring_pkey PRIMARY KEY (loan_id);
ALTER TABLE ONLY public.setting_version
    ADD CONSTRAINT setting_version_pkey PRIMARY KEY (subject, number);
ALTER TABLE ONLY public.step_settings
    ADD CONSTRAINT step_settings_name_key UNIQUE (name);
ALTER TABLE ONLY public.step_settings
    ADD CONSTRAINT step_settings_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.transaction_external_id
    ADD CONSTRAINT transaction_external_id_pkey PRIMARY KEY (external_id);
ALTER TABLE ONLY public.transaction_external_id
    ADD CONSTRAINT transaction_external_id_transaction_id_key UNIQUE (transaction_id);
ALTER TABLE ONLY public.visits
    ADD CONSTRAINT visits_pkey PRIMARY KEY (id);
CREATE INDEX batch_job_execution_by_status ON public.batch_job_execution USING btree (status);
CREATE INDEX batch_partition_by_status ON public.batch_partition USING btree (status);
CREATE INDEX change_request_by_state ON public.change_request USING btree (state);
CREATE INDEX change_request_by_wake_at_ms ON public.change_request USING btree (wake_at_ms);
CREATE INDEX dayend_31ca3d1448279e16 ON public.visits USING btree (client_id);
CREATE INDEX dayend_4e7786687a243240 ON public.visits USING btree (day);
CREATE UNIQUE INDEX dayend_651baea6122eb9b5 ON public.visits USING btree (ticket);
CREATE INDEX event_outbox_unsent ON public.event_outbox USING btree (id) WHERE (NOT is_sent);
CREATE INDEX loan_tag_by_tag ON public.loan_tag USING btree (tag, loan_id);
CREATE INDEX loan_transaction_servicing ON public.loan_transaction USING btree (loan_id) WHERE is_servicing;
ALTER TABLE ONLY public.batch_job_execution
    ADD CONSTRAINT batch_job_execution_instance_id_fkey FOREIGN KEY (instance_id) REFERENCES public.batch_job_instance(id);
ALTER TABLE ONLY public.batch_partition
    ADD CONSTRAINT batch_partition_execution_id_step_fkey FOREIGN KEY (execution_id, step) REFERENCES public.batch_step_execution(execution_id, step);
ALTER TABLE ONLY public.batch_step_execution
    ADD CONSTRAINT batch_step_execution_execution_id_fkey FOREIGN KEY (execution_id) REFERENCES public.batch_job_execution(id);

# For `promtool test rules`: each alert is quiet at one time, and fires at a later one.
rule_files: [../../deploy/monitoring/alerts.yaml]

tests:
  - interval: 1m
    input_series:
      - {series: 'dayend_night_pending_seconds{tenant="acme", instance="one"}', values: 0+60x300}
      - {series: 'dayend_night_pending_seconds{tenant="acme", instance="two"}', values: 0+60x300}
      - {series: 'dayend_night_deadline_seconds{tenant="acme", instance="one"}', values: 14400x300}
    alert_rule_test:
      - {alertname: DayendNightPastDeadline, eval_time: 240m}
      - alertname: DayendNightPastDeadline
        eval_time: 241m
        exp_alerts:
          - exp_labels: {severity: critical, tenant: acme}
            exp_annotations: {summary: "The night of acme has not finished by its deadline"}

  - interval: 1m
    input_series:
      - {series: 'dayend_run_failed{tenant="acme"}', values: 0 1 1 0 1x9}
    alert_rule_test:
      - {alertname: DayendRunFailed, eval_time: 3m}
      - alertname: DayendRunFailed
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, tenant: acme}
            exp_annotations: {summary: "The close of acme has failed, and nothing has resumed it"}

  - interval: 1m
    input_series:
      - {series: 'dayend_partitions{tenant="acme", state="waiting"}', values: 9x30}
      - {series: 'dayend_partitions{tenant="acme", state="started"}', values: 1x10 0x20}
    alert_rule_test:
      - {alertname: DayendNoWorker, eval_time: 10m}
      - alertname: DayendNoWorker
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: critical, tenant: acme}
            exp_annotations: {summary: "Partitions of acme wait, and no worker takes them"}

  - interval: 1m
    input_series:
      - {series: 'dayend_database_up{tenant="acme"}', values: 1x10 stale}
    alert_rule_test:
      - {alertname: DayendNoManager, eval_time: 15m}
      - alertname: DayendNoManager
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No manager of dayend can be scraped"}

  - interval: 1m
    input_series:
      - {series: 'dayend_database_up{tenant="acme", instance="one"}', values: 0x20}
      - {series: 'dayend_database_up{tenant="acme", instance="two"}', values: 1x5 0x15}
    alert_rule_test:
      - {alertname: DayendDatabaseDown, eval_time: 5m}
      - alertname: DayendDatabaseDown
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: critical, tenant: acme}
            exp_annotations: {summary: "No manager reaches the database of acme"}

  - interval: 1m
    input_series:
      - {series: 'dayend_last_close_age_seconds{tenant="acme"}', values: 100680+60x9}
    alert_rule_test:
      - {alertname: DayendNoRecentClose, eval_time: 2m}
      - alertname: DayendNoRecentClose
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: warning, tenant: acme}
            exp_annotations: {summary: "No close of acme has completed for 28 hours"}

  - interval: 1m
    input_series:
      - {series: 'dayend_loans_set_aside{tenant="acme"}', values: 1x20}
    alert_rule_test:
      - {alertname: DayendLoansSetAside, eval_time: 14m}
      - alertname: DayendLoansSetAside
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, tenant: acme}
            exp_annotations: {summary: "Loans of acme are set aside"}

  - interval: 1m
    input_series:
      - {series: 'dayend_loans_behind{tenant="acme"}', values: 1x400}
    alert_rule_test:
      - {alertname: DayendLoansBehind, eval_time: 359m}
      - alertname: DayendLoansBehind
        eval_time: 360m
        exp_alerts:
          - exp_labels: {severity: warning, tenant: acme}
            exp_annotations: {summary: "Loans of acme have been behind for 6 hours"}

  - interval: 1m
    input_series:
      - {series: 'dayend_lease_takeovers_total{tenant="acme", lease="partition"}', values: 0x60 1+1x30}
    alert_rule_test:
      - {alertname: DayendLeaseTakeovers, eval_time: 65m}
      - alertname: DayendLeaseTakeovers
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: warning, tenant: acme}
            exp_annotations: {summary: "Processes that work for acme keep dying or freezing"}

  - interval: 1m
    input_series:
      - {series: 'dayend_outbox_lag_seconds{tenant="acme"}', values: 0+60x40}
    alert_rule_test:
      - {alertname: DayendEventsLate, eval_time: 30m}
      - alertname: DayendEventsLate
        eval_time: 31m
        exp_alerts:
          - exp_labels: {severity: warning, tenant: acme}
            exp_annotations: {summary: "Events of acme have waited for 30 minutes"}

  - interval: 1m
    input_series:
      - {series: 'dayend_broker_trouble{queue="night", kind="receiving"}', values: 0 1 1 0x20}
      - {series: 'dayend_broker_trouble{queue="night", kind="silent"}', values: 0x9 1x12}
    alert_rule_test:
      - {alertname: DayendBrokerBypassed, eval_time: 8m}
      - alertname: DayendBrokerBypassed
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning, queue: night}
            exp_annotations: {summary: "dayend has to do without its broker for night"}

  - interval: 1m
    input_series:
      - {series: 'dayend_job_failed{tenant="acme", job_name="EXTRACT"}', values: 0 1x9}
    alert_rule_test:
      - {alertname: DayendJobFailed, eval_time: 5m}
      - alertname: DayendJobFailed
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, tenant: acme, job_name: EXTRACT}
            exp_annotations: {summary: "The job EXTRACT of acme has failed or was stopped"}

  - interval: 1m
    input_series:
      - {series: 'dayend_job_running_seconds{tenant="acme", job_name="EXTRACT"}', values: 0+60x730}
    alert_rule_test:
      - {alertname: DayendJobRunsLong, eval_time: 720m}
      - alertname: DayendJobRunsLong
        eval_time: 721m
        exp_alerts:
          - exp_labels: {severity: warning, tenant: acme, job_name: EXTRACT}
            exp_annotations: {summary: "The job EXTRACT of acme has run for 12 hours"}

  - interval: 1m
    input_series:
      - {series: 'dayend_job_rows{tenant="acme", job_name="EXTRACT", state="skipped"}', values: 0 2x20}
    alert_rule_test:
      - {alertname: DayendRowsSkipped, eval_time: 15m}
      - alertname: DayendRowsSkipped
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning, tenant: acme, job_name: EXTRACT}
            exp_annotations: {summary: "The latest run of EXTRACT of acme has skipped rows"}

# The runbook in docs/operating.md says what to do about each.
groups:
  - name: dayend
    rules:
      - alert: DayendNightPastDeadline
        expr: max by (tenant) (dayend_night_pending_seconds) > max by (tenant) (dayend_night_deadline_seconds)
        labels: {severity: critical}
        annotations:
          summary: The night of {{ $labels.tenant }} has not finished by its deadline

      - alert: DayendRunFailed
        expr: max by (tenant) (dayend_run_failed) == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The close of {{ $labels.tenant }} has failed, and nothing has resumed it

      - alert: DayendNoWorker
        expr: max by (tenant) (dayend_partitions{state="waiting"}) > 0 and max by (tenant) (dayend_partitions{state="started"}) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Partitions of {{ $labels.tenant }} wait, and no worker takes them

      - alert: DayendNoManager
        expr: absent(dayend_database_up)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No manager of dayend can be scraped

      - alert: DayendDatabaseDown
        expr: max by (tenant) (dayend_database_up) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No manager reaches the database of {{ $labels.tenant }}

      - alert: DayendBrokerBypassed
        expr: max by (queue) (dayend_broker_trouble) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: dayend has to do without its broker for {{ $labels.queue }}

      - alert: DayendNoRecentClose
        expr: min by (tenant) (dayend_last_close_age_seconds) > 28 * 3600
        labels: {severity: warning}
        annotations:
          summary: No close of {{ $labels.tenant }} has completed for 28 hours

      - alert: DayendJobFailed
        expr: max by (tenant, job_name) (dayend_job_failed) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The job {{ $labels.job_name }} of {{ $labels.tenant }} has failed or was stopped

      - alert: DayendJobRunsLong
        expr: max by (tenant, job_name) (dayend_job_running_seconds) > 12 * 3600
        labels: {severity: warning}
        annotations:
          summary: The job {{ $labels.job_name }} of {{ $labels.tenant }} has run for 12 hours

      - alert: DayendRowsSkipped
        expr: max by (tenant, job_name) (dayend_job_rows{state="skipped"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The latest run of {{ $labels.job_name }} of {{ $labels.tenant }} has skipped rows

      - alert: DayendLoansSetAside
        expr: max by (tenant) (dayend_loans_set_aside) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Loans of {{ $labels.tenant }} are set aside

      - alert: DayendLoansBehind
        expr: max by (tenant) (dayend_loans_behind) > 0
        for: 6h
        labels: {severity: warning}
        annotations:
          summary: Loans of {{ $labels.tenant }} have been behind for 6 hours

      - alert: DayendLeaseTakeovers
        expr: sum by (tenant) (increase(dayend_lease_takeovers_total[1h])) > 10
        labels: {severity: warning}
        annotations:
          summary: Processes that work for {{ $labels.tenant }} keep dying or freezing

      - alert: DayendEventsLate
        expr: max by (tenant) (dayend_outbox_lag_seconds) > 1800
        labels: {severity: warning}
        annotations:
          summary: Events of {{ $labels.tenant }} have waited for 30 minutes

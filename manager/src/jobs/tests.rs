//! The clock is a parameter here. The database, the jobs and the close are real.

use std::sync::Arc;
use std::time::Duration;

use chrono::{DateTime, Utc};
use dayend_batch::OnStop;
use dayend_settings::{DEFAULT_TENANT, Settings, SettingsFlags};
use dayend_store::{JobSchedule, Page, ScheduledJob};
use tempfile::TempDir;

use super::service::{Triggered, change, fire_due, trigger};
use crate::access;
use crate::configuration::dates;
use crate::configuration::schedules::find;
use crate::imports::generate::generate;
use crate::plumbing::{Host, Key, Result, Tenant};

struct Manager {
    host: Arc<Host>,
    tenant: Arc<Tenant>,
}

fn at(time: &str) -> DateTime<Utc> {
    format!("{time}:00Z").parse().unwrap()
}

impl Manager {
    async fn new(folder: &TempDir, variables: &[(&str, &str)]) -> Self {
        let flags = SettingsFlags {
            config: None,
            database_url: Some(format!("sqlite://{}/dayend.db", folder.path().display())),
        };
        let settings = Settings::from_sources(
            &flags,
            &variables.iter().map(|&(name, value)| (name.into(), value.into())).collect(),
        )
        .unwrap();
        let host = Host::new(&settings, [DEFAULT_TENANT], OnStop::HandOver, access::set_up).unwrap();
        let tenant = host.tenants[DEFAULT_TENANT].clone();
        tenant.prepare().await.unwrap();
        dates::set(&tenant, "2026-03-01".parse().unwrap()).await.unwrap().0.commit().await.unwrap();
        Self { host, tenant }
    }

    async fn job(&self, job: ScheduledJob) -> JobSchedule {
        find(&self.tenant, &Key::Id(job.id())).await.unwrap()
    }

    async fn activate(&self, job: ScheduledJob, cron: &str, now: &str) -> Result<()> {
        let old = self.job(job).await;
        let mut new = old.clone();
        (new.cron, new.active) = (cron.into(), true);
        Ok(change(&self.tenant, &old, &mut new, at(now)).await?.commit().await?)
    }

    /// Waits for what it has started.
    async fn look(&self, now: DateTime<Utc>) {
        fire_due(&self.host, &self.tenant, now).await.unwrap();
        self.host.tasks.close();
        self.host.tasks.wait().await;
    }

    async fn date(&self) -> String {
        self.tenant.store.business_date().await.unwrap().to_string()
    }

    async fn closed_through(&self) -> String {
        self.tenant.store.furthest_behind(1).await.unwrap().unwrap().0.to_string()
    }
}

/// The times in UTC at which a job fires, with a look every quarter of an hour.
async fn firings(zone: &str, cron: &str, from: &str, hours: i64) -> Vec<String> {
    let folder = TempDir::new().unwrap();
    let manager = Manager::new(&folder, &[("DAYEND_TIME_ZONE", zone)]).await;
    manager.activate(ScheduledJob::AdvanceDate, cron, from).await.unwrap();
    let mut fired = Vec::new();
    for now in (1..=hours * 4).map(|quarter| at(from) + chrono::TimeDelta::minutes(15 * quarter)) {
        manager.look(now).await;
        fired.resize(manager.job(ScheduledJob::AdvanceDate).await.runs as usize, now.format("%d %R").to_string());
    }
    fired
}

#[tokio::test(flavor = "multi_thread")]
async fn a_time_that_the_clocks_skip_fires_once_at_the_end_of_the_gap() {
    assert_eq!(
        firings("Europe/Berlin", "0 30 2 * * ?", "2026-03-28T00:00", 72).await,
        ["28 01:30", "29 01:00", "30 00:30"]
    );
    assert_eq!(
        firings("America/New_York", "0 30 2 * * ?", "2026-03-07T00:00", 72).await,
        ["07 07:30", "08 07:00", "09 06:30"]
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn a_time_that_the_clocks_repeat_fires_the_first_time() {
    assert_eq!(
        firings("Europe/Berlin", "0 30 2 * * ?", "2026-10-24T00:00", 72).await,
        ["24 00:30", "25 00:30", "26 01:30"]
    );
    assert_eq!(
        firings("America/New_York", "0 30 1 * * ?", "2026-10-31T00:00", 72).await,
        ["31 05:30", "01 05:30", "02 06:30"]
    );
    assert_eq!(firings("Europe/Berlin", "0 0/30 2 * * ?", "2026-10-24T12:00", 24).await, ["25 00:00", "25 00:30"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn midnight_stays_midnight_after_a_change_of_the_clocks() {
    assert_eq!(firings("Europe/Berlin", "0 0 0 * * ?", "2026-03-28T12:00", 48).await, ["28 23:00", "29 22:00"]);
    assert_eq!(firings("America/New_York", "0 0 0 * * ?", "2026-10-31T12:00", 48).await, ["01 04:00", "02 05:00"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn two_managers_fire_once_and_the_date_moves_before_the_close() {
    let folder = TempDir::new().unwrap();
    let (one, other) = (Manager::new(&folder, &[]).await, Manager::new(&folder, &[]).await);
    generate(&one.tenant, "test", 5, (1, Default::default()), &()).await.unwrap();
    for job in [ScheduledJob::Close, ScheduledJob::AdvanceDate] {
        one.activate(job, "0 0 0 * * ?", "2026-03-01T12:00").await.unwrap();
    }
    for day in 2..=6 {
        let now = at(&format!("2026-03-0{day}T00:00"));
        tokio::join!(one.look(now), other.look(now));
    }
    assert_eq!([one.date().await, one.closed_through().await], ["2026-03-06", "2026-03-05"]);
    assert_eq!(one.job(ScheduledJob::Close).await.runs, 5);
}

#[tokio::test(flavor = "multi_thread")]
async fn after_a_long_outage_the_night_runs_once_and_skips_no_date() {
    let folder = TempDir::new().unwrap();
    let manager = Manager::new(&folder, &[]).await;
    generate(&manager.tenant, "test", 5, (1, Default::default()), &()).await.unwrap();
    manager.activate(ScheduledJob::Night, "0 0 0 * * ?", "2026-03-01T12:00").await.unwrap();
    for now in ["2026-03-02T00:00", "2026-03-12T09:00", "2026-03-12T09:01"] {
        manager.look(at(now)).await;
    }
    assert_eq!([manager.date().await, manager.closed_through().await], ["2026-03-12", "2026-03-11"]);
    let night = manager.job(ScheduledJob::Night).await;
    assert_eq!((night.runs, night.due_at), (2, Some(at("2026-03-13T00:00"))));
    let twice = manager.activate(ScheduledJob::AdvanceDate, "0 0 0 * * ?", "2026-03-12T10:00").await;
    assert!(twice.unwrap_err().to_string().contains("twice"));
}

#[tokio::test(flavor = "multi_thread")]
async fn no_schedule_moves_the_date_past_the_calendar() {
    for job in [ScheduledJob::Night, ScheduledJob::AdvanceDate] {
        let folder = TempDir::new().unwrap();
        let manager = Manager::new(&folder, &[("DAYEND_TIME_ZONE", "Asia/Tokyo")]).await;
        manager.activate(job, "0 0 0,12 * * ?", "2026-03-01T04:00").await.unwrap();
        dates::advance(&manager.tenant, None).await.unwrap();
        let mut dates = Vec::new();
        for now in ["2026-03-01T20:00", "2026-03-02T03:00", "2026-03-02T15:00", "2026-03-03T03:00"] {
            manager.look(at(now)).await;
            dates.push(manager.date().await);
        }
        assert_eq!(dates, ["2026-03-02", "2026-03-02", "2026-03-03", "2026-03-03"]);
        assert_eq!(manager.job(job).await.runs, 4);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn runs_never_overlap_and_one_whose_manager_died_is_finished_without_moving_the_date_again() {
    let folder = TempDir::new().unwrap();
    let manager = Manager::new(&folder, &[]).await;
    let (night, store) = (ScheduledJob::Night, &manager.tenant.store);
    generate(&manager.tenant, "test", 5, (1, Default::default()), &()).await.unwrap();
    manager.activate(night, "0 0 0 * * ?", "2026-03-01T12:00").await.unwrap();
    let triggered = trigger(&manager.tenant, &manager.job(night).await, Vec::new()).await.unwrap();
    let Triggered::Started(writer, _never_spawned) = triggered else { panic!("it has not started") };
    writer.commit().await.unwrap();

    manager.look(at("2026-03-02T00:00")).await;
    assert!(trigger(&manager.tenant, &manager.job(night).await, Vec::new()).await.is_err());
    assert_eq!(manager.job(night).await.runs, 1);

    store.renew_job_run(night, 1, Duration::ZERO).await.unwrap();
    manager.look(at("2026-03-01T13:00")).await;
    assert_eq!([manager.date().await, manager.closed_through().await], ["2026-03-02", "2026-03-01"]);
    let failed: Vec<_> =
        store.job_runs(night, Page::ALL).await.unwrap().iter().map(|run| run.error.is_some()).collect();
    assert_eq!(failed, [false, true]);
}

#[tokio::test(flavor = "multi_thread")]
async fn no_schedule_starts_a_close_that_is_switched_off() {
    let folder = TempDir::new().unwrap();
    Manager::new(&folder, &[]).await.activate(ScheduledJob::Night, "0 0 0 * * ?", "2026-03-01T12:00").await.unwrap();
    let manager = Manager::new(&folder, &[("FINERACT_JOB_LOAN_COB_ENABLED", "false")]).await;
    manager.look(at("2026-03-02T00:00")).await;
    assert_eq!((manager.job(ScheduledJob::Night).await.runs, manager.date().await.as_str()), (0, "2026-03-01"));
}

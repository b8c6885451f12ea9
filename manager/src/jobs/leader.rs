//! What a serving manager does unasked: stand for leader of each tenant and, where it leads, schedule and recover.

use std::sync::Arc;
use std::time::Duration;

use chrono::Utc;
use dayend_batch::{Candidate, Owner};
use dayend_worker::process;
use futures_util::future::join_all;
use tokio::sync::watch;
use tokio_cron_scheduler::{Job, JobScheduler};
use tokio_util::sync::CancellationToken;
use tracing::Instrument;

use super::service;
use crate::closing::recovery;
use crate::own_jobs::recovery::Recoveries;
use crate::plumbing::{Crew, Host, Result, Tenant};

const LONGEST_PAUSE: Duration = Duration::from_secs(1);

/// Returns once the host is stopped.
pub async fn look_after(host: &Arc<Host>) -> Result<()> {
    let (stop, crew) = (host.stop().await?, host.night_crew().await?);
    // This scheduler keeps a zone's offset for a job's whole life, so it only gives the beat. `Cron` says what is due.
    let (mut metronome, (beat, beats)) = (JobScheduler::new().await?, watch::channel(()));
    metronome.add(Job::new_repeated(Duration::from_secs(1), move |_, _| beat.send_replace(()))?).await?;
    metronome.start().await?;
    let duties = host.tenants.iter().map(|(name, tenant)| {
        lead(host, tenant, crew, beats.clone(), stop).instrument(tracing::error_span!("manager", tenant = name))
    });
    join_all(duties).await;
    Ok(metronome.shutdown().await?)
}

async fn lead(
    host: &Arc<Host>,
    tenant: &Arc<Tenant>,
    crew: &Crew,
    mut beats: watch::Receiver<()>,
    stop: &CancellationToken,
) {
    let (is_leader, leading) = watch::channel(false);
    let (repository, limits) = (Arc::new(tenant.store.clone()), process::limits(&tenant.settings));
    let candidate = Candidate { repository, owner: Owner::for_this_process(), limits, is_leader };
    let standing = tokio::spawn(candidate.stand(stop.clone()).in_current_span());
    let recovering = async {
        while !stop.is_cancelled() && leading.clone().wait_for(|leads| *leads).await.is_ok() {
            recovery::recover(tenant, crew).await;
            stop.run_until_cancelled(tokio::time::sleep((limits.poll_interval * 4).min(LONGEST_PAUSE))).await;
        }
    };
    let scheduling = async {
        let mut recoveries = Recoveries::default();
        while let Some(Ok(())) = stop.run_until_cancelled(beats.changed()).await {
            let leads = *leading.borrow();
            if leads && let Err(error) = service::fire_due(host, tenant, Utc::now()).await {
                tracing::warn!("could not start what is due: {error}");
            }
            if leads && let Err(error) = recoveries.start_missing(host, tenant).await {
                tracing::warn!("could not look for interrupted jobs: {error}");
            }
        }
    };
    let _ = tokio::join!(recovering, scheduling, standing);
}

//! The worker as a program: its command line, and its life from start to signal.

use std::collections::{BTreeSet, HashMap};
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use clap::{Parser, Subcommand};
use dayend_batch::{Abilities, JobRepository, Launcher, OnStop, OwnStep, Owner, Request, Status};
use dayend_monitor::{MonitorFlags, Watched};
use dayend_settings::{ChannelSettings, DEFAULT_TENANT, Settings, SettingsFlags};
use dayend_store::{CLOSE_JOB, Store};
use serde_json::json;

use crate::built_in::{built_in_steps, check_step_name};
use crate::close::INLINE_JOB;
use crate::jobs::{Jobs, REHEARSAL_JOB};
use crate::tenancy::OwnSteps;
use crate::{BusinessStep, RowJob, process, row_job};

/// Closes the partitions that a dayend manager hands out, for every tenant in the settings.
#[derive(Parser)]
#[command(
    version,
    after_help = "Example:\n  \
    export DAYEND_DATABASE_URL=postgres://localhost/book DAYEND_CHANNEL_URL=database:\n  \
    dayend-worker &\n  \
    dayend close"
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    monitor: MonitorFlags,
    #[command(flatten)]
    settings: SettingsFlags,
}

#[derive(Subcommand)]
enum Command {
    /// Run one of this program's own jobs to its end, with the help of any other workers that have it
    Run {
        job: String,
        /// As named in the settings file
        #[arg(long, env = "DAYEND_TENANT", default_value = DEFAULT_TENANT, value_name = "NAME")]
        tenant: String,
    },
}

struct Databases(Vec<Store>);

#[async_trait::async_trait]
impl Watched for Databases {
    async fn reaches_a_database(&self) -> bool {
        process::reaches_any(&self.0).await
    }
}

/// `dayend-worker`, with your own steps and jobs beside the built-in ones. It takes the same settings.
#[derive(Default)]
#[must_use]
pub struct Worker {
    steps: OwnSteps,
    jobs: Vec<Arc<dyn RowJob>>,
}

impl Worker {
    /// With the built-in steps.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a step. While the worker runs, a tenant can put it in its chain.
    pub fn step(mut self, step: impl BusinessStep) -> Self {
        self.steps.push(Arc::new(step));
        self
    }

    /// Adds a job. The program's command `run NAME` starts it.
    pub fn job(mut self, job: impl RowJob) -> Self {
        self.jobs.push(Arc::new(job));
        self
    }

    /// Reads the command line and the settings, and works until Ctrl-C or SIGTERM. It starts its own Tokio runtime.
    pub fn main(self) -> ExitCode {
        let arguments = Arguments::parse();
        process::with_telemetry("dayend-worker", "info", || {
            let runtime = tokio::runtime::Runtime::new().map_err(|error| error.to_string())?;
            let result = runtime.block_on(self.carry_out(arguments));
            // A step that still blocks has lost its partition.
            runtime.shutdown_background();
            result.map(|()| ExitCode::SUCCESS).map_err(|error| format!("{error:#}"))
        })
    }

    async fn carry_out(self, arguments: Arguments) -> Result<()> {
        self.check_names()?;
        let settings = Settings::load(&arguments.settings)?;
        if let Some(Command::Run { job, tenant }) = arguments.command {
            return self.run_job(&settings, &tenant, &job).await;
        }
        ensure!(
            settings.channel != ChannelSettings::InProcess,
            "no channel is set, so the manager does the work itself; set DAYEND_CHANNEL_URL for both, to database: or to a broker"
        );
        let mut stores = Vec::new();
        for (name, tenant) in &settings.tenants {
            stores.push((name.as_str(), process::store(&settings, tenant)?));
        }
        let worker = self.engine(&settings, &stores)?;
        let databases = Databases(stores.iter().map(|(_, store)| store.clone()).collect());
        let _monitor = arguments.monitor.start(Arc::new(databases), &worker.stop).await?;
        dayend_batch::announce_meters(stores.iter().map(|(name, _)| *name), CLOSE_JOB);
        tracing::info!(worker = %worker.owner, concurrency = settings.concurrency, "waiting for partitions");
        worker.run().await;
        Ok(())
    }

    fn check_names(&self) -> Result<()> {
        let mut taken = BTreeSet::from([CLOSE_JOB, INLINE_JOB, REHEARSAL_JOB]);
        for name in self.steps.iter().map(|step| step.name()).chain(self.jobs.iter().map(|job| job.name())) {
            check_step_name(name).map_err(|rule| anyhow::anyhow!("the name {name:?} {rule}"))?;
            ensure!(taken.insert(name), "the name {name} is taken; give each step and job its own");
        }
        Ok(())
    }

    fn engine(&self, settings: &Settings, stores: &[(&str, Store)]) -> Result<dayend_batch::Worker> {
        let mut tenants = HashMap::new();
        for (name, store) in stores {
            let mut assignment =
                Jobs::new(name, store, self.steps.clone(), settings.allowed_hosts.clone()).assignment();
            assignment.jobs.extend(self.jobs.iter().map(|job| row_job::job(job, store)));
            tenants.insert((*name).to_owned(), assignment);
        }
        Ok(dayend_batch::Worker {
            channel: process::channel(settings, &tenants)?,
            tenants,
            concurrency: settings.concurrency,
            listed_as: Some(self.abilities(settings)),
            owner: Owner::for_this_process(),
            limits: process::limits(settings),
            stop: process::stop_on_signal()?,
            partition_ended: Arc::default(),
        })
    }

    fn abilities(&self, settings: &Settings) -> Abilities {
        let announce = |step: &Arc<dyn BusinessStep>| OwnStep {
            name: step.name().to_owned(),
            description: step.description().to_owned(),
            settings: step.settings().into_iter().map(|(name, default)| (name.to_owned(), json!(default))).collect(),
        };
        let own_names = self.steps.iter().map(|step| step.name().to_owned());
        Abilities {
            version: env!("CARGO_PKG_VERSION").to_owned(),
            concurrency: settings.concurrency,
            business_steps: built_in_steps().map(|(name, _)| name.to_owned()).chain(own_names).collect(),
            own_steps: self.steps.iter().map(announce).collect(),
        }
    }

    async fn run_job(&self, settings: &Settings, tenant: &str, name: &str) -> Result<()> {
        let known = || Vec::from_iter(self.jobs.iter().map(|job| job.name()));
        let own = self.jobs.iter().find(|job| job.name() == name);
        let own = own.with_context(|| format!("this program has no job {name:?}; its own are {:?}", known()))?;
        let store = process::store(settings, settings.tenant(tenant)?)?;
        store.prepare().await?;
        let mut worker = self.engine(settings, &[(tenant, store.clone())])?;
        let launcher = Launcher {
            tenant: tenant.to_owned(),
            repository: Arc::new(store.clone()),
            channel: worker.channel.clone(),
            owner: worker.owner.clone(),
            limits: worker.limits,
            stop: worker.stop.clone(),
            on_stop: OnStop::EndRun,
            local_slots: if settings.channel == ChannelSettings::InProcess { worker.concurrency } else { 0 },
            partition_ended: worker.partition_ended.clone(),
        };
        worker.stop = launcher.stop.child_token();
        let (dismissal, working) = (worker.stop.clone(), tokio::spawn(worker.run()));
        let request = Request { key: (store.business_date().await? - 1).to_string(), parameters: json!({}) };
        let execution = launcher.run(&row_job::job(own, &store), &request, &()).await;
        dismissal.cancel();
        working.await?;
        let execution = execution?;
        let cause = execution.error.as_deref().unwrap_or("it was stopped");
        ensure!(execution.status == Status::Completed, "run {} did not complete: {cause}", execution.id);
        let rows: u64 = store.steps(execution.id).await?.iter().map(|step| step.tally.done).sum();
        println!("Run {} of {name} for {} has processed {rows} rows.", execution.id, execution.key);
        if execution.owner != launcher.owner {
            println!("It had completed before, so nothing was done now.");
        }
        store.close().await;
        Ok(())
    }
}

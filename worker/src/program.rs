//! The worker as a program: its command line, and its life from start to signal.

use std::collections::{BTreeSet, HashMap};
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use clap::{Parser, Subcommand};
use dayend_batch::{Abilities, BatchError, OwnStep, Owner, Status};
use dayend_monitor::{MonitorFlags, Watched};
use dayend_settings::{ChannelSettings, DEFAULT_TENANT, Settings, SettingsFlags};
use dayend_store::{BUILT_IN_JOBS, CLOSE_JOB, Store};
use serde_json::json;

use crate::built_in::{built_in_steps, check_step_name};
use crate::job::{Job, launch};
use crate::jobs::Jobs;
use crate::tenancy::OwnSteps;
use crate::{BusinessStep, process};

/// The exit code of a run that has skipped rows.
const SKIPPED: u8 = 3;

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
        /// One of its parameters. `date` is the day before the business date unless it is given
        #[arg(long = "param", value_name = "KEY=VALUE", value_parser = process::parameter)]
        parameters: Vec<(String, String)>,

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

fn stores(settings: &Settings) -> Result<Vec<(&str, Store)>, BatchError> {
    settings.tenants.iter().map(|(name, tenant)| Ok((name.as_str(), process::store(settings, tenant)?))).collect()
}

/// What `dayend-worker` runs, for a manager that also works behind its channel.
pub fn built_in_worker(settings: &Settings) -> Result<dayend_batch::Worker, BatchError> {
    Worker::new().engine(settings, &stores(settings)?).map_err(|error| BatchError::permanent(format!("{error:#}")))
}

/// `dayend-worker`, with your own steps and jobs beside the built-in ones. It takes the same settings.
#[derive(Default)]
#[must_use]
pub struct Worker {
    steps: OwnSteps,
    jobs: Vec<Job>,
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

    /// Adds a [`Job`] or a [`RowJob`](crate::RowJob). Managers know it once this worker has run, and the program's
    /// command `run NAME` starts it without one.
    pub fn job(mut self, job: impl Into<Job>) -> Self {
        self.jobs.push(job.into());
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
            result.map_err(|error| format!("{error:#}"))
        })
    }

    async fn carry_out(self, arguments: Arguments) -> Result<ExitCode> {
        self.check_names()?;
        let settings = Settings::load(&arguments.settings)?;
        if let Some(Command::Run { job, parameters, tenant }) = arguments.command {
            return self.run_job(&settings, &tenant, &job, &parameters).await;
        }
        ensure!(
            settings.modes.works != Some(false),
            "FINERACT_MODE_BATCH_WORKER_ENABLED is false, so this is no worker"
        );
        ensure!(
            settings.channel != ChannelSettings::InProcess,
            "no channel is set, so the manager does the work itself; set DAYEND_CHANNEL_URL for both, to database: or to a broker"
        );
        let stores = stores(&settings)?;
        let worker = self.engine(&settings, &stores)?;
        let databases = Databases(stores.iter().map(|(_, store)| store.clone()).collect());
        let _monitor = arguments.monitor.start(Arc::new(databases), &worker.stop).await?;
        dayend_batch::announce_meters(stores.iter().map(|(name, _)| *name), CLOSE_JOB);
        tracing::info!(worker = %worker.owner, concurrency = settings.concurrency, "waiting for partitions");
        worker.run().await;
        Ok(ExitCode::SUCCESS)
    }

    fn check_names(&self) -> Result<()> {
        let mut taken = BTreeSet::from(BUILT_IN_JOBS);
        for name in self.steps.iter().map(|step| step.name()).chain(self.job_names()) {
            check_step_name(name).map_err(|rule| anyhow::anyhow!("the name {name:?} {rule}"))?;
            ensure!(taken.insert(name), "the name {name} is taken; give each step and job its own");
        }
        self.jobs.iter().try_for_each(|job| job.check().map_err(anyhow::Error::msg))
    }

    fn job_names(&self) -> impl Iterator<Item = &str> {
        self.jobs.iter().map(|job| job.definition.name.as_str())
    }

    fn jobs_of(&self, tenant: &str, store: &Store, settings: &Settings) -> Jobs {
        let mut jobs = Jobs::new(tenant, store, self.steps.clone(), settings.allowed_hosts.clone());
        jobs.own.in_rust = self.jobs.clone().into();
        jobs
    }

    fn engine(&self, settings: &Settings, stores: &[(&str, Store)]) -> Result<dayend_batch::Worker> {
        let assign =
            |(name, store): &(&str, Store)| ((*name).to_owned(), self.jobs_of(name, store, settings).assignment());
        let tenants = HashMap::from_iter(stores.iter().map(assign));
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
            own_jobs: self.jobs.iter().map(|job| job.definition.clone()).collect(),
        }
    }

    async fn run_job(
        &self,
        settings: &Settings,
        tenant: &str,
        name: &str,
        given: &[(String, String)],
    ) -> Result<ExitCode> {
        let unknown =
            || format!("this program has no job {name:?}; its own are {:?}", Vec::from_iter(self.job_names()));
        let job = self.jobs.iter().find(|job| job.definition.name == name).with_context(unknown)?;
        let store = process::store(settings, settings.tenant(tenant)?)?;
        store.prepare().await?;
        let (jobs, worker) =
            (self.jobs_of(tenant, &store, settings), self.engine(settings, &[(tenant, store.clone())])?);
        let ended = launch::run(&jobs.own, job, given, worker, settings.channel == ChannelSettings::InProcess).await;
        store.close().await;
        let launch::Ended { execution, tally, had_completed } = ended?;
        let (id, cause) = (execution.id, execution.error.as_deref().unwrap_or("it was stopped"));
        ensure!(execution.status == Status::Completed, "run {id} did not complete: {cause}");
        println!("Run {id} of {name} for {} has processed {} rows.", execution.key, tally.done);
        if had_completed {
            println!("It had completed before, so nothing was done now.");
        } else if tally.set_aside > 0 {
            println!("It has skipped {}; `dayend runs show {id}` says why.", tally.set_aside);
            return Ok(SKIPPED.into());
        }
        Ok(ExitCode::SUCCESS)
    }
}

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use dayend_batch::{
    Assignment, Execution, Job, JobRepository, Launcher, Limits, OnStop, Owner, Request, Tally, Worker,
};
use dayend_channels::InProcessChannel;
use dayend_store::{CLOSE_JOB, Scope, Store};
use dayend_worker::internal::{ClosePlan, Jobs};
use dayend_worker::{BusinessStep, Loan, Night, StepError};
use tokio_util::sync::CancellationToken;

/// A manager and a worker inside the test, for steps and jobs that the binaries do not have.
pub struct InProcess {
    pub store: Store,
    pub limits: Limits,
}

impl InProcess {
    pub fn new(store: Store) -> Self {
        let (lease, poll_interval) = (Duration::from_secs(30), Duration::from_millis(20));
        Self {
            store,
            limits: Limits {
                partition_size: 20,
                chunk_size: 8,
                sql_sizes: (20, 8),
                lease,
                poll_interval,
                retry_limit: 3,
            },
        }
    }

    /// Closes the book with `last` at the end of the default chain.
    pub async fn close_with(&self, last: impl BusinessStep) -> Tally {
        let mut plan = ClosePlan::current(&self.store, Scope::All).await.unwrap();
        plan.chain = [self.store.chain(CLOSE_JOB).await.unwrap(), vec![last.name().to_owned()]].concat();
        let jobs = Jobs::new("default", &self.store, vec![Arc::new(last)], Default::default());
        let execution = self.run(jobs.close, &plan.request().unwrap()).await;
        assert_eq!(execution.error, None);
        self.store.steps(execution.id).await.unwrap().iter().map(|step| &step.tally).sum()
    }

    pub async fn run(&self, job: Arc<Job>, request: &Request) -> Execution {
        let launcher = Launcher {
            tenant: "default".into(),
            repository: Arc::new(self.store.clone()),
            channel: Arc::new(InProcessChannel::default()),
            owner: Owner::for_this_process(),
            limits: self.limits,
            stop: CancellationToken::new(),
            on_stop: OnStop::EndRun,
            local_slots: 2,
            partition_ended: Arc::default(),
        };
        let assignment = Assignment { repository: launcher.repository.clone(), steps: job.steps.clone() };
        let worker = Worker {
            tenants: HashMap::from([(launcher.tenant.clone(), assignment)]),
            channel: launcher.channel.clone(),
            owner: launcher.owner.clone(),
            concurrency: 2,
            listed_as: None,
            limits: self.limits,
            stop: CancellationToken::new(),
            partition_ended: launcher.partition_ended.clone(),
        };
        let _stop_worker = worker.stop.clone().drop_guard();
        tokio::spawn(worker.run());
        launcher.run(&job, request, &()).await.unwrap()
    }
}

pub fn step(run: impl Fn(&mut Loan, &Night) -> Result<(), StepError> + Send + Sync + 'static) -> impl BusinessStep {
    struct Custom<F>(F);

    impl<F: Fn(&mut Loan, &Night) -> Result<(), StepError> + Send + Sync + 'static> BusinessStep for Custom<F> {
        fn name(&self) -> &str {
            "CUSTOM"
        }

        fn description(&self) -> &str {
            "What a test needs"
        }

        fn execute(&self, loan: &mut Loan, night: &Night) -> Result<(), StepError> {
            self.0(loan, night)
        }
    }
    Custom(run)
}

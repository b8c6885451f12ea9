use std::collections::BTreeMap;
use std::sync::Arc;

use dayend_jobs::{Definition, Parameter, StepDefinition, ValueType};
use dayend_store::{BUILT_IN_JOBS, CLOSE_JOB, ScheduledJob};

use super::chunk_step::JobStep;
use super::parts::Task;
use super::path::fill;
use super::work::{Once, Opener};

/// A job with its parameters and steps. [`Worker::job`](crate::Worker::job) adds it to your program.
#[derive(Clone)]
#[must_use]
pub struct Job {
    pub(crate) definition: Definition,
    /// By the name of each step in Rust.
    pub(super) work: BTreeMap<String, Opener>,
    paths: Vec<String>,
}

impl Job {
    /// Its name is capital letters, digits and underscores.
    pub fn new(name: &str) -> Self {
        let definition = Definition { name: name.to_owned(), ..Definition::default() };
        Self { definition, work: BTreeMap::new(), paths: Vec::new() }
    }

    /// What the list of jobs calls it at first.
    pub fn description(mut self, text: &str) -> Self {
        self.definition.description = Some(text.to_owned());
        self
    }

    /// It starts once for each date that another job has completed. `LA_ECOB` stands for any close of the whole book.
    pub fn after(mut self, job: &str) -> Self {
        self.definition.after = Some(job.to_owned());
        self
    }

    /// One that must be given. Every job has `date` without declaring it.
    pub fn parameter(mut self, name: &str, kind: ValueType) -> Self {
        self.definition.parameters.insert(name.to_owned(), Parameter { kind, default: None });
        self
    }

    /// The default is written as on the command line.
    pub fn parameter_with_default(mut self, name: &str, kind: ValueType, default: &str) -> Self {
        self.definition.parameters.insert(name.to_owned(), Parameter { kind, default: Some(default.to_owned()) });
        self
    }

    /// Adds a task.
    pub fn task(self, name: &str, task: impl Task) -> Self {
        let task: Arc<dyn Task> = Arc::new(task);
        let step = StepDefinition { name: name.to_owned(), ..StepDefinition::default() };
        self.with(step, Arc::new(move || Box::new(Once(task.clone()))))
    }

    /// Adds a task of SQL statements, with a `:name` for any parameter.
    pub fn sql(mut self, name: &str, sql: &str) -> Self {
        let step = StepDefinition { name: name.to_owned(), sql: Some(sql.to_owned()), ..StepDefinition::default() };
        self.definition.steps.push(step);
        self
    }

    /// Adds a step that commits chunk by chunk.
    pub fn step(mut self, step: JobStep) -> Self {
        let JobStep { definition, open, path, destination } = step;
        let publishing = format!("{}: write the file", definition.name);
        self.paths.extend(path.into_iter().chain(destination.iter().map(|file| file.path.clone())));
        let job = self.with(definition, open);
        match destination {
            Some(file) => job.task(&publishing, file),
            None => job,
        }
    }

    pub(super) fn with(mut self, step: StepDefinition, open: Opener) -> Self {
        self.work.insert(step.name.clone(), open);
        self.definition.steps.push(step);
        self
    }

    /// What is wrong whatever it is started with.
    pub(crate) fn check(&self) -> Result<(), String> {
        check_job(&self.definition)?;
        let mut names = dayend_jobs::Values::default();
        for name in ["date", "tenant"].into_iter().chain(self.definition.parameters.keys().map(String::as_str)) {
            names.add(name.to_owned(), dayend_jobs::Value::Integer(0));
        }
        self.paths.iter().try_for_each(|path| fill(path, &names).map(drop))
    }
}

/// What is wrong with a job in SQL or in Rust, in any database.
pub fn check_job(job: &Definition) -> Result<(), String> {
    job.check().map_err(|error| error.to_string())?;
    let (name, after) = (&job.name, job.after.as_deref().unwrap_or_default());
    if BUILT_IN_JOBS.contains(&name.as_str()) {
        return Err(format!("the name {name} is that of a built-in job; give yours another"));
    }
    if ScheduledJob::built_in(after).is_some_and(|job| !job.closes())
        || (after != CLOSE_JOB && BUILT_IN_JOBS.contains(&after))
    {
        return Err(format!("the job {name} cannot follow {after}; it can follow LA_ECOB, or a job of your own"));
    }
    Ok(())
}

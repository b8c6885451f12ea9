use std::path::PathBuf;

use dayend_loans::steps::DEFAULT_CHAIN;
use dayend_settings::read_text;
use dayend_store::CLOSE_JOB;
use dayend_worker::internal::HttpStep;
use serde_json::Value;

use super::routes::over_http::{DefineHttpStep, Defined, ListHttpSteps, RemoveHttpStep};
use super::routes::{BusinessStep, ReadSettings, SaveSettings, SetChain, ShowSteps, StepSettings};
use super::service;
use crate::configuration::routes::ChangeSetting;
use crate::plumbing::cli::{Exit, Page, Present, Session, optional, read_settings, row};
use crate::plumbing::{Key, Result};

/// Show or change the chain of business steps
///
/// A change applies to the next run.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend steps\n  \
    dayend steps set APPLY_CHARGE_TO_OVERDUE_LOANS ADD_PERIODIC_ACCRUAL_ENTRIES\n  \
    dayend steps configure penalty-wait-period 5\n  \
    dayend steps settings LOAN_TAGGING rules.json\n  \
    dayend steps define REPORT_TAX --url https://tax.example.com/loans")]
pub struct Steps {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// The chain, the other available steps, and the settings (the default)
    List,
    /// Replace the chain with these steps, in this order
    Set {
        #[arg(value_name = "STEP", required = true, value_delimiter = ',')]
        names: Vec<String>,
    },
    /// Go back to the default chain
    Reset,
    /// Change one of the settings that `list` shows
    Configure { setting: String, value: u32 },
    /// Show the settings of LOAN_TAGGING or of a step of your own, or replace them from a JSON file
    Settings { step: String, file: Option<PathBuf> },
    /// Define a step that calls your service, or replace its definition
    Define(Definition),
    /// List the steps that are defined so
    Defined,
    /// Remove such a step
    Remove { name: String },
}

#[derive(clap::Args)]
struct Definition {
    /// Capital letters, digits and underscores
    name: String,
    /// Its host must be among DAYEND_ALLOWED_HOSTS
    #[arg(long)]
    url: String,
    /// For the list of steps
    #[arg(long, value_name = "TEXT")]
    description: Option<String>,
    /// The service gets its values, and may set them
    #[arg(long, value_name = "NAME")]
    datatable: Vec<String>,
    /// For each attempt
    #[arg(long, value_name = "N", default_value_t = HttpStep::default().timeout_seconds)]
    timeout_seconds: u32,
    /// How often a failed call is repeated before the run fails
    #[arg(long, value_name = "N", default_value_t = HttpStep::default().retries)]
    retries: u32,
    /// How many calls one process makes at once
    #[arg(long, value_name = "N", default_value_t = HttpStep::default().concurrency)]
    concurrency: u32,
    /// Let a dry run call it
    #[arg(long)]
    safe_to_rehearse: bool,
    /// The secret that signs the requests [default: the step's, or a new one that is shown once]
    #[arg(long, value_name = "FILE")]
    secret_file: Option<PathBuf>,
}

impl Definition {
    fn read(self) -> Result<DefineHttpStep> {
        let Self {
            name,
            url,
            description,
            datatable,
            timeout_seconds,
            retries,
            concurrency,
            safe_to_rehearse,
            secret_file,
        } = self;
        let step = HttpStep {
            name,
            url,
            description,
            datatables: datatable,
            timeout_seconds,
            retries,
            concurrency,
            safe_to_rehearse,
        };
        Ok(DefineHttpStep {
            step,
            secret: secret_file.as_deref().map(read_text).transpose()?.map(|text| text.trim().to_owned()),
        })
    }
}

impl Steps {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let set = async |names: Vec<String>| {
            let business_steps = (1..).zip(names).map(|(order, step_name)| BusinessStep { step_name, order }).collect();
            session.call(SetChain { job: CLOSE_JOB.into(), job_name: None, business_steps }).await.map(drop)
        };
        match self.action.unwrap_or(Action::List) {
            Action::List => {}
            Action::Settings { step, file } => {
                if let Some(file) = file {
                    session
                        .call(SaveSettings {
                            new: StepSettings { step: step.clone(), settings: read_settings(&file)? },
                        })
                        .await?;
                }
                return session.show(ReadSettings { step }).await;
            }
            Action::Define(definition) => return session.show(definition.read()?).await,
            Action::Defined => return session.show(ListHttpSteps {}).await,
            Action::Remove { name } => drop(session.call(RemoveHttpStep { name }).await?),
            Action::Set { names } => set(names).await?,
            Action::Reset => set(DEFAULT_CHAIN.map(|step| step.name.to_owned()).into()).await?,
            Action::Configure { setting, value } => {
                let change =
                    ChangeSetting { id: Key::Name(setting), enabled: None, value: Some(value), string_value: None };
                drop(session.call(change).await?)
            }
        }
        session.show(ShowSteps {}).await
    }
}

impl Present for service::Steps {
    fn present(&self, page: &mut Page) {
        for (heading, steps) in [("The chain", &self.business_steps), ("Not in the chain", &self.unused_steps)] {
            if !steps.is_empty() {
                page.heading(heading);
                page.table(
                    [">", "", ""],
                    steps.iter().map(|step| row![optional(step.order), step.step_name, step.step_description]),
                );
            }
        }
        page.heading("Settings");
        page.table(["", ""], self.settings.iter().map(|(name, value)| row![name, value]));
    }
}

impl Present for StepSettings {
    fn present(&self, page: &mut Page) {
        format!("{:#}", Value::from(self.settings.clone())).lines().for_each(|line| page.line(line));
    }
}

impl Present for Defined {
    fn present(&self, page: &mut Page) {
        page.line("The step is defined. `dayend steps set` puts it in the chain.");
        if let Some(secret) = &self.secret {
            page.heading(format!("Its requests are signed with {secret}"));
            page.line("Give that to the service now. It is not shown again.");
        }
    }
}

impl Present for Vec<HttpStep> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("No step is defined by URL.");
        }
        let rows = self.iter().map(|step| {
            let rehearsed = if step.safe_to_rehearse { "yes" } else { "no" };
            row![
                step.name,
                step.url,
                step.datatables.join(", "),
                step.timeout_seconds,
                step.retries,
                step.concurrency,
                rehearsed
            ]
        });
        page.table(["Step", "URL", "Datatables", ">Seconds", ">Retries", ">At once", "Rehearsed"], rows);
    }
}

use anyhow::Result;
use dayend_loans::steps::DEFAULT_CHAIN;
use dayend_store::CLOSE_JOB;

use super::Exit;
use super::output::Present;
use super::session::Session;
use super::text::{Page, optional, row};
use crate::api::configuration::ChangeSetting;
use crate::api::steps::{BusinessStep, SetChain, ShowSteps};
use crate::service::Key;
use crate::service::steps;

/// Show or change the chain of business steps
///
/// A change applies to the next run.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend steps\n  \
    dayend steps set APPLY_CHARGE_TO_OVERDUE_LOANS ADD_PERIODIC_ACCRUAL_ENTRIES\n  \
    dayend steps configure penalty-wait-period 5")]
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
    /// Change one of the steps' settings
    Configure { setting: String, value: u32 },
}

impl Steps {
    pub(super) async fn run(self, session: &Session) -> Result<Exit> {
        let set = async |names: Vec<String>| {
            let business_steps = (1..).zip(names).map(|(order, step_name)| BusinessStep { step_name, order }).collect();
            session.call(SetChain { job: CLOSE_JOB.into(), job_name: None, business_steps }).await.map(drop)
        };
        match self.action.unwrap_or(Action::List) {
            Action::List => {}
            Action::Set { names } => set(names).await?,
            Action::Reset => set(DEFAULT_CHAIN.map(|step| step.name.to_owned()).into()).await?,
            Action::Configure { setting, value } => {
                drop(session.call(ChangeSetting { id: Key::Name(setting), enabled: None, value: Some(value) }).await?)
            }
        }
        session.show(ShowSteps {}).await
    }
}

impl Present for steps::Steps {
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

use anyhow::Result;

use super::Exit;
use super::output::{Output, Present};
use super::text::{Page, optional, row};
use crate::service::{Tenant, steps};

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
    pub(super) async fn run(self, tenant: &Tenant, output: &Output) -> Result<Exit> {
        output.show(&match self.action.unwrap_or(Action::List) {
            Action::List => steps::show(tenant).await?,
            Action::Set { names } => steps::set_chain(tenant, &names).await?,
            Action::Reset => steps::reset_chain(tenant).await?,
            Action::Configure { setting, value } => steps::configure(tenant, &setting, value).await?,
        })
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

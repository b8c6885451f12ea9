use std::path::PathBuf;

use dayend_approvals::{Policy, Stage};
use dayend_settings::read_text;
use serde_json::{Value, json};

use super::routes::{DeletePolicy, ListPolicies, ListTasks, PutPolicy, Suspend, SwitchTasks};
use super::service::Task;
use crate::plumbing::cli::{Exit, Page, Present, Session, optional, row};
use crate::plumbing::read_fields;
use crate::plumbing::{Error, Explain as _, Result, ensure};

/// List, export or import the policies, and choose the tasks that need a checker
///
/// They apply once the setting maker-checker is on.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dayend policies check WRITEOFF_LOAN\n  dayend policies --json > policies.json\n  dayend policies import policies.json"
)]
pub struct Policies {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Add or replace those in a file that --json has printed
    Import { file: PathBuf },
    /// Delete one
    Remove { name: String },
    /// List the tasks that can wait for a checker
    Tasks,
    /// Let these tasks need one checker, where no policy applies
    Check {
        #[arg(value_name = "TASK", required = true)]
        tasks: Vec<String>,
        /// No longer
        #[arg(long)]
        off: bool,
    },
    /// The way back in: switch maker-checker off without approval, with --reason. It works only on the database
    Suspend,
}

impl Policies {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self.action {
            None => {}
            Some(Action::Import { file }) => import(session, &file).await?,
            Some(Action::Remove { name }) => drop(session.call(DeletePolicy { name }).await?),
            Some(Action::Tasks) => return session.show(ListTasks {}).await,
            Some(Action::Check { tasks, off }) => {
                session.call(SwitchTasks { permissions: tasks.into_iter().map(|task| (task, !off)).collect() }).await?;
                return session.show(ListTasks {}).await;
            }
            Some(Action::Suspend) => {
                session
                    .call(Suspend { why: session.remarks.reason.clone().context("say why, with --reason")? })
                    .await?;
                eprintln!("maker-checker is off. Switch it on again once the policies are mended.");
            }
        }
        session.show(ListPolicies {}).await
    }
}

/// Each that differs is a command of its own, so some may wait while others apply.
async fn import(session: &Session, file: &std::path::Path) -> Result<()> {
    let context = || format!("{} must hold a JSON list of policies", file.display());
    let given: Vec<Value> = serde_json::from_str(&read_text(file)?).with_context(context)?;
    let (known, mut policies) =
        (Vec::from_iter(session.call(ListPolicies {}).await?.iter().map(|policy| json!(policy))), Vec::new());
    for fields in given {
        let policy: Policy = read_fields(fields.clone()).with_context(context)?;
        let unknown = fields.as_object().into_iter().flatten().find(|(name, _)| json!(policy).get(name).is_none());
        ensure!(
            unknown.is_none(),
            "the policy {:?} has {:?}, which no policy has",
            policy.name,
            optional(unknown.map(|(name, _)| name))
        );
        policies.push(policy);
    }
    for policy in policies.into_iter().filter(|policy| !known.contains(&json!(policy))) {
        let name = policy.name.clone();
        match session.call(PutPolicy { policy }).await {
            Err(Error::Waiting(id)) => eprintln!("The policy {name:?} waits as request {id}."),
            result => _ = result.with_context(|| format!("cannot import the policy {name:?}, nor those after it"))?,
        }
    }
    Ok(())
}

impl Present for Vec<Policy> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("There is no policy. A task that is checked needs one checker, who is not its maker.");
        }
        let in_short = |stage: &Stage| {
            let seats = stage.needs.iter().map(|seats| {
                format!("{}{}", seats.count, optional(seats.role.as_ref().map(|role| format!(" of {role}"))))
            });
            Vec::from_iter(seats).join(" and ")
        };
        let rows = self.iter().map(|policy| {
            let stages = Vec::from_iter(policy.stages.iter().map(in_short)).join(", then ");
            row![
                policy.name,
                policy.task,
                policy.priority,
                stages,
                optional(policy.when.as_ref().map(|when| json!(when)))
            ]
        });
        page.table(["Policy", "Task", ">Priority", "Needs", "When"], rows);
    }
}

impl Present for Vec<Task> {
    fn present(&self, page: &mut Page) {
        page.table(
            ["Task", ""],
            self.iter().map(|task| row![task.code, if task.maker_checker_task { "checked" } else { "" }]),
        );
    }
}

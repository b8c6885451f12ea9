//! What a command does, named by the tasks that do just that. Approval follows from these, not from its own name.

use std::collections::BTreeMap;

use dayend_store::{Register, ScheduledJob, Written};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use super::command::{CORRECT, Command};
use crate::configuration::SCHEDULER_ACTIVE;
use crate::imports::full_mix;
use crate::imports::routes::{ImportLoans, POSTINGS};
use crate::loans::reschedules;
use crate::plumbing::{Caller, Context, Refusal, Result, read_fields};
use crate::policies::guards::Guards;
use crate::policies::tasks::task_of;
use crate::products::rescheduling::RESCHEDULE;

const MOVE_DATE: &str = "UPDATE_BUSINESS_DATE";
const SWITCH_SCHEDULER: &str = "UPDATE_SCHEDULER";
const RUN_JOB: &str = "EXECUTEJOB_SCHEDULER";
const REPAY: &str = "REPAYMENT_LOAN";
const BUY_DOWN: &str = "BUYDOWNFEE_LOAN";
const WRITE_OFF: &str = "WRITEOFF_LOAN";
const CHARGE_OFF: &str = "CHARGEOFF_LOAN";
const NEW_LOANS: [&str; 3] = ["CREATE_LOAN", "APPROVE_LOAN", "DISBURSE_LOAN"];

/// A task that a command does.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Effect {
    pub task: String,
    /// The money at stake, where it is known.
    pub amount: Option<Decimal>,
}

/// These take their permission too. On a loan, the command's own covers what it brings about.
pub fn require_permissions(caller: &Caller, effects: &[Effect]) -> Result<(), Refusal> {
    let mut restricted = effects.iter().filter(|effect| [MOVE_DATE, SWITCH_SCHEDULER].contains(&effect.task.as_str()));
    restricted.try_for_each(|effect| caller.require(&effect.task))
}

/// One for each task, with the sum of its amounts.
pub fn all(foreseen: &[String], written: &[Written]) -> Vec<Effect> {
    let mut amounts: BTreeMap<_, Option<Decimal>> = foreseen.iter().map(|task| (task.as_str(), None)).collect();
    for (task, amount) in written.iter().flat_map(of_write) {
        let sum = amounts.entry(task).or_insert(Some(Decimal::ZERO));
        *sum = sum.zip(amount).map(|(sum, amount)| sum + amount);
    }
    amounts.into_iter().map(|(task, amount)| Effect { task: task.to_owned(), amount }).collect()
}

fn of_write(written: &Written) -> Vec<(&'static str, Option<Decimal>)> {
    let tasks: &[_] = match written {
        Written::Loan(deed, currency) => {
            return Vec::from_iter(task_of(*deed).map(|(task, amount)| (task, Some(currency.major(amount)))));
        }
        Written::Task(task) => return vec![(task, None)],
        Written::BusinessDate => &[MOVE_DATE],
        Written::Scheduled(ScheduledJob::Night | ScheduledJob::AdvanceDate) => &[RUN_JOB, MOVE_DATE],
        Written::Scheduled(_) => &[RUN_JOB],
        Written::Setting(name) | Written::StepAdded(name) => match name.as_str() {
            SCHEDULER_ACTIVE => &[SWITCH_SCHEDULER],
            "close-repaid-tolerance" | "CLOSE_REPAID_LOANS" => &[WRITE_OFF],
            "charge-off-after-days" | "CHARGE_OFF_DELINQUENT_LOANS" => &[CHARGE_OFF],
            _ => &[],
        },
        Written::Added(Register::Charge) => &["CREATE_CHARGE"],
        Written::Added(_) => &[],
    };
    tasks.iter().map(|&task| (task, None)).collect()
}

/// The tasks that its fields show. A command of many transactions cannot be tried, so all of its tasks are here.
pub fn foreseen(context: &Context<'_>, command: &Command, guards: &Guards) -> Result<Vec<String>> {
    let field = |name| command.fields.get(name).filter(|value| !value.is_null());
    let table = field("extraColumns").and_then(Value::as_str);
    let corrected =
        field("field").filter(|_| command.task == CORRECT).and_then(|field| Some(field.as_str()?.split_once('.')?.0));
    let tasks = match command.task.as_str() {
        "IMPORT_LOAN" => {
            let widening = ["CREATE_DATATABLE", "UPDATE_DATATABLE"].into_iter().filter(|_| table.is_some());
            NEW_LOANS.into_iter().chain(posted_by_file(context, command, guards)?).chain(widening).collect()
        }
        "GENERATE_LOAN" => {
            let further = if field("mix").is_some_and(|mix| mix == "full") { &full_mix::TASKS[..] } else { &[] };
            [&NEW_LOANS[..], &[REPAY, BUY_DOWN, "CREATE_LOANPRODUCT", "CREATE_CHARGE"], further].concat()
        }
        RESCHEDULE => vec![reschedules::CREATE, "APPROVE_RESCHEDULELOAN"],
        "IMPORT_REPAYMENT" => vec![REPAY],
        RUN_JOB if field("nights").is_some() => vec![MOVE_DATE],
        "CREATE_ROLE" | "UPDATE_ROLE" if field("permissions").is_some() => vec!["PERMISSIONS_ROLE"],
        "DELETE_USER" => vec!["UPDATE_USER"],
        "UPDATE_USER" if field("disabled") == Some(&Value::Bool(true)) => vec!["DELETE_USER"],
        _ => Vec::new(),
    };
    Ok(tasks.into_iter().map(str::to_owned).chain(table.or(corrected).map(|table| format!("WRITE_{table}"))).collect())
}

/// The file is read for this only if it matters.
fn posted_by_file(context: &Context<'_>, command: &Command, guards: &Guards) -> Result<Vec<&'static str>> {
    if !POSTINGS.iter().any(|(task, _)| guards.cover(task)) {
        return Ok(Vec::new());
    }
    read_fields::<ImportLoans>(command.fields.clone().into())?.postings(context)
}

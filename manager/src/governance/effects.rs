//! What a command does, named by the tasks that do just that. Approval follows from these, not from its own name.

use std::collections::BTreeMap;

use anyhow::Result;
use dayend_loans::{Deed, Money, TransactionKind};
use dayend_store::{Register, ScheduledJob, Written};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use super::target::CORRECT;
use super::{Command, Guards};
use crate::api::imports::ImportLoans;
use crate::operation::Context;
use crate::service::configuration::SCHEDULER_ACTIVE;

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

impl Effect {
    /// These take their permission too. On a loan, the command's own covers what it brings about.
    pub(super) fn takes_permission(&self) -> bool {
        [MOVE_DATE, SWITCH_SCHEDULER].contains(&self.task.as_str())
    }
}

/// One for each task, with the sum of its amounts.
pub(super) fn all(foreseen: &[String], written: &[Written]) -> Vec<Effect> {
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
            return Vec::from_iter(of_deed(*deed).map(|(task, amount)| (task, Some(currency.major(amount)))));
        }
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

/// Nothing for what the loan rules derive from the rest.
pub fn of_deed(deed: Deed) -> Option<(&'static str, Money)> {
    match deed {
        Deed::Submitted(amount) => Some(("CREATE_LOAN", amount)),
        Deed::Approved(amount) => Some(("APPROVE_LOAN", amount)),
        Deed::Charged(amount) => Some(("CREATE_LOANCHARGE", amount)),
        Deed::Posted(kind, amount) => posting_and_reversing(kind).map(|(task, _)| (task, amount)),
        Deed::Reversed(kind, amount) => posting_and_reversing(kind).map(|(_, task)| (task, amount)),
    }
}

fn posting_and_reversing(kind: TransactionKind) -> Option<(&'static str, &'static str)> {
    use TransactionKind::*;
    const ADJUST: &str = "ADJUST_LOAN";
    Some(match kind {
        Disbursement => ("DISBURSE_LOAN", "DISBURSALUNDO_LOAN"),
        ChargeOff => (CHARGE_OFF, "UNDOCHARGEOFF_LOAN"),
        WriteOff | RemainderWriteOff => (WRITE_OFF, "UNDOWRITEOFF_LOAN"),
        Repayment | PaidBeforeImport => (REPAY, ADJUST),
        DownPayment => ("DOWNPAYMENT_LOAN", ADJUST),
        GoodwillCredit => ("GOODWILLCREDIT_LOAN", ADJUST),
        MerchantIssuedRefund => ("MERCHANTISSUEDREFUND_LOAN", ADJUST),
        PayoutRefund => ("PAYOUTREFUND_LOAN", ADJUST),
        CreditBalanceRefund => ("CREDITBALANCEREFUND_LOAN", ADJUST),
        WaiveCharges => ("WAIVE_LOANCHARGE", ADJUST),
        BuyDownFee => (BUY_DOWN, ADJUST),
        BuyDownFeeAdjustment => ("BUYDOWNFEEADJUSTMENT_LOAN", ADJUST),
        Accrual | AccrualAdjustment | BuyDownFeeAmortization | BuyDownFeeAmortizationAdjustment | UnearnedRelease => {
            return None;
        }
    })
}

/// The tasks that its fields show. A command of many transactions cannot be tried, so all of its tasks are here.
pub(super) fn foreseen(context: &Context<'_>, command: &Command, guards: &Guards) -> Result<Vec<String>> {
    let field = |name| command.fields.get(name).filter(|value| !value.is_null());
    let table = field("extraColumns").and_then(Value::as_str);
    let corrected =
        field("field").filter(|_| command.task == CORRECT).and_then(|field| Some(field.as_str()?.split_once('.')?.0));
    let tasks = match command.task.as_str() {
        "IMPORT_LOAN" => {
            let widening = ["CREATE_DATATABLE", "UPDATE_DATATABLE"].into_iter().filter(|_| table.is_some());
            NEW_LOANS.into_iter().chain(posted_by_file(context, command, guards)?).chain(widening).collect()
        }
        "GENERATE_LOAN" => [&NEW_LOANS[..], &[REPAY, BUY_DOWN, "CREATE_LOANPRODUCT", "CREATE_CHARGE"]].concat(),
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
    if !guards.cover(REPAY) && !guards.cover(BUY_DOWN) {
        return Ok(Vec::new());
    }
    let posts = crate::api::read::<ImportLoans>(command.fields.clone().into())?.postings(context)?;
    Ok([(REPAY, posts.payments), (BUY_DOWN, posts.buy_down_fees)]
        .into_iter()
        .filter_map(|(task, is)| is.then_some(task))
        .collect())
}

//! The one place that decides whether a command must wait, and for whom.

use std::collections::BTreeMap;

use dayend_approvals::{Policy, Rules};
use dayend_fields::FieldValue;
use dayend_store::{Writer, Written};
use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::command::Command;
use super::effects::{self, Effect, require_permissions};
use super::loosening::{LOOSENING, are_loosened};
use super::subject::Subject;
use super::target::Target;
use crate::datatables::{self, rows};
use crate::loans::Preview;
use crate::plumbing::{Context, Kind, Method, Outcome, Result, Tenant, Work};
use crate::policies::guards::Guards;
use crate::policies::tasks::can_wait;

/// It is read before the command runs, and asked before the command's transaction commits.
pub struct Gate<'a> {
    context: &'a Context<'a>,
    command: Command,
    guards: Guards,
    loosens: bool,
    foreseen: Vec<String>,
    /// Empty unless there are policies to read it.
    target: Target,
}

pub struct Judgement {
    pub effects: Vec<Effect>,
    /// Nothing if the command may take effect at once.
    pub rules: Option<Rules>,
    pub makes_a_secret: bool,
    /// For a command on a loan that has to wait.
    pub preview: Option<Preview>,
    /// Only its checkers, and those above it, can decide.
    pub office: i64,
}

impl<'a> Gate<'a> {
    pub async fn read(context: &'a Context<'a>, command: &Command) -> Result<Self> {
        let (tenant, guards) = (context.tenant, Guards::read(context.tenant).await?);
        let loosens = guards.are_on() && are_loosened(&guards, tenant, command).await?;
        let foreseen = effects::foreseen(context, command, &guards)?;
        let is_read = guards.has_policy_for(&command.task) || (guards.has_policies() && command.is_on_a_loan());
        let (command, target) = match is_read {
            true => (as_stored(tenant, command).await?, Target::read(tenant, command).await?),
            false => (command.clone(), Target::default()),
        };
        Ok(Self { context, command, guards, loosens, foreseen, target })
    }

    /// Whether the command can run and be rolled back. MySQL could not roll back a change of a table.
    pub fn can_try(&self) -> bool {
        self.context.route.kind == Kind::Command && !self.command.task.ends_with("_DATATABLE")
    }

    /// By what the command has done, if it has run. Its caller must be allowed to do all of that.
    pub fn judge(&self, outcome: Option<&Outcome<String>>) -> Result<Judgement> {
        self.weigh(outcome, false)
    }

    fn weigh(&self, outcome: Option<&Outcome<String>>, is_only_tried: bool) -> Result<Judgement> {
        let writer = outcome.and_then(|outcome| outcome.writer.as_ref());
        let written = writer.map_or(&[] as &[Written], Writer::written);
        let effects = effects::all(&self.foreseen, written);
        require_permissions(self.context.caller, &effects)?;
        let makes_a_secret = match outcome.filter(|_| self.context.route.is_secret) {
            Some(outcome) => !serde_json::from_str::<Value>(&outcome.reply)?["secret"].is_null(),
            None => false,
        };
        let rules = self.rules(&effects);
        let preview = writer.and_then(Writer::noted_loan).filter(|_| rules.is_some() || is_only_tried).map(Preview::of);
        let Context { route, caller, .. } = self.context;
        let office = writer.and_then(Writer::noted_office).filter(|_| route.serves_branches()).unwrap_or(caller.office);
        Ok(Judgement { rules, effects, makes_a_secret, preview, office })
    }

    /// Runs the command where it can, and rolls it back.
    pub async fn try_out(&self, work: Work<'_>) -> Result<Judgement> {
        if self.can_try() { self.weigh(Some(&work.await?), true) } else { self.judge(None) }
    }

    /// Nothing if it may take effect at once.
    pub fn rules(&self, effects: &[Effect]) -> Option<Rules> {
        if !self.guards.are_on() {
            return None;
        }
        let task = &self.command.task;
        let loosening = self
            .loosens
            .then(|| self.guards.rules(LOOSENING, |_| None).unwrap_or_else(|| Rules::one_checker(LOOSENING)));
        let at_stake = effects.iter().filter_map(|effect| effect.amount).max();
        let is_judged = can_wait(task) && (task != LOOSENING || !self.loosens);
        // What an import or a close comes to is known only once it has run.
        let can_tell =
            |policy: &Policy| self.context.route.kind != Kind::Task || policy.reads().all(|name| name != "amount");
        let own = self
            .guards
            .rules(task, |policy| can_tell(policy).then(|| self.meets(policy, at_stake)))
            .filter(|_| is_judged);
        let others = effects.iter().filter(|effect| effect.task != *task);
        let along = others.filter_map(|effect| self.guards.rules(&effect.task, |policy| self.may_meet(policy, effect)));
        loosening.into_iter().chain(own).chain(along).reduce(Rules::and)
    }

    fn meets(&self, policy: &Policy, amount: Option<Decimal>) -> bool {
        policy.applies(&|name| self.value_of(name, amount), &|field| self.changes(field))
    }

    /// For another task than the command's own, whose fields it does not have. Nothing if that keeps it from telling.
    fn may_meet(&self, policy: &Policy, effect: &Effect) -> Option<bool> {
        let is_on_the_target = self.command.is_on_a_loan() && effect.amount.is_some();
        let is_known = |name: &str| match name {
            "maker" => true,
            "amount" => effect.amount.is_some(),
            _ => is_on_the_target && name.starts_with("target."),
        };
        (policy.guarded_fields.is_empty() && policy.reads().all(is_known)).then(|| self.meets(policy, effect.amount))
    }

    /// A list or an object is its JSON text.
    fn value_of(&self, name: &str, amount: Option<Decimal>) -> FieldValue {
        let value = match (name.split_once('.'), amount) {
            (Some(("payload", name)), _) => self.command.fields.get(name),
            (Some(("target", name)), _) => self.target.original.get(name).or(self.target.figures.get(name)),
            _ if name == "maker" => return self.context.caller.name.as_str().into(),
            (_, Some(amount)) => return amount.into(),
            (_, None) => Some(&self.target.amount),
        };
        value.map(|value| value.clone().try_into().unwrap_or_else(|_| value.to_string().into())).unwrap_or_default()
    }

    fn changes(&self, field: &str) -> bool {
        let Self { command, target, .. } = self;
        // Elsewhere, null leaves a field as it is.
        let can_clear = command.task.starts_with("WRITE_")
            || matches!(target.subject, Some(Subject::HttpStep(_) | Subject::Policy(_)));
        let differs = |value: &Value| (can_clear || !value.is_null()) && *value != target.original[field];
        self.context.route.method() == Method::DELETE || command.fields.get(field).is_some_and(differs)
    }
}

/// A row's values may be spelled in many ways, and a condition must not miss one.
async fn as_stored(tenant: &Tenant, command: &Command) -> Result<Command> {
    let Some(table) = command.task.strip_prefix("WRITE_") else { return Ok(command.clone()) };
    let table = datatables::find(tenant, table).await?.fields;
    let is_key = |(name, _): &(String, Value)| ["datatable", "entityId", "rowId"].contains(&name.as_str());
    let (mut fields, columns): (BTreeMap<_, _>, _) = command.fields.clone().into_iter().partition(is_key);
    fields.extend(
        rows::values(&table, &columns)?
            .into_iter()
            .map(|(index, value)| (table.columns[index].name.clone(), json!(value))),
    );
    Ok(Command { fields: fields.into_iter().collect(), ..command.clone() })
}

use dayend_fields::FieldValue;
use dayend_loans::{BusinessDate, Charge, ChargeKind, Event, LoanError, Money};
use dayend_store::event_names::{ROW_CREATED, ROW_UPDATED, TAG_ADDED, TAG_REMOVED};
use rust_decimal::Decimal;
use serde_json::{Map, Value, json};

use crate::StepError;
use crate::details::{Details, OwnRow};

const MOST_TAGS: usize = 100;
const MOST_TAG_CHARS: usize = 100;

/// A loan as a business step sees it: at the end of the day being closed, after the steps before it.
///
/// Amounts are in major units of its currency.
#[derive(Debug, Clone)]
pub struct Loan {
    pub(crate) core: dayend_loans::Loan,
    pub(crate) day: BusinessDate,
    /// A chain of built-in rules does without them.
    pub(crate) details: Option<Box<Details>>,
    /// All that is done to it now is discarded, and done again with its history.
    pub(crate) wants_history: bool,
}

impl Loan {
    /// dayend's id for it.
    pub fn id(&self) -> i64 {
        self.core.id().0
    }

    /// The lender's id for it.
    pub fn external_id(&self) -> Option<&str> {
        self.details.as_ref()?.identity.external_id.as_deref()
    }

    /// A code such as `EUR`.
    pub fn currency(&self) -> &str {
        self.core.terms().currency.code()
    }

    /// The principal that is not repaid.
    pub fn principal_outstanding(&self) -> Decimal {
        self.core.currency().major(self.core.state().principal_outstanding)
    }

    /// All that is due and unpaid.
    pub fn total_overdue(&self) -> Decimal {
        let overdue = self.core.overdue_installments(self.day + 1).map(|installment| installment.outstanding().total());
        self.core.currency().major(overdue.sum::<Money>())
    }

    /// The days from the oldest unpaid due date to the morning after the day being closed.
    pub fn past_due_days(&self) -> i32 {
        self.core.past_due_days(self.day + 1)
    }

    /// Sets `DATATABLE.COLUMN` of a datatable on loans. One with several rows for a loan gets a new row.
    pub fn set_field(&mut self, name: &str, value: impl Into<FieldValue>) -> Result<(), StepError> {
        let (table, column) = name.split_once('.').ok_or_else(|| format!("{name:?} must be DATATABLE.COLUMN"))?;
        let (row, index) = self.locate(table, column)?;
        self.details_mut()?.rows[row].set(index, &value.into()).map_err(|rule| format!("{name} {rule}").into())
    }

    /// Whether it has this tag.
    pub fn has_tag(&self, tag: &str) -> bool {
        self.details.as_ref().is_some_and(|details| details.tags.contains(tag))
    }

    /// Gives it a tag, or takes one away. A change raises an event.
    pub fn set_tag(&mut self, tag: &str, is_set: bool) -> Result<(), StepError> {
        if self.has_tag(tag) == is_set {
            return Ok(());
        }
        check_tag(tag)?;
        let tags = &mut self.details_mut()?.tags;
        match is_set {
            true if tags.len() >= MOST_TAGS => return Err(format!("a loan may have at most {MOST_TAGS} tags").into()),
            true => tags.insert(tag.to_owned()),
            false => tags.remove(tag),
        };
        self.raise(if is_set { TAG_ADDED } else { TAG_REMOVED }, json!({"tag": tag}));
        Ok(())
    }

    /// Adds a fee that is due on the day being closed. An amount with too many decimals is an error.
    pub fn add_fee(&mut self, amount: Decimal) -> Result<(), StepError> {
        self.add_charge(ChargeKind::Fee, amount)
    }

    /// The same for a penalty.
    pub fn add_penalty(&mut self, amount: Decimal) -> Result<(), StepError> {
        self.add_charge(ChargeKind::Penalty, amount)
    }

    fn add_charge(&mut self, kind: ChargeKind, amount: Decimal) -> Result<(), StepError> {
        let amount = self.core.currency().money("amount", amount)?;
        let charge = Charge::new(kind, self.day, amount);
        self.change(|core| core.add_charge(charge).map(drop))
    }

    /// A lack of history is no error of the step, which could not do anything about it.
    pub(crate) fn change(
        &mut self,
        work: impl FnOnce(&mut dayend_loans::Loan) -> Result<(), LoanError>,
    ) -> Result<(), StepError> {
        match work(&mut self.core) {
            Err(LoanError::HistoryNotLoaded) => {
                self.wants_history = true;
                Ok(())
            }
            result => Ok(result?),
        }
    }

    pub(crate) fn range(&self) -> Option<&str> {
        let range = self.core.state().range?;
        self.core.product().ranges.iter().find(|known| known.id == range).map(|known| known.name.as_str())
    }

    pub(crate) fn rows(&self) -> &[OwnRow] {
        self.details.as_ref().map_or(&[], |details| &details.rows)
    }

    pub(crate) fn tags(&self) -> impl Iterator<Item = &str> {
        self.details.iter().flat_map(|details| &details.tags).map(String::as_str)
    }

    /// Checks the rows that a step has changed, and raises their events.
    pub(crate) fn finish_step(&mut self) -> Result<(), StepError> {
        for index in 0..self.rows().len() {
            let row = &mut self.details_mut()?.rows[index];
            if let Some((is_new, values)) = row.finish_step()? {
                let data = json!({"datatable": row.table.name, "entityId": row.entity, "data": values});
                self.raise(if is_new { ROW_CREATED } else { ROW_UPDATED }, data);
            }
        }
        Ok(())
    }

    fn raise(&mut self, name: &'static str, data: Value) {
        let data = if let Value::Object(fields) = data { fields } else { Map::new() };
        self.core.raise(Event::Other { name, data });
    }

    fn details_mut(&mut self) -> Result<&mut Details, StepError> {
        Ok(self.details.as_deref_mut().ok_or("the loan was read without its tags and datatables")?)
    }

    pub(crate) fn locate(&self, table: &str, column: &str) -> Result<(usize, usize), StepError> {
        let row = self.rows().iter().position(|row| row.table.name == table);
        let row = row.ok_or_else(|| format!("the step does not name {table:?} among its datatables"))?;
        let index = self.rows()[row].table.position(column);
        Ok((row, index.ok_or_else(|| format!("the datatable {table} has no column {column:?}"))?))
    }
}

pub(crate) fn check_tag(tag: &str) -> Result<(), String> {
    match tag.chars().count() {
        1..=MOST_TAG_CHARS if tag.trim() == tag && !tag.contains(char::is_control) => Ok(()),
        _ => Err(format!("a tag needs 1 to {MOST_TAG_CHARS} printable characters, with no space at either end")),
    }
}

use dayend_worker::{BusinessStep, FieldValue, Loan, Night, StepError};

const REMINDED: &str = "reminded";

/// Charges a late loan once, until it has caught up. A tag remembers that.
pub struct ReminderFee;

impl BusinessStep for ReminderFee {
    fn name(&self) -> &str {
        "REMINDER_FEE"
    }

    fn description(&self) -> &str {
        "Charges a fee for the first reminder"
    }

    fn settings(&self) -> Vec<(&str, FieldValue)> {
        vec![("afterDays", 10.into()), ("fee", 5.into())]
    }

    fn is_safe_to_rehearse(&self) -> bool {
        true
    }

    fn execute(&self, loan: &mut Loan, night: &Night) -> Result<(), StepError> {
        let number = |name| Ok::<_, StepError>(night.setting(name)?.number().ok_or("the setting is no number")?);
        let is_late = number("afterDays")? <= loan.past_due_days().into();
        if is_late && !loan.has_tag(REMINDED) && loan.field("chargedOff")? == false.into() {
            loan.add_fee(number("fee")?)?;
        }
        loan.set_tag(REMINDED, is_late)
    }
}

use super::{Night, Step};
use crate::{BusinessDate, Charge, ChargeKind, Loan, LoanError, Origin, OverdueCharge};

pub(super) const STEP: Step = Step {
    name: "APPLY_CHARGE_TO_OVERDUE_LOANS",
    aliases: &["APPLY_PENALTY_FOR_OVERDUE_LOANS"],
    description: "Adds the product's late fees to overdue installments",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    let waited_out = night.day - night.settings.penalty_wait_period.cast_signed();
    let mut fees = Vec::new();
    for rule in &loan.product().rules.overdue_charges {
        fees.extend(missing_fees(loan, rule, night.day, waited_out)?);
    }
    fees.into_iter().try_for_each(|fee| loan.add_charge(fee).map(drop))
}

/// The fees under `rule` that are dated through `waited_out` and not charged yet.
fn missing_fees(
    loan: &Loan,
    rule: &OverdueCharge,
    day: BusinessDate,
    waited_out: BusinessDate,
) -> Result<Vec<Charge>, LoanError> {
    let mut fees = Vec::new();
    if !loan.is_performing() || loan.overdue_installments(waited_out + 1).next().is_none() {
        return Ok(fees);
    }
    let numbered = loan.installments().iter().enumerate().zip(times_charged(loan, rule));
    for ((index, installment), charged) in numbered {
        if installment.due_on > waited_out || installment.is_paid() || !loan.is_regular(index) {
            continue;
        }
        let dates_from = |first: u16| {
            (first..u16::MAX).map_while(|occurrence| match rule.repeats {
                Some(frequency) => Some(frequency.nth_after(installment.due_on, occurrence)),
                None => (occurrence == 0).then_some(installment.due_on),
            })
        };
        let elsewhere = dates_from(0).take_while(|&date| loan.had_late_fee_elsewhere(date)).count() as u16;
        for due_on in dates_from(charged.saturating_add(elsewhere)).take_while(|&date| date <= waited_out) {
            let amount = loan.product().rules.price_of(rule).on(installment.outstanding(), loan.terms())?;
            if amount.is_zero() || fees.len() > Loan::MAX_CHARGES {
                break;
            }
            fees.push(Charge {
                origin: Origin::Late { installment: installment.id, charged_on: Some(day), was_accrued: false },
                ..Charge::new(ChargeKind::Penalty, due_on, amount).defined_by(rule.id)
            });
        }
    }
    Ok(fees)
}

/// How often each installment has had this fee.
fn times_charged(loan: &Loan, rule: &OverdueCharge) -> Vec<u16> {
    let mut counts = vec![0_u16; loan.installments().len()];
    let under_it = loan.charges().iter().filter(|charge| charge.definition == Some(rule.id));
    for index in under_it.filter_map(|charge| loan.index_of(charge.late_for()?)) {
        counts[index] = counts[index].saturating_add(1);
    }
    counts
}

//! Whether what a loan has accrued is what its schedule has earned.

use super::{Audit, Check, Evidence, Finding};
use crate::TransactionKind::{Accrual, AccrualAdjustment, ChargeOff, WaiveInterest};
use crate::{BusinessDate, LoanStatus, Money, Parts, PaymentStrategy, ScheduleType};

const CHECK: Check = Check::IncomeIsEarned;

impl Audit<'_> {
    pub(super) fn income(&mut self, evidence: &Evidence) {
        let (loan, accrued) = (self.loan, self.loan.state().interest_accrued);
        match (loan.state().status, loan.record().ledger.charged_off_on) {
            (_, Some(_)) if evidence.parts_of(ChargeOff).is_zero() => {
                self.find("its charge-off is of nothing, so income is missing; undo that charge-off".into());
            }
            (status, charged_off_on)
                if let Some(earned) = loan.record().ledger.earned_at_stop
                    && (status == LoanStatus::Active || charged_off_on.is_some()) =>
            {
                self.compare_money(CHECK, "interest accrued when it stopped earning", accrued, earned);
            }
            // Later payments have changed the balance that it had earned on.
            (_, Some(_)) if loan.terms().recalculates() => {}
            (_, Some(on)) => self.compare_with_earned(on, accrued),
            (LoanStatus::Closed | LoanStatus::Overpaid, None) => {
                self.compare_parts(CHECK, "not accrued at its end", loan.unaccrued(), Parts::default());
            }
            (LoanStatus::Active, None) => match self.day_accrued_through(evidence) {
                Some(day) => {
                    self.compare_with_earned(day + i32::from(loan.terms().clauses.earns_on_disbursement_day), accrued)
                }
                None => self.reopened(),
            },
            _ => {}
        }
    }

    /// The night that last set the accrued interest, unless something since has changed what that night would find.
    fn day_accrued_through(&self, evidence: &Evidence) -> Option<BusinessDate> {
        let (loan, totals) = (self.loan, evidence.kinds.iter());
        let accruals = totals.clone().filter(|total| matches!(total.movement.kind, Accrual | AccrualAdjustment));
        let (id, day) = accruals.clone().filter_map(|total| total.last_by_a_step).max()?;
        let is_last_accrual = accruals.clone().all(|total| total.last <= id);
        let has_ended_since = loan.record().particulars.rest_accrued_on.is_some()
            || totals.clone().any(|total| total.movement.kind.stops_income() && total.last > id);
        let is_unpaid_since =
            totals.clone().filter(|total| total.movement.kind.is_replayed()).all(|total| total.last < id);
        let is_steady = if loan.terms().recalculates() {
            is_unpaid_since
                && loan.record().ledger.latest_on <= Some(day)
                && loan.overdue_installments(day + 1).next().is_none()
        } else {
            // A change of terms plans what is unpaid on its date, so a backdated payment moves the interest.
            let has_waived = totals.clone().any(|total| total.movement.kind == WaiveInterest)
                || loan.terms().clauses.strategy == PaymentStrategy::HeavensFamily;
            is_unpaid_since || (loan.amended_after().is_none() && !has_waived)
        };
        let is_amended_since = loan.amended_after() >= Some(id.number());
        (is_last_accrual && is_steady && !has_ended_since && !is_amended_since).then_some(day)
    }

    fn compare_with_earned(&mut self, day: BusinessDate, accrued: Money) {
        match self.loan.interest_earned(day) {
            Ok(earned) => self.compare_money(CHECK, format_args!("interest accrued through {day}"), accrued, earned),
            Err(error) => self.find(error.to_string()),
        }
    }

    /// A cumulative loan whose pay-off was reversed has no claim to more than it has earned or been paid.
    fn reopened(&mut self) {
        let (loan, accrued) = (self.loan, self.loan.state().interest_accrued);
        let was_reversed = loan.terms().method.schedule == ScheduleType::Cumulative
            && loan.charges().iter().all(|charge| charge.late_for().is_some());
        let Some(closed_on) = loan.record().particulars.rest_accrued_on.filter(|_| was_reversed) else { return };
        let day = loan.state().closed_through.map_or(closed_on, |day| day.max(closed_on));
        if loan.interest_earned(day).is_ok_and(|earned| accrued > earned.max(loan.interest_paid())) {
            let accrued = loan.currency().major(accrued);
            self.find(format!(
                "a reversed pay-off has left {accrued} of interest accrued; the next close corrects that"
            ));
        }
    }

    fn find(&mut self, detail: String) {
        self.findings.push(Finding { check: CHECK, detail });
    }
}

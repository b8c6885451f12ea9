use dayend_loans::{Installment, Loan, Money, Part, Parts};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::shapes::Day;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RepaymentSchedule {
    pub total_principal_expected: Decimal,
    pub total_interest_charged: Decimal,
    pub total_fee_charges_charged: Decimal,
    pub total_penalty_charges_charged: Decimal,
    pub total_repayment_expected: Decimal,
    pub total_paid_in_advance: Decimal,
    pub total_paid_late: Decimal,
    pub total_repayment: Decimal,
    pub total_waived: Decimal,
    pub total_outstanding: Decimal,
    /// The disbursement, which has no number, and then the installments.
    pub periods: Vec<Period>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Period {
    pub period: Option<usize>,
    pub from_date: Option<Day>,
    pub due_date: Option<Day>,
    pub days_in_period: Option<i32>,
    pub obligations_met_on_date: Option<Day>,
    pub complete: bool,
    pub down_payment_period: bool,
    pub principal_disbursed: Decimal,
    pub principal_loan_balance_outstanding: Decimal,
    pub principal_due: Decimal,
    pub principal_paid: Decimal,
    pub principal_outstanding: Decimal,
    pub interest_due: Decimal,
    pub interest_paid: Decimal,
    pub interest_outstanding: Decimal,
    pub fee_charges_due: Decimal,
    pub fee_charges_paid: Decimal,
    pub fee_charges_outstanding: Decimal,
    pub penalty_charges_due: Decimal,
    pub penalty_charges_paid: Decimal,
    pub penalty_charges_outstanding: Decimal,
    pub total_due_for_period: Decimal,
    pub total_paid_for_period: Decimal,
    pub total_paid_in_advance_for_period: Decimal,
    pub total_paid_late_for_period: Decimal,
    pub total_waived_for_period: Decimal,
    pub total_written_off_for_period: Decimal,
    pub total_outstanding_for_period: Decimal,
}

/// Principal, interest, fees, penalties and their sum, in major units.
pub fn spread(loan: &Loan, parts: Parts) -> [Decimal; 5] {
    [parts.principal, parts.interest, parts.fees, parts.penalties, parts.total()]
        .map(|part| loan.currency().major(part))
}

impl RepaymentSchedule {
    pub fn of(loan: &Loan) -> Self {
        let mut waived = vec![Money::ZERO; loan.installments().len() + 1];
        loan.charges().iter().for_each(|charge| waived[loan.index_holding(charge.due_on)] += charge.waived);
        let (mut balance, lent) = (loan.terms().principal, loan.currency().major(loan.terms().principal));
        let fees = loan.fees_at_disbursement();
        let unpaid = if loan.state().status.is_disbursed() { Money::ZERO } else { fees };
        // Without fees, this row has a bare 0, which callers may read as an integer.
        let shown = |amount| if fees.is_zero() { Decimal::ZERO } else { loan.currency().major(amount) };
        let [due, paid, outstanding] = [fees, fees - unpaid, unpaid].map(shown);
        let mut periods = vec![Period {
            fee_charges_due: due,
            fee_charges_paid: paid,
            fee_charges_outstanding: outstanding,
            total_due_for_period: due,
            total_paid_for_period: paid,
            total_outstanding_for_period: outstanding,
            due_date: Some(loan.terms().disbursed_on.into()),
            principal_disbursed: lent,
            principal_loan_balance_outstanding: lent,
            ..Period::default()
        }];
        for (index, installment) in loan.installments().iter().enumerate() {
            balance += loan.credited(index) - installment.due.principal;
            periods.push(Period::of(loan, index, installment, balance, waived[index]));
        }
        let [
            total_principal_expected,
            total_interest_charged,
            total_fee_charges_charged,
            total_penalty_charges_charged,
            total_repayment_expected,
        ] = spread(loan, loan.scheduled() + Part::Fees.of(fees));
        let sum = |of: fn(&Period) -> Decimal| periods.iter().map(of).sum();
        Self {
            total_paid_in_advance: sum(|period| period.total_paid_in_advance_for_period),
            total_paid_late: sum(|period| period.total_paid_late_for_period),
            total_repayment: sum(|period| period.total_paid_for_period),
            total_waived: sum(|period| period.total_waived_for_period),
            total_principal_expected,
            total_interest_charged,
            total_fee_charges_charged,
            total_penalty_charges_charged,
            total_repayment_expected,
            total_outstanding: loan.currency().major(loan.outstanding().total() + unpaid),
            periods,
        }
    }
}

impl Period {
    fn of(loan: &Loan, index: usize, installment: &Installment, balance: Money, waived: Money) -> Self {
        let major = |amount| loan.currency().major(amount);
        let [principal_due, interest_due, fee_charges_due, penalty_charges_due, total_due_for_period] =
            spread(loan, installment.due);
        let [principal_paid, interest_paid, fee_charges_paid, penalty_charges_paid, total_paid_for_period] =
            spread(loan, installment.paid);
        let [
            principal_outstanding,
            interest_outstanding,
            fee_charges_outstanding,
            penalty_charges_outstanding,
            total_outstanding_for_period,
        ] = spread(loan, installment.outstanding());
        Self {
            period: Some(index + 1),
            from_date: Some(loan.start_of(index).into()),
            due_date: Some(installment.due_on.into()),
            days_in_period: Some(installment.due_on - loan.start_of(index)),
            obligations_met_on_date: installment.settled_on.map(Day::from),
            complete: installment.is_paid(),
            down_payment_period: index < loan.periods().start,
            principal_disbursed: Decimal::ZERO,
            principal_loan_balance_outstanding: major(balance),
            principal_due,
            principal_paid,
            principal_outstanding,
            interest_due,
            interest_paid,
            interest_outstanding,
            fee_charges_due,
            fee_charges_paid,
            fee_charges_outstanding,
            penalty_charges_due,
            penalty_charges_paid,
            penalty_charges_outstanding,
            total_due_for_period,
            total_paid_for_period,
            total_paid_in_advance_for_period: major(installment.paid_in_advance),
            total_paid_late_for_period: major(installment.paid_late),
            total_waived_for_period: major(waived),
            total_written_off_for_period: major(installment.forgiven.total() - waived),
            total_outstanding_for_period,
        }
    }
}

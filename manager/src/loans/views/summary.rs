use dayend_loans::TransactionKind::{CapitalizedIncomeAdjustment, Chargeback, InterestPaymentWaiver, InterestRefund};
use dayend_loans::{BusinessDate, Loan, Method, Money, Part, Parts, ScheduleType};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::schedule::spread;
use crate::plumbing::shapes::Day;
use crate::plumbing::{Result, Tenant};
use crate::products::losses::{CHARGE_OFF_REASONS, WRITE_OFF_REASONS, reason_name};

/// All zero until the loan is paid out.
#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Summary {
    pub principal_disbursed: Decimal,
    pub principal_paid: Decimal,
    pub principal_outstanding: Decimal,
    pub principal_overdue: Decimal,
    pub interest_charged: Decimal,
    pub interest_paid: Decimal,
    pub interest_outstanding: Decimal,
    pub interest_overdue: Decimal,
    pub fee_charges_charged: Decimal,
    pub fee_charges_paid: Decimal,
    pub fee_charges_outstanding: Decimal,
    pub fee_charges_overdue: Decimal,
    pub penalty_charges_charged: Decimal,
    pub penalty_charges_paid: Decimal,
    pub penalty_charges_outstanding: Decimal,
    pub penalty_charges_overdue: Decimal,
    pub total_expected_repayment: Decimal,
    pub total_repayment: Decimal,
    pub total_waived: Decimal,
    pub total_written_off: Decimal,
    /// Since the write-off.
    pub total_recovered: Decimal,
    pub total_outstanding: Decimal,
    pub total_overdue: Decimal,
    /// Of the installments that are due by the business date.
    pub total_unpaid_payable_due_interest: Decimal,
    /// What else is earned by the business date.
    pub total_unpaid_payable_not_due_interest: Decimal,
    pub overdue_since_date: Option<Day>,
    /// These three are what has been charged back, and is owed again.
    pub principal_adjustments: Decimal,
    pub fee_adjustments: Decimal,
    pub penalty_adjustments: Decimal,
    pub interest_waived: Decimal,
    pub fee_charges_waived: Decimal,
    pub penalty_charges_waived: Decimal,
    pub principal_written_off: Decimal,
    pub interest_written_off: Decimal,
    pub fee_charges_written_off: Decimal,
    pub penalty_charges_written_off: Decimal,
    pub total_capitalized_income: Decimal,
    pub total_capitalized_income_adjustment: Decimal,
    pub total_chargeback: Decimal,
    pub total_interest_refund: Decimal,
    pub total_interest_payment_waiver: Decimal,
    pub charge_off_reason_id: Option<i64>,
    pub charge_off_reason: Option<String>,
    pub writeoff_reason_id: Option<i64>,
    pub writeoff_reason: Option<String>,
}

impl Summary {
    pub async fn of(tenant: &Tenant, loan: &Loan, today: BusinessDate) -> Result<Self> {
        let [(charge_off_reason_id, charge_off_reason), (writeoff_reason_id, writeoff_reason)] =
            reasons(tenant, loan).await?;
        let [principal_adjustments, _, fee_adjustments, penalty_adjustments, _] = spread(loan, loan.credited_in_all());
        let interest_waived: Money = loan.record().ledger.waived_interest.iter().map(|waived| waived.amount).sum();
        let (all, arrears, currency) = (loan.installments().iter(), loan.arrears_beyond_grace(today), loan.currency());
        let at_disbursement = Part::Fees.of(loan.fees_collected());
        let [_, interest_charged, fee_charges_charged, penalty_charges_charged, total_expected_repayment] =
            spread(loan, loan.scheduled() + at_disbursement);
        let [principal_paid, interest_paid, fee_charges_paid, penalty_charges_paid, total_repayment] =
            spread(loan, all.clone().map(|installment| installment.paid).sum::<Parts>() + at_disbursement);
        let [
            principal_outstanding,
            interest_outstanding,
            fee_charges_outstanding,
            penalty_charges_outstanding,
            total_outstanding,
        ] = spread(loan, loan.outstanding());
        let [principal_overdue, interest_overdue, fee_charges_overdue, penalty_charges_overdue, total_overdue] =
            spread(loan, arrears.overdue);
        let of_charges: Parts = loan.charges().iter().map(|charge| charge.part().of(charge.waived)).sum();
        let waived = of_charges + Part::Interest.of(interest_waived);
        let [_, interest_waived, fee_charges_waived, penalty_charges_waived, total_waived] = spread(loan, waived);
        let [
            principal_written_off,
            interest_written_off,
            fee_charges_written_off,
            penalty_charges_written_off,
            total_written_off,
        ] = spread(loan, all.map(|installment| installment.forgiven).sum::<Parts>() - waived);
        let due = loan.installments().iter().filter(|installment| installment.due_on <= today);
        let due_interest: Money = due.map(|installment| installment.outstanding().interest).sum();
        let payable_interest = match loan.terms().method {
            Method { schedule: ScheduleType::Progressive, recalculates: false, .. } => {
                loan.unpaid_interest_through(today)?
            }
            _ => loan.pay_off_amount(today).map_or(due_interest, |owed| owed.interest),
        };
        Ok(Self {
            principal_adjustments,
            fee_adjustments,
            penalty_adjustments,
            charge_off_reason_id,
            charge_off_reason,
            writeoff_reason_id,
            writeoff_reason,
            interest_waived,
            fee_charges_waived,
            penalty_charges_waived,
            principal_written_off,
            interest_written_off,
            fee_charges_written_off,
            penalty_charges_written_off,
            total_capitalized_income: currency.major(loan.capitalized()),
            total_capitalized_income_adjustment: currency.major(loan.total_of(CapitalizedIncomeAdjustment)),
            total_chargeback: currency.major(loan.total_of(Chargeback)),
            total_interest_refund: currency.major(loan.total_of(InterestRefund)),
            total_interest_payment_waiver: currency.major(loan.total_of(InterestPaymentWaiver)),
            total_unpaid_payable_due_interest: currency.major(due_interest),
            total_unpaid_payable_not_due_interest: currency.major((payable_interest - due_interest).max(Money::ZERO)),
            principal_disbursed: currency.major(loan.paid_out()),
            principal_paid,
            principal_outstanding,
            principal_overdue,
            interest_charged,
            interest_paid,
            interest_outstanding,
            interest_overdue,
            fee_charges_charged,
            fee_charges_paid,
            fee_charges_outstanding,
            fee_charges_overdue,
            penalty_charges_charged,
            penalty_charges_paid,
            penalty_charges_outstanding,
            penalty_charges_overdue,
            total_expected_repayment,
            total_repayment,
            total_waived,
            total_written_off,
            total_recovered: currency.major(loan.recovered()),
            total_outstanding,
            total_overdue,
            overdue_since_date: arrears.since.map(Day::from),
        })
    }
}

/// Why a loan is charged off, and why it is written off: each the id and the name of a code value.
pub async fn reasons(tenant: &Tenant, loan: &Loan) -> Result<[(Option<i64>, Option<String>); 2]> {
    let (ledger, particulars) = (&loan.record().ledger, &loan.record().particulars);
    let named = async |code, id: Option<i64>| match id {
        Some(known) => reason_name(tenant, code, known).await.map(|name| (id, name)),
        None => Ok((None, None)),
    };
    Ok([
        named(CHARGE_OFF_REASONS, ledger.charged_off_on.and(particulars.charge_off_reason)).await?,
        named(WRITE_OFF_REASONS, ledger.written_off_on.and(particulars.write_off_reason)).await?,
    ])
}

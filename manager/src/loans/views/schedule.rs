use dayend_loans::{
    BusinessDate, DeferralKind, Installment, Loan, LoanError, Money, Part, Parts, ScheduleType, Tranche,
};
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
    /// The installments, and among them by date the disbursements, which have no number.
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
    pub interest_waived: Decimal,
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
    pub fn of(loan: &Loan, today: BusinessDate) -> Result<Self, LoanError> {
        let installments = loan.installments_as_shown()?;
        let mut waived = vec![Money::ZERO; installments.len() + 1];
        loan.charges().iter().for_each(|charge| waived[loan.index_of_charge(charge)] += charge.waived);
        let is_progressive = loan.terms().method.schedule == ScheduleType::Progressive;
        // A progressive loan shows no tranche whose day has passed, or has had another.
        let last_made = loan.tranches().iter().filter_map(|tranche| tranche.paid).map(|(on, _)| on).max();
        let is_missed = |payout: &Payout| {
            is_progressive && !payout.is_made && last_made.is_some_and(|last| payout.on <= last.max(today - 1))
        };
        let mut payouts = payouts(loan).into_iter().filter(|payout| !is_missed(payout)).peekable();
        let (mut periods, mut balance) = (Vec::new(), Money::ZERO);
        for (index, installment) in installments.iter().enumerate() {
            // On a due date, a progressive loan's installment comes first.
            let last_day = (installment.due_on - i32::from(is_progressive && loan.is_regular(index)))
                .max(loan.terms().disbursed_on);
            while let Some(payout) = payouts.next_if(|payout| payout.on <= last_day) {
                balance += payout.amount;
                periods.push(Period::of_payout(loan, payout));
            }
            balance += loan.credited(index).principal - installment.due.principal;
            periods.push(Period::of(loan, index, installment, balance, waived[index] + loan.interest_waived(index)));
        }
        periods.extend(payouts.map(|payout| Period::of_payout(loan, payout)));
        let (fees, scheduled) = (loan.fees_at_disbursement(), installments.iter().map(|one| one.due).sum::<Parts>());
        let unpaid =
            installments.iter().map(|one| one.outstanding().total()).sum::<Money>() + fees - loan.fees_collected();
        let [
            total_principal_expected,
            total_interest_charged,
            total_fee_charges_charged,
            total_penalty_charges_charged,
            total_repayment_expected,
        ] = spread(loan, scheduled + Part::Fees.of(fees));
        let sum = |of: fn(&Period) -> Decimal| periods.iter().map(of).sum();
        Ok(Self {
            total_paid_in_advance: sum(|period| period.total_paid_in_advance_for_period),
            total_paid_late: sum(|period| period.total_paid_late_for_period),
            total_repayment: sum(|period| period.total_paid_for_period),
            total_waived: sum(|period| period.total_waived_for_period),
            total_principal_expected,
            total_interest_charged,
            total_fee_charges_charged,
            total_penalty_charges_charged,
            total_repayment_expected,
            total_outstanding: loan.currency().major(unpaid),
            periods,
        })
    }
}

/// A disbursement that is made or expected, with its fees; or capitalized income.
#[derive(Clone, Copy)]
struct Payout {
    on: BusinessDate,
    amount: Money,
    fees: Money,
    is_made: bool,
}

fn payouts(loan: &Loan) -> Vec<Payout> {
    let fees_of = |tranche: Option<&Tranche>| {
        let own =
            loan.charges().iter().filter(|charge| charge.is_at_disbursement() && loan.tranche_of(charge) == tranche);
        own.map(|charge| charge.amount).sum::<Money>()
    };
    let of_tranche = |one: &Tranche| Payout {
        on: one.date(),
        amount: one.amount,
        fees: fees_of(Some(one)),
        is_made: !one.is_open(),
    };
    let (terms, is_made) = (loan.terms(), loan.state().status.is_disbursed());
    let mut payouts = Vec::from_iter(loan.tranches().iter().map(of_tranche));
    match payouts.iter_mut().find(|first| first.is_made == is_made) {
        Some(first) => first.fees += fees_of(None),
        None => {
            payouts.insert(0, Payout { on: terms.disbursed_on, amount: terms.principal, fees: fees_of(None), is_made })
        }
    }
    let incomes = loan.deferrals_of(DeferralKind::CapitalizedIncome).filter(|income| !income.is_reversed);
    payouts.extend(incomes.map(|income| Payout {
        on: income.dated_on,
        amount: income.amount,
        fees: Money::ZERO,
        is_made: true,
    }));
    payouts.sort_by_key(|payout| payout.on);
    payouts
}

impl Period {
    fn of_payout(loan: &Loan, Payout { on, amount, fees, is_made }: Payout) -> Self {
        let (lent, unpaid) = (loan.currency().major(amount), if is_made { Money::ZERO } else { fees });
        // Without fees, this row has a bare 0, which callers may read as an integer.
        let shown = |amount| if fees.is_zero() { Decimal::ZERO } else { loan.currency().major(amount) };
        let [due, paid, outstanding] = [fees, fees - unpaid, unpaid].map(shown);
        Self {
            fee_charges_due: due,
            fee_charges_paid: paid,
            fee_charges_outstanding: outstanding,
            total_due_for_period: due,
            total_paid_for_period: paid,
            total_outstanding_for_period: outstanding,
            due_date: Some(on.into()),
            principal_disbursed: lent,
            principal_loan_balance_outstanding: lent,
            ..Self::default()
        }
    }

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
        let is_for_a_tranche = index >= loan.record().ledger.planned.into()
            && loan.tranches().iter().any(|one| one.date() == installment.due_on);
        let starts_on = match index.checked_sub(1) {
            _ if is_for_a_tranche => installment.due_on,
            // Apache Fineract renumbers a loan that it re-ages, and then starts each period at the row before.
            Some(before) if loan.record().ledger.grid.is_some() && loan.is_regular(index) => {
                loan.installments()[before].due_on
            }
            _ => loan.start_of(index),
        };
        Self {
            period: Some(index + 1),
            from_date: Some(starts_on.into()),
            due_date: Some(installment.due_on.into()),
            days_in_period: Some(installment.due_on - starts_on),
            obligations_met_on_date: installment.settled_on.map(Day::from),
            complete: installment.is_paid(),
            down_payment_period: loan.is_down_payment(index),
            interest_waived: major(loan.interest_waived(index)),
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

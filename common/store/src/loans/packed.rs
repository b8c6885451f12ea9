//! The column `loan_schedule.packed`: a format byte, then terms, installments and charges in postcard's encoding.
//!
//! Each installment is stored as its difference from the one before, which takes about five bytes.
//! Any change to these structures, or to the enums that they hold, needs a new format.

use std::borrow::Cow;

use dayend_loans::{
    BusinessDate, Charge, Currency, Frequency, Installment, Ledger, LoanId, LoanRecord, LoanState, Method, Money,
    Particulars, Parts, Terms,
};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::StoreError;

const FORMAT: u8 = 1;

#[derive(Serialize, Deserialize)]
struct Packed<'a> {
    #[serde(borrow)]
    currency: (&'a str, u8),
    principal: Money,
    /// Mantissa and scale.
    annual_rate_percent: (i128, u32),
    repayments: u16,
    frequency: Frequency,
    disbursed_on: i32,
    first_due_on: Option<i32>,
    installment: Option<Money>,
    method: Method,
    installments: Vec<PackedInstallment>,
    charges: Cow<'a, [Charge]>,
    ledger: Cow<'a, Ledger>,
    /// The first buy down fee's amortization is left out, since it follows from the state's total.
    particulars: Option<Particulars>,
}

#[derive(Serialize, Deserialize)]
struct PackedInstallment {
    period_days: i32,
    interest_change: Money,
    /// Of principal and interest together.
    amount_change: Money,
    course: Course,
}

#[derive(Serialize, Deserialize)]
enum Course {
    Unpaid,
    PaidWhenDue,
    /// In one go, so many days after the due date.
    PaidAtOnce(i32),
    Other(Box<OtherCourse>),
}

#[derive(Serialize, Deserialize)]
struct OtherCourse {
    fees: Money,
    penalties: Money,
    paid: Parts,
    forgiven: Parts,
    paid_in_advance: Money,
    paid_late: Money,
    settled_on: Option<i32>,
}

pub(super) fn pack(record: &LoanRecord) -> Result<Vec<u8>, StoreError> {
    let terms = &record.terms;
    let mut before = (terms.disbursed_on, Parts::default());
    let installments = record.installments.iter().map(|installment| {
        let (starts_on, earlier) = std::mem::replace(&mut before, (installment.due_on, installment.due));
        let change = installment.due - earlier;
        PackedInstallment {
            period_days: installment.due_on - starts_on,
            interest_change: change.interest,
            amount_change: change.principal + change.interest,
            course: course_of(installment),
        }
    });
    let mut particulars = record.particulars.clone();
    particulars.buy_down_fees.iter_mut().take(1).for_each(|first| first.amortized = Money::ZERO);
    let packed = Packed {
        currency: (terms.currency.code(), terms.currency.decimals()),
        principal: terms.principal,
        annual_rate_percent: (terms.annual_rate_percent.mantissa(), terms.annual_rate_percent.scale()),
        repayments: terms.repayments,
        frequency: terms.frequency,
        disbursed_on: terms.disbursed_on.epoch_days(),
        first_due_on: terms.first_due_on.map(BusinessDate::epoch_days),
        installment: terms.installment,
        method: terms.method,
        installments: installments.collect(),
        charges: Cow::Borrowed(&record.charges),
        ledger: Cow::Borrowed(&record.ledger),
        particulars: Some(particulars).filter(|particulars| *particulars != Particulars::default()),
    };
    postcard::to_extend(&packed, vec![FORMAT]).map_err(StoreError::unreadable)
}

fn course_of(installment: &Installment) -> Course {
    let Installment { due_on, due, paid, forgiven, paid_in_advance, paid_late, settled_on } = *installment;
    let uncharged = Parts { fees: Money::ZERO, penalties: Money::ZERO, ..due };
    match settled_on {
        None if *installment == Installment::unpaid(due_on, uncharged) => Course::Unpaid,
        Some(on) if *installment == paid_at_once(due_on, uncharged, on) => {
            if on == due_on {
                Course::PaidWhenDue
            } else {
                Course::PaidAtOnce(on - due_on)
            }
        }
        _ => {
            let (fees, penalties, settled_on) = (due.fees, due.penalties, settled_on.map(BusinessDate::epoch_days));
            Course::Other(Box::new(OtherCourse {
                fees,
                penalties,
                paid,
                forgiven,
                paid_in_advance,
                paid_late,
                settled_on,
            }))
        }
    }
}

fn paid_at_once(due_on: BusinessDate, due: Parts, on: BusinessDate) -> Installment {
    let all_if = |condition| if condition { due.total() } else { Money::ZERO };
    let (paid_in_advance, paid_late) = (all_if(on < due_on), all_if(on > due_on));
    Installment { due_on, due, paid: due, forgiven: Parts::default(), paid_in_advance, paid_late, settled_on: Some(on) }
}

pub(super) fn unpack(id: LoanId, state: LoanState, amortized: Money, bytes: &[u8]) -> Result<LoanRecord, StoreError> {
    let Some((&FORMAT, body)) = bytes.split_first() else {
        return Err(StoreError::unreadable("the schedule's format is unknown to this version of dayend"));
    };
    let record = postcard::from_bytes::<Packed>(body).ok().and_then(|packed| packed.into_record(id, state, amortized));
    record.ok_or_else(|| StoreError::unreadable("the schedule is damaged"))
}

impl Packed<'_> {
    fn into_record(self, id: LoanId, state: LoanState, amortized: Money) -> Option<LoanRecord> {
        let terms = Terms {
            currency: Currency::new(self.currency.0, self.currency.1).ok()?,
            principal: self.principal,
            annual_rate_percent: Decimal::try_from_i128_with_scale(
                self.annual_rate_percent.0,
                self.annual_rate_percent.1,
            )
            .ok()?,
            repayments: self.repayments,
            frequency: self.frequency,
            disbursed_on: date(self.disbursed_on)?,
            first_due_on: self.first_due_on.and_then(date),
            installment: self.installment,
            method: self.method,
        };
        let mut installments = Vec::with_capacity(self.installments.len());
        let (mut due_on, mut interest, mut total) = (terms.disbursed_on, Money::ZERO, Money::ZERO);
        for packed in self.installments {
            due_on = date((due_on + packed.period_days).epoch_days())?;
            interest = amount(interest + packed.interest_change)?;
            total = amount(total + packed.amount_change)?;
            let due = Parts { principal: total - interest, interest, ..Parts::default() };
            installments.push(match packed.course {
                Course::Unpaid => Installment::unpaid(due_on, due),
                Course::PaidWhenDue => paid_at_once(due_on, due, due_on),
                Course::PaidAtOnce(days) => paid_at_once(due_on, due, due_on + days),
                Course::Other(other) => Installment {
                    due_on,
                    due: Parts { fees: other.fees, penalties: other.penalties, ..due },
                    paid: other.paid,
                    forgiven: other.forgiven,
                    paid_in_advance: other.paid_in_advance,
                    paid_late: other.paid_late,
                    settled_on: other.settled_on.and_then(date),
                },
            });
        }
        let mut particulars = self.particulars.unwrap_or_default();
        if let Some((first, others)) = particulars.buy_down_fees.split_first_mut() {
            first.amortized = amount(amortized)? - others.iter().map(|fee| fee.amortized).sum();
        }
        Some(LoanRecord {
            id,
            terms,
            installments,
            charges: self.charges.into_owned(),
            ledger: self.ledger.into_owned(),
            particulars,
            state,
        })
    }
}

fn date(epoch_days: i32) -> Option<BusinessDate> {
    BusinessDate::from_epoch_days(epoch_days).ok()
}

fn amount(stored: Money) -> Option<Money> {
    stored.minor().try_into().ok()
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use dayend_loans::{BuyDownRules, ChargeKind, Loan, Part, Product, ProductId, ProductRules, TransactionKind};

    use super::*;

    /// Has an installment of each course.
    fn record() -> LoanRecord {
        let day = |text: &str| text.parse::<BusinessDate>().unwrap();
        let accounts = crate::setup::standard_accounts();
        let product = Product {
            id: ProductId(1),
            name: "test".into(),
            rules: ProductRules {
                buy_down: Some(BuyDownRules { income: Part::Fees, paid_by_merchant: true }),
                ..ProductRules::default()
            },
            ranges: vec![],
            accounts,
        };
        let terms = Terms {
            currency: Currency::from_iso("EUR").unwrap(),
            principal: Money::from_minor(100_000),
            annual_rate_percent: Decimal::new(1_200, 2),
            repayments: 4,
            frequency: Frequency::MONTHLY,
            disbursed_on: day("2024-06-01"),
            first_due_on: None,
            installment: None,
            method: Method::default(),
        };
        let mut loan = Loan::disbursed(LoanId(1), Arc::new(product), terms, day("2024-06-01")).unwrap();
        for (on, amount) in [("2024-07-01", 25_628), ("2024-08-05", 25_628), ("2024-08-20", 1_000)] {
            loan.at(day(on)).pay(TransactionKind::Repayment, day(on), Money::from_minor(amount)).unwrap();
        }
        loan.add_charge(Charge::new(ChargeKind::Fee, day("2024-08-21"), Money::from_minor(500))).unwrap();
        loan.add_buy_down_fee(day("2024-06-01"), Money::from_minor(900)).unwrap();
        loan.pause_delinquency(day("2024-09-01"), day("2024-09-09")).unwrap();
        loan.record().clone()
    }

    const FORMAT_1: &[u8] = &[
        1, 3, 69, 85, 82, 2, 192, 154, 12, 224, 18, 2, 4, 2, 1, 198, 182, 2, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 4,
        60, 208, 15, 184, 144, 3, 1, 62, 235, 3, 0, 2, 8, 62, 241, 3, 0, 3, 232, 7, 0, 0, 232, 7, 232, 7, 0, 0, 0, 0,
        0, 208, 15, 0, 0, 60, 245, 3, 2, 0, 1, 0, 232, 183, 2, 232, 7, 0, 0, 0, 0, 230, 183, 2, 8, 4, 0, 0, 0, 0, 0, 0,
        0, 1, 0, 0, 1, 254, 183, 2, 142, 184, 2, 0, 0, 1, 142, 137, 122, 198, 182, 2, 136, 14, 0, 0, 0, 0, 0,
    ];

    #[test]
    fn format_1_stays_as_it_is() {
        let record = record();
        assert_eq!(pack(&record).unwrap(), FORMAT_1);
        assert_eq!(unpack(record.id, record.state.clone(), Money::ZERO, FORMAT_1).unwrap(), record);
    }

    #[test]
    fn damaged_bytes_never_panic_and_cut_ones_are_refused() {
        for position in 0..FORMAT_1.len() {
            assert!(unpack(LoanId(1), LoanState::default(), Money::ZERO, &FORMAT_1[..position]).is_err());
            for byte in [0x00, 0x7f, 0xff] {
                let mut damaged = FORMAT_1.to_vec();
                damaged[position] = byte;
                let _ = unpack(LoanId(1), LoanState::default(), Money::ZERO, &damaged);
            }
        }
    }
}

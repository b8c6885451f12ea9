//! Format 1. Amounts are minor units, and dates are days since 1970.
//!
//! Each installment is stored as its difference from the one before, which takes about five bytes.

use dayend_loans as live;
use dayend_loans::{
    BusinessDate, Currency, DeferralKind, Edition, InstallmentId, LoanId, LoanRecord, LoanState, Money, Origin,
    PostingDays, RangeId, Timeline, TransactionId, Turn,
};
use serde::{Deserialize, Serialize};

use super::values::{Number, date, dated, day, decimal, each, money, number_of, optional};
use crate::formats::terms::{Frequency, Method};

twin! {
    ChargeKind { Fee, Penalty }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Loan<'a> {
    #[serde(borrow)]
    currency: (&'a str, u8),
    principal: i64,
    annual_rate_percent: Number,
    repayments: u16,
    frequency: Frequency,
    disbursed_on: i32,
    first_due_on: Option<i32>,
    installment: Option<i64>,
    method: Method,
    installments: Vec<Installment>,
    charges: Vec<Charge>,
    ledger: Ledger,
    particulars: Option<Particulars>,
}

/// Principal, interest, fees and penalties.
type Parts = [i64; 4];

#[derive(Serialize, Deserialize)]
struct Installment {
    period_days: i32,
    interest_change: i64,
    /// Of principal and interest together.
    amount_change: i64,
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
    fees: i64,
    penalties: i64,
    paid: Parts,
    forgiven: Parts,
    paid_in_advance: i64,
    paid_late: i64,
    settled_on: Option<i32>,
}

#[derive(Serialize, Deserialize)]
struct Charge {
    kind: ChargeKind,
    due_on: i32,
    amount: i64,
    definition: Option<i32>,
    late_for: Option<u16>,
    accrued: i64,
    waived: i64,
    known_from: (i32, i32),
}

#[derive(Serialize, Deserialize)]
struct Ledger {
    planned: u16,
    overpaid: i64,
    charged_off_on: Option<i32>,
    written_off_on: Option<i32>,
    credits: Vec<(u16, i64)>,
    installment: i64,
    shifts: Vec<(i32, i64)>,
    accrued_to_maturity: bool,
}

#[derive(Serialize, Deserialize)]
struct Particulars {
    application: Option<Application>,
    is_fraud: bool,
    /// Each with its start, its end, and the day on which it was resumed.
    pauses: Vec<(i32, i32, Option<i32>)>,
    installment_ranges: Vec<(i32, i64)>,
    buy_down_fees: Vec<BuyDownFee>,
    rest_accrued_on: Option<i32>,
}

#[derive(Serialize, Deserialize)]
struct Application {
    submitted_on: i32,
    proposed: i64,
    expected_on: i32,
    approval: Option<(i32, i64)>,
    rejected_on: Option<i32>,
}

#[derive(Serialize, Deserialize)]
struct BuyDownFee {
    transaction: i64,
    dated_on: i32,
    amount: i64,
    /// Each with its transaction, date and amount.
    adjustments: Vec<(i64, i32, i64)>,
    /// Zero for the first fee, whose amortization follows from the state's total.
    amortized: i64,
    charged_off: i64,
    is_reversed: bool,
}

impl<'a> Loan<'a> {
    pub(super) fn of(record: &'a LoanRecord) -> Self {
        let terms = &record.terms;
        let mut before = (terms.disbursed_on, live::Parts::default());
        let installments = record.installments.iter().map(|installment| {
            let (starts_on, earlier) = std::mem::replace(&mut before, (installment.due_on, installment.due));
            let change = installment.due - earlier;
            Installment {
                period_days: installment.due_on - starts_on,
                interest_change: change.interest.minor(),
                amount_change: (change.principal + change.interest).minor(),
                course: Course::of(installment),
            }
        });
        Self {
            currency: (terms.currency.code(), terms.currency.decimals()),
            principal: terms.principal.minor(),
            annual_rate_percent: number_of(terms.annual_rate_percent),
            repayments: terms.repayments,
            frequency: terms.frequency.into(),
            disbursed_on: day(terms.disbursed_on),
            first_due_on: terms.first_due_on.map(day),
            installment: terms.installment.map(Money::minor),
            method: terms.method.into(),
            installments: installments.collect(),
            charges: record.charges.iter().map(Charge::of).collect(),
            ledger: Ledger::of(&record.ledger),
            particulars: (record.particulars != live::Particulars::default())
                .then(|| Particulars::of(&record.particulars)),
        }
    }

    /// Nothing if a value is out of range.
    pub(super) fn into_record(self, id: LoanId, state: LoanState, amortized: Money) -> Option<LoanRecord> {
        let terms = live::Terms {
            currency: Currency::new(self.currency.0, self.currency.1).ok()?,
            principal: money(self.principal)?,
            annual_rate_percent: decimal(self.annual_rate_percent)?,
            repayments: self.repayments,
            frequency: self.frequency.into(),
            disbursed_on: date(self.disbursed_on)?,
            counted_from: None,
            first_due_on: optional(self.first_due_on, date)?,
            installment: optional(self.installment, money)?,
            method: self.method.into(),
            clauses: live::Clauses::default(),
            edition: Edition::First,
        };
        let mut installments = Vec::with_capacity(self.installments.len());
        let (mut due_on, mut interest, mut total) = (terms.disbursed_on, Money::ZERO, Money::ZERO);
        for packed in self.installments {
            due_on = date(day(due_on + packed.period_days))?;
            interest = money(interest.minor().checked_add(packed.interest_change)?)?;
            total = money(total.minor().checked_add(packed.amount_change)?)?;
            let due = live::Parts { principal: total - interest, interest, ..live::Parts::default() };
            let id = id_at(u16::try_from(installments.len()).ok()?, self.ledger.planned);
            packed.course.add_to(&mut installments, id, due_on, due)?;
        }
        let particulars =
            optional(self.particulars, |particulars| particulars.into_live(amortized))?.unwrap_or_default();
        let (charges, ledger) = (each(self.charges, Charge::into_live)?, self.ledger.into_live()?);
        let since = particulars.application.map_or(terms.disbursed_on, |application| application.submitted_on);
        let posting_days = PostingDays { earlier: Vec::new(), since, until: None };
        Some(LoanRecord { id, terms, installments, charges, ledger, particulars, state, posting_days })
    }
}

/// An installment's id follows from its place.
pub(super) fn id_at(place: u16, planned: u16) -> InstallmentId {
    if place < planned { InstallmentId(place) } else { InstallmentId::AFTER_MATURITY }
}

impl Course {
    fn of(installment: &live::Installment) -> Self {
        let live::Installment { id, due_on, due, paid, forgiven, paid_in_advance, paid_late, settled_on } =
            *installment;
        let uncharged = live::Parts { fees: Money::ZERO, penalties: Money::ZERO, ..due };
        let minors = |parts: live::Parts| live::Part::ALL.map(|part| parts[part].minor());
        match settled_on {
            None if *installment == live::Installment::unpaid(id, due_on, uncharged) => Self::Unpaid,
            Some(on) if *installment == paid_at_once(id, due_on, uncharged, on) => {
                if on == due_on {
                    Self::PaidWhenDue
                } else {
                    Self::PaidAtOnce(on - due_on)
                }
            }
            _ => Self::Other(Box::new(OtherCourse {
                fees: due.fees.minor(),
                penalties: due.penalties.minor(),
                paid: minors(paid),
                forgiven: minors(forgiven),
                paid_in_advance: paid_in_advance.minor(),
                paid_late: paid_late.minor(),
                settled_on: settled_on.map(day),
            })),
        }
    }

    /// Each is built in its place. Returning it would copy it three times, which takes a twentieth of a night's work.
    #[inline]
    fn add_to(
        self,
        all: &mut Vec<live::Installment>,
        id: InstallmentId,
        due_on: BusinessDate,
        due: live::Parts,
    ) -> Option<()> {
        let parts = |[principal, interest, fees, penalties]: Parts| {
            Some(live::Parts {
                principal: money(principal)?,
                interest: money(interest)?,
                fees: money(fees)?,
                penalties: money(penalties)?,
            })
        };
        match self {
            Self::Unpaid => all.push(live::Installment::unpaid(id, due_on, due)),
            Self::PaidWhenDue => all.push(paid_at_once(id, due_on, due, due_on)),
            Self::PaidAtOnce(days) => all.push(paid_at_once(id, due_on, due, due_on + days)),
            Self::Other(other) => all.push(live::Installment {
                id,
                due_on,
                due: live::Parts { fees: money(other.fees)?, penalties: money(other.penalties)?, ..due },
                paid: parts(other.paid)?,
                forgiven: parts(other.forgiven)?,
                paid_in_advance: money(other.paid_in_advance)?,
                paid_late: money(other.paid_late)?,
                settled_on: optional(other.settled_on, date)?,
            }),
        }
        Some(())
    }
}

#[inline(always)]
fn paid_at_once(id: InstallmentId, due_on: BusinessDate, due: live::Parts, on: BusinessDate) -> live::Installment {
    let all_if = |condition| if condition { due.total() } else { Money::ZERO };
    let (paid_in_advance, paid_late, forgiven) = (all_if(on < due_on), all_if(on > due_on), live::Parts::default());
    live::Installment { id, due_on, due, paid: due, forgiven, paid_in_advance, paid_late, settled_on: Some(on) }
}

impl Charge {
    fn of(charge: &live::Charge) -> Self {
        Self {
            kind: charge.kind.into(),
            due_on: day(charge.due_on),
            amount: charge.amount.minor(),
            definition: charge.definition,
            late_for: charge.late_for().map(|id| id.0),
            accrued: charge.accrued.minor(),
            waived: charge.waived.minor(),
            known_from: (day(charge.known_from.0), charge.known_from.1),
        }
    }

    fn into_live(self) -> Option<live::Charge> {
        let late = |place| Origin::Late { installment: InstallmentId(place), charged_on: None, was_accrued: false };
        Some(live::Charge {
            kind: self.kind.into(),
            due_on: date(self.due_on)?,
            amount: money(self.amount)?,
            definition: self.definition,
            origin: self.late_for.map_or(Origin::Given, late),
            accrued: money(self.accrued)?,
            waived: money(self.waived)?,
            known_from: (date(self.known_from.0)?, self.known_from.1),
            accrues_early: false,
            external_id: None,
        })
    }
}

impl Ledger {
    fn of(ledger: &live::Ledger) -> Self {
        let shift = |&(on, turn)| if let Turn::Shift(change) = turn { Some((day(on), change.minor())) } else { None };
        Self {
            planned: ledger.planned,
            overpaid: ledger.overpaid.minor(),
            charged_off_on: ledger.charged_off_on.map(day),
            written_off_on: ledger.written_off_on.map(day),
            credits: ledger
                .credits
                .iter()
                .map(|one| (one.installment.0.min(ledger.planned), one.parts.principal.minor()))
                .collect(),
            installment: ledger.installment.minor(),
            shifts: ledger.timeline.turns().iter().filter_map(shift).collect(),
            accrued_to_maturity: ledger.accrued_to_maturity,
        }
    }

    fn into_live(self) -> Option<live::Ledger> {
        let mut timeline = Timeline::default();
        for (on, change) in self.shifts {
            timeline.add(date(on)?, Turn::Shift(money(change)?));
        }
        Some(live::Ledger {
            planned: self.planned,
            overpaid: money(self.overpaid)?,
            charged_off_on: optional(self.charged_off_on, date)?,
            written_off_on: optional(self.written_off_on, date)?,
            credits: each(self.credits, |(place, amount)| {
                let parts = live::Part::Principal.of(money(amount)?);
                Some(live::Credit { installment: id_at(place, self.planned), parts, chargeback: None })
            })?,
            installment: money(self.installment)?,
            timeline,
            accrued_to_maturity: self.accrued_to_maturity,
            ..live::Ledger::default()
        })
    }
}

impl Particulars {
    fn of(particulars: &live::Particulars) -> Self {
        let application = |application: live::Application| Application {
            submitted_on: day(application.submitted_on),
            proposed: application.proposed.minor(),
            expected_on: day(application.expected_on),
            approval: application.approval.map(|(on, amount)| (day(on), amount.minor())),
            rejected_on: application.rejected_on.map(day),
        };
        let pause = |pause: &live::Pause| (day(pause.starts_on), day(pause.ends_on), pause.resumed_on.map(day));
        let adjustment = |one: &live::DeferralAdjustment| (one.transaction.0, day(one.dated_on), one.amount.minor());
        let fee = |(index, fee): (usize, &live::Deferral)| BuyDownFee {
            transaction: fee.transaction.0,
            dated_on: day(fee.dated_on),
            amount: fee.amount.minor(),
            adjustments: fee.adjustments.iter().map(adjustment).collect(),
            amortized: if index == 0 { 0 } else { fee.amortized.minor() },
            charged_off: fee.charged_off.minor(),
            is_reversed: fee.is_reversed,
        };
        Self {
            application: particulars.application.map(application),
            is_fraud: particulars.is_fraud,
            pauses: particulars.pauses.iter().map(pause).collect(),
            installment_ranges: particulars
                .installment_ranges
                .iter()
                .map(|(range, due)| (range.0, due.minor()))
                .collect(),
            buy_down_fees: particulars.deferrals.iter().enumerate().map(fee).collect(),
            rest_accrued_on: particulars.rest_accrued_on.map(day),
        }
    }

    fn into_live(self, amortized: Money) -> Option<live::Particulars> {
        let application = |application: Application| {
            Some(live::Application {
                submitted_on: date(application.submitted_on)?,
                proposed: money(application.proposed)?,
                expected_on: date(application.expected_on)?,
                approval: optional(application.approval, dated)?,
                rejected_on: optional(application.rejected_on, date)?,
            })
        };
        let pause = |(start, end, resumed)| {
            Some(live::Pause { starts_on: date(start)?, ends_on: date(end)?, resumed_on: optional(resumed, date)? })
        };
        let adjustment = |(id, on, amount)| {
            Some(live::DeferralAdjustment {
                transaction: TransactionId(id),
                dated_on: date(on)?,
                amount: money(amount)?,
            })
        };
        let mut buy_down_fees = each(self.buy_down_fees, |fee| {
            Some(live::Deferral {
                kind: DeferralKind::BuyDownFee,
                classification: None,
                transaction: TransactionId(fee.transaction),
                dated_on: date(fee.dated_on)?,
                amount: money(fee.amount)?,
                adjustments: each(fee.adjustments, adjustment)?,
                amortized: money(fee.amortized)?,
                charged_off: money(fee.charged_off)?,
                is_reversed: fee.is_reversed,
            })
        })?;
        if let Some((first, others)) = buy_down_fees.split_first_mut() {
            first.amortized = money(amortized.minor())? - others.iter().map(|fee| fee.amortized).sum();
        }
        Some(live::Particulars {
            application: optional(self.application, application)?,
            is_fraud: self.is_fraud,
            pauses: each(self.pauses, pause)?,
            installment_ranges: each(self.installment_ranges, |(range, due)| Some((RangeId(range), money(due)?)))?,
            deferrals: buy_down_fees,
            rest_accrued_on: optional(self.rest_accrued_on, date)?,
            ..live::Particulars::default()
        })
    }
}

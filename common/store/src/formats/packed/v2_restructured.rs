//! What format 2 keeps of re-ages and re-amortizations.

use dayend_loans as live;
use dayend_loans::{ChargePortion, FixedInterest, Frequency, Grid, InstallmentId, LoanRecord, ReAge};
use serde::{Deserialize, Serialize};

use super::values::{date, day, each, money, optional, transaction};

twin! {
    ReAgeInterest { RunsOn, Earned, Full }
}

/// Its first due date, its frequency, its first installment, the number of its transaction, and whether it is frozen.
type PackedGrid = (i32, (u8, u16), u16, i32, bool);

#[derive(Serialize, Deserialize)]
pub(super) struct Restructured {
    /// By the numbers of their first transactions.
    restructurings: Vec<(i32, Restructuring)>,
    re_amortized_on: Option<i32>,
    grid: Option<PackedGrid>,
    /// Each with its installment, its amount, and whether it starts afresh.
    fixed_interest: Vec<(u16, i64, bool)>,
    /// Each with its charge, its installment and its amount.
    portions: Vec<(u32, u16, i64)>,
}

#[derive(Serialize, Deserialize)]
enum Restructuring {
    ReAge { first_due_on: i32, installments: u16, frequency: (u8, u16), interest: ReAgeInterest },
    ReAmortize { splits_interest: bool },
}

fn frequency((unit, every): (u8, u16)) -> Option<Frequency> {
    Frequency::from_code(unit, every)
}

impl Restructured {
    pub(super) fn of(LoanRecord { particulars, ledger, .. }: &LoanRecord) -> Option<Self> {
        let fixed = |one: &FixedInterest| (one.installment.0, one.amount.minor(), one.starts_afresh);
        (!particulars.restructurings.is_empty() || particulars.re_amortized_on.is_some()).then(|| Self {
            restructurings: particulars
                .restructurings
                .iter()
                .map(|&(id, terms)| (id.number(), Restructuring::of(terms)))
                .collect(),
            re_amortized_on: particulars.re_amortized_on.map(day),
            grid: ledger.grid.map(|grid| {
                (day(grid.first_due_on), grid.frequency.code(), grid.from.0, grid.entered_as, grid.is_frozen)
            }),
            fixed_interest: ledger.fixed_interest.iter().map(fixed).collect(),
            portions: ledger
                .portions
                .iter()
                .map(|one| (one.charge as u32, one.installment.0, one.amount.minor()))
                .collect(),
        })
    }

    pub(super) fn add_to(self, LoanRecord { id, particulars, ledger, .. }: &mut LoanRecord) -> Option<()> {
        particulars.restructurings =
            each(self.restructurings, |(number, terms)| transaction(*id, number).zip(terms.into_live()))?;
        particulars.re_amortized_on = optional(self.re_amortized_on, date)?;
        ledger.grid = optional(self.grid, |(first_due_on, code, from, entered_as, is_frozen)| {
            Some(Grid {
                first_due_on: date(first_due_on)?,
                frequency: frequency(code)?,
                from: InstallmentId(from),
                entered_as,
                is_frozen,
            })
        })?;
        ledger.fixed_interest = each(self.fixed_interest, |(installment, amount, starts_afresh)| {
            Some(FixedInterest { installment: InstallmentId(installment), amount: money(amount)?, starts_afresh })
        })?;
        ledger.portions = each(self.portions, |(charge, installment, amount)| {
            Some(ChargePortion {
                charge: charge as usize,
                installment: InstallmentId(installment),
                amount: money(amount)?,
            })
        })?;
        Some(())
    }
}

impl Restructuring {
    fn of(live: live::Restructuring) -> Self {
        match live {
            live::Restructuring::ReAge(ReAge { first_due_on, installments, frequency, interest }) => Self::ReAge {
                first_due_on: day(first_due_on),
                installments,
                frequency: frequency.code(),
                interest: interest.into(),
            },
            live::Restructuring::ReAmortize { splits_interest } => Self::ReAmortize { splits_interest },
        }
    }

    fn into_live(self) -> Option<live::Restructuring> {
        Some(match self {
            Self::ReAge { first_due_on, installments, frequency: code, interest } => {
                live::Restructuring::ReAge(ReAge {
                    first_due_on: date(first_due_on)?,
                    installments,
                    frequency: frequency(code)?,
                    interest: interest.into(),
                })
            }
            Self::ReAmortize { splits_interest } => live::Restructuring::ReAmortize { splits_interest },
        })
    }
}

//! What format 2 keeps of a loan that is paid out in tranches.

use dayend_loans as live;
use dayend_loans::{LoanRecord, TrancheFee};
use serde::{Deserialize, Serialize};

use super::v2_charges::Price;
use super::values::{date, day, each, money, optional, transaction};

#[derive(Serialize, Deserialize)]
pub(super) struct Tranches {
    tranches: Vec<Tranche>,
    /// Each with its definition.
    fees: Vec<(i32, Box<Price>)>,
}

#[derive(Serialize, Deserialize)]
struct Tranche {
    number: u16,
    expected_on: i32,
    amount: i64,
    /// Its date, and the number of its transaction.
    paid: Option<(i32, i32)>,
}

impl Tranches {
    pub(super) fn of(LoanRecord { particulars, .. }: &LoanRecord) -> Option<Self> {
        if particulars.tranches.is_empty() && particulars.tranche_fees.is_empty() {
            return None;
        }
        let tranche = |one: &live::Tranche| Tranche {
            number: one.number,
            expected_on: day(one.expected_on),
            amount: one.amount.minor(),
            paid: one.paid.map(|(on, id)| (day(on), id.number())),
        };
        Some(Self {
            tranches: particulars.tranches.iter().map(tranche).collect(),
            fees: particulars.tranche_fees.iter().map(|fee| (fee.definition, Price::of(fee.price))).collect(),
        })
    }

    pub(super) fn add_to(self, LoanRecord { id, particulars, .. }: &mut LoanRecord) -> Option<()> {
        particulars.tranches = each(self.tranches, |Tranche { number, expected_on, amount, paid }| {
            let paid = optional(paid, |(on, number)| date(on).zip(transaction(*id, number)))?;
            Some(live::Tranche { number, expected_on: date(expected_on)?, amount: money(amount)?, paid })
        })?;
        particulars.tranche_fees =
            each(self.fees, |(definition, price)| Some(TrancheFee { definition, price: price.to_live()? }))?;
        Some(())
    }
}

//! The column `loan_schedule.packed`: a format byte, then terms, installments and charges in postcard's encoding.

#[cfg(test)]
mod tests;
mod v1;
mod v2;
mod v2_amended;
mod v2_charges;
mod v2_clauses;
mod v2_income;
mod v2_opening;
mod v2_refunds;
mod v2_restructured;
mod v2_tranches;
mod v2_transfers;
mod values;

use dayend_loans::{LoanId, LoanRecord, LoanState, Money};

pub(crate) use v2_income::{pack_shares, unpack_shares};

use crate::StoreError;

pub(crate) fn pack(record: &LoanRecord) -> Result<Vec<u8>, StoreError> {
    postcard::to_extend(&(v1::Loan::of(record), v2::Additions::of(record)), vec![2]).map_err(StoreError::unreadable)
}

/// `amortized` is the total of the buy down fees, which is stored with the state.
pub(crate) fn unpack(id: LoanId, state: LoanState, amortized: Money, bytes: &[u8]) -> Result<LoanRecord, StoreError> {
    let record = match bytes.split_first() {
        Some((1, body)) => {
            postcard::from_bytes::<v1::Loan>(body).ok().and_then(|loan| loan.into_record(id, state, amortized))
        }
        Some((2, body)) => postcard::from_bytes::<(v1::Loan, v2::Additions)>(body)
            .ok()
            .and_then(|(loan, additions)| additions.add_to(loan.into_record(id, state, amortized)?)),
        _ => return Err(StoreError::unreadable("the schedule's format is unknown to this version of dayend")),
    };
    record.ok_or_else(|| StoreError::unreadable("the schedule is damaged"))
}

//! Working out what a file means by the interest that is outstanding.

use dayend_loans::{BusinessDate, InterestBasis, Loan, Money};

const ALL: [InterestBasis; 3] = [InterestBasis::Accrued, InterestBasis::Due, InterestBasis::Scheduled];

/// Each loan speaks for the meaning that its figure fits.
#[derive(Default)]
pub struct Votes([u64; 3]);

impl Votes {
    pub fn add(&mut self, loan: &Loan, day: BusinessDate, stated: Money) {
        let [Ok(accrued), Ok(due), Ok(scheduled)] = ALL.map(|basis| loan.interest_owed(basis, day)) else { return };
        let off = |figure: Money| (figure - stated).minor().abs();
        // What lies ahead depends on many roundings, so it may be a tenth off.
        let fits = [
            off(accrued) <= 2,
            off(due) <= 2,
            off(scheduled) <= scheduled.minor() / 10 && off(scheduled) < off(accrued),
        ];
        let fits = if fits.contains(&true) { fits } else { [true, false, false] };
        self.0.iter_mut().zip(fits).for_each(|(votes, fits)| *votes += u64::from(fits));
    }

    /// With the note that says so.
    pub fn result(&self) -> (InterestBasis, String) {
        let basis = ALL.into_iter().zip(self.0).rev().max_by_key(|(_, votes)| *votes).unwrap_or_default().0;
        let meaning = match basis {
            InterestBasis::Accrued => "what is earned and unpaid",
            InterestBasis::Due => "what has fallen due and is unpaid",
            InterestBasis::Scheduled => "all that is unpaid of the schedule",
        };
        (
            basis,
            format!(
                "interest_outstanding was read as {meaning}. For another meaning, add --interest accrued, due or scheduled."
            ),
        )
    }
}

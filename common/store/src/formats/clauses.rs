//! Format 2 of a loan's further terms. Packed bytes know these by position, and JSON by name.

use dayend_loans as live;
use serde::{Deserialize, Serialize};

use super::terms::Frequency;

twin! {
    #[serde(rename_all = "kebab-case")]
    PaymentStrategy { Standard, PrincipalFirst, InterestFirst, DueThenPrincipal, DueThenPenalties, EarlyRepayment, HeavensFamily, RbiIndia }
    #[serde(rename_all = "kebab-case")]
    AfterExcess { LowerInstallments, SkipNextPrincipal, EndSooner }
    Ties { ToEven, Up, Down }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Rest {
    Daily,
    DueDates,
    Every(Frequency),
}

objects! {
    Grace { principal: u16, interest_payment: u16, interest_charged: u16 }
    Clauses {
        grace: Grace, fixed_length: Option<u16>, counts_from_submission: bool, strategy: PaymentStrategy, rest: Rest,
        pays_off_at_rest: bool, after_excess: AfterExcess, spares_overdue: bool, earns_on_disbursement_day: bool,
        counts_leap_day_only: bool, has_partial_periods: bool, has_full_term_tranches: bool,
    }
}

same_fields!(Grace: principal, interest_payment, interest_charged);

/// The ties are no term of a product, so only a loan's own bytes have them.
macro_rules! but_for_the_ties {
    ($($field:ident),+) => {
        impl From<live::Clauses> for Clauses {
            #[allow(clippy::useless_conversion)]
            fn from(live::Clauses { $($field,)+ ties: _ }: live::Clauses) -> Self {
                Self { $($field: $field.into()),+ }
            }
        }

        impl Clauses {
            #[allow(clippy::useless_conversion)]
            pub(crate) fn with(self, ties: Ties) -> live::Clauses {
                live::Clauses { $($field: self.$field.into(),)+ ties: ties.into() }
            }
        }
    };
}

but_for_the_ties! {
    grace, fixed_length, counts_from_submission, strategy, rest, pays_off_at_rest, after_excess,
    spares_overdue, earns_on_disbursement_day, counts_leap_day_only, has_partial_periods, has_full_term_tranches
}

impl From<live::Rest> for Rest {
    fn from(live: live::Rest) -> Self {
        match live {
            live::Rest::Daily => Self::Daily,
            live::Rest::DueDates => Self::DueDates,
            live::Rest::Every(frequency) => Self::Every(frequency.into()),
        }
    }
}

impl From<Rest> for live::Rest {
    fn from(frozen: Rest) -> Self {
        match frozen {
            Rest::Daily => Self::Daily,
            Rest::DueDates => Self::DueDates,
            Rest::Every(frequency) => Self::Every(frequency.into()),
        }
    }
}

//! A loan's further terms, in words.

use dayend_loans::{Accounting, Currency, Loan, PaymentStrategy, Rest, ScheduleType, Terms, TermsChange, Ties};
use serde_json::json;

use crate::plumbing::cli::count;

pub fn describe(loan: &Loan) -> Vec<String> {
    let (Terms { clauses, method, frequency, .. }, rules) = (loan.terms(), &loan.product().rules);
    let first = |installments: u16, what| {
        (installments > 0).then(|| format!("{what} for {}", count(installments.into(), "installment")))
    };
    let when = |holds: bool, words: &str| holds.then(|| words.to_owned());
    let (strategy, unit) = (json!(clauses.strategy), ["day", "week", "month"][usize::from(frequency.code().0)]);
    let rest = match clauses.rest {
        Rest::Daily => "daily".into(),
        Rest::DueDates => "on due dates".into(),
        Rest::Every(frequency) => frequency.to_string(),
    };
    let all = [
        first(clauses.grace.principal, "no principal"),
        first(clauses.grace.interest_payment, "interest deferred"),
        first(clauses.grace.interest_charged, "no interest").filter(|_| method.schedule == ScheduleType::Cumulative),
        clauses.fixed_length.map(|length| format!("a fixed length of {}", count(length.into(), unit))),
        when(
            clauses.strategy != PaymentStrategy::Standard,
            &format!("payments go {}", strategy.as_str().unwrap_or_default()),
        ),
        when(!rules.vertical_orders.is_empty(), "vertical allocation"),
        when(method.recalculates, &format!("interest recalculated {rest}")),
        when(clauses.pays_off_at_rest, "a pay-off earns until the next rest"),
        when(clauses.spares_overdue, "no interest on overdue principal"),
        when(clauses.earns_on_disbursement_day, "the day of disbursement earns"),
        when(clauses.has_full_term_tranches, "a full term for each tranche"),
        when(clauses.ties == Ties::Up, "halves are rounded up"),
        when(clauses.ties == Ties::Down, "halves are rounded down"),
        when(rules.accounting == Accounting::Cash, "cash accounting"),
        when(rules.accounting == Accounting::None, "no journal"),
    ];
    all.into_iter().flatten().collect()
}

pub fn describe_change(currency: Currency, change: TermsChange) -> String {
    let installments = |number: u16| count(number.into(), "installment");
    match change {
        TermsChange::Rate(percent) => format!("{percent}% a year"),
        TermsChange::DueDate(to) => format!("due on {to} instead"),
        TermsChange::ExtraTerms(number) => format!("{} more", installments(number)),
        TermsChange::InterestPause(last_day) => format!("no interest through {last_day}"),
        TermsChange::PrincipalGrace(number) => format!("no principal for {}", installments(number)),
        TermsChange::InterestGrace(number) => format!("interest deferred for {}", installments(number)),
        TermsChange::Installment(amount, until) => {
            format!("installments of {} through {until}", currency.major(amount))
        }
    }
}

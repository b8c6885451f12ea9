//! Days off, on a loan of four months from Monday, 10 March 2025. 10 May is a Saturday.

use std::sync::Arc;

use dayend_loans::*;

use crate::fixture::*;

const WEEKENDS: [bool; 7] = [false, false, false, false, false, true, true];

fn monthly() -> Terms {
    terms(90_000, "12", 4, "2025-03-10")
}

fn planned(terms: Terms, calendar: Calendar) -> Loan {
    let on = terms.disbursed_on;
    let submission = Submission { calendar: Some(Arc::new(calendar)), ..on.into() };
    Loan::submit(LoanId(7), product(|_| {}), terms, submission, on).unwrap()
}

fn days(loan: &Loan) -> String {
    Vec::from_iter(loan.installments().iter().map(|one| one.due_on.to_string()[5..].to_owned())).join(" ")
}

fn weekends(rule: DayOffRule) -> Calendar {
    Calendar { week: Week { days_off: WEEKENDS, rule, extends_daily_loans: false }, holidays: Vec::new() }
}

fn holiday(first_day: &str, moves_to: Option<&str>) -> Holiday {
    Holiday { first_day: date(first_day), last_day: date(first_day) + 2, moves_to: moves_to.map(date) }
}

#[test]
fn a_date_on_a_day_off_moves_by_the_rule_and_the_later_ones_keep_to_the_grid() {
    for (rule, dates) in [
        (DayOffRule::Stay, "04-10 05-10 06-10 07-10"),
        (DayOffRule::NextWorkingDay, "04-10 05-12 06-10 07-10"),
        (DayOffRule::PreviousWorkingDay, "04-10 05-09 06-10 07-10"),
        (DayOffRule::NextDueDate, "04-10 06-10 06-10 07-10"),
    ] {
        assert_eq!(days(&planned(cumulative(monthly()), weekends(rule))), dates);
    }
}

#[test]
fn a_progressive_loan_moves_only_its_last_date_and_earns_for_the_days_more() {
    let calendar =
        Calendar { holidays: vec![holiday("2025-07-09", Some("2025-07-25"))], ..weekends(DayOffRule::NextWorkingDay) };
    let loan = planned(monthly(), calendar.clone());
    assert_eq!(days(&loan), "04-10 05-10 06-10 07-25");
    assert!(loan.installments()[3].due.interest > cents(330));
    assert_eq!(planned(recalculating(monthly()), calendar).installments(), loan.installments());
}

#[test]
fn a_daily_loan_may_grow_longer_by_its_days_off() {
    let daily = || cumulative(Terms { frequency: Frequency::Days(1), disbursed_on: date("2025-03-13"), ..monthly() });
    let mut calendar = weekends(DayOffRule::NextWorkingDay);
    assert_eq!(days(&planned(daily(), calendar.clone())), "03-14 03-17 03-17 03-17");
    calendar.week.extends_daily_loans = true;
    assert_eq!(days(&planned(daily(), calendar)), "03-14 03-17 03-18 03-19");
}

#[test]
fn a_date_that_is_never_free_stays() {
    let on_saturdays =
        cumulative(Terms { frequency: Frequency::Weeks(1), disbursed_on: date("2025-03-08"), ..monthly() });
    assert_eq!(days(&planned(on_saturdays, weekends(DayOffRule::NextDueDate))), "03-15 03-22 03-29 04-05");
}

#[test]
fn a_holiday_moves_the_dates_of_a_new_loan_as_it_does_those_of_a_running_one() {
    for (moves_to, dates) in [(Some("2025-05-14"), "04-10 05-14 06-10 07-10"), (None, "04-10 06-10 07-10 08-10")] {
        let holiday = holiday("2025-05-09", moves_to);
        assert_eq!(
            days(&planned(cumulative(monthly()), Calendar { holidays: vec![holiday], ..Calendar::default() })),
            dates
        );

        let mut running = loan(monthly());
        running.order_charge(order(ChargeTime::PerInstallment, ChargeAmount::Flat(2.into()))).unwrap();
        pay(&mut running, "2025-04-10", 23_265);
        let amounts = |loan: &Loan| Vec::from_iter(loan.installments().iter().map(|one| (one.due, one.paid)));
        let before = amounts(&running);
        assert!(running.observe(holiday).unwrap());
        assert_eq!((days(&running).as_str(), amounts(&running)), (dates, before));
        assert!(!running.observe(holiday).unwrap());
        assert_sound(&running);
    }
}

#[test]
fn a_due_date_that_has_passed_stays() {
    assert!(!loan(monthly()).at(date("2025-05-11")).observe(holiday("2025-05-09", None)).unwrap());
}

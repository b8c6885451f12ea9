use dayend_loans::*;

use crate::fixture::*;

fn amounts(terms: Terms) -> Vec<(i64, i64)> {
    loan(terms).installments().iter().map(|i| (i.due.principal.minor(), i.due.interest.minor())).collect()
}

fn totals(terms: Terms) -> Vec<i64> {
    amounts(terms).iter().map(|(principal, interest)| principal + interest).collect()
}

fn due_dates(terms: Terms) -> Vec<String> {
    loan(terms).installments().iter().map(|installment| installment.due_on.to_string()).collect()
}

#[test]
fn equal_installments_on_a_declining_balance() {
    let expected = [(24_628, 1_000), (24_874, 754), (25_123, 505), (25_375, 254)];
    assert_eq!(amounts(terms(100_000, "12", 4, "2024-06-01")), expected);
}

#[test]
fn actual_days_over_a_year_of_360() {
    let mut terms = terms(10_000, "4", 3, "2024-12-23");
    terms.method.days_in_month = DaysInMonth::Actual;
    assert_eq!(amounts(terms), [(3_322, 34), (3_333, 23), (3_345, 10)]);
}

#[test]
fn an_actual_year_is_split_at_its_end() {
    let mut terms = terms(100_000_000, "10", 1, "2023-12-15");
    (terms.method.days_in_month, terms.method.days_in_year) = (DaysInMonth::Actual, DaysInYear::Actual);
    // 16 days of 365 and 15 of 366.
    assert_eq!(amounts(terms), [(100_000_000, 848_192)]);
}

#[test]
fn flat_interest_with_whole_installments() {
    let mut terms = cumulative_flat(terms(100_000, "12", 3, "2023-01-01"));
    terms.method.installment_multiple = Some(1);
    assert_eq!(amounts(terms), [(33_300, 1_000), (33_300, 1_000), (33_400, 1_000)]);
}

#[test]
fn equal_principal() {
    let mut terms = terms(100_000, "12", 3, "2023-01-01");
    terms.method.amortization = Amortization::EqualPrincipal;
    assert_eq!(amounts(terms), [(33_333, 1_000), (33_333, 667), (33_334, 333)]);
}

#[test]
fn due_dates_count_from_the_start() {
    let month_end = terms(100_000, "0", 3, "2024-01-31");
    let expected = ["2024-02-29", "2024-03-31", "2024-04-30"];
    assert_eq!(due_dates(month_end.clone()), expected);
    assert_eq!(due_dates(Terms { first_due_on: Some(date("2024-02-29")), ..month_end }), expected);
}

#[test]
fn a_long_first_period_earns_for_its_days() {
    let terms = Terms { first_due_on: Some(date("2024-03-01")), ..terms(100_000, "12", 2, "2024-01-16") };
    assert_eq!(due_dates(terms.clone()), ["2024-03-01", "2024-04-01"]);
    assert_eq!(amounts(terms)[0].1, 1_500);
}

#[test]
fn a_tie_rounds_to_the_even_cent() {
    assert_eq!(amounts(terms(250, "12", 1, "2024-01-01")), [(250, 2)]);
    assert_eq!(amounts(terms(350, "12", 1, "2024-01-01")), [(350, 4)]);
    // A twelfth of 7% has no finite decimal form, yet the interest is exactly 10.5 cents.
    assert_eq!(amounts(terms(1_800, "7", 1, "2024-01-01")), [(1_800, 10)]);
}

#[test]
fn nineteen_digits_decide_a_progressive_loans_tie() {
    let interest = |principal, rate, schedule| {
        let mut terms = terms(principal, rate, 1, "2024-01-01");
        terms.method.schedule = schedule;
        amounts(terms)[0].1
    };
    // Exactly 87.5 and 437.5 cents.
    assert_eq!(
        [interest(15_000, "7", ScheduleType::Progressive), interest(43_750, "12", ScheduleType::Progressive)],
        [87, 437]
    );
    assert_eq!(
        [interest(15_000, "7", ScheduleType::Cumulative), interest(43_750, "12", ScheduleType::Cumulative)],
        [88, 438]
    );
}

#[test]
fn a_period_is_its_share_of_the_products_year() {
    use {DaysInMonth as Month, DaysInYear as Year, Frequency::*, InterestPeriod::*, ScheduleType::*};
    for (schedule, frequency, interest_period, days_in_month, days_in_year, expected) in [
        (Cumulative, Weeks(2), PerRepayment, Month::Actual, Year::Actual, 4_615),
        (Progressive, Weeks(2), PerRepayment, Month::Thirty, Year::Of360, 4_615),
        (Progressive, Weeks(2), Daily, Month::Thirty, Year::Of360, 4_667),
        (Progressive, Days(10), PerRepayment, Month::Actual, Year::Of365, 3_288),
        (Progressive, Months(1), PerRepayment, Month::Actual, Year::Of365, 10_000),
        (Progressive, Months(1), Daily, Month::Thirty, Year::Of365, 9_863),
        (Cumulative, Months(1), Daily, Month::Thirty, Year::Of364, 9_890),
        (Progressive, Months(1), Daily, Month::Thirty, Year::Actual, 9_836),
        (Progressive, Months(1), Daily, Month::Actual, Year::Actual, 10_164),
        (Cumulative, Months(1), Daily, Month::Actual, Year::Actual, 10_192),
        (Cumulative, Months(12), Daily, Month::Thirty, Year::Of365, 120_000),
        (Progressive, Months(12), Daily, Month::Thirty, Year::Of365, 118_356),
    ] {
        let method = Method { schedule, interest_period, days_in_month, days_in_year, ..Method::default() };
        let terms = Terms { frequency, method, ..terms(1_000_000, "12", 1, "2024-01-01") };
        assert_eq!(amounts(terms)[0].1, expected, "{frequency} {method:?}");
    }
}

#[test]
fn a_cumulative_loan_is_priced_at_one_rate_whatever_its_months_earn() {
    let mut terms = terms(1_000_000, "12", 3, "2023-01-01");
    terms.method = Method { schedule: ScheduleType::Cumulative, days_in_month: DaysInMonth::Actual, ..terms.method };
    assert_eq!(amounts(terms), [(329_689, 10_333), (333_766, 6_256), (336_545, 3_478)]);
}

#[test]
fn a_first_period_that_earns_more_than_an_installment_keeps_the_term() {
    for schedule in [ScheduleType::Progressive, ScheduleType::Cumulative] {
        let mut terms = Terms { first_due_on: Some(date("2024-03-01")), ..terms(10_000_000, "12", 360, "2024-01-01") };
        terms.method.schedule = schedule;
        let (totals, mut loan) = (totals(terms.clone()), loan(terms));
        assert_eq!((totals.len(), loan.maturity()), (360, date("2054-02-01")));
        assert!((totals[1] / 2..totals[1] * 3 / 2).contains(&totals[359]), "{totals:?}");
        assert_eq!(totals[0], if schedule == ScheduleType::Progressive { totals[1] } else { 200_000 });
        close_through(&mut loan, date("2024-04-16"));
        assert_eq!(
            loan.state().interest_accrued.minor() / 100,
            if schedule == ScheduleType::Progressive { 3_500 } else { 3_499 }
        );
    }
}

#[test]
fn a_multiple_gives_way_where_it_would_change_the_loans_shape() {
    let in_hundreds = |principal, rate, repayments| {
        let mut terms = terms(principal, rate, repayments, "2024-01-01");
        terms.method.installment_multiple = Some(100);
        let totals = totals(terms);
        (totals[0], totals[usize::from(repayments) - 1])
    };
    assert_eq!(in_hundreds(48_000, "0", 12), (4_000, 4_000));
    assert_eq!(in_hundreds(72_000, "0", 12), (6_000, 6_000));
    assert_eq!(in_hundreds(115_000, "0", 12), (10_000, 5_000));
    // 1,000.00 would be all interest.
    assert_eq!(in_hundreds(10_000_000, "12", 360).0, 102_861);
}

#[test]
fn a_loan_of_a_few_cents_keeps_its_dates_and_its_empty_installments_count_as_paid() {
    assert_eq!(totals(terms(2, "0", 3, "2024-01-01")), [1, 1, 0]);
    assert_eq!(totals(terms(1, "0", 3, "2024-01-01")), [0, 0, 1]);
    assert_eq!(loan(terms(2, "0", 3, "2024-01-01")).installments()[2].settled_on, Some(date("2024-01-01")));
    let mut terms = terms(18, "0", 12, "2024-01-01");
    terms.method.amortization = Amortization::EqualPrincipal;
    assert_eq!(totals(terms), [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 7]);
}

#[test]
fn flat_interest_on_the_last_installment_does_not_hide_an_early_end() {
    assert_eq!(totals(cumulative_flat(terms(55, "2.49", 30, "2024-01-31"))), [&[1; 29][..], &[29]].concat());
}

#[test]
fn only_a_progressive_loan_evens_out_its_last_installment() {
    let gap = |principal, schedule| {
        // Whose ties are the same for both.
        let mut terms = Terms { edition: Edition::First, ..terms(principal, "24", 12, "2024-01-01") };
        terms.method.schedule = schedule;
        let totals = totals(terms);
        (totals[11] - totals[10]).abs()
    };
    let gaps = (100_000..100_200).map(|p| (gap(p, ScheduleType::Cumulative), gap(p, ScheduleType::Progressive)));
    let (narrowed, kept): (Vec<_>, Vec<_>) = gaps.partition(|(plain, evened)| evened < plain);
    assert!(!narrowed.is_empty());
    assert!(narrowed.iter().all(|(plain, _)| *plain > 6));
    assert!(kept.iter().all(|(plain, evened)| plain == evened));
}

#[test]
fn rounding_up_leaves_a_smaller_last_installment() {
    let mut terms = terms(200_000, "17.09", 36, "2018-02-01");
    terms.method.rounding = InstallmentRounding::Up;
    assert_eq!(annuity_rounded_up(&terms), Ok(cents(7_140)));
    let totals = totals(terms);
    assert!(totals[..35].iter().all(|&total| total == 7_140) && totals[35] < 7_140);
}

#[test]
fn an_exact_installment_is_not_rounded_up() {
    assert_eq!(annuity_rounded_up(&terms(30_000, "0", 3, "2024-01-01")), Ok(cents(10_000)));
    assert_eq!(annuity_rounded_up(&terms(20_100, "12", 2, "2024-01-01")), Ok(cents(10_201)));
}

#[test]
fn a_given_installment_is_honoured() {
    let given = |amount| Terms { installment: Some(cents(amount)), ..terms(100_000, "12", 3, "2024-01-01") };
    assert_eq!(totals(given(30_000)), [30_000, 30_000, 42_127]);
    assert_eq!(totals(given(60_000)), [60_000, 41_410]);
    assert_eq!(totals(given(1_000)), [1_000, 1_000, 101_000]);
    let refusal = try_loan(given(999), None).unwrap_err().to_string();
    assert_eq!(refusal, "installment 9.99 does not cover the interest of 10.00 due on 2024-02-01");
}

#[test]
fn absurd_terms_are_refused_by_field() {
    let refusal = |terms| try_loan(terms, None).unwrap_err().to_string();
    assert!(refusal(terms(0, "5", 3, "2024-01-01")).starts_with("principal"));
    assert!(refusal(terms(100, "-1", 3, "2024-01-01")).starts_with("annual_rate"));
    assert!(refusal(terms(100, "1001", 3, "2024-01-01")).starts_with("annual_rate"));
    assert!(refusal(terms(100, "5", 0, "2024-01-01")).starts_with("repayments"));
    assert!(refusal(terms(100, "5", 60_000, "2024-01-01")).starts_with("repayments"));
    assert!(refusal(terms(100, "5", 2_000, "2124-01-01")).starts_with("repayments would end after 2199-12-31"));
    assert!(refusal(terms(Money::LIMIT.minor(), "1000", 2_000, "2024-01-01")).contains("exceeds the limit"));
    assert!("9999-01-01".parse::<BusinessDate>().is_err());
}

#[test]
fn amounts_keep_to_the_currencys_decimals() {
    let money = |code, amount: &str| Currency::from_iso(code).unwrap().money("amount", amount.parse().unwrap());
    assert_eq!(money("JPY", "1500.00"), Ok(cents(1_500)));
    assert_eq!(money("kwd", "1.234"), Ok(cents(1_234)));
    assert_eq!(money("USD", "1.234").unwrap_err().to_string(), "amount 1.234 has more than the 2 decimals of USD");
    assert!(money("USD", "79228162514264337593543950335").is_err());
}

#[test]
fn frequencies_are_read_as_written() {
    let read = |text: &str| text.parse::<Frequency>().ok();
    assert_eq!(read("Monthly"), Some(Frequency::Months(1)));
    assert_eq!(read("bi-weekly"), Some(Frequency::Weeks(2)));
    assert_eq!(read("every 15 days"), Some(Frequency::Days(15)));
    assert_eq!(read("bimonthly"), None);
    assert_eq!(read("0 days"), None);
}

#[test]
fn a_contract_that_was_priced_elsewhere_rounds_a_tie_to_the_even_cent() {
    // 150.00 at 7% earn 0.875 in a month.
    let calculated = terms(15_000, "7", 2, "2024-01-01");
    let given = Terms { installment: Some(cents(7_566)), ..calculated.clone() };
    let mut rounded_up = calculated.clone();
    rounded_up.method.rounding = InstallmentRounding::Up;
    assert_eq!([calculated, given, rounded_up].map(|terms| amounts(terms)[0].1), [87, 88, 88]);
}

#[test]
fn a_cumulative_loan_is_priced_by_months_of_thirty_days_whatever_it_earns() {
    let mut terms = terms(1_000_000, "12", 12, "2024-01-01");
    (terms.method.schedule, terms.method.interest_period) = (ScheduleType::Cumulative, InterestPeriod::Daily);
    (terms.method.days_in_month, terms.method.days_in_year) = (DaysInMonth::Actual, DaysInYear::Of365);
    assert_eq!(totals(terms)[..11], [88_772; 11]);
}
